//! Adds each line to the tables, by the rules that a grammar cannot state: what may be defined where.

use super::list::List;
use super::value::{Origin, Table, Value};
use bumpalo::Bump;
use ll1::Error;
use std::collections::hash_map::{Entry, HashMap};
use std::ops::Range;

/// As many as the parser reports of its own.
const MAX_ERRORS: usize = 100;
/// Up to this many keys, comparing with each is quicker than hashing.
const FEW_KEYS: usize = 16;

/// `a.b.c` has the parents `a` and `b`.
pub struct Key<'a> {
    pub parents: &'a [Name<'a>],
    pub last: Name<'a>,
}

pub struct Name<'a> {
    pub text: &'a str,
    pub span: Range<usize>,
}

impl<'a> Key<'a> {
    pub fn dotted(first: Name<'a>, mut rest: Vec<Name<'a>>, arena: &'a Bump) -> Self {
        let last = rest.pop().expect("a name follows the dot");
        rest.insert(0, first);
        Key { parents: arena.alloc_slice_fill_iter(rest), last }
    }
}

pub struct Document<'a> {
    pub arena: &'a Bump,
    pub root: &'a Table<'a>,
    /// Those about keys and tables. They have a span, but no line and column.
    pub errors: Vec<Error>,
    /// The items of the arrays that are still open.
    pub items: Vec<Value<'a>>,
    /// The table of the last header.
    current: &'a Table<'a>,
    /// The entries of each table after its first few.
    later: HashMap<(*const Table<'a>, &'a str), Value<'a>>,
}

impl<'a> Document<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        let (root, errors, items) = (&*arena.alloc(Table::new(Origin::Header)), vec![], vec![]);
        Document { arena, root, errors, items, current: root, later: HashMap::new() }
    }

    pub fn table(&self, origin: Origin) -> &'a Table<'a> {
        self.arena.alloc(Table::new(origin))
    }

    /// Ends the array whose `items` begin at `start`.
    pub fn array(&mut self, start: usize) -> Value<'a> {
        let array = self.arena.alloc_slice_copy(&self.items[start..]);
        self.items.truncate(start);
        Value::Array(array)
    }

    /// `a.b = value` on a line of its own.
    pub fn add_pair(&mut self, key: &Key<'a>, value: Value<'a>) {
        if let Err(error) = self.insert(self.current, key, value) {
            self.report(error);
        }
    }

    /// `[a.b]`
    pub fn add_table(&mut self, key: &Key<'a>) {
        let table =
            self.header_parent(key).and_then(|parent| match self.child(parent, &key.last) {
                Value::Table(table) if table.origin.get() == Origin::Implied => {
                    table.origin.set(Origin::Header);
                    Ok(table)
                }
                other => Err(clash(&key.last, other)),
            });
        self.enter(table);
    }

    /// `[[a.b]]`
    pub fn add_to_array(&mut self, key: &Key<'a>) {
        let arena = self.arena;
        let empty = || Value::ArrayOfTables(arena.alloc(List::new()));
        let table = self.header_parent(key).and_then(|parent| {
            match self.get_or_insert(parent, key.last.text, empty).0 {
                Value::ArrayOfTables(tables) => Ok(tables.push(arena, Table::new(Origin::Header))),
                other => Err(clash(&key.last, other)),
            }
        });
        self.enter(table);
    }

    /// Sets aside the pairs under a bad header, which would otherwise clash with those above it.
    pub fn skip_table(&mut self) {
        self.current = self.table(Origin::Header);
    }

    #[inline]
    pub fn insert(
        &mut self,
        mut table: &'a Table<'a>,
        key: &Key<'a>,
        value: Value<'a>,
    ) -> Result<(), Error> {
        let is_open =
            |table: &Table| matches!(table.origin.get(), Origin::Implied | Origin::Dotted);
        for name in key.parents {
            table = match self.child(table, name) {
                Value::Table(inner) if is_open(inner) => inner,
                other => return Err(clash(name, other)),
            };
            table.origin.set(Origin::Dotted);
        }
        match self.get_or_insert(table, key.last.text, || value) {
            (_, true) => Ok(()),
            (existing, false) => Err(clash(&key.last, existing)),
        }
    }

    fn enter(&mut self, table: Result<&'a Table<'a>, Error>) {
        match table {
            Ok(table) => self.current = table,
            Err(error) => {
                self.report(error);
                self.skip_table();
            }
        }
    }

    fn report(&mut self, error: Error) {
        if self.errors.len() < MAX_ERRORS {
            self.errors.push(error);
        }
    }

    fn header_parent(&mut self, key: &Key<'a>) -> Result<&'a Table<'a>, Error> {
        key.parents.iter().try_fold(self.root, |table, name| match self.child(table, name) {
            Value::Table(inner) if inner.origin.get() != Origin::Inline => Ok(inner),
            Value::ArrayOfTables(tables) => Ok(tables.last().expect("it is made with a table")),
            other => Err(clash(name, other)),
        })
    }

    /// The value of `name`, which becomes a table if it had none.
    fn child(&mut self, table: &'a Table<'a>, name: &Name<'a>) -> Value<'a> {
        let arena = self.arena;
        let implied = || Value::Table(arena.alloc(Table::new(Origin::Implied)));
        self.get_or_insert(table, name.text, implied).0
    }

    /// The value of `key`, and whether `make` has just made it.
    #[inline]
    fn get_or_insert(
        &mut self,
        table: &'a Table<'a>,
        key: &'a str,
        make: impl FnOnce() -> Value<'a>,
    ) -> (Value<'a>, bool) {
        let mut compared = 0;
        for &(other, value) in table.entries.iter().take(FEW_KEYS) {
            if other == key {
                return (value, false);
            }
            compared += 1;
        }
        let value = match (compared == FEW_KEYS).then(|| self.later.entry((table, key))) {
            Some(Entry::Occupied(known)) => return (*known.get(), false),
            Some(Entry::Vacant(free)) => *free.insert(make()),
            None => make(),
        };
        table.entries.push(self.arena, (key, value));
        (value, true)
    }
}

fn clash(name: &Name, existing: Value) -> Error {
    let how = match existing {
        Value::Table(table) => match table.origin.get() {
            Origin::Implied | Origin::Header => " by a table header",
            Origin::Dotted => " by a dotted key",
            Origin::Inline => " as an inline table, which cannot be extended",
        },
        Value::ArrayOfTables(_) => " as an array of tables",
        Value::Array(_) => " as an array, which cannot be extended",
        _ => "",
    };
    Error::custom(name.span.clone(), format!("the key {:?} is already defined{how}", name.text))
}
