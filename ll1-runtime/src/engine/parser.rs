//! A machine that reads a cursor, up to the first error.

use super::answers::{AnswerMark, Answers, Reply};
use super::machine::{Machine, Stop};
use super::narrow::narrow;
use crate::event::{Event, Room, Sink};
use crate::fault::{Fault, NearMiss};
use crate::input::{Checkpoint, Cursor, Lexeme, Lexer};
use crate::lookahead::{Conditions, Lookahead, Position, TooDeep};
use ll1_tables::{Asks, OpId, Row, Tables, Word};

pub(super) struct Parser<L, const REPAIRS: bool> {
    pub machine: Machine,
    pub cursor: Cursor<L, REPAIRS>,
    pub lookahead: Lookahead,
    pub answers: Answers,
    /// Where the last token ends. Only kept up if the grammar has tests.
    pub last_end: usize,
    /// The next token, if it is a keyword that a decision has made a name.
    word: Option<Word>,
}

/// The state of a parser between two tokens. Its size does not grow with the depth.
pub(super) struct Snapshot {
    pub machine: Machine,
    pub cursor: Checkpoint,
    near_miss: NearMiss,
    answers: AnswerMark,
    last_end: usize,
    word: Option<Word>,
}

/// Parses up to the first error, and tells whether there was none.
#[inline]
pub(crate) fn accepts<'g>(entry: OpId, lexer: impl Lexer<'g>, sink: &mut impl Sink) -> bool {
    let mut parser = Parser::<_, false>::new(entry, lexer);
    matches!(parser.run(usize::MAX, &mut 0, sink), Err((Stop::Accepted, _)))
}

/// The same for a sink that takes nothing, and as quickly as the grammar allows.
#[inline]
pub(crate) fn is_valid<'g>(entry: OpId, lexer: impl Lexer<'g>) -> bool {
    let mut room = Room::new(lexer.tables(), lexer.length());
    let mut parser = Parser::<_, true>::new(entry, lexer);
    parser.sprint((usize::MAX, 0), &mut room).1.is_some()
        || matches!(parser.run(usize::MAX, &mut 0, &mut room), Err((Stop::Accepted, _)))
}

impl<'g, L: Lexer<'g>, const REPAIRS: bool> Parser<L, REPAIRS> {
    #[inline]
    pub fn new(entry: OpId, lexer: L) -> Self {
        Parser {
            machine: Machine::new(entry),
            cursor: Cursor::new(lexer),
            lookahead: Lookahead::default(),
            answers: Answers::default(),
            last_end: 0,
            word: None,
        }
    }

    #[inline(always)]
    pub fn tables(&self) -> &'g Tables<'g> {
        self.cursor.lexer.tables()
    }

    /// The next token. Follow it with `eat` or `restore`.
    #[inline(always)]
    pub fn next(&mut self, sink: &mut impl Sink) -> Lexeme {
        let (machine, tables) = (&self.machine, self.tables());
        self.cursor.next(|set| machine.add_expected(tables, set), sink)
    }

    /// Takes the token that `next` gave. After a stop, the machine has unwound and must be restored.
    #[inline(always)]
    pub fn eat(&mut self, lexeme: Lexeme, sink: &mut impl Sink) -> Result<(), Stop> {
        let tables = self.tables();
        let Parser { machine, cursor, lookahead, answers, last_end, word } = self;
        let mut lexeme = cursor.as_name(lexeme, word.filter(|_| tables.has_words));
        let (token, span) = (lexeme.token, lexeme.span());
        let mut decide = |row: &Row, token, depth| {
            let next = Lexeme { token, ..lexeme };
            let reply = match tables.has_conditions && row.asks == Asks::Rust {
                true => answers.take(cursor.checkpoint().at, next),
                false => Reply::Guess,
            };
            let answer = match reply {
                // After a malformed token, the generated parser may have gone another way.
                Reply::Given(answer) => answer.map(|it| it.filter(|&guard| row.has_guard(guard))),
                // A token that the machine has made invalid would be valid when it is fed again.
                Reply::Wait if token == lexeme.token => return Err(Stop::Waits),
                Reply::Wait | Reply::Guess => lookahead.decide(
                    cursor,
                    row,
                    Position { next, last_end: *last_end, depth },
                    None,
                ),
            };
            let guard = answer.map_err(|TooDeep| Stop::TooDeep)?;
            if let found @ Some(_) = tables.word(guard) {
                (*word, lexeme) = (found, cursor.as_name(lexeme, found));
            }
            Ok(guard)
        };
        let implied = machine.feed(tables, token, span, &mut decide, sink)?;
        let token = lexeme.token;
        if tables.has_words {
            *word = None;
        }
        match REPAIRS && lexeme.inserted {
            true => sink.event(Event::Assumed { token, implied }),
            false => {
                sink.token(token, lexeme.start as u32..lexeme.end as u32, machine.last_shift())
            }
        }
        if REPAIRS || cursor.lexer.is_contextual() {
            machine.frames.freeze(tables);
        }
        self.pass(lexeme);
        Ok(())
    }

    /// Moves past a token that has been shifted.
    #[inline(always)]
    pub fn pass(&mut self, lexeme: Lexeme) {
        if self.tables().has_tests && !lexeme.inserted {
            self.last_end = lexeme.end;
        }
        self.cursor.bump(lexeme);
    }

    /// Settles the decision at which it waits in front of `next`.
    pub fn answer(&mut self, next: Lexeme, conditions: Option<&mut Conditions>) {
        let tables = self.tables();
        let (row, depth) = self.machine.waiting(tables);
        let next = self.cursor.as_name(next, self.word);
        let (row, position) =
            (&tables.rows[row.index()], Position { next, last_end: self.last_end, depth });
        let answer = self.lookahead.decide(&mut self.cursor, row, position, conditions);
        self.answers.given.push(answer);
    }

    /// Takes one token, or else gives it back with the reason.
    #[inline]
    pub fn step(&mut self, sink: &mut impl Sink) -> Result<(), (Stop, Lexeme)> {
        let lexeme = self.next(sink);
        self.eat(lexeme, sink).map_err(|stop| (stop, lexeme))
    }

    /// Takes the tokens before the place `at`, which it has taken before.
    pub fn step_to(&mut self, at: usize, sink: &mut impl Sink) {
        while self.cursor.checkpoint().at < at && self.step(sink).is_ok() {}
    }

    /// Takes up to `count` tokens where no edit lies ahead, and adds them to `taken`. Nearly all of
    /// a text is parsed here.
    #[inline(never)]
    pub fn run(
        &mut self,
        count: usize,
        taken: &mut usize,
        sink: &mut impl Sink,
    ) -> Result<(), (Stop, Lexeme)> {
        for index in 0..count {
            let (machine, tables) = (&self.machine, self.tables());
            let expected = |set: &mut [u64]| machine.add_expected(tables, set);
            let lexeme = self.cursor.next_after(machine.last_token(tables), expected, sink);
            if let Err(stop) = self.eat(lexeme, sink) {
                *taken += index;
                return Err((stop, lexeme));
            }
        }
        *taken += count;
        Ok(())
    }

    /// The fault that it would be if `lexeme`, which it has not yet been fed, were refused.
    #[inline]
    pub fn fault(&self, lexeme: Lexeme) -> Fault {
        let (at, tables) = (self.cursor.checkpoint().at, self.tables());
        Fault {
            at,
            lexeme,
            expected: self.machine.expected(tables),
            brackets: self.machine.open_brackets(tables),
            needs_new_line: None,
        }
    }

    /// The same, without expecting what a guard would refuse. That takes a step for each token.
    #[inline]
    pub fn exact_fault(&self, lexeme: Lexeme) -> Fault {
        let (mut fault, tables) = (self.fault(lexeme), self.tables());
        if tables.has_tests {
            narrow(&mut fault, &self.machine, tables, (self.cursor.lexer.text(), self.last_end));
        }
        fault
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            machine: self.machine.copy(),
            cursor: self.cursor.checkpoint(),
            near_miss: self.lookahead.near_miss.clone(),
            answers: self.answers.mark,
            last_end: self.last_end,
            word: self.word,
        }
    }

    pub fn restore(&mut self, snapshot: &Snapshot) {
        self.machine.restore(&snapshot.machine);
        self.cursor.reset(snapshot.cursor);
        self.lookahead.near_miss.clone_from(&snapshot.near_miss);
        (self.answers.mark, self.last_end) = (snapshot.answers, snapshot.last_end);
        self.word = snapshot.word;
    }
}
