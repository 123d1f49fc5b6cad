//! A floor or a ceiling on a metric, which a codec must meet to be chosen.

use std::fmt;
use std::str::FromStr;

use codecs::spec::suggestion;
use serde::{Deserialize, Serialize};

use super::units::{self, MAX_TEXT_LEN};
use crate::metric::{Metric, Quantity};
use crate::row::Row;

/// The most requirements of one run.
pub const MAX_REQUIREMENTS: usize = 32;

/// A metric, a comparison and a value with its unit: `decode-speed>=500MB/s`, `ratio<0.3`,
/// `encode-memory<=1MiB`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[non_exhaustive]
pub struct Requirement {
    /// What is bounded.
    pub metric: Metric,
    /// Whether the metric must lie above `limit`, and not below it.
    pub is_floor: bool,
    /// Whether a value equal to `limit` misses it.
    pub is_strict: bool,
    /// In the metric's own unit: bytes, seconds, bytes per second or none.
    pub limit: f64,
    text: String,
}

impl Requirement {
    /// The longest text of a requirement or a link, in bytes.
    #[doc(hidden)]
    pub const MAX_LEN: usize = MAX_TEXT_LEN;

    /// The units of a limit on `quantity`: each one's spelling, factor and power of ten.
    #[doc(hidden)]
    pub fn units(quantity: Quantity) -> Vec<(String, f64, i32)> {
        units::of(quantity)
    }

    /// Whether `value` is on the right side of the limit.
    pub fn allows(&self, value: f64) -> bool {
        match value == self.limit {
            true => !self.is_strict,
            false => (value > self.limit) == self.is_floor,
        }
    }

    /// A row that lacks the metric does not meet the requirement, since nothing shows that it would.
    pub fn is_met_by(&self, row: &Row) -> bool {
        self.metric.of(row).is_some_and(|value| self.allows(value))
    }

    fn read(text: &str) -> Result<Self, String> {
        let plain = text.replace('≥', ">=").replace('≤', "<=");
        let Some(place) = plain.find(['<', '>']) else {
            return Err("it needs >=, <=, > or <, as in 'decode-speed>=500MB/s', \
                        with the quotes in a shell"
                .into());
        };
        let (name, comparison) = plain.split_at(place);
        let (is_floor, rest) = (comparison.starts_with('>'), &comparison[1..]);
        let value = rest.strip_prefix('=').unwrap_or(rest);
        let metric = metric_named(name)?;
        let quantity = Quantity::of(metric);
        let limit = units::read(value, quantity)?;
        // zstd and most other tools print the inverse of our ratio.
        if quantity == Quantity::Ratio && is_floor && limit > 1.0 {
            return Err(format!(
                "a ratio here is compressed over original size, so {limit} to 1 is ratio<={:.3}",
                1.0 / limit
            ));
        }
        let is_strict = !rest.starts_with('=');
        Ok(Self { metric, is_floor, is_strict, limit, text: text.to_owned() })
    }
}

fn metric_named(name: &str) -> Result<Metric, String> {
    let name = name.trim().to_lowercase().replace(['_', ' '], "-");
    Metric::ALL.iter().copied().find(|metric| metric.name() == name).ok_or_else(|| {
        let names = Metric::ALL.iter().map(|metric| metric.name());
        let longer = names.clone().find(|known| name.len() > 2 && known.contains(&name));
        format!("there is no metric {name:?}; {}", suggestion(longer.unwrap_or(&name), names))
    })
}

impl FromStr for Requirement {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if text.len() > MAX_TEXT_LEN {
            return Err(format!("a requirement may have {MAX_TEXT_LEN} characters"));
        }
        Self::read(text).map_err(|reason| format!("{text:?} is not a requirement: {reason}"))
    }
}

/// The requirement as the user wrote it.
impl fmt::Display for Requirement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl TryFrom<String> for Requirement {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Requirement> for String {
    fn from(requirement: Requirement) -> Self {
        requirement.text
    }
}

/// Reads the plan's key `require`: one requirement, or a list of them.
pub(super) fn list<'de, D: serde::Deserializer<'de>>(
    from: D,
) -> Result<Vec<Requirement>, D::Error> {
    use serde::de::Error;
    let texts = super::values::one_or_many(from)?;
    if texts.len() > MAX_REQUIREMENTS {
        return Err(Error::custom(format_args!("the limit is {MAX_REQUIREMENTS} requirements")));
    }
    texts.iter().map(|text| text.parse().map_err(Error::custom)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> Requirement {
        text.parse().unwrap()
    }

    #[test]
    fn a_value_is_read_in_its_metrics_unit() {
        for (text, metric, limit) in [
            ("decode-speed>=500MB/s", Metric::DecodeSpeed, 5e8),
            ("encode-cycles-per-byte<2.5", Metric::EncodeCyclesPerByte, 2.5),
            (" Encode_Speed ≥ 1 gbit ", Metric::EncodeSpeed, 1.25e8),
            ("ratio<=25%", Metric::Ratio, 0.25),
            ("ratio<=55.9%", Metric::Ratio, 0.559),
            ("decode-speed>=8.2MB/s", Metric::DecodeSpeed, 8.2e6),
            ("ratio<.5", Metric::Ratio, 0.5),
            ("encode-time<=20ms", Metric::EncodeTime, 0.02),
            ("encode-memory<=1.5MiB", Metric::EncodeMemory, 1_572_864.0),
            ("compressed-size<4096", Metric::CompressedSize, 4096.0),
        ] {
            assert_eq!((parsed(text).metric, parsed(text).limit), (metric, limit), "{text}");
        }
    }

    #[test]
    fn only_a_strict_comparison_refuses_its_own_limit() {
        let allowed = |text| [0.4, 0.5, 0.6].map(|value| parsed(text).allows(value));
        assert_eq!(allowed("ratio<=0.5"), [true, true, false]);
        assert_eq!(allowed("ratio<0.5"), [true, false, false]);
        assert_eq!(allowed("ratio>=0.5"), [false, true, true]);
        assert_eq!(allowed("ratio>0.5"), [false, false, true]);
    }

    #[test]
    fn a_row_without_the_metric_does_not_meet_a_ceiling() {
        assert!(!parsed("encode-memory<=1g").is_met_by(&Row::default()));
    }

    #[test]
    fn a_mistake_is_explained() {
        for (text, reason) in [
            ("decode-speed", "with the quotes in a shell"),
            ("decode-sped>=1MB/s", "the nearest is decode-speed"),
            ("speed>=1MB/s", "the nearest is encode-speed"),
            ("decode-speed>=500", "needs a unit of speed"),
            ("encode-time<=5", "needs a unit of time"),
            ("encode-memory<=1 024", "needs a size"),
            ("ratio<=", "needs a number"),
            ("ratio>=4", "4 to 1 is ratio<=0.250"),
        ] {
            let error = text.parse::<Requirement>().unwrap_err();
            assert!(error.contains(reason), "{text}: {error}");
        }
    }
}
