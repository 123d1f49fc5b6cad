//! What drawing gives: files, or an error.

use results::plan::FigureWidth;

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
    width_needed: Option<FigureWidth>,
}

impl ReportError {
    pub(crate) fn new(what: &str, reason: String) -> Self {
        Self { what: what.to_owned(), reason, width_needed: None }
    }

    pub(crate) fn needing(self, width: FigureWidth) -> Self {
        Self { width_needed: Some(width), ..self }
    }

    /// If the width of the figures was too small, the next one at which they all fit.
    #[doc(hidden)]
    pub fn width_needed(&self) -> Option<FigureWidth> {
        self.width_needed
    }
}
