//! Warns where a plain `#[soft]` lets a keyword take the start of a longer word.

use crate::analysis::Analysis;
use crate::bnf::Symbol;
use crate::diagnostic::{Diagnostic, Kind};
use crate::ids::TokenId;
use crate::print::quote;
use crate::syntax::{Matcher, Role, Token};
use crate::token_set::TokenSet;
use std::collections::BTreeMap;

/// So many pairs of a keyword and a token after it are tried.
const MOST_PAIRS: usize = 20_000;

/// One attribute mends all keywords, so only the first that splits a word gets the warning.
pub(crate) fn warning(analysis: &Analysis) -> Option<Diagnostic> {
    let Analysis { grammar, bnf, sets, .. } = analysis;
    let those = |wanted: fn(&Token) -> bool| -> TokenSet {
        grammar.tokens.pairs().filter(|(_, token)| wanted(token)).map(|(id, _)| id).collect()
    };
    let keywords = those(is_keyword);
    let names = those(|token| token.soft && matches!(token.matcher, Matcher::Pattern(..)));
    if keywords.is_empty() || names.is_empty() {
        return None;
    }

    // For each keyword, the soft patterns that are not expected at some place where it is.
    let (mut absent, mut followers) =
        (BTreeMap::<_, TokenSet>::new(), BTreeMap::<_, TokenSet>::new());
    let mut expect = |first: &TokenSet, all: &TokenSet| {
        for keyword in first.intersection(&keywords).iter() {
            absent.entry(keyword).or_default().union_with(&names.difference(all));
        }
    };
    grammar.entries().for_each(|entry| expect(&sets.first[entry], &sets.first[entry]));
    let reachable = bnf.nonterminals.ids().filter(|&id| sets.depth[id].is_some());
    for (site, item) in reachable.flat_map(|id| bnf.sites(id)) {
        if !sets.is_nullable(&item) {
            let after = sets.after(bnf, site);
            expect(&sets.first_of(bnf.after(site)), &after);
            if let Symbol::Token(token) = item.symbol {
                followers.entry(token).or_default().union_with(&after);
            }
        }
    }
    let pairs = absent.iter().flat_map(|(&keyword, absent)| {
        let followers = followers.get(&keyword).into_iter().flat_map(TokenSet::iter);
        followers.map(move |next| (keyword, next, absent))
    });
    pairs
        .take(MOST_PAIRS)
        .find_map(|(keyword, next, absent)| split(analysis, keyword, next, absent))
}

fn is_keyword(token: &Token) -> bool {
    let is_word = |text: &[u8]| text.last().is_some_and(u8::is_ascii_alphabetic);
    let is_plain = token.role == Role::Plain && token.scanner.is_none();
    token.soft
        && is_plain
        && !token.raw
        && token.word_of.is_none()
        && token.literal.as_deref().is_some_and(is_word)
}

/// The warning, if `keyword` and `next` spell a word that only the `absent` tokens would take whole.
fn split(
    Analysis { grammar, lexer, .. }: &Analysis,
    keyword: TokenId,
    next: TokenId,
    absent: &TokenSet,
) -> Option<Diagnostic> {
    let start = grammar.tokens[keyword].literal.as_deref()?;
    let is_plural = lexer.matches(b"s").contains(&next);
    let rest = if is_plural { b"s" } else { lexer.samples[next].as_deref()? };
    let word = [start, rest].concat();
    let whole = lexer.matches(&word);
    let name = whole.first().filter(|_| whole.iter().all(|&token| absent.contains(token)))?;
    if grammar.tokens[next].raw || !rest[0].is_ascii_alphanumeric() {
        return None;
    }
    let (name, shown) = (grammar.token_name(*name), quote(start));
    let [word, rest] = [&word[..], rest].map(String::from_utf8_lossy);
    let headline = format!("with a plain `#[soft]`, the keyword {shown} can split a word");
    let warning =
        Diagnostic::new(Kind::Warning("split-word"), grammar.tokens[keyword].loc, headline)
            .note(format!("example: `{word}` is read as {shown} and `{rest}`"));
    Some(warning.help(format!(
        "write `#[soft({name})]` on the grammar or on the keyword, for whole words only"
    )))
}
