//! The single timing samples of a run, and comparing two of its cases sample by sample.
//!
//! The cases of an input take turns, so two samples that were taken one after the other met the same
//! machine. Their ratio says which case is faster even where a busy machine moves both medians.

use serde::{Deserialize, Serialize};

use crate::metric::Metric;
use crate::noise::{LEAST_NOISE, MIN_SAMPLES};
use crate::reading::Reading;
use crate::row::Row;

/// The range of a ratio leaves out this much probability on each side.
const TAIL: f64 = 0.005;

/// Student's t for that tail, for 3 to 7 pairs. With more, the pairs themselves give the range.
const STUDENTS_T: [f64; 5] = [9.925, 5.841, 4.604, 4.032, 3.707];

/// Every sample of one case, including those that its row leaves out as disturbed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Samples {
    input: String,
    codec: String,
    /// The row's two times. If the table has been edited, the samples no longer belong to it.
    medians: [Option<u64>; 2],
    /// When the timing pass ended, in microseconds since 1970. Turns count within one pass.
    pass: u64,
    #[serde(with = "one_line")]
    turns: Vec<Turn>,
}

/// A sample's place in its pass, and its nanoseconds to encode and to decode. The time for which
/// other work had the processor is left out.
pub type Turn = [u64; 3];

impl Samples {
    /// `turns` are in the order in which they were taken.
    pub fn new(row: &Row, pass: u64, turns: Vec<Turn>) -> Self {
        let (input, codec) = (row.input.clone(), row.codec.clone());
        Self { input, codec, medians: [row.encode_ns, row.decode_ns], pass, turns }
    }

    /// What they have in common with their row, by which they can be found.
    pub fn key(&self) -> (&str, &str, [Option<u64>; 2]) {
        (&self.input, &self.codec, self.medians)
    }

    /// The [`key`](Self::key) of the samples of `row`.
    pub fn key_of(row: &Row) -> (&str, &str, [Option<u64>; 2]) {
        (&row.input, &row.codec, [row.encode_ns, row.decode_ns])
    }

    /// The median of these samples in seconds, and how many times as long those of `new` took.
    /// `None` unless the two took turns often enough. `time` is one of the two time metrics.
    pub fn compare(&self, new: &Self, time: Metric) -> Option<(f64, Reading)> {
        let column = if time == Metric::EncodeTime { 1 } else { 2 };
        let ns = |turn: &Turn| turn[column].max(1) as f64;
        let pairs = neighbours(&self.turns, &new.turns);
        if self.pass != new.pass || pairs.len() < MIN_SAMPLES as usize {
            return None;
        }
        let old_ns = median(&sorted(pairs.iter().map(|(old, _)| ns(old))));
        let logs = sorted(pairs.iter().map(|(old, new)| (ns(new) / ns(old)).ln()));
        let (value, (low, high)) = (median(&logs).exp(), range(&logs));
        let low = low.exp().min(value / (1.0 + LEAST_NOISE));
        let high = high.exp().max(value * (1.0 + LEAST_NOISE));
        Some((old_ns / 1e9, Reading { value, low, high }))
    }
}

/// Pairs samples of `old` and `new` that were taken close together, the closest first.
fn neighbours<'a>(old: &'a [Turn], new: &'a [Turn]) -> Vec<(&'a Turn, &'a Turn)> {
    let mut all: Vec<_> = old.iter().map(|turn| (turn, true)).collect();
    all.extend(new.iter().map(|turn| (turn, false)));
    all.sort_by_key(|(turn, _)| turn[0]);
    let mut gaps: Vec<_> = (1..all.len()).filter(|&at| all[at - 1].1 != all[at].1).collect();
    gaps.sort_by_key(|&at| all[at].0[0] - all[at - 1].0[0]);
    let (mut is_taken, mut pairs) = (vec![false; all.len()], Vec::new());
    for at in gaps {
        if !is_taken[at - 1] && !is_taken[at] {
            is_taken[at - 1..=at].fill(true);
            let ((first, is_old), (second, _)) = (all[at - 1], all[at]);
            pairs.push(if is_old { (first, second) } else { (second, first) });
        }
    }
    pairs
}

fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values
}

fn median(sorted: &[f64]) -> f64 {
    sorted[sorted.len() / 2].midpoint(sorted[(sorted.len() - 1) / 2])
}

/// A 99% confidence interval for the centre of three or more `sorted` values.
fn range(sorted: &[f64]) -> (f64, f64) {
    let count = sorted.len() as f64;
    if let Some(t) = STUDENTS_T.get(sorted.len() - MIN_SAMPLES as usize) {
        let mean = sorted.iter().sum::<f64>() / count;
        let variance =
            sorted.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0);
        let margin = t * (variance / count).sqrt();
        return (mean - margin, mean + margin);
    }
    // The sign test: each value lies below the true median with a chance of one half. The chances
    // are kept as logarithms, since a plan may ask for thousands of samples.
    let (mut outside, mut log_chance) = (0, count * 0.5f64.ln());
    let mut tail = log_chance.exp();
    loop {
        log_chance += ((count - outside as f64) / (outside + 1) as f64).ln();
        tail += log_chance.exp();
        if tail > TAIL {
            return (sorted[outside], sorted[sorted.len() - 1 - outside]);
        }
        outside += 1;
    }
}

/// The turns as one string, since `results.json` would otherwise give each number a line.
mod one_line {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use super::Turn;

    pub(super) fn serialize<S: Serializer>(turns: &[Turn], to: S) -> Result<S::Ok, S::Error> {
        let words = turns.iter().map(|[turn, encode, decode]| format!("{turn}:{encode}:{decode}"));
        to.serialize_str(&words.collect::<Vec<_>>().join(" "))
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Turn>, D::Error> {
        let turn = |word: &str| {
            let numbers: Option<Vec<_>> = word.split(':').map(|text| text.parse().ok()).collect();
            let turn = numbers.and_then(|numbers| Turn::try_from(numbers).ok());
            turn.ok_or_else(|| Error::custom(format_args!("{word:?} is not a timing sample")))
        };
        String::deserialize(from)?.split_whitespace().map(turn).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ratio of two cases that take turns, where the machine is slower by `load` in each round.
    fn ratio(load: &[u64], new_ns: impl Fn(usize) -> u64) -> Option<Reading> {
        let samples = |first: u64, ns: &dyn Fn(usize) -> u64| {
            let turn = |(round, load)| [3 * round as u64 + first, ns(round) * load, 1];
            Samples::new(&Row::default(), 7, load.iter().enumerate().map(turn).collect())
        };
        Some(samples(0, &|_| 1000).compare(&samples(1, &new_ns), Metric::EncodeTime)?.1)
    }

    const LOAD: [u64; 15] = [1, 3, 2, 1, 1, 4, 3, 3, 1, 2, 5, 1, 2, 2, 3];

    #[test]
    fn a_load_that_falls_on_both_cases_cancels() {
        for rounds in [3, 7, 8, 15] {
            let slower = ratio(&LOAD[..rounds], |_| 1500).unwrap();
            assert!((slower.value - 1.5).abs() < 1e-9 && slower.low > 1.4, "{slower:?}");
            let same = ratio(&LOAD[..rounds], |_| 1000).unwrap();
            assert!(same.low < 1.0 && same.high < 1.05, "{same:?}");
        }
        assert_eq!(ratio(&LOAD[..2], |_| 1500), None);
    }

    #[test]
    fn two_stray_pairs_in_fifteen_are_ignored_and_three_widen_the_range() {
        let low =
            |strays| ratio(&LOAD, |round| if round < strays { 500 } else { 1500 }).unwrap().low;
        assert!(low(2) > 1.4 && low(3) < 1.0);
    }

    #[test]
    fn samples_are_stored_whole_and_those_of_two_passes_are_not_paired() {
        let samples = Samples::new(&Row::default(), 7, vec![[0, 5, 6], [2, 7, 8], [4, 9, 9]]);
        let json = serde_json::to_string(&samples).unwrap();
        assert_eq!(serde_json::from_str::<Samples>(&json).unwrap(), samples);
        assert_eq!(
            samples.compare(&Samples { pass: 8, ..samples.clone() }, Metric::EncodeTime),
            None
        );
    }
}
