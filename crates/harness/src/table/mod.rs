//! The results table: `results.csv` and `results.json`.

mod cell;
mod csv;
mod json;
mod row;

use std::path::{Path, PathBuf};

pub(crate) use cell::plain_text;
pub use cell::{printable, spreadsheet_text};
pub use csv::parse_csv;
pub use json::parse_json;
pub use row::{InputKind, Row, Status, TimedAs};

use crate::plan::Plan;
use crate::provenance::{Identity, Provenance, Timeline};
use crate::{Error, Notify, encoding};

pub(crate) const CSV_FILE: &str = "results.csv";
pub(crate) const JSON_FILE: &str = "results.json";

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
    /// For a merged run, the provenance of each shard.
    pub(crate) shards: Vec<Provenance>,
    pub(crate) identity: Option<Identity>,
    pub(crate) timeline: Option<Timeline>,
}

impl Results {
    /// Rows of `plan` with no provenance.
    pub fn new(rows: Vec<Row>, plan: Plan) -> Self {
        Self { rows, plan, provenance: None, shards: Vec::new(), identity: None, timeline: None }
    }

    /// Reads a run from its folder, or from one of its two files.
    ///
    /// The rows are those of `results.csv`, so that edits to it count. `results.json` adds the plan
    /// and the provenance, and gives the rows only where there is no CSV.
    pub fn load(path: &Path, notify: Notify<'_>) -> Result<Self, Error> {
        let (csv, json) = files_of(path);
        let json = match json {
            Some(json) => Some(
                parse_json(&encoding::read(&json, notify)?)
                    .map_err(|error| error.within(json.display()))?,
            ),
            None => None,
        };
        let (csv, json) = match (csv, json) {
            (None, Some(results)) => return Ok(results),
            (csv, json) => (csv.unwrap_or_else(|| path.join(CSV_FILE)), json),
        };
        let notify_of_csv = |notice| notify(format!("{}: {notice}", csv.display()));
        let rows = csv::read(&encoding::read(&csv, notify)?, &notify_of_csv)
            .map_err(|error| error.within(csv.display()))?;
        Ok(match json {
            Some(results) => Self { rows, ..results },
            None => Self::new(rows, Plan::default()),
        })
    }

    /// Whether a debug build, whose times mean little, measured the run or any shard of it.
    pub fn is_from_debug_build(&self) -> bool {
        self.provenance.iter().chain(&self.shards).any(|run| run.profile == "debug")
    }

    /// `results.csv` and `results.json`.
    pub fn files(&self) -> Result<Vec<(String, Vec<u8>)>, Error> {
        Ok(vec![(CSV_FILE.into(), csv::write(&self.rows)?), (JSON_FILE.into(), json::write(self)?)])
    }
}

/// The CSV and the JSON file that `path` stands for.
fn files_of(path: &Path) -> (Option<PathBuf>, Option<PathBuf>) {
    let existing = |path: PathBuf| path.exists().then_some(path);
    if path.is_dir() || (!path.exists() && path.extension().is_none()) {
        (existing(path.join(CSV_FILE)), existing(path.join(JSON_FILE)))
    } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
        (None, Some(path.to_owned()))
    } else {
        let is_ours = path.file_name().is_some_and(|name| name == CSV_FILE);
        (Some(path.to_owned()), existing(path.with_file_name(JSON_FILE)).filter(|_| is_ours))
    }
}
