//! A plan's `[[figure]]` entries.

use codecs::spec::suggestion;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::entries::{Entry, first_fault};
use super::table::unit::Unit;
use super::{CodecFilter, InputFilter, Text};
use crate::metric::{Metric, Quantity};
use crate::released::{self, wide_fields};

/// The value of `x` that stands for the input's length, not for a key of the spec.
pub const INPUT_SIZE: &str = "input-size";

const MAX_ID_LEN: usize = 80;

/// One `[[figure]]`.
///
/// ```toml
/// [[figure]]
/// id = "ratio-by-window"
/// kind = "lines"
/// metric = "ratio"
/// x = "window"
/// codecs = ["lz77", "lzss"]
/// references = ["huffman"]
/// entropy = true
/// ```
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[serde(remote = "Self")]
#[non_exhaustive]
pub struct Figure {
    /// Names it in file names and links: lower-case letters, digits and hyphens.
    #[serde(deserialize_with = "file_stem")]
    pub id: String,
    /// Its heading; by default, what it measures.
    pub title: Option<Text>,
    /// A remark under the chart.
    pub note: Option<Text>,
    /// The type of chart.
    #[serde(default)]
    pub kind: Kind,
    /// What it measures. A Pareto chart sets the ratio against this.
    #[serde(skip, default = "released::unread_metric")]
    pub metric: released::Metric,
    #[serde(rename = "metric")]
    pub(crate) wide_metric: Metric,
    /// For bars and lines, a second metric in the same unit, such as the time to decode.
    #[serde(skip)]
    pub beside: Option<released::Metric>,
    #[serde(rename = "beside")]
    pub(crate) wide_beside: Option<Metric>,
    /// The unit in which to show the metric. In a Pareto chart it may also be one of the ratio.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<Unit>,
    /// The inputs to show; all if empty. Up to eight are drawn one below another. With more, and
    /// in Pareto charts, their total stands in.
    #[serde(default)]
    pub inputs: Vec<InputFilter>,
    /// The codecs to show, in this order; all if empty. Codecs that differ only in `x` make a line.
    #[serde(default)]
    pub codecs: Vec<CodecFilter>,
    /// For lines and heat maps, the spec's key along the bottom. Lines also take `input-size`,
    /// which draws log-log axes and, but for a ratio, states each line's fitted exponent.
    #[serde(default, deserialize_with = "axis_key")]
    pub x: Option<String>,
    /// For heat maps, the key up the side.
    #[serde(default, deserialize_with = "axis_key")]
    pub y: Option<String>,
    /// For lines against a key, codecs to draw as level lines.
    #[serde(default)]
    pub references: Vec<CodecFilter>,
    /// For bars and lines of a ratio, whether to mark the input's order-0 entropy.
    #[serde(default)]
    pub entropy: bool,
}

wide_fields!(Figure { metric, wide_metric: Metric; beside, wide_beside: Option<Metric> });

/// The type of a chart.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// A bar for each codec, or a group of bars if there are several inputs.
    #[default]
    Bars,
    /// The metric against `x`.
    Lines,
    /// The metric over `x` and `y`, for one family.
    HeatMap,
    /// The ratio against the metric, with the front marked.
    Pareto,
}

impl Entry for Figure {
    const HEADER: &'static str = "figure";

    fn id(&self) -> Option<&str> {
        Some(&self.id)
    }

    fn validate(&self) -> Result<(), String> {
        let (x, y) = (self.x.as_deref(), self.y.as_deref());
        let by_size = x == Some(INPUT_SIZE) || y == Some(INPUT_SIZE);
        let (lines, map) = (self.kind == Kind::Lines, self.kind == Kind::HeatMap);
        let by_key = lines && !by_size;
        let bars = self.kind == Kind::Bars;
        let is_ratio = Quantity::of(self.metric()) == Quantity::Ratio;
        let other_unit =
            self.beside().is_some_and(|beside| Quantity::of(beside) != Quantity::of(self.metric()));
        let fits = |unit: Unit| {
            unit.measures(self.metric())
                || (self.kind == Kind::Pareto && unit.measures(Metric::Ratio))
        };
        first_fault([
            (!self.unit.is_none_or(fits), "`unit` does not measure this `metric`"),
            (lines && x.is_none(), "lines need `x`: a key such as \"window\", or \"input-size\""),
            (
                map && (x.is_none() || y.is_none() || x == y || by_size),
                "a heat map needs `x` and `y`: two different keys of a spec",
            ),
            (x.is_some() && !lines && !map, "`x` needs kind = \"lines\" or \"heat-map\""),
            (y.is_some() && !map, "`y` needs kind = \"heat-map\""),
            (!self.references.is_empty() && !by_key, "`references` needs lines against a key"),
            (
                self.entropy && !(is_ratio && (bars || by_key)),
                "`entropy` needs a ratio, as bars or as lines against a key",
            ),
            (self.beside().is_some() && !bars && !lines, "`beside` needs bars or lines"),
            (
                other_unit || self.beside() == Some(self.metric()),
                "`beside` must be another metric in the unit of `metric`",
            ),
            (
                self.kind == Kind::Pareto && is_ratio,
                "a Pareto chart sets the ratio against `metric`, which must be something else",
            ),
        ])
    }
}

pub(super) fn file_stem<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    let id = String::deserialize(deserializer)?;
    let plain = id.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'));
    if plain && (1..=MAX_ID_LEN).contains(&id.len()) && !id.starts_with('-') {
        return Ok(id);
    }
    Err(Error::custom(format_args!(
        "the id {id:?} becomes a file name: use 1 to {MAX_ID_LEN} lower-case letters, digits and \
         hyphens, with no hyphen first"
    )))
}

pub(super) fn axis_key<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<String>, D::Error> {
    let Some(key) = Option::<String>::deserialize(deserializer)? else { return Ok(None) };
    let keys = peers::registry().families().iter().flat_map(|family| family.keys());
    let names: Vec<_> = keys.map(|key| key.name()).chain([INPUT_SIZE]).collect();
    if names.contains(&key.as_str()) {
        return Ok(Some(key));
    }
    Err(Error::custom(format_args!("no codec has the key {key:?}; {}", suggestion(&key, names))))
}

/// The same for a series, which only numbers can put in order.
pub(super) fn numeric_key<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<String>, D::Error> {
    let name = axis_key(deserializer)?;
    let mut keys = peers::registry().families().iter().flat_map(|family| family.keys());
    match name.as_deref() {
        None | Some(INPUT_SIZE) => Ok(name),
        Some(word) if keys.any(|key| key.name() == word && key.numbers().is_some()) => Ok(name),
        Some(word) => Err(Error::custom(format_args!(
            "the values of {word} are words; give a key whose values are numbers, such as window"
        ))),
    }
}
