//! Several lines in a row that lack the same last token, as in `let a` above `let b`.
//!
//! Assuming it once lets only one short line parse, so skipping them all would seem better.

use super::repair::Repair;
use super::trial::{CONVINCING, Progress, Search};
use crate::input::{Edit, Lexer};
use crate::text::has_line_break;
use ll1_tables::TokenId;

/// On so many lines the token is assumed, to see how far that gets.
const MOST_LINES: usize = 16;

impl<'g, L: Lexer<'g>> Search<'_, L> {
    /// Considers assuming `token` at the fault, as if the lines after it were mended so too. Each of
    /// them still gets an error of its own.
    pub(super) fn end_lines_with(&mut self, token: TokenId) {
        let (last, fault) = (self.problem.trail.len() - 1, self.problem.fault);
        let is_in_peek = self.problem.trail[last].cursor.at != fault.at;
        let has_layout = self.parser.cursor.lexer.layout().is_some();
        if is_in_peek || has_layout || !self.may_edit() || self.progress().tokens >= CONVINCING {
            return;
        }
        let insert = |at| Repair::new(last, Edit::new(at, at, Some(token)), fault.lexeme.span());
        let (mut room, mut reach, mut lines) = (self.problem.room, fault.at, 0);
        self.go_back_to(last);
        while lines < MOST_LINES && self.is_at_line_end() {
            insert(reach).apply(self.parser, &mut room);
            let before = self.parser.snapshot();
            let progress = self.parse_on(reach, &mut room);
            if progress.tokens == 0 {
                break;
            }
            (reach, lines) = (progress.reach, lines + 1);
            if progress.tokens >= CONVINCING {
                break;
            }
            self.parser.restore(&before);
            self.parser.step_to(reach, &mut room);
            self.steps += progress.tokens;
        }
        self.nodes += self.problem.room.0 - room.0;
        if lines > 1 && reach > self.progress().reach {
            // A single edit that mends all the text is still better.
            let progress = Progress { reach: reach.min(usize::MAX - 1), tokens: CONVINCING };
            self.best = Some((insert(fault.at), progress));
        }
    }

    /// Whether a line break stands before the next token.
    fn is_at_line_end(&mut self) -> bool {
        let checkpoint = self.parser.cursor.checkpoint();
        let next = self.parser.next(&mut ());
        self.parser.cursor.reset(checkpoint);
        let lexer = &self.parser.cursor.lexer;
        let between = lexer.text().get(lexer.offset(checkpoint.at)..next.start);
        between.is_some_and(has_line_break)
    }
}
