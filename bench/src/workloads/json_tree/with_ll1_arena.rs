//! The grammar of `with_ll1`, with its lists in an arena.

use bumpalo::Bump;
use ll1::ll1;

use super::arena::{Json, Lists, Member, finish};

pub fn parse<'a>(text: &'a str, arena: &'a Bump) -> Result<Json<'a>, ll1::Error> {
    json::value(text, &mut Lists::new(arena))
}

ll1! {
    grammar json(lists: &mut Lists<'input>);

    skip r"[ \t\r\n]+";
    fragment OPEN_STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"#;
    token STRING = r#"(?&OPEN_STRING)""#;
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[error("malformed string")] token UNCLOSED = r"(?&OPEN_STRING)";
    #[error("malformed number")] token BAD_NUMBER = r"[-+.]?[0-9][-+.0-9A-Za-z]*";

    pub value: Json<'input> =
        | "{" list:members "}" => { Json::Object(list) }
        | "[" list:items "]"   => { Json::Array(list) }
        | s:STRING             => { Json::String(s) }
        | n:NUMBER             => { Json::Number(n) }
        | "true"               => { Json::Bool(true) }
        | "false"              => { Json::Bool(false) }
        | "null"               => { Json::Null };

    members: &'input [Member<'input>] =
        start:(() => { lists.members.len() })
        (name:STRING ":" value:value => { lists.members.push((name, value)) }) ** ","
            => { finish(lists.arena, &mut lists.members, start) };
    items: &'input [Json<'input>] =
        start:(() => { lists.items.len() })
        (item:value => { lists.items.push(item) }) ** ","
            => { finish(lists.arena, &mut lists.items, start) };
}
