//! Finding the cases that look like builds of one codec, which the user will want to compare.

use results::metric::Metric;
use results::samples::Samples;

use crate::cases::{Cases, Subject};
use crate::table::{Coding, Row};

/// Two builds have enough samples when the ratio of their times is known to within this factor.
const PRECISION: f64 = 1.08;

/// Whether two cases code the same input in the same way, with two libraries at one level, or with two
/// external compressors that write nearly the same size.
pub(super) fn are_builds(
    cases: &Cases,
    (first, a): (usize, &Row),
    (second, b): (usize, &Row),
) -> bool {
    let subject = |number: usize| &cases.subjects[cases.list[number].subject];
    let is_same_work = a.input == b.input && Coding { codec: &b.codec, ..a.coding() } == b.coding();
    is_same_work
        && match (subject(first), subject(second)) {
            (Subject::Library(_, a), Subject::Library(_, b)) => a.level == b.level,
            (Subject::External(..), Subject::External(..)) => {
                let [ours, theirs] = [a, b].map(|row| row.compressed_bytes.unwrap_or_default());
                a.family != b.family && ours.abs_diff(theirs) <= ours / 100
            }
            _ => false,
        }
}

/// Whether `compare` can say closely enough how both times of `new` stand to those of `old`.
pub(super) fn is_precise(old: &Samples, new: &Samples) -> bool {
    [Metric::EncodeTime, Metric::DecodeTime].into_iter().all(|time| {
        old.compare(new, time).is_some_and(|(_, ratio)| {
            ratio.high <= ratio.value * PRECISION && ratio.value <= ratio.low * PRECISION
        })
    })
}
