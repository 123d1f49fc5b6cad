//! A run as the gate sees it: what was measured, and what was not.

use std::collections::HashMap;

use corpora::Original;
use results::provenance::Skipped;

use crate::cases::Cases;
use crate::inputs::Location;
use crate::table::Row;

/// The rows of a run, and all that its plan covers and they lack.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Measured {
    /// Each input goes by its path inside the folder that the user named. Only where two folders
    /// have the same such path do both go by their whole paths.
    pub rows: Vec<Row>,
    /// What could not be measured.
    pub skipped: Vec<Skipped>,
    /// The paths of what was left out on purpose.
    pub excluded: Vec<String>,
    /// The originals that are not on this machine.
    pub missing_originals: Vec<&'static Original>,
    /// Why each combination of a grid of specs that is left out is impossible.
    pub impossible: Vec<String>,
    /// By the name in `rows`.
    locations: HashMap<String, Location>,
}

impl Measured {
    /// `rows` are some or all of those that `cases` gave.
    pub fn new(cases: &Cases, mut rows: Vec<Row>) -> Self {
        let mut namesakes: HashMap<&str, usize> = HashMap::new();
        for input in &cases.inputs {
            *namesakes.entry(&input.location.inner_path).or_default() += 1;
        }
        let (mut names, mut locations) = (HashMap::new(), HashMap::new());
        for input in &cases.inputs {
            let Location { inner_path, path, .. } = &input.location;
            let mut name = if namesakes[&**inner_path] == 1 { inner_path } else { path }.clone();
            // Two paths read alike when one holds an escape and the other its spelling.
            while locations.contains_key(&name) {
                name += " (2)";
            }
            locations.insert(name.clone(), input.location.clone());
            names.insert(&input.name, name);
        }
        for row in &mut rows {
            row.input = names[&row.input].clone();
        }
        Self {
            rows,
            skipped: cases.left_out.skipped.clone(),
            excluded: cases.left_out.excluded.clone(),
            missing_originals: cases.left_out.missing_originals.clone(),
            impossible: cases.left_out.impossible.clone(),
            locations,
        }
    }

    /// For rows of which nothing else is known.
    pub(super) fn of_rows(rows: &[Row]) -> Self {
        let locations = rows.iter().map(|row| (row.input.clone(), Location::named(&row.input)));
        Self { rows: rows.to_vec(), locations: locations.collect(), ..Self::default() }
    }

    pub(super) fn location(&self, row: &Row) -> &Location {
        &self.locations[&row.input]
    }
}
