#![deny(warnings)]

ll1::ll1! {
    grammar g;
    pub s = #[greedy] "a"? "b" | #[peek("c" "d")] "c" "d" | t;
    #[factor]
    t = unused:"e" => {} | "f";
}

fn main() {}
