//! The keys at the top of a plan.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::external::{self, External};
use super::figure_width::FigureWidth;
use super::link::Link;
use super::memory::Memory;
use super::messages::{DictionarySize, Records};
use super::origin::Origin;
use super::requirement::{self, Requirement};
use super::shared_library::{self, Library};
use super::text::Text;
use super::timing::Timing;
use super::values::{self, BlockSizes};
use super::{claim, entries, figure, illustration, summary, table};
use crate::Error;
use crate::row::TimingMethod;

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
    #[serde(deserialize_with = "values::one_or_many")]
    #[doc(hidden)]
    pub inputs: Vec<String>,
    /// Patterns for the files of a folder that are left out.
    #[serde(deserialize_with = "values::one_or_many", skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub exclude: Vec<String>,
    /// Specs, with lists and ranges, and names of external compressors.
    #[serde(deserialize_with = "values::one_or_many")]
    pub codecs: Vec<String>,
    /// The blocks that inputs are cut into.
    pub block_size: BlockSizes,
    /// What counts as one message, if inputs are sets of messages.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub records: Option<Records>,
    /// The size of the dictionary to train on a fifth of each input's records or blocks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub train: Option<DictionarySize>,
    /// The link for which codecs are ranked by the time to encode, send and decode.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<Link>,
    /// What a codec must meet to be picked.
    #[serde(skip_serializing_if = "Vec::is_empty", deserialize_with = "requirement::list")]
    pub require: Vec<Requirement>,
    /// How long to time each case.
    pub timing: Timing,
    /// Whether to time the same bytes again and again, and not as data that is seen once.
    pub repeated: bool,
    #[serde(rename = "group")]
    #[doc(hidden)]
    pub groups: Vec<Group>,
    #[serde(rename = "external", deserialize_with = "external::list")]
    #[doc(hidden)]
    pub externals: Vec<External>,
    #[serde(
        rename = "library",
        deserialize_with = "shared_library::list",
        skip_serializing_if = "Vec::is_empty"
    )]
    #[doc(hidden)]
    pub libraries: Vec<Library>,
    /// Charts beyond those that every report has.
    #[serde(rename = "figure", deserialize_with = "entries::checked")]
    pub figures: Vec<figure::Figure>,
    /// Figures that show an input or one run, and not a metric.
    #[serde(rename = "illustration", deserialize_with = "entries::checked")]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub illustrations: Vec<illustration::Illustration>,
    /// Whether figures go without a heading, for a document that has captions.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub no_titles: bool,
    /// Whether figures go without a heading and without notes, which their captions then hold.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[doc(hidden)]
    pub bare: bool,
    /// The printed width for which figures are laid out.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub figure_width: Option<FigureWidth>,
    /// What the terminal, the automatic charts and the tables show as memory.
    #[serde(skip_serializing_if = "Memory::is_default")]
    #[doc(hidden)]
    pub memory: Memory,
    /// The table with which a run ends in the terminal.
    #[serde(deserialize_with = "entries::checked_once", skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub summary: Option<summary::Summary>,
    /// Whether the terminal shows every row, in place of the summary.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[doc(hidden)]
    pub full: bool,
    /// Tables for a printed report.
    #[serde(rename = "table", deserialize_with = "entries::checked")]
    pub tables: Vec<table::Table>,
    /// Published claims to judge.
    #[serde(rename = "claim", deserialize_with = "entries::checked")]
    pub claims: Vec<claim::Claim>,
    /// The folder that its paths are relative to, and where its external compressors run.
    #[serde(skip)]
    pub folder: PathBuf,
    #[serde(skip)]
    pub(super) origin: Origin,
    /// Inputs from the command line, which may not be UTF-8 and are relative to the current folder.
    #[serde(skip)]
    #[doc(hidden)]
    pub given_inputs: Vec<PathBuf>,
    #[serde(skip)]
    #[doc(hidden)]
    pub codecs_given: bool,
}

impl Plan {
    /// Runs the plan's codecs on `inputs` in place of its own.
    pub fn replace_inputs(&mut self, inputs: Vec<PathBuf>) {
        self.inputs = inputs.iter().map(|path| path.to_string_lossy().into_owned()).collect();
        self.groups.iter_mut().for_each(|group| group.inputs.clear());
        self.given_inputs = inputs;
    }

    /// Runs `codecs` on the plan's inputs in place of its own.
    pub fn replace_codecs(&mut self, codecs: Vec<String>) {
        self.codecs = codecs;
        self.groups.iter_mut().for_each(|group| group.codecs.clear());
        self.codecs_given = true;
        // Each codec that the user asks for gets a line.
        self.summary.iter_mut().for_each(|summary| summary.references = None);
    }

    /// The ids of the originals that its inputs and its groups' name.
    pub fn originals(&self) -> impl Iterator<Item = &'static str> {
        let entries = self.inputs.iter().chain(self.groups.iter().flat_map(|group| &group.inputs));
        entries.filter_map(|entry| {
            let entry = entry.to_lowercase();
            Some(corpora::original(entry.strip_prefix("corpus:")?.trim())?.id)
        })
    }

    /// Whether it has a link or a requirement to pick a codec by.
    #[doc(hidden)]
    pub fn asks_for_a_choice(&self) -> bool {
        self.link.is_some() || !self.require.is_empty()
    }

    /// How its cases are timed.
    pub fn timing_method(&self) -> TimingMethod {
        if self.repeated { TimingMethod::Repeated } else { TimingMethod::Fresh }
    }

    /// Whether it runs programs of its own.
    pub fn has_externals(&self) -> bool {
        !self.externals.is_empty()
    }

    /// `error`, placed at the line where `value` stands under `key`, if the plan's text has one.
    #[doc(hidden)]
    pub fn blame(&self, key: &str, value: &str, error: Error) -> Error {
        self.origin.blame(key, value, error)
    }
}

/// More inputs crossed with more codecs. An empty list stands for the plan's own.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[doc(hidden)]
pub struct Group {
    #[serde(deserialize_with = "values::one_or_many")]
    pub inputs: Vec<String>,
    #[serde(deserialize_with = "values::one_or_many")]
    pub codecs: Vec<String>,
    /// Whether `check` leaves it out, so that baselines from before it was added still pass.
    #[serde(rename = "sweep-only", skip_serializing_if = "std::ops::Not::not")]
    pub sweep_only: bool,
}
