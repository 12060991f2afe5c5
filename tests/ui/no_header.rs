ll1::ll1! {
    pub s = "a";
}

fn main() {}
