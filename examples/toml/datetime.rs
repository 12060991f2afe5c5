//! Dates and times, as in RFC 3339.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;

/// A date, a time, both, or both with an offset from UTC.
pub struct Datetime {
    pub date: Option<Date>,
    pub time: Option<Time>,
    pub offset_minutes: Option<i16>,
}

#[derive(Clone, Copy)]
pub struct Date {
    pub year: u16,
    pub month: u16,
    pub day: u16,
}

#[derive(Clone, Copy)]
pub struct Time {
    pub hour: u16,
    pub minute: u16,
    pub second: u16,
    pub nanosecond: u32,
}

impl Datetime {
    /// Checks the ranges of a `DATETIME` token, whose pattern has fixed where each field stands.
    pub fn from_token(token: &str) -> Result<Datetime, String> {
        let (date, rest) = match token.as_bytes()[2] {
            b':' => (None, token),
            _ => (Some(date(token)?), token.get("2000-01-01T".len()..).unwrap_or("")),
        };
        let (clock, zone) = rest.split_at(rest.find(['Z', 'z', '+', '-']).unwrap_or(rest.len()));
        let time = (!clock.is_empty()).then(|| time(clock)).transpose()?;
        let offset_minutes = (!zone.is_empty()).then(|| offset_minutes(zone)).transpose()?;
        Ok(Datetime { date, time, offset_minutes })
    }
}

fn date(text: &str) -> Result<Date, String> {
    let year = field("year", &text[..4], 0..=9999)?;
    let month = field("month", &text[5..7], 1..=12)?;
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok(Date { year, month, day: field("day", &text[8..10], 1..=days)? })
}

fn time(text: &str) -> Result<Time, String> {
    // The specification asks that further digits be cut off, not rounded.
    let digits = text.bytes().skip("00:00:00.".len()).chain(std::iter::repeat(b'0')).take(9);
    Ok(Time {
        hour: field("hour", &text[..2], 0..=23)?,
        minute: field("minute", &text[3..5], 0..=59)?,
        // 60 is a leap second.
        second: field("second", &text[6..8], 0..=60)?,
        nanosecond: digits.fold(0, |number, digit| number * 10 + u32::from(digit - b'0')),
    })
}

fn offset_minutes(text: &str) -> Result<i16, String> {
    if text.eq_ignore_ascii_case("Z") {
        return Ok(0);
    }
    let hours = field("offset's hour", &text[1..3], 0..=23)?;
    let minutes = (hours * 60 + field("offset's minute", &text[4..], 0..=59)?).cast_signed();
    Ok(if text.starts_with('-') { -minutes } else { minutes })
}

fn field(name: &str, digits: &str, range: RangeInclusive<u16>) -> Result<u16, String> {
    let number = digits.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("the {name} must be from {} to {}", range.start(), range.end()))
}

impl Display for Datetime {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if let Some(Date { year, month, day }) = self.date {
            let separator = if self.time.is_some() { "T" } else { "" };
            write!(f, "{year:04}-{month:02}-{day:02}{separator}")?;
        }
        if let Some(Time { hour, minute, second, nanosecond }) = self.time {
            let fraction = format!(".{nanosecond:09}");
            let fraction = fraction.trim_end_matches(['0', '.']);
            write!(f, "{hour:02}:{minute:02}:{second:02}{fraction}")?;
        }
        match self.offset_minutes {
            None => Ok(()),
            Some(0) => f.write_str("Z"),
            Some(offset) => {
                let sign = if offset < 0 { '-' } else { '+' };
                write!(f, "{sign}{:02}:{:02}", offset.abs() / 60, offset.abs() % 60)
            }
        }
    }
}
