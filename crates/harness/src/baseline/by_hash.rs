//! The gate for codecs: the same bytes must give the same sizes.

use std::collections::{HashMap, HashSet};

use super::file::{Baseline, content_key, endings};
use super::measured::Measured;
use super::outcome::{CaseOutcome, Compared, Comparison, RowOutcome};
use super::sizes::{Sizes, is_within};

impl Baseline {
    /// `tolerance` is the percentage by which a size may differ, either way.
    #[doc(hidden)]
    pub fn compare_by_hash<'a>(&'a self, run: &'a Measured, tolerance: f64) -> Comparison<'a> {
        let recorded = || self.entries.iter().map(|entry| &entry.case);
        let places: HashMap<_, _> = recorded().map(content_key).zip(0..).collect();
        let codings: HashSet<_> = recorded().map(|case| case.coding()).collect();
        let old_names: HashSet<_> = recorded().map(|case| &*case.input).collect();
        let old_hashes: HashSet<_> = recorded().map(|case| &case.input_sha256).collect();
        // An earlier release recorded only as much of a path as made it unique.
        let names_of = |row| endings(&run.location(row).path);

        let cases = run.rows.iter().map(|row| {
            let old = places.get(&content_key(row)).map(|&place| self.recorded(place, row));
            let has_changed = || {
                !old_hashes.contains(&row.input_sha256)
                    && names_of(row).any(|name| old_names.contains(name))
            };
            let outcome = match (Sizes::of(row), old) {
                (None, _) => CaseOutcome::Failed,
                (Some(new), Some(old)) => judge(old.sizes, new, tolerance),
                _ if !codings.contains(&row.coding()) => CaseOutcome::UnknownCodec,
                _ if has_changed() => CaseOutcome::ChangedInput,
                _ => CaseOutcome::Unrecorded,
            };
            Compared { row, old, outcome }
        });

        let measured: HashSet<_> = run.rows.iter().map(content_key).collect();
        let hashes: HashSet<_> = run.rows.iter().map(|row| &row.input_sha256).collect();
        let names: HashSet<_> = run.rows.iter().map(|row| &*row.input).collect();
        let rows = self.row_outcomes(run, |_, entry| {
            if measured.contains(&content_key(&entry.case)) {
                Some(RowOutcome::Paired)
            } else if hashes.contains(&entry.case.input_sha256) {
                Some(RowOutcome::NotRun)
            } else {
                names.contains(&*entry.case.input).then_some(RowOutcome::Superseded)
            }
        });
        Comparison { cases: cases.collect(), rows, inputs: Vec::new() }
    }
}

fn judge(old: Sizes, new: Sizes, tolerance: f64) -> CaseOutcome {
    let is_close = |old: u64, new: u64| is_within(new.abs_diff(old).into(), tolerance, old.into());
    if new == old {
        CaseOutcome::Same
    } else if is_close(old.payload_bits, new.payload_bits)
        && is_close(old.compressed_bytes, new.compressed_bytes)
    {
        CaseOutcome::Tolerated
    } else {
        CaseOutcome::Differs
    }
}
