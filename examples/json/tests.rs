#[path = "../testing/mod.rs"]
mod testing;

use crate::Json;
use crate::front::Language;
use crate::grammar::json;
use crate::value::Value;
use std::borrow::Cow;

fn errors(text: &str) -> Vec<String> {
    Json::errors(text).iter().map(ToString::to_string).collect()
}

/// Whether `text` is accepted, having checked the verdict and the value against serde_json.
fn agrees_with_serde(text: &str) -> bool {
    let read = serde_json::from_str::<serde_json::Value>;
    let ours = json::value(text);
    assert_eq!(ours.is_ok(), Json::errors(text).is_empty(), "{text:?}");
    match (&ours, read(text)) {
        (Ok(ours), Ok(theirs)) => assert_eq!(read(&ours.to_string()).unwrap(), theirs, "{text:?}"),
        (Err(_), Err(_)) => {}
        // Numbers are kept as text here, and have no range.
        (_, Err(error)) if error.to_string().starts_with("number out of range") => {}
        (ours, theirs) => panic!("{text:?} gives {ours:?}, but serde_json gives {theirs:?}"),
    }
    ours.is_ok()
}

#[test]
fn values_keep_their_order_and_their_digits() {
    let text = r#"{"b":[true,false,null,{}],"a":-12345678901234567890123.0e+400,"b":[]}"#;
    assert_eq!(json::value(text).unwrap().to_string(), text);
}

#[test]
fn escapes_are_decoded_and_plain_strings_are_borrowed() {
    assert_eq!(
        json::value(r#""a\"\\\/\b\f\n\r\t\u00e9\uD83D\uDE00\u0000z""#).unwrap(),
        Value::String("a\"\\/\u{8}\u{C}\n\r\té😀\0z".into())
    );
    assert!(matches!(json::value(r#""é""#), Ok(Value::String(Cow::Borrowed("é")))));
}

#[test]
fn a_mark_and_line_ends_change_nothing() {
    assert_eq!(json::value("\u{FEFF}[1,\r\n2]\r\n").unwrap(), json::value("[1,\n2]").unwrap());
}

#[test]
fn mistakes_are_named_at_their_place() {
    for (text, error) in [
        (r#""é\n\q""#, r"1:5: unknown escape; a backslash is written \\"),
        (r#""\u+123""#, r"1:2: \u needs four hexadecimal digits"),
        (r#""\uD83Dx""#, "1:2: half of a surrogate pair is not a character"),
        ("\"a\tb\"", "1:3: a control character in a string must be escaped"),
        ("\"a\nb", "1:1: the string is not closed on its line"),
        ("[012]", "1:2: malformed number"),
        ("[1,]", r#"1:4: expected a value, found "]""#),
    ] {
        assert_eq!(json::value(text).unwrap_err().to_string(), error);
    }
}

#[test]
fn each_mistake_gives_one_error() {
    let found = errors("{\n\"a\\q\": [1 2],\n\"b\": [01, \"\\x\"],\n\"c\": true, \"d\" 4\n}");
    let places: Vec<&str> = found.iter().map(|error| error.split(": ").next().unwrap()).collect();
    assert_eq!(places, ["2:3", "2:11", "3:7", "3:12", "4:16"], "{found:#?}");
}

#[test]
fn any_depth_that_parses_can_be_printed_and_dropped() {
    for (open, close) in [("[", "]"), (r#"{"a":"#, "}")] {
        let nested = |depth| open.repeat(depth) + "1" + &close.repeat(depth);
        assert_eq!(json::value(&nested(500)).unwrap().to_string(), nested(500));
        for text in (600..1100).step_by(20).map(nested) {
            match json::value(&text) {
                Ok(value) => assert_eq!(value.to_string(), text),
                Err(error) => assert_eq!(error.kind(), ll1::ErrorKind::TooDeep),
            }
        }
        assert_eq!(errors(&nested(100_000)).len(), 1);
    }
}

#[test]
fn mutations_agree_with_serde_json() {
    let samples = [
        r#"{"a": [1, -0.5e+3, true], "b\n": {"c": null}, "": false}"#,
        r#"["\u00e9\uD83D\uDE00", "\\\"\/é", [[], {}]]"#,
        "[0, 10, -1.25, 2E-2]",
    ];
    let random = &mut fastrand::Rng::with_seed(1);
    let alphabet = "{}[],:\"\\/ \t\r\n\0\u{7F}\u{A0}019.eE+-ubDné";
    let mutants = (0..20_000).map(|round| testing::mutate(samples[round % 3], alphabet, random));
    let accepted = mutants.filter(|text| agrees_with_serde(text)).count();
    assert!((2_000..18_000).contains(&accepted), "{accepted} accepted");
}

#[test]
#[ignore = "needs JSONTestSuite in $LL1_DATA/json-conformance"]
fn the_conformance_suite() {
    let (mut valid, mut invalid, mut open) = (0, 0, 0);
    for path in testing::suite_files("json-conformance", "json") {
        let name = path.file_name().unwrap().to_string_lossy();
        let text = String::from_utf8(std::fs::read(&path).unwrap());
        if name.starts_with("y_") {
            assert!(agrees_with_serde(&text.unwrap()), "{name} is refused");
            valid += 1;
        } else if name.starts_with("n_") {
            assert!(!text.is_ok_and(|text| agrees_with_serde(&text)), "{name} is accepted");
            invalid += 1;
        } else {
            if let Ok(text) = text {
                assert_eq!(json::value(&text).is_ok(), errors(&text).is_empty(), "{name}");
            }
            open += 1;
        }
    }
    assert_eq!((valid, invalid, open), (95, 188, 35));
}
