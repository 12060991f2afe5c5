//! Compiled rules with random operators, against the shunting-yard algorithm.

use crate::levels::{Fixity, Levels, Operator};
use fastrand::Rng;
use ll1::{Error, Node, Tree};
use std::ops::Range;

include!(concat!(env!("OUT_DIR"), "/operators.rs"));

type Tokens = Vec<(usize, Range<usize>)>;
type Entry<T> = fn(&str, Tokens) -> T;

struct Compiled {
    seed: u64,
    parse: Entry<Result<String, Error>>,
    recover: Entry<Option<String>>,
    tree: Entry<Option<String>>,
}

fn grouping<K: Copy>(tree: &Tree<K>) -> Option<String> {
    tree.errors().is_empty().then(|| bracketed(tree.root()))
}

fn bracketed<K: Copy>(node: Node<K>) -> String {
    let parts: Vec<_> = node.children().filter(|child| !child.is_skipped()).collect();
    match &parts[..] {
        [] => node.text().into(),
        [only] => bracketed(*only),
        [open, inner, _] if open.text() == "(" => bracketed(*inner),
        _ => format!("({})", parts.into_iter().map(bracketed).collect::<String>()),
    }
}

/// The expression with its parentheses, or the index of a non-associative operator that chains.
fn shunting_yard(levels: &Levels, words: &[&str]) -> Result<String, usize> {
    // `None` is an open parenthesis, and each operator waits with the text of its left operand.
    let mut waiting: Vec<Option<(String, &Operator)>> = Vec::new();
    let mut operand = String::new();
    for (index, &word) in words.iter().chain(&[")"]).enumerate() {
        let operator = levels.operators.iter().find(|operator| operator.text == word);
        match (word, operator.map(|operator| operator.fixity)) {
            ("x", _) => operand = word.into(),
            ("(", _) | (_, Some(Fixity::Prefix)) => {
                waiting.push(operator.map(|operator| (String::new(), operator)));
            }
            _ => {
                let ends = |top: &Operator| {
                    let chains = matches!(top.fixity, Fixity::Right | Fixity::Prefix);
                    operator.is_none_or(|next| next.level < top.level + usize::from(!chains))
                };
                let mut last = None;
                while let Some(Some((left, top))) =
                    waiting.pop_if(|top| top.as_ref().is_some_and(|(_, top)| ends(top)))
                {
                    operand = format!("({left}{}{operand})", top.text);
                    last = Some((top.fixity, top.level));
                }
                match operator {
                    None => drop(waiting.pop()),
                    Some(&Operator { fixity: Fixity::Postfix, text, .. }) => {
                        operand = format!("({operand}{text})");
                    }
                    Some(&Operator { fixity: Fixity::Nonassoc, level, .. })
                        if last == Some((Fixity::Nonassoc, level)) =>
                    {
                        return Err(index);
                    }
                    Some(infix) => waiting.push(Some((std::mem::take(&mut operand), infix))),
                }
            }
        }
    }
    Ok(operand)
}

fn expression(levels: &Levels, rng: &mut Rng, depth: u32, words: &mut Vec<&'static str>) {
    let pick = |rng: &mut Rng, wanted: &[Fixity], one_in: u8| {
        let fitting = levels.operators.iter().filter(|operator| wanted.contains(&operator.fixity));
        let texts: Vec<_> = fitting.map(|operator| operator.text).collect();
        rng.choice(texts).filter(|_| rng.u8(..one_in) == 0)
    };
    loop {
        words.extend(std::iter::from_fn(|| pick(rng, &[Fixity::Prefix], 4)));
        if depth > 0 && rng.u8(..5) == 0 {
            words.push("(");
            expression(levels, rng, depth - 1, words);
            words.push(")");
        } else {
            words.push("x");
        }
        words.extend(std::iter::from_fn(|| pick(rng, &[Fixity::Postfix], 4)));
        match pick(rng, &[Fixity::Left, Fixity::Right, Fixity::Nonassoc], 1) {
            Some(infix) if rng.u8(..4) > 0 => words.push(infix),
            _ => return,
        }
    }
}

#[test]
fn operators_group_as_in_the_shunting_yard() {
    let (mut accepted, mut refused) = (0, 0);
    for compiled in RULES {
        let (levels, rng) = (Levels::random(compiled.seed), &mut Rng::with_seed(compiled.seed));
        let (known, notation) = (levels.tokens(), levels.notation());
        for _ in 0..200 {
            let (mut words, mut text, mut tokens) = (Vec::new(), String::new(), Tokens::new());
            expression(&levels, rng, 2, &mut words);
            for word in &words {
                let index = known.iter().position(|token| token == word).unwrap();
                tokens.push((index, text.len()..text.len() + word.len()));
                text += &format!("{word} ");
            }
            let expected = shunting_yard(&levels, &words);
            // Where a soft `<=` cannot stand it is read as `<`, and the error lies inside the word.
            let word_of =
                |error: Error| tokens.partition_point(|token| token.1.end < error.span().start);
            let found = (compiled.parse)(&text, tokens.clone()).map_err(word_of);
            assert_eq!(found, expected, "{text}\n{notation}");
            let expected = expected.ok();
            assert_eq!((compiled.tree)(&text, tokens.clone()), expected, "{text}\n{notation}");
            assert_eq!((compiled.recover)(&text, tokens), expected, "{text}\n{notation}");
            *if expected.is_some() { &mut accepted } else { &mut refused } += 1;
        }
    }
    assert!(accepted > 1000 && refused > 100, "{accepted} accepted, {refused} refused");
}
