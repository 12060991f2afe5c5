ll1::ll1! {
    grammar g;
    token EXPLODES = r"[ab]*a[ab]{30}";
    pub s = grow<"x">;
    grow<T> = T | "(" grow<(T T)> ")";
}

fn main() {}
