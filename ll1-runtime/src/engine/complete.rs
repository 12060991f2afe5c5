//! Completion: parses up to an editor's cursor, recovering on the way, and reads off what is expected.

use super::recovery::{End, Recovery};
use crate::event::{LONGEST_TEXT, Room};
use crate::input::{Found, Lexeme, Lexer};
use crate::set;
use crate::text::is_word_byte;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Layout, OpId, Role, Tables, TokenId};

/// The tokens that may stand at `offset`, and the range that they would replace.
pub(crate) fn complete<'g, L: Lexer<'g>>(
    entry: OpId,
    lexer: impl Fn() -> L,
    offset: usize,
) -> (Vec<TokenId>, Range<usize>) {
    let Some(mut reading) = read(entry, UpTo::new(lexer(), offset, true)) else {
        return (Vec::new(), offset..offset);
    };
    // Half of a literal such as `font-size` lexes as several tokens. Where those do not parse, the
    // literal's start is what is being typed.
    let whole = lexer();
    let (tables, before) = (whole.tables(), &whole.text()[..offset]);
    let longest = tables.tokens.iter().map(|token| token.literal.len()).max().unwrap_or(0);
    let fits = |expected: &[TokenId], start: usize| {
        expected.iter().any(|id| starts(&tables.tokens[id.index()].literal, &before[start..]))
    };
    let is_wrong = reading.last_token.is_some_and(|token| {
        !reading.expected.contains(&token) && !fits(&reading.expected, reading.replaced.start)
    });
    for start in offset.saturating_sub(longest)..reading.replaced.start {
        if (is_wrong || reading.last_fault >= Some(start))
            && tables.tokens.iter().any(|token| starts(&token.literal, &before[start..]))
            && let Some(earlier) = read(entry, UpTo::new(lexer(), start, false))
            && fits(&earlier.expected, start)
        {
            (reading.expected, reading.replaced.start) = (earlier.expected, start);
            break;
        }
    }
    (reading.expected, reading.replaced)
}

fn starts(literal: &str, typed: &[u8]) -> bool {
    literal.as_bytes().get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed))
}

/// What a parse up to some offset found.
struct Reading {
    expected: Vec<TokenId>,
    replaced: Range<usize>,
    /// What the replaced text lexes as.
    last_token: Option<TokenId>,
    /// Where the last error before it starts.
    last_fault: Option<usize>,
}

/// `None` if nothing can stand at the lexer's end.
fn read<'g>(entry: OpId, lexer: UpTo<impl Lexer<'g>>) -> Option<Reading> {
    if lexer.offset > LONGEST_TEXT {
        return None;
    }
    let room = Room::new(lexer.tables(), lexer.length());
    let mut recovery = Recovery::new(entry, lexer, room, true);
    let End::AtCursor(fault) = recovery.finish() else { return None };
    let lexer = &recovery.logged.parser.cursor.lexer;
    let (replaced, last_token) = match lexer.ending {
        Ending::BetweenTokens => (lexer.offset..lexer.offset, None),
        Ending::InWord(word) => (word.span(), Some(word.token)),
        Ending::Nowhere => return None,
    };
    let mut expected: Vec<_> = set::members(lexer.tables(), &fault.expected).collect();
    if let Some(layout) = lexer.layout() {
        // The cursor's column has chosen the block. An indent is of use only if nothing else is.
        expected.retain(|&token| token != layout.dedent);
        if expected.len() > 1 {
            expected.retain(|&token| token != layout.indent);
        }
    }
    Some(Reading { expected, replaced, last_token, last_fault: recovery.last_fault })
}

/// Ends the input at `offset`, or if that is being `typed` at, before the word there.
struct UpTo<L> {
    lexer: L,
    offset: usize,
    typed: bool,
    ending: Ending,
}

#[derive(Clone, Copy)]
enum Ending {
    BetweenTokens,
    InWord(Lexeme),
    /// No token can start there, as in a comment.
    Nowhere,
}

impl<'g, L: Lexer<'g>> UpTo<L> {
    fn new(lexer: L, offset: usize, typed: bool) -> Self {
        UpTo { lexer, offset, typed, ending: Ending::BetweenTokens }
    }

    /// How the input ends at a lexeme that reaches the offset; `None` if it ends only after it.
    fn ending_at(&self, lexeme: Lexeme) -> Option<Ending> {
        let is_skip = |token| self.tables().role(token) == Role::Skip;
        if lexeme.start >= self.offset {
            Some(Ending::BetweenTokens)
        } else if is_skip(lexeme.token) {
            let is_inside =
                if self.typed { self.in_comment(lexeme) } else { lexeme.end > self.offset };
            Some(if is_inside { Ending::Nowhere } else { Ending::BetweenTokens })
        } else if !self.typed {
            (lexeme.end > self.offset).then_some(Ending::Nowhere)
        } else if matches!(self.found(lexeme), Found::Unterminated(token) if is_skip(token)) {
            Some(Ending::Nowhere)
        } else {
            (lexeme.end > self.offset || self.is_half_typed(lexeme))
                .then_some(Ending::InWord(lexeme))
        }
    }

    /// Whether a token that ends at the offset may be unfinished.
    fn is_half_typed(&self, lexeme: Lexeme) -> bool {
        let in_word = self.text().get(self.offset - 1).is_some_and(|&byte| is_word_byte(byte));
        match self.found(lexeme) {
            Found::Unterminated(_) => true,
            _ if lexeme.token == TokenId::INVALID => {
                in_word || self.lexer.can_grow(lexeme.span(), |_| true) == Some(true)
            }
            _ => in_word && self.lexer.can_grow(lexeme.span(), is_word_byte) != Some(false),
        }
    }

    /// Whether a letter typed at the offset would become part of this skip.
    fn in_comment(&self, skip: Lexeme) -> bool {
        let typed = skip.start..self.offset;
        let blank = |span| self.text().get(span).is_some_and(|s: &[u8]| s.trim_ascii().is_empty());
        if self.lexer.can_grow(typed.clone(), |byte| byte == b'z') == Some(true) {
            return true;
        }
        // The automaton knows only the intro of a `#[scan]` skip, and none of the user's lexer.
        let after_blank = blank(self.offset - 1..self.offset)
            && self.lexer.can_grow(typed.clone(), |_| true) == Some(true);
        skip.end > self.offset && !blank(typed) && !after_blank
    }
}

impl<'g, L: Lexer<'g>> Lexer<'g> for UpTo<L> {
    type Rows = ();

    fn tables(&self) -> &'g Tables<'g> {
        self.lexer.tables()
    }

    fn text(&self) -> &[u8] {
        self.lexer.text()
    }

    fn lex(&mut self, at: usize, expected: impl FnOnce(&mut [u64])) -> Lexeme {
        let lexeme = self.lexer.lex(at, expected);
        if (lexeme.end >= self.offset || lexeme.token == TokenId::END)
            && let Some(ending) = self.ending_at(lexeme)
        {
            self.ending = ending;
            return Lexeme { token: TokenId::END, start: self.offset, end: self.offset, ..lexeme };
        }
        lexeme
    }

    fn found(&self, lexeme: Lexeme) -> Found<'_> {
        self.lexer.found(lexeme)
    }

    fn length(&self) -> usize {
        self.lexer.length()
    }

    fn is_contextual(&self) -> bool {
        self.lexer.is_contextual()
    }

    fn layout(&self) -> Option<&'g Layout> {
        self.lexer.layout()
    }

    fn is_open_ended(&self) -> bool {
        true
    }
}
