//! A report's tables, and their files as CSV, Markdown and LaTeX.

pub(crate) mod csv;
mod latex;
pub(crate) mod markdown;
pub(crate) mod overview;
pub(crate) mod planned;
#[cfg(test)]
mod tests;

use crate::Artifact;
use crate::Lang;

/// Stands for a missing value, except in CSV.
const DASH: &str = "–";

/// A table in the report's language, its text not yet escaped for any format.
pub(crate) struct Table {
    /// The stem of its files' names.
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) columns: Vec<Column>,
    /// A cell for each column; empty where there is no value.
    pub(crate) lines: Vec<Vec<String>>,
    pub(crate) notes: Vec<String>,
}

pub(crate) struct Column {
    pub(crate) heading: String,
    /// Whether its cells are numbers as [`Lang`] writes them, and not text.
    pub(crate) numeric: bool,
}

impl Column {
    pub(crate) fn text(heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), numeric: false }
    }

    pub(crate) fn numbers(heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), numeric: true }
    }

    /// `cell` as a reader sees it.
    pub(crate) fn shown<'a>(&self, cell: &'a str) -> &'a str {
        if self.numeric && cell.is_empty() { DASH } else { cell }
    }
}

impl Table {
    pub(crate) fn files(&self, lang: Lang) -> [Artifact; 3] {
        let file =
            |extension, bytes| Artifact { path: format!("tables/{}.{extension}", self.id), bytes };
        [
            file("csv", csv::write(self, lang)),
            file("md", markdown::write(self).into_bytes()),
            file("tex", latex::write(self).into_bytes()),
        ]
    }
}
