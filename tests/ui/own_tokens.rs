ll1::ll1! {
    #[ignore_case]
    grammar g for Option<u8>;
    token NUM: u8 = Some(1);
    token WORD = r"[a-z]+";
    #[soft] token "none" = None;
    pub s = NUM "+" "none";
}

fn main() {}
