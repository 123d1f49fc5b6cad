//! The result of one comparison, and how many of them become a few lines.

use std::collections::HashMap;

use harness::summary::MAX_DETAILED_INPUTS;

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
    NoValue,
    StandIn,
    Machines,
    DebugBuild,
    Noise,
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
            Self::Holds | Self::Fails | Self::Open(Doubt::Noise) if aside => return None,
            Self::Holds => return Some(lang.pick("Holds", "Vale").into()),
            Self::Fails => return Some(lang.pick("Fails", "Não vale").into()),
            Self::Open(Doubt::Absent) => lang.pick("not in this run", "ausente desta execução"),
            Self::Open(Doubt::Failed) => lang.pick("the case failed", "o caso falhou"),
            Self::Open(Doubt::NoValue) => lang.pick("too few values", "faltam valores"),
            Self::Open(Doubt::StandIn) => lang.pick(
                "a stand-in cannot answer for the original",
                "um substituto não responde pelo original",
            ),
            Self::Open(Doubt::Machines) => {
                lang.pick("times from different machines", "tempos de máquinas diferentes")
            }
            Self::Open(Doubt::DebugBuild) => {
                lang.pick("times from a debug build", "tempos de uma compilação de depuração")
            }
            Self::Open(Doubt::Noise) => {
                lang.pick("timing noise could decide it", "o ruído da medição pode decidir")
            }
        };
        Some(format!("{} ({reason})", lang.pick("Open", "Em aberto")))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Finding {
    pub(crate) outcome: Outcome,
    /// The input's label; empty where the finding spans several.
    pub(super) input: String,
    /// The result that the thresholds apply to, by which a long list is ordered.
    pub(super) score: f64,
    pub(super) text: String,
}

impl Finding {
    /// The input and the numbers.
    pub(crate) fn detail(&self) -> String {
        match self.input.as_str() {
            "" => self.text.clone(),
            input => format!("{input}: {}", self.text),
        }
    }
}

/// All the texts if they are few, else those with the least and the greatest score.
pub(super) fn in_brief(mut scored: Vec<(f64, String)>, separator: &str, lang: Lang) -> String {
    let count = scored.len();
    if count <= MAX_LISTED {
        return scored.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join(separator);
    }
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (first, last) = (&scored[0].1, &scored[count - 1].1);
    let count = lang.number(count as f64, 0);
    lang.pick(
        format!("{count} cases, from {first} to {last}"),
        format!("{count} casos, de {first} a {last}"),
    )
}

/// One finding for each input and outcome; or for each outcome, if the inputs are many.
pub(super) fn condense(mut findings: Vec<Finding>, lang: Lang) -> Vec<Finding> {
    let mut inputs: Vec<_> = findings.iter().map(|finding| &finding.input).collect();
    inputs.dedup();
    if inputs.len() > MAX_DETAILED_INPUTS {
        for finding in &mut findings {
            finding.text = finding.detail();
            finding.input.clear();
        }
    }
    let mut places = HashMap::new();
    let mut groups: Vec<(Finding, Vec<_>)> = Vec::new();
    for finding in findings {
        let place = *places.entry((finding.input.clone(), finding.outcome)).or_insert(groups.len());
        if place == groups.len() {
            groups.push((finding.clone(), Vec::new()));
        }
        groups[place].1.push((finding.score, finding.text));
    }
    let merge = |(first, scored)| Finding { text: in_brief(scored, "; ", lang), ..first };
    groups.into_iter().map(merge).collect()
}
