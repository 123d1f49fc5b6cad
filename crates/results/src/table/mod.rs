//! The results table: `results.csv` and `results.json`.

mod bitmaps;
mod csv;
mod files;
mod json;
mod run;

pub use csv::parse_csv;
pub use files::{CSV_FILE, JSON_FILE};
pub use json::parse_json;
pub use run::Results;

pub use crate::cell::{printable, spreadsheet_text};
pub use crate::preparation::Coding;
pub use crate::row::{InputKind, Row, Status, TimedAs, TimingMethod};
