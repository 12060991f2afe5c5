//! Shows that ll1's time and memory grow in step with the input, also where parsers tend to go
//! quadratic.
//!
//! A binary of its own, because counting allocations would slow every other measurement.

mod cases;
mod heap;

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::Parser;
use ll1_bench::table::Table;

use cases::Case;

const SIZES: [usize; 3] = [100_000, 1_000_000, 10_000_000];
const ROUNDS: usize = 7;
/// A size that takes longer is neither repeated nor followed by a larger one.
const PATIENCE: Duration = Duration::from_secs(1);

/// Prints ll1's time and peak heap at 1×, 10× and 100× the input.
#[derive(Parser)]
struct Cli {
    /// Run only the cases that have one of these in their name
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
}

fn main() -> Result<()> {
    let Cli { filters } = Cli::parse();
    let mut cases = Vec::from_iter(cases::ALL);
    cases.retain(|case| filters.is_empty() || filters.iter().any(|f| case.name.contains(f)));
    ensure!(!cases.is_empty(), "no case matches");

    let sizes = SIZES.map(|bytes| format!("{} MB", bytes as f64 / 1e6));
    let mut table = Table::new(["case".to_owned()].into_iter().chain(sizes));
    for case in cases {
        table.push(case.name, row(case)?);
    }
    println!("Least time for each byte, which is level if growth is linear, and peak heap.\n");
    println!("### Scaling\n\n{table}");
    Ok(())
}

fn row(case: &Case) -> Result<Vec<String>> {
    let mut cells = Vec::new();
    for size in SIZES {
        let text = (case.generate)(size);
        let (time, peak) = measure(case, &text)?;
        let nanoseconds = time.as_secs_f64() * 1e9 / text.len() as f64;
        cells.push(format!("{nanoseconds:.2} ns, {} kB", peak.div_ceil(1000)));
        if time > PATIENCE {
            break;
        }
    }
    cells.resize(SIZES.len(), "too slow".to_owned());
    Ok(cells)
}

fn measure(case: &Case, text: &str) -> Result<(Duration, usize)> {
    let mut least = Duration::MAX;
    let mut peak = 0;
    for _ in 0..ROUNDS {
        let mut as_expected = false;
        let start = Instant::now();
        peak = heap::peak_during(|| as_expected = (case.check)(black_box(text)));
        least = least.min(start.elapsed());
        ensure!(as_expected, "{}: the result is wrong", case.name);
        if least > PATIENCE {
            break;
        }
    }
    Ok((least, peak))
}
