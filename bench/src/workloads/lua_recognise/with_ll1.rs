use ll1::ll1;

pub use lua::chunk as recognise;

ll1! {
    pub grammar lua;

    skip r"\A#[^\n]*";
    skip r"[ \t\r\n\x0B\x0C]+";
    skip r"--[^\r\n]*";
    #[scan(long_bracket)]
    skip r"--\[=*\[";

    fragment DECIMAL = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    fragment HEX = r"[0-9a-fA-F]";
    fragment HEX_DIGITS = r"(?&HEX)+\.?(?&HEX)*|\.(?&HEX)+";
    fragment CODE = r"[0-9]|x(?&HEX){2}|u\{(?&HEX)+\}";
    fragment ESCAPE = r#"\\([abfnrtv\\"']|\r\n?|\n\r?|z[ \t\r\n\x0B\x0C]*|(?&CODE))"#;

    token NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token NUMBER = r"(?&DECIMAL)|0[xX](?&HEX_DIGITS)([pP][+-]?[0-9]+)?";
    #[error("malformed number")]
    token MALFORMED_NUMBER = r"\.?[0-9][a-zA-Z0-9_.]*";
    token STRING = r#""([^"\\\r\n]|(?&ESCAPE))*"|'([^'\\\r\n]|(?&ESCAPE))*'"#;
    #[scan(long_bracket)]
    token LONG_STRING = r"\[=*\[";

    pub chunk = block;
    block = statement* ("return" expression ** "," ";"?)?;

    statement =
        | ";"
        | "::" NAME "::"
        | "break"
        | "goto" NAME
        | "do" block "end"
        | "while" expression "do" block "end"
        | "repeat" block "until" expression
        | "if" branch ++ "elseif" ("else" block)? "end"
        | "for" NAME (range | ("," NAME)* "in" expressions) "do" block "end"
        | "function" NAME ++ "." (":" NAME)? function_body
        | "local" ("function" NAME function_body | local ++ "," ("=" expressions)?)
        | NAME after_variable
        | "(" expression ")" (index after_variable | call after_call);
    branch = expression "then" block;
    range = "=" expression "," expression ("," expression)?;
    local = NAME ("<" NAME ">")?;

    // A statement may end after a call, and only a variable may be assigned to.
    after_variable = index after_variable | call after_call | ("," variable)* "=" expressions;
    #[greedy]
    after_call = index after_variable | call after_call | ();
    variable = (NAME | "(" expression ")" call* index) (call* index)*;

    index = "." NAME | "[" expression "]";
    call = (":" NAME)? ("(" expression ** "," ")" | table | STRING | LONG_STRING);

    expressions = expression ++ ",";
    expression =
        | #[left(1)]    expression "or" expression
        | #[left(2)]    expression "and" expression
        | #[left(3)]    expression ("<" | ">" | "<=" | ">=" | "~=" | "==") expression
        | #[left(4)]    expression "|" expression
        | #[left(5)]    expression "~" expression
        | #[left(6)]    expression "&" expression
        | #[left(7)]    expression ("<<" | ">>") expression
        | #[right(8)]   expression ".." expression
        | #[left(9)]    expression ("+" | "-") expression
        | #[left(10)]   expression ("*" | "/" | "//" | "%") expression
        | #[prefix(11)] ("not" | "#" | "-" | "~") expression
        | #[right(12)]  expression "^" expression
        | "nil" | "true" | "false" | "..." | NUMBER | STRING | LONG_STRING
        | "function" function_body
        | table
        | (NAME | "(" expression ")") #[greedy] (index | call)*;

    function_body = "(" parameters? ")" block "end";
    parameters = "..." | NAME ("," parameters)?;

    table = "{" field **? ("," | ";") "}";
    field =
        | "[" expression "]" "=" expression
        | #[peek(NAME "=")] NAME "=" expression
        | expression;
}

fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    super::long_bracket::long_bracket(opener.as_bytes(), rest.as_bytes())
}

#[cfg(test)]
mod tests {
    /// The workload cannot list these, since its other contestant only lexes.
    #[test]
    fn refuses_bad_syntax() {
        for text in [
            "a",
            "a.b",
            "f() = 1",
            "(a) = 1",
            "a, f() = 1",
            "a=1x=2",
            "x = 1 +",
            "x = {,}",
            "return 1 x = 2",
            "function f(..., a) end",
            "if a then",
        ] {
            assert!(super::recognise(text).is_err(), "{text}");
        }
    }
}
