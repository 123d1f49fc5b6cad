//! What produced a run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The tool, build and machine behind a run.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Provenance {
    /// The version of `experiments`.
    pub tool_version: String,
    /// The commit it was built from, with `-dirty` after local edits; empty outside a checkout.
    pub commit: String,
    /// `rustc --version`.
    pub compiler: String,
    /// `release` or `debug`. Times from a debug build mean little.
    pub profile: String,
    /// The processor's name.
    pub cpu: String,
    /// The system and architecture.
    pub os: String,
    /// When the run started, in UTC.
    pub date: String,
    /// The version of each peer library.
    pub peers: BTreeMap<String, String>,
}
