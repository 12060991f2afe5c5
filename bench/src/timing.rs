//! Interleaved measurement, and the statistics drawn from it.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::Result;

/// One entrant's time in each round, in seconds.
#[derive(Clone, Default)]
pub struct Samples(Vec<f64>);

impl Samples {
    pub fn median_seconds(&self) -> f64 {
        median(self.0.clone())
    }

    /// How many times longer this took than `other`. Times are paired by round, so that a slow
    /// spell of the machine cancels out.
    pub fn median_ratio_to(&self, other: &Samples) -> f64 {
        median(self.0.iter().zip(&other.0).map(|(a, b)| a / b).collect())
    }
}

/// Measures every entrant once in each round, and gives their samples in the entrants' order.
pub fn interleave<T>(
    entrants: &[T],
    rounds: u32,
    mut measure: impl FnMut(&T) -> Result<Duration>,
) -> Result<Vec<Samples>> {
    let mut samples = vec![Samples::default(); entrants.len()];
    let mut order: Vec<usize> = (0..entrants.len()).collect();
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..rounds {
        // Shuffled, so that nobody always inherits the heap and caches of the same rival.
        rng.shuffle(&mut order);
        for &index in &order {
            let time = measure(&entrants[index])?;
            samples[index].0.push(time.as_secs_f64());
        }
    }
    Ok(samples)
}

/// Times one parse, or gives `None` if it fails. Dropping the value is not part of the time.
// Never inlined, so that a profiler can select it: `--toggle-collect='*timed_parse*'`.
#[inline(never)]
pub fn timed_parse<'a, T, E>(
    parse: impl Fn(&'a str) -> Result<T, E>,
    text: &'a str,
) -> Option<Duration> {
    let start = Instant::now();
    let result = black_box(parse(black_box(text)));
    let time = start.elapsed();
    result.is_ok().then_some(time)
}

/// Makes glibc keep freed memory, as it does once it has freed a block this large. Otherwise page
/// faults can double the time to build a tree, depending on which contestants ran earlier.
pub fn keep_freed_memory() {
    drop(black_box(Vec::<u8>::with_capacity(31 << 20)));
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ratios_pair_times_by_round() {
        let peer = Samples(vec![2.0, 20.0, 3.0]);
        let ll1 = Samples(vec![1.0, 10.0, 3.0]);
        assert_eq!(peer.median_ratio_to(&ll1), 2.0);
    }

    #[test]
    fn averages() {
        assert_eq!(median(vec![9.0, 1.0, 2.0, 4.0]), 3.0);
        assert!((geometric_mean(&[2.0, 8.0]) - 4.0).abs() < 1e-9);
    }
}
