//! One long sum of nested expressions.

use fastrand::Rng;

use super::{fill, pick};

pub fn sum(rng: &mut Rng) -> String {
    fill(" +\n", || expression(rng, 4))
}

/// The same few expressions over and over, which a branch predictor learns. Beside [`sum`], it
/// shows how much of the time goes to wrong predictions.
pub fn repeats(rng: &mut Rng) -> String {
    let part = [(); 8].map(|()| expression(rng, 4)).join(" +\n");
    fill(" +\n", || part.clone())
}

fn expression(rng: &mut Rng, depth: u32) -> String {
    let mut text = operand(rng, depth);
    for _ in 0..rng.u32(1..=3) {
        text += pick(rng, &[" + ", " + ", " - ", " - ", " * ", "*", " / "]);
        text += &operand(rng, depth);
    }
    text
}

fn operand(rng: &mut Rng, depth: u32) -> String {
    match rng.u8(..12) {
        0 => format!("-{}", operand(rng, depth)),
        1..=3 if depth > 0 => format!("({})", expression(rng, depth - 1)),
        _ => {
            let digits = rng.u32(1..=5);
            rng.u32(1..10_u32.pow(digits)).to_string()
        }
    }
}
