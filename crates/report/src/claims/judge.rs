//! Gives each claim its verdict.

use results::plan::claim::{Check, Claim};
use results::table::Results;

use super::finding::{self, Group};
use super::verdict::Verdict;
use super::{check, recorded, wording};
use crate::figures::Drawn;
use crate::tables::Table;
use crate::{Lang, prose};

/// A claim with its verdict and the grounds for it.
pub(crate) struct Judged<'a> {
    pub(crate) claim: &'a Claim,
    pub(crate) verdict: Verdict,
    pub(crate) evidence: Vec<Evidence>,
    pub(crate) other_readings: Vec<OtherReading>,
    pub(crate) recorded: Option<Box<Recorded<'a>>>,
}

/// The same claim as a recorded run judges it.
pub(crate) struct Recorded<'a> {
    pub(crate) judged: Judged<'a>,
    /// What that run measured, as in "on the original files".
    pub(crate) source: String,
    date: &'a str,
}

impl Recorded<'_> {
    /// As in "Recorded on the original files on 2026-12-20".
    pub(crate) fn heading(&self, lang: Lang) -> String {
        say!(lang, claims.recorded_in, source = self.source, date = self.date)
    }
}

/// An alternative of a claim, with its own verdict and grounds.
pub(crate) struct OtherReading {
    text: String,
    verdict: Verdict,
    from_study: bool,
    pub(crate) evidence: Vec<Evidence>,
}

impl OtherReading {
    /// A heading with its verdict, and how it reads the claim.
    pub(crate) fn remark(&self, lang: Lang) -> (String, &str) {
        (
            say!(lang, claims.other_reading, verdict = self.verdict.name(self.from_study, lang)),
            &self.text,
        )
    }
}

impl Judged<'_> {
    pub(crate) fn verdict_name(&self, lang: Lang) -> &'static str {
        self.verdict.name(self.claim.is_from_study(), lang)
    }

    /// The recorded judgement, if this run has no verdict of its own.
    pub(crate) fn recorded_instead(&self) -> Option<&Recorded<'_>> {
        self.recorded.as_deref().filter(|_| self.verdict == Verdict::NotTestable)
    }

    /// This run's judgement, or else the recorded one.
    pub(crate) fn best_known(&self) -> &Judged<'_> {
        self.recorded_instead().map_or(self, |recorded| &recorded.judged)
    }

    /// The verdict of that judgement, which says so if it is recorded.
    pub(crate) fn known_verdict(&self, lang: Lang) -> String {
        let verdict = self.best_known().verdict_name(lang);
        match self.recorded_instead() {
            Some(_) => say!(lang, claims.recorded, verdict),
            None => verdict.into(),
        }
    }

    /// What to add to the verdict where another reading gets a different one.
    pub(crate) fn caveat(&self, lang: Lang) -> Option<String> {
        let is_given = |verdict: &Verdict| {
            self.other_readings.iter().any(|reading| reading.verdict == *verdict)
        };
        let others =
            Verdict::ALL.into_iter().filter(|&verdict| verdict != self.verdict).filter(is_given);
        let verdicts = others
            .map(|verdict| verdict.name(self.claim.is_from_study(), lang))
            .collect::<Vec<_>>()
            .join(", ");
        (!verdicts.is_empty()).then(|| say!(lang, claims.caveat, verdicts))
    }

    /// The published figures and the note, each with its heading.
    pub(crate) fn remarks(&self, lang: Lang) -> impl Iterator<Item = (&'static str, String)> {
        let published = (say!(lang, claims.published), &self.claim.published);
        [published, (say!(lang, claims.note), &self.claim.note)]
            .into_iter()
            .filter_map(move |(heading, text)| Some((heading, prose(text.as_ref()?, lang))))
    }

    /// The ids of its figures, but for those that this run had no rows to draw.
    pub(crate) fn figures(&self, drawn: &[Drawn]) -> impl Iterator<Item = &String> {
        self.claim.figures.iter().filter(|&id| drawn.iter().any(|figure| figure.id == *id))
    }

    /// The same for its tables.
    pub(crate) fn tables(&self, built: &[Table]) -> impl Iterator<Item = &String> {
        self.claim.tables.iter().filter(|&id| built.iter().any(|table| table.id == *id))
    }
}

/// What one check asked, and what it found.
pub(crate) struct Evidence {
    pub(crate) rule: String,
    pub(crate) aside: bool,
    pub(crate) findings: Vec<Group>,
}

pub(crate) fn judge(results: &Results, lang: Lang) -> Vec<Judged<'_>> {
    let with_record = |claim| {
        let recorded = recorded::counterparts(claim, results).find_map(|(claim, run)| {
            let (judged, source) = (judge_one(claim, run, lang), recorded::source(run, lang)?);
            let is_tested = judged.verdict != Verdict::NotTestable;
            is_tested.then(|| Box::new(Recorded { judged, source, date: recorded::date(run) }))
        });
        Judged { recorded, ..judge_one(claim, results, lang) }
    };
    results.plan.claims.iter().map(with_record).collect()
}

/// By the rows of `results` alone.
pub(super) fn judge_one<'a>(claim: &'a Claim, results: &Results, lang: Lang) -> Judged<'a> {
    let weigh = |checks: &[Check]| {
        let evidence: Vec<_> = (checks.iter())
            .map(|check| Evidence {
                rule: wording::rule(check, lang),
                aside: check.aside,
                findings: finding::condense(check::run(check, claim, results, lang), lang),
            })
            .collect();
        let counted = evidence.iter().filter(|evidence| !evidence.aside);
        let outcomes: Vec<_> = counted
            .flat_map(|evidence| &evidence.findings)
            .map(|finding| finding.outcome)
            .collect();
        (Verdict::of(&outcomes), evidence)
    };
    let other_readings = claim.alternatives.iter().map(|alternative| {
        let (verdict, evidence) = weigh(&alternative.checks);
        OtherReading {
            text: prose(&alternative.text, lang),
            verdict,
            from_study: claim.is_from_study(),
            evidence,
        }
    });
    let (verdict, evidence) = weigh(&claim.checks);
    Judged { claim, verdict, evidence, other_readings: other_readings.collect(), recorded: None }
}

/// How many of the plan's claims got each verdict, leaving out the verdicts that none got.
pub fn verdict_counts(results: &Results) -> Vec<(Verdict, usize)> {
    let claims = judge(results, Lang::En);
    let count = |verdict| claims.iter().filter(|judged| judged.verdict == verdict).count();
    let counts = Verdict::ALL.into_iter().map(|verdict| (verdict, count(verdict)));
    counts.filter(|(_, count)| *count > 0).collect()
}
