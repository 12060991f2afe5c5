ll1::ll1! {
    grammar g;
    list<T>: Vec<T> = T ** ",";
    pub entry<T> = T;
    twice<T, T> = T;
    pub s = list | "a" list<"a", "b"> | "b" s<"a"> | "c" list<("x" => { 1 })> | "d" list<"a" "b">;
}

fn main() {}
