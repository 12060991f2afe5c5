use super::string::decode;
use super::value::Value;
use std::borrow::Cow;

ll1::ll1! {
    /// JSON, as in RFC 8259.
    pub grammar json;

    skip r"[ \t\r\n]+";

    // Wider than the standard's strings, so that `decode` can point at the very character at fault.
    fragment OPEN_STRING = r#""([^"\\\r\n]|\\[^\r\n])*"#;
    #[label("a string")] token STRING = r#"(?&OPEN_STRING)""#;
    #[label("a number")] token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    // These win only where they match more than the tokens above.
    #[error("the string is not closed on its line")] token UNCLOSED = r"(?&OPEN_STRING)";
    #[error("malformed number")] token BAD_NUMBER = r"[-+.]?[0-9][-+.0-9A-Za-z]*";

    #[label("a value")]
    pub value: Value<'input> =
        | "{" members:member ** "," "}" => { Value::Object(members) }
        | "[" items:value ** "," "]"    => { Value::Array(items) }
        | text:string                   => { Value::String(text) }
        | digits:NUMBER                 => { Value::Number(digits) }
        | "true"                        => { Value::Bool(true) }
        | "false"                       => { Value::Bool(false) }
        | "null"                        => { Value::Null }
        | #[recover]                    => { Value::Null };

    member: (Cow<'input, str>, Value<'input>) = string ":" value;

    string: Cow<'input, str> =
        | quoted:STRING => { decode(quoted, span!().start)? }
        | #[recover]    => { "".into() };
}
