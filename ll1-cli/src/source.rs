//! A file's text: read, decoded, and shown around a diagnostic.

use crate::failure::{Failure, error};
use crate::output;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use ll1_core::Diagnostic;
use ll1_core::syntax::Loc;
use std::io::Read;
use std::path::Path;

pub const STANDARD_INPUT: &str = "<stdin>";
const MOST_SHOWN: usize = 100;

#[derive(Clone, Default)]
pub struct Source {
    pub name: String,
    pub text: String,
}

/// The name and the bytes of a file, or of standard input for `-`.
pub fn read_bytes(path: &Path, most_megabytes: u64) -> Result<(String, Vec<u8>), Failure> {
    let (limit, mut bytes) = (most_megabytes << 20, Vec::new());
    let (name, length) = match path == Path::new("-") {
        true => (STANDARD_INPUT.into(), std::io::stdin().take(limit + 1).read_to_end(&mut bytes)),
        false => (
            path.display().to_string(),
            std::fs::File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)),
        ),
    };
    match length {
        Err(cause) => Err(error(format!("cannot read `{name}`: {cause}")).into()),
        Ok(length) if length as u64 > limit => {
            Err(error(format!("`{name}` is too large: the limit is {most_megabytes} MB")).into())
        }
        Ok(_) => Ok((name, bytes)),
    }
}

impl Source {
    /// Takes UTF-8 and UTF-16. A legacy code page does not say which it is, so it is refused.
    pub fn decode(name: String, bytes: &[u8]) -> Result<Source, Failure> {
        let refuse =
            |fault: String| error(format!("`{name}` {fault}")).help("save it as UTF-8").into();
        if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
            return Err(refuse("is in UTF-32".into()));
        }
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked_encoding(bytes), 0));
        let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
        if is_malformed {
            let line = 1 + text
                .chars()
                .take_while(|&c| c != char::REPLACEMENT_CHARACTER)
                .filter(|&c| c == '\n')
                .count();
            return Err(refuse(format!(
                "is not valid {} in line {line}; its encoding may be a legacy code page",
                encoding.name()
            )));
        }
        Ok(Source { text: text.into_owned(), name })
    }

    pub fn line_of(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    pub fn failure(&self, diagnostics: &[Diagnostic]) -> Failure {
        Failure(self.render(diagnostics, output::stderr_has_colour()))
    }

    /// Writes the diagnostics to standard error.
    pub fn tell(&self, diagnostics: &[Diagnostic]) {
        output::tell(&self.render(diagnostics, output::stderr_has_colour()));
    }

    /// Each diagnostic over its lines. Places are in bytes; the default place is none.
    pub fn render(&self, diagnostics: &[Diagnostic], has_colour: bool) -> String {
        let renderer = if has_colour { Renderer::styled() } else { Renderer::plain() };
        let mut shown: Vec<_> = diagnostics
            .iter()
            .take(MOST_SHOWN)
            .map(|d| renderer.render(&[self.group(d)]) + "\n")
            .collect();
        if diagnostics.len() > MOST_SHOWN {
            shown.push(format!("… and {} more\n", diagnostics.len() - MOST_SHOWN));
        }
        shown.join("\n")
    }

    fn group<'a>(&'a self, diagnostic: &'a Diagnostic) -> Group<'a> {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let notes = (!diagnostic.notes.is_empty())
            .then(|| Level::NOTE.no_name().message(diagnostic.notes.join("\n")));
        Group::with_title(level.primary_title(&diagnostic.headline))
            .elements(self.snippet(diagnostic.loc))
            .elements(notes)
            .elements(diagnostic.help.iter().map(|help| Level::HELP.message(help)))
    }

    fn snippet(&self, loc: Loc) -> Option<Snippet<'_, annotate_snippets::Annotation<'_>>> {
        if loc == Loc::default() || self.text.get(loc.start..loc.end).is_none() {
            return None;
        }
        // Only the lines at fault are handed over, so that a long file costs no more.
        let start = self.text[..loc.start].rfind('\n').map_or(0, |at| at + 1);
        let end = self.text[loc.end..].find('\n').map_or(self.text.len(), |at| loc.end + at + 1);
        let snippet = Snippet::source(&self.text[start..end])
            .line_start(self.line_of(start))
            .path(&self.name);
        Some(snippet.annotation(AnnotationKind::Primary.span(loc.start - start..loc.end - start)))
    }
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |from: usize| bytes.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        _ if bytes.len() < 4 || !bytes.len().is_multiple_of(2) => UTF_8,
        (even, odd) if 4 * odd > bytes.len() && 8 * even < odd => UTF_16LE,
        (even, odd) if 4 * even > bytes.len() && 8 * odd < even => UTF_16BE,
        _ => UTF_8,
    }
}
