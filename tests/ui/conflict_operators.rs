ll1::ll1! {
    grammar g;
    skip r"\s+";
    token ID = r"[a-z]+";

    pub twice = #[left(1)] twice "+" twice | #[postfix(2)] twice "+" | ID;
    pub apply = #[left(1)] apply "-" apply | #[prefix(2)] "-" apply | #[left(3)] apply apply | ID;
    pub mixed = #[left(1)] mixed "+" mixed | #[right(1)] mixed "^" mixed | ID;
    pub shapes =
        | #[prefix(1)] shapes "+" shapes
        | #[left(2)] "-" shapes
        | #[postfix(3)] shapes "as" shapes
        | #[left(4)] "(" shapes ")"
        | #[left(5)] #[right(5)] shapes "*" shapes
        | #[right] shapes "^" shapes
        | ID;
}

fn main() {}
