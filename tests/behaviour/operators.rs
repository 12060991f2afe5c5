use crate::{message, names};
use ll1::ll1;

ll1! {
    grammar g;
    skip " ";
    token ID = r"[a-z]";

    pub e: String =
        | #[right(1)]    c:e "?" a:e ":" b:e      => { format!("({c}?{a}:{b})") }
        | #[nonassoc(2)] a:e op:("<" | "=") b:e   => { format!("({a}{op}{b})") }
        | #[left(3)]     a:e op:add_op b:e        => { format!("({a}{op}{b})") }
        | #[left(4)]     a:e "*" b:e              => { format!("({a}*{b})") }
        | #[prefix(5)]   "-" a:e                  => { format!("(-{a})") }
        | #[right(6)]    a:e "^" b:e              => { format!("({a}^{b})") }
        | #[postfix(7)]  a:e "[" i:e "]"          => { format!("({a}[{i}])") }
        | #[postfix(7)]  a:$e "!"                 => { format!("'{a}'") }
        | #[prefix(0)]   "\\" a:e                 => { format!("(\\{a})") }
        | "(" e ")"
        | id:ID                                   => { id.into() };
    add_op: &str = "+" | "-";

    pub apply: String = #[left(1)] f:apply x:apply => { format!("({f} {x})") } | id:ID => { id.into() };
    pub list: String = #[left] l:list "," id:ID => { format!("({l},{id})") } | id:ID => { id.into() };
}

#[test]
fn precedence_and_associativity() {
    for (text, tree) in [
        ("-a+b", "((-a)+b)"),
        ("-a^b", "(-(a^b))"),
        ("a^-b", "(a^(-b))"),
        ("a^-b*c", "((a^(-b))*c)"),
        ("a-b-c*d", "((a-b)-(c*d))"),
        ("a^b^c", "(a^(b^c))"),
        ("a?b?c:d:e?f:g", "(a?(b?c:d):(e?f:g))"),
        ("-a[b<c][d]", "(-((a[(b<c)])[d]))"),
        ("a*\\b+c", "(a*(\\(b+c)))"),
        ("a+ ( b ) [c] !", "(a+'( b ) [c]')"),
    ] {
        assert_eq!(g::e(text).unwrap(), tree);
    }
    assert_eq!(g::apply("f x y").unwrap(), "((f x) y)");
    assert_eq!(g::list("a,b,c").unwrap(), "((a,b),c)");
}

#[test]
fn a_non_associative_operator_does_not_chain() {
    let error = g::e("a < b + c = d").unwrap_err();
    assert_eq!(error.span(), 10..11);
    assert_eq!(
        names(error.expected()),
        [r#""!""#, r#""*""#, r#""+""#, r#""-""#, r#""?""#, r#""[""#, r#""^""#, "end of input"]
    );
    assert!(message(g::e("x ? y : a < b < c")).starts_with("1:15:"));
    assert_eq!(g::e("(a < b) < c").unwrap(), "((a<b)<c)");
}

/// Splits at the loosest operator, which is how precedence is defined.
fn reference(operands: &[String], operators: &[char]) -> String {
    let level = |operator: char| ["+-", "*", "^"].iter().position(|level| level.contains(operator));
    let Some(loosest) = operators.iter().map(|&operator| level(operator)).min() else {
        return operands[0].clone();
    };
    let mut places = (0..operators.len()).filter(|&at| level(operators[at]) == loosest);
    let at = if loosest == level('^') { places.next() } else { places.next_back() }.unwrap();
    let (left, right) = (
        reference(&operands[..=at], &operators[..at]),
        reference(&operands[at + 1..], &operators[at + 1..]),
    );
    format!("({left}{}{right})", operators[at])
}

/// A random expression and its tree. A `-` in front takes the chain of `^` that follows it.
fn random(rng: &mut fastrand::Rng, depth: u32) -> (String, String) {
    let (mut texts, mut trees, mut operators) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..rng.usize(1..7) {
        let (text, tree) = if depth > 0 && rng.u8(..5) == 0 {
            random(rng, depth - 1)
        } else {
            ("x".into(), "x".into())
        };
        let text = if text == "x" { text } else { format!("({text})") };
        let (text, tree) = if rng.u8(..6) == 0 {
            (format!("{text}[i]"), format!("({tree}[i])"))
        } else {
            (text, tree)
        };
        texts.push(if rng.u8(..4) == 0 { format!("-{text}") } else { text });
        trees.push(tree);
        operators.push(rng.choice(['+', '-', '*', '^']).unwrap());
    }
    operators.pop();
    let text = texts
        .iter()
        .enumerate()
        .map(|(at, text)| format!("{text}{}", operators.get(at).unwrap_or(&' ')))
        .collect();
    for at in (0..texts.len()).rev().filter(|&at| texts[at].starts_with('-')) {
        let powers = operators[at..].iter().take_while(|&&operator| operator == '^').count();
        let negated =
            format!("(-{})", reference(&trees[at..=at + powers], &operators[at..at + powers]));
        trees.splice(at..=at + powers, [negated]);
        operators.drain(at..at + powers);
    }
    (text, reference(&trees, &operators))
}

fn bracketed(node: ll1::Node<g::Kind>) -> String {
    let parts: Vec<_> = node.children().filter(|child| !child.is_skipped()).collect();
    match &parts[..] {
        [] => node.text().into(),
        [only] => bracketed(*only),
        [open, inner, _] if open.kind() == g::Kind::LParen => bracketed(*inner),
        _ => format!("({})", parts.into_iter().map(bracketed).collect::<String>()),
    }
}

#[test]
fn values_and_trees_agree_with_a_reference_on_random_expressions() {
    let rng = &mut fastrand::Rng::with_seed(3);
    for _ in 0..2000 {
        let (text, tree) = random(rng, 2);
        assert_eq!(g::e(&text).unwrap(), tree, "{text}");
        assert_eq!(bracketed(g::e::tree(&text).root()), tree, "{text}");
    }
}
