//! A plan's `[[claim]]` entries.

use serde::{Deserialize, Serialize};

/// One `[[claim]]`.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Claim {
    /// Names it in file names and links.
    pub id: String,
}
