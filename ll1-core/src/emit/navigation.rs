//! Lets rust-analyzer see the names of rules and tokens.
//!
//! It follows a name in a macro call to the generated tokens that have its span. So a variant of
//! `Kind` gets the span of its declaration, and each use mentions it under the span of that use.
//! The compiler is never given any of this.

use super::emitter::Emitter;
use crate::ids::DeclarationId;
use crate::rust::names::ident;
use crate::syntax::{
    Alternative, Document, LayoutRole, Matcher, Mention, Name, Reference, Role, Term, TermKind,
    Token,
};
use crate::token_set::TokenSet;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// How many uses of a generic rule a hover shows, and how wide its lines are.
const MOST_INSTANCES: usize = 8;
const WIDTH: usize = 80;

impl Emitter<'_> {
    /// The mentions, for the grammar's module.
    pub(super) fn navigation(&self, document: &Document) -> TokenStream {
        let kind = self.kind_name();
        let entries = self.program.entries().map(|rule| &self.program.rules[rule].head.name.text);
        let entries = Vec::from_iter(entries);
        let mention = |name: &Name| {
            let linked = self.linked(name);
            // So that a rename reaches the callers too.
            let items = entries
                .contains(&&name.text)
                .then(|| quote!(super::#linked; super::#linked::tree;));
            quote!(super::#kind::#linked; #items)
        };
        let rules = document.rules.iter().map(|rule| {
            let (parameters, mut uses) = (&rule.head.parameters, Vec::new());
            uses_in(&rule.alternatives, &mut uses);
            let uses = uses.into_iter().map(|name| {
                let is_parameter = parameters.iter().any(|own| own.text == name.text);
                let linked = self.linked(name);
                if is_parameter { quote!(let _: #linked;) } else { mention(name) }
            });
            let parameters = parameters.iter().map(|name| self.linked(name));
            quote!(const _: () = { fn rule<#(#parameters),*>() { #(#uses)* } };)
        });
        let in_attributes = document.tokens.iter().flat_map(mentions).chain(&document.soft_as);
        let in_attributes = in_attributes.map(mention);
        quote! {
            #[allow(unused)]
            mod __names {
                #(#rules)*
                fn attributes() { #(#in_attributes)* }
            }
        }
    }

    /// With the user's own span: one that is only located there is not found by a search.
    pub(super) fn linked(&self, name: &Name) -> Ident {
        ident(&name.text, self.rust.spans(name.loc).0)
    }

    /// The name of the grammar's module, or of an entry point.
    pub(super) fn public_name(&self, name: &Name) -> Ident {
        if self.is_navigated { self.linked(name) } else { self.item_name(name) }
    }

    /// The variants of `Kind` that the user has named, each under the name that it must keep.
    pub(super) fn linked_variants(&self) -> Vec<(&String, TokenStream)> {
        let rules = self.program.heads.pairs().map(|(id, head)| {
            (&self.names.declarations[id], &head.name, &head.docs, self.sets(id))
        });
        let tokens = self.program.tokens.pairs().filter_map(|(id, token)| {
            Some((&self.names.tokens[id], token.name.as_ref()?, &token.docs, declaration(token)))
        });
        let all = rules.chain(tokens).filter(|(variant, name, ..)| **variant == name.text);
        let linked = all.map(|(variant, name, docs, facts)| {
            let (docs, facts, name) =
                (self.attributes(docs), code_block(&facts), self.linked(name));
            (variant, quote!(#docs #[doc = ""] #[doc = #facts] #name))
        });
        linked.collect()
    }

    fn sets(&self, declaration: DeclarationId) -> String {
        let program = self.program;
        let instances = program.rules.pairs().filter(|(_, rule)| rule.declaration == declaration);
        let mut text = String::new();
        for (id, rule) in instances.take(MOST_INSTANCES) {
            let (name, decision) = (rule.name, &program.decisions[id]);
            text += &self.shown(format!("FIRST({name})"), decision.first, decision.nullable);
            text += &self.shown(format!("FOLLOW({name})"), rule.follow, false);
        }
        text
    }

    fn shown(&self, title: String, set: &TokenSet, is_nullable: bool) -> String {
        let name = |id| if id == crate::grammar::END { "$" } else { &self.program.token_names[id] };
        let (mut text, mut line) = (String::new(), title + " = {");
        for (index, name) in set.iter().map(name).chain(is_nullable.then_some("ε")).enumerate() {
            line += if index > 0 { "," } else { "" };
            if line.len() + name.len() > WIDTH {
                text += &(std::mem::replace(&mut line, "   ".into()) + "\n");
            }
            line = line + " " + name;
        }
        text + &line + " }\n"
    }
}

/// Its fence is longer than any run of backticks inside.
fn code_block(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{}\n{fence}", text.trim_end())
}

fn declaration(token: &Token) -> String {
    let keyword = if token.role == Role::Skip { "skip" } else { "token" };
    let name = token.name.as_ref().map_or("", |name| &name.text);
    let matcher = match (&token.matcher, &token.literal) {
        (Matcher::Pattern(source, _), _) if source.contains('"') => format!("r#\"{source}\"#"),
        (Matcher::Pattern(source, _), _) => format!("r\"{source}\""),
        (Matcher::Variant(pattern), _) => pattern.text.clone(),
        (_, Some(literal)) => crate::print::quote(literal),
        (_, None) => return format!("{keyword} {name};"),
    };
    format!("{keyword} {name} = {matcher};")
}

/// The names in a token's attributes.
fn mentions(token: &Token) -> Vec<&Name> {
    let mut names = Vec::from_iter(&token.soft_as);
    if let Some(LayoutRole::Newline { outside, after }) = &token.layout {
        for mention in outside.as_flattened().iter().chain(after) {
            if let Mention::Name(name) = mention {
                names.push(name);
            }
        }
    }
    names
}

fn uses_in<'a>(alternatives: &'a [Alternative<Reference>], uses: &mut Vec<&'a Name>) {
    alternatives.iter().flat_map(Alternative::all_terms).for_each(|term| uses_under(term, uses));
}

fn uses_under<'a>(term: &'a Term<Reference>, uses: &mut Vec<&'a Name>) {
    match &term.kind {
        TermKind::Atom(Reference::Name(name, arguments)) => {
            uses.push(name);
            arguments.iter().for_each(|argument| uses_under(argument, uses));
        }
        TermKind::Group(alternatives) => uses_in(alternatives, uses),
        _ => term.children().into_iter().for_each(|inner| uses_under(inner, uses)),
    }
}
