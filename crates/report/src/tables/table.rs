//! A table, before it is written in any format.

/// Stands for a missing value, except in CSV.
pub(super) const DASH: &str = "–";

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
    /// Whether its cells are numbers as [`crate::Lang`] writes them, and not text.
    pub(crate) numeric: bool,
    /// Whether it helps to say which line is which, so that each part of a divided table repeats it.
    pub(super) is_key: bool,
    /// For a column of codecs' names, the spec on each line. CSV has it in place of the name.
    pub(crate) specs: Vec<String>,
}

impl Column {
    pub(crate) fn text(heading: impl Into<String>) -> Self {
        Self { heading: heading.into(), numeric: false, is_key: false, specs: Vec::new() }
    }

    pub(crate) fn numbers(heading: impl Into<String>) -> Self {
        Self { numeric: true, ..Self::text(heading) }
    }

    pub(super) fn into_key(self) -> Self {
        Self { is_key: true, ..self }
    }

    /// `cell` as a reader sees it.
    pub(crate) fn shown<'a>(&self, cell: &'a str) -> &'a str {
        if self.numeric && cell.is_empty() { DASH } else { cell }
    }
}
