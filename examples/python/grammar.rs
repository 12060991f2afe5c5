use super::ast::{BinaryOp::*, BooleanOp::*, Comparison::*, UnaryOp::*, *};
use super::check::{self, Use, unstarred};
use super::signature::{Argument, ArgumentList, ParameterItem, ParameterList};
use super::string;
use std::mem::replace;

ll1::ll1! {
    /// Python 3.13. A target looks like an expression until the `=` after it, so it is read as one
    /// and an action checks it. `tree` runs no actions, and so finds fewer errors than `recover`.
    pub grammar python;

    // Lines

    fragment BREAK = r"\r\n?|\n";
    #[label("the end of the line")] #[newline(outside("(" ")", "[" "]", "{" "}"))]
    token NEWLINE = r"(?&BREAK)";
    #[label("an indented block")] #[indent] token INDENT;
    #[label("the end of the block")] #[dedent] token DEDENT;
    skip r"[ \t\x0C]+";
    skip COMMENT = r"#[^\r\n\x00]*";
    skip CONTINUATION = r"\\(?&BREAK)(?=[\s\S])";

    // Words and numbers

    #[label("a name")] token NAME = r"[_\p{XID_Start}]\p{XID_Continue}*";
    #[soft(NAME)] token "match", "case", "type";

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment RADIX = r"0([bB](_?[01])+|[oO](_?[0-7])+|[xX](_?[0-9a-fA-F])+)";
    fragment POINT = r"(?&DIGITS)\.(?&DIGITS)?|\.(?&DIGITS)";
    fragment REAL = r"((?&DIGITS)|(?&POINT))([eE][+-]?(?&DIGITS))?";
    #[error("a decimal integer cannot start with 0; write `0o` for octal")]
    token LEADING_ZERO = r"0(_?0)*_?[1-9](_?[0-9])*";
    #[label("a number")] token NUMBER = r"(?&REAL)|(?&RADIX)";
    #[label("an imaginary number")] token IMAGINARY = r"(?&REAL)[jJ]";
    // Other keywords may touch a number, as in `1if x else 2`.
    #[error("malformed number")] token BAD_NUMBER = r"((?&REAL)[jJ]?|(?&RADIX))(as|from)|0or";

    // Strings

    fragment ESCAPED = r"\\([^\x00]|\r\n)";
    fragment SHORT = r#"'([^'\\\r\n\x00]|(?&ESCAPED))*'|"([^"\\\r\n\x00]|(?&ESCAPED))*""#;
    fragment LONG_SINGLE = r"'''('{0,2}([^'\\\x00]|(?&ESCAPED)))*";
    fragment LONG_DOUBLE = r#""""("{0,2}([^"\\\x00]|(?&ESCAPED)))*"#;
    fragment QUOTED = r#"(?&SHORT)|(?&LONG_SINGLE)'''|(?&LONG_DOUBLE)""""#;
    #[label("a string")] token STRING = r"[rRuU]?(?&QUOTED)";
    #[label("bytes")] token BYTES = r"(?i:b|br|rb)(?&QUOTED)";
    #[error("the string is never closed")] token UNCLOSED = r"(?&LONG_SINGLE)|(?&LONG_DOUBLE)";

    // An f-string holds code, so it is many tokens.
    #[label("an f-string")] token F_SINGLE = r"[fF]'";
    #[label("an f-string")] token F_DOUBLE = r#"[fF]""#;
    #[label("an f-string")] token F_SINGLE_3 = r"[fF]'''";
    #[label("an f-string")] token F_DOUBLE_3 = r#"[fF]""""#;
    #[label("an f-string")] token RF_SINGLE = r"(?i:fr|rf)'";
    #[label("an f-string")] token RF_DOUBLE = r#"(?i:fr|rf)""#;
    #[label("an f-string")] token RF_SINGLE_3 = r"(?i:fr|rf)'''";
    #[label("an f-string")] token RF_DOUBLE_3 = r#"(?i:fr|rf)""""#;
    #[raw] token "'", "\"", "'''", "\"\"\"", "{{", "}}";
    #[raw] #[label("text")] token TEXT = r#"[^'"{}\\\r\n\x00]+"#;
    #[raw] #[label("text")] token TEXT_BREAK = r"(?&BREAK)";
    #[raw] #[label("text")] token ESCAPE = r"\\([^{}\x00]|\r\n|N\{[^{}'\x22\r\n]*\})?";
    #[raw] #[label("text")] token RAW_ESCAPE = r"\\([^{}\x00]|\r\n)?";
    // In `f"{x:=5}"` the `=` belongs to the format.
    #[soft] token ":=";

    // Shapes that recur

    /// What follows the first item of a list.
    more<T>: Vec<T> = rest:("," T **? ",")? => { rest.unwrap_or_default() };

    #[factor]
    one_or_tuple<T>: Expr<'input> =
        | T
        | first:T "," rest:T **? "," => { Expr::Tuple(prepend(first, rest)) };

    starred<T>: Expr<'input> = "*" value:T => { Expr::Starred(Box::new(value)) };

    is<T>: bool = found:T? => { found.is_some() };

    // Statements

    pub module: Block<'input> = statement*;

    block: Block<'input> =
        | ":" (_:NEWLINE _:INDENT statement+ _:DEDENT | only:line => { vec![only] });

    #[label("a statement")]
    statement: Statement<'input> =
        | line
        | if_statement
        | while_statement
        | try_statement
        | #[peek("async"? "for")] for_statement
        | #[peek("async"? "with")] with_statement
        | #[peek("match" subject ":" NEWLINE)] match_statement
        | definition
        | #[recover] => { Statement::Broken };

    #[factor]
    line: Statement<'input> =
        | simple_statement _:NEWLINE
        | first:simple_statement ";" rest:simple_statement **? ";" NEWLINE
            => { Statement::Line(prepend(first, rest)) };

    #[label("a statement")]
    simple_statement: Statement<'input> =
        | assignment
        | import
        | "pass"                           => { Statement::Pass }
        | "break"                          => { Statement::Break }
        | "continue"                       => { Statement::Continue }
        | "return" value:star_expressions? => { Statement::Return(value) }
        | "global" names:NAME ++ ","       => { Statement::Global(names) }
        | "nonlocal" names:NAME ++ ","     => { Statement::Nonlocal(names) }
        | "del" targets:deleted ++? ","    => { Statement::Delete(targets) }
        | "assert" test:expression message:("," expression)?
            => { Statement::Assert(test, message.map(Box::new)) }
        | "raise" raised:(expression ("from" expression)?)? => {
            let (exception, cause) = raised.unzip();
            Statement::Raise(exception, cause.flatten().map(Box::new))
        }
        | #[peek("type" NAME)] "type" name:NAME parameters:type_parameters "=" value:expression
            => { Statement::TypeAlias(name, parameters, Box::new(value)) };

    #[factor]
    assignment: Statement<'input> =
        | only:value => { Statement::Expr(only) }
        | mut last:@value "=" mut targets:(() => { Vec::new() })
          (next:@value => { targets.push(Use::Assign.check(replace(&mut last, next))?) }) ++ "="
            => { Statement::Assign(targets, last.0) }
        | target:@value op:augmented right:value
            => { Statement::AugAssign(Box::new(Use::Augment.check(target)?), op, right) }
        | target:@value ":" annotation:expression right:("=" value)? => {
            let target = Use::Annotate.check(target)?;
            Statement::AnnAssign(Box::new(target), Box::new(annotation), right)
        };
    augmented: BinaryOp =
        | "+=" => { Add }      | "-=" => { Sub }        | "*=" => { Mult }    | "/=" => { Div }
        | "%=" => { Mod }      | "//=" => { FloorDiv }  | "@=" => { MatMult } | "**=" => { Pow }
        | "&=" => { BitAnd }   | "|=" => { BitOr }      | "^=" => { BitXor }
        | "<<=" => { LShift }  | ">>=" => { RShift };

    #[label("a target")]
    target: Expr<'input> = found:@(starred<primary> | primary) => { Use::Assign.check(found)? };
    #[label("a target")]
    deleted: Expr<'input> = found:@primary => { Use::Delete.check(found)? };

    import: Statement<'input> =
        | "import" names:alias<dotted> ++ "," => { Statement::Import(names) }
        | "from" (level, module):origin "import" names:imported
            => { Statement::ImportFrom { level, module, names } };
    origin: (usize, Dotted<'input>) =
        | module:dotted => { (0, module) }
        | dots:("." | "...")+ module:dotted?
            => { (dots.concat().len(), module.unwrap_or_default()) };
    imported: Vec<Alias<'input>> =
        | alias<undotted> ++ ","
        | "(" alias<undotted> ++? "," ")"
        | all:"*" => { vec![Alias { name: vec![all], rename: None }] };
    alias<T>: Alias<'input> = name:T rename:("as" NAME)? => { Alias { name, rename } };
    dotted: Dotted<'input> = NAME ++ ".";
    undotted: Dotted<'input> = name:NAME => { vec![name] };

    // Compound statements

    if_statement: Statement<'input> =
        "if" branches:(named_expression block) ++ "elif" orelse:orelse
            => { Statement::If(branches, orelse) };
    orelse: Block<'input> = body:("else" block)? => { body.unwrap_or_default() };

    while_statement: Statement<'input> =
        "while" test:named_expression body:block orelse:orelse
            => { Statement::While { test: Box::new(test), body, orelse } };

    for_statement: Statement<'input> =
        is_async:is<"async"> "for" target:one_or_tuple<target> "in" iter:star_expressions
        body:block orelse:orelse
            => { Statement::For(Box::new(For { is_async, target, iter, body, orelse })) };

    with_statement: Statement<'input> =
        is_async:is<"async"> "with" items:with_items body:block
            => { Statement::With { is_async, items, body } };
    // Only the colon tells `with (a, b):` from `with (a, b) as c:`.
    with_items: Vec<WithItem<'input>> =
        | #[peek("(" with_item ++? "," ")" ":")] "(" with_item ++? "," ")"
        | with_item ++ ",";
    with_item: WithItem<'input> =
        manager:expression target:("as" target)? => { WithItem { manager, target } };

    #[factor]
    try_statement: Statement<'input> =
        | "try" body:block "finally" finally:block
            => { Statement::Try(Box::new(Try { body, handlers: vec![], orelse: vec![], finally })) }
        | "try" body:block handlers:(@handler)+ orelse:orelse finally:("finally" block)? => {
            let (handlers, finally) = (check::handlers(handlers)?, finally.unwrap_or_default());
            Statement::Try(Box::new(Try { body, handlers, orelse, finally }))
        };
    #[factor]
    handler: Handler<'input> =
        | "except" body:block => { Handler { is_star: false, class: None, name: None, body } }
        | "except" is_star:is<"*"> class:expression name:("as" NAME)? body:block
            => { Handler { is_star, class: Some(class), name, body } };

    // Functions and classes

    #[factor]
    definition: Statement<'input> =
        | decorators:decorator* function:function => { Statement::Function(decorators, function) }
        | decorators:decorator* class:class       => { Statement::Class(decorators, class) };
    decorator: Expr<'input> = "@" named_expression _:NEWLINE;

    class: Box<Class<'input>> =
        "class" name:NAME type_parameters:type_parameters bases:bases body:block
            => { Box::new(Class { name, type_parameters, bases, body }) };
    bases: Arguments<'input> = list:arguments? => { list.unwrap_or_default().into_bases()? };

    function: Box<Function<'input>> =
        is_async:is<"async"> "def" name:NAME type_parameters:type_parameters
        "(" parameters:parameters<(":" expression)?, (":" star_expression)?> ")"
        returns:("->" expression)? body:block => {
            Box::new(Function { is_async, name, type_parameters, parameters, returns, body })
        };

    /// `A` annotates a parameter, and `S` the one after `*`.
    parameters<A, S>: Parameters<'input> =
        mut list:(() => { ParameterList::default() })
        (item:parameter<A, S> => { list.push(item)? }) **? "," => { list.finish()? };
    #[label("a parameter")]
    parameter<A, S>: ParameterItem<'input> =
        | name:NAME annotation:A default:("=" expression)?
            => { ParameterItem::Plain(Parameter::new(name, annotation, default)) }
        | "/" => { ParameterItem::Slash }
        | "*" variadic:(name:NAME annotation:S => { Parameter::new(name, annotation, None) })?
            => { ParameterItem::Star(variadic) }
        | "**" name:NAME annotation:A
            => { ParameterItem::Keywords(Parameter::new(name, annotation, None)) };

    type_parameters: Vec<TypeParameter<'input>> =
        all:("[" type_parameter ++? "," "]")? => { all.unwrap_or_default() };
    type_parameter: TypeParameter<'input> =
        | name:NAME bound:(":" expression)? default:("=" expression)?
            => { TypeParameter::TypeVar(name, bound, default) }
        | "*" name:NAME default:("=" star_expression)?
            => { TypeParameter::TypeVarTuple(name, default) }
        | "**" name:NAME default:("=" expression)?
            => { TypeParameter::ParamSpec(name, default) };

    // Patterns

    match_statement: Statement<'input> =
        "match" subject:subject ":" NEWLINE INDENT cases:case+ DEDENT
            => { Statement::Match(subject, cases) };
    subject: Expr<'input> = value:one_or_tuple<item> => { unstarred(value)? };
    case: Case<'input> =
        "case" pattern:patterns guard:("if" named_expression)? body:block
            => { Case { pattern, guard, body } };

    #[factor]
    patterns: Pattern<'input> =
        | only:star_pattern => { check::unstarred_pattern(only)? }
        | first:star_pattern "," rest:star_pattern **? ","
            => { Pattern::Sequence(prepend(first, rest)) };
    star_pattern: Pattern<'input> =
        pattern | "*" name:NAME => { Pattern::Star(check::capture(name)) };

    #[factor]
    pattern: Pattern<'input> =
        | or_pattern
        | inner:or_pattern "as" name:bound_name => { Pattern::As(Box::new(inner), name) };
    bound_name: Name<'input> = name:NAME => { check::capture(name).ok_or("`_` cannot be bound")? };
    #[factor]
    or_pattern: Pattern<'input> =
        | closed_pattern
        | first:closed_pattern rest:("|" closed_pattern)+ => { Pattern::Or(prepend(first, rest)) };

    #[label("a pattern")]
    closed_pattern: Pattern<'input> =
        | value:literal_pattern => { Pattern::Value(value) }
        | first:NAME rest:("." NAME)* arguments:("(" pattern_argument **? "," ")")?
            => { check::named_pattern(first, rest, arguments)? }
        | "(" inner:patterns? ")"           => { inner.unwrap_or(Pattern::Sequence(Vec::new())) }
        | "[" items:star_pattern **? "," "]" => { Pattern::Sequence(items) }
        | "{" mapping_pattern "}";
    pattern_argument: (Option<Name<'input>>, Pattern<'input>) =
        (#[peek(NAME "=")] NAME "=")? pattern;

    mapping_pattern: Pattern<'input> =
        | rest:rest_pattern? => { Pattern::Mapping(Vec::new(), rest) }
        | entries:(pattern_key ":" pattern) ++ (#[peek("," pattern_key)] ",")
          rest:("," rest_pattern?)? => { Pattern::Mapping(entries, rest.flatten()) };
    rest_pattern: Name<'input> = "**" bound_name _:","?;
    pattern_key: Expr<'input> =
        literal_pattern | first:NAME rest:("." NAME)+ => { Expr::dotted(first, rest) };

    #[factor]
    literal_pattern: Expr<'input> =
        | singleton
        | strings
        | minus:is<"-"> value:imaginary => { negate(minus, value) }
        | minus:is<"-"> value:real      => { negate(minus, value) }
        | minus:is<"-"> a:real op:sum b:imaginary => { negate(minus, a).apply(op, b) };

    // Expressions, from the loosest to the tightest

    value: Expr<'input> = star_expressions | yield_expression;
    star_expressions: Expr<'input> = one_or_tuple<star_expression>;
    #[label("an expression")]
    star_expression: Expr<'input> = expression | starred<bitwise_or>;
    /// What a tuple, list or set holds.
    #[label("an expression")]
    item: Expr<'input> = named_expression | starred<bitwise_or>;

    #[factor]
    yield_expression: Expr<'input> =
        | "yield" value:star_expressions? => { Expr::Yield(value.map(Box::new)) }
        | "yield" "from" value:expression => { Expr::YieldFrom(Box::new(value)) };

    named_expression: Expr<'input> = first:@expression value:(":=" expression)? => {
        match value {
            Some(value) => Expr::Named(check::name(first, ":=")?, Box::new(value)),
            None => first.0,
        }
    };

    #[factor] #[label("an expression")]
    expression: Expr<'input> =
        | disjunction
        | a:disjunction "if" test:disjunction "else" b:expression
            => { Expr::Conditional(Box::new([a, test, b])) }
        | lambda
        | #[recover] => { Expr::Broken };

    lambda: Expr<'input> =
        "lambda" parameters:parameters<unannotated, unannotated> ":" body:expression
            => { Expr::Lambda(Box::new(parameters), Box::new(body)) };
    unannotated: Option<Expr<'input>> = () => { None };

    #[label("an expression")]
    disjunction: Expr<'input> =
        | #[left(1)]   a:disjunction "or" b:disjunction  => { a.join(Or, b) }
        | #[left(2)]   a:disjunction "and" b:disjunction => { a.join(And, b) }
        | #[prefix(3)] "not" a:disjunction               => { Expr::Unary(Not, Box::new(a)) }
        | comparison;

    #[factor]
    comparison: Expr<'input> =
        | bitwise_or
        | first:bitwise_or link:compared more:compared* => { Expr::Compare(first.then(link, more)) };
    compared: (Comparison, Expr<'input>) = comparator bitwise_or;
    #[factor] #[label("an operator")]
    comparator: Comparison =
        | "==" => { Eq } | "!=" => { NotEq }
        | "<"  => { Lt } | "<=" => { LtE }
        | ">"  => { Gt } | ">=" => { GtE }
        | "is" => { Is } | "is" "not" => { IsNot }
        | "in" => { In } | "not" "in" => { NotIn };

    #[label("an expression")]
    bitwise_or: Expr<'input> =
        | #[left(1)]   a:bitwise_or "|" b:bitwise_or        => { a.apply(BitOr, b) }
        | #[left(2)]   a:bitwise_or "^" b:bitwise_or        => { a.apply(BitXor, b) }
        | #[left(3)]   a:bitwise_or "&" b:bitwise_or        => { a.apply(BitAnd, b) }
        | #[left(4)]   a:bitwise_or op:shift b:bitwise_or   => { a.apply(op, b) }
        | #[left(5)]   a:bitwise_or op:sum b:bitwise_or     => { a.apply(op, b) }
        | #[left(6)]   a:bitwise_or op:product b:bitwise_or => { a.apply(op, b) }
        | #[prefix(7)] op:unary a:bitwise_or                => { Expr::Unary(op, Box::new(a)) }
        | #[right(8)]  a:bitwise_or "**" b:bitwise_or       => { a.apply(Pow, b) }
        | "await" a:primary                                 => { Expr::Await(Box::new(a)) }
        | primary;
    shift: BinaryOp = "<<" => { LShift } | ">>" => { RShift };
    sum: BinaryOp = "+" => { Add } | "-" => { Sub };
    product: BinaryOp =
        | "*" => { Mult } | "@" => { MatMult }
        | "/" => { Div }  | "//" => { FloorDiv } | "%" => { Mod };
    unary: UnaryOp = "+" => { UAdd } | "-" => { USub } | "~" => { Invert };

    #[factor]
    primary: Expr<'input> =
        | atom
        | first:atom link:suffix more:suffix* => { Expr::Primary(first.then(link, more)) };
    suffix: Suffix<'input> =
        | "." name:NAME                     => { Suffix::Attribute(name) }
        | "[" index:one_or_tuple<slice> "]" => { Suffix::Subscript(index) }
        | list:arguments                    => { Suffix::Call(list.arguments) };

    #[factor] #[label("an index")]
    slice: Expr<'input> =
        | starred<expression>
        | named_expression
        | lower:named_expression (upper, step):bounds
            => { Expr::Slice(Box::new([Some(check::plain(lower)?), upper, step])) }
        | (upper, step):bounds => { Expr::Slice(Box::new([None, upper, step])) };
    bounds: (Option<Expr<'input>>, Option<Expr<'input>>) =
        ":" upper:expression? step:(":" expression?)? => { (upper, step.flatten()) };

    arguments: ArgumentList<'input> =
        "(" mut list:(() => { ArgumentList::default() })
        (next:argument => { list.push(next)? }) **? ("," => { list.allow_comma()? }) ")"
            => { list };
    #[factor] #[label("an argument")]
    argument: Argument<'input> =
        | value:named_expression                 => { Argument::Positional(value) }
        | value:named_expression clauses:clause+ => { Argument::Generator(value, clauses) }
        | value:starred<expression>              => { Argument::Starred(value) }
        | "**" value:expression                  => { Argument::Mapping(value) }
        | name:@named_expression "=" value:expression
            => { Argument::Keyword(check::name(name, "=")?, value) };

    // Atoms

    atom: Expr<'input> =
        | name:NAME => { Expr::Name(name) }
        | "..."     => { Expr::Ellipsis }
        | singleton | real | imaginary | strings
        | "(" in_parentheses ")"
        | "[" in_brackets "]"
        | "{" in_braces "}";
    singleton: Expr<'input> = word:("None" | "True" | "False") => { Expr::Singleton(word) };
    real: Expr<'input> = digits:NUMBER => { Expr::Number(check::digits(digits)?) };
    imaginary: Expr<'input> = digits:IMAGINARY => { Expr::Number(digits) };

    #[factor]
    in_parentheses: Expr<'input> =
        | ()                        => { Expr::Tuple(Vec::new()) }
        | only:yield_expression     => { Expr::Parenthesized(Box::new(only)) }
        | only:item                 => { Expr::Parenthesized(Box::new(unstarred(only)?)) }
        | each:item clauses:clause+ => { Element::Generator(unstarred(each)?).over(clauses) }
        | first:item "," rest:item **? "," => { Expr::Tuple(prepend(first, rest)) };

    #[factor]
    in_brackets: Expr<'input> =
        | ()                         => { Expr::List(Vec::new()) }
        | first:item rest:more<item> => { Expr::List(prepend(first, rest)) }
        | each:item clauses:clause+  => { Element::List(unstarred(each)?).over(clauses) };

    #[factor]
    in_braces: Expr<'input> =
        | ()                              => { Expr::Dict(Vec::new()) }
        | first:item rest:more<item>      => { Expr::Set(prepend(first, rest)) }
        | each:item clauses:clause+       => { Element::Set(unstarred(each)?).over(clauses) }
        | first:unpacked rest:more<entry> => { Expr::Dict(prepend(first, rest)) }
        | key:item ":" value:expression rest:more<entry>
            => { Expr::Dict(prepend(Entry { key: Some(check::plain(key)?), value }, rest)) }
        | key:item ":" value:expression clauses:clause+
            => { Element::Dict(check::plain(key)?, value).over(clauses) };
    entry: Entry<'input> =
        unpacked | key:expression ":" value:expression => { Entry { key: Some(key), value } };
    unpacked: Entry<'input> = "**" value:bitwise_or => { Entry { key: None, value } };

    clause: Clause<'input> =
        is_async:is<"async"> "for" target:one_or_tuple<target> "in" iter:disjunction
        conditions:("if" disjunction)* => { Clause { is_async, target, iter, conditions } };

    // Strings and f-strings

    #[factor]
    strings: Expr<'input> =
        | string
        | first:string rest:string+ => { string::concatenate(prepend(first, rest))? };
    #[label("a string")]
    string: Expr<'input> =
        | quoted:STRING => { Expr::String(string::check_text(quoted, span!().start)?) }
        | quoted:BYTES  => { Expr::Bytes(string::check_bytes(quoted, span!().start)?) }
        | parts:f_string => { Expr::Formatted(parts) };

    f_string: Vec<Part<'input>> =
        | _:F_SINGLE    parts<text<"\"">>        "'"
        | _:F_DOUBLE    parts<text<"'">>         "\""
        | _:F_SINGLE_3  parts<text<in_long>>     "'''"
        | _:F_DOUBLE_3  parts<text<in_long>>     "\"\"\""
        | _:RF_SINGLE   parts<raw_text<"\"">>    "'"
        | _:RF_DOUBLE   parts<raw_text<"'">>     "\""
        | _:RF_SINGLE_3 parts<raw_text<in_long>> "'''"
        | _:RF_DOUBLE_3 parts<raw_text<in_long>> "\"\"\"";
    /// `T` is what else is text between these quotes.
    text<T>: Part<'input> = run:$#[greedy] (TEXT | ESCAPE | T)+
        => { Part::Text(string::check_escapes(run, span!().start)?) };
    raw_text<T>: Part<'input> = run:$#[greedy] (TEXT | RAW_ESCAPE | T)+ => { Part::RawText(run) };
    in_long = "'" | "\"" | TEXT_BREAK;
    brace<T>: Part<'input> = doubled:T => { Part::Text(doubled) };

    parts<Text>: Vec<Part<'input>> = (Text | field<Text> | brace<("{{" | "}}")>)*;
    field<Text>: Part<'input> =
        "{" (value, source):@value is_debug:is<"="> conversion:conversion? format:format<Text>? "}"
        => {
            let debug = is_debug.then_some(source);
            string::check_field(Field { value, debug, conversion, format })?
        };
    format<Text>: Vec<Part<'input>> = ":" text:Text? rest:from_field<Text>?
        => { text.into_iter().chain(rest.into_iter().flatten()).collect() };
    // In a format, CPython takes `{{` for a brace only after a field.
    from_field<Text>: Vec<Part<'input>> =
        first:field<Text> rest:(Text | field<Text> | brace<"{{">)* => { prepend(first, rest) };
    conversion: char = "!r" => { 'r' } | "!s" => { 's' } | "!a" => { 'a' };
}

fn prepend<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest
}

fn negate(minus: bool, value: Expr) -> Expr {
    if minus { Expr::Unary(USub, Box::new(value)) } else { value }
}
