//! What a lossless tree costs beside a tape and tree-sitter, and what recovery costs where it has
//! little or nothing to do.

use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use ll1::Tree;
use simd_json::Tape;

use crate::input::{self, Source};
use crate::lua_example::lua;
use crate::python_example::python;
use crate::table::Table;
use crate::timing::{self, Samples, geometric_mean};
use crate::workloads::json_recognise::with_ll1::json as bare_json;
use crate::workloads::json_tree::with_ll1::json;

/// How many tokens from the middle on are tried for one whose loss is one error.
const TRIES: usize = 20;

#[derive(clap::Args)]
pub struct Options {
    /// How many times each work is timed
    #[arg(long, value_name = "N", default_value_t = 15)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub rounds: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Tree,
    BrokenTree,
    Tape,
    TreeSitter,
    Rule,
    Recover,
    BareRule,
    BareRecover,
}

/// Each row is the speed of the first work as a share of the second's.
const ROWS: [(&str, Work, Work); 5] = [
    ("against simd-json's tape", Work::Tree, Work::Tape),
    ("against tree-sitter", Work::Tree, Work::TreeSitter),
    ("with one error, against none", Work::BrokenTree, Work::Tree),
    ("`recover` against `g::rule`", Work::Recover, Work::Rule),
    ("the same without actions", Work::BareRecover, Work::BareRule),
];

/// Times some work on a text, or gives `None` if its verdict is wrong.
type Timer = Box<dyn Fn(&str) -> Option<Duration>>;

struct Language {
    /// The spans of a text's tokens, and how many errors it has.
    outline: fn(&str) -> (Vec<Range<usize>>, usize),
    timers: Vec<(Work, Timer)>,
}

/// The speed of `tree`, then a figure for each of the [`ROWS`] that applies.
type Column = Vec<Option<f64>>;

pub fn run(options: &Options) -> Result<()> {
    timing::keep_freed_memory();
    let mut columns = Vec::<(String, Column)>::new();
    for source in input::JSON {
        columns.push(measure(&json()?, source, options)?);
    }
    let mean = |row: usize| {
        let figures: Option<Vec<f64>> = columns.iter().map(|(_, column)| column[row]).collect();
        figures.as_deref().map(geometric_mean)
    };
    columns.push(("their mean".into(), (0..=ROWS.len()).map(mean).collect()));
    columns.push(("Lua".into(), measure(&lua()?, &input::LUA[0], options)?.1));
    columns.push(("Python".into(), measure(&python()?, &input::PYTHON[0], options)?.1));

    let mut table = Table::new(["work"].into_iter().chain(columns.iter().map(|it| it.0.as_str())));
    for (row, name) in ["`tree`, in MB/s"].into_iter().chain(ROWS.map(|row| row.0)).enumerate() {
        let digits = if row == 0 { 0 } else { 2 };
        let cell =
            |figure: Option<f64>| figure.map_or(String::new(), |it| format!("{it:.digits$}"));
        table.push(name, columns.iter().map(|(_, column)| cell(column[row])));
    }
    println!("### Trees and recovery\n\n{table}");
    Ok(())
}

fn measure(language: &Language, source: &Source, options: &Options) -> Result<(String, Column)> {
    let input = source.load()?;
    let texts = input.documents.iter().map(|document| &document.text);
    let pairs: Vec<_> = texts.filter_map(|text| Some((text, broken(language, text)?))).collect();
    ensure!(!pairs.is_empty(), "nothing in {} can be given one error", input.label);
    let samples = timing::interleave(&language.timers, options.rounds, |(work, timer)| {
        let texts =
            pairs.iter().map(|pair| if *work == Work::BrokenTree { &pair.1 } else { pair.0 });
        let total: Option<Duration> = texts.map(|text| timer(text)).sum();
        total.with_context(|| format!("a verdict on {} is wrong", input.label))
    })?;
    let of = |work| -> Option<&Samples> {
        Some(&samples[language.timers.iter().position(|timer| timer.0 == work)?])
    };
    let megabytes = pairs.iter().map(|pair| pair.0.len()).sum::<usize>() as f64 / 1e6;
    let speed = of(Work::Tree).map(|tree| megabytes / tree.median_seconds());
    let shares = ROWS.map(|(_, own, other)| Some(of(other)?.median_ratio_to(of(own)?)));
    Ok((input.label.clone(), [speed].into_iter().chain(shares).collect()))
}

/// The text with blanks in place of a token near its middle.
fn broken(language: &Language, text: &str) -> Option<String> {
    let tokens = (language.outline)(text).0.into_iter();
    let mut copies = tokens
        .filter(|token| token.start >= text.len() / 2)
        .take(TRIES)
        .map(|token| [&text[..token.start], &" ".repeat(token.len()), &text[token.end..]].concat());
    copies.find(|copy| (language.outline)(copy).1 == 1)
}

/// Dropping the value is not part of the time.
fn time<T>(work: impl FnOnce() -> T, is_right: impl FnOnce(&T) -> bool) -> Option<Duration> {
    let start = Instant::now();
    let value = black_box(work());
    let time = start.elapsed();
    is_right(&value).then_some(time)
}

fn timer(work: Work, timer: impl Fn(&str) -> Option<Duration> + 'static) -> (Work, Timer) {
    (work, Box::new(timer))
}

/// The timers of `g::rule` and `recover`. `$read` gives a text as the grammar takes it.
macro_rules! with_actions {
    ($grammar:ident::$rule:ident, $read:path, $plain:expr, $recover:expr) => {
        [
            timer($plain, |text| time(|| $grammar::$rule($read(text)), Result::is_ok)),
            timer($recover, |text| {
                time(|| $grammar::$rule::recover($read(text)), |it| it.1.is_empty())
            }),
        ]
    };
}

/// A language whose trees come from this rule, with more timers.
macro_rules! language {
    ($grammar:ident::$rule:ident, $read:path, $($more:expr),+) => {{
        let tree = |work, errors| {
            timer(work, move |text| {
                time(|| $grammar::$rule::tree($read(text)), |it| it.errors().len() == errors)
            })
        };
        let outline = |text: &str| {
            let tree: Tree<_, _> = $grammar::$rule::tree($read(text));
            let leaves = tree.root().descendants().filter(|it| it.is_leaf() && !it.is_skipped());
            (leaves.map(|leaf| leaf.span()).collect(), tree.errors().len())
        };
        let mut timers = vec![tree(Work::Tree, 0), tree(Work::BrokenTree, 1)];
        $(timers.extend($more);)+
        Language { outline, timers }
    }};
}

fn json() -> Result<Language> {
    use std::convert::identity;
    Ok(language!(
        bare_json::document,
        identity,
        with_actions!(json::value, identity, Work::Rule, Work::Recover),
        with_actions!(bare_json::document, identity, Work::BareRule, Work::BareRecover),
        [tape(), tree_sitter(tree_sitter_json::LANGUAGE.into())?]
    ))
}

fn lua() -> Result<Language> {
    Ok(language!(
        lua::chunk,
        str::as_bytes,
        with_actions!(lua::chunk, str::as_bytes, Work::Rule, Work::Recover),
        [tree_sitter(tree_sitter_lua::LANGUAGE.into())?]
    ))
}

fn python() -> Result<Language> {
    use std::convert::identity;
    Ok(language!(
        python::module,
        identity,
        with_actions!(python::module, identity, Work::Rule, Work::Recover),
        [tree_sitter(tree_sitter_python::LANGUAGE.into())?]
    ))
}

/// It overwrites its input. The copy for that is not timed, and its buffers and tape are reused.
fn tape() -> (Work, Timer) {
    let (buffers, spare) = (RefCell::new(simd_json::Buffers::default()), Cell::new(None));
    timer(Work::Tape, move |text| {
        let (mut copy, buffers) = (text.as_bytes().to_vec(), &mut *buffers.borrow_mut());
        let (input, mut tape) = (&mut copy[..], spare.take().map_or_else(Tape::null, Tape::reset));
        let filled = &mut tape;
        let time = time(move || simd_json::fill_tape(input, buffers, filled), Result::is_ok);
        spare.set(Some(tape.reset()));
        time
    })
}

/// Its grammars differ from the standards in corners, so its verdict is not asked for.
fn tree_sitter(language: tree_sitter::Language) -> Result<(Work, Timer)> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language)?;
    let parser = RefCell::new(parser);
    Ok(timer(Work::TreeSitter, move |text| {
        time(|| parser.borrow_mut().parse(text, None), Option::is_some)
    }))
}
