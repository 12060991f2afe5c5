//! The source for `recover` on text.
//!
//! A repair may lie before its error, and no action may run twice. So the engine reads the text
//! first. If it finds no error, the actions run on the text itself and nothing is recorded.

use super::compiled::ForRecovery;
use super::language::{Conditions, RawToken, Scanner};
use super::replay::Replay;
use super::source::{Failed, Mark, Source, State};
use super::text::TextParser;
use crate::engine::is_valid;
use crate::error::Error;
use crate::event::LONGEST_TEXT;
use crate::input::TextLexer;
use crate::text::Text;
use alloc::vec::Vec;
use ll1_tables::OpId;

pub struct Recovering<'input, G: Scanner> {
    /// It takes over in broken text, or once an action has failed.
    replay: Option<Replay<'input, G>>,
    direct: TextParser<'input, G>,
    /// How many tokens `direct` has taken.
    taken: usize,
    entry: u32,
}

impl<'input, G: Scanner> Recovering<'input, G> {
    pub fn parse<V>(
        text: &'input G::Text,
        (entry, first): (u32, G::Expected),
        rule: impl FnOnce(&mut Self) -> Result<V, Failed>,
    ) -> (Option<V>, Vec<Error>) {
        let direct = TextParser::new(text, false);
        let mut source = Recovering { replay: None, direct, taken: 0, entry };
        let begun = match Self::is_valid(text, entry) {
            true => source.direct.begin(first),
            false => match source.replay() {
                Ok(replay) => replay.state().check_stack(),
                Err(errors) => return (None, errors),
            },
        };
        let value = begun.and_then(|()| rule(&mut source)).ok().filter(|_| source.at_end());
        if value.is_some() && source.replay.is_none() {
            return (value, Vec::new());
        }
        match source.take_replay() {
            Ok(replay) => replay.end(value),
            Err(errors) => (None, errors),
        }
    }

    /// For a grammar that runs no code of the user's, and so need not wait for the engine's word.
    #[inline]
    pub fn attempt<V>(
        text: &'input G::Text,
        first: G::Expected,
        rule: impl FnOnce(&mut TextParser<'input, G>) -> Result<V, Failed>,
    ) -> Option<V> {
        if text.bytes().len() > LONGEST_TEXT {
            return None;
        }
        let mut parser = TextParser::new(text, false);
        parser.begin(first).and_then(|()| rule(&mut parser)).ok().filter(|_| parser.at_end())
    }

    /// With conditions that depends on the actions, so the engine cannot tell ahead of them.
    #[inline(never)]
    fn is_valid(text: &G::Text, entry: u32) -> bool {
        let (length, lexer) = (text.bytes().len(), TextLexer::new(ForRecovery::<G>::NEW, text));
        !G::TABLES.has_conditions && length <= LONGEST_TEXT && is_valid(OpId(entry), lexer)
    }

    fn replay(&mut self) -> Result<&mut Replay<'input, G>, Vec<Error>> {
        if self.replay.is_none() {
            self.replay = Some(self.take_replay()?);
        }
        Ok(self.replay.as_mut().expect("it has just been made"))
    }

    /// A new one goes on from where `direct` stands.
    #[cold]
    #[inline(never)]
    fn take_replay(&mut self) -> Result<Replay<'input, G>, Vec<Error>> {
        if let Some(replay) = self.replay.take() {
            return Ok(replay);
        }
        let state = &mut self.direct.state;
        let lexer = TextLexer::new(ForRecovery::<G>::NEW, state.text);
        let mut replay = Replay::<G>::begin(state.text, (self.entry, lexer), Vec::new())?;
        replay.seek(self.taken);
        replay.state().failure = state.failure.take();
        replay.state().levels_left = state.levels_left;
        Ok(replay)
    }
}

impl<'input, G: Scanner> Source<'input, G> for Recovering<'input, G> {
    #[inline(always)]
    fn state(&mut self) -> &mut State<'input, G::Text> {
        match &mut self.replay {
            Some(replay) => replay.state(),
            None => self.direct.state(),
        }
    }

    #[inline]
    fn advance<const TOKEN: RawToken>(&mut self, after: G::Expected) -> Result<(), Failed> {
        match &mut self.replay {
            Some(replay) => replay.advance::<TOKEN>(after),
            None => self.direct.advance::<TOKEN>(after).inspect(|()| self.taken += 1),
        }
    }

    #[inline]
    fn peek(&mut self, id: u16) -> bool {
        match &mut self.replay {
            Some(replay) => replay.peek(id),
            None => self.direct.peek(id),
        }
    }

    #[inline]
    fn guarded(
        &mut self,
        row: u16,
        conditions: Conditions<'_, 'input, G::Text>,
    ) -> Result<u16, Failed> {
        match &mut self.replay {
            Some(replay) => replay.guarded(row, conditions),
            None => self.direct.guarded(row, conditions),
        }
    }

    /// Only a grammar with conditions cares, and that is always replayed.
    #[inline]
    fn state_changed(&mut self) {
        self.replay.iter_mut().for_each(Replay::state_changed);
    }

    #[inline]
    fn expect_text(&mut self) -> Result<(), Failed> {
        self.replay.as_mut().map_or(Ok(()), Replay::expect_text)
    }

    #[inline]
    fn mark(&mut self) -> Mark {
        let levels_left = self.direct.state.levels_left;
        let own = Mark { index: self.taken, levels_left, ..Mark::default() };
        self.replay.as_mut().map_or(own, Replay::mark)
    }

    fn abandon(&mut self, rule: u16, mark: Mark) -> Result<(), Failed> {
        self.replay().map_err(|_| Failed)?.abandon(rule, mark)
    }
}
