//! The units in which a table or a figure can show a metric.

use serde::{Deserialize, Serialize};

use crate::metric::{Metric, Quantity};

/// The unit of a measured column, or of a figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    /// 1024 bytes.
    #[serde(rename = "KiB")]
    KiB,
    /// 1024² bytes.
    #[serde(rename = "MiB")]
    MiB,
    /// Seconds.
    S,
    /// Milliseconds.
    Ms,
    /// Microseconds.
    Us,
    /// A ratio times 100.
    Percent,
    /// 100 less that.
    PercentSaved,
    /// A ratio times 8.
    BitsPerByte,
}

impl Unit {
    /// Whether `metric` can be given in this unit.
    #[doc(hidden)]
    pub fn measures(self, metric: Metric) -> bool {
        let quantity = Quantity::of(metric);
        match self {
            Self::KiB | Self::MiB => {
                matches!(
                    quantity,
                    Quantity::Size | Quantity::Heap | Quantity::Resident | Quantity::ReportedMemory
                )
            }
            Self::S | Self::Ms | Self::Us => quantity == Quantity::Time,
            Self::Percent | Self::PercentSaved | Self::BitsPerByte => quantity == Quantity::Ratio,
        }
    }
}
