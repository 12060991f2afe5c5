use ll1::ll1;

use super::Json;

pub use json::value as parse;

ll1! {
    pub grammar json;

    skip r"[ \t\r\n]+";
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    pub value: Json<'input> =
        | "{" members:member ** "," "}" => { Json::Object(members) }
        | "[" items:value ** "," "]"    => { Json::Array(items) }
        | s:STRING                      => { Json::String(s) }
        | n:NUMBER                      => { Json::Number(n) }
        | "true"                        => { Json::Bool(true) }
        | "false"                       => { Json::Bool(false) }
        | "null"                        => { Json::Null };
    member: (&'input str, Json<'input>) = STRING ":" value;
}
