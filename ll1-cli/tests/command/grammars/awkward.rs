ll1::ll1! {
    pub grammar awkward;

    skip r"[^\S\x{A}]+";

    pub E = type_ E_prime_2 | "pub" pub_ | "q" Self_;
    E_prime_2 = "+" E | E_prime_prime;
    E_prime_prime = "\"" "\\" | ();
    #[allow(dead_code)]
    E_prime = "unused";
    type_ = if_stmt ("," if_stmt)* "!"?;
    if_stmt = ("a" | "é")+ S0;
    S0 = "NUMBER" | "\n";
    pub_ = "{" "}";
    Self_ = ("x"+ ";")? rule_2nd;
    rule_2nd = "*/";
}
