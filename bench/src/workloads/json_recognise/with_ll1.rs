use ll1::ll1;

pub use json::document as recognise;

ll1! {
    pub grammar json;

    skip r"[ \t\r\n]+";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub document = value;
    value = object | array | STRING | NUMBER | "true" | "false" | "null";
    object = "{" member ** "," "}";
    member = STRING ":" value;
    array = "[" value ** "," "]";
}
