ll1::ll1! {
    grammar malformed;
    pub ty: Vec<u8 u8> = "a";
    pub(everyone) visible = "b";
}

ll1::ll1! {
    grammar parameters<T U>;
    pub s = "a";
}

ll1::ll1! {
    grammar clause<T> where T;
    pub s = "a";
}

fn main() {}
