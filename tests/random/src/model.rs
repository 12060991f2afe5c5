//! Random grammars over one-letter tokens.

use fastrand::Rng;

pub const LETTERS: [char; 7] = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];

/// Rule 0 is the entry.
pub struct Grammar(pub Vec<Choice>);

pub type Choice = Vec<Vec<Term>>;

pub enum Term {
    Token(char),
    Rule(usize),
    Group(Choice),
    /// With `?`, `*` or `+`.
    Repeat(Box<Term>, char),
    /// With `**`, `++`, `**?` or `++?`.
    List(Box<Term>, &'static str, char),
}

/// Each is compiled to different code.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Plain,
    Soft,
    OwnTokens,
    /// Every rule yields the tokens that it matched.
    Typed,
    /// The same, with `#[recover]` alternatives.
    Recovering,
}

impl Mode {
    pub const ALL: [Mode; 6] =
        [Mode::Plain, Mode::Typed, Mode::Soft, Mode::OwnTokens, Mode::Recovering, Mode::Plain];

    pub fn is_typed(self) -> bool {
        matches!(self, Mode::Typed | Mode::Recovering)
    }
}

impl Grammar {
    /// Unless it is `extended`, it has only tokens and rules.
    pub fn random(seed: u64, extended: bool) -> Grammar {
        let rng = &mut Rng::with_seed(seed);
        let rules = rng.usize(1..=4);
        Grammar((0..rules).map(|_| choice(rng, rules, if extended { 2 } else { 0 })).collect())
    }

    /// Likelier to be LL(1), but for a conflict that an attribute resolves in four of five seeds.
    pub fn promising(seed: u64) -> Grammar {
        let rng = &mut Rng::with_seed(seed);
        let rules = rng.usize(1..=3);
        let mut grammar = Grammar((0..rules).map(|_| choice(rng, rules, 2)).collect());
        let token = |rng: &mut Rng| Term::Token(rng.choice(LETTERS).unwrap());
        for choice in &mut grammar.0 {
            let mut letters = LETTERS;
            rng.shuffle(&mut letters);
            let starts = choice
                .iter_mut()
                .zip(letters)
                .filter_map(|(terms, letter)| Some((terms.first_mut()?, letter)));
            starts
                .filter(|_| rng.u8(..5) > 0)
                .for_each(|(first, letter)| *first = Term::Token(letter));
        }
        let (rule, shared) = (rng.usize(..rules), rng.choice(LETTERS).unwrap());
        let (own, extra) = (|| Term::Rule(rule), term(rng, rules, 1));
        let added = match seed % 5 {
            0 => Vec::new(),
            1 => vec![vec![own(), token(rng), extra]],
            2 => vec![vec![Term::Token(shared), token(rng), extra], vec![Term::Token(shared)]],
            3 => vec![
                vec![Term::Group(vec![vec![Term::Token(shared), token(rng)]])],
                vec![Term::Token(shared), extra],
            ],
            _ => vec![
                vec![own(), token(rng), own()],
                vec![token(rng), own()],
                vec![own(), token(rng), own()],
            ],
        };
        grammar.0[rule].extend(added);
        grammar
    }

    /// Whether each rule is called from an earlier one.
    pub fn is_connected(&self) -> bool {
        let calls = |callee| {
            self.leaves().iter().any(|leaf| matches!(leaf, (rule, Term::Rule(other)) if *other == callee && *rule < callee))
        };
        (1..self.0.len()).all(calls)
    }

    fn leaves(&self) -> Vec<(usize, &Term)> {
        let mut open: Vec<_> = self
            .0
            .iter()
            .enumerate()
            .flat_map(|(rule, c)| c.iter().flatten().map(move |term| (rule, term)))
            .collect();
        let mut leaves = Vec::new();
        while let Some((rule, term)) = open.pop() {
            match term {
                Term::Group(choice) => {
                    open.extend(choice.iter().flatten().map(|term| (rule, term)))
                }
                Term::Repeat(inner, _) | Term::List(inner, ..) => open.push((rule, inner)),
                _ => leaves.push((rule, term)),
            }
        }
        leaves
    }

    pub fn size(&self) -> usize {
        self.leaves().len()
    }

    pub fn is_recursive(&self) -> bool {
        self.leaves()
            .iter()
            .any(|leaf| matches!(leaf, (rule, Term::Rule(callee)) if callee <= rule))
    }

    pub fn notation(&self, mode: Mode) -> String {
        let declare = |letter: &char| match mode {
            Mode::OwnTokens => format!("token \"{letter}\" = '{letter}';"),
            _ => format!("token \"{letter}\";"),
        };
        let mut text = String::from(match mode {
            Mode::Soft => "#[soft] grammar g; skip \" \";",
            Mode::OwnTokens => "grammar g for char;",
            _ => "grammar g; skip \" \";",
        });
        text.extend(LETTERS.iter().map(declare));
        for (rule, choice) in self.0.iter().enumerate() {
            let (visibility, ty) = (
                if rule == 0 { "pub " } else { "" },
                if mode.is_typed() { ": String" } else { "" },
            );
            let recover = if mode == Mode::Recovering && rule != 1 {
                " | #[recover] => { String::from(\"?\") }"
            } else {
                ""
            };
            text += &format!(
                "\n{visibility}r{rule}{ty} = {}{recover};",
                write_choice(choice, mode.is_typed(), "v")
            );
        }
        text
    }
}

fn choice(rng: &mut Rng, rules: usize, depth: usize) -> Choice {
    let sequence = |rng: &mut Rng| {
        (0..[0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)]).map(|_| term(rng, rules, depth)).collect()
    };
    (0..rng.usize(1..=3)).map(|_| sequence(rng)).collect()
}

fn term(rng: &mut Rng, rules: usize, depth: usize) -> Term {
    let letter = rng.choice(LETTERS).unwrap();
    match rng.usize(..if depth > 0 { 18 } else { 14 }) {
        0..10 => Term::Token(letter),
        10..14 => Term::Rule(rng.usize(..rules)),
        14 => Term::Group(choice(rng, rules, depth - 1)),
        15 | 16 => Term::Repeat(
            Box::new(term(rng, rules, depth - 1)),
            rng.choice(['?', '?', '*', '+']).unwrap(),
        ),
        _ => Term::List(
            Box::new(term(rng, rules, depth - 1)),
            rng.choice(["**", "++", "**?", "++?"]).unwrap(),
            letter,
        ),
    }
}

fn write_choice(choice: &Choice, typed: bool, scope: &str) -> String {
    let sequence = |terms: &Vec<Term>| {
        let names: Vec<_> = (0..terms.len()).map(|index| format!("{scope}{index}")).collect();
        let written = terms.iter().zip(&names).map(|(term, name)| match term {
            // A list leaves its separators out of its value, but not out of its text.
            Term::List(..) if typed => format!("{name}:${}", write_term(term, false, name)),
            _ if typed => format!("{name}:{}", write_term(term, true, name)),
            _ => write_term(term, false, name),
        });
        let text =
            if terms.is_empty() { "()".into() } else { written.collect::<Vec<_>>().join(" ") };
        let parts: String = names.iter().map(|name| format!(" + &{name}.spelling()")).collect();
        if typed { format!("{text} => {{ String::new(){parts} }}") } else { text }
    };
    choice.iter().map(sequence).collect::<Vec<_>>().join(" | ")
}

fn write_term(term: &Term, typed: bool, scope: &str) -> String {
    let primary = |term: &Term| match term {
        Term::List(..) if typed => format!("(${})", write_term(term, false, scope)),
        Term::Repeat(..) | Term::List(..) => format!("({})", write_term(term, typed, scope)),
        _ => write_term(term, typed, scope),
    };
    match term {
        Term::Token(letter) => format!("\"{letter}\""),
        Term::Rule(rule) => format!("r{rule}"),
        Term::Group(choice) => format!("({})", write_choice(choice, typed, &format!("{scope}_"))),
        Term::Repeat(inner, mark) => format!("{}{mark}", primary(inner)),
        Term::List(inner, mark, separator) => format!("{} {mark} \"{separator}\"", primary(inner)),
    }
}
