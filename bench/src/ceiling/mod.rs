//! How much room is left above ll1, shown by parsers that take liberties which it cannot.

mod arithmetic;
#[cfg(target_arch = "x86_64")]
mod json;

use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::contestant::LL1;
use crate::table::Table;
use crate::timing::{self, geometric_mean, timed_parse};
use crate::workloads::{self, Workload};

const ROUNDS: u32 = 101;

pub fn run() -> Result<()> {
    println!("The peer's time over each parser's.\n");
    #[cfg(target_arch = "x86_64")]
    {
        let workload = workloads::json_recognise::WORKLOAD;
        fn time<const CHECKED: bool>(text: &str) -> Option<Duration> {
            let padded = json::Padded::new(text);
            timed_parse(|_| padded.recognise::<CHECKED>().ok_or(()), text)
        }
        let by_hand: [(_, Time); 2] =
            [("by hand, checked", time::<true>), ("by hand, unchecked", time::<false>)];
        let table = compare(&workload, "LALRPOP", &by_hand)?;
        println!("### Recognising JSON, against LALRPOP\n\n{table}");
    }
    let workload = workloads::arithmetic::WORKLOAD;
    let time: Time = |text| {
        let lexed = arithmetic::Lexed::new(text);
        timed_parse(|_| lexed.evaluate().ok_or(()), text)
    };
    let table = compare(&workload, "winnow", &[("by hand, lexed beforehand", time)])?;
    println!("### Arithmetic, against winnow\n\n{table}");
    Ok(())
}

type Time = fn(&str) -> Option<Duration>;

fn compare(workload: &Workload, peer: &str, by_hand: &[(&str, Time)]) -> Result<Table> {
    let find = |name: &str| workload.contestants.iter().find(|contestant| contestant.name == name);
    let time = |name| find(name).map(|found| (name, found.time)).context("no such parser");
    let entrants = [&[time(peer)?, time(LL1)?], by_hand].concat();
    let (mut titles, mut rows) = (vec!["parser".to_owned()], vec![Vec::new(); entrants.len() - 1]);
    for source in workload.sources {
        let input = source.load()?;
        let text = &input.documents[0].text;
        let samples = timing::interleave(&entrants, ROUNDS, |(_, time)| {
            ensure!(time(text).is_some(), "{} is refused", input.label);
            time(text).context("the second parse fails")
        })?;
        for (row, own) in rows.iter_mut().zip(&samples[1..]) {
            row.push(samples[0].median_ratio_to(own));
        }
        titles.push(input.label);
    }
    let mut table = Table::new(titles.into_iter().chain(["geometric mean".to_owned()]));
    for ((name, _), mut ratios) in entrants[1..].iter().zip(rows) {
        ratios.push(geometric_mean(&ratios));
        table.push(name, ratios.iter().map(|ratio| format!("{ratio:.2}×")));
    }
    Ok(table)
}
