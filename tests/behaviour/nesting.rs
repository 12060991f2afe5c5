//! Tests run on threads of 2 MiB, and in a debug build.

use ll1::{ErrorKind, ll1};
use std::rc::Rc;

const MILLION: usize = 1_000_000;

ll1! {
    grammar g;
    pub nested: usize = "[" inner:nested? "]" => { inner.unwrap_or(0) + 1 };
    pub star: usize = all:"x"* => { all.len() };
    pub right: usize = "x" rest:right => { rest + 1 } | () => { 0 };
    pub through_option: Vec<usize> = (_, at):@"x" rest:("," through_option)? => {
        let mut all = rest.unwrap_or_default();
        all.push(at.start);
        all
    };
    pub fallible: u8 = "x" rest:fallible => { rest.checked_add(1).ok_or("too many")? } | () => { 0 };
    pub E = T R;
    R = () | "+" E;
    T = "x" | "(" E ")";
    pub last: &str = "x" other | "y";
    other: &str = "," last | $("!" untyped);
    untyped = "!" | "," last;
    pub operators: usize =
        | #[left(1)] a:operators "+" b:operators => { a + b }
        | #[right(2)] a:operators "^" b:operators => { a + b }
        | #[prefix(3)] "-" operators
        | "x" => { 1 };
}

#[test]
fn hostile_nesting_is_an_error_that_names_the_limit() {
    assert_eq!(g::nested(&("[".repeat(500) + &"]".repeat(500))).unwrap(), 500);
    let error = g::nested(&"[".repeat(MILLION)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
    assert!(error.to_string().contains("#[max_depth"));
    assert_eq!(g::nested::tree(&"[".repeat(MILLION)).errors()[0], error);
    assert_eq!(g::E(&"(".repeat(MILLION)).unwrap_err().kind(), ErrorKind::TooDeep);
    for chain in ["-", "x^"] {
        assert_eq!(
            g::operators(&(chain.repeat(MILLION) + "x")).unwrap_err().kind(),
            ErrorKind::TooDeep
        );
    }
}

#[test]
fn the_limit_can_be_set() {
    ll1! {
        #[max_depth(3)]
        grammar shallow;
        pub nested = "(" nested ")" | "x";
    }
    assert!(shallow::nested("(((x)))").is_ok());
    assert_eq!(shallow::nested("((((x))))").unwrap_err().span(), 4..5);
}

#[test]
fn large_frames_meet_the_limit_sooner() {
    ll1! {
        grammar large;
        pub nested: [u8; 20_000] = "(" inner:nested ")" => { std::hint::black_box(inner) } | "x" => { [0; 20_000] };
    }
    assert_eq!(large::nested(&"(".repeat(1000)).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn length_is_not_nesting() {
    let xs = "x".repeat(MILLION);
    assert_eq!(g::star(&xs).unwrap(), MILLION);
    assert_eq!(g::right(&xs).unwrap(), MILLION);
    assert_eq!(g::through_option(&("x,".repeat(MILLION) + "x")).unwrap()[MILLION - 1..], [2, 0]);
    let sum = "x+".repeat(MILLION) + "x";
    assert_eq!(g::E(&sum), Ok(()));
    assert_eq!(g::operators(&sum).unwrap(), MILLION + 1);
    assert_eq!(g::last(&("x,".repeat(MILLION) + "y")).unwrap(), "y");
    assert_eq!(g::last("x,x!,x,y").unwrap(), "!,x,y");
    assert_eq!(g::right::tree(&xs).root().descendants().count(), 2 * MILLION + 1);
}

#[test]
fn a_waiting_action_fails_at_its_own_span() {
    assert_eq!(g::fallible(&"x".repeat(300)).unwrap_err().span(), 44..300);
}

#[test]
fn a_value_that_is_only_held_outlives_a_call_in_last_position() {
    ll1::ll1! {
        grammar g(shared: &Rc<()>);
        open: Rc<()> = "!" => { Rc::clone(shared) };
        count: usize = "x" => { Rc::strong_count(shared) };
        pub held: usize = _share:open inner:held => { inner } | count;
        pub moved: usize = _share:open ("," => { drop(_share) }) inner:moved => { inner } | count;
    }
    let shared = Rc::new(());
    assert_eq!((g::held("!!x", &shared), g::moved("!,!,x", &shared)), (Ok(3), Ok(1)));
    assert_eq!(Rc::strong_count(&shared), 1);
}
