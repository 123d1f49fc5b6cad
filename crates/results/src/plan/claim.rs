//! A plan's `[[claim]]` entries: a statement, and the checks on the table that would bear it out.

use serde::{Deserialize, Serialize};

use super::entries::{Entry, checked, first_fault};
use super::figure::{INPUT_SIZE, axis_key, file_stem, numeric_key};
use super::{Amount, CodecFilter, InputFilter, Text};
use crate::metric::{Metric, Quantity};
use crate::released::{self, wide_fields, widens};

/// One `[[claim]]`. It holds no verdict: the report works that out from the rows.
///
/// ```toml
/// [[claim]]
/// id = "lzw-beats-huffman"
/// text = "LZW's output is at least a tenth smaller than Huffman's."
///
/// [[claim.check]]
/// rule = "quotient"
/// codecs = ["lzw"]
/// against.codecs = ["huffman"]
/// at-most = 0.9
/// ```
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Claim {
    /// Names it in `claims.csv` and in links.
    #[serde(deserialize_with = "file_stem")]
    pub id: String,
    /// Where the study makes it.
    #[serde(default)]
    pub section: String,
    /// What is claimed.
    pub text: Text,
    /// The figures that the study printed, shown beside ours.
    pub published: Option<Text>,
    /// How the checks read the claim, and how the rerun differs from the study.
    pub note: Option<Text>,
    /// The ids of the figures that show it.
    #[serde(default)]
    pub figures: Vec<String>,
    /// The ids of the tables that show it.
    #[serde(default)]
    pub tables: Vec<String>,
    /// Whether a stand-in may answer for a missing original.
    #[serde(default)]
    pub stand_ins: bool,
    /// What must hold. With none, `note` says why no table can test the claim.
    #[serde(default, rename = "check", deserialize_with = "checked")]
    pub checks: Vec<Check>,
    /// Other ways to read it. Each gets a verdict of its own, beside the claim's.
    #[serde(default, rename = "alternative", deserialize_with = "checked")]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<Alternative>,
}

impl Claim {
    /// Whether a study made it, which the plan shows by citing a section or published figures.
    #[doc(hidden)]
    pub fn is_from_study(&self) -> bool {
        !self.section.is_empty() || self.published.is_some()
    }

    /// The checks on which its verdict rests.
    #[doc(hidden)]
    pub fn judged_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| !check.aside)
    }

    /// Its own checks and those of its alternatives.
    pub(super) fn all_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().chain(self.alternatives.iter().flat_map(|reading| &reading.checks))
    }
}

/// One `[[claim.alternative]]`: a second reading of the claim.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Alternative {
    /// How this reading takes the claim.
    pub text: Text,
    /// What must hold on this reading.
    #[serde(default, rename = "check", deserialize_with = "checked")]
    pub checks: Vec<Check>,
}

/// One `[[claim.check]]`: a rule over some rows.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[serde(remote = "Self")]
#[non_exhaustive]
pub struct Check {
    /// What is computed.
    #[serde(skip, default = "released::unread_rule")]
    pub rule: released::Rule,
    #[serde(rename = "rule")]
    pub(crate) wide_rule: Rule,
    /// What is read from each row.
    #[serde(skip, default = "released::unread_metric")]
    pub metric: released::Metric,
    #[serde(default = "ratio")]
    #[serde(rename = "metric")]
    pub(crate) wide_metric: Metric,
    /// The inputs, each of which must be in the table; all if empty.
    #[serde(default)]
    pub inputs: Vec<InputFilter>,
    /// The codecs, each of which must have run on each input; all if empty.
    #[serde(default)]
    pub codecs: Vec<CodecFilter>,
    /// Chooses rows coded in blocks of this size, not whole.
    pub block_size: Option<Amount>,
    /// The other side of a quotient, a difference or a gain.
    pub against: Option<Against>,
    /// What grows along a series: a key of the spec, or `input-size`.
    #[serde(default, deserialize_with = "numeric_key")]
    pub over: Option<String>,
    /// The result must be larger than this.
    pub above: Option<Amount>,
    /// The result must be this or larger.
    pub at_least: Option<Amount>,
    /// The result must be smaller than this.
    pub below: Option<Amount>,
    /// The result must be this or smaller.
    pub at_most: Option<Amount>,
    /// Shown for comparison, with no part in the verdict.
    #[serde(default)]
    pub aside: bool,
}

wide_fields!(Check { rule, wide_rule: Rule; metric, wide_metric: Metric });

/// What a check computes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[doc(hidden)]
pub enum Rule {
    /// Each row's metric is within the bounds.
    Value,
    /// Each row's metric, divided by that of every row it is set against, is within the bounds.
    Quotient,
    /// The same, subtracting.
    Difference,
    /// The metric gets smaller at every step of `over`.
    Falls,
    /// The metric gets larger at every step of `over`.
    Rises,
    /// The slope of the metric against `over`, fitted on log-log axes, is within the bounds.
    Exponent,
    /// Every row decoded to its input.
    RoundTrip,
    /// What the metric improves by from the first value of `over` to the last, less what it
    /// improves by on each of `against.inputs`, is within the bounds.
    Gain,
}

widens! {
    Rule {
        Value, Quotient, Difference, Falls, Rises, Exponent, RoundTrip
    }
    Gain => Difference
}

/// What a row is compared with. Whatever is left out is the same as the row's own.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[serde(remote = "Self")]
#[non_exhaustive]
pub struct Against {
    /// Other inputs.
    pub inputs: Vec<InputFilter>,
    /// Other codecs.
    pub codecs: Vec<CodecFilter>,
    /// Of those, only the ones that agree with the row on this key of the spec.
    #[serde(deserialize_with = "axis_key")]
    pub same: Option<String>,
    /// Another metric in the same unit.
    #[serde(skip)]
    pub metric: Option<released::Metric>,
    #[serde(rename = "metric")]
    pub(crate) wide_metric: Option<Metric>,
}

wide_fields!(Against { metric, wide_metric: Option<Metric> });

fn ratio() -> Metric {
    Metric::Ratio
}

impl Entry for Claim {
    const HEADER: &'static str = "claim";

    fn id(&self) -> Option<&str> {
        Some(&self.id)
    }

    fn validate(&self) -> Result<(), String> {
        first_fault([(
            self.checks.iter().all(|check| check.aside) && self.note.is_none(),
            "it needs a [[claim.check]], or a `note` that says why it cannot be tested",
        )])
    }
}

impl Entry for Alternative {
    const HEADER: &'static str = "claim.alternative";

    fn validate(&self) -> Result<(), String> {
        first_fault([(
            self.checks.iter().all(|check| check.aside),
            "an alternative needs a [[claim.alternative.check]] that is no aside",
        )])
    }
}

impl Entry for Check {
    const HEADER: &'static str = "claim.check";

    fn validate(&self) -> Result<(), String> {
        let compares = matches!(self.rule(), Rule::Quotient | Rule::Difference | Rule::Gain);
        let is_series =
            matches!(self.rule(), Rule::Falls | Rule::Rises | Rule::Exponent | Rule::Gain);
        let takes_bounds = compares || matches!(self.rule(), Rule::Value | Rule::Exponent);
        let (lower, upper) = (self.above.or(self.at_least), self.below.or(self.at_most));
        let bounded = lower.is_some() || upper.is_some();
        let inclusive = self.at_least.is_some() && self.at_most.is_some();
        let empty_range = lower.zip(upper).is_some_and(|(lower, upper)| {
            lower.get() > upper.get() || lower == upper && !inclusive
        });
        let against = self.against.clone().unwrap_or_default();
        let other_metric = against.metric().filter(|&metric| metric != self.metric());
        let other_rows = !against.inputs.is_empty() || !against.codecs.is_empty();
        let only_other_inputs =
            !against.inputs.is_empty() && against.codecs.is_empty() && other_metric.is_none();
        first_fault([
            (
                self.rule() == Rule::Gain
                    && (!only_other_inputs || self.over.as_deref() == Some(INPUT_SIZE)),
                "a gain is over a key of the spec, and is set against `against.inputs` alone",
            ),
            (
                compares && !other_rows && other_metric.is_none(),
                "this rule needs `against.codecs`, `against.inputs` or another `against.metric`",
            ),
            (
                !compares && self.against.is_some(),
                "`against` needs rule = \"quotient\", \"difference\" or \"gain\"",
            ),
            (
                other_metric
                    .is_some_and(|other| Quantity::of(other) != Quantity::of(self.metric())),
                "`against.metric` must be in the unit of `metric`",
            ),
            (
                against.same.is_some() && against.codecs.is_empty(),
                "`against.same` needs `against.codecs`",
            ),
            (
                is_series && self.over.is_none(),
                "this rule needs `over`: a key such as \"window\", or \"input-size\"",
            ),
            (
                !is_series && self.over.is_some(),
                "`over` needs rule = \"falls\", \"rises\", \"exponent\" or \"gain\"",
            ),
            (
                takes_bounds && !bounded && !self.aside,
                "this rule needs a threshold: `above`, `at-least`, `below` or `at-most`",
            ),
            (!takes_bounds && bounded, "this rule takes no threshold"),
            (
                self.above.is_some() && self.at_least.is_some(),
                "give `above` or `at-least`, not both",
            ),
            (self.below.is_some() && self.at_most.is_some(), "give `below` or `at-most`, not both"),
            (empty_range, "no number lies between these thresholds"),
        ])
    }
}
