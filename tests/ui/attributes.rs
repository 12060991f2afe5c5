ll1::ll1! {
    #[factor]
    #[max_depth("deep")]
    grammar g;
    #[label("a blank")] skip " ";
    #[greedy] token ID = r"[a-z]+";
    #[label] token NUM = r"[0-9]+";

    #[gready] pub a = ID;
    #[soft] pub b = #[factor] ID | "(" (#[left(1)] b "+") ")";
    #[factor] #[factor] pub c = ID #[greedy] NUM #[peek(ID)] ID;
    pub d: u8 = #[recover] ID => { 0 } | #[peek(a)] NUM => { 1 };
    pub e: u8 = ID => { 0 } | #[recover] => { 1 } | #[recover] => { 2 };
    pub f: u8 = #[recover] => { 1 };
}

fn main() {}
