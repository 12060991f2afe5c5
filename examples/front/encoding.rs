//! From the bytes of a file to the text that a grammar takes.

pub trait Text: 'static {
    /// Fails with the offset of the first byte that does not belong.
    fn decode(bytes: &[u8]) -> Result<&Self, usize>;
}

impl Text for str {
    fn decode(bytes: &[u8]) -> Result<&str, usize> {
        str::from_utf8(bytes).map_err(|error| error.valid_up_to())
    }
}

impl Text for [u8] {
    fn decode(bytes: &[u8]) -> Result<&[u8], usize> {
        Ok(bytes)
    }
}

/// Each name, its byte-order mark, and which byte of a unit holds an ASCII character.
/// UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
const WIDE: [(&str, &[u8], usize); 4] = [
    ("UTF-32LE", b"\xFF\xFE\0\0", 0),
    ("UTF-32BE", b"\0\0\xFE\xFF", 3),
    ("UTF-16LE", b"\xFF\xFE", 0),
    ("UTF-16BE", b"\xFE\xFF", 1),
];

/// The form of UTF-16 or UTF-32 that `bytes` seem to be in.
pub fn wide(bytes: &[u8]) -> Option<&'static str> {
    let found = WIDE
        .iter()
        .find(|(_, mark, low)| bytes.starts_with(mark) || is_padded_ascii(bytes, mark.len(), *low));
    found.map(|(name, ..)| *name)
}

/// Source text starts with an ASCII character and holds more of them; one alone in a longer
/// file is more likely a stray zero byte.
fn is_padded_ascii(bytes: &[u8], width: usize, low: usize) -> bool {
    let is_ascii = |unit: &[u8]| {
        unit[low].is_ascii()
            && unit.iter().enumerate().all(|(at, &byte)| (at == low) == (byte != 0))
    };
    let mut units = bytes.chunks_exact(width);
    units.remainder().is_empty()
        && units.next().is_some_and(is_ascii)
        && (units.len() == 0 || units.any(is_ascii))
}
