//! The results table: `results.csv` and `results.json`.

mod cell;
mod row;

pub use cell::{printable, spreadsheet_text};
pub use row::{InputKind, Row, Status, TimedAs};

use crate::plan::Plan;
use crate::provenance::Provenance;

/// A finished run: all that a report is drawn from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Results {
    /// One row per case, in plan order.
    pub rows: Vec<Row>,
    /// The plan, which also declares the figures, tables and claims.
    pub plan: Plan,
    /// `None` when only `results.csv` is at hand.
    pub provenance: Option<Provenance>,
}

impl Results {
    /// Rows of `plan` with no provenance.
    pub fn new(rows: Vec<Row>, plan: Plan) -> Self {
        Self { rows, plan, provenance: None }
    }
}
