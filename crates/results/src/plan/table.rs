//! A plan's `[[table]]` entries: a grid of measured values, with published ones beside them.

pub(super) mod unit;

use serde::{Deserialize, Serialize};

pub use self::unit::Unit;
use super::entries::{Entry, checked, first_fault};
use super::figure::{file_stem, numeric_key};
use super::{Amount, CodecFilter, InputFilter, Text};
use crate::metric::Metric;
use crate::released::{self, wide_fields};

/// The id of the table of all rows, which every report has.
pub const SUMMARY: &str = "summary";

/// The id of the table of each codec's total over several inputs.
pub const TOTALS: &str = "totals";

/// As many as a double holds.
const MAX_DECIMALS: usize = 15;

/// One `[[table]]`.
///
/// ```toml
/// [[table]]
/// id = "by-window"
/// title = "LZ77 and LZSS on my notes"
/// inputs = ["notes.txt"]
/// over = "window"
/// column = [
///   { title = "LZ77", metric = "ratio", codec = "lz77" },
///   { title = "LZSS", metric = "ratio", codec = "lzss" },
/// ]
/// ```
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Table {
    /// Names it in file names and links: lower-case letters, digits and hyphens.
    #[serde(deserialize_with = "file_stem")]
    pub id: String,
    /// Its caption.
    pub title: Text,
    /// A remark under it.
    pub note: Option<Text>,
    /// The inputs, in this order; all if empty.
    #[serde(default)]
    pub inputs: Vec<InputFilter>,
    /// The codecs, in this order; all if empty.
    #[serde(default)]
    pub codecs: Vec<CodecFilter>,
    /// Chooses rows coded in blocks of this size, not whole.
    pub block_size: Option<Amount>,
    /// Whether there is a line for each codec (the default) or for each input.
    pub by: Option<By>,
    /// Or a line for each value of this key of the spec, or of `input-size`.
    #[serde(default, deserialize_with = "numeric_key")]
    pub over: Option<String>,
    /// With `over`, adds a last line with each column's exponent, fitted on log-log axes.
    #[serde(default)]
    pub exponent: bool,
    /// Adds a last line with each measured column's geometric mean, the right mean for ratios.
    #[serde(default)]
    pub geometric_mean: bool,
    /// With `by = "input"`, adds a line for all the inputs together.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub total: bool,
    /// The columns after the first, which names the line.
    #[serde(rename = "column", deserialize_with = "checked")]
    pub columns: Vec<Column>,
}

/// What a table has a line for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum By {
    /// Each codec.
    Codec,
    /// Each input.
    Input,
}

/// One `[[table.column]]`. Its values come from `metric`, from `reported` or from `published`.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[serde(remote = "Self")]
#[non_exhaustive]
pub struct Column {
    /// Its heading, to which a measured column's unit is added.
    pub title: Text,
    /// What is read from the line's row.
    #[serde(skip)]
    pub metric: Option<released::Metric>,
    #[serde(rename = "metric")]
    pub(crate) wide_metric: Option<Metric>,
    /// Or the name of a number that a resident program reported for that row, such as an area.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reported: Option<String>,
    /// Chooses the row, where a line has several inputs.
    pub input: Option<InputFilter>,
    /// Chooses the row, where a line has several codecs.
    pub codec: Option<CodecFilter>,
    /// Divides by this codec's value on the same input.
    pub relative_to: Option<CodecFilter>,
    /// By default bytes, milliseconds, MB/s or a plain ratio.
    pub unit: Option<Unit>,
    /// The places after the point. By default bytes are whole, and the rest has three digits.
    pub decimals: Option<usize>,
    /// Rounds up, not to the nearest.
    #[serde(default)]
    pub round_up: bool,
    /// A study's values: one for each entry of the table's `codecs`, or of its `inputs`.
    #[serde(default)]
    pub published: Vec<Amount>,
    /// What a `published` column has on the line of the `total`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub published_total: Option<Amount>,
}

wide_fields!(Column { metric, wide_metric: Option<Metric> });

impl Entry for Table {
    const HEADER: &'static str = "table";

    fn id(&self) -> Option<&str> {
        Some(&self.id)
    }

    fn validate(&self) -> Result<(), String> {
        let quoted = || self.columns.iter().filter(|column| !column.published.is_empty());
        let (list, entries) = match self.by {
            Some(By::Input) => ("inputs", self.inputs.len()),
            _ => ("codecs", self.codecs.len()),
        };
        first_fault([
            ([SUMMARY, TOTALS].contains(&&*self.id), "every report has a table of this name"),
            (
                quoted().count() == self.columns.len(),
                "it needs a [[table.column]] with a `metric` or `reported`",
            ),
            (self.by.is_some() && self.over.is_some(), "give `by` or `over`, not both"),
            (self.total && self.by != Some(By::Input), "`total` needs by = \"input\""),
            (
                !self.total && self.columns.iter().any(|column| column.published_total.is_some()),
                "`published-total` needs total = true",
            ),
            (self.exponent && self.over.is_none(), "`exponent` needs `over`"),
            (
                self.over.is_some() && quoted().count() > 0,
                "`published` needs a table by codec or by input, not `over`",
            ),
            (
                quoted().any(|column| column.published.len() != entries),
                &format!("`published` needs a value for each of the {entries} entries of `{list}`"),
            ),
        ])
    }
}

impl Entry for Column {
    const HEADER: &'static str = "table.column";

    fn validate(&self) -> Result<(), String> {
        let is_quoted = !self.published.is_empty();
        let sources = [self.metric().is_some(), is_quoted, self.reported.is_some()];
        let converts = self.relative_to.is_some() || self.unit.is_some() || self.round_up;
        first_fault([
            (
                sources.into_iter().filter(|&is_given| is_given).count() != 1,
                "a column needs either `metric` or `published` or `reported`",
            ),
            (
                self.reported.is_some() && converts,
                "a `reported` column takes only `title`, `input`, `codec` and `decimals`",
            ),
            (
                is_quoted && (converts || self.input.is_some() || self.codec.is_some()),
                "a `published` column takes only `title`, `decimals` and `published-total`",
            ),
            (!is_quoted && self.published_total.is_some(), "`published-total` needs `published`"),
            (
                self.unit.zip(self.metric()).is_some_and(|(unit, metric)| !unit.measures(metric)),
                "`unit` does not measure this `metric`",
            ),
            (
                self.unit.is_some() && self.relative_to.is_some(),
                "a column that is `relative-to` a codec has no `unit`",
            ),
            (
                self.decimals > Some(MAX_DECIMALS),
                &format!("`decimals` runs from 0 to {MAX_DECIMALS}"),
            ),
        ])
    }
}
