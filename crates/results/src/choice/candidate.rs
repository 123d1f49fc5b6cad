//! A codec that could be picked, and what it would cost.

use crate::metric::Metric;
use crate::noise::is_rough;
use crate::reading::Reading;
use crate::row::{Row, TimedAs};
use crate::summary::{by_input, group_by, totals};

/// One codec's result on all the inputs of a run.
#[derive(Debug, Clone)]
pub struct Candidate {
    /// Its row on the only input, or else its total.
    pub row: Row,
    /// The compressed size.
    pub bytes: f64,
    /// The seconds to encode and then decode; `None` if the row lacks either time.
    pub work: Option<Reading>,
    /// Candidates with the same number were timed alike: by the same kind of clock, by the same
    /// method and on the same machine. Function calls have the lowest numbers.
    pub clock: usize,
}

impl Candidate {
    /// The codecs that worked on every input, in table order, and the bytes that they coded.
    pub(super) fn all(rows: &[Row]) -> (Vec<Self>, u64) {
        let mut rows = if by_input(rows).len() == 1 { rows.to_vec() } else { totals(rows) };
        rows.retain(Self::has_a_size);
        let input_bytes = rows.iter().map(|row| row.input_bytes).max().unwrap_or(0);

        let mut clocks = group_by(0..rows.len(), |&index| {
            let row = &rows[index];
            (row.timed_as() as u8, row.timing as u8, &row.machine)
        });
        clocks.sort_by_key(|members| rows[members[0]].timed_as() != TimedAs::Call);
        let mut candidates: Vec<_> =
            rows.into_iter().filter_map(|row| Self::of(row, input_bytes)).collect();
        for (clock, members) in clocks.into_iter().enumerate() {
            members.into_iter().for_each(|index| candidates[index].clock = clock);
        }
        (candidates, input_bytes)
    }

    fn has_a_size(row: &Row) -> bool {
        row.is_ok() && row.input_bytes > 0 && row.compressed_bytes.is_some()
    }

    /// `row` with its costs for `input_bytes`; `None` if it failed or its input is empty.
    pub fn of(row: Row, input_bytes: u64) -> Option<Self> {
        // Training sets whole blocks aside, so two block sizes leave slightly different amounts to
        // measure. In every other run this is exactly 1.
        let scale = input_bytes as f64 / row.input_bytes as f64;
        let time = |metric| Reading::of(metric, &row);
        let work =
            time(Metric::EncodeTime).zip(time(Metric::DecodeTime)).map(|(encode, decode)| {
                Reading {
                    value: scale * (encode.value + decode.value),
                    low: scale * (encode.low + decode.low),
                    high: scale * (encode.high + decode.high),
                }
            });
        let bytes = scale * row.compressed_bytes? as f64;
        Self::has_a_size(&row).then_some(Self { row, bytes, work, clock: 0 })
    }

    /// What it is ranked by. Over a link of so many bytes per second, that is the seconds to encode,
    /// send and decode, one after the other. Without a link it is the compressed size.
    pub fn cost(&self, link: Option<f64>) -> Option<Reading> {
        let Some(bytes_per_second) = link else {
            return Some(Reading { value: self.bytes, low: self.bytes, high: self.bytes });
        };
        let (Reading { value, low, high }, sending) = (self.work?, self.bytes / bytes_per_second);
        Some(Reading { value: value + sending, low: low + sending, high: high + sending })
    }

    /// Whether the two cannot be told apart, because their costs differ by no more than noise.
    pub fn ties_with(&self, other: &Self, link: Option<f64>) -> bool {
        self.cost(link).zip(other.cost(link)).is_some_and(|(ours, theirs)| ours.overlaps(theirs))
    }

    /// Whether it is `store`, which copies the data and so stands for no compression.
    pub fn is_store(&self) -> bool {
        self.row.codec == "store"
    }

    /// Whether its output is smaller than its input.
    pub fn shrinks(&self) -> bool {
        self.row.compressed_bytes.is_some_and(|bytes| bytes < self.row.input_bytes)
    }

    /// Whether its times rest on too few samples to know their noise.
    pub fn is_rough(&self) -> bool {
        is_rough(&self.row)
    }
}
