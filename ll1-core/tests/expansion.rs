//! The macro's output as text: it is reproducible, it stays small, and each cap has its message.

/// On the stack that rustc gives a macro.
fn expand(grammar: &str) -> String {
    let source = format!("ll1; {grammar}");
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    let expansion = thread.spawn(move || ll1_core::expand(source.parse().unwrap()).to_string());
    expansion.unwrap().join().unwrap()
}

fn joined(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[test]
fn expansion_is_reproducible() {
    let examples = [
        include_str!("../../examples/lua/grammar.rs"),
        include_str!("../../examples/toml/grammar.rs"),
    ];
    let blocks = examples.map(|file| {
        let (_, rest) = file.split_once("ll1! {").unwrap();
        rest.split_once("\n}").unwrap().0
    });
    assert!(blocks.iter().all(|block| !expand(block).contains("compile_error")));
    let conflicts = r#"grammar g; pub a = b "x" | c "y" | a; b = "z"?; c = "z"* | b; d = e;"#;
    for grammar in blocks.into_iter().chain([conflicts]) {
        // Each hash map of each run has a seed of its own.
        let first = expand(grammar);
        assert!((0..4).all(|_| expand(grammar) == first));
    }
}

#[test]
fn rows_are_compiled_unless_the_grammar_is_large_or_has_conditions() {
    let has_rows = |rule: &str| expand(&format!("grammar g; pub s = {rule};")).contains("run_row");
    assert!(has_rows(r#""a" s?"#));
    assert!(!has_rows(r#"#[when(true)] "a" s?"#));
    assert!(!has_rows(&r#""a" "#.repeat(1000)));
}

#[test]
fn unicode_classes_expand_to_little_code() {
    for pattern in [r"\p{XID_Start}\p{XID_Continue}*", r"\pL{1,10}"] {
        let code = expand(&format!(r#"grammar g; token T = r"{pattern}"; pub s = T;"#));
        assert!(!code.contains("compile_error"));
        assert!(code.len() < 40_000, "{pattern} gives {} bytes", code.len());
    }
}

#[test]
fn each_cap_is_an_error_that_says_so() {
    let token = |pattern: &str| format!(r#"token T = r"{pattern}"; pub s = T;"#);
    let nested =
        |open: &str, inner: &str, close: &str| open.repeat(500) + inner + &close.repeat(500);
    let doubling = joined(40, |n| format!(r#"fragment F{} = r"(?&F{n})(?&F{n})";"#, n + 1));
    let cases = [
        (token("[ab]*a[ab]{30}"), "too large"),
        (token("((a{1000}){1000}){1000}"), "too large"),
        (token(&nested("(", "a", ")")), "nested"),
        (format!(r#"fragment F0 = r"a"; {doubling} {}"#, token("(?&F40)")), "longer than"),
        (format!("pub s = {};", nested("(", r#""a""#, ")")), "levels deep"),
        (format!(r#"pub s: {} = "a";"#, nested("Box<", "u8", ">")), "too long"),
        (format!(r#"pub s: {}u8 = "a";"#, "&".repeat(500)), "too long"),
        (format!(r#"pub s = "a" => {{ return {}? }};"#, nested("(", "x", ")")), "levels deep"),
        (format!(r#"pub s: {}u8 = "a";"#, "<".repeat(250)), "too long"),
        (format!(r#"pub s: {}u8 = "a";"#, "A<".repeat(500)), "too long"),
        (format!(r#"pub s: {}u8 = "a";"#, "&'a ".repeat(500)), "too long"),
        (format!(r#"pub s = "a" => {{ return {}x? }};"#, "-".repeat(5000)), "levels deep"),
        (r#"pub s = f<"a">; f<T> = T | "(" f<(T T)>;"#.into(), "without end"),
        (format!(r#"pub s = {};"#, r#" "a"?"b" "#.repeat(66_000)), "too large"),
    ];
    for (items, message) in cases {
        let code = expand(&format!("grammar g; {items}"));
        let (_, errors) = code.split_once("compile_error").unwrap_or_default();
        assert!(errors.contains(message), "{items:.80}: {errors:.300}");
    }
}

/// `syn` reads only an action that has both `return` and `?`.
fn expand_beside_both_exits(code: &str) -> String {
    expand(&format!(r#"grammar g; pub s = "a" => {{ if done {{ return f()?; }} {code} }};"#))
}

#[test]
fn rust_that_nests_without_brackets_is_refused() {
    let expressions =
        ["a = ", "a += ", "|a, b| ", "move || ", "return 1 + ", ".. ", "if ", "match ", "#[a] -"];
    let types = ["fn() -> ", "A<B, ", "&'a ", "&dyn Fn() -> ", "*const "];
    let expressions = expressions.map(|level| level.repeat(4000) + "x");
    let types = types.map(|level| format!("let x: {}u8;", level.repeat(4000)));
    for code in expressions.iter().chain(&types) {
        assert!(expand_beside_both_exits(code).contains("levels deep"), "{code:.40}");
    }
}

#[test]
fn long_rust_is_not_taken_for_deep() {
    let repeated = [
        ("", "a * -1 + ", "1"),
        ("", "a < b && c == 1 << 2 || ", "d"),
        ("", "if a { return 1 } else ", "{ 2 }"),
        ("", "#[cfg(a)] if a { b = 1 } ", ""),
        ("", "let a: Vec<u8> = |b| c; ", ""),
        ("x", ".map(|a| a)?", ""),
        ("[", "|a, b| A::<B, C>::d, ", "]"),
        ("match x { ", "'a'..='z' | ", "_ => 1 }"),
        ("match x { ", "| A if b => return c, ", "}"),
    ];
    for (start, part, end) in repeated {
        let code = expand_beside_both_exits(&format!("{start}{}{end}", part.repeat(200)));
        assert!(!code.contains("compile_error"), "{part}");
    }
}

#[test]
fn rust_just_within_its_caps_is_read() {
    let action = format!("{}x{}", "if a { (".repeat(31), ") }".repeat(31));
    let ty = format!("{}u8{}", "Box<".repeat(85), ">".repeat(85));
    let code = expand(&format!(r#"grammar g; pub s: {ty} = "a" => {{ return {action}? }};"#));
    assert!(!code.contains("compile_error"));
}

/// Checking a function takes rustc a time in the square of its closures.
#[test]
fn no_function_holds_all_the_actions_of_a_long_rule() {
    let alternatives = joined(2000, |n| format!(r#"| "k{n}" => {{ {n} }}"#));
    let code = expand(&format!("grammar g; pub s: u32 = {alternatives};"));
    let actions = Vec::from_iter(code.split("fn ").map(|part| part.matches(":: act ").count()));
    assert_eq!((actions.iter().sum(), actions.iter().max()), (2000, Some(&64)));
}
