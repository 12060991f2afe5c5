//! Checks that the contestants do the same job, without which their times mean nothing.

use anyhow::{Context, Result, anyhow, bail};

use crate::contestant::Contestant;
use crate::input::Input;
use crate::workloads::Workload;

/// Tries the corners of the language, where a lax grammar could save time unnoticed.
pub fn check_corner_cases(workload: &Workload) -> Result<()> {
    for text in workload.valid {
        check_valid(workload.contestants, text).with_context(|| format!("on {text:?}"))?;
    }
    for text in workload.invalid {
        check_invalid(workload.contestants, text).with_context(|| format!("on {text:?}"))?;
    }
    Ok(())
}

pub fn check_input(contestants: &[Contestant], input: &Input) -> Result<()> {
    input.documents.iter().try_for_each(|document| {
        check_valid(contestants, &document.text).with_context(|| format!("on {}", document.name))
    })
}

/// Everyone must accept `text`, with the same result.
pub fn check_valid(contestants: &[Contestant], text: &str) -> Result<()> {
    let describe = |contestant: &Contestant| {
        (contestant.describe)(text)
            .map_err(|error| anyhow!("{} refuses valid text: {error}", contestant.name))
    };
    let Some((first, others)) = contestants.split_first() else {
        return Ok(());
    };
    let expected = describe(first)?;
    for other in others {
        let found = describe(other)?;
        if found != expected {
            bail!(
                "the results differ\n{}: {}\n{}: {}",
                first.name,
                around_difference(&expected, &found),
                other.name,
                around_difference(&found, &expected),
            );
        }
    }
    Ok(())
}

/// Everyone must refuse `text`.
pub fn check_invalid(contestants: &[Contestant], text: &str) -> Result<()> {
    match contestants.iter().find(|c| (c.describe)(text).is_ok()) {
        Some(contestant) => bail!("{} accepts invalid text", contestant.name),
        None => Ok(()),
    }
}

fn around_difference(text: &str, other: &str) -> String {
    const CONTEXT: usize = 40;
    let pairs = text.chars().zip(other.chars());
    let start = pairs.take_while(|(a, b)| a == b).count();
    let excerpt = text.chars().skip(start.saturating_sub(CONTEXT));
    excerpt.take(2 * CONTEXT).collect()
}
