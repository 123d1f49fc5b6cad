//! Timing the same bytes again and again, as lzbench and criterion do.

use std::time::{Duration, Instant};

use super::watch::Watch;

/// A call this long is its own warm-up: caches and predictors settle in a small part of it.
pub(super) const LONG_CALL: Duration = Duration::from_millis(250);

/// A call this long is warmed up before its first sample only.
const MEDIUM_CALL: Duration = Duration::from_millis(20);

/// Nanoseconds per call of `call`, over a batch that lasts about `batch`.
///
/// The calls of the first half-batch are the warm-up, and show how many calls a batch needs.
pub(super) fn sample<E>(
    batch: Duration,
    last_ns: Option<f64>,
    watch: &mut Watch,
    mut call: impl FnMut() -> Result<(), E>,
) -> Result<f64, E> {
    let mut time = |calls: u64| {
        // Only the last batch counts.
        watch.forget();
        watch.over(|| {
            let start = Instant::now();
            for _ in 0..calls {
                call()?;
            }
            Ok(start.elapsed())
        })
    };
    let per_call =
        |elapsed: Duration, calls: u64| (elapsed.as_nanos() as f64 / calls as f64).max(1.0);

    let mut calls = 1;
    let mut elapsed = time(calls)?;
    let is_warm = elapsed >= LONG_CALL || (last_ns.is_some() && elapsed >= MEDIUM_CALL);
    if is_warm && elapsed >= batch {
        return Ok(per_call(watch.count(elapsed), calls));
    }
    let mut warm_up = elapsed;
    while warm_up < batch / 2 {
        calls *= 2;
        elapsed = time(calls)?;
        warm_up += elapsed;
    }
    let calls = (batch.as_nanos() as f64 / per_call(elapsed, calls)).ceil().max(1.0) as u64;
    let elapsed = time(calls)?;
    Ok(per_call(watch.count(elapsed), calls))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failing_call_ends_the_sample() {
        assert_eq!(
            sample(Duration::from_secs(60), None, &mut Watch::start(), || Err("broken")),
            Err("broken")
        );
    }
}
