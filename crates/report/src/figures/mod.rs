//! Chooses a report's charts and draws them.

mod label;

use harness::table::Results;

pub(crate) use label::{Labeller, codec_label, input_label};

use crate::{Artifact, Lang, ReportError};

/// A chart in all its formats.
pub(crate) struct Drawn {
    /// The `[[figure]]`'s id, or an automatic chart's file stem. Unique, and safe in a URL.
    pub(crate) id: String,
    pub(crate) title: String,
    /// Whether the plan declares it.
    pub(crate) from_plan: bool,
    /// The one input it shows; `None` for totals and charts across inputs.
    pub(crate) input: Option<String>,
    pub(crate) svg: String,
    /// `figures/ID.svg`, `.png` and `.pdf`.
    pub(crate) files: Vec<Artifact>,
}

pub(crate) fn draw(_results: &Results, _lang: Lang) -> Result<Vec<Drawn>, ReportError> {
    Ok(Vec::new())
}
