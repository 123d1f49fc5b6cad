//! A plan: an experiment as a TOML file.

pub mod claim;
pub mod figure;
pub mod table;

mod amount;
mod entries;
mod filter;
mod read;
mod text;
mod values;

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

pub use amount::Amount;
pub(crate) use filter::unknown_codec;
pub use filter::{CodecFilter, InputFilter};
pub use text::Text;
pub use values::{BlockSizes, parse_duration};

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
    pub(crate) inputs: Vec<String>,
    /// Specs, with lists and ranges, and names of external compressors.
    #[serde(deserialize_with = "values::one_or_many")]
    pub codecs: Vec<String>,
    /// The blocks that inputs are cut into.
    pub block_size: BlockSizes,
    /// How long to time each case.
    pub timing: Timing,
    #[serde(rename = "group")]
    pub(crate) groups: Vec<Group>,
    #[serde(rename = "external")]
    pub(crate) externals: Vec<External>,
    /// Charts beyond those that every report has.
    #[serde(rename = "figure", deserialize_with = "entries::checked")]
    pub figures: Vec<figure::Figure>,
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
    origin: read::Origin,
    /// Inputs from the command line, which may not be UTF-8 and are relative to the current folder.
    #[serde(skip)]
    pub(crate) given_inputs: Vec<PathBuf>,
    #[serde(skip)]
    pub(crate) codecs_given: bool,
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
    }

    /// The ids of the originals that its inputs and its groups' name.
    pub fn originals(&self) -> impl Iterator<Item = &'static str> {
        let entries = self.inputs.iter().chain(self.groups.iter().flat_map(|group| &group.inputs));
        entries.filter_map(|entry| {
            let entry = entry.to_lowercase();
            Some(corpora::original(entry.strip_prefix("corpus:")?.trim())?.id)
        })
    }

    /// Whether it runs programs of its own.
    pub fn has_externals(&self) -> bool {
        !self.externals.is_empty()
    }
}

/// More inputs crossed with more codecs. An empty list stands for the plan's own.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Group {
    #[serde(deserialize_with = "values::one_or_many")]
    pub(crate) inputs: Vec<String>,
    #[serde(deserialize_with = "values::one_or_many")]
    pub(crate) codecs: Vec<String>,
}

/// A compressor that runs as a program.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct External {
    #[serde(deserialize_with = "values::external_name")]
    pub(crate) name: String,
    #[serde(deserialize_with = "values::command")]
    pub(crate) compress: Vec<String>,
    #[serde(deserialize_with = "values::command")]
    pub(crate) decompress: Vec<String>,
    #[serde(default = "External::default_timeout", with = "values::duration")]
    pub(crate) timeout: Duration,
}

impl External {
    fn default_timeout() -> Duration {
        Duration::from_secs(60)
    }
}

/// The `[timing]` table.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Timing {
    /// The most samples to take of a case.
    #[serde(deserialize_with = "values::samples")]
    pub(crate) samples: u32,
    /// A case stops sampling when it has used this time and has three samples.
    #[serde(with = "values::duration")]
    pub(crate) budget: Duration,
    /// A sample repeats a call for about this long.
    #[serde(with = "values::duration")]
    pub(crate) batch: Duration,
    /// A case fails if one round trip takes longer.
    #[serde(with = "values::duration")]
    pub limit: Duration,
}

impl Default for Timing {
    fn default() -> Self {
        Self {
            samples: 15,
            budget: Duration::from_millis(500),
            batch: Duration::from_millis(2),
            limit: Duration::from_secs(600),
        }
    }
}

impl Timing {
    /// The same with one short sample.
    #[must_use]
    pub fn quick(self) -> Self {
        Self { samples: 1, batch: self.batch.min(Duration::from_millis(1)), ..self }
    }
}
