//! A compiled grammar as a [`Lexicon`], in one version for each use.

use super::language::{INVALID, Language, RawToken, Scanner};
use super::rows::CompiledRows;
use crate::input::Lexicon;
use crate::lexing::{Dfa, Hooks, Match, MaybeMemo, Memo, run};
use crate::set;
use crate::tree::Shaped;
use core::marker::PhantomData;
use ll1_tables::{BLANK, Shape, TokenId, WORD};

pub(super) struct Compiled<G, M, const BY_CODE: bool, const ONLY_PEEKS: bool>(PhantomData<(G, M)>);

/// Recovery goes on after scans that match nothing, so it needs a memo in every grammar.
pub(super) type ForRecovery<G> = Compiled<G, Memo, true, false>;
/// Lexes by table, which spares the binary a second copy of the scanner.
pub(super) type ForFirstError<G> = Compiled<G, <G as Scanner>::Memo, false, false>;
pub(super) type ForCompletion<G> = Compiled<G, Memo, false, false>;
pub(super) type ForPeeks<G> = Compiled<G, <G as Scanner>::Memo, true, true>;

impl<G, M, const BY_CODE: bool, const ONLY_PEEKS: bool> Compiled<G, M, BY_CODE, ONLY_PEEKS> {
    pub const NEW: Self = Compiled(PhantomData);
}

impl<G, M, const BY_CODE: bool, const ONLY_PEEKS: bool> Clone
    for Compiled<G, M, BY_CODE, ONLY_PEEKS>
{
    fn clone(&self) -> Self {
        *self
    }
}

impl<G, M, const BY_CODE: bool, const ONLY_PEEKS: bool> Copy
    for Compiled<G, M, BY_CODE, ONLY_PEEKS>
{
}

impl<G: Language, M, const BY_CODE: bool, const ONLY_PEEKS: bool> Shaped
    for Compiled<G, M, BY_CODE, ONLY_PEEKS>
{
    #[inline(always)]
    fn shape(&self) -> &Shape<'_> {
        G::SHAPE
    }
}

impl<G: Scanner, M, const BY_CODE: bool, const ONLY_PEEKS: bool> Hooks<G::Text>
    for Compiled<G, M, BY_CODE, ONLY_PEEKS>
{
    #[inline]
    fn scan(&self, token: TokenId, intro: &G::Text, rest: &G::Text) -> Option<usize> {
        G::finish(token.0, intro, rest)
    }
}

impl<G: Scanner, M: MaybeMemo, const BY_CODE: bool, const ONLY_PEEKS: bool> Lexicon<'static>
    for Compiled<G, M, BY_CODE, ONLY_PEEKS>
{
    type Text = G::Text;
    type Memo = M;
    type Set = G::Set;
    type Rows = CompiledRows<G>;

    const ONLY_PEEKS: bool = ONLY_PEEKS;

    #[inline(always)]
    fn dfa(&self) -> Dfa<'static> {
        Dfa { tables: G::TABLES, automaton: G::AUTOMATON }
    }

    #[inline(always)]
    fn hooks(&self) -> &dyn Hooks<G::Text> {
        self
    }

    #[inline]
    fn empty_set(&self) -> G::Set {
        G::Set::default()
    }

    #[inline(always)]
    fn pass_blanks(bytes: &[u8], at: usize) -> usize {
        let is_blank = bytes.get(at).is_some_and(|&byte| G::first_byte(byte) == BLANK);
        if is_blank { run::<G::Blank>(bytes, at + 1) } else { at }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_hard_word(bytes: &[u8], at: usize) -> Option<(TokenId, usize)> {
        let hard = G::TABLES.set(G::AUTOMATON.context.as_ref()?.hard);
        (BY_CODE && G::first_byte(*bytes.get(at)?) == WORD).then_some(())?;
        let word = G::word(bytes, at, |_| true).filter(|word| set::has(hard, word.id()))?;
        Some((word.id(), word.end))
    }

    #[inline(always)]
    fn starts_no_soft_token(byte: u8) -> bool {
        BY_CODE && G::starts_no_soft_token(byte)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_by_code(bytes: &[u8], at: usize, allowed: &G::Set) -> Option<(TokenId, usize)> {
        if !BY_CODE {
            return None;
        }
        let first = G::first_byte(*bytes.get(at)?);
        let dfa = Self::NEW.dfa();
        let found = if dfa.is_beside_raw(allowed.as_ref()) {
            G::scan_beside_raw(bytes, at, *allowed)?
        } else if let Ok(token) = RawToken::try_from(first) {
            let competes =
                dfa.automaton.context.is_none() || set::has(allowed.as_ref(), TokenId(token));
            competes.then_some(())?;
            return Some((TokenId(token), G::rest(token, bytes, at, at)?));
        } else if first == BLANK {
            // Without one skip for the whole run, measuring it before each of its tokens would be quadratic.
            let end =
                if G::BLANK_RUN == INVALID { return None } else { run::<G::Blank>(bytes, at + 1) };
            // A wide character may go on with the same skip.
            return bytes.get(end).is_none_or(u8::is_ascii).then_some((TokenId(G::BLANK_RUN), end));
        } else if first == WORD
            && let Some(word) = G::word(bytes, at, |id| set::has(allowed.as_ref(), TokenId(id)))
        {
            return Some((word.id(), word.end));
        } else if ONLY_PEEKS {
            scan_by_call::<G>(bytes, at, allowed)?
        } else {
            G::scan(bytes, at, *allowed)?
        };
        let overshot = <G as Scanner>::Memo::default().wants(found);
        (found.is_token() && !G::has_scan(found.token) && !overshot)
            .then_some((found.id(), found.end))
    }
}

/// Peeks lex in several places, and each would get a copy of the automaton.
#[inline(never)]
pub(super) fn scan_by_call<G: Scanner>(bytes: &[u8], at: usize, allowed: &G::Set) -> Option<Match> {
    G::scan(bytes, at, *allowed)
}
