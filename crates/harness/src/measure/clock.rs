//! One timing sample, and the summary of several.

use std::time::{Duration, Instant};

/// A call this long is its own warm-up: caches and predictors settle in a small part of it.
const LONG_CALL: Duration = Duration::from_millis(250);

/// A call this long is warmed up before its first sample only.
const MEDIUM_CALL: Duration = Duration::from_millis(20);

/// Nanoseconds per call of `call`, over a batch that lasts about `batch`.
///
/// The calls of the first half-batch are the warm-up, and show how many calls a batch needs.
pub(super) fn sample<E>(
    batch: Duration,
    last_ns: Option<f64>,
    mut call: impl FnMut() -> Result<(), E>,
) -> Result<f64, E> {
    let mut time = |calls: u64| {
        let start = Instant::now();
        for _ in 0..calls {
            call()?;
        }
        Ok(start.elapsed())
    };
    let per_call =
        |elapsed: Duration, calls: u64| (elapsed.as_nanos() as f64 / calls as f64).max(1.0);

    let mut calls = 1;
    let mut elapsed = time(calls)?;
    let is_warm = elapsed >= LONG_CALL || (last_ns.is_some() && elapsed >= MEDIUM_CALL);
    if is_warm && elapsed >= batch {
        return Ok(per_call(elapsed, calls));
    }
    let mut warm_up = elapsed;
    while warm_up < batch / 2 {
        calls *= 2;
        elapsed = time(calls)?;
        warm_up += elapsed;
    }
    let calls = (batch.as_nanos() as f64 / per_call(elapsed, calls)).ceil().max(1.0) as u64;
    Ok(per_call(time(calls)?, calls))
}

/// Whole nanoseconds.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Summary {
    pub(super) median: u64,
    pub(super) min: u64,
    /// The median absolute deviation from the median.
    pub(super) mad: u64,
}

/// `samples` is not empty.
pub(super) fn summarise(mut samples: Vec<f64>) -> Summary {
    let middle = median(&mut samples);
    let min = samples[0];
    samples.iter_mut().for_each(|sample| *sample = (*sample - middle).abs());
    let mad = median(&mut samples);
    Summary { median: middle.round() as u64, min: min.round() as u64, mad: mad.round() as u64 }
}

fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2].midpoint(values[(values.len() - 1) / 2])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outlier_moves_neither_the_median_nor_the_spread() {
        let summary = summarise(vec![104.0, 9000.0, 100.0, 98.0, 102.0]);
        assert_eq!(summary, Summary { median: 102, min: 98, mad: 2 });
    }

    #[test]
    fn an_even_count_takes_the_middle_pair() {
        assert_eq!(summarise(vec![10.0, 20.0]), Summary { median: 15, min: 10, mad: 5 });
    }

    #[test]
    fn a_failing_call_ends_the_sample() {
        assert_eq!(sample(Duration::from_secs(60), None, || Err("broken")), Err("broken"));
    }
}
