//! Where a peek is written so that it holds for one way.

use super::pattern::{Piece, Printer};
use super::ways::Way;
use crate::analysis::Analysis;
use crate::bnf::{GO, Origin};
use crate::diagnostic::Edit;
use crate::grammar::{Alternative, Symbol, Term};
use crate::ids::{NonterminalId, RuleId};
use crate::print::Style;
use crate::syntax::{Loc, TermKind};
use crate::token_set::TokenSet;
use crate::words::Words;

#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    kind: Kind<'a>,
    /// The rule that the peek is for, if it stands in the text of that.
    inside: Option<RuleId>,
    /// The option or loop that inherits the peek from its part.
    heir: Option<NonterminalId>,
}

#[derive(Clone, Copy)]
enum Kind<'a> {
    /// A production, for its written alternative.
    Alternative(NonterminalId, usize),
    /// A term that must first be put in parentheses.
    Term(&'a Term),
}

/// The edits for one peek, and how a help shows them.
#[derive(PartialEq, Eq)]
pub(super) struct Placed {
    pub edits: Vec<Edit>,
    pub shown: String,
}

/// Best first. The text of a generic rule comes last, since all its uses share that.
pub(super) fn places<'a>(analysis: &'a Analysis, way: &Way, next: &TokenSet) -> Vec<Place<'a>> {
    let rule = analysis.rule_of(way.nonterminal);
    // The peek of an empty alternative would have to name all that can follow.
    let Some(own) = way.first_item.and_then(|_| own_place(analysis, way)) else {
        return Vec::new();
    };
    let mut outside = Vec::new();
    if !analysis.grammar.rules[rule].arguments.is_empty() {
        outside.extend(in_first_rule(analysis, way, next));
        outside.extend(on_argument(analysis, way));
    }
    let outside = outside.into_iter().map(|kind| Place { kind, inside: None, heir: None });
    let heir =
        Some(way.nonterminal).filter(|&id| analysis.alternative(id, way.production).is_none());
    outside.chain([Place { kind: own, inside: Some(rule), heir }]).collect()
}

/// An option or a loop inherits the peek of the part that it starts with.
fn own_place<'a>(analysis: &'a Analysis, way: &Way) -> Option<Kind<'a>> {
    let id = way.nonterminal;
    if analysis.alternative(id, way.production).is_some() {
        return Some(Kind::Alternative(id, way.production));
    }
    let part = first_part(analysis, id).filter(|_| way.production == GO)?;
    Some(match &part.kind {
        TermKind::Group(only) if only.len() == 1 => {
            Kind::Alternative(analysis.bnf.choices[&part.id], 0)
        }
        _ => Kind::Term(part),
    })
}

fn first_part(analysis: &Analysis, id: NonterminalId) -> Option<&Term> {
    match &analysis.term_of(id)?.kind {
        TermKind::Optional(inner) => Some(inner),
        TermKind::Repeat(repeat) => {
            let separator = repeat.separator.as_ref();
            separator.filter(|_| analysis.origin(id) == Origin::Loop).or(Some(&repeat.item))
        }
        _ => None,
    }
}

/// The one alternative by which the plain rule at the start of a way can have these tokens next.
fn in_first_rule<'a>(analysis: &'a Analysis, way: &Way, next: &TokenSet) -> Option<Kind<'a>> {
    let Analysis { grammar, bnf, sets, .. } = analysis;
    let id = way.first_item?.nonterminal().filter(|&id| !sets.nullable[id])?;
    bnf.as_rule(id).filter(|&rule| grammar.rules[rule].arguments.is_empty())?;
    let productions = &bnf.nonterminals[id].productions;
    let mut starting = (0..productions.len())
        .filter(|&index| !sets.first_of(&productions[index].items).intersection(next).is_empty());
    let only = starting.next().filter(|_| starting.next().is_none())?;
    (productions[only].alternatives.len() == 1).then_some(Kind::Alternative(id, only))
}

/// The argument that a way starts with. A literal would get a value from its parentheses.
fn on_argument<'a>(analysis: &'a Analysis, way: &Way) -> Option<Kind<'a>> {
    let first = analysis.locate(way.nonterminal, way.first_item?.term?).term;
    let arguments = &analysis.grammar.rules[analysis.rule_of(way.nonterminal)].arguments;
    let argument =
        arguments.iter().find(|term| Style::BARE.term(term) == Style::BARE.term(first))?;
    let is_literal = is_token(argument) && argument.atom().is_some_and(|atom| atom.silent);
    (!is_literal).then_some(Kind::Term(argument))
}

impl Place<'_> {
    /// `in_conflict` holds the tokens on which peeks that are there already have not helped.
    pub fn write(
        self,
        analysis: &Analysis,
        words: &Words,
        pattern: &[Piece],
        in_conflict: &TokenSet,
    ) -> Placed {
        let attribute = printer(analysis, self.inside).attributes(pattern);
        match self.kind {
            Kind::Alternative(id, production) => {
                let alternative = analysis.alternative(id, production).expect("it is written");
                let peeks = &analysis.bnf.nonterminals[id].productions[production].peeks;
                let mut useless = peeks.iter().filter(|peek| {
                    peek.test.tokens().is_some_and(|tokens| in_conflict.contains(tokens[0]))
                });
                let attribute = bare_if_whole(alternative, attribute);
                let mut edits = vec![match useless.next() {
                    Some(peek) => Edit { loc: peek.loc, text: attribute.clone() },
                    None => Edit::attribute(alternative.loc, &attribute),
                }];
                edits.extend(useless.map(|peek| Edit::removal(peek.loc)));
                let peeked = format!("{attribute} {}", Style::BARE.alternative(alternative));
                let shown = match self.inside {
                    Some(_) => self.in_its_heir(analysis, &peeked).unwrap_or(format!("`{peeked}`")),
                    None => format!("`{peeked}` in `{}`", analysis.rule_name(id)),
                };
                Placed { edits, shown }
            }
            Kind::Term(term) => {
                let last = Loc { start: term.loc.end - 1, end: term.loc.end };
                let edits = vec![
                    Edit { loc: term.loc.before(), text: format!("({attribute} ") },
                    Edit { loc: last, text: words.at(last).chain([")"]).collect() },
                ];
                let text = Style::BARE.term(term);
                let peeked = format!("{attribute} {text}");
                let argument = format!("`({peeked})` for the argument `{text}`");
                Placed { edits, shown: self.in_its_heir(analysis, &peeked).unwrap_or(argument) }
            }
        }
    }

    /// The whole option or repetition, with `peeked` for its part.
    fn in_its_heir(self, analysis: &Analysis, peeked: &str) -> Option<String> {
        let (term, part) = (analysis.term_of(self.heir?)?, first_part(analysis, self.heir?)?);
        let (whole, old) = (Style::BARE.term(term), Style::BARE.primary(part));
        Some(match term.children()[0].id == part.id {
            true => format!("`({peeked}){}`", whole.strip_prefix(&old)?),
            false => format!("`{}({peeked})`", whole.strip_suffix(&old)?),
        })
    }
}

fn is_token(term: &Term) -> bool {
    term.atom().is_some_and(|atom| matches!(atom.symbol, Symbol::Token(_)))
}

/// A list of tokens is written out, since that is the cheapest peek to run.
fn bare_if_whole(alternative: &Alternative, attribute: String) -> String {
    let is_whole = attribute == format!("#[peek({})]", Style::BARE.alternative(alternative));
    let is_long = alternative.terms.len() > 2 && !alternative.terms.iter().all(is_token);
    if is_whole && is_long && alternative.operator.is_none() { "#[peek]".into() } else { attribute }
}

fn printer(analysis: &Analysis, inside: Option<RuleId>) -> Printer<'_> {
    let grammar = &analysis.grammar;
    let parameters = inside.into_iter().flat_map(|rule| {
        let arguments = grammar.rules[rule].arguments.iter().map(|term| Style::BARE.term(term));
        arguments.zip(grammar.head(rule).parameters.iter().map(|name| name.text.as_str()))
    });
    Printer { analysis, parameters: parameters.collect() }
}
