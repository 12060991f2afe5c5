//! Random sets of tokens.

use fastrand::Rng;

pub const CHARACTERS: [&str; 8] = ["a", "a", "b", "b", "c", "B", "é", "😀"];

pub struct Lexer {
    pub bytes: bool,
    pub tokens: Vec<Token>,
}

pub struct Token {
    pub source: String,
    pub literal: bool,
    pub skip: bool,
    pub ignore_case: bool,
}

impl Lexer {
    pub fn random(seed: u64) -> Lexer {
        let rng = &mut Rng::with_seed(seed);
        let (bytes, count) = (rng.u8(..4) == 0, rng.usize(2..7));
        let token = |index| {
            let literal = rng.u8(..3) == 0;
            let source = match rng.u8(..6) {
                _ if literal => (0..rng.choice([1, 2, 3, 9]).unwrap())
                    .map(|_| rng.choice(CHARACTERS).unwrap())
                    .collect(),
                0 => "[a-cB]+".into(),
                _ => pattern(rng, 3),
            };
            Token {
                ignore_case: source.is_ascii() && rng.u8(..5) == 0,
                source,
                literal,
                skip: index > 0 && rng.u8(..6) == 0,
            }
        };
        Lexer { bytes, tokens: (0..count).map(token).collect() }
    }

    /// `all` yields each token's index and span.
    pub fn notation(&self) -> String {
        let mut text = format!("grammar g for {};", if self.bytes { "[u8]" } else { "str" });
        let mut alternatives = Vec::new();
        for (index, Token { source, literal, skip, ignore_case }) in self.tokens.iter().enumerate()
        {
            let (attribute, keyword) = (
                if *ignore_case { "#[ignore_case] " } else { "" },
                if *skip { "skip" } else { "token" },
            );
            text += &format!(
                "\n{attribute}{keyword} T{index} = {}{source}\";",
                if *literal { "\"" } else { "r\"(?u)" }
            );
            alternatives.extend((!skip).then(|| format!("T{index} => {{ ({index}, span!()) }}")));
        }
        format!(
            "{text}\npub all: Vec<(usize, std::ops::Range<usize>)> = ({})*;",
            alternatives.join(" | ")
        )
    }
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    let mut inner = || pattern(&mut rng.fork(), depth.saturating_sub(1));
    let (first, second) = if depth > 0 { (inner(), inner()) } else { Default::default() };
    match rng.u8(..if depth > 0 { 12 } else { 3 }) {
        0 | 1 => rng.choice(CHARACTERS).unwrap().into(),
        2 => rng.choice(["[ab]", "[^a]", ".", r"\pL", "[bé]", r"[^\x00-\x7F]"]).unwrap().into(),
        3..7 => first + &second,
        7 | 8 => format!("({first}|{second})"),
        _ => format!(
            "({first}){}",
            rng.choice(["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"]).unwrap()
        ),
    }
}
