pub struct Word<'a>(&'a str);

ll1::ll1! {
    grammar g;
    token WORD = r"[a-z]+";
    pub word: Word = text:WORD => { Word(text) };
}

fn main() {}
