//! Leaving out the codecs that miss a requirement, and putting the others in order.

use super::candidate::Candidate;
use crate::plan::{Link, Requirement};
use crate::reading::Reading;
use crate::summary::group_by;
use crate::table::Results;

/// A run's codecs, and what its plan asks of them.
#[derive(Debug, Clone)]
pub struct Choice {
    /// Every codec that worked on all the inputs, in table order.
    pub candidates: Vec<Candidate>,
    /// The bytes that each of them coded.
    pub input_bytes: u64,
    /// The link's speed in bytes per second.
    pub link: Option<f64>,
    /// What a codec must meet to be ranked.
    pub requirements: Vec<Requirement>,
}

/// Why no codec can be picked.
#[derive(Debug, Clone, Copy)]
pub enum Shortfall<'a> {
    /// No codec worked on every input, or the inputs are empty.
    NoCandidate,
    /// No codec has a figure for this requirement's metric.
    Unmeasured(&'a Requirement),
    /// No codec meets this requirement. The candidate comes nearest, with that value.
    Unmet(&'a Requirement, &'a Candidate, f64),
    /// Each requirement is met by some codec, but none meets them all.
    Conflict,
    /// The codecs that meet the requirements have no times to rank them by.
    Untimed,
}

impl Choice {
    /// The choice that `results` offers.
    ///
    /// A plan with a link or a requirement asks for one. Any other run gets one if it has two codecs
    /// to choose from, unless it is a study with figures, tables or claims of its own. One shard of a
    /// run never does, since it lacks some of the codecs.
    pub fn of(results: &Results) -> Option<Self> {
        let plan = &results.plan;
        let is_study =
            !(plan.claims.is_empty() && plan.figures.is_empty() && plan.tables.is_empty());
        let is_shard =
            results.identity.as_ref().is_some_and(|run| run.shard != crate::shard::Shard::WHOLE);
        if is_shard || (is_study && !plan.asks_for_a_choice()) {
            return None;
        }
        let (candidates, input_bytes) = Candidate::all(&results.rows);
        (plan.asks_for_a_choice() || candidates.len() > 1).then(|| Self {
            candidates,
            input_bytes,
            link: plan.link.as_ref().map(Link::bytes_per_second),
            requirements: plan.require.clone(),
        })
    }

    /// The candidates that meet every requirement, in table order.
    pub fn eligible(&self) -> impl Iterator<Item = &Candidate> {
        let meets = |candidate: &&Candidate| {
            self.requirements.iter().all(|requirement| requirement.is_met_by(&candidate.row))
        };
        self.candidates.iter().filter(meets)
    }

    /// The eligible candidates that have times, in one list for each way of timing them.
    pub fn by_clock(&self) -> Vec<Vec<&Candidate>> {
        by_clock(self.eligible())
    }

    /// The eligible candidates, best first, and in table order where they cost the same.
    ///
    /// Sizes make one ranking. Times make one for each clock, so that a process's time is never
    /// ranked with a call's. The pick is the first of the first ranking. No ranking is empty.
    pub fn rankings(&self) -> Vec<Vec<&Candidate>> {
        self.rank(self.eligible())
    }

    /// The same for any of the candidates, eligible or not.
    pub(super) fn rank<'a>(
        &self,
        candidates: impl Iterator<Item = &'a Candidate>,
    ) -> Vec<Vec<&'a Candidate>> {
        let mut rankings = match self.link {
            Some(_) => by_clock(candidates),
            None => group_by(candidates, |_| ()),
        };
        for ranking in &mut rankings {
            ranking.sort_by(|a, b| self.cost(a).total_cmp(&self.cost(b)));
        }
        rankings
    }

    /// What `candidate` is ranked by. With a link, a candidate without times costs infinitely much.
    pub fn cost(&self, candidate: &Candidate) -> f64 {
        candidate.cost(self.link).map_or(f64::INFINITY, |cost| cost.value)
    }

    /// The requirements that `candidate` meets by so little that another run might find otherwise.
    pub fn met_within_noise(&self, candidate: &Candidate) -> Vec<&Requirement> {
        let is_close = |requirement: &&Requirement| {
            Reading::of(requirement.metric, &candidate.row).is_some_and(
                |Reading { low, high, .. }| !(requirement.allows(low) && requirement.allows(high)),
            )
        };
        self.requirements.iter().filter(is_close).collect()
    }

    /// Why there are no [`rankings`](Self::rankings), if there are none.
    pub fn shortfall(&self) -> Option<Shortfall<'_>> {
        if !self.rankings().is_empty() {
            return None;
        } else if self.candidates.is_empty() {
            return Some(Shortfall::NoCandidate);
        } else if self.eligible().next().is_some() {
            return Some(Shortfall::Untimed);
        }
        let unmet = self.requirements.iter().find(|requirement| {
            !self.candidates.iter().any(|candidate| requirement.is_met_by(&candidate.row))
        });
        Some(unmet.map_or(Shortfall::Conflict, |requirement| self.nearest_to(requirement)))
    }

    fn nearest_to<'a>(&'a self, requirement: &'a Requirement) -> Shortfall<'a> {
        let values = (self.candidates.iter())
            .filter_map(|candidate| Some((candidate, requirement.metric.of(&candidate.row)?)));
        let sign = if requirement.is_floor { -1.0 } else { 1.0 };
        match values.min_by(|(_, a), (_, b)| (sign * a).total_cmp(&(sign * b))) {
            Some((candidate, value)) => Shortfall::Unmet(requirement, candidate, value),
            None => Shortfall::Unmeasured(requirement),
        }
    }
}

fn by_clock<'a>(candidates: impl Iterator<Item = &'a Candidate>) -> Vec<Vec<&'a Candidate>> {
    let timed = candidates.filter(|candidate| candidate.work.is_some());
    let mut groups = group_by(timed, |candidate| candidate.clock);
    groups.sort_by_key(|group| group[0].clock);
    groups
}
