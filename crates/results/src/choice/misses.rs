//! The codecs that the requirements only just leave out.

use super::{Candidate, Choice};
use crate::metric::Quantity;
use crate::plan::Requirement;
use crate::reading::Reading;

/// A value is shown to three digits, so a limit that was copied from one is off by less than this
/// share of itself.
pub const NARROW_SHARE: f64 = 0.005;
/// A ratio is shown to three decimals, however small it is.
pub const NARROW_RATIO: f64 = 0.0005;

/// A codec that is left out by about as little as the rounding of a value that the report shows.
#[derive(Debug, Clone, Copy)]
pub struct NarrowMiss<'a> {
    /// The codec.
    pub candidate: &'a Candidate,
    /// The first requirement that it misses.
    pub requirement: &'a Requirement,
    /// By how much, in the metric's unit. It is zero at the limit of a strict requirement.
    pub gap: f64,
}

impl Choice {
    /// The codecs that miss no requirement by more than rounding, best first.
    pub fn narrow_misses(&self) -> Vec<NarrowMiss<'_>> {
        let is_narrow = |requirement: &Requirement, Reading { value, .. }| {
            let is_ratio = Quantity::of(requirement.metric) == Quantity::Ratio;
            let least = if is_ratio { NARROW_RATIO } else { 0.0 };
            (value - requirement.limit).abs() <= (NARROW_SHARE * requirement.limit).max(least)
        };
        let misses = self.left_out_only_by(is_narrow).into_iter().filter_map(|candidate| {
            let requirement =
                self.requirements.iter().find(|one| !one.is_met_by(&candidate.row))?;
            let gap = (requirement.metric.of(&candidate.row)? - requirement.limit).abs();
            Some(NarrowMiss { candidate, requirement, gap })
        });
        misses.collect()
    }

    /// The codecs that would rank above the pick, and miss no requirement by more than the timing
    /// noise, best first. Another run might pick one of them.
    pub fn missed_within_noise(&self) -> Vec<&Candidate> {
        let mut missed = self.left_out_only_by(|requirement, Reading { low, high, .. }| {
            requirement.allows(low) || requirement.allows(high)
        });
        if let Some(ranking) = self.rankings().first() {
            let place = |one: &Candidate| (self.link.map(|_| one.clock), self.cost(one));
            missed.retain(|candidate| place(candidate) < place(ranking[0]));
        }
        missed
    }

    /// The candidates that miss some requirements, where each of those misses `is_close`.
    fn left_out_only_by(
        &self,
        is_close: impl Fn(&Requirement, Reading) -> bool,
    ) -> Vec<&Candidate> {
        let is_nearly_eligible = |candidate: &&Candidate| {
            let row = &candidate.row;
            let mut missed = self.requirements.iter().filter(|one| !one.is_met_by(row)).peekable();
            missed.peek().is_some()
                && missed
                    .all(|one| Reading::of(one.metric, row).is_some_and(|it| is_close(one, it)))
        };
        self.rank(self.candidates.iter().filter(is_nearly_eligible)).concat()
    }
}
