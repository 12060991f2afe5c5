//! Fits a `help:` to a conflict. For each kind, the more special cures are tried first.

use super::Checker;
use super::conflicts::{Overlap, Rivalry};
use super::rewrite::{
    MOST_ALTERNATIVES, at_least_once, is_nullable, orphans, rule_text, shape_at, unfold,
};
use crate::bnf::{NonterminalId, Origin, ends_in_operand, shape};
use crate::diagnostic::{Edit, list};
use crate::grammar::{Alternative, END, RuleId, Symbol, Term, TokenId};
use crate::lean::Gather;
use crate::print::{self, Style};
use crate::syntax::{Loc, Repeat, TermKind};
use crate::{Analysis, Diagnostic};

const LONGEST_PEEK: usize = 4;

pub(super) struct Advice {
    text: String,
    fix: Vec<Edit>,
}

impl Advice {
    pub fn words(text: String) -> Advice {
        Advice { text, fix: Vec::new() }
    }

    fn replace(text: String, loc: Loc, new: String) -> Advice {
        Advice { text, fix: vec![Edit { loc, text: new }] }
    }

    fn insert(text: String, before: Loc, attribute: &str) -> Advice {
        Advice::replace(text, before.before(), format!("{attribute} "))
    }

    pub fn onto(self, error: Diagnostic) -> Diagnostic {
        Diagnostic { fix: self.fix, ..error.help(self.text) }
    }
}

impl Checker<'_> {
    pub(super) fn advise(&self, cause: &[Rivalry]) -> Advice {
        let rivalry = &cause[0];
        match rivalry.kind {
            Overlap::BothEmpty => self.keep_one_empty(rivalry),
            Overlap::FirstFirst => (self.factor(rivalry))
                .or_else(|| self.peek(rivalry))
                .or_else(|| self.unfold_and_factor(rivalry))
                .unwrap_or_else(|| self.decide_later(rivalry)),
            Overlap::FirstFollow => (Some(rivalry).filter(|_| cause.len() == 1))
                .and_then(|only| {
                    self.merge_with_next(only)
                        .or_else(|| self.prefix_operator(only))
                        .or_else(|| self.peek(only))
                })
                .unwrap_or_else(|| self.greedy(cause)),
        }
    }

    /// Shows a whole rule to paste, and names the rules that nothing uses after that.
    pub(super) fn rewritten(
        &self,
        lead: &str,
        rule: RuleId,
        attribute: &str,
        alternatives: &[Alternative],
    ) -> Advice {
        let grammar = &self.analysis.grammar;
        let text = format!("{attribute}{}", rule_text(self.analysis, rule, alternatives));
        let mut advice = Advice::replace(
            format!("{lead}:\n    {}", text.replace('\n', "\n    ")),
            grammar.head(rule).loc,
            text,
        );
        let orphans = orphans(self.analysis, rule, alternatives);
        if !orphans.is_empty() {
            let names = list(
                orphans.iter().map(|&orphan| format!("`{}`", grammar.rules[orphan].name)),
                "and",
            );
            advice.text += &format!("\nand remove {names}, which nothing else uses");
            advice.fix.extend(
                orphans
                    .iter()
                    .map(|&orphan| Edit { loc: grammar.head(orphan).loc, text: String::new() }),
            );
        }
        advice
    }

    fn rivals(&self, rivalry: &Rivalry) -> Option<[&Alternative; 2]> {
        let [first, second] = rivalry
            .clash
            .rivals
            .map(|rival| self.alternative(rivalry.clash.nonterminal, rival.production));
        Some([first?, second?])
    }

    fn keep_one_empty(&self, rivalry: &Rivalry) -> Advice {
        let id = rivalry.clash.nonterminal;
        let replace = |term: &Term, new: Term, why: &str| {
            let (old, new) = (Style::BARE.term(term), Style::FULL.term(&new));
            Advice::replace(
                format!("write `{new}` in place of `{old}`, {why}"),
                term.core().loc,
                new,
            )
        };
        if let Some(term) = self.term_of(id).filter(|_| self.origin(id) == Origin::Option) {
            return match (&term.kind, at_least_once(term)) {
                (TermKind::Repeat(repeat), _) if repeat.trailing => {
                    let repeat =
                        Repeat { at_least_one: true, trailing: false, ..(**repeat).clone() };
                    replace(
                        term,
                        Term::new(TermKind::Repeat(Box::new(repeat)), term.loc),
                        "since an empty item allows a trailing separator",
                    )
                }
                (_, new) => replace(
                    term,
                    new.unwrap_or_else(|| term.clone()),
                    "since that can already be empty",
                ),
            };
        }
        let rivals = self.rivals(rivalry).into_iter().gather_all().collect::<Vec<_>>();
        if let [before, after] = rivals[..]
            && let Some(bare) = [after, before]
                .into_iter()
                .find(|a| matches!(&a.terms[..], [Term { kind: TermKind::Empty, .. }]))
        {
            let help =
                "remove the alternative `()`; the other one already matches nothing".to_owned();
            return match self.with_its_bar(id, bare) {
                Some(loc) => Advice::replace(help, loc, String::new()),
                None => Advice::words(help),
            };
        }
        let solid = |a: &&Alternative| match &a.terms[..] {
            [term] => at_least_once(term)
                .filter(|new| !is_nullable(self.analysis, new))
                .map(|new| replace(term, new, "so that only one alternative is empty")),
            _ => None,
        };
        rivals.iter().rev().find_map(solid).unwrap_or_else(|| {
            Advice::words(
                "let only one alternative be empty: make the others take at least one token".into(),
            )
        })
    }

    /// An alternative and the `|` that joins it to a neighbour; `None` if attributes are in the way.
    fn with_its_bar(&self, id: NonterminalId, alternative: &Alternative) -> Option<Loc> {
        let count = self.analysis.bnf.nonterminals[id].productions.len();
        let all: Vec<_> =
            (0..count).filter_map(|production| self.alternative(id, production)).collect();
        match all.iter().position(|other| other.loc == alternative.loc)? {
            0 => all
                .get(1)
                .filter(|next| next.peeks.is_empty() && next.operator.is_none())
                .map(|next| alternative.loc.to(next.loc.before())),
            index => Some(Loc { start: all[index - 1].loc.end, end: alternative.loc.end }),
        }
    }

    fn factor(&self, rivalry: &Rivalry) -> Option<Advice> {
        let (id, [first, second]) = (rivalry.clash.nonterminal, self.rivals(rivalry)?);
        let nonterminal = &self.analysis.bnf.nonterminals[id];
        if Style::BARE.alternative(first) == Style::BARE.alternative(second) {
            return Some(Advice::words("the two are the same, so remove one".into()));
        }
        let from = usize::from(nonterminal.origin == Origin::Operators);
        let shared = (from..)
            .take_while(|&index| {
                shape_at(first, index).is_some_and(|own| Some(own) == shape_at(second, index))
            })
            .count();
        let head = self.analysis.grammar.head(nonterminal.rule);
        let operator =
            |a: &Alternative| a.operator.map(|operator| (operator.fixity, operator.level));
        if shared == 0
            || head.factor.is_some()
            || operator(first) != operator(second)
            || !first.peeks.is_empty()
            || !second.peeks.is_empty()
        {
            return None;
        }
        let start = Style::BARE.terms(&first.terms[..from + shared]);
        let help = format!(
            "write `#[factor]` on `{}` to read the shared `{start}` once, and choose after it",
            head.name.text
        );
        Some(Advice::insert(help, head.loc, "#[factor]"))
    }

    /// Fits where one of two rivals always starts with a few tokens that the other never does.
    fn peek(&self, rivalry: &Rivalry) -> Option<Advice> {
        let (id, [one, other]) =
            (rivalry.clash.nonterminal, rivalry.clash.rivals.map(|rival| rival.production));
        let ([token], 2) = (&rivalry.tokens[..], rivalry.productions.len()) else { return None };
        let orders = [(one, other), (other, one)]
            .into_iter()
            .take(if rivalry.kind == Overlap::FirstFirst { 2 } else { 1 });
        let telling = orders.filter_map(|(chosen, rival)| {
            Some((self.telling_start(id, chosen, rival, *token)?, chosen))
        });
        let (tokens, chosen) = telling.min_by_key(|(tokens, _)| tokens.len())?;
        let names: Vec<_> =
            tokens.iter().map(|&token| self.analysis.grammar.token_name(token)).collect();
        let attribute = format!("#[peek({})]", names.join(" "));
        let why = format!("to take it only when `{}` comes next", names.join(" "));
        if let Some(alternative) = self.alternative(id, chosen) {
            let help =
                format!("write `{attribute} {}` {why}", Style::BARE.alternative(alternative));
            return Some(
                match alternative
                    .peeks
                    .iter()
                    .find(|peek| peek.tokens[0].0.symbol == Symbol::Token(*token))
                {
                    Some(too_short) => Advice::replace(help, too_short.loc, attribute),
                    None => Advice::insert(help, alternative.loc, &attribute),
                },
            );
        }
        // An option or a loop takes the peek of its part.
        let term = self.term_of(id)?;
        let (part, mark) = match &term.kind {
            TermKind::Optional(inner) => (&**inner, "?"),
            TermKind::Repeat(repeat) if repeat.separator.is_none() => {
                (&repeat.item, if repeat.at_least_one { "+" } else { "*" })
            }
            _ => return None,
        };
        let inside = match &part.kind {
            TermKind::Group(only) if only.len() == 1 => Style::FULL.alternative(&only[0]),
            _ => Style::FULL.term(part),
        };
        let new = format!("({attribute} {inside}){mark}");
        Some(Advice::replace(format!("write `{new}` {why}"), term.loc, new))
    }

    fn telling_start(
        &self,
        id: NonterminalId,
        chosen: usize,
        rival: usize,
        first: TokenId,
    ) -> Option<Vec<TokenId>> {
        let (mut own, mut others) =
            (self.lookahead.start(id, [chosen])?, self.lookahead.start(id, [rival])?);
        let mut tokens = vec![first];
        while let Some(&last) = tokens.last().filter(|_| tokens.len() < LONGEST_PEEK) {
            (own, others) =
                (self.lookahead.advance(&own, last)?, self.lookahead.advance(&others, last)?);
            let next =
                own.next.minimum().filter(|&next| next != END && own.next.count_ones(..) == 1)?;
            tokens.push(next);
            if !others.next.contains(next) {
                return Some(tokens);
            }
        }
        None
    }

    /// Fits where the rivals come to the same first symbol once the rules at their starts are written out.
    fn unfold_and_factor(&self, rivalry: &Rivalry) -> Option<Advice> {
        let Analysis { grammar, sets, .. } = self.analysis;
        let rule = Some(rivalry.clash.nonterminal).filter(|&id| id < grammar.rules.len())?;
        let mut alternatives = grammar.rules[rule].alternatives.clone();
        let starts = |alternative: &Alternative| {
            let meets = |term: &Term| match term.atom().map(|atom| atom.symbol) {
                Some(Symbol::Token(token)) => rivalry.tokens.contains(&token),
                Some(Symbol::Rule(rule)) => {
                    sets.nullable[rule]
                        || rivalry.tokens.iter().any(|&token| sets.first[rule].contains(token))
                }
                None => true,
            };
            alternative.terms.first().is_some_and(meets)
        };
        // A rule whose start is further from a token is unfolded first, so the unfolding stops at what is shared.
        let order = crate::graph::postorder(&sets.leading, [rule]);
        let height =
            |alternative: &Alternative| match alternative.terms[0].atom().map(|atom| atom.symbol) {
                Some(Symbol::Token(_)) => None,
                Some(Symbol::Rule(rule)) => order.iter().position(|&other| other == rule),
                None => Some(usize::MAX),
            };
        for round in 0..MOST_ALTERNATIVES {
            let rivals: Vec<usize> =
                (0..alternatives.len()).filter(|&index| starts(&alternatives[index])).collect();
            let shared = shape_at(&alternatives[*rivals.first()?], 0);
            if rivals
                .iter()
                .all(|&index| shared.is_some() && shape_at(&alternatives[index], 0) == shared)
            {
                let start = Style::BARE.term(&alternatives[rivals[0]].terms[0]);
                let lead = format!(
                    "they start with `{start}` inside other rules; write those out, so that `#[factor]` can share it"
                );
                let attribute =
                    if grammar.head(rule).factor.is_some() { "" } else { "#[factor]\n" };
                return (round > 0 && alternatives.len() <= MOST_ALTERNATIVES)
                    .then(|| self.rewritten(&lead, rule, attribute, &alternatives));
            }
            let highest = rivals.into_iter().max_by_key(|&index| height(&alternatives[index]))?;
            let unfolded = unfold(self.analysis, &alternatives[highest])?;
            alternatives.splice(highest..=highest, unfolded);
        }
        None
    }

    fn decide_later(&self, rivalry: &Rivalry) -> Advice {
        let token = self.analysis.grammar.token_name(rivalry.clash.token);
        let (id, [first, second]) = (rivalry.clash.nonterminal, rivalry.clash.rivals);
        let preferred = self.written(id, first.production).0;
        let other = self.written(id, second.production).0;
        Advice::words(format!(
            "write the start that they share once, with a group for the rest; \
             or write `#[peek({token})] {preferred}` to never take `{other}` on {token}"
        ))
    }

    /// Fits a repetition or an option that meets the term after it, as with a trailing separator.
    fn merge_with_next(&self, rivalry: &Rivalry) -> Option<Advice> {
        let (id, origin) = (rivalry.clash.nonterminal, *self.chain(rivalry).first()?);
        let (alternative, term) = self.locate(id, self.analysis.bnf.nonterminals[id].term?)?;
        let groups =
            alternative.terms.iter().gather(Term::walk).filter_map(|term| match &term.kind {
                TermKind::Group(inner) => Some(inner),
                _ => None,
            });
        let position = |terms: &[Term]| terms.iter().position(|other| other.core().id == term.id);
        let (terms, index) = groups
            .gather_all()
            .chain([alternative])
            .find_map(|a| Some((&a.terms, position(&a.terms)?)))?;
        let next = terms
            .get(index + 1)
            .filter(|_| self.analysis.bnf.item(origin).term == Some(term.id))?;
        let same = |a: &Term, b: &Term| shape(a).is_some_and(|own| Some(own) == shape(b));
        let optional = |separator: &Term| matches!(&next.core().kind, TermKind::Optional(inner) if same(inner, separator));
        let repeated = |repeat: Repeat<_>| {
            Style::FULL.term(&Term::new(TermKind::Repeat(Box::new(repeat)), term.loc))
        };
        const TRAILING: &str = "which allows a trailing separator";
        let (from, new, why) = match &term.kind {
            TermKind::Optional(inner) if same(inner, next) => {
                (index, format!("{0} {0}?", Style::BARE.primary(inner)), "which matches the same")
            }
            TermKind::Repeat(repeat) => match (&repeat.separator, &repeat.item.core().kind) {
                (Some(separator), _) if optional(separator) => {
                    (index, repeated(Repeat { trailing: true, ..(**repeat).clone() }), TRAILING)
                }
                (None, _) if !repeat.at_least_one && same(&repeat.item, next) => (
                    index,
                    repeated(Repeat { at_least_one: true, ..(**repeat).clone() }),
                    "which matches the same",
                ),
                (None, TermKind::Group(group)) if !repeat.at_least_one && group.len() == 1 => {
                    let list = |item: &Term, separator: &Term, at_least_one, trailing| {
                        repeated(Repeat {
                            item: item.core().clone(),
                            separator: Some(separator.core().clone()),
                            at_least_one,
                            trailing,
                        })
                    };
                    match &group[0].terms[..] {
                        [s, x] if index > 0 && same(&terms[index - 1], x) && optional(s) => {
                            (index - 1, list(x, s, true, true), TRAILING)
                        }
                        [x, s] if optional(x) => (index, list(x, s, false, true), TRAILING),
                        [x, s] if same(x, next) => {
                            (index, list(x, s, true, false), "which matches the same")
                        }
                        _ => return None,
                    }
                }
                _ => return None,
            },
            _ => return None,
        };
        let help = format!(
            "write `{new}`, {why}, in place of `{}`",
            Style::BARE.terms(&terms[from..=index + 1])
        );
        Some(Advice::replace(help, terms[from].core().loc.to(next.loc), new))
    }

    /// Fits an alternative without a level that ends in its own rule, beside operators.
    fn prefix_operator(&self, rivalry: &Rivalry) -> Option<Advice> {
        let (id, bnf) = (rivalry.clash.nonterminal, &self.analysis.bnf);
        let rule =
            Some(bnf.nonterminals[id].rule).filter(|_| self.origin(id) == Origin::Operators)?;
        let site =
            self.culprit(rivalry).filter(|site| bnf.nonterminals[site.nonterminal].rule == rule)?;
        let (alternative, _) = self.locate(id, bnf.item(site).term?)?;
        if alternative.operator.is_some() || !ends_in_operand(&alternative.terms, rule) {
            return None;
        }
        let levels =
            self.analysis.grammar.rules[rule].alternatives.iter().filter_map(|a| a.operator?.level);
        let highest = levels.max().unwrap_or(0).saturating_add(1);
        let help = format!(
            "give it a level: `#[prefix({highest})] {}` binds tighter than every operator, and `#[prefix(0)]` takes all that follows",
            Style::BARE.alternative(alternative)
        );
        Some(Advice::insert(help, alternative.loc, &format!("#[prefix({highest})]")))
    }

    fn greedy(&self, cause: &[Rivalry]) -> Advice {
        let Analysis { grammar, bnf, .. } = self.analysis;
        let (mut fix, mut places) = (Vec::new(), Vec::new());
        for Rivalry { clash, productions, .. } in cause {
            let id = clash.nonterminal;
            let head = grammar.head(bnf.nonterminals[id].rule);
            let found: Vec<(Loc, String)> = match self.term_of(id) {
                Some(term) => vec![(term.loc, format!("`#[greedy] {}`", Style::BARE.term(term)))],
                None if self.origin(id) == Origin::Operators => {
                    let operators = productions
                        .iter()
                        .filter_map(|&production| self.alternative(id, production));
                    let marked = |a: &Alternative| {
                        Some((
                            a.loc,
                            format!(
                                "`{} #[greedy] {}`",
                                print::operator(a.operator?),
                                Style::BARE.alternative(a)
                            ),
                        ))
                    };
                    operators.filter_map(marked).collect()
                }
                None => vec![(head.loc, format!("`#[greedy]` on `{}`", head.name.text))],
            };
            for (loc, place) in found {
                let edit = Edit { loc: loc.before(), text: "#[greedy] ".into() };
                if !fix.contains(&edit) {
                    fix.push(edit);
                    places.push(place);
                }
            }
        }
        Advice {
            text: format!("write {} {}", list(places, "and"), self.greedy_effect(&cause[0])),
            fix,
        }
    }

    fn greedy_effect(&self, rivalry: &Rivalry) -> String {
        let Analysis { grammar, bnf, sets, .. } = self.analysis;
        let (id, token) = (rivalry.clash.nonterminal, grammar.token_name(rivalry.clash.token));
        let origin = self.chain(rivalry).first().copied();
        let opener = origin.and_then(|site| match bnf.items(site)[0].symbol {
            Symbol::Token(opener)
                if bnf.after(site).iter().any(|item| item.symbol == Symbol::Rule(id)) =>
            {
                Some(opener)
            }
            _ => None,
        });
        match (opener, origin) {
            (Some(opener), _) => {
                format!("to give each {token} to the nearest {}", grammar.token_name(opener))
            }
            (_, Some(site)) if !sets.all_nullable(bnf.after(site)) => {
                format!(
                    "if the first reading is always the right one; input that needs the second is then refused, and to keep it the two uses of {token} must move into one rule"
                )
            }
            _ => "to always take the first reading".into(),
        }
    }
}
