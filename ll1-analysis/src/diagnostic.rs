//! What is wrong with a grammar, as data.

use crate::ids::DeclarationId;
use crate::loc::Loc;
pub use crate::spelling::closest;
use std::fmt;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub kind: Kind,
    pub loc: Loc,
    pub headline: String,
    /// The lines between the headline and the help.
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// The edits that the help describes, if it names exact text.
    pub fix: Option<Fix>,
}

/// What is wrong. Code that treats some diagnostics apart asks this, and never reads a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Several choices can start with one token.
    FirstFirst,
    /// A token can both continue a part and follow it.
    FirstFollow,
    /// Several choices can be empty.
    BothEmpty,
    LeftRecursion,
    /// What is repeated can be empty.
    EmptyRepetition,
    /// A rule derives no finite text.
    Unproductive,
    /// The grammar has sets and a table, but they do not fit in a parser's tables.
    TooLarge,
    /// Stands for so many more errors, which are not shown.
    Omitted(usize),
    /// A warning: no entry rule leads to this declaration.
    Unreachable(DeclarationId),
    /// A warning: an attribute resolves nothing.
    Needless,
    /// Any other error, with its code. It leaves the grammar without a meaning.
    Error(&'static str),
    /// Any other warning, with its code.
    Warning(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// Whether the parser is sure to accept just what the rules derived before. If not, the fix
    /// is a choice, and may refuse some of that.
    pub keeps_language: bool,
    /// They do not overlap.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub loc: Loc,
    pub text: String,
}

impl Edit {
    /// Puts an attribute in front of what is at `loc`.
    pub fn attribute(loc: Loc, attribute: &str) -> Edit {
        Edit { loc: loc.before(), text: format!("{attribute} ") }
    }

    pub fn removal(loc: Loc) -> Edit {
        Edit { loc, text: String::new() }
    }

    pub fn is_insertion(&self) -> bool {
        self.loc.start == self.loc.end
    }
}

impl Kind {
    /// Whether it is a reason why the grammar is not LL(1).
    pub fn is_conflict(self) -> bool {
        use Kind::*;
        matches!(self, FirstFirst | FirstFollow | BothEmpty | LeftRecursion | EmptyRepetition)
    }
}

impl Diagnostic {
    pub fn new(kind: Kind, loc: Loc, headline: impl Into<String>) -> Self {
        let headline = headline.into();
        Diagnostic { kind, loc, headline, notes: Vec::new(), help: None, fix: None }
    }

    /// An error that needs no code of its own.
    pub fn error(loc: Loc, headline: impl Into<String>) -> Self {
        Diagnostic::new(Kind::Error("invalid"), loc, headline)
    }

    /// The error that counts those left out, of which the first is at `loc`.
    pub(crate) fn omitted(loc: Loc, count: usize, what: &str) -> Self {
        let headline = match count {
            1 => format!("1 more {what} is not shown, which is here"),
            _ => format!("{count} more {what}s are not shown, of which the first is here"),
        };
        Diagnostic::new(Kind::Omitted(count), loc, headline)
    }

    pub fn note(mut self, line: impl Into<String>) -> Self {
        self.notes.push(line.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Asks whether the closest of `known` was meant, or else gives `otherwise` as the help.
    pub fn suggest<'a>(
        self,
        written: &str,
        known: impl IntoIterator<Item = &'a str>,
        otherwise: impl Into<String>,
    ) -> Self {
        match closest(written, known) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self.help(otherwise),
        }
    }

    /// A name for its kind, in kebab case. Scripts rely on it, so it never changes.
    pub fn code(&self) -> &'static str {
        match self.kind {
            Kind::FirstFirst => "first-first",
            Kind::FirstFollow => "first-follow",
            Kind::BothEmpty => "both-empty",
            Kind::LeftRecursion => "left-recursion",
            Kind::EmptyRepetition => "empty-repetition",
            Kind::Unproductive => "unproductive-rule",
            Kind::TooLarge => "too-large",
            Kind::Omitted(_) => "more-errors",
            Kind::Unreachable(_) => "unreachable-rule",
            Kind::Needless => "needless-attribute",
            Kind::Error(code) | Kind::Warning(code) => code,
        }
    }

    pub fn severity(&self) -> Severity {
        match self.kind {
            Kind::Unreachable(_) | Kind::Needless | Kind::Warning(_) => Severity::Warning,
            _ => Severity::Error,
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }
}

/// The whole message, as the compiler gets it.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline)?;
        self.notes.iter().try_for_each(|line| write!(f, "\n{line}"))?;
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

/// How many errors there are, with those that are not shown.
pub fn count_errors(diagnostics: &[Diagnostic]) -> usize {
    let count = |found: &Diagnostic| match found.kind {
        Kind::Omitted(count) => count,
        _ => usize::from(found.is_error()),
    };
    diagnostics.iter().map(count).sum()
}

/// `a`, `a and b`, `a, b and c`, and for many `a, b, c and 5 more`.
pub fn list(items: impl IntoIterator<Item = String>, joint: &str) -> String {
    const SHOWN: usize = 5;
    let mut items = Vec::from_iter(items);
    if items.len() > SHOWN + 1 {
        let more = format!("{} more", items.len() - SHOWN);
        items.truncate(SHOWN);
        items.push(more);
    }
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {joint} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
