//! Recording a run in a baseline.

use std::collections::{HashMap, HashSet};

use super::file::{Baseline, INPUT_BYTES, INPUT_PATH, content_key};
use super::measured::Measured;
use super::outcome::{Comparison, RowOutcome};
use super::sizes::Sizes;

impl Baseline {
    /// The baseline with the sizes of the cases that did not fail. With `only_this_run`, the rows
    /// that the run does not reach are removed. `comparison` is that of `run` by hash.
    #[doc(hidden)]
    pub fn blessed_by_hash(
        &self,
        run: &Measured,
        comparison: &Comparison<'_>,
        only_this_run: bool,
    ) -> Self {
        let mut blessed = self.clone();
        let mut recorded: HashSet<_> =
            self.entries.iter().map(|at| content_key(&at.case)).collect();
        for row in run.rows.iter().filter(|row| row.is_ok() && recorded.insert(content_key(row))) {
            blessed.record(None, row, &run.location(row).path);
        }
        blessed.finish(run, comparison, |_| only_this_run)
    }

    /// The baseline with `run` as the record of its codecs: earlier versions of an input go, and so
    /// do the inputs that are gone. The rows of other codecs stay unless `only_this_run` is set.
    /// `comparison` is that of `run` by name.
    #[doc(hidden)]
    pub fn blessed_by_name(
        &self,
        run: &Measured,
        comparison: &Comparison<'_>,
        only_this_run: bool,
    ) -> Self {
        let mut blessed = self.clone();
        blessed.add_column(INPUT_BYTES);
        blessed.add_column(INPUT_PATH);
        for case in &comparison.cases {
            blessed.record(case.old.map(|old| old.place), case.row, &run.location(case.row).path);
        }
        let codings: HashSet<_> = run.rows.iter().map(|row| row.coding()).collect();
        let is_ours = |place: usize| codings.contains(&self.entries[place].case.coding());
        blessed.finish(run, comparison, |place| only_this_run || is_ours(place))
    }

    /// Removes the unreached rows whose place `may_remove` accepts, and gives all rows of the same
    /// contents and codec the sizes that were measured.
    fn finish(
        mut self,
        run: &Measured,
        comparison: &Comparison<'_>,
        may_remove: impl Fn(usize) -> bool,
    ) -> Self {
        // A run with gaps cannot show that an input is gone, or replace the row that it had.
        let is_whole = run.skipped.is_empty() && run.rows.iter().all(|row| row.is_ok());
        let mut is_removed = comparison.rows.iter().enumerate().map(|(place, (_, outcome))| {
            let is_stale = !matches!(
                outcome,
                RowOutcome::Paired | RowOutcome::Skipped | RowOutcome::MissingOriginal
            );
            is_whole && is_stale && may_remove(place)
        });
        self.entries.retain(|_| !is_removed.next().unwrap_or(false));

        let measured: HashMap<_, _> =
            run.rows.iter().filter_map(|row| Some((content_key(row), Sizes::of(row)?))).collect();
        for entry in &mut self.entries {
            entry.sizes = measured.get(&content_key(&entry.case)).copied().unwrap_or(entry.sizes);
        }
        self
    }
}
