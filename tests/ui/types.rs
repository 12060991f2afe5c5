ll1::ll1! {
    grammar g(owned: String);
    token NUM = r"[0-9]+";
    #[scan(str::len)] token RAW = "<";
    pub in_action: u8 = n:NUM => { n.len() };
    pub method: u8 = n:NUM => { n.prase()? };
    pub without_action: u8 = NUM;
    pub tuple: (&str, u8) = NUM "," NUM;
    pub escapes: u8 = (NUM => { break })* => { 0 };
}

fn main() {}
