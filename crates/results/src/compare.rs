//! What changed between two runs.

use std::collections::HashMap;

use crate::metric::Metric;
use crate::noise::{LEAST_NOISE, Mismatch, is_rough, mismatch};
use crate::reading::Reading;
use crate::row::{Row, TimedAs};

/// A case as the two runs have it.
#[derive(Debug, Clone, Copy)]
pub enum Pair<'a> {
    /// The old row and the new.
    Both(&'a Row, &'a Row),
    /// Only in the old run.
    Removed(&'a Row),
    /// Only in the new run.
    Added(&'a Row),
}

/// Matches rows by their [coding](Row::coding) and input name, in the old run's order. A row left over is
/// matched by its input's hash, since a file may have been renamed or need more of its path.
pub fn pairs<'a>(old: &'a [Row], new: &'a [Row]) -> Vec<Pair<'a>> {
    let mut unmatched: HashMap<_, _> = new.iter().map(|row| (row.key(), row)).collect();
    let by_name: Vec<_> = old.iter().map(|old| unmatched.remove(&old.key())).collect();

    let content = |row: &'a Row| (&row.input_sha256, row.coding());
    let left_over = new.iter().filter(|row| unmatched.contains_key(&row.key()));
    let mut by_content: HashMap<_, _> = left_over.map(|row| (content(row), row)).collect();
    let mut pair = |(old, new): (&'a Row, Option<&'a Row>)| {
        let new = new.or_else(|| unmatched.remove(&by_content.remove(&content(old))?.key()));
        new.map_or(Pair::Removed(old), |new| Pair::Both(old, new))
    };
    let mut pairs: Vec<_> = old.iter().zip(by_name).map(&mut pair).collect();
    pairs.extend(new.iter().filter(|row| unmatched.contains_key(&row.key())).map(Pair::Added));
    pairs
}

/// What can be said of a time in two runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimeChange {
    /// It differs by more than [noise](crate::noise) can explain.
    Changed,
    /// Noise could explain the difference.
    WithinSpread,
    /// A run has too few samples to know its spread.
    NoSpread,
    /// The times come from different machines.
    OtherMachine,
    /// One time is fresh and the other repeated.
    OtherMethod,
    /// It differs beyond the samples' spread, but the machine's state could explain that.
    Disturbed,
}

/// Judges `time`, one of the two time metrics.
pub fn time_change(old: &Row, new: &Row, time: Metric) -> TimeChange {
    match mismatch([old, new]) {
        Some(Mismatch::Machines) => return TimeChange::OtherMachine,
        Some(Mismatch::Methods) => return TimeChange::OtherMethod,
        None => {}
    }
    if [old, new].into_iter().any(|row| is_rough(row) || time.spread(row).is_none()) {
        return TimeChange::NoSpread;
    }
    let differs = |steady_ns| {
        let read = |row| Reading::on_steady_machine(time, row, steady_ns);
        read(old).zip(read(new)).is_some_and(|(old, new)| !old.overlaps(new))
    };
    // A run that was disturbed from start to end cannot know it. The other run's reference shows it.
    let steady_ns = old.steady_reference_ns.into_iter().chain(new.steady_reference_ns).min();
    if differs(steady_ns) {
        TimeChange::Changed
    } else if differs(None) {
        TimeChange::Disturbed
    } else {
        TimeChange::WithinSpread
    }
}

/// How many times as long `new` took as `old`, with the range that noise allows, or why that cannot
/// be said. With `took_turns`, the two met the same machine, so only a difference in its state counts.
#[doc(hidden)]
pub fn time_ratio(
    old: &Row,
    new: &Row,
    time: Metric,
    took_turns: bool,
) -> Result<Reading, TimeChange> {
    let is_simulated = [old, new].iter().all(|row| row.timed_as() == TimedAs::Simulated);
    match time_change(old, new, time) {
        _ if is_simulated => {}
        why @ (TimeChange::OtherMachine | TimeChange::OtherMethod | TimeChange::NoSpread) => {
            return Err(why);
        }
        _ => {}
    }
    let reference = |row: &Row| if took_turns { row.reference_ns } else { row.steady_reference_ns };
    let steady_ns = [old, new].into_iter().filter_map(reference).min();
    let read = |row| Reading::on_steady_machine(time, row, steady_ns);
    read(new).zip(read(old)).and_then(|(new, old)| new.over(old)).ok_or(TimeChange::NoSpread)
}

/// Whether a time has risen by more than `tolerance`, a fraction, and by more than its noise.
/// `ratio` is the new time over the old. `None` if the noise could hide such a rise.
#[doc(hidden)]
pub fn is_slower(ratio: Reading, tolerance: f64) -> Option<bool> {
    if ratio.value > 1.0 + tolerance && ratio.low > 1.0 {
        return Some(true);
    }
    // Even the steadiest two times have some noise, which must not keep them from passing.
    let limit = 1.0 + tolerance.max(LEAST_NOISE);
    (ratio.value <= limit && ratio.high <= limit * (1.0 + LEAST_NOISE).powi(2)).then_some(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timed(ns: u64, mad: u64, samples: u64) -> Row {
        Row {
            encode_ns: Some(ns),
            encode_ns_mad: Some(mad),
            encode_samples: Some(samples),
            ..Row::default()
        }
    }

    #[test]
    fn a_time_changes_only_beyond_both_spreads() {
        let judge = |old: Row, new: Row| time_change(&old, &new, Metric::EncodeTime);
        assert_eq!(judge(timed(1000, 10, 9), timed(1200, 10, 9)), TimeChange::Changed);
        assert_eq!(judge(timed(1000, 10, 9), timed(1200, 120, 9)), TimeChange::WithinSpread);
        assert_eq!(judge(timed(1000, 100, 9), timed(1200, 10, 9)), TimeChange::WithinSpread);
        assert_eq!(judge(timed(1000, 0, 9), timed(1040, 0, 9)), TimeChange::WithinSpread);
        assert_eq!(judge(timed(1000, 0, 1), timed(9000, 10, 9)), TimeChange::NoSpread);
        let elsewhere = Row { machine: "another".into(), ..timed(9000, 10, 9) };
        assert_eq!(judge(timed(1000, 10, 9), elsewhere), TimeChange::OtherMachine);
    }

    #[test]
    fn noise_that_could_hide_a_slowdown_is_neither_a_pass_nor_a_failure() {
        let judge = |ns, mad, tolerance| {
            let ratio =
                time_ratio(&timed(1000, 10, 9), &timed(ns, mad, 9), Metric::EncodeTime, false);
            is_slower(ratio.unwrap(), tolerance)
        };
        assert_eq!(judge(1000, 10, 0.0), Some(false));
        assert_eq!(judge(1090, 10, 0.1), Some(false));
        assert_eq!(judge(1110, 10, 0.1), Some(true));
        assert_eq!(judge(1500, 300, 0.1), None);
        assert_eq!(judge(1000, 300, 0.1), None);
    }

    #[test]
    fn a_disturbance_that_two_codecs_shared_does_not_excuse_either() {
        let disturbed = |ns| Row {
            reference_ns: Some(200),
            steady_reference_ns: Some(100),
            ..timed(ns, 10, 9)
        };
        let judge = |took_turns| {
            let ratio =
                time_ratio(&disturbed(1000), &disturbed(1500), Metric::EncodeTime, took_turns);
            is_slower(ratio.unwrap(), 0.1)
        };
        assert_eq!((judge(true), judge(false)), (Some(true), None));
    }
}
