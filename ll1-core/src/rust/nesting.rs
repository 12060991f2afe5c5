//! Keeps Rust that nests too deep away from `syn`, which recurses on a stack that the macro does
//! not choose. Unoptimised, it takes up to 60 kB for a level.

use proc_macro2::{Delimiter, Spacing, TokenTree};

pub(crate) const MAX_LEVELS: usize = 64;

/// The index of the first of `trees` that nests too deep.
pub(crate) fn first_too_deep(trees: impl IntoIterator<Item = TokenTree>) -> Option<usize> {
    position(&Vec::from_iter(trees), 0)
}

fn position(trees: &[TokenTree], outer: usize) -> Option<usize> {
    let mut open = Open::default();
    (0..trees.len()).find(|&index| {
        // Brackets share the level that they are part of, as in `if a { … }`.
        let inside = outer + open.levels().max(1);
        open.pass(&trees[..index], &trees[index]);
        match &trees[index] {
            TokenTree::Group(group) => {
                inside > MAX_LEVELS || position(&Vec::from_iter(group.stream()), inside).is_some()
            }
            _ => outer + open.levels() > MAX_LEVELS,
        }
    })
}

/// The levels that are open without a pair of brackets.
#[derive(Default)]
struct Open {
    /// Those that end with their operand, as in `&&mut -x`.
    prefixes: usize,
    /// Those that take in all that follows, as in `a = |b| return c`.
    tails: usize,
    /// The `<` of generic arguments. Two take the stack of one level.
    angles: usize,
    in_closure_parameters: bool,
}

impl Open {
    fn levels(&self) -> usize {
        self.prefixes + self.tails + self.angles / 2
    }

    fn pass(&mut self, before: &[TokenTree], tree: &TokenTree) {
        if starts_statement(before.last(), tree) {
            *self = Open::default();
        }
        match tree {
            TokenTree::Punct(mark) => self.pass_mark(before, mark.as_char(), mark.spacing()),
            _ if opens_lifetime_or_attribute(before.last()) => {}
            TokenTree::Ident(word) => match word.to_string().as_str() {
                word if TAIL_KEYWORDS.contains(&word) => self.tails += 1,
                word if PREFIX_KEYWORDS.contains(&word) => {}
                _ => self.prefixes = 0,
            },
            _ => self.prefixes = 0,
        }
    }

    fn pass_mark(&mut self, before: &[TokenTree], mark: char, spacing: Spacing) {
        let joined = match before.last() {
            Some(TokenTree::Punct(it)) if it.spacing() == Spacing::Joint => Some(it.as_char()),
            _ => None,
        };
        let is_prefix = !ends_in_operand(before);
        match (joined, mark) {
            (_, ';') | (Some('='), '>') => *self = Open::default(),
            (_, ',') if self.angles == 0 && !self.in_closure_parameters => *self = Open::default(),
            (_, '|') if self.in_closure_parameters => self.in_closure_parameters = false,
            // The second half of `||`, `==`, `<=` or `..=`.
            (Some('|'), '|') | (Some('=' | '!' | '<' | '>' | '.'), '=') => {}
            (Some('<'), '<') => self.prefixes += 1,
            (_, '|') if is_prefix => {
                self.in_closure_parameters = true;
                self.tails += 1;
            }
            (Some('-'), '>') | (_, '@') => self.tails += 1,
            (_, '=') if spacing == Spacing::Alone => self.tails += 1,
            (_, '<') if is_prefix || before.last().is_some_and(is_type_name) => self.angles += 1,
            (_, '>') => self.angles = self.angles.saturating_sub(1),
            (_, '&' | '*' | '-' | '!' | '.') if is_prefix => self.prefixes += 1,
            _ => {}
        }
    }
}

const TAIL_KEYWORDS: [&str; 7] = ["return", "break", "yield", "if", "match", "while", "for"];
const PREFIX_KEYWORDS: [&str; 4] = ["mut", "const", "raw", "move"];

/// After a block, and so with no `;` before it. An `else` counts as one.
fn starts_statement(last: Option<&TokenTree>, tree: &TokenTree) -> bool {
    matches!(last, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
        && (!matches!(tree, TokenTree::Punct(_)) || opens_lifetime_or_attribute(Some(tree)))
}

fn ends_in_operand(trees: &[TokenTree]) -> bool {
    let Some((last, before)) = trees.split_last() else { return false };
    match last {
        TokenTree::Punct(mark) => mark.as_char() == '?',
        _ if opens_lifetime_or_attribute(before.last()) => false,
        TokenTree::Ident(word) => {
            !TAIL_KEYWORDS.iter().chain(&PREFIX_KEYWORDS).any(|it| word == it)
        }
        _ => true,
    }
}

fn opens_lifetime_or_attribute(tree: Option<&TokenTree>) -> bool {
    matches!(tree, Some(TokenTree::Punct(mark)) if "'#".contains(mark.as_char()))
}

fn is_type_name(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Ident(name) if name.to_string().starts_with(char::is_uppercase))
}
