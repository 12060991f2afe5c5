//! Does the ops that compiled rows name, just as the machine would.
//!
//! Their calls stand on the processor's stack. For each it keeps only a few numbers, from which it
//! makes the machine's frames when it pauses. It never says what is wrong with a text: at any trouble
//! it halts, and leaves the parser to be restored.

use super::frames::PackedSpan;
use super::parser::Parser;
use super::precedence::Precedence;
use crate::event::{Event, Sink};
use crate::input::{Lexeme, Lexer};
use crate::lexing::Indentation;
use crate::lookahead::Position;
use crate::rows::{Function, Halt, Ran, Rows, Runner};
use crate::stack::stack_address;
use crate::steps;
use core::marker::PhantomData;
use ll1_tables::{BLANK, Bracket, GuardId, NONE, Op, OpId, Row, TokenId, WORD};

/// It pauses at half as many, so the rows take little stack however deep the text is.
const MOST_LEVELS: usize = 64;
/// It also pauses after so many bytes of stack, in a debug build.
const ENOUGH_STACK: usize = 16 << 10;

/// A production that is under way. The first is that of the machine's top frame.
#[derive(Clone, Copy, Default)]
struct Level {
    /// The call that it is in, or the shift that it has just done.
    op: u32,
    precedence: Precedence,
    opener: PackedSpan,
}

pub(super) enum Outcome {
    /// The parser stands between two tokens, after all that were asked for.
    Done,
    /// After this many tokens it has come to the end of input, and the text may end there.
    Accepted(usize, Lexeme),
    /// After this many tokens.
    Halted(usize),
}

pub(super) struct Lap<'p, L, S> {
    parser: &'p mut Parser<L, true>,
    /// The next token. The compiler may read a narrower field as 32 bits, and a load that is wider
    /// than the store before it has to wait.
    token: i32,
    /// Its end is not known yet, if its first byte has told it.
    next: Lexeme,
    /// How many tokens it takes before it pauses, and how many after that. A pause halts the rows
    /// like an error, but leaves the parser in a state from which they go on.
    left: usize,
    left_after_pause: usize,
    is_paused: bool,
    /// It pauses once it has this many levels, and halts at twice as many.
    enough_levels: usize,
    levels: [Level; MOST_LEVELS],
    /// The last level, while a token is lexed.
    top: usize,
    indentation: Indentation,
    sink: PhantomData<S>,
}

impl<'p, 'g, L: Lexer<'g>, S: Sink> Lap<'p, L, S> {
    /// Takes `count` tokens, which is at least one. No edit may lie ahead.
    #[inline(never)]
    pub fn run(parser: &'p mut Parser<L, true>, count: usize, sink: &mut S) -> Outcome {
        let mut lap = Lap {
            parser,
            token: 0,
            next: Lexeme::new(TokenId::INVALID, 0..0, 0),
            left: 0,
            left_after_pause: count,
            is_paused: true,
            enough_levels: 0,
            levels: [Level::default(); MOST_LEVELS],
            top: 0,
            indentation: Indentation::default(),
            sink: PhantomData,
        };
        while lap.is_paused && lap.left_after_pause > 0 {
            (lap.left, lap.is_paused) = (core::mem::take(&mut lap.left_after_pause), false);
            if lap.finish_frames(sink).is_ok() {
                return Outcome::Accepted(count - lap.left - lap.left_after_pause, lap.next);
            }
        }
        match lap.is_paused {
            true => Outcome::Done,
            false => Outcome::Halted(count - lap.left - lap.left_after_pause),
        }
    }

    /// Does the rest of the machine's productions, up to the end of the input.
    fn finish_frames(&mut self, sink: &mut S) -> Ran {
        let tables = self.parser.tables();
        self.next = self.parser.next(sink);
        self.token = self.next.token.0.into();
        loop {
            let (op, top) = (self.parser.machine.op(), *self.parser.machine.frames.top());
            self.levels[0] = Level { op: op.0, precedence: top.precedence, opener: top.opener };
            // Each level nests at most once, so none can be too deep.
            self.enough_levels = ((tables.max_depth - top.depth) as usize).min(MOST_LEVELS) / 2;
            match tables.ops[op.index()] {
                Op::Shift { token: TokenId::END, .. } => return self.expect(TokenId::END),
                Op::Shift { token, .. } => self.take(token, sink, 0, op)?,
                Op::Call { row, .. } | Op::Operators { row } => {
                    L::Rows::run(self, sink, row, op.0)?
                }
                Op::Return | Op::Operator { .. } => {
                    let token = TokenId(self.next());
                    self.parser.machine.try_leave(token, sink).ok_or(Halt)?;
                    continue;
                }
            }
            let Level { precedence, opener, .. } = self.levels[0];
            self.parser.machine.go_on_after(op, precedence, opener);
        }
    }

    #[inline(always)]
    fn expect(&self, token: TokenId) -> Ran {
        if self.token == token.0.into() { Ok(()) } else { Err(Halt) }
    }

    #[inline(always)]
    fn level(&mut self, level: usize) -> &mut Level {
        &mut self.levels[level % MOST_LEVELS]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, token: TokenId, sink: &mut S, level: usize, op: OpId) -> Ran {
        self.expect(token)?;
        let (tables, Lexeme { start, end, .. }) = (self.parser.tables(), self.next);
        let end =
            L::Rows::end_of(token, self.parser.cursor.lexer.text(), start, end).ok_or(Halt)?;
        steps::count(1 + end - start);
        sink.token(token, start as u32..end as u32, op);
        if let Op::Shift { bracket: Bracket::Opens { .. }, .. } = tables.ops[op.index()] {
            self.level(level).opener = PackedSpan::new(start..end);
        }
        self.left -= 1;
        if self.left == 0 {
            self.pause(level, op, end);
            return Err(Halt);
        }
        // Only peeks and layout ask the cursor where it is.
        if !tables.guards.is_empty() || self.parser.cursor.lexer.layout().is_some() {
            self.parser.pass(self.ending_at(end));
        }
        if self.parser.cursor.lexer.is_contextual() {
            (self.level(level).op, self.top) = (op.0, level);
        }
        self.find_next(end, sink);
        Ok(())
    }

    #[inline(never)]
    fn take_by_call<const TOKEN: u16>(&mut self, sink: &mut S, level: usize, op: OpId) -> Ran {
        self.take(TokenId(TOKEN), sink, level, op)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<const ROW: u16>(
        &mut self,
        sink: &mut S,
        level: usize,
        op: OpId,
        run: Function<Self>,
    ) -> Ran {
        let (tables, inner) = (self.parser.tables(), level + 1);
        steps::count(1);
        self.level(level).op = op.0;
        if inner >= self.enough_levels || self.has_spent_its_stack() {
            self.pause_soon(inner)?;
        }
        if !tables.levels.is_empty() {
            self.level(inner).precedence = Precedence::of_call(tables.ops[op.index()]);
        }
        let row = &tables.rows[usize::from(ROW)];
        let parent = match row.node {
            Some(rule) if row.nullable => sink.open(rule, op, None).map(|()| None).or(Err(Halt))?,
            rule => rule.map(|rule| sink.open_at(rule, op, self.next.start as u32)),
        };
        run(self, sink, inner)?;
        match parent {
            Some(parent) => sink.close_in(parent),
            None if row.node.is_some() => sink.event(Event::Close(1)),
            None => {}
        }
        Ok(())
    }

    #[inline]
    fn enter_by_call<const ROW: u16>(
        &mut self,
        sink: &mut S,
        level: usize,
        op: OpId,
        run: Function<Self>,
    ) -> Ran {
        self.enter::<ROW>(sink, level, op, run)
    }

    /// Only in a debug build does a row's frame grow with its ops. The lap lies where the rows began.
    #[inline(always)]
    fn has_spent_its_stack(&self) -> bool {
        cfg!(debug_assertions) && (&raw const *self).addr().abs_diff(stack_address()) > ENOUGH_STACK
    }

    /// The next token, whole. With layout it was lexed in full, and may have no text.
    #[inline(always)]
    fn ending_at(&self, end: usize) -> Lexeme {
        let token = TokenId(self.next());
        match self.parser.cursor.lexer.layout() {
            Some(_) => self.next,
            None => Lexeme::new(token, self.next.start..end, end),
        }
    }

    /// Only a token that its first byte tells is inlined, with at most one blank before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_next(&mut self, at: usize, sink: &mut S) {
        let bytes = self.parser.cursor.lexer.text();
        (self.token, self.next.start) = match L::Rows::first_byte(bytes, at) {
            token @ 0.. => (token, at),
            BLANK => match L::Rows::first_byte(bytes, at + 1) {
                token @ 0.. => (token, at + 1),
                _ => self.lex_after_blank(at + 1, sink),
            },
            _ => self.lex(at, sink),
        };
    }

    /// The slower ways need registers that must be saved.
    #[inline(never)]
    fn lex_after_blank(&mut self, at: usize, sink: &mut S) -> (i32, usize) {
        if let Some((end, byte)) = self.indentation.guess(self.parser.cursor.lexer.text(), at)
            && let token @ 0.. = L::Rows::first_byte(&[byte], 0)
        {
            steps::count(end - at);
            return (token, end);
        }
        self.lex_after_wrong_guess(at, sink)
    }

    #[inline(never)]
    fn lex_after_wrong_guess(&mut self, at: usize, sink: &mut S) -> (i32, usize) {
        let bytes = self.parser.cursor.lexer.text();
        let end = match L::Rows::first_byte(bytes, at) {
            BLANK => self.indentation.measure::<<L::Rows as Rows>::Blank>(bytes, at),
            _ => at,
        };
        steps::count(end - at);
        match L::Rows::first_byte(bytes, end) {
            token @ 0.. => (token, end),
            // A wide character may go on with the same skip.
            _ if bytes.get(end).is_some_and(|byte| !byte.is_ascii()) => {
                self.lex_by_cursor(at - 1, sink)
            }
            _ => self.lex(end, sink),
        }
    }

    #[inline(never)]
    fn lex(&mut self, at: usize, sink: &mut S) -> (i32, usize) {
        let bytes = self.parser.cursor.lexer.text();
        if L::Rows::first_byte(bytes, at) == WORD
            && let Some((token, end)) = L::Rows::word(bytes, at)
        {
            self.next.end = end;
            return (token.0.into(), at);
        }
        self.lex_by_cursor(at, sink)
    }

    #[inline(never)]
    fn lex_by_cursor(&mut self, at: usize, sink: &mut S) -> (i32, usize) {
        let (tables, Parser { machine, cursor, .. }) = (self.parser.tables(), &mut *self.parser);
        let (levels, before) = (&self.levels[..=self.top], cursor.checkpoint());
        let expected = |set: &mut [u64]| {
            let over = levels.iter().rev().map(|it| (OpId(it.op + 1), it.precedence));
            machine.frames.below_top().add_expected_under(over, tables, set);
        };
        let last = tables.shifted_by(OpId(levels[self.top].op));
        // With layout, no blanks have been passed.
        if cursor.lexer.layout().is_none() {
            cursor.bump(Lexeme::new(TokenId::INVALID, at..at, at));
        }
        self.next = cursor.next_after(last, expected, sink);
        cursor.reset(before);
        (self.next.token.0.into(), self.next.start)
    }

    /// Hands its levels to the machine, right after the shift at `op` of a token with this `end`.
    #[cold]
    #[inline(never)]
    fn pause(&mut self, top: usize, op: OpId, end: usize) {
        self.parser.pass(self.ending_at(end));
        (self.levels[top].op, self.is_paused) = (op.0, true);
        let (tables, machine) = (self.parser.tables(), &mut self.parser.machine);
        for &Level { op, precedence, opener } in &self.levels[..=top] {
            machine.go_on_after(OpId(op), precedence, opener);
            machine.enter_if_call(tables, OpId(op));
        }
        machine.frames.freeze(tables);
    }

    #[cold]
    #[inline(never)]
    fn pause_soon(&mut self, level: usize) -> Ran {
        self.left_after_pause += core::mem::replace(&mut self.left, 1) - 1;
        if level < 2 * self.enough_levels { Ok(()) } else { Err(Halt) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offset(&mut self, row: &Row, level: usize) -> Result<u16, Halt> {
        let tables = self.parser.tables();
        let guard = match tables.has_guard_on(row, TokenId(self.next())) {
            true => self.decide(row, level)?,
            false => None,
        };
        Ok(tables.predict(row, TokenId(self.next()), guard))
    }

    #[inline(never)]
    fn decide(&mut self, row: &Row, level: usize) -> Result<Option<GuardId>, Halt> {
        let (token, Lexeme { start, end, .. }) = (TokenId(self.next()), self.next);
        let end =
            L::Rows::end_of(token, self.parser.cursor.lexer.text(), start, end).ok_or(Halt)?;
        let (next, parser) = (self.ending_at(end), &mut *self.parser);
        // Taking it as deeper than it is changes no answer, but may halt.
        let depth = parser.machine.frames.top().depth + level as u32;
        let position = Position { next, last_end: parser.last_end, depth };
        let guard =
            parser.lookahead.decide(&mut parser.cursor, row, position, None).or(Err(Halt))?;
        self.next = parser.cursor.as_name(next, parser.tables().word(guard));
        self.token = self.next.token.0.into();
        Ok(guard)
    }
}

impl<'g, L: Lexer<'g>, S: Sink> Runner for Lap<'_, L, S> {
    type Sink = S;

    #[inline(always)]
    fn next(&self) -> u16 {
        self.token as u16
    }

    #[inline(always)]
    fn chosen(&mut self, sink: &mut S, op: u32) {
        sink.predict(OpId(op));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn predict<const ROW: u16>(&mut self, sink: &mut S, level: usize) -> Result<u16, Halt> {
        let row = &self.parser.tables().rows[usize::from(ROW)];
        let offset = self.offset(row, level)?;
        if offset != NONE {
            sink.predict(row.ops.plus(offset));
        }
        Ok(offset)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn operator<const ROW: u16>(&mut self, sink: &mut S, level: usize) -> Result<u16, Halt> {
        let tables = self.parser.tables();
        let row = &tables.rows[usize::from(ROW)];
        let offset = self.offset(row, level)?;
        let op = row.ops.plus(offset);
        if !self.level(level).precedence.take(tables.ops[op.index()]).ok_or(Halt)? {
            sink.predict(row.ops.plus(row.default));
            return Ok(row.default);
        }
        sink.wrap(op);
        sink.predict(op);
        Ok(offset)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift<const TOKEN: u16>(&mut self, sink: &mut S, level: usize, op: u32) -> Ran {
        match L::Rows::ARE_FEW {
            true => self.take(TokenId(TOKEN), sink, level, OpId(op)),
            false => self.take_by_call::<TOKEN>(sink, level, OpId(op)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call<const ROW: u16>(
        &mut self,
        sink: &mut S,
        level: usize,
        op: u32,
        row: Function<Self>,
    ) -> Ran {
        match L::Rows::ARE_FEW {
            true => self.enter::<ROW>(sink, level, OpId(op), row),
            false => self.enter_by_call::<ROW>(sink, level, OpId(op), row),
        }
    }
}
