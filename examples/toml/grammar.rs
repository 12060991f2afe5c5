use super::datetime::Datetime;
use super::document::{Document, Key, Name};
use super::scalar;
use super::value::{Origin, Table, Value};
use bumpalo::Bump;

ll1::ll1! {
    /// TOML 1.0.0. Tokens overlap: `1.5` is a float or two keys, and `[[` opens a header or two
    /// arrays. With `#[soft]`, only those compete that can stand at the place.
    #[soft]
    pub grammar toml(document: &mut Document<'input>);

    skip r"[ \t]+";
    skip r"#[^\x00-\x08\x0A-\x1F\x7F]*";
    #[label("a line break")] token NEWLINE = r"\r?\n";

    // Escapes and control characters are left to `scalar::string`, which can point at them.
    fragment BASIC = r#""([^"\\\n]|\\.)*"#;
    fragment LITERAL = r"'[^'\n]*";
    fragment LONG_BASIC = r#"(?s)"""("{0,2}([^"\\]|\\.))*"#;
    fragment LONG_LITERAL = r"'''('{0,2}[^'])*";
    // Most strings have neither, and are their own value.
    #[label("a string")] token PLAIN_STRING = r#""[^"\\\x00-\x1F\x7F]*""#;
    #[label("a string")] token STRING = r#"(?&BASIC)"|(?&LITERAL)'"#;
    #[label("a multi-line string")] token LONG_STRING = r#"(?&LONG_BASIC)"{3,5}|(?&LONG_LITERAL)'{3,5}"#;
    #[error("the string is not closed on its line")] token UNCLOSED = r"(?&BASIC)|(?&LITERAL)";
    #[error("the multi-line string is not closed")] token LONG_UNCLOSED = r"(?&LONG_BASIC)|(?&LONG_LITERAL)";

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment DECIMAL = r"[+-]?(0|[1-9](_?[0-9])*)";
    fragment EXPONENT = r"[eE][+-]?(?&DIGITS)";
    #[label("an integer")]
    token INTEGER = r"(?&DECIMAL)|0x[[:xdigit:]](_?[[:xdigit:]])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*";
    #[label("a float")]
    token FLOAT = r"(?&DECIMAL)(\.(?&DIGITS)(?&EXPONENT)?|(?&EXPONENT))|[+-]?(inf|nan)";

    fragment DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    fragment TIME = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    #[label("a date or time")]
    token DATETIME = r"(?&DATE)([Tt ](?&TIME)([Zz]|[+-][0-9]{2}:[0-9]{2})?)?|(?&TIME)";

    // Not an `#[error]` token, which would also compete with keys such as `1a`.
    #[label("a malformed number")] token MALFORMED = r"[+.-]?[0-9][0-9A-Za-z_:.+-]*";

    #[label("a bare word")] token BARE_KEY = r"[A-Za-z0-9_-]+";

    pub lines = line? ++ NEWLINE;

    line =
        | header
        | key:key "=" value:value => { document.add_pair(&key, value) }
        | #[recover]              => {};

    header =
        | "[" key:key "]"   => { document.add_table(&key) }
        | "[[" key:key "]]" => { document.add_to_array(&key) }
        | #[recover]        => { document.skip_table() };

    #[factor]
    key: Key<'input> =
        | last:name                   => { Key { parents: &[], last } }
        | first:name rest:("." name)+ => { Key::dotted(first, rest, document.arena) };

    #[label("a key")]
    name: Name<'input> =
        | text:BARE_KEY => { Name { text, span: span!() } }
        | quoted:(PLAIN_STRING | STRING)
            => { Name { text: scalar::string(quoted, span!().start, document.arena)?, span: span!() } }
        | LONG_STRING => { Err("a key cannot be a multi-line string")? };

    #[label("a value")]
    value: Value<'input> =
        | text:PLAIN_STRING => { Value::String(&text[1..text.len() - 1]) }
        | text:(STRING | LONG_STRING)
            => { Value::String(scalar::string(text, span!().start, document.arena)?) }
        | text:INTEGER  => { Value::Integer(scalar::integer(text)?) }
        | text:FLOAT    => { Value::Float(scalar::float(text)?) }
        | text:DATETIME => { Value::Datetime(document.arena.alloc(Datetime::from_token(text)?)) }
        | MALFORMED     => { Err("malformed number, date or time")? }
        | "true"        => { Value::Bool(true) }
        | "false"       => { Value::Bool(false) }
        | inline_table
        | array
        | #[recover] => { Value::Bool(false) };

    inline_table: Value<'input> =
        "{" table:(() => { document.table(Origin::Inline) })
        (pair:pair => { pair.map_or(Ok(()), |(key, value)| document.insert(table, &key, value))? }) ** ","
        "}" => { Value::Table(table) };
    pair: Option<(Key<'input>, Value<'input>)> =
        | key:key "=" value:value => { Some((key, value)) }
        | #[recover]              => { None };

    array: Value<'input> =
        "[" start:(() => { document.items.len() }) gap
        (item:value gap => { document.items.push(item) }) **? ("," gap)
        "]" => { document.array(start) };
    gap = NEWLINE*;
}

/// The root table, or an error. One about keys and tables has a span, but no line and column.
pub fn parse<'a>(text: &'a str, arena: &'a Bump) -> Result<&'a Table<'a>, ll1::Error> {
    let mut document = Document::new(arena);
    toml::lines(text, &mut document)?;
    document.errors.into_iter().next().map_or(Ok(document.root), Err)
}

/// The errors of syntax and of values, and then those of the keys and tables that remain.
pub fn errors(text: &str) -> Vec<ll1::Error> {
    let arena = Bump::new();
    let mut document = Document::new(&arena);
    let mut errors = toml::lines::recover(text, &mut document).1;
    errors.append(&mut document.errors);
    errors
}
