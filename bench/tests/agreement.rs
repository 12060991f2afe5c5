//! The contestants do the same job.

use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result};
use ll1_bench::agreement::{check_corner_cases, check_input, check_invalid, check_valid};
use ll1_bench::workloads::{self, json_lossless, json_recognise, json_tree};

#[test]
fn on_corner_cases_and_generated_input() -> Result<()> {
    for workload in workloads::ALL {
        check_corner_cases(workload).context(workload.name)?;
        for source in workload.sources {
            check_input(workload.contestants, &source.generated()).context(workload.name)?;
        }
    }
    Ok(())
}

#[test]
#[ignore = "needs JSONTestSuite in $LL1_DATA/json-conformance"]
fn on_the_json_conformance_suite() -> Result<()> {
    // The two longer cases nest deeply enough to overflow the stacks of most peers.
    const LONGEST: usize = 10_000;
    let data = env::var_os("LL1_DATA").context("LL1_DATA is not set")?;
    for entry in fs::read_dir(Path::new(&data).join("json-conformance"))? {
        let entry = entry?;
        let name = entry.file_name().display().to_string();
        let check = match name.get(..2) {
            Some("y_") => check_valid,
            Some("n_") => check_invalid,
            _ => continue,
        };
        if let Ok(text) = String::from_utf8(fs::read(entry.path())?)
            && text.len() <= LONGEST
        {
            for workload in [
                json_recognise::WORKLOAD,
                json_tree::WORKLOAD,
                json_tree::IN_ARENA,
                json_lossless::WORKLOAD,
            ] {
                check(workload.contestants, &text)
                    .with_context(|| format!("{} on {name}", workload.name))?;
            }
        }
    }
    Ok(())
}
