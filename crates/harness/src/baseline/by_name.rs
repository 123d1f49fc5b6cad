//! The gate for files that change: each must compress no worse than it did under the same name.

use std::collections::{HashMap, HashSet};

use super::file::Baseline;
use super::measured::Measured;
use super::outcome::{CaseOutcome, Compared, Comparison, InputChange, Recorded, RowOutcome};
use super::pairing::{File, NamePattern, Partner, pair};
use super::sizes::{Sizes, is_within};
use crate::summary::group_by;
use crate::table::{Coding, Row};

/// By how much a file's compressed size may rise.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Growth {
    /// Of the old size.
    Percent(f64),
    /// Whatever the old size was.
    Bytes(u64),
}

/// What the gate holds each file to. What is `None` is not gated.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// The percentage by which the ratio may rise.
    pub ratio: Option<f64>,
    /// How much the compressed size may rise.
    pub growth: Option<Growth>,
}

/// What the pairing found for one case.
#[derive(Clone, Copy)]
enum Found {
    Row { place: usize, is_renamed: bool },
    Nothing(CaseOutcome),
}

impl Baseline {
    /// `patterns` are taken out of the names on both sides before they are paired.
    #[doc(hidden)]
    pub fn compare_by_name<'a>(
        &'a self,
        run: &'a Measured,
        limits: Limits,
        patterns: &[NamePattern],
    ) -> Comparison<'a> {
        let found = self.find_rows(run, patterns);
        let is_found = |row: &&Row| matches!(found[&row.key()], Found::Row { .. });
        let known: HashSet<_> = run.rows.iter().filter(is_found).map(|row| &row.input).collect();

        let (mut cases, mut inputs) = (Vec::new(), Vec::new());
        for row in &run.rows {
            let mut note = |change| inputs.push((row.input.clone(), change));
            let (old, outcome) = match found[&row.key()] {
                Found::Row { place, is_renamed } => {
                    let (case, old) = (&self.entries[place].case, self.recorded(place, row));
                    if is_renamed {
                        note(InputChange::RenamedFrom(case.input.clone()));
                    }
                    if case.input_sha256 != row.input_sha256 {
                        note(InputChange::Changed);
                    }
                    (Some(old), judge(old, row, limits))
                }
                // The baseline has this input under another codec of the run, so it is not new.
                Found::Nothing(CaseOutcome::NewInput) if known.contains(&row.input) => {
                    (None, CaseOutcome::Unrecorded)
                }
                Found::Nothing(outcome) => (None, outcome),
            };
            if outcome == CaseOutcome::NewInput {
                note(InputChange::New);
            }
            let outcome = if Sizes::of(row).is_some() { outcome } else { CaseOutcome::Failed };
            cases.push(Compared { row, old, outcome });
        }

        let paired: HashSet<_> = cases.iter().filter_map(|case| Some(case.old?.place)).collect();
        let paired_entries = || paired.iter().map(|&place| &self.entries[place]);
        let newer: HashSet<_> = paired_entries().map(|at| (at.path(), at.case.coding())).collect();
        let present: HashSet<_> = paired_entries().map(|entry| entry.path()).collect();
        let rows = self.row_outcomes(run, |place, entry| {
            if paired.contains(&place) {
                Some(RowOutcome::Paired)
            } else if newer.contains(&(entry.path(), entry.case.coding())) {
                Some(RowOutcome::Superseded)
            } else {
                present.contains(entry.path()).then_some(RowOutcome::NotRun)
            }
        });
        let gone = rows.iter().filter(|(_, outcome)| *outcome == RowOutcome::Gone);
        inputs.extend(gone.map(|(row, _)| (row.input.clone(), InputChange::Gone)));
        let mut seen = HashSet::new();
        inputs.retain(|change| seen.insert(change.clone()));
        Comparison { cases, rows, inputs }
    }

    /// Pairs the files of each codec by themselves, since codecs may be blessed at different times.
    fn find_rows<'a>(
        &self,
        run: &'a Measured,
        patterns: &[NamePattern],
    ) -> HashMap<(&'a str, Coding<'a>), Found> {
        let mut places: HashMap<_, Vec<usize>> = HashMap::new();
        for (place, entry) in self.entries.iter().enumerate() {
            places.entry(entry.case.coding()).or_default().push(place);
        }
        let codings: HashSet<_> = run.rows.iter().map(Row::coding).collect();
        let in_scope = self.entries.iter().filter(|entry| codings.contains(&entry.case.coding()));
        let known_paths = in_scope.filter_map(|entry| entry.input_path.as_deref()).collect();
        let mut found = HashMap::new();
        for rows in group_by(&run.rows, |&row| row.coding()) {
            let Some(places) = places.get(&rows[0].coding()) else {
                let unknown = Found::Nothing(CaseOutcome::UnknownCodec);
                found.extend(rows.iter().map(|row| (row.key(), unknown)));
                continue;
            };
            // A baseline blessed by hash can hold several versions of a file. The last is the newest.
            let versions = group_by(places.iter().copied(), |&place| self.entries[place].path());
            let old_file = |versions: &Vec<usize>| {
                let entry = &self.entries[versions[versions.len() - 1]];
                let (names, hash) = ([&*entry.case.input, entry.path()], &entry.case.input_sha256);
                File::new(names, entry.input_path.as_deref(), hash, entry.input_bytes, patterns)
            };
            let new_file = |&row: &&'a Row| {
                let location = run.location(row);
                let names = [&*row.input, &location.parts.join("/")];
                let (path, bytes) = (Some(&*location.path), Some(row.input_bytes));
                File::new(names, path, &row.input_sha256, bytes, patterns)
            };
            let old: Vec<_> = versions.iter().map(old_file).collect();
            let new: Vec<_> = rows.iter().map(new_file).collect();
            for ((row, file), partner) in rows.iter().zip(&new).zip(pair(&old, &new, &known_paths))
            {
                let outcome = match partner {
                    Partner::Old(number) => {
                        let versions = &versions[number];
                        let is_same =
                            |&&at: &&usize| self.entries[at].case.input_sha256 == row.input_sha256;
                        let newest = &versions[versions.len() - 1];
                        let place = *versions.iter().find(is_same).unwrap_or(newest);
                        Found::Row { place, is_renamed: !old[number].is_named_like(file) }
                    }
                    Partner::Ambiguous => Found::Nothing(CaseOutcome::Ambiguous),
                    Partner::None => Found::Nothing(CaseOutcome::NewInput),
                };
                found.insert(row.key(), outcome);
            }
        }
        found
    }
}

/// The worse of the outcomes of the two gated figures.
fn judge(old: Recorded, row: &Row, limits: Limits) -> CaseOutcome {
    use CaseOutcome::*;
    let (old_size, size) = (old.sizes.compressed_bytes, row.compressed_bytes.unwrap_or_default());
    let of_size = limits.growth.map(|growth| {
        let is_allowed = |rise| match growth {
            Growth::Percent(percent) => is_within(rise, percent, old_size.into()),
            Growth::Bytes(bytes) => rise <= bytes.into(),
        };
        judge_rise(old_size.into(), size.into(), is_allowed, Grew)
    });
    let of_ratio = limits.ratio.map(|percent| {
        let (old_length, length) = match (old.input_bytes, row.input_bytes) {
            (None, _) => return LengthUnknown,
            // An empty input has no ratio, but two of them have sizes to compare.
            (Some(0), 0) => (1, 1),
            (Some(0), _) | (_, 0) => return NoRatio,
            (Some(old), new) => (old, new),
        };
        // The two ratios over a common denominator, so that no rounding decides.
        let old = u128::from(old_size) * u128::from(length);
        let new = u128::from(size) * u128::from(old_length);
        judge_rise(old, new, |rise| is_within(rise, percent, old), Worse)
    });
    let worst_first = [Grew, Worse, LengthUnknown, NoRatio, Tolerated, Better];
    worst_first.into_iter().find(|&one| [of_size, of_ratio].contains(&Some(one))).unwrap_or(Same)
}

fn judge_rise(
    old: u128,
    new: u128,
    is_allowed: impl Fn(u128) -> bool,
    beyond: CaseOutcome,
) -> CaseOutcome {
    match new.checked_sub(old) {
        None => CaseOutcome::Better,
        Some(0) => CaseOutcome::Same,
        Some(rise) if is_allowed(rise) => CaseOutcome::Tolerated,
        Some(_) => beyond,
    }
}
