//! The steps from a text to a document, in their order.

use super::comments::Comments;
use super::defined::Defined;
use super::limits::{MOST_SYMBOLS, too_many};
use super::message::Read;
use super::options::Options;
use super::piece::{Piece, Shape};
use super::rule::WrittenRule;
use super::symbols::Symbols;
use super::{
    bare_ebnf, blanking, body, compact, declarations, ebnf, empty, endings, habits, joined, layout,
    lines, malformed, marks, pasting, slips, words, yacc,
};
use ll1_core::Diagnostic;
use ll1_core::syntax::{Code, Declaration, Document, Head, Name, Notation};

/// Inputs are parsed on the heap, so only memory limits their nesting.
const MAX_DEPTH: u32 = 1_000_000;

#[derive(Debug)]
pub struct Reading {
    pub document: Document,
    pub warnings: Vec<Diagnostic>,
    pub comments: Comments,
}

/// In a text that `is_foreign`, what would be a warning of another notation is an error.
pub fn read(text: &str, options: &Options, is_foreign: bool) -> Read<Reading> {
    Reader { options: options.clone(), is_foreign, warnings: Vec::new() }.read(text)
}

struct Reader {
    /// Those of the command line, and the terminals that the text declares.
    options: Options,
    is_foreign: bool,
    warnings: Vec<Diagnostic>,
}

impl Reader {
    fn read(mut self, original: &str) -> Read<Reading> {
        let yacc = yacc::reduce(original, &mut self.warnings)?;
        let text = yacc.as_ref().map_or(original, |(text, _)| text);
        let (text, comments) = blanking::blank(text, &self.options, &mut self.warnings)?;
        pasting::refuse_markup(&text, &self.options)?;
        if lines::lines(&text).all(|line| line.text.starts_with(marks::is_bar))
            && let Some(error) = malformed::rules_in_comments(original, &comments)
        {
            return Err(error.into());
        }
        let (text, declared) = match yacc {
            Some((_, declared)) => (text, declared),
            None => declarations::extract(&text, &self.options.arrows, &mut self.warnings),
        };
        self.options.tokens.extend(declared.terminals);

        let written = layout::rules(&text, &self.options, &mut self.warnings)?;
        let defined = Defined::new(&written)?;
        let start = self.start(&defined, declared.start)?;
        let (mut bodies, quoted) = self.pieces(&text, &written, &defined)?;
        yacc::merge_aliases(&mut bodies, &declared.aliases);
        self.check_other_readings(&text, &bodies, &written, &defined, quoted)?;
        if !self.options.compact {
            joined::refuse(&bodies, &defined, start, &self.options)?;
        }
        if !quoted && !self.options.is_token("/") {
            self.warnings.extend(habits::slash_for_bar(&bodies, &defined)?);
        }
        let start_name = &defined.names[start].0;
        endings::drop_end_marker(
            &mut bodies,
            &written,
            start_name,
            &self.options,
            &mut self.warnings,
        );

        let mut symbols =
            Symbols::new(&defined, &defined.alternatives(&written, &bodies), &self.options, quoted);
        let mut rules = Vec::from_iter((0..defined.names.len()).map(|index| {
            let name = defined.spelling(index);
            let visibility =
                (index == start).then(|| Code { id: 0, text: "pub".into(), loc: name.loc });
            let head = Head { loc: name.loc, name, visibility, ..Head::default() };
            Declaration { head, alternatives: Vec::new() }
        }));
        for (rule, pieces) in written.iter().zip(&bodies) {
            let alternatives = body::parse(pieces, rule.arrow_loc, &mut symbols)?;
            rules[defined.indices[&rule.name.text]].alternatives.extend(alternatives);
        }
        let tokens = symbols.finish(&mut self.warnings)?;
        self.warnings.sort_by_key(|warning| warning.loc);
        // Several checks can warn of one word, and the earliest has the best help.
        self.warnings.dedup_by_key(|warning| warning.loc);
        Ok(Reading {
            document: Document {
                notation: Notation::Textbook,
                tokens,
                rules,
                max_depth: Some(MAX_DEPTH),
                ..Document::default()
            },
            warnings: self.warnings,
            comments: Comments::new(original, &comments, &written, &defined),
        })
    }

    /// The rule that `--start` names, or else the one that the text declares, or else the first.
    fn start(&self, defined: &Defined, declared: Option<Name>) -> Read<usize> {
        let index = |name: &str| defined.indices.get(&marks::plain_name(name)).copied();
        let names = defined.names.iter().map(|(name, _)| name.text.as_str());
        match (&self.options.start, declared) {
            (Some(wanted), _) => index(wanted)
                .ok_or_else(|| crate::failure::unknown("--start", "rule", wanted, names).into()),
            (None, Some(Name { text, loc })) => index(&text).ok_or_else(|| {
                Diagnostic::error(loc, format!("the start symbol `{text}` has no rule"))
                    .suggest(&text, names, "add its rule, or name another with `--start`")
                    .into()
            }),
            (None, None) => Ok(0),
        }
    }

    /// Each rule's alternatives as symbols and marks, and whether the grammar quotes terminals.
    fn pieces(
        &mut self,
        text: &str,
        written: &[WrittenRule],
        defined: &Defined,
    ) -> Read<(Vec<Vec<Piece>>, bool)> {
        let Reader { options, warnings, .. } = self;
        let bodies = written.iter().map(|rule| words::split(text, rule, defined, options));
        let mut bodies = bodies.collect::<Read<Vec<_>>>()?;
        for (pieces, rule) in bodies.iter_mut().zip(written) {
            words::read_leading_bar(pieces, rule, warnings);
        }
        // `''` is the empty string also where no terminal is quoted.
        let quoted = bodies
            .iter()
            .flatten()
            .any(|piece| piece.shape == Shape::Quoted && !piece.text.is_empty());
        if !quoted {
            endings::drop_commas(&mut bodies, options, warnings);
        }
        endings::drop_terminators(&mut bodies, written, quoted, options, warnings);
        endings::drop_dollars(&mut bodies, written, options, warnings);
        if let Some(sign) = &options.empty {
            empty::replace(&mut bodies, sign);
        }
        habits::refuse_patterns(&bodies, defined, options)?;
        if options.compact {
            compact::split(text, &mut bodies, defined, options, warnings)?;
        }
        if options.ebnf {
            bare_ebnf::mark(text, &mut bodies, options);
        } else if quoted {
            ebnf::mark(text, &mut bodies, written, options, warnings)?;
        }
        match bodies.iter().flatten().nth(MOST_SYMBOLS) {
            Some(piece) => Err(too_many(piece.loc, MOST_SYMBOLS, "symbols")),
            None => Ok((bodies, quoted)),
        }
    }

    /// Warns of terminals that may be meant as something else.
    fn check_other_readings(
        &mut self,
        text: &str,
        bodies: &[Vec<Piece>],
        written: &[WrittenRule],
        defined: &Defined,
        quoted: bool,
    ) -> Read<()> {
        let Reader { options, warnings, is_foreign } = self;
        let rules = defined.alternatives(written, bodies);
        warnings.extend(empty::warnings(&rules, defined, options));
        warnings.extend(slips::warnings(text, bodies, written, defined, options));
        warnings.extend(habits::action_mark(bodies, options));
        warnings.extend(habits::range(bodies, defined, options));
        warnings.extend(habits::remark(bodies, defined, options));
        if !quoted && !options.ebnf {
            warnings.extend(bare_ebnf::warn(text, bodies, &rules, defined, options));
        }
        match habits::stray_operator(bodies, quoted, options).filter(|_| quoted || *is_foreign) {
            // In another tool's notation it is surely no terminal.
            Some(Diagnostic { loc, .. }) if *is_foreign => {
                let headline =
                    format!("`{}` is neither a name nor in quotes", &text[loc.start..loc.end]);
                return Err(Diagnostic::error(loc, headline).into());
            }
            stray => warnings.extend(stray),
        }
        Ok(())
    }
}
