//! JSON in the flavours of the three usual benchmark files.

use fastrand::Rng;
use serde_json::{Value, json};

use super::words::{name, sentence, word};
use super::{fill, several};

/// Long numbers and no white space, like `canada`.
pub fn numbers(rng: &mut Rng) -> String {
    let point = |rng: &mut Rng| {
        let (longitude, latitude) = (-50.0 - 90.0 * rng.f64(), 40.0 + 45.0 * rng.f64());
        format!("[{longitude:.15},{latitude:.15}]")
    };
    let rings = fill(",", || format!("[{}]", several(rng, 10..=200, ",", point)));
    format!(r#"{{"type":"Polygon","coordinates":[{rings}]}}"#)
}

/// Mostly indentation, like `citm_catalog`.
pub fn indented(rng: &mut Rng) -> String {
    let id = |rng: &mut Rng| rng.u32(100_000_000..400_000_000);
    let area = |rng: &mut Rng| json!({ "areaId": id(rng), "blockIds": [] });
    let price = |rng: &mut Rng| json!({ "amount": rng.u32(1000..200_000), "categoryId": id(rng) });
    let category = |rng: &mut Rng| json!({ "areas": array(rng, 12, area), "categoryId": id(rng) });
    records(|| {
        let performance = json!({
            "id": id(rng),
            "logo": null,
            "name": sentence(rng),
            "prices": array(rng, 5, price),
            "seatCategories": array(rng, 5, category),
        });
        format!("{performance:#}").replace("  ", "    ").replace('\n', "\n        ")
    })
}

/// Mostly strings, with escapes and text outside ASCII, like `twitter`.
pub fn strings(rng: &mut Rng) -> String {
    let message = |rng: &mut Rng| {
        several(rng, 1..=8, " ", |rng| match rng.u8(..8) {
            0 => format!("\"{}\"\n", word(rng)),
            1..=4 => (0..rng.u8(2..20)).map(|_| rng.char('ぁ'..='ん')).collect(),
            _ => sentence(rng),
        })
    };
    let url = |rng: &mut Rng| format!("https://example.com/{}/{}.png", rng.u64(..), name(rng, "/"));
    records(|| {
        let status = json!({
            "id": rng.u64(..),
            "in_reply_to_status_id": null,
            "text": message(rng),
            "truncated": rng.bool(),
            "urls": array(rng, 2, |rng| url(rng).into()),
            "user": {
                "description": message(rng),
                "followers_count": rng.u16(..),
                "profile_background_image_url": url(rng),
                "profile_use_background_image": rng.bool(),
                "screen_name": name(rng, "_"),
            },
        });
        format!("{status:#}").replace('\n', "\n    ")
    })
}

fn records(record: impl FnMut() -> String) -> String {
    format!("[\n    {}\n]\n", fill(",\n    ", record))
}

fn array(rng: &mut Rng, longest: u32, item: impl Fn(&mut Rng) -> Value) -> Value {
    (0..rng.u32(..=longest)).map(|_| item(rng)).collect()
}
