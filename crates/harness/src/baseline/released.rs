//! The gate as earlier releases offered it, for rows alone and with a tolerance as a fraction.

use std::collections::HashSet;

use super::by_name::Limits;
use super::file::Baseline;
use super::measured::Measured;
use super::outcome::{CaseOutcome, InputChange, RowOutcome};
use super::sizes::Sizes;
use crate::table::Row;

/// How a run stands against a baseline.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Verdict<'a> {
    /// The cases that failed, differ or are not on record, each with what is on record.
    pub problems: Vec<(&'a Row, Option<Sizes>)>,
    /// The cases that had sizes on both sides.
    pub compared: usize,
    /// Those of them that differ by no more than the tolerance.
    pub tolerated: usize,
    /// The baseline's rows that no case measured.
    pub skipped: usize,
    /// The inputs that are on record under their name, but only with other contents.
    #[doc(hidden)]
    pub changed_inputs: HashSet<&'a str>,
}

/// How a case's ratio stands against the one on record.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// The ratio is exactly the same.
    Same,
    /// The ratio is lower.
    Better,
    /// The ratio is higher, by no more than the tolerance.
    Tolerated,
    /// The ratio is higher, by more than the tolerance.
    Worse,
    /// There is nothing to compare: the case is not on record, or its input is or was empty.
    New,
    /// The input has changed, and the baseline does not say how long it was.
    LengthUnknown,
    /// The round trip failed.
    Failed,
}

/// How a run stands against a baseline, by the names of its inputs.
#[derive(Debug)]
pub struct NamedVerdict<'a> {
    /// Every row, with its outcome and with the compressed and the original bytes on record.
    pub cases: Vec<(&'a Row, Outcome, Option<u64>, Option<u64>)>,
    /// The inputs that are not as they were.
    pub inputs: Vec<(String, InputChange)>,
}

fn ratio_within(fraction: f64) -> Limits {
    Limits { ratio: Some(100.0 * fraction), growth: None }
}

impl Baseline {
    /// `tolerance` is the fraction by which a size may differ, either way.
    pub fn judge<'a>(&self, rows: &'a [Row], tolerance: f64) -> Verdict<'a> {
        let run = Measured::of_rows(rows);
        let comparison = self.compare_by_hash(&run, 100.0 * tolerance);
        let unpaired = comparison.rows.iter().filter(|(_, outcome)| *outcome != RowOutcome::Paired);
        let mut verdict = Verdict { skipped: unpaired.count(), ..Verdict::default() };
        for (row, case) in rows.iter().zip(&comparison.cases) {
            verdict.compared += usize::from(case.outcome.is_compared());
            match case.outcome {
                CaseOutcome::Same => {}
                CaseOutcome::Tolerated => verdict.tolerated += 1,
                _ => verdict.problems.push((row, case.old.map(|old| old.sizes))),
            }
            if case.outcome == CaseOutcome::ChangedInput {
                verdict.changed_inputs.insert(&row.input);
            }
        }
        verdict
    }

    /// Records the sizes of the `rows` that did not fail, and keeps every other entry.
    pub fn bless(&mut self, rows: &[Row]) {
        let run = Measured::of_rows(rows);
        *self = self.blessed_by_hash(&run, &self.compare_by_hash(&run, 0.0), false);
    }

    /// `tolerance` is the fraction by which a ratio may rise.
    #[doc(hidden)]
    pub fn judge_by_name<'a>(&self, rows: &'a [Row], tolerance: f64) -> NamedVerdict<'a> {
        let run = Measured::of_rows(rows);
        let comparison = self.compare_by_name(&run, ratio_within(tolerance), &[]);
        let cases = rows.iter().zip(&comparison.cases).map(|(row, case)| {
            let outcome = match case.outcome {
                CaseOutcome::Same => Outcome::Same,
                CaseOutcome::Better => Outcome::Better,
                CaseOutcome::Tolerated => Outcome::Tolerated,
                CaseOutcome::Worse => Outcome::Worse,
                CaseOutcome::LengthUnknown => Outcome::LengthUnknown,
                CaseOutcome::Failed => Outcome::Failed,
                _ => Outcome::New,
            };
            let size = case.old.map(|old| old.sizes.compressed_bytes);
            (row, outcome, size, case.old.and_then(|old| old.input_bytes))
        });
        NamedVerdict { cases: cases.collect(), inputs: comparison.inputs }
    }

    /// Makes `rows` the record of their codecs.
    #[doc(hidden)]
    pub fn bless_by_name(&mut self, rows: &[Row]) {
        let run = Measured::of_rows(rows);
        *self =
            self.blessed_by_name(&run, &self.compare_by_name(&run, ratio_within(0.0), &[]), false);
    }
}
