//! The benchmark's command line.

use clap::Parser;
use ll1_bench::speed;

/// Times ll1 beside other parsers and prints Markdown tables.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true, after_help = AFTER_HELP)]
struct Cli {
    #[command(flatten)]
    speed: speed::Options,
}

const AFTER_HELP: &str = "\
Environment:
  LL1_DATA  The folder that holds json-bench/. Without it, JSON is generated
  LL1_LUA   A folder of Lua files. Without it, Lua is generated";

fn main() -> anyhow::Result<()> {
    speed::run(&Cli::parse().speed)
}
