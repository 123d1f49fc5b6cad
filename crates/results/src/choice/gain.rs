//! Whether compressing is worth it at all, and if it is not, what is to blame.

use super::{Candidate, Choice};
use crate::metric::Metric;

/// Why the data is best left as it is.
#[derive(Debug, Clone, Copy)]
pub enum NoGain<'a> {
    /// No codec makes it smaller. This one comes nearest.
    NothingShrinks(&'a Candidate),
    /// The requirements leave out every codec that would gain. Without them, this is the pick.
    Requirements(&'a Candidate),
    /// The link is too fast for any codec. This is the quickest of those that shrink the data.
    Link(&'a Candidate),
}

impl Choice {
    /// The seconds to send the data as it is; `None` without a link.
    pub fn plain_seconds(&self) -> Option<f64> {
        self.link.map(|link| self.input_bytes as f64 / link)
    }

    /// Why not to compress. `None` if the pick gains something, if there is no pick, or if the
    /// requirements rule out data of the original size.
    pub fn no_gain(&self) -> Option<NoGain<'_>> {
        if self.first_gains(self.rankings().first()?) || !self.allows_the_original_size() {
            return None;
        }
        if !self.candidates.iter().any(Candidate::shrinks) {
            let codecs = self.candidates.iter().filter(|candidate| !candidate.is_store());
            return codecs.min_by(|a, b| a.bytes.total_cmp(&b.bytes)).map(NoGain::NothingShrinks);
        }
        let unlimited = self.rank(self.candidates.iter()).into_iter().next()?;
        match self.first_gains(&unlimited) {
            true => Some(NoGain::Requirements(unlimited[0])),
            false => unlimited.into_iter().find(|one| one.shrinks()).map(NoGain::Link),
        }
    }

    /// Whether the first of `ranking` is better than no compression. If `store` was ranked, it stands
    /// for that, so that the answer agrees with the ranking.
    fn first_gains(&self, ranking: &[&Candidate]) -> bool {
        let saves_time = self.plain_seconds().is_none_or(|plain| self.cost(ranking[0]) < plain);
        ranking[0].shrinks() && (saves_time || ranking.iter().any(|one| one.is_store()))
    }

    fn allows_the_original_size(&self) -> bool {
        self.requirements.iter().all(|requirement| match requirement.metric {
            Metric::Ratio | Metric::PayloadRatio => requirement.allows(1.0),
            Metric::CompressedSize => requirement.allows(self.input_bytes as f64),
            _ => true,
        })
    }
}
