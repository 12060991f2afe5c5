//! Tokens from your own lexer: logos cuts the text, and an iterator turns changes of indentation
//! into `Indent` and `Dedent`, which the grammar treats as brackets.
//!
//! `cargo run --example indentation -- $'fruit:\n  apple\n  citrus:\n    lemon\nbread'`

use logos::Logos;
use std::collections::VecDeque;
use std::ops::Range;
use std::process::ExitCode;

ll1::ll1! {
    grammar outline for Token<'input>;

    token ":" = Token::Colon;
    #[label("a name")] token NAME: &'input str = Token::Name(_);
    #[label("a line break")] token NEWLINE = Token::Newline;
    #[label("an indented line")] token INDENT = Token::Indent;
    #[label("the end of a block")] token DEDENT = Token::Dedent;

    pub items: Vec<Item<'input>> = item*;

    item: Item<'input> = name:NAME children:children => { Item { name, children } };

    children: Vec<Item<'input>> =
        | NEWLINE                                  => { Vec::new() }
        | ":" NEWLINE INDENT children:item+ DEDENT => { children };
}

struct Item<'a> {
    name: &'a str,
    children: Vec<Item<'a>>,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(error = Mistake, skip r"[ \t\r\u{FEFF}]+")]
enum Token<'a> {
    #[regex(r"[\p{Alphabetic}0-9_]+")]
    Name(&'a str),
    #[token(":")]
    Colon,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    UnknownCharacter,
    IndentationMatchesNoOuterLine,
}

type Spanned<'a> = (Result<Token<'a>, Mistake>, Range<usize>);

/// The tokens of logos without blank lines, and with the blocks marked.
fn tokens(text: &str) -> impl Iterator<Item = Spanned<'_>> {
    let mut lexer = Token::lexer(text).spanned();
    // The indentation of each open block is kept as text, so that a tab never passes for spaces.
    let mut blocks: Vec<&str> = Vec::new();
    let mut line_start = Some(0);
    let mut ready = VecDeque::new();
    let end = text.len()..text.len();
    std::iter::from_fn(move || {
        while ready.is_empty() {
            let Some((token, span)) = lexer.next() else {
                let closer = match line_start.replace(text.len()) {
                    None => Token::Newline,
                    Some(_) => blocks.pop().map(|_| Token::Dedent)?,
                };
                return Some((Ok(closer), end.clone()));
            };
            if token == Ok(Token::Newline) {
                let is_blank = line_start.replace(span.end).is_some();
                if is_blank {
                    continue;
                }
            } else if let Some(start) = line_start.take() {
                let margin = text[start..span.start].trim_start_matches('\u{FEFF}');
                let marks = move_margin(&mut blocks, margin).into_iter();
                ready.extend(marks.map(|mark| (mark, span.start..span.start)));
            }
            ready.push_back((token, span));
        }
        ready.pop_front()
    })
}

/// Opens or closes blocks until the innermost is indented by `margin`.
fn move_margin<'a>(blocks: &mut Vec<&'a str>, margin: &'a str) -> Vec<Result<Token<'a>, Mistake>> {
    let current = blocks.last().copied().unwrap_or("");
    if margin.len() > current.len() && margin.starts_with(current) {
        blocks.push(margin);
        return vec![Ok(Token::Indent)];
    }
    let mut marks = Vec::new();
    while blocks.pop_if(|block| block.len() > margin.len()).is_some() {
        marks.push(Ok(Token::Dedent));
    }
    if blocks.last().copied().unwrap_or("") != margin {
        marks.push(Err(Mistake::IndentationMatchesNoOuterLine));
    }
    marks
}

/// The outline on one line, with brackets for its blocks.
fn bracketed(items: &[Item]) -> String {
    let show = |item: &Item| match &item.children[..] {
        [] => item.name.into(),
        children => format!("{}({})", item.name, bracketed(children)),
    };
    items.iter().map(show).collect::<Vec<String>>().join(" ")
}

fn main() -> ExitCode {
    let sample = "fruit:\n  apple\n  citrus:\n    lemon\nbread";
    let text = std::env::args_os().nth(1).map_or(sample.into(), |text| text.display().to_string());
    match outline::items(&text, tokens(&text)) {
        Ok(items) => println!("{}", bracketed(&items)),
        Err(error) => {
            eprintln!("{}", error.render("argument", &text));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::{bracketed, outline, tokens};

    fn parse(text: &str) -> String {
        outline::items(text, tokens(text))
            .map_or_else(|error| error.to_string(), |items| bracketed(&items))
    }

    #[test]
    fn indentation_opens_and_closes_blocks() {
        assert_eq!(parse("a:\n  b\n  c:\n    d\ne\n"), "a(b c(d)) e");
        assert_eq!(parse("\u{FEFF}a:\r\n\r\n\tb:\r\n \r\n\t\tc"), "a(b(c))");
        assert_eq!(parse("\n \n"), "");
    }

    #[test]
    fn errors_of_the_lexer_and_of_the_grammar_have_places() {
        for text in ["a:\n    b\n  c", "a:\n  b\n\t\tc"] {
            assert_eq!(parse(text), "3:3: invalid token: IndentationMatchesNoOuterLine");
        }
        assert_eq!(parse("a?"), "1:2: invalid token: UnknownCharacter");
        assert_eq!(parse("a:\nb"), "2:1: expected an indented line, found a name");
    }
}
