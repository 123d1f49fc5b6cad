//! A plan's `[[table]]` entries.

use serde::{Deserialize, Serialize};

/// One `[[table]]`.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Table {
    /// Names it in file names and links.
    pub id: String,
}
