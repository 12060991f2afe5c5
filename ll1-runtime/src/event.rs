//! What the engine reports as it parses.

use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{GuardId, OpId, RowId, RuleId, Tables, TokenId};

/// Events hold offsets in 32 bits.
pub(crate) const LONGEST_TEXT: usize = u32::MAX as usize;

/// What a parse did, in input order.
#[derive(Clone, Copy)]
pub enum Event {
    Open(RuleId),
    /// The operator at this op follows in the open node. Only a log has these.
    Operator(OpId),
    /// So many nodes end.
    Close(u32),
    Token {
        token: TokenId,
        start: u32,
        end: u32,
    },
    Skip {
        token: TokenId,
        start: u32,
        end: u32,
    },
    /// Text that recovery passed over.
    Junk {
        start: u32,
        end: u32,
    },
    /// A token that recovery assumed.
    Assumed {
        token: TokenId,
        implied: bool,
    },
    /// A nonterminal that recovery assumed.
    Hole,
    /// Guards were tried, and this one held. A row of token peeks reports only one that did.
    Decided {
        row: RowId,
        guard: Option<GuardId>,
    },
}

/// A sink takes no more nodes.
pub struct Full;

/// What a sink needs to go on in the node around one that ends.
pub struct Parent(pub(crate) usize);

pub trait Sink {
    /// Whether it needs the tokens of text that recovery passes over. If not, that is never lexed.
    const WANTS_JUNK: bool = true;

    fn event(&mut self, event: Event);

    /// The call at `op` opens a rule's node. If that cannot stay empty, its first token starts at
    /// the offset given.
    #[inline]
    fn open(&mut self, rule: RuleId, _op: OpId, _first_token: Option<u32>) -> Result<(), Full> {
        self.event(Event::Open(rule));
        Ok(())
    }

    /// The same for compiled rows, where it cannot stay empty. Such nodes are too few to be counted.
    #[inline]
    fn open_at(&mut self, _rule: RuleId, _op: OpId, _start: u32) -> Parent {
        Parent(0)
    }

    /// Ends a node that `open_at` began.
    #[inline]
    fn close_in(&mut self, _parent: Parent) {}

    /// The shift at `op` has taken a token of the text.
    #[inline]
    fn token(&mut self, token: TokenId, Range { start, end }: Range<u32>, _op: OpId) {
        self.event(Event::Token { token, start, end });
    }

    /// The open node becomes the first child of a new one: the operator at `op` follows.
    #[inline]
    fn wrap(&mut self, _op: OpId) {}

    /// The production that starts at this op was chosen.
    #[inline]
    fn predict(&mut self, _op: OpId) {}
}

/// A sink that recovery can take back to an earlier state.
pub(crate) trait Rewind: Sink {
    type Mark;

    /// Whether compiled rows may report to it. They leave out some blanks and call `open_at` for
    /// `open`, and each sink that lets them gets its own copy of them.
    const SPRINTS: bool;

    fn room(&self) -> Room;

    fn mark(&mut self) -> Self::Mark;

    /// Later marks are void after this.
    fn rewind(&mut self, mark: &Self::Mark);
}

impl Sink for () {
    const WANTS_JUNK: bool = false;

    #[inline]
    fn event(&mut self, _: Event) {}
}

/// How many more nodes of rules a parse may open. It is a sink that only counts them.
///
/// With `a = b b; b = c c;` and so on down to `()`, the nodes double with each rule and take no
/// text. Without a limit, a tree would fill the memory.
#[derive(Clone, Copy)]
pub(crate) struct Room(pub usize);

impl Room {
    /// Without such doubling, a token opens no more nodes than the grammar has ops.
    #[inline]
    pub fn new(tables: &Tables, length: usize) -> Room {
        let per_byte = tables.ops.len().max(1 << 10);
        Room(length.saturating_mul(per_byte).saturating_add(1 << 22).min(u32::MAX as usize))
    }

    #[inline(always)]
    pub fn take_one(&mut self) -> Result<(), Full> {
        self.0 = self.0.checked_sub(1).ok_or(Full)?;
        Ok(())
    }
}

impl Sink for Room {
    const WANTS_JUNK: bool = false;

    #[inline]
    fn event(&mut self, _: Event) {}

    #[inline]
    fn open(&mut self, _: RuleId, _: OpId, _: Option<u32>) -> Result<(), Full> {
        self.take_one()
    }
}

impl Rewind for Room {
    type Mark = Room;

    const SPRINTS: bool = true;

    #[inline]
    fn room(&self) -> Room {
        *self
    }

    #[inline]
    fn mark(&mut self) -> Room {
        *self
    }

    #[inline]
    fn rewind(&mut self, mark: &Room) {
        *self = *mark;
    }
}

/// A sink that keeps the events.
pub(crate) struct Log {
    pub events: Vec<Event>,
    room: Room,
}

impl Log {
    #[inline]
    pub fn new(tables: &Tables, length: usize) -> Log {
        Log { events: Vec::new(), room: Room::new(tables, length) }
    }
}

impl Sink for Log {
    #[inline]
    fn event(&mut self, event: Event) {
        self.events.push(event);
    }

    #[inline]
    fn open(&mut self, rule: RuleId, _: OpId, _: Option<u32>) -> Result<(), Full> {
        self.events.push(Event::Open(rule));
        self.room.take_one()
    }

    #[inline]
    fn wrap(&mut self, op: OpId) {
        self.events.push(Event::Operator(op));
    }
}

impl Rewind for Log {
    type Mark = (usize, Room);

    const SPRINTS: bool = false;

    #[inline]
    fn room(&self) -> Room {
        self.room
    }

    #[inline]
    fn mark(&mut self) -> (usize, Room) {
        (self.events.len(), self.room)
    }

    #[inline]
    fn rewind(&mut self, &(events, room): &(usize, Room)) {
        self.events.truncate(events);
        self.room = room;
    }
}
