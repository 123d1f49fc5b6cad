//! The timing pass: one worker, with nothing else running.

use std::time::Duration;

use super::clock::summarise;
use super::protocol::{Request, Sample};
use super::supervisor::Supervisor;
use crate::Error;
use crate::cases::Cases;
use crate::plan::Timing;
use crate::table::Row;

/// The fewest samples that have a median and a spread.
const MIN_SAMPLES: usize = 3;

/// The most cases that take turns. None of them is saved until it has all its samples, so this
/// bounds the work that an interruption loses.
const MAX_INTERLEAVED: usize = 128;

/// Adds times to `rows`, which are in plan order, and hands each to `done` as soon as it is final.
/// Returns the time spent in codecs.
///
/// The cases of an input take turns, a sample each, so that drift in the machine's speed falls on
/// all alike.
pub(crate) fn timing_pass(
    cases: &Cases,
    rows: &[(usize, Row)],
    done: &dyn Fn(usize, Row) -> Result<(), Error>,
) -> Result<Duration, Error> {
    let timing = cases.plan.timing;
    // A sample is at most two round trips, or two batches with their warm-up.
    let slack = timing.limit + 8 * timing.batch;
    let mut supervisor = Supervisor::new(cases);
    let mut in_codec = Duration::ZERO;
    let inputs = rows.chunk_by(|(a, _), (b, _)| cases.list[*a].input == cases.list[*b].input);
    for group in inputs.flat_map(|rows| rows.chunks(MAX_INTERLEAVED)) {
        let mut queue: std::collections::VecDeque<_> =
            group.iter().map(|(number, row)| (*number, row, Vec::<Sample>::new())).collect();
        while let Some((number, row, mut samples)) = queue.pop_front() {
            let (batch, last) = (timing.batch, samples.last().copied());
            match supervisor.ask::<Sample>(number, slack, |job| Request::Time {
                job,
                batch,
                last,
            })? {
                Err(reason) => done(number, cases.blank_row(number).failed(&reason))?,
                Ok(sample) => {
                    in_codec += sample.in_codec;
                    samples.push(sample);
                    if is_enough(&samples, timing) {
                        done(number, timed(row.clone(), &samples))?;
                    } else {
                        queue.push_back((number, row, samples));
                    }
                }
            }
        }
    }
    Ok(in_codec)
}

fn is_enough(samples: &[Sample], timing: Timing) -> bool {
    let spent: Duration = samples.iter().map(|sample| sample.in_codec).sum();
    samples.len() >= timing.samples as usize
        || (samples.len() >= MIN_SAMPLES && spent >= timing.budget)
}

fn timed(row: Row, samples: &[Sample]) -> Row {
    let encode = summarise(samples.iter().map(|sample| sample.encode_ns).collect());
    let decode = summarise(samples.iter().map(|sample| sample.decode_ns).collect());
    Row {
        encode_ns: Some(encode.median),
        encode_ns_min: Some(encode.min),
        encode_ns_mad: Some(encode.mad),
        encode_samples: Some(samples.len() as u64),
        decode_ns: Some(decode.median),
        decode_ns_min: Some(decode.min),
        decode_ns_mad: Some(decode.mad),
        decode_samples: Some(samples.len() as u64),
        ..row
    }
}
