#![deny(dead_code)]

ll1::ll1! {
    grammar g;
    pub S = A "b";
    A = "a" | ();
    U = A "a";
    generic<T> = T;
}

fn main() {}
