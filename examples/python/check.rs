//! What the grammar reads more freely than Python allows, and its actions then refuse.

use super::ast::*;
use ll1::Error;
use std::ops::Range;

/// Python converts no longer decimal integer.
const MOST_DIGITS: usize = 4300;

/// What a statement does to a target.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Assign,
    Augment,
    Annotate,
    Delete,
}

impl Use {
    pub fn check<'a>(self, (target, span): (Expr<'a>, Range<usize>)) -> Result<Expr<'a>, Error> {
        let Some(culprit) = self.culprit(&target) else { return Ok(target) };
        let verb = match self {
            Use::Assign => "assign to",
            Use::Augment => "make an augmented assignment to",
            Use::Annotate => "annotate",
            Use::Delete => "delete",
        };
        Err(Error::custom(span, format!("cannot {verb} {culprit}")))
    }

    /// Describes the first part of `target` that is not allowed.
    fn culprit(self, target: &Expr) -> Option<&'static str> {
        match target {
            Expr::Name(_) | Expr::Broken => None,
            // In `(a).b: int`, CPython takes `(a)` for the whole target.
            Expr::Primary(chain)
                if self == Use::Annotate
                    && matches!(chain.first, Expr::Parenthesized(_))
                    && Use::Augment.culprit(&chain.first).is_none() =>
            {
                Some("a part of a target in parentheses")
            }
            Expr::Primary(chain) if !matches!(chain.links().next_back(), Some(Suffix::Call(_))) => {
                None
            }
            Expr::Parenthesized(inner) if self == Use::Annotate => Use::Augment.culprit(inner),
            Expr::Parenthesized(inner) => self.culprit(inner),
            Expr::Starred(inner) if self == Use::Assign => self.culprit(inner),
            Expr::Tuple(items) | Expr::List(items) if matches!(self, Use::Assign | Use::Delete) => {
                items.iter().find_map(|item| self.culprit(item))
            }
            other => Some(describe(other)),
        }
    }
}

fn describe(expr: &Expr) -> &'static str {
    match expr {
        Expr::Singleton(_) | Expr::Ellipsis | Expr::Number(_) => "a constant",
        Expr::String(_) | Expr::Bytes(_) | Expr::Formatted(_) | Expr::Concatenation(_) => {
            "a string"
        }
        Expr::Tuple(_) => "a tuple",
        Expr::List(_) => "a list",
        Expr::Set(_) => "a set",
        Expr::Dict(_) => "a dictionary",
        Expr::Comprehension(_) => "a comprehension",
        Expr::Primary(_) => "a call",
        Expr::Starred(_) => "a starred expression",
        Expr::Compare(_) => "a comparison",
        Expr::Lambda(..) => "a lambda",
        Expr::Yield(_) | Expr::YieldFrom(_) => "a `yield`",
        _ => "the result of an operator",
    }
}

/// What stands before the `sign` of `name := value` or `name=value`.
pub fn name<'a>((expr, span): (Expr<'a>, Range<usize>), sign: &str) -> Result<Name<'a>, Error> {
    match expr {
        Expr::Name(name) => Ok(name),
        Expr::Broken => Ok(""),
        _ => Err(Error::custom(span, format!("only a name can stand before this `{sign}`"))),
    }
}

pub fn unstarred(expr: Expr) -> Result<Expr, &'static str> {
    match expr {
        Expr::Starred(_) => Err("a starred expression cannot stand here"),
        _ => Ok(expr),
    }
}

/// What stands before the colon of a slice or of a dictionary's entry.
pub fn plain(expr: Expr) -> Result<Expr, &'static str> {
    match expr {
        Expr::Named(..) => Err("`:=` needs parentheses before a colon"),
        _ => unstarred(expr),
    }
}

pub fn digits(number: &str) -> Result<&str, String> {
    let is_too_long = number.len() > MOST_DIGITS
        && !number.starts_with('0')
        && !number.contains(['.', 'e', 'E'])
        && number.bytes().filter(u8::is_ascii_digit).count() > MOST_DIGITS;
    if is_too_long {
        return Err(format!("a decimal integer may have at most {MOST_DIGITS} digits"));
    }
    Ok(number)
}

pub fn handlers(handlers: Vec<(Handler, Range<usize>)>) -> Result<Vec<Handler>, Error> {
    if let Some([_, (_, span)]) =
        handlers.windows(2).find(|pair| pair[0].0.is_star != pair[1].0.is_star)
    {
        let keyword = span.start..span.start + "except".len();
        return Err(Error::custom(keyword, "one `try` cannot have both `except` and `except*`"));
    }
    Ok(handlers.into_iter().map(|(handler, _)| handler).collect())
}

/// The name that a pattern binds. The wildcard binds none.
pub fn capture(name: Name<'_>) -> Option<Name<'_>> {
    (name != "_").then_some(name)
}

pub fn unstarred_pattern(pattern: Pattern) -> Result<Pattern, &'static str> {
    match pattern {
        Pattern::Star(_) => Err("a starred pattern can only stand in a sequence"),
        _ => Ok(pattern),
    }
}

/// `name`, `dotted.name` or `dotted.name(arguments)`.
pub fn named_pattern<'a>(
    first: Name<'a>,
    rest: Vec<Name<'a>>,
    arguments: Option<Vec<(Option<Name<'a>>, Pattern<'a>)>>,
) -> Result<Pattern<'a>, &'static str> {
    match arguments {
        None if rest.is_empty() => Ok(Pattern::Capture(capture(first))),
        _ if capture(first).is_none() => Err("nothing can follow the wildcard `_`"),
        None => Ok(Pattern::Value(Expr::dotted(first, rest))),
        Some(arguments) if arguments.windows(2).any(is_wildcard_after_positional) => {
            Err("the first keyword after a positional pattern cannot be `_`")
        }
        Some(arguments) if arguments.is_sorted_by_key(|(keyword, _)| keyword.is_some()) => {
            Ok(Pattern::Class(Box::new(Expr::dotted(first, rest)), arguments))
        }
        Some(_) => Err("a positional pattern cannot follow a keyword pattern"),
    }
}

/// Python reads that `_` as one more positional pattern, and then refuses the `=`.
fn is_wildcard_after_positional(pair: &[(Option<Name>, Pattern)]) -> bool {
    matches!(pair, [(None, _), (Some(keyword), _)] if capture(keyword).is_none())
}
