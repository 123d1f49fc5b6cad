//! Turns the results table into charts, tables, verdicts and one HTML page. Does no I/O, and gives
//! the same bytes for the same table.

mod figures;
mod lang;

use harness::table::Results;

pub use lang::Lang;

/// One file of a report.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Artifact {
    /// Its place in the output folder, with `/` between the parts.
    pub path: String,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// A part of a report that could not be drawn.
#[derive(Debug, thiserror::Error)]
#[error("cannot draw {what}: {reason}")]
pub struct ReportError {
    what: String,
    reason: String,
}

/// Every file of the report on `results`.
pub fn render(results: &Results, lang: Lang) -> Result<Vec<Artifact>, ReportError> {
    Ok(figures::draw(results, lang)?.into_iter().flat_map(|figure| figure.files).collect())
}
