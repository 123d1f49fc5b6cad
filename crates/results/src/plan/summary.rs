//! A plan's `[summary]`: the table with which a run ends in the terminal.

use serde::{Deserialize, Serialize};

use super::entries::{Entry, checked, first_fault};
use super::figure::{INPUT_SIZE, numeric_key};
use super::{CodecFilter, InputFilter, Text};
use crate::metric::Metric;

/// More than this cannot fit on one screen, even for a single input.
const MAX_COLUMNS: usize = 10;

/// What to show. It holds no number and no finding: the report works those out from the rows.
///
/// ```toml
/// [summary]
/// codec = "lz77"
/// over = "window"
/// references = ["fastlz:level=2"]
/// column = [{ metric = "ratio" }, { metric = "encode-time" }]
/// ```
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Summary {
    /// The codec that is swept.
    pub codec: CodecFilter,
    /// The key of its spec that has a line for each value.
    #[serde(deserialize_with = "numeric_key")]
    pub over: Option<String>,
    /// The codecs that get a line under the sweep; all the others if absent. The finding compares
    /// the sweep with the first that is listed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub references: Option<Vec<CodecFilter>>,
    /// Short names for the inputs.
    #[serde(default, rename = "input", deserialize_with = "checked")]
    pub inputs: Vec<InputName>,
    /// What is shown of each input.
    #[serde(rename = "column", deserialize_with = "checked")]
    pub columns: Vec<Column>,
    /// A remark under the table.
    pub note: Option<Text>,
}

/// One `[[summary.input]]`.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct InputName {
    /// The input.
    pub input: InputFilter,
    /// What the table and the finding call it.
    pub title: Text,
}

/// One `[[summary.column]]`, which is repeated for each input.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Column {
    /// What is read from each row.
    pub metric: Metric,
    /// Its heading; by default the metric's name.
    pub title: Option<Text>,
    /// Chooses the row, where the swept codec has several for one line.
    pub codec: Option<CodecFilter>,
    /// What the heading and the finding call that choice.
    pub label: Option<Text>,
    /// Whether to show the first input alone, to save room.
    #[serde(default)]
    pub first_input: bool,
}

impl Summary {
    /// The key that is swept.
    pub fn key(&self) -> &str {
        self.over.as_deref().unwrap_or_default()
    }
}

impl Entry for Summary {
    const HEADER: &'static str = "summary";

    fn validate(&self) -> Result<(), String> {
        let name = self.codec.as_str().split(':').next().unwrap_or_default();
        let lacks_key =
            peers::registry().parse(name).is_ok_and(|spec| spec.value(self.key()).is_none());
        first_fault([
            (
                lacks_key || ["", INPUT_SIZE].contains(&self.key()),
                "a summary is `over` a key of its codec's spec, such as \"window\"",
            ),
            (
                !(1..=MAX_COLUMNS).contains(&self.columns.len()),
                &format!("a summary needs from 1 to {MAX_COLUMNS} [[summary.column]] entries"),
            ),
        ])
    }
}

impl Entry for InputName {
    const HEADER: &'static str = "summary.input";

    fn validate(&self) -> Result<(), String> {
        Ok(())
    }
}

impl Entry for Column {
    const HEADER: &'static str = "summary.column";

    fn validate(&self) -> Result<(), String> {
        first_fault([(
            self.codec.is_some() != self.label.is_some(),
            "give a column `codec` and `label` together, so that readers know which rows it shows",
        )])
    }
}
