ll1::ll1! {
    grammar deep;
    pub s =
        (((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
        "a"
        )))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))));
}

ll1::ll1! {
    grammar long;
    pub s: (
        u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8,
        u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8,
        u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8,
        u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8,
        u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8,
        u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8,
    ) = "a";
}

ll1::ll1! {
    grammar doubling;
    fragment A = r"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
    fragment B = r"(?&A)(?&A)(?&A)(?&A)(?&A)(?&A)(?&A)(?&A)";
    fragment C = r"(?&B)(?&B)(?&B)(?&B)(?&B)(?&B)(?&B)(?&B)";
    fragment D = r"(?&C)(?&C)(?&C)(?&C)(?&C)(?&C)(?&C)(?&C)";
    fragment E = r"(?&D)(?&D)(?&D)(?&D)(?&D)(?&D)(?&D)(?&D)";
    token T = r"(?&E)";
    pub s = T;
}

macro_rules! double {
    ([] $($symbols:tt)*) => { ll1::ll1! { grammar large; pub s = $($symbols)*; } };
    ([$_:tt $($times:tt)*] $($symbols:tt)*) => { double!([$($times)*] $($symbols)* $($symbols)*); };
}

double!([1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16] "a");

fn main() {}
