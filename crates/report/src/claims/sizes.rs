//! The claims that a gate can judge, since they rest on sizes alone.

use results::metric::Quantity;
use results::plan::claim::{Check, Claim, Rule};
use results::table::Results;

use super::finding::Outcome;
use super::judge::judge_one;
use super::verdict::Verdict;
use crate::{Lang, prose};

/// A claim about sizes, as one run judges it.
#[doc(hidden)]
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SizeClaim {
    /// Its name in the plan.
    pub id: String,
    /// What is claimed.
    pub text: String,
    /// The verdict of this run, never a recorded one.
    pub verdict: Verdict,
    /// The comparisons that fail or stay open.
    pub findings: Vec<String>,
}

/// Each claim of the plan whose verdict rests on sizes and round trips alone.
#[doc(hidden)]
pub fn size_claims(results: &Results) -> Vec<SizeClaim> {
    let lang = Lang::En;
    let is_exact = |check: &Check| {
        check.rule() == Rule::RoundTrip
            || matches!(Quantity::of(check.metric()), Quantity::Ratio | Quantity::Size)
    };
    let is_about_sizes =
        |claim: &&Claim| claim.judged_checks().count() > 0 && claim.judged_checks().all(is_exact);
    let judge = |claim: &Claim| {
        let judged = judge_one(claim, results, lang);
        let counted = judged.evidence.iter().filter(|evidence| !evidence.aside);
        let groups = counted.flat_map(|evidence| &evidence.findings);
        let doubted = groups.filter(|group| group.outcome != Outcome::Holds);
        SizeClaim {
            id: claim.id.clone(),
            text: prose(&claim.text, lang),
            verdict: judged.verdict,
            findings: doubted.map(|group| group.sentence(false, lang)).collect(),
        }
    };
    results.plan.claims.iter().filter(is_about_sizes).map(judge).collect()
}
