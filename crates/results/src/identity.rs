//! What makes two runs parts of one experiment.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::preparation::groups_of;
use crate::row::Row;
use crate::shard::Shard;

/// What `--resume` and `merge` compare to know that two runs are parts of one experiment.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Identity {
    /// Of the inputs' names and hashes.
    pub inputs_sha256: String,
    /// Of every row's input and codec and of how the input was cut, in order.
    pub cases_sha256: String,
    /// Of the timing settings and the external commands.
    pub settings_sha256: String,
    /// In the whole plan.
    pub cases: usize,
    pub shard: Shard,
}

impl Identity {
    pub fn cases_digest(rows: impl Iterator<Item = impl std::borrow::Borrow<Row>>) -> String {
        digest(rows.flat_map(|row| {
            let row = row.borrow();
            let number = |value: Option<u64>| value.unwrap_or(0).to_string();
            let mut parts = vec![row.input.clone(), row.input_sha256.clone(), row.codec.clone()];
            parts.push(number(row.block_bytes));
            for group in groups_of(row) {
                // Without their names, two single steps with one value would give one digest.
                if let [single] = group {
                    parts.push(single.column().to_owned());
                }
                parts.extend(group.iter().map(|step| number(step.of(row))));
            }
            parts
        }))
    }

    /// What makes `other` another experiment, whichever shard it is.
    pub fn difference(&self, other: &Self) -> Option<&'static str> {
        if self.inputs_sha256 != other.inputs_sha256 {
            Some("the inputs differ")
        } else if (&self.cases_sha256, self.cases) != (&other.cases_sha256, other.cases) {
            Some("the plan's codecs or block sizes differ, or its records or training do")
        } else if self.settings_sha256 != other.settings_sha256 {
            Some("the plan's timing or external commands differ")
        } else {
            None
        }
    }
}

/// The SHA-256 of a list of texts, in hexadecimal.
pub fn digest(parts: impl Iterator<Item = impl AsRef<str>>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.as_ref().len() as u64).to_le_bytes());
        hasher.update(part.as_ref());
    }
    format!("{:x}", hasher.finalize())
}
