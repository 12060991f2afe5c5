//! Indented s-expressions that resemble a Lisp program.

use fastrand::Rng;

use super::words::{name, sentence};
use super::{fill, pick, several};

pub fn definitions(rng: &mut Rng) -> String {
    fill("\n\n", || {
        let comment = sentence(rng);
        let signature = several(rng, 1..=4, " ", |rng| name(rng, "-"));
        format!("; {comment}\n(define ({signature})\n  {})", list(rng, 2))
    })
}

fn list(rng: &mut Rng, depth: usize) -> String {
    let head = pick(rng, &["if", "let", "lambda", "cons", "map", "null?", "set!", "+", "*", "<="]);
    let items = several(rng, 1..=4, "", |rng| match rng.u8(..10) {
        0..=1 if depth < 7 => format!("\n{}{}", "  ".repeat(depth), list(rng, depth + 1)),
        2..=3 if depth < 7 => format!(" {}", list(rng, depth + 1)),
        4 => format!(" \"{}{}\"", sentence(rng), pick(rng, &["", "", "\\n"])),
        5 => format!(" {}", rng.u32(..1000)),
        _ => format!(" {}", name(rng, "-")),
    });
    format!("({head}{items})")
}
