//! A plan: an experiment as a TOML file.

pub mod claim;
pub mod figure;
mod filter;
pub mod table;
mod text;

use serde::{Deserialize, Serialize};

pub use filter::{CodecFilter, InputFilter};
pub use text::Text;

/// What to measure, and what to report about it.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Plan {
    /// A built-in plan's name, or the stem of the plan's file.
    pub name: String,
    /// The report's heading.
    pub title: Option<Text>,
    /// A paragraph under the heading.
    pub description: Option<Text>,
    /// Paths, `corpus:ID` and `generated:KIND:SIZE`.
    pub inputs: Vec<String>,
    /// Specs, with lists and ranges.
    pub codecs: Vec<String>,
    /// Charts beyond those that every report has.
    #[serde(rename = "figure")]
    pub figures: Vec<figure::Figure>,
    /// Tables for a printed report.
    #[serde(rename = "table")]
    pub tables: Vec<table::Table>,
    /// Published claims to judge.
    #[serde(rename = "claim")]
    pub claims: Vec<claim::Claim>,
}

impl Plan {
    /// Reads a plan's text.
    pub fn from_toml(text: &str) -> Result<Self, toml::de::Error> {
        toml::from_str(text)
    }
}
