use super::{BAD_USAGE, FAILURE, Language, MAX_SHOWN, SUCCESS, parse, run};
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};

ll1::ll1! {
    grammar numbers;
    skip r"\s+|#[^\n]*";
    token NUM = r"[0-9]+";
    pub count: usize = all:(n:NUM ";" => { n.parse::<u8>()? })* => { all.len() };
}

struct Numbers;

impl Language for Numbers {
    const NAME: &str = "numbers";
    type Text = str;

    fn parse(text: &str) -> Result<impl Display, ll1::Error> {
        numbers::count(text)
    }

    fn errors(text: &str) -> Vec<ll1::Error> {
        let tree = numbers::count::tree(text);
        tree.errors().iter().map(|error| ll1::Error::custom(error.span(), "syntax")).collect()
    }
}

fn problems(bytes: &[u8]) -> Vec<String> {
    parse::<Numbers>(bytes).err().unwrap().iter().map(ToString::to_string).collect()
}

fn command(arguments: &[&str]) -> (u8, String, String) {
    let arguments: Vec<OsString> = arguments.iter().map(Into::into).collect();
    let (mut out, mut err) = (Vec::new(), Vec::new());
    let status = run::<Numbers>(&arguments, &mut out, &mut err);
    (status, String::from_utf8(out).unwrap(), String::from_utf8(err).unwrap())
}

#[test]
fn errors_of_syntax_and_of_actions_come_in_order() {
    assert_eq!(
        problems("\u{FEFF}300;\r\n1;\u{2003}; 2; 3; 4; 5;\n6".as_bytes()),
        ["1:1: number too large to fit in target type", "2:4: syntax", "3:2: syntax"]
    );
}

#[test]
fn wide_encodings_are_named_with_or_without_a_mark() {
    for text in ["1", "1; # 日本語", "\u{FEFF}1;"] {
        let units = || text.encode_utf16();
        let points = || text.chars().map(u32::from);
        for (name, bytes) in [
            ("UTF-16LE", units().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()),
            ("UTF-16BE", units().flat_map(u16::to_be_bytes).collect()),
            ("UTF-32LE", points().flat_map(u32::to_le_bytes).collect()),
            ("UTF-32BE", points().flat_map(u32::to_be_bytes).collect()),
        ] {
            let message = format!("1:1: the file is encoded as {name}; save it as UTF-8");
            assert_eq!(problems(&bytes), [message]);
        }
    }
    assert_eq!(problems(b"1\0;\n"), ["1:2: syntax"]);
}

#[test]
fn a_code_page_is_named_at_its_first_byte() {
    let found = problems(b"1;\n# caf\xE9\n").concat();
    assert!(found.starts_with("2:6: byte 0xE9 is not UTF-8") && found.contains("code page"));
}

#[test]
fn files_are_checked_and_shown() {
    let folder = std::env::temp_dir().join(format!("ll1-front-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let [good, bad, absent] =
        ["good", "bad", "absent"].map(|name| folder.join(name).display().to_string());
    std::fs::write(&good, "1; 2;").unwrap();
    std::fs::write(&bad, "1; 2").unwrap();

    assert_eq!(command(&[&good]), (SUCCESS, "2\n".into(), String::new()));
    assert_eq!(command(&["--check", &good]), (SUCCESS, format!("{good}: ok\n"), String::new()));
    let (status, out, err) = command(&["--check", &bad, &good, &absent]);
    assert_eq!((status, &*err), (FAILURE, ""));
    let start = format!("{bad}:1:5: syntax\n{good}: ok\n{absent}:1:1: cannot read the file: ");
    assert!(out.starts_with(&start), "{out}");
    let (status, out, err) = command(&[&bad]);
    assert_eq!((status, &*out), (FAILURE, ""));
    assert!(err.contains("1 | 1; 2"), "{err}");
    std::fs::write(&bad, "1; 2; 3; 4 5;\n".repeat(15)).unwrap();
    let (_, _, err) = command(&[&bad]);
    assert_eq!(err.matches("error: ").count(), MAX_SHOWN);
    assert!(err.ends_with("--check lists them\n"), "{err}");
    assert_eq!(command(&["--check", &bad]).1.lines().count(), 15);
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
fn bad_usage_gets_the_usage_line() {
    for arguments in [&["--check"][..], &["--chek", "a"], &["a", "b"], &["--check", "a", "-x"]] {
        let (status, out, err) = command(arguments);
        assert_eq!((status, &*out), (BAD_USAGE, ""));
        assert!(err.starts_with("usage: numbers"));
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    struct Failing(io::ErrorKind);
    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    for (kind, status) in
        [(io::ErrorKind::BrokenPipe, SUCCESS), (io::ErrorKind::StorageFull, FAILURE)]
    {
        let mut err = Vec::new();
        assert_eq!(run::<Numbers>(&["--help".into()], &mut Failing(kind), &mut err), status);
        assert_eq!(err.is_empty(), status == SUCCESS);
    }
}
