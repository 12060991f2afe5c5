//! Fields, `#[node]`, `#[hidden]` and `#[typed]`.

use ll1::{Node, Tree, ll1};
use std::fmt::Debug;

/// `Kind(children)` for a rule and the text for a token, each after its field.
fn outline<K: Copy + Debug>(node: Node<K>) -> String {
    let field = node.field().map_or(String::new(), |name| format!("{name}:"));
    if node.is_leaf() {
        return field + node.text();
    }
    let children = node.children().filter(|child| !child.is_skipped()).map(outline);
    format!("{field}{:?}({})", node.kind(), children.collect::<Vec<_>>().join(" "))
}

fn show<K: Copy + Debug>(tree: Tree<K>) -> String {
    outline(tree.root())
}

ll1! {
    #[typed] grammar make;
    skip r"\s+";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";
    pub file = items:item*;
    item = target | variable;
    target = "target" name:NAME "{" needs:NAME ** "," "}";
    variable = "let" name:NAME "=" value:expr;
    pub expr = #[node(Sum)] #[left(1)] left:expr "+" right:expr | #[node(Number)] digits:NUM;
}

#[test]
fn views_follow_the_bindings() {
    use make::typed::{Expr, File, Item, Target};
    let tree = make::file::tree("target app { lib, doc } let n = 1 + 2");
    let items: Vec<Item> = File::cast(tree.root()).unwrap().items().collect();
    let [Item::Target(target), Item::Variable(variable)] = items[..] else { panic!("{items:?}") };
    assert_eq!(target.name().unwrap().text(), "app");
    assert_eq!(target.needs().rev().map(Node::text).collect::<Vec<_>>(), ["doc", "lib"]);
    let Some(Expr::Sum(sum)) = variable.value() else { panic!("{tree}") };
    assert!(matches!(sum.right(), Some(Expr::Number(two)) if two.digits().unwrap().text() == "2"));
    assert_eq!((sum.node().kind(), sum.node().field()), (make::Kind::Sum, Some("value")));

    let item = tree.root().children().next().unwrap();
    assert_eq!((Item::cast(item), items[0].node()), (Some(items[0]), item));
    assert_eq!((Item::cast(target.node()), Target::cast(item)), (None, None));
}

#[test]
fn an_operator_without_its_left_operand_is_kept() {
    let tree = make::expr::tree("+ 2");
    let sum = make::typed::Sum::cast(tree.root()).unwrap();
    assert_eq!((sum.left(), sum.right().map(|right| right.node().text())), (None, Some("2")));
    assert_eq!(tree.errors().len(), 1);
}

#[test]
fn what_is_missing_is_none() {
    ll1! {
        #[typed] grammar g;
        skip " ";
        token NUM = r"[0-9]+";
        pub expr = #[node(If)] #[right(1)] test:expr "?" yes:expr ":" no:expr | #[node(Number)] NUM;
    }
    let parts = |text: &str| {
        let tree = g::expr::tree(text);
        let node = g::typed::If::cast(tree.root()).unwrap();
        [node.test(), node.yes(), node.no()].map(|part| Some(part?.node().span().start))
    };
    assert_eq!(parts("? 2 : 3"), [None, Some(2), Some(6)]);
    assert_eq!(parts("1 ? : 3"), [Some(0), None, Some(6)]);
    assert_eq!(parts("1 ? 2 :"), [Some(0), Some(4), None]);
}

#[test]
fn a_binding_takes_what_its_value_is_made_of() {
    ll1! {
        grammar g;
        skip " ";
        token ID = r"[a-z]+";
        pub option = ty:(":" ID)? sign:("+" | "-" "-");
        pub nested = all:(key:ID "=" ID _:ID)*;
        pub text = whole:$("-" ID);
        pub tuples = (name, _at):@ID (key, value):(ID "=" ID);
        pub untyped = (key, value):(ID "=" word) (one, other):(word _:word word);
        word = ID;
        pub list = items:ID ++ (sign:"+" | ",");
    }
    assert_eq!(show(g::option::tree(":a - -")), "option(: ty:a sign:- sign:-)");
    assert_eq!(show(g::nested::tree("a = b c")), "nested(key:a = all:b c)");
    assert_eq!(show(g::text::tree("-a")), "text(whole:- whole:a)");
    assert_eq!(show(g::tuples::tree("a b = c")), "tuples(name:a key:b = value:c)");
    let expected = "untyped(key:a = value:word(b) one:word(c) word(d) other:word(e))";
    assert_eq!(show(g::untyped::tree("a = b c d e")), expected);
    assert_eq!(show(g::list::tree("a + b, c")), "list(items:a sign:+ items:b , items:c)");
}

#[test]
fn a_shared_term_is_in_the_field_of_the_alternative_that_was_taken() {
    ll1! {
        grammar g;
        skip " ";
        token ID = r"[a-z]+";
        #[factor] pub line = #[node(Set)] place:ID ++ "." "=" value:ID | callee:ID ++ "." "(" line ")";
        #[factor] pub many = ((x:ID "?" | y:ID "!")* ";" | "-")*;
        #[factor] pub both = a:(ID "?" | x:ID "!")+ "=" | b:(ID "?" | x:ID "!")+ ":";
    }
    let expected = "line(callee:f . callee:g ( Set(place:a = value:b) ))";
    assert_eq!(show(g::line::tree("f.g(a = b)")), expected);
    assert_eq!(show(g::many::tree("a? b! c?;")), "many(x:a ? y:b ! x:c ? ;)");
    assert_eq!(show(g::both::tree("p? q! :")), "both(b:p ? x:q ! :)");
}

#[test]
fn a_hidden_rule_leaves_its_children_to_its_parent() {
    ll1! {
        #[typed] grammar g;
        skip " ";
        token ID = r"[a-z]+";
        pub call = head arguments:parens<expr>;
        #[hidden] head = module:ID "." function:ID;
        #[hidden] parens<T> = "(" items:T ** "," ")";
        #[hidden] pub expr = #[node(Sum)] #[left(1)] left:expr "+" right:expr | word;
        word = ID;
        pub flat = first:terms;
        #[hidden] terms = #[left(1)] terms "-" terms | "(" terms ")" | word;
    }
    use g::typed::{Call, Expr, Flat, Word};
    let tree = g::call::tree("m.f(a, b + c)");
    let expected = "call(module:m . function:f ( arguments:word(a) , arguments:Sum(left:word(b) + right:word(c)) ))";
    assert_eq!(outline(tree.root()), expected);
    let call = Call::cast(tree.root()).unwrap();
    assert_eq!(call.function().unwrap().text(), "f");
    assert!(matches!(call.arguments().collect::<Vec<_>>()[..], [Expr::Word(_), Expr::Sum(_)]));

    let tree = g::flat::tree("a - (b - c)");
    let words: Vec<Word> = Flat::cast(tree.root()).unwrap().first().collect();
    assert_eq!(words.iter().map(|word| word.node().text()).collect::<String>(), "abc");

    // There is always a root.
    let tree = g::expr::tree(" a ");
    assert_eq!((outline(tree.root()), tree.root().text()), ("expr(word(a))".into(), " a "));
    assert!(matches!(Expr::cast(tree.root()), Some(Expr::Word(_))));
}

#[test]
fn a_hidden_rule_still_recovers() {
    ll1! {
        grammar g;
        skip " ";
        pub all: Vec<u8> = item*;
        #[hidden] item: u8 = "(" ("a" | "b") ")" => { 1 } | #[recover] => { 0 };
    }
    assert_eq!(g::all::recover("(a) () (b)").0, Some(vec![1, 0, 1]));
}

#[test]
fn the_view_of_a_generic_rule_is_generic() {
    ll1! {
        #[typed] grammar g for [u8];
        token ID = r"[a-z]";
        pub both = words:list<word> ";" signs:list<"+">;
        list<T> = head:T tail:list<T>?;
        word = ID;
    }
    use g::typed::{Both, List, Word};
    let tree = g::both::tree(b"ab;+");
    let both = Both::cast(tree.root()).unwrap();
    let second: List<Word> = both.words().unwrap().tail().unwrap();
    assert_eq!((second.head().unwrap().node().text(), second.tail()), (&b"b"[..], None));
    assert_eq!(both.signs().unwrap().head().unwrap().kind(), g::Kind::Plus);
}

#[test]
fn names_of_the_prelude_and_of_made_up_kinds_are_free() {
    ll1! {
        #[typed] grammar g for char;
        token "if" = 'i';
        token X = 'x';
        pub option = r#type:some clone:node? next:X*;
        some = #[node(If)] "if" | #[node(Error)] X | #[node(If)] none;
        node = "if";
        none = "!";
        token "!" = '!';
    }
    let tree = g::option::tree("ii", [('i', 0..1), ('i', 1..2)]);
    let option = g::typed::Option::cast(tree.root()).unwrap();
    assert!(matches!(option.r#type(), Some(g::typed::Some::If(_))));
    assert_eq!(option.clone().unwrap().node().children().next().unwrap().kind(), g::Kind::If_);
}

#[test]
fn an_owned_tree_outlives_its_text_and_its_thread() {
    fn keep<T: Send + Sync + 'static>(value: T) -> T {
        value
    }
    let text = String::from("let n = 1 + ?");
    let (before, tree) = (format!("{:?}", make::file::tree(&text)), make::file::tree(&text));
    let owned = keep(tree.into_owned());
    drop(text);
    let read = move || (format!("{owned:?}"), owned.node_at(4).unwrap().field() == Some("name"));
    assert_eq!(std::thread::spawn(read).join().unwrap(), (before, true));
}
