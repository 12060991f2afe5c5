//! Turns line breaks and margins into the tokens of `#[newline]`, `#[indent]` and `#[dedent]`.
//!
//! It is a filter between the lexer and the cursor. Its state is a part of each checkpoint, so peeks
//! and recovery can go back over it.

use super::cursor::{Checkpoint, Cursor};
use super::lexer::{Lexeme, Lexer};
use super::line_state::{Line, LineState, Phase};
use super::margins::{Change, Origin, line_start, margin};
use crate::event::{Event, Sink};
use crate::{set, steps};
use core::ops::Range;
use ll1_tables::{Layout, Role, TokenId, Word};

#[inline]
fn textless(token: TokenId, start: usize, next: usize, lines: LineState) -> Lexeme {
    Lexeme { token, start, end: start, next, inserted: false, lines }
}

/// A skipped line break has no kind of its own.
#[inline]
fn skipped(layout: &Layout, Lexeme { token, start, end, .. }: Lexeme) -> Event {
    let token = if token == layout.newline { TokenId::END } else { token };
    Event::Skip { token, start: start as u32, end: end as u32 }
}

impl<'g, L: Lexer<'g>, const REPAIRS: bool> Cursor<L, REPAIRS> {
    #[inline(always)]
    fn layout(&self) -> &'g Layout {
        self.lexer.layout().expect("only a grammar with layout comes here")
    }

    /// What `next` does in a grammar with layout.
    pub(super) fn next_in_layout<S: Sink>(
        &mut self,
        expected: impl Fn(&mut [u64]),
        sink: &mut S,
    ) -> Lexeme {
        if REPAIRS && let Some(lexeme) = self.apply_edit(sink) {
            return lexeme;
        }
        let (tables, layout) = (self.lexer.tables(), self.layout());
        let Checkpoint { mut at, mut lines, .. } = self.state;
        loop {
            if layout.has_blocks && lines.is_before_margin() {
                let (line, change) = self.compare_margin(at, &mut lines);
                // It stands right after the line break, so that its block ends there.
                if change == Change::Dedent {
                    return textless(layout.dedent, at, at, lines);
                }
                if S::WANTS_JUNK {
                    self.pass_to_line(at, sink);
                }
                (at, lines.phase) = (line.place, Phase::Empty);
                match change {
                    Change::Indent => return textless(layout.indent, line.start, at, lines),
                    Change::Mismatch => return textless(TokenId::INVALID, line.start, at, lines),
                    Change::None | Change::Dedent => {}
                }
            }
            let lexeme @ Lexeme { token, start, next, .. } = self.lex_counting(at, &expected);
            if token == layout.newline && !lines.may_end() {
                if lines.phase == Phase::Empty {
                    lines.phase = Phase::Start;
                }
            } else if token == TokenId::END {
                if lines.brackets > 0 || self.lexer.is_open_ended() {
                    return Lexeme { lines, ..lexeme };
                } else if lines.may_end() {
                    let lines = lines.after(tables, layout, layout.newline);
                    return textless(layout.newline, start, next, lines);
                } else if lines.blocks.is_empty() {
                    return Lexeme { lines, ..lexeme };
                }
                (at, lines.phase) = (next, Phase::Start);
                continue;
            } else if tables.role(token) != Role::Skip {
                return Lexeme { lines: lines.after(tables, layout, token), ..lexeme };
            }
            sink.event(skipped(layout, lexeme));
            at = next;
        }
    }

    /// It is not generic, so that there is one copy of the scanner.
    #[inline(never)]
    fn lex_counting(&mut self, at: usize, expected: &dyn Fn(&mut [u64])) -> Lexeme {
        let lexeme = self.lexer.lex(at, expected);
        steps::count(1);
        if REPAIRS {
            self.read = self.read.wrapping_add(lexeme.next.saturating_sub(at));
        }
        lexeme
    }

    /// Takes one step from the blocks of `lines` toward that of the line after `at`.
    fn compare_margin(&mut self, at: usize, lines: &mut LineState) -> (Line, Change) {
        let line = match &self.memory.get_or_insert_default().measured {
            Some((from, line)) if *from == at => line.clone(),
            _ => self.pass_to_line(at, &mut ()),
        };
        let (memory, lenient) =
            (self.memory.get_or_insert_default(), lines.phase == Phase::LenientStart);
        memory.measured = Some((at, line.clone()));
        if REPAIRS {
            self.read = self.read.wrapping_add(line.margin.len());
        }
        let change =
            memory.blocks.step(&mut lines.blocks, self.lexer.text(), line.margin.clone(), lenient);
        (line, change)
    }

    /// The plain margin of the line that starts `at`.
    #[inline(always)]
    pub fn measure_margin(&mut self, at: usize) -> Range<usize> {
        self.memory.get_or_insert_default().blocks.measure(self.lexer.text(), at)
    }

    /// Takes one step toward the block of a line with that `margin`, and gives the state after it.
    #[inline(always)]
    pub fn compare_with(&mut self, margin: Range<usize>, lines: LineState) -> (Change, LineState) {
        let blocks = &mut self.memory.get_or_insert_default().blocks;
        let (change, blocks) = blocks.step_measured(lines.blocks, self.lexer.text(), margin);
        let phase = if change == Change::Dedent { lines.phase } else { Phase::Empty };
        (change, LineState { blocks, phase, ..lines })
    }

    /// Reads on from the start of a line to the first token, without moving.
    fn pass_to_line(&mut self, mut at: usize, sink: &mut impl Sink) -> Line {
        let (tables, layout) = (self.lexer.tables(), self.layout());
        let mut from = line_start(self.lexer.text(), at).unwrap_or(at);
        loop {
            let lexeme @ Lexeme { token, start, next, .. } = self.lex_at_line_start(at);
            if token == layout.newline {
                from = next;
            } else if tables.role(token) != Role::Skip {
                let is_over = token == TokenId::END && !self.lexer.is_open_ended();
                let margin = if is_over { 0..0 } else { margin(self.lexer.text(), from, start) };
                return Line { margin, place: at, start };
            } else if start == from && matches!(self.lexer.text()[next - 1], b'\n' | b'\r') {
                // A line that is nothing but a continuation leaves the margin to the next.
                from = next;
            }
            sink.event(skipped(layout, lexeme));
            at = next;
        }
    }

    fn lex_at_line_start(&mut self, at: usize) -> Lexeme {
        let starts = self.lexer.tables().set(self.layout().line_starts);
        self.lex_counting(at, &|set| set::add(set, starts))
    }

    /// The token that an edit puts here, or that must come before it.
    fn apply_edit(&mut self, sink: &mut impl Sink) -> Option<Lexeme> {
        let (layout, Checkpoint { at, mut lines, edit }) = (self.layout(), self.state);
        let edit = edit.filter(|edit| edit.at <= at)?;
        // Dedents have no place of their own. Only an edit of the margin comes before them.
        if layout.has_blocks
            && lines.is_before_margin()
            && !edit.ignores_margin
            && edit.insert != Some(layout.indent)
            && self.compare_margin(at, &mut lines).1 == Change::Dedent
        {
            return Some(textless(layout.dedent, at, at, lines));
        }
        self.state.edit = None;
        self.skip_to(edit.resume, sink);
        match edit.insert {
            Some(token) if token == layout.indent && edit.ignores_margin => {
                self.assume_indent(Origin::AssumedHeader);
            }
            // It takes the place of text, and so may be all of its line.
            Some(token) if edit.resume > at && !layout.has(token) => {
                self.state.lines = self.state.lines.after(self.lexer.tables(), layout, token);
            }
            Some(token) => self.assume(token),
            None => {}
        }
        if edit.ignores_margin {
            self.state.lines.phase = Phase::Joined;
        }
        let Checkpoint { at, lines, .. } = self.state;
        Some(Lexeme { inserted: true, ..textless(edit.insert?, 0, at, lines) })
    }

    /// The token that `next` gave, or if that is the keyword of `word`, the name.
    #[inline(always)]
    pub fn as_name(&self, lexeme: Lexeme, word: Option<Word>) -> Lexeme {
        let Some(Word { name, .. }) = word.filter(|it| it.keyword == lexeme.token) else {
            return lexeme;
        };
        let lines = self.lexer.layout().map_or(lexeme.lines, |layout| LineState {
            blocks: lexeme.lines.blocks,
            ..self.state.lines.after(self.lexer.tables(), layout, name)
        });
        Lexeme { token: name, lines, ..lexeme }
    }

    /// Takes note of a token that recovery assumes, so that an assumed `)` ends the joining of lines.
    pub fn assume(&mut self, token: TokenId) {
        let Some(layout) = self.lexer.layout() else { return };
        let lines = &mut self.state.lines;
        if token == layout.indent {
            self.assume_indent(Origin::Assumed);
        } else if token == layout.dedent {
            lines.blocks = self.memory.get_or_insert_default().blocks.assume_dedent(lines.blocks);
            self.restart_line();
        } else if token == layout.newline {
            self.restart_line();
        } else {
            let after = lines.after(self.lexer.tables(), layout, token);
            // It starts the next line that has a token, so blank lines before that do not end it.
            let phase = if lines.is_before_line() { Phase::Joined } else { after.phase };
            *lines = LineState { phase, ..after };
        }
    }

    /// Closes the line and all brackets and blocks, once the parser has nothing left to finish.
    pub fn close_all(&mut self) {
        self.state.lines = LineState { phase: Phase::Empty, ..LineState::default() };
    }

    fn assume_indent(&mut self, origin: Origin) {
        let (lines, memory) = (&mut self.state.lines, self.memory.get_or_insert_default());
        lines.blocks = memory.blocks.assume_indent(lines.blocks, origin);
        lines.phase = Phase::Joined;
    }

    /// After a repair, the parser is at the start of a line, wherever the text is.
    pub(super) fn restart_line(&mut self) {
        let is_in_margin = line_start(self.lexer.text(), self.state.at).is_some();
        self.state.lines.phase = if is_in_margin { Phase::LenientStart } else { Phase::Empty };
    }
}
