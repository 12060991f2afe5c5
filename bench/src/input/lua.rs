//! A Lua module of commented, indented functions.

use fastrand::Rng;

use super::words::{name, sentence, word};
use super::{fill, pick, several};

pub fn module(rng: &mut Rng) -> String {
    let functions = fill("\n\n", || {
        let comment = match rng.u8(..8) {
            0 => format!("--[[\n{}\n]]", several(rng, 1..=5, "\n", sentence)),
            _ => format!("--- {}", several(rng, 1..=5, "\n-- ", sentence)),
        };
        let (name, parameters) = (name(rng, "_"), names(rng));
        let (body, result) = (block(rng, 1), expression(rng, 2));
        format!("{comment}\nfunction M.{name}({parameters}){body}\n   return {result}\nend")
    });
    format!("local M = {{}}\n\n{functions}\n\nreturn M\n")
}

fn block(rng: &mut Rng, depth: usize) -> String {
    several(rng, 1..=4, "", |rng| format!("\n{}{}", "   ".repeat(depth), statement(rng, depth)))
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let body = |rng: &mut Rng| format!("{}\n{}", block(rng, depth + 1), "   ".repeat(depth));
    let value = expression(rng, 2);
    let simple_kinds = 12;
    match rng.u8(..if depth < 4 { 19 } else { simple_kinds }) {
        0..=3 => format!("local {} = {value}", names(rng)),
        4..=6 => format!("{} = {value}", variable(rng)),
        7..=9 => call(rng, 2),
        10..=11 => format!("-- {}", sentence(rng)),
        12..=13 => format!("if {value} then{}end", body(rng)),
        14 => format!("if {value} then{}else{}end", body(rng), body(rng)),
        15 => format!("for {} in pairs({value}) do{}end", names(rng), body(rng)),
        16 => format!("for i = 1, {value} do{}end", body(rng)),
        17 => format!("while {value} do{}end", body(rng)),
        _ => format!("local function {}({}){}end", word(rng), names(rng), body(rng)),
    }
}

fn expression(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| expression(rng, depth - 1);
    let field = |rng: &mut Rng| format!("{} = {}", word(rng), inner(rng));
    let leaf_kinds = 10;
    match rng.u8(..if depth > 0 { 18 } else { leaf_kinds }) {
        0..=4 => variable(rng),
        5 => rng.u32(..300).to_string(),
        6 => format!("\"{}\"", sentence(rng)),
        7 => format!("'{}'", word(rng)),
        8 => pick(rng, &["nil", "true", "false", "0.5", "0xFF", "[[\\d]]"]).to_owned(),
        9 => format!("{}{}", pick(rng, &["not ", "#", "-"]), variable(rng)),
        10..=12 => {
            let operator = pick(rng, &["and", "or", "==", "~=", "<", "..", "+", "-", "*"]);
            format!("{} {operator} {}", inner(rng), inner(rng))
        }
        13..=15 => call(rng, depth - 1),
        16 => format!("({})", inner(rng)),
        _ => format!("{{{}}}", several(rng, 0..=4, ", ", field)),
    }
}

fn call(rng: &mut Rng, depth: u32) -> String {
    let arguments = several(rng, 0..=3, ", ", |rng| expression(rng, depth));
    match rng.u8(..4) {
        0 => format!("{}:{}({arguments})", variable(rng), word(rng)),
        _ => format!("{}({arguments})", variable(rng)),
    }
}

fn variable(rng: &mut Rng) -> String {
    match rng.u8(..8) {
        0..=1 => format!("{}.{}", word(rng), name(rng, "_")),
        2 => format!("{}[{}]", word(rng), word(rng)),
        _ => name(rng, "_"),
    }
}

fn names(rng: &mut Rng) -> String {
    several(rng, 1..=2, ", ", |rng| name(rng, "_"))
}
