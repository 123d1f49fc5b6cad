//! A plan's `[[figure]]` entries.

use serde::{Deserialize, Serialize};

/// One `[[figure]]`.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Figure {
    /// Names it in file names and links.
    pub id: String,
}
