//! The result of one comparison, and how many of them become a few lines.

use std::collections::HashSet;

use results::summary::{MAX_DETAILED_INPUTS, group_by};

use crate::Lang;

/// A longer list is given by its two ends.
const MAX_LISTED: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    Holds,
    Fails,
    Open(Doubt),
}

/// Why a comparison settles nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Doubt {
    Absent,
    Failed,
    Incomplete,
    NoValue,
    StandIn,
    Machines,
    Methods,
    DebugBuild,
    FewSamples,
    Noise,
    Disturbed,
}

impl Outcome {
    /// The outcome of comparisons that must all hold.
    pub(super) fn all(outcomes: impl IntoIterator<Item = Self>) -> Self {
        let severity = |outcome: &Self| match outcome {
            Self::Holds => 0,
            Self::Open(_) => 1,
            Self::Fails => 2,
        };
        outcomes.into_iter().max_by_key(severity).unwrap_or(Self::Open(Doubt::NoValue))
    }

    /// The word before a finding. An aside has none, unless its numbers are in doubt.
    pub(crate) fn label(self, aside: bool, lang: Lang) -> Option<String> {
        let reason = match self {
            Self::Holds
            | Self::Fails
            | Self::Open(Doubt::FewSamples | Doubt::Noise | Doubt::Disturbed)
                if aside =>
            {
                return None;
            }
            Self::Holds => return Some(say!(lang, claims.holds).into()),
            Self::Fails => return Some(say!(lang, claims.fails).into()),
            Self::Open(Doubt::Absent) => say!(lang, claims.not_in_this_run),
            Self::Open(Doubt::Failed) => say!(lang, claims.the_case_failed),
            Self::Open(Doubt::Incomplete) => say!(lang, claims.incomplete),
            Self::Open(Doubt::NoValue) => say!(lang, claims.too_few_values),
            Self::Open(Doubt::StandIn) => say!(lang, claims.stand_in),
            Self::Open(Doubt::Machines) => say!(lang, claims.machines),
            Self::Open(Doubt::Methods) => say!(lang, claims.methods),
            Self::Open(Doubt::FewSamples) => say!(lang, claims.few_samples),
            Self::Open(Doubt::Disturbed) => say!(lang, claims.disturbed),
            Self::Open(Doubt::DebugBuild) => say!(lang, claims.debug_build),
            Self::Open(Doubt::Noise) => say!(lang, claims.noise),
        };
        Some(say!(lang, claims.open, reason))
    }
}

pub(super) struct Finding {
    pub(super) outcome: Outcome,
    /// The input's label; empty where the finding spans several.
    pub(super) input: String,
    /// The result that the thresholds apply to, by which a long list is ordered.
    pub(super) score: f64,
    pub(super) text: String,
}

/// The findings that share an input and an outcome.
pub(crate) struct Group {
    pub(crate) outcome: Outcome,
    /// The input; with the numbers, if there is only one finding.
    pub(crate) heading: String,
    pub(crate) items: Vec<String>,
}

impl Group {
    /// Its heading, after the word for its outcome.
    pub(super) fn labelled(&self, aside: bool, lang: Lang) -> String {
        match self.outcome.label(aside, lang) {
            Some(label) => format!("{label}: {}", self.heading),
            None => self.heading.clone(),
        }
    }

    /// The same with its items.
    pub(super) fn sentence(&self, aside: bool, lang: Lang) -> String {
        let separator = if self.items.is_empty() { "" } else { ": " };
        format!("{}{separator}{}.", self.labelled(aside, lang), self.items.join("; "))
    }
}

/// All the texts if they are few, else those with the least and the greatest score.
fn extremes(mut scored: Vec<(f64, String)>) -> Vec<String> {
    if scored.len() > MAX_LISTED {
        scored.sort_by(|a, b| a.0.total_cmp(&b.0));
        scored.drain(1..scored.len() - 1);
    }
    scored.into_iter().map(|(_, text)| text).collect()
}

/// What one row was set against.
pub(super) fn in_brief(scored: Vec<(f64, String)>, lang: Lang) -> String {
    let count = scored.len();
    match &extremes(scored)[..] {
        [first, last] if count > MAX_LISTED => say!(lang, claims.others, count, first, last),
        all => all.join(", "),
    }
}

/// A group for each input and outcome; or for each outcome, if the inputs are many.
pub(super) fn condense(findings: Vec<Finding>, lang: Lang) -> Vec<Group> {
    let inputs: HashSet<_> = findings.iter().map(|finding| &finding.input).collect();
    let many = inputs.len() > MAX_DETAILED_INPUTS;
    let heading = |finding: &Finding| if many { String::new() } else { finding.input.clone() };
    let groups = group_by(findings, |finding| (heading(finding), finding.outcome));
    let group = |findings: Vec<Finding>| {
        let (input, outcome) = (heading(&findings[0]), findings[0].outcome);
        let scored: Vec<_> = (findings.into_iter())
            .map(|one| (one.score, if many { under(&one.input, &one.text) } else { one.text }))
            .collect();
        let (count, mut items) = (scored.len(), extremes(scored));

        let text = match count {
            1 => items.remove(0),
            ..=MAX_LISTED => say!(lang, common.cases, count),
            _ => say!(lang, claims.extremes, count),
        };
        Group { outcome, heading: under(&input, &text), items }
    };
    groups.into_iter().map(group).collect()
}

fn under(input: &str, text: &str) -> String {
    if input.is_empty() { text.into() } else { format!("{input}: {text}") }
}
