//! The main command: parse speed, one table for each workload.

use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::agreement;
use crate::contestant::{Contestant, LL1};
use crate::input::{Input, Source};
use crate::table::Table;
use crate::timing::{self, Samples, geometric_mean};
use crate::workloads::{self, Workload};

#[derive(clap::Args)]
pub struct Options {
    /// Run only what has one of these in its `workload/input` name, such as `json-tree/twitter`
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Run only these contestants, without comparing results, for a clean profile
    #[arg(long, value_name = "PEER", value_delimiter = ',')]
    only: Vec<String>,
    /// How many times each contestant is timed
    #[arg(long, value_name = "N", default_value_t = 31)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Time a single parse with no warm-up, for callgrind
    #[arg(long, conflicts_with = "rounds")]
    once: bool,
}

pub fn run(options: &Options) -> Result<()> {
    let heats: Vec<Heat> =
        workloads::ALL.iter().filter_map(|workload| Heat::select(workload, options)).collect();
    ensure!(!heats.is_empty(), "nothing matches; there are:{}", catalogue());
    timing::keep_freed_memory();
    println!("MB/s, and in brackets the peer's time over ll1's: above 1×, ll1 is faster.\n");
    for heat in heats {
        let Workload { name, title, .. } = heat.workload;
        let table = heat.run(options).context(*name)?;
        println!("### {title} (`{name}`)\n\n{table}");
    }
    Ok(())
}

/// The part of a workload that the command line asks for.
struct Heat {
    workload: &'static Workload,
    sources: Vec<&'static Source>,
    contestants: Vec<&'static Contestant>,
}

impl Heat {
    fn select(workload: &'static Workload, options: &Options) -> Option<Heat> {
        let Options { filters, only, .. } = options;
        let mut sources = Vec::from_iter(workload.sources);
        sources.retain(|source| {
            let name = format!("{}/{}", workload.name, source.name);
            filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
        });
        let mut contestants = Vec::from_iter(workload.contestants);
        contestants.retain(|contestant| {
            only.is_empty() || only.iter().any(|name| name.eq_ignore_ascii_case(contestant.name))
        });
        (!sources.is_empty() && !contestants.is_empty()).then_some(Heat {
            workload,
            sources,
            contestants,
        })
    }

    fn run(&self, options: &Options) -> Result<Table> {
        let inputs = self.sources.iter().map(|source| source.load());
        let inputs = inputs.collect::<Result<Vec<Input>>>()?;
        if options.only.is_empty() {
            agreement::check_corner_cases(self.workload)?;
            for input in &inputs {
                agreement::check_input(self.workload.contestants, input)?;
            }
        }
        let columns = inputs.iter().map(|input| self.measure(input, options));
        let mut columns = columns.collect::<Result<Vec<Column>>>()?;
        if columns.len() > 1 {
            columns.push(Column::geometric_mean(&columns));
        }
        let titles = columns.iter().map(|column| column.title.as_str());
        let mut table = Table::new(["parser"].into_iter().chain(titles));
        for (row, contestant) in self.contestants.iter().enumerate() {
            let cells = columns.iter().map(|column| column.scores[row].cell());
            table.push(contestant.name, cells);
        }
        Ok(table)
    }

    fn measure(&self, input: &Input, options: &Options) -> Result<Column> {
        let rounds = if options.once { 1 } else { options.rounds };
        let samples = timing::interleave(&self.contestants, rounds, |contestant| {
            if !options.once {
                // The warm-up pays for whatever the last contestant left in the allocator.
                time_pass(contestant, input)?;
            }
            time_pass(contestant, input)
        })?;
        let ll1 = self.contestants.iter().position(|c| c.name == LL1);
        let score = |own: &Samples| Score {
            megabytes_per_second: input.megabytes() / own.median_seconds(),
            ratio: ll1.map(|ll1| own.median_ratio_to(&samples[ll1])),
        };
        Ok(Column {
            title: format!("{}, {:.1} MB", input.label, input.megabytes()),
            scores: samples.iter().map(score).collect(),
        })
    }
}

/// Every contestant's score on one input.
struct Column {
    title: String,
    scores: Vec<Score>,
}

impl Column {
    fn geometric_mean(columns: &[Column]) -> Column {
        let mean_of_row = |row: usize| {
            let scores = || columns.iter().map(|column| &column.scores[row]);
            let speeds: Vec<f64> = scores().map(|score| score.megabytes_per_second).collect();
            let ratios: Option<Vec<f64>> = scores().map(|score| score.ratio).collect();
            Score {
                megabytes_per_second: geometric_mean(&speeds),
                ratio: ratios.as_deref().map(geometric_mean),
            }
        };
        Column {
            title: "geometric mean".to_owned(),
            scores: (0..columns[0].scores.len()).map(mean_of_row).collect(),
        }
    }
}

struct Score {
    megabytes_per_second: f64,
    /// `None` where ll1 does not take part.
    ratio: Option<f64>,
}

impl Score {
    fn cell(&self) -> String {
        match self.ratio {
            Some(ratio) => format!("{:.0} ({ratio:.2}×)", self.megabytes_per_second),
            None => format!("{:.0}", self.megabytes_per_second),
        }
    }
}

fn time_pass(contestant: &Contestant, input: &Input) -> Result<Duration> {
    let times = input.documents.iter().map(|document| {
        (contestant.time)(&document.text)
            .with_context(|| format!("{} refuses {}", contestant.name, document.name))
    });
    times.sum()
}

fn catalogue() -> String {
    let lines = workloads::ALL.iter().map(|workload| {
        let sources: Vec<_> = workload.sources.iter().map(|s| s.name).collect();
        let contestants: Vec<_> = workload.contestants.iter().map(|c| c.name).collect();
        let (sources, contestants) = (sources.join(","), contestants.join(", "));
        format!("\n  {}/{{{sources}}} by {contestants}", workload.name)
    });
    lines.collect()
}
