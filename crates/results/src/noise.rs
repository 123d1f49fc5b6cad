//! The one rule for how far a time can be trusted. `compare`, claims, cards and stars all use it.
//!
//! Each time gets a range, and two times differ only if their ranges do not overlap. The range
//! allows for two things:
//!
//! - **The spread of the samples,** in both directions.
//! - **The machine's state.** A fixed reference workload runs between samples. If it ran slower
//!   beside a row than on the steady machine, the row's time may be too long, but not too short.
//!   Codecs do not all slow down alike, so this widens the range and never corrects the time.

use std::collections::HashMap;

use crate::metric::Metric;
use crate::row::{Row, TimedAs};

/// With fewer samples than this, a time's spread is unknown.
pub const MIN_SAMPLES: u64 = 3;

/// The range is this many median absolute deviations to each side.
const SPREAD_IN_MADS: f64 = 2.5;

/// Samples of one run agree better than two runs do, so no time is trusted beyond this share.
pub(crate) const LEAST_NOISE: f64 = 0.04;

/// The share by which a time of unknown spread is drawn as uncertain. It decides nothing.
const UNKNOWN_NOISE: f64 = 0.25;

/// The machine is disturbed when the reference workload takes this many times its steady time.
pub const DISTURBED_ABOVE: f64 = 1.15;

/// On a disturbed machine, a codec may slow down this many times as much as the reference workload.
/// That covered 99% of 7,800 disturbed times of the default sweep on a shared Zen 4.
const SENSITIVITY: f64 = 1.25;

/// Why some times cannot be set against each other at all.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mismatch {
    /// They come from different machines.
    Machines,
    /// Some are fresh and some repeated.
    Methods,
}

/// What keeps the times of `rows` from being compared, if anything does.
pub fn mismatch<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Option<Mismatch> {
    let mut rows = rows.into_iter();
    let first = rows.next()?;
    let mut found = None;
    for row in rows {
        if row.machine != first.machine {
            return Some(Mismatch::Machines);
        } else if row.timing != first.timing {
            found = Some(Mismatch::Methods);
        }
    }
    found
}

/// The test of whether a row takes part when `rows` are ranked by `metric`.
///
/// A process's time, or one that a program reports, is never ranked with a call's. So for a time or a
/// speed only the calls take part, or without any, the rows of the next kind of clock.
#[doc(hidden)]
pub fn takes_part(rows: &[&Row], metric: Metric) -> impl Fn(&Row) -> bool + use<> {
    let measured = rows.iter().filter(|row| metric.is_timed() && metric.of(row).is_some());
    let clock = measured.map(|row| row.timed_as()).min_by_key(|&clock| clock as u8);
    move |row| clock.is_none_or(|clock| row.timed_as() == clock)
}

/// Whether `row` has times, but too few samples to know their spread. They decide no verdict.
pub fn is_rough(row: &Row) -> bool {
    let too_few = |time: Option<u64>, samples| time.is_some() && samples < Some(MIN_SAMPLES);
    row.timed_as() != TimedAs::Simulated
        && (too_few(row.encode_ns, row.encode_samples)
            || too_few(row.decode_ns, row.decode_samples))
}

/// How many times its steady time the reference workload took beside `row`: 1 or more. `None` if
/// the machine was not watched.
pub fn slowdown(row: &Row) -> Option<f64> {
    slowdown_from(row, row.steady_reference_ns)
}

fn slowdown_from(row: &Row, steady_ns: Option<u64>) -> Option<f64> {
    let steady_ns = steady_ns.filter(|&ns| ns > 0)?;
    Some((row.reference_ns? as f64 / steady_ns as f64).max(1.0))
}

/// Whether the times of `row` were taken while the machine was disturbed.
pub fn is_disturbed(row: &Row) -> bool {
    slowdown(row).is_some_and(|slowdown| slowdown > DISTURBED_ABOVE)
}

/// Gives all rows of a machine the steadiest reference that any of them met. The shards of a run,
/// and the sittings of a resumed one, each know only their own.
#[doc(hidden)]
pub fn share_steady_reference(rows: &mut [Row]) {
    let mut steadiest: HashMap<String, u64> = HashMap::new();
    for row in rows.iter() {
        if let Some(ns) = row.steady_reference_ns {
            let least = steadiest.entry(row.machine.clone()).or_insert(ns);
            *least = ns.min(*least);
        }
    }
    for row in rows {
        row.steady_reference_ns = row.steady_reference_ns.map(|_| steadiest[&row.machine]);
    }
}

/// The least and the most that the time behind `metric` could be on a steady machine, as multiples
/// of the time measured. `steady_ns` is the reference workload's time on that machine.
pub(crate) fn time_range(metric: Metric, row: &Row, steady_ns: Option<u64>) -> (f64, f64) {
    if row.timed_as() == TimedAs::Simulated {
        return (1.0, 1.0);
    }
    let noise = match metric.spread(row).zip(metric.of(row)) {
        Some((spread, value)) if !is_rough(row) => {
            (SPREAD_IN_MADS * spread / value).max(LEAST_NOISE)
        }
        _ => UNKNOWN_NOISE,
    };
    let disturbance = match slowdown_from(row, steady_ns).unwrap_or(1.0) {
        slowdown if slowdown > DISTURBED_ABOVE => slowdown * SENSITIVITY,
        // A small slowdown is a lower clock rate, which slows all code alike.
        slowdown => slowdown,
    };
    (1.0 / ((1.0 + noise) * disturbance), 1.0 + noise)
}
