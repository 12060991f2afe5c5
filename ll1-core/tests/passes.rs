//! The passes over a `Program`: what they choose, and that only the grammar's shape decides it.

use ll1_core::program::{Node, Program};

/// For each rule: its copies, the operators that join the next, and the calls that are inlined.
fn plan(rules: &str) -> Vec<String> {
    let source = format!(r#"grammar g; token N = r"[0-9]+"; {rules}"#);
    let (document, _, diagnostics) = ll1_core::notation::read(source.parse().unwrap());
    let analysis = ll1_core::analyse(&document, diagnostics);
    assert!(analysis.diagnostics.is_empty(), "{:?}", analysis.diagnostics);
    let mut program = Program::new(&analysis);
    let names: Vec<_> = program.rules.iter().map(|rule| rule.name).collect();
    let plans = program.rules.iter_mut().map(|rule| {
        let mut inlined = Vec::new();
        rule.visit(&mut |node| match node {
            Node::Call(call) if call.is_inlined => inlined.push(names[call.rule.index()]),
            _ => {}
        });
        let operators = rule.operators.iter().flat_map(|operators| &operators.all).enumerate();
        let joined: Vec<_> =
            operators.filter(|(_, one)| one.joins_next).map(|(at, _)| at).collect();
        format!("{}: {:?} {joined:?} {inlined:?}", rule.name, rule.copies()).replace('"', "")
    });
    plans.collect()
}

fn levels(count: usize) -> String {
    let operators = (0..count).map(|level| format!(r#"#[left({level})] e "o{level}" e |"#));
    format!("pub e = {} N;", operators.collect::<String>())
}

#[test]
fn a_small_operator_rule_is_copied_for_each_level() {
    assert_eq!(plan(&levels(2)), ["e: [0, 1, 2] [] [e, e]"]);
    assert_eq!(plan(&levels(5)), ["e: [0, 1, 2, 3, 4, 5] [] [e, e]"]);
    assert_eq!(plan(&levels(20)), ["e: [] [] []"]);
}

#[test]
fn operators_of_one_level_share_their_operand_unless_their_text_is_used() {
    let rule = r#"pub e: u8 = #[left(1)] e "+" e => { 0 } | #[left(1)] e MINUS e => { 0 }
        | #[right(2)] e "^" e => { 0 } | N => { 0 };"#;
    assert_eq!(plan(&rule.replace("MINUS", r#""-""#)), ["e: [0, 1, 2] [0] [e]"]);
    assert_eq!(plan(&rule.replace("MINUS", r#"sign:"-""#)), ["e: [0, 1, 2] [] [e, e]"]);
}

#[test]
fn a_repeated_rule_that_only_picks_a_token_is_inlined() {
    let picks = r#"pub list = "(" item* ")"; item = N | list;"#;
    assert_eq!(plan(picks), ["list: [] [] [item]", "item: [] [] []"]);
    let does_more = r#"pub list = "(" item* ")"; item = N ";" | list;"#;
    assert_eq!(plan(does_more), ["list: [] [] []", "item: [] [] []"]);
}

#[test]
fn so_is_one_that_also_has_lists_in_brackets_and_their_items_with_it() {
    let rules = r#"pub value = N | "[" value ** "," "]" | "{" pair* "}"; pair = N ":" value;"#;
    assert_eq!(plan(rules), ["value: [] [] [value, pair]", "pair: [] [] [value]"]);
    let shared = rules.replace(r#""[" value"#, r#""(" pair* ")" | "[" value"#);
    assert_eq!(plan(&shared), ["value: [] [] [value]", "pair: [] [] [value]"]);
}

#[test]
fn layers_are_written_into_one_another() {
    let layers = r#"pub test = unary ("==" unary)?; #[factor] unary = atom | atom "!" | "-" atom;
        atom = N | "x" | "(" test ")";"#;
    assert_eq!(plan(layers), ["test: [] [] [unary]", "unary: [] [] [atom]", "atom: [] [] []"]);
    let always_more = r#"pub pair = atom "," atom; atom = N | "(" pair ")";"#;
    assert_eq!(plan(always_more), ["pair: [] [] []", "atom: [] [] []"]);
}

#[test]
fn a_long_chain_is_cut_into_pieces() {
    let layers = (0..100).map(|level| format!(r#"e{level} = e{0} ("o{level}" e{0})?;"#, level + 1));
    let plans = plan(&format!("pub {} e100 = N;", layers.collect::<String>()));
    let pieces = Vec::from_iter(plans.split(|plan| plan.ends_with("[]")).map(<[_]>::len));
    assert_eq!(pieces.iter().max(), Some(&11));
}

#[test]
fn no_rule_is_written_into_itself() {
    let rules = r#"pub item = list | N; list = head ("," item ++ "+" ";")?; head = "a" | "b";"#;
    assert_eq!(plan(rules), ["item: [] [] [list]", "list: [] [] [head]", "head: [] [] []"]);
}

#[test]
fn the_length_of_an_action_changes_nothing() {
    let rules =
        r#"pub list = item*; item = "x" => ACTION | e; e = #[left(1)] e "+" N => ACTION | N;"#;
    let long = format!("{{ {} }}", "let _ = 0; ".repeat(500));
    assert_eq!(plan(&rules.replace("ACTION", &long)), plan(&rules.replace("ACTION", "{}")));
}
