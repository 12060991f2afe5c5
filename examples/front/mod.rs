//! The command line that the language examples share. An example implements [`Language`] and
//! calls [`main`].

mod encoding;
mod problem;
#[cfg(test)]
mod tests;

use encoding::Text;
use problem::Problem;
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;

const SUCCESS: u8 = 0;
const FAILURE: u8 = 1;
const BAD_USAGE: u8 = 2;
const STANDARD_INPUT: &str = "-";
/// Showing an error takes a pass over the whole text, and a screen holds few.
const MAX_SHOWN: usize = 10;

pub trait Language {
    /// The command's name in the usage line.
    const NAME: &str;

    /// `str` if files must be UTF-8, or `[u8]`.
    type Text: Text + ?Sized;

    /// The fast path: the value to print, or the first error.
    fn parse(text: &Self::Text) -> Result<impl Display, ll1::Error>;

    /// Every error of a text that `parse` refused, in any order. Errors made by
    /// `ll1::Error::custom` outside an action get their line and column from the front end.
    fn errors(text: &Self::Text) -> Vec<ll1::Error>;
}

pub fn main<L: Language>() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    run::<L>(&arguments, &mut BufWriter::new(io::stdout().lock()), &mut io::stderr()).into()
}

fn run<L: Language>(arguments: &[OsString], out: &mut impl Write, err: &mut impl Write) -> u8 {
    let usage = format!("usage: {0} [FILE]\n       {0} --check FILE...", L::NAME);
    let is_file =
        |word: &OsString| word == STANDARD_INPUT || !word.to_string_lossy().starts_with('-');
    let status = match arguments {
        [] => show::<L>(Path::new(STANDARD_INPUT), out, err),
        [file] if is_file(file) => show::<L>(Path::new(file), out, err),
        [flag] if flag == "--help" || flag == "-h" => print(out, usage).map(|()| SUCCESS),
        [flag, files @ ..]
            if flag == "--check" && !files.is_empty() && files.iter().all(is_file) =>
        {
            check::<L>(files, out)
        }
        _ => print(err, usage).map(|()| BAD_USAGE),
    };
    status.unwrap_or_else(|error| {
        // If this fails too, nobody is left to tell.
        let _ = print(err, format_args!("error: cannot write the output: {error}"));
        FAILURE
    })
}

/// Prints the value of a file, or its errors in their context.
fn show<L: Language>(path: &Path, out: &mut impl Write, err: &mut impl Write) -> io::Result<u8> {
    let name = name_of(path);
    let bytes = match read(path) {
        Ok(bytes) => bytes,
        Err(problem) => return print(err, problem.render(&name, b"")).map(|()| FAILURE),
    };
    match parse::<L>(&bytes) {
        Ok(value) => print(out, value).map(|()| SUCCESS),
        Err(problems) => {
            for problem in problems.iter().take(MAX_SHOWN) {
                print(err, problem.render(&name, &bytes))?;
            }
            if problems.len() > MAX_SHOWN {
                print(err, "note: there are more errors; --check lists them")?;
            }
            Ok(FAILURE)
        }
    }
}

/// Prints one line for each good file, and one for each error of the others.
fn check<L: Language>(files: &[OsString], out: &mut impl Write) -> io::Result<u8> {
    let mut status = SUCCESS;
    for path in files.iter().map(Path::new) {
        let name = name_of(path);
        let problems = match read(path) {
            Ok(bytes) => parse::<L>(&bytes).err().unwrap_or_default(),
            Err(problem) => vec![problem],
        };
        if problems.is_empty() {
            print(out, format_args!("{name}: ok"))?;
        }
        for problem in problems {
            status = FAILURE;
            print(out, format_args!("{name}:{problem}"))?;
        }
    }
    Ok(status)
}

fn parse<L: Language>(bytes: &[u8]) -> Result<impl Display, Vec<Problem>> {
    // Asked only of a file that has failed, so that no guess can refuse a good one.
    let wide = || encoding::wide(bytes).map(|name| vec![Problem::wide_encoding(name)]);
    let text = L::Text::decode(bytes)
        .map_err(|offset| wide().unwrap_or_else(|| vec![Problem::not_utf8(bytes, offset)]))?;
    L::parse(text).map_err(|first| {
        wide().unwrap_or_else(|| {
            let mut errors = L::errors(text);
            // `tree` runs no actions, so it may not know of the first error.
            if errors.iter().all(|error| error.span().start != first.span().start) {
                errors.push(first);
            }
            Problem::in_order(errors, bytes)
        })
    })
}

fn read(path: &Path) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    let result = if path.as_os_str() == STANDARD_INPUT {
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    result.map_err(|error| Problem::unreadable(&error))
}

fn name_of(path: &Path) -> String {
    if path.as_os_str() == STANDARD_INPUT { "<stdin>".into() } else { path.display().to_string() }
}

/// A closed pipe is no error: the reader has seen enough, and the exit status stays true.
fn print(out: &mut impl Write, line: impl Display) -> io::Result<()> {
    match writeln!(out, "{line}").and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
