//! Finds the codecs of a run that were swept over two keys at once.

use std::cmp::Reverse;
use std::collections::HashSet;

use codecs::Spec;
use results::summary::group_by;
use results::table::Row;

use super::label::{SPEED_KEYS, family, grouped};
use crate::Lang;

/// A sweep of one key with a few more cases beside it is no grid. A grid has at least this share
/// of the combinations that are possible.
const LEAST_FILLED: f64 = 0.75;

/// The rows that were swept over the same two keys.
pub(super) struct Grid<'a> {
    pub(super) keys: [&'static str; 2],
    pub(super) rows: Vec<&'a Row>,
}

/// `rows` are those of one input. Each family is in one grid at most: that of its largest sweep.
pub(super) fn find<'a>(rows: &[&'a Row], lang: Lang) -> Vec<Grid<'a>> {
    let families = group_by(rows.iter().copied(), |&row| family(row));
    let found = families.iter().filter_map(|rows| of_family(rows, lang));
    let merged = |grids: Vec<Grid<'a>>| Grid {
        keys: grids[0].keys,
        rows: grids.into_iter().flat_map(|grid| grid.rows).collect(),
    };
    group_by(found, |grid| grid.keys).into_iter().map(merged).collect()
}

fn values(specs: &[Spec], key: &str) -> HashSet<String> {
    specs.iter().filter_map(|spec| spec.value(key)).collect()
}

fn of_family<'a>(rows: &[&'a Row], lang: Lang) -> Option<Grid<'a>> {
    let specs: Vec<_> = rows.iter().filter_map(|row| row.spec()).collect();
    let mut keys: Vec<_> = specs.first()?.family().keys().iter().map(|key| key.name()).collect();
    keys.retain(|key| !SPEED_KEYS.contains(key) && values(&specs, key).len() > 1);
    // A pair keeps the family's order of keys, so a file's name does not depend on their values.
    let mut pairs: Vec<_> = (0..keys.len())
        .flat_map(|second| (0..second).map(move |first| [first, second]))
        .map(|pair| pair.map(|place| keys[place]))
        .collect();
    pairs
        .sort_by_key(|pair| Reverse(values(&specs, pair[0]).len() * values(&specs, pair[1]).len()));
    pairs.into_iter().find_map(|keys| {
        let groups = grouped(rows, &keys, lang).into_iter().map(|(_, rows)| rows);
        let rows: Vec<_> = groups.filter(|rows| is_grid(rows, keys)).flatten().collect();
        (!rows.is_empty()).then_some(Grid { keys, rows })
    })
}

/// `rows` differ in nothing but the two keys.
fn is_grid(rows: &[&Row], [x, y]: [&str; 2]) -> bool {
    let specs: Vec<_> = rows.iter().filter_map(|row| row.spec()).collect();
    let [across, up] = [x, y].map(|key| values(&specs, key));
    if across.len() < 2 || up.len() < 2 {
        return false;
    }
    let setting = |key: &str| {
        let values = Vec::from_iter(values(&specs, key));
        format!("{key}={}", values.join("/"))
    };
    let family = specs[0].family();
    let settings: Vec<_> = family.keys().iter().map(|key| setting(key.name())).collect();
    let whole =
        peers::registry().expand_possible(&format!("{}:{}", family.name(), settings.join(",")));
    let possible = whole.map_or(across.len() * up.len(), |(specs, _)| specs.len());
    // Three codecs of a square are two comparisons with a default, unless the fourth cannot exist.
    specs.len() == possible
        || (specs.len() > 3 && specs.len() as f64 >= LEAST_FILLED * possible as f64)
}
