//! The two sides of a comparison: two runs, or two codecs of one run.

use std::collections::{HashMap, HashSet};

use codecs::spec::suggestion;
use harness::compare::{Pair, pairs};
use harness::table::{Coding, Results, Row};
use results::provenance::Skipped;
use results::samples::Samples;

use crate::exit;

pub(crate) struct Sides<'a> {
    pub(super) pairs: Vec<Pair<'a>>,
    pub(super) skipped: Vec<&'a Skipped>,
    /// Whether both sides are of one run, and so took turns.
    pub(super) is_one_run: bool,
    samples: HashMap<(&'a str, &'a str, [Option<u64>; 2]), &'a Samples>,
}

impl<'a> Sides<'a> {
    pub(crate) fn of_runs(old: &'a Results, new: &'a Results) -> Self {
        let mut skipped: Vec<_> = skipped(old).chain(skipped(new)).collect();
        skipped.sort();
        skipped.dedup();
        Self {
            pairs: pairs(&old.rows, &new.rows),
            skipped,
            is_one_run: false,
            samples: HashMap::new(),
        }
    }

    /// `old` and `new` are what the user typed for the two codecs.
    pub(crate) fn of_codecs(run: &'a Results, old: &str, new: &str) -> anyhow::Result<Self> {
        let (old, new) = (rows_of(&run.rows, old)?, rows_of(&run.rows, new)?);
        let key = |&(row, level): &(&'a Row, &'a str)| {
            (&row.input, Coding { codec: level, ..row.coding() })
        };
        let old_keys: HashSet<_> = old.iter().map(key).collect();
        let partners: HashMap<_, _> = new.iter().map(|case| (key(case), case.0)).collect();
        let pair = |case: &(&'a Row, &'a str)| {
            partners.get(&key(case)).map_or(Pair::Removed(case.0), |new| Pair::Both(case.0, new))
        };
        let added = new.iter().filter(|case| !old_keys.contains(&key(case)));
        Ok(Self {
            pairs: old.iter().map(pair).chain(added.map(|case| Pair::Added(case.0))).collect(),
            skipped: skipped(run).collect(),
            is_one_run: true,
            samples: run.samples.iter().map(|samples| (samples.key(), samples)).collect(),
        })
    }

    pub(super) fn samples_of(&self, row: &'a Row) -> Option<&'a Samples> {
        self.samples.get(&Samples::key_of(row)).copied()
    }
}

fn skipped(run: &Results) -> impl Iterator<Item = &Skipped> {
    run.provenance.iter().flat_map(|provenance| &provenance.skipped)
}

/// The rows of the codec that `typed` names. If it names a library or an external with levels, each
/// row comes with its level, by which the two sides are then paired.
fn rows_of<'a>(rows: &'a [Row], typed: &str) -> anyhow::Result<Vec<(&'a Row, &'a str)>> {
    let typed = typed.trim();
    let canonical = peers::registry().parse(typed).map(|spec| spec.to_string()).ok();
    let without_extension =
        [".so", ".dylib", ".dll"].iter().find_map(|end| typed.strip_suffix(end));
    for name in [Some(typed), canonical.as_deref(), without_extension].into_iter().flatten() {
        let named = rows.iter().filter(|row| row.codec == name).map(|row| (row, ""));
        let level = |row: &'a Row| Some((row, row.codec.strip_prefix(name)?.strip_prefix('-')?));
        let levels = rows.iter().filter(|row| row.family == name).filter_map(level);
        for found in [Vec::from_iter(named), Vec::from_iter(levels)] {
            if !found.is_empty() {
                return Ok(found);
            }
        }
    }
    let hint = suggestion(typed, rows.iter().map(|row| row.codec.as_str()));
    Err(exit::usage(format!("the run has no codec {typed:?}; {hint}")))
}
