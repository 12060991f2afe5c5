ll1::ll1! {
    grammar g;
    s = "a";
}

fn main() {}
