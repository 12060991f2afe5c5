#[path = "../testing/mod.rs"]
mod testing;

use crate::grammar::{errors, parse};
use crate::tagged::Tagged;
use serde_json::{Value as Json, json};

fn print(text: &str) -> Result<String, ll1::Error> {
    parse(text, &bumpalo::Bump::new()).map(|root| Tagged(root).to_string())
}

fn ours(text: &str) -> Result<Json, ll1::Error> {
    let result = print(text);
    assert_eq!(result.is_ok(), errors(text).is_empty(), "{text:?}");
    result.map(|tagged| canonical(serde_json::from_str(&tagged).unwrap()))
}

/// Gives each float, date and time in tagged JSON one spelling, so that `==` compares values.
fn canonical(tagged: Json) -> Json {
    match (tagged["type"].as_str(), tagged["value"].as_str()) {
        (Some("float"), Some(text)) => tag("float", format!("{:?}", text.parse::<f64>().unwrap())),
        (Some(kind), Some(text)) if kind.contains("date") || kind.contains("time") => {
            let mut moment: toml::value::Datetime = text.parse().unwrap();
            if moment.offset == Some(toml::value::Offset::Custom { minutes: 0 }) {
                moment.offset = Some(toml::value::Offset::Z);
            }
            tag(kind, moment)
        }
        _ => match tagged {
            Json::Array(items) => items.into_iter().map(canonical).collect(),
            Json::Object(all) => {
                all.into_iter().map(|(key, value)| (key, canonical(value))).collect()
            }
            text => text,
        },
    }
}

fn tag(kind: &str, value: impl ToString) -> Json {
    json!({ "type": kind, "value": value.to_string() })
}

/// The value by the `toml` crate, as tagged JSON.
fn theirs(text: &str) -> Option<Json> {
    fn convert(value: toml::Value) -> Json {
        match value {
            toml::Value::String(text) => tag("string", text),
            toml::Value::Integer(number) => tag("integer", number),
            toml::Value::Float(number) => tag("float", number),
            toml::Value::Boolean(truth) => tag("bool", truth),
            toml::Value::Datetime(moment) if moment.offset.is_some() => tag("datetime", moment),
            toml::Value::Datetime(moment) if moment.date.is_none() => tag("time-local", moment),
            toml::Value::Datetime(moment) if moment.time.is_none() => tag("date-local", moment),
            toml::Value::Datetime(moment) => tag("datetime-local", moment),
            toml::Value::Array(items) => items.into_iter().map(convert).collect(),
            toml::Value::Table(all) => {
                all.into_iter().map(|(key, value)| (key, convert(value))).collect()
            }
        }
    }
    Some(canonical(convert(toml::Value::Table(text.parse().ok()?))))
}

/// The line and message of each error.
fn report(text: &str) -> Vec<(usize, String)> {
    let line = |error: &ll1::Error| text[..error.span().start].matches('\n').count() + 1;
    let mut found: Vec<_> =
        errors(text).iter().map(|error| (line(error), error.message().into())).collect();
    found.sort();
    found
}

#[test]
fn each_key_of_a_large_table_is_found_again() {
    let text = String::from_iter((0..40).map(|key| format!("k{key}.a = {key}\n")));
    for key in 0..40 {
        let extended = format!("{text}k{key}.b = 0");
        assert_eq!(Some(ours(&extended).unwrap()), theirs(&extended));
        assert_eq!(report(&format!("{text}k{key} = 0")).len(), 1);
    }
}

#[test]
fn scalars_have_their_values() {
    for (text, kind, value) in [
        ("-9_223_372_036_854_775_808", "integer", "-9223372036854775808"),
        ("0xdead_BEEF", "integer", "3735928559"),
        ("0o17", "integer", "15"),
        ("0b1_0", "integer", "2"),
        ("+1_0.2_5e-0_1", "float", "1.025"),
        ("-0.0", "float", "-0.0"),
        ("-inf", "float", "-inf"),
        ("-nan", "float", "nan"),
        ("2000-02-29 23:59:60.9999999999-00:30", "datetime", "2000-02-29T23:59:60.999999999-00:30"),
        ("2000-01-01t10:00:10z", "datetime", "2000-01-01T10:00:10Z"),
        ("2000-01-01 # no time", "date-local", "2000-01-01"),
        ("07:30:00.50", "time-local", "07:30:00.5"),
        (r#""\u00e9\U0001F600\t\\\"""#, "string", "é😀\t\\\""),
        (r"'\n'", "string", r"\n"),
        ("\"\"\"\n\"a\\ \n\n  b\"\"\"\"\"", "string", "\"ab\"\""),
        ("'''\n\n'a'\\\n''''", "string", "\n'a'\\\n'"),
    ] {
        let printed = print(&format!("a = {text}")).unwrap();
        assert_eq!(printed, json!({ "a": tag(kind, value) }).to_string());
    }
}

#[test]
fn keys_may_look_like_values() {
    let (yes, one) = (tag("bool", true), tag("integer", 1));
    assert_eq!(
        ours("1.5 = true\ntrue = [[1]]\n[[2000-01-01]]").unwrap(),
        json!({ "1": { "5": yes }, "true": [[one]], "2000-01-01": [{}] })
    );
}

#[test]
fn a_dotted_key_may_define_a_table_that_a_header_only_implied() {
    let text = "[a.b.c]\n[a]\nb.d = 1\n";
    assert_eq!(ours(text).unwrap(), json!({ "a": { "b": { "c": {}, "d": tag("integer", 1) } } }));
    assert!(ours(&format!("{text}[a.b]")).is_err());
}

#[test]
fn a_mark_and_line_ends_change_nothing() {
    let clean = "a = '''\nx\ny''' # c\n[t]\nb = [\n\"\"\"\nx\\\n\n y\n\"\"\",\n]\n";
    let expected = json!({ "a": tag("string", "x\ny"), "t": { "b": [tag("string", "xy\n")] } });
    for text in [clean, &format!("\u{FEFF}{clean}"), &clean.replace('\n', "\r\n"), clean.trim_end()]
    {
        assert_eq!(ours(text).unwrap(), expected, "{text:?}");
    }
}

#[test]
fn mistakes_are_named_at_their_place() {
    for (text, offset, message) in [
        ("a = 1\n'a' = 2", 6, r#"the key "a" is already defined"#),
        ("a.b = 1\n[a]", 9, "by a dotted key"),
        ("[a.b]\n[a]\nb.c = 1", 10, "by a table header"),
        ("a = {}\n[a.b]", 8, "as an inline table"),
        ("a = []\n[[a]]", 9, "as an array,"),
        ("[[a]]\n[a]", 7, "as an array of tables"),
        ("a = {b = 1, b = 2}", 12, "already defined"),
        ("a = 1900-02-29", 4, "the day must be from 1 to 28"),
        ("a = 9223372036854775808", 4, "does not fit"),
        ("a = 1e999", 4, "does not fit"),
        ("a = 012", 4, "malformed number"),
        ("a = \"\"\"\nx\\q\"\"\"", 9, "unknown escape"),
        ("a = 'x\ry'", 6, "control character"),
        ("a = \"x\nb = 1", 4, "not closed on its line"),
        ("a = '''x\nb = 1", 4, "multi-line string is not closed"),
        ("a =\nb = 1", 3, "expected a value"),
        ("a = yes", 4, "expected a value, found a bare word"),
        ("'''a''' = 1", 0, "a key cannot be a multi-line string"),
        ("[[a.b]]\n[a]\nb.c.d = 1", 12, "as an array of tables"),
    ] {
        let error = ours(text).unwrap_err();
        assert!(
            error.span().start == offset && error.message().contains(message),
            "{text:?}: {error:?}"
        );
    }
}

#[test]
fn each_mistake_gives_one_error() {
    let found = report("a = 1\na = 2\nb 3\n[t\na = [1e999,\n'\0']\n[]\na = 4\n[u]\n[u]\na = 5\n");
    assert_eq!(
        found.iter().map(|(line, _)| *line).collect::<Vec<_>>(),
        [2, 3, 4, 5, 6, 7, 10],
        "{found:#?}"
    );
}

#[test]
fn deep_tables_are_printed_and_dropped() {
    let key = |parts| vec!["a"; parts].join(".");
    let long = key(50_000);
    let inline = format!("[{{{} = ", key(500)).repeat(100) + "1" + &"}]".repeat(100);
    for text in [format!("{long} = 1"), format!("[[{long}]]"), format!("b = {inline}")] {
        assert_eq!(print(&text).unwrap().matches(r#"{"a":"#).count(), 50_000);
        assert_eq!(errors(&(text + "\n?")).len(), 1);
    }
    let brackets = format!("a = {}", "[".repeat(100_000));
    assert_eq!(ours(&brackets).unwrap_err().kind(), ll1::ErrorKind::TooDeep);
}

#[test]
fn mutations_agree_with_the_toml_crate() {
    let samples = [
        "a = [1_0, -0.5e+3, 0x1f, 0o7, 0b1, inf, true] # c\n",
        "d = 2000-02-28T23:59:59.5+01:30\ne = [1999-12-31, 00:10:20]",
        "s = \"a\\n\\u00e9\"\n'k' . \"\" = 'b\\'\n",
        "m = \"\"\"\na\"\\\n b\"\"\"\nl = '''a'\n'''\n",
        "[t.u]\nx = { a.b = 1, c = [\n{}, # c\n] }\n[[v]]\n",
    ];
    let random = &mut fastrand::Rng::with_seed(1);
    let alphabet = "{}[],.=:#\"'\\ \t\n\0\u{7F}01236_+-eEuUxobTZé";
    let mut accepted = 0;
    for round in 0..10_000 {
        let text = testing::mutate(samples[round % samples.len()], alphabet, random);
        let value = ours(&text).ok();
        assert_eq!(value, theirs(&text), "{text:?}");
        accepted += usize::from(value.is_some());
    }
    assert!((1_000..9_000).contains(&accepted), "{accepted} accepted");
}

#[test]
fn the_rules_on_tables_agree_with_the_toml_crate() {
    let random = &mut fastrand::Rng::with_seed(2);
    let mut pick = |choices: &[&'static str]| *random.choice(choices).unwrap();
    let keys = ["a", "b", "a.a", "a.b", "b.a", "a.a.a", "a.b.a"];
    let mut accepted = 0;
    for _ in 0..5_000 {
        let mut text = String::new();
        let mut headers: Vec<&str> = Vec::new();
        for _ in 0..4 {
            let form = pick(&["[K]", "[K]", "[[K]]", "K = 1", "K = {}", "K = [{}]"]);
            // The crate strays from the specification on dotted keys that lead into the table of
            // an earlier header, so those cases are tested one by one above.
            let is_reopened = headers
                .split_last()
                .is_some_and(|(last, earlier)| earlier.iter().any(|key| key.starts_with(last)));
            let is_header = form.starts_with('[');
            let key = pick(if is_reopened && !is_header { &keys[..2] } else { &keys });
            headers.extend(is_header.then_some(key));
            text += &(form.replace('K', key) + "\n");
        }
        let value = ours(&text).ok();
        assert_eq!(value, theirs(&text), "{text:?}");
        accepted += usize::from(value.is_some());
    }
    assert!((500..4_500).contains(&accepted), "{accepted} accepted");
}

#[test]
#[ignore = "needs toml-test in $LL1_DATA/toml-conformance"]
fn the_conformance_suite() {
    let valid = testing::suite_files("toml-conformance/valid", "toml");
    let invalid = testing::suite_files("toml-conformance/invalid", "toml");
    assert_eq!((valid.len(), invalid.len()), (150, 377));
    for path in valid {
        let expected = std::fs::read(path.with_extension("json")).unwrap();
        let expected = canonical(serde_json::from_slice(&expected).unwrap());
        assert_eq!(ours(&std::fs::read_to_string(&path).unwrap()), Ok(expected), "{path:?}");
    }
    for path in invalid {
        let text = String::from_utf8(std::fs::read(&path).unwrap());
        assert!(!text.is_ok_and(|text| ours(&text).is_ok()), "{path:?} is accepted");
    }
}
