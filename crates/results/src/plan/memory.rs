//! Which figure stands for memory where a report has room for only one.

use serde::{Deserialize, Serialize};

use crate::metric::Metric;

/// The plan's key `memory`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[doc(hidden)]
pub enum Memory {
    /// The heap and stack of one call, without its output.
    #[default]
    Working,
    /// The most heap that one call holds, with its output, as dhat measures it.
    PeakHeap,
}

impl Memory {
    /// The metric for encoding.
    pub fn encode(self) -> Metric {
        match self {
            Self::Working => Metric::EncodeMemory,
            Self::PeakHeap => Metric::EncodeHeap,
        }
    }

    /// The metric for decoding.
    pub fn decode(self) -> Metric {
        match self {
            Self::Working => Metric::DecodeMemory,
            Self::PeakHeap => Metric::DecodeHeap,
        }
    }

    pub(super) fn is_default(&self) -> bool {
        *self == Self::default()
    }
}
