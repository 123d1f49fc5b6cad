//! What becomes of each case of a run and of each row of a baseline.

use std::collections::HashSet;

use super::file::{Baseline, Entry, endings};
use super::measured::Measured;
use super::sizes::Sizes;
use crate::table::Row;

/// How a case stands against the baseline.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum CaseOutcome {
    /// Its sizes, or by name its gated figures, are exactly those on record.
    Same,
    /// By name: a gated figure fell, and none rose.
    Better,
    /// It differs, by no more than is allowed.
    Tolerated,
    /// By hash: a size differs by more than the tolerance, in either direction.
    Differs,
    /// By name: the ratio rose by more than the tolerance.
    Worse,
    /// By name: the compressed size rose by more than is allowed.
    Grew,
    /// The round trip failed.
    Failed,
    /// The baseline has no row at all of this codec, with these blocks, records and training.
    UnknownCodec,
    /// The baseline lacks this row, though it has others of the codec.
    Unrecorded,
    /// By hash: the input is on record under its name, but only with other contents.
    ChangedInput,
    /// By name: the input has changed, and the baseline does not say how long it was.
    LengthUnknown,
    /// By name: once names are stripped, it cannot be told which file on record this one is.
    Ambiguous,
    /// By name: the baseline does not have the input.
    NewInput,
    /// By name: the input is or was empty, and so has no ratio.
    NoRatio,
}

impl CaseOutcome {
    /// Whether a figure of the case was held against one on record.
    pub fn is_compared(self) -> bool {
        use CaseOutcome::*;
        matches!(self, Same | Better | Tolerated | Differs | Worse | Grew)
    }
}

/// What the run did with a row of the baseline.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum RowOutcome {
    /// It belongs to a case, whose outcome it shares.
    Paired,
    /// The run does not have its codec, or does not use that codec on its input.
    NotRun,
    /// The run does not have its input.
    Gone,
    /// It is of an earlier version of one of the run's inputs.
    Superseded,
    /// Its input is left out on purpose.
    Excluded,
    /// Its input could not be measured.
    Skipped,
    /// Its input is an original that is not on this machine.
    MissingOriginal,
}

/// What has become of an input since the baseline was recorded.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum InputChange {
    /// The baseline does not have it.
    New,
    /// It has other contents.
    Changed,
    /// It is on record under this other name.
    RenamedFrom(String),
    /// The run does not have it.
    Gone,
}

/// The figures of a row of the baseline.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Recorded {
    /// What the codec wrote.
    pub sizes: Sizes,
    /// The input's length, if that is known.
    pub input_bytes: Option<u64>,
    /// The row's place in the baseline.
    pub(super) place: usize,
}

/// A case with its outcome.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Compared<'a> {
    /// What was measured.
    pub row: &'a Row,
    /// What is on record for it.
    pub old: Option<Recorded>,
    /// How the two stand.
    pub outcome: CaseOutcome,
}

/// How a run stands against a baseline.
#[derive(Debug)]
#[non_exhaustive]
pub struct Comparison<'a> {
    /// Every case of the run, in order.
    pub cases: Vec<Compared<'a>>,
    /// Every row of the baseline, in order, without its figures.
    pub rows: Vec<(&'a Row, RowOutcome)>,
    /// By name, the inputs that are not as they were.
    pub inputs: Vec<(String, InputChange)>,
}

impl Baseline {
    /// The figures at `place`, as the record of `row`.
    pub(super) fn recorded(&self, place: usize, row: &Row) -> Recorded {
        let entry = &self.entries[place];
        // An input that has not changed still has its length, even if the baseline does not hold it.
        let is_unchanged = entry.case.input_sha256 == row.input_sha256;
        let input_bytes = is_unchanged.then_some(row.input_bytes).or(entry.input_bytes);
        Recorded { sizes: entry.sizes, input_bytes, place }
    }

    /// Gives each row its outcome. `judge` does so for those that only the way of pairing can place,
    /// and returns `None` for a row whose input it does not find in the run.
    pub(super) fn row_outcomes(
        &self,
        run: &Measured,
        judge: impl Fn(usize, &Entry) -> Option<RowOutcome>,
    ) -> Vec<(&Row, RowOutcome)> {
        let codings: HashSet<_> = run.rows.iter().map(Row::coding).collect();
        let skipped = Paths::new(run.skipped.iter().map(|skipped| &*skipped.name));
        let excluded = Paths::new(run.excluded.iter().map(String::as_str));
        let outcome = |place, entry: &Entry| {
            let hash = &entry.case.input_sha256;
            if !codings.contains(&entry.case.coding()) {
                RowOutcome::NotRun
            } else if let Some(outcome) = judge(place, entry) {
                outcome
            } else if run.missing_originals.iter().any(|original| original.sha256 == hash) {
                RowOutcome::MissingOriginal
            } else if skipped.cover(entry) {
                RowOutcome::Skipped
            } else if excluded.cover(entry) {
                RowOutcome::Excluded
            } else {
                RowOutcome::Gone
            }
        };
        let entries = self.entries.iter().enumerate();
        entries.map(|(place, entry)| (&entry.case, outcome(place, entry))).collect()
    }
}

/// Files and folders that a run leaves out.
struct Paths<'a> {
    whole: HashSet<&'a str>,
    /// For the rows that hold only the end of their input's path.
    endings: HashSet<&'a str>,
}

impl<'a> Paths<'a> {
    fn new(paths: impl Iterator<Item = &'a str> + Clone) -> Self {
        Self { whole: paths.clone().collect(), endings: paths.flat_map(endings).collect() }
    }

    /// Whether the input of `entry` is one of them, or lies in one.
    fn cover(&self, entry: &Entry) -> bool {
        let known = if entry.input_path.is_some() { &self.whole } else { &self.endings };
        let mut places =
            std::iter::successors(Some(entry.path()), |path| Some(path.rsplit_once('/')?.0));
        places.any(|place| known.contains(place))
    }
}
