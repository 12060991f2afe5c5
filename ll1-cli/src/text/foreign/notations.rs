//! The notations that the command knows by sight.

use super::signs::Sign::{self, Holds, Opens, Passes};
use super::signs::{arrow, is_abnf_rule, is_antlr_header, is_lark_rule, is_pest_rule, is_w3c_rule};

pub struct Notation {
    /// It completes "this looks like".
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    pub signs: &'static [Sign],
    /// How to make a text grammar of it.
    pub edit: &'static str,
}

const REWRITE: &str = "write each rule as `name -> a b | c`, without code, and let a name such as `NUM` stand for each pattern";

/// Its rules are well-formed EBNF that means something else, so it is looked for apart.
pub static PEST: Notation = Notation {
    name: "a grammar for pest",
    extensions: &["pest"],
    signs: &[Passes(is_pest_rule)],
    edit: "write `name = { a ~ b | c }` as `name -> a b | c`, without `!` and `&` tests, and let a name such as `NUM` stand for each rule over characters",
};

/// The first that fits is taken, so those with the surest signs come first.
pub static NOTATIONS: &[&Notation] = &[
    &Notation { name: "XML", extensions: &["xml", "jff"], signs: &[Opens("<?xml")], edit: REWRITE },
    &Notation {
        name: "a document in RTF",
        extensions: &["rtf"],
        signs: &[Opens("{\\rtf")],
        edit: "save it as plain text",
    },
    &Notation {
        name: "a grammar for tree-sitter",
        extensions: &[],
        signs: &[Holds("grammar({"), Holds(": $ =>"), Holds(": ($) =>")],
        edit: "write `name: $ => choice(seq($.a, $.b), $.c)` as `name -> a b | c`, with `x*` for `repeat` and `x?` for `optional`, and let a name stand for each pattern",
    },
    &Notation {
        name: "a grammar for JavaCC",
        extensions: &["jj", "jjt"],
        signs: &[
            Opens("PARSER_BEGIN"),
            Passes(|line| line.starts_with("void ") && line.replace(' ', "").contains("():")),
        ],
        edit: "write `void name() : {} { a() <B> | c() }` as `name -> a B | c`, and remove the Java and the tokens' definitions",
    },
    &Notation {
        name: "a grammar for LALRPOP",
        extensions: &["lalrpop"],
        signs: &[Opens("grammar;"), Opens("grammar("), Opens("grammar<"), Holds("(<>)")],
        edit: "write `Name: Type = { <x:A> B => code, C };` as `Name -> A B | C`, and let a name such as `NUM` stand for each pattern",
    },
    &Notation {
        name: "a grammar for the crate peg",
        extensions: &["rustpeg"],
        signs: &[Holds("peg::parser!"), Opens("pub rule ")],
        edit: "write `rule name() = a() b() / c()` as `name -> a b | c`, without code, and let a name such as `NUM` stand for each pattern",
    },
    &Notation {
        name: "the macro's notation, outside a block",
        extensions: &[],
        signs: &[
            Opens("skip r\""),
            Passes(|line| line.starts_with("pub ") && line.contains(['=', ';'])),
        ],
        edit: "put it between `ll1! {` and `}`",
    },
    &Notation {
        name: "a grammar for lelwel",
        extensions: &["llw"],
        signs: &[Passes(|line| {
            line.starts_with("token ") && (line.contains("='") || line.ends_with(';'))
        })],
        edit: "remove the `token`, `skip`, `right` and `start` lines and the marks such as `?1`, `#1`, `@name` and `^`, and pass the start rule with `--start`",
    },
    &Notation {
        name: "a grammar for Xtext or Langium",
        extensions: &["xtext", "langium"],
        signs: &[
            Opens("hidden terminal "),
            Holds(" with org.eclipse."),
            Passes(|line| line.starts_with("entry ") && line.ends_with(':')),
        ],
        edit: "keep only the parser rules, without assignments such as `name=`, and with a token's name for each `[reference]`",
    },
    &Notation {
        name: "a grammar for ANTLR",
        extensions: &["g4"],
        signs: &[
            Opens("parser grammar "),
            Opens("lexer grammar "),
            Passes(is_antlr_header),
            Passes(|line| {
                line.ends_with(';') && (line.contains("-> skip") || line.contains("-> channel("))
            }),
        ],
        edit: "keep only the parser rules, without labels such as `x=`, options and actions; a token's name is then a terminal",
    },
    &Notation {
        name: "a grammar for Lark",
        extensions: &["lark"],
        signs: &[Opens("%import "), Opens("%ignore "), Opens("%declare "), Passes(is_lark_rule)],
        edit: "remove the `?` and `!` before names, each `-> alias`, and the terminals' definitions; a terminal's name then stands for it",
    },
    &Notation {
        name: "a grammar for nearley",
        extensions: &["ne"],
        signs: &[
            Holds("{%"),
            Opens("@builtin"),
            Opens("@lexer"),
            Passes(|line| {
                line.contains(" -> ")
                    && [":+", ":*", ":?"].iter().any(|suffix| line.contains(suffix))
            }),
        ],
        edit: "remove each `{% … %}` and `@` line, write `x:*` as `x*` and `null` as `ε`, and let a name such as `NUM` stand for each class or `%token`",
    },
    &Notation {
        name: "a grammar for Lezer",
        extensions: &[],
        signs: &[Opens("@top "), Opens("@tokens")],
        edit: "write `name { a b | c }` as `name -> a b | c`, and remove the blocks that start with `@`",
    },
    &Notation {
        name: "a grammar for TatSu",
        extensions: &["tatsu"],
        signs: &[Opens("@@")],
        edit: REWRITE,
    },
    &Notation {
        name: "a grammar for CUP",
        extensions: &["cup"],
        signs: &[
            Holds("{:"),
            Opens("import java_cup"),
            Passes(|line| line.starts_with("non terminal ") && line.ends_with(';')),
        ],
        edit: "keep only the rules, without their `{: … :}` and `:label`s",
    },
    &Notation {
        name: "a grammar for Coco/R",
        extensions: &["atg"],
        signs: &[Passes(|line| {
            line.starts_with("COMPILER ") && line.split_whitespace().count() == 2
        })],
        edit: "keep only the rules after `PRODUCTIONS`, without their `(. … .)` and `<attributes>`",
    },
    &Notation {
        name: "a grammar for Lemon",
        extensions: &[],
        signs: &[Opens("%token_type"), Opens("%syntax_error"), Opens("%extra_argument")],
        edit: "keep only the rules, without their code and labels such as `(A)`",
    },
    &Notation {
        name: "a grammar for Jison",
        extensions: &["jison"],
        signs: &[Opens("%lex"), Opens("/lex")],
        edit: "remove the part from `%lex` to `/lex`; the rest is read as yacc",
    },
    &Notation {
        name: "a lexer for lex or flex",
        extensions: &["l", "lex", "flex"],
        signs: &[Opens("%option "), Holds("yywrap")],
        edit: "it defines tokens, and no rules: give the command the parser's file",
    },
    &Notation {
        name: "a grammar for yacc or bison",
        extensions: &["y", "yy", "ypp", "mly"],
        signs: &[Holds("$$ ="), Holds("$$="), Opens("%union"), Opens("%{")],
        edit: "put a line `%%` before and after the rules, as in a whole file of yacc, or pass `--no-actions` to leave out the code",
    },
    &Notation {
        name: "a grammar for BNFC",
        extensions: &["cf"],
        signs: &[Opens("coercions "), Opens("entrypoints ")],
        edit: "remove the label before each rule, and write out each list and macro as rules",
    },
    &Notation {
        name: "a grammar for GOLD",
        extensions: &["grm"],
        signs: &[],
        edit: "keep only the rules, which start with a `<name>`, and pass the start symbol with `--start`",
    },
    &PEST,
    &Notation {
        name: "a grammar for PEG.js or Peggy",
        extensions: &["pegjs", "peggy"],
        signs: &[
            Passes(|line| {
                line.contains("{ return ")
                    && line.contains(':')
                    && !line.contains("->")
                    && !line.contains("::=")
            }),
            Holds("text()"),
        ],
        edit: "write `|` for `/`, remove the code, the `label:`s and the `!` and `&` tests, and let a name such as `NUM` stand for each rule over characters",
    },
    &Notation {
        name: "a parsing expression grammar (PEG)",
        extensions: &["peg"],
        signs: &[Passes(|line| {
            matches!(arrow(line), Some("<-" | "←")) && line.contains(['/', '!', '['])
        })],
        edit: "write `|` for `/`, remove the `!` and `&` tests, and let a name such as `NUM` stand for each rule over characters",
    },
    &Notation {
        name: "ABNF",
        extensions: &["abnf"],
        signs: &[Passes(is_abnf_rule)],
        edit: "write `|` for `/`, `x*` for `*x`, `x+` for `1*x` and `//` for `;`, and let a name such as `DIGIT` stand for each `%x` range",
    },
    &Notation {
        name: "the EBNF of the W3C",
        extensions: &[],
        signs: &[Passes(is_w3c_rule)],
        edit: "remove the rules over characters, with their `[a-z]`, `#x20` and `A - B`; the name of each is then a terminal",
    },
    &Notation {
        name: "a grammar for Ohm",
        extensions: &["ohm"],
        signs: &[
            Holds("ListOf<"),
            Passes(|line| {
                line.starts_with(['=', '|']) && line.contains("  -- ") && line.contains('"')
            }),
        ],
        edit: "remove the outer `Name { … }` and each `-- case`, and let a name such as `NUM` stand for each rule over characters",
    },
    &Notation {
        name: "JSON, or a program's dictionary",
        extensions: &["json"],
        signs: &[Passes(|line| line.replace(' ', "").replace('\'', "\"").contains("\"\":["))],
        edit: REWRITE,
    },
];
