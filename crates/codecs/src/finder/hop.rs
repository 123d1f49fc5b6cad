//! The search for hard cases, where the chain of a position's first gram is long: runs, periods and
//! text of few symbols.
//!
//! A match of n bytes contains every gram in those bytes, so the chain of any of them lists every
//! such match, nearest first. Each round looks for the nearest match that is longer than the best
//! so far, on two chains in step, and ends with the shorter chain.

use super::chains::{Cell, Chains};
use super::compare::{common_length, word};
use crate::steps::Match;

/// The steps of a round after which it pays to look for a rarer gram.
const PATIENCE: usize = 16;

/// A gram's rarity is judged by how far back this many links lead.
const SAMPLED_LINKS: usize = 4;

pub(super) struct Hop<'a, L> {
    pub(super) input: &'a [u8],
    pub(super) chains: &'a Chains<L>,
    pub(super) position: usize,
    /// The greatest distance, which is inside the input.
    pub(super) reach: usize,
    pub(super) limit: usize,
    /// Counts the steps taken on each chain.
    pub(super) steps: &'a mut [usize; 3],
}

impl<L: Cell> Hop<'_, L> {
    /// The longest match. `best` is the nearest of its length, or has length 0. Matches shorter
    /// than the first gram are not found.
    pub(super) fn improve(&mut self, mut best: Match) -> Match {
        let [short, middle, long] = self.chains.grams;
        let mut rare = self.position;
        // Reaching a gram's length at once spares the rounds on the more crowded chains below it.
        for gram in [long, middle] {
            if best.length + 1 < gram {
                best = self.nearest(gram, best, &mut rare).unwrap_or(best);
            }
        }
        while let Some(longer) = self.nearest(short.max(best.length + 1), best, &mut rare) {
            best = longer;
        }
        best
    }

    /// A match of at least `need` bytes that is the nearest of its length. `rare` carries the
    /// position of a rare gram from round to round.
    fn nearest(&mut self, need: usize, best: Match, rare: &mut usize) -> Option<Match> {
        let Self { input, chains, position, reach, limit, .. } = *self;
        if need > limit {
            return None;
        }
        let level = chains.grams[1..].iter().filter(|&&gram| gram <= need).count();
        let gram = chains.grams[level];
        // The last bytes needed are the likeliest to differ.
        let probe = position + need.saturating_sub(8);
        let (wanted, mask) = (word(input, probe), u64::MAX >> (64 - 8 * need.min(8)));
        let mut tried = if best.length > 0 { best.distance } else { 0 };

        // The best match is on the chain of every gram inside it, so one walk starts from there.
        let inside = position + best.length.saturating_sub(gram);
        let mut grams = [inside.min(*rare), position + need - gram];
        let mut distances = [if best.length >= gram { tried } else { 0 }, 0];
        let (mut steps, mut patience) = (0, PATIENCE + need);
        let found = 'round: loop {
            distances = [0, 1].map(|i| distances[i] + chains.link(level, grams[i] - distances[i]));
            if distances[0].max(distances[1]) > reach {
                break None;
            }
            for distance in distances {
                if (word(input, probe - distance) ^ wanted) & mask != 0 || distance <= tried {
                    continue;
                }
                let length = common_length(input, position - distance, position, limit);
                let candidate = self.along_period(level, Match { distance, length });
                if candidate.length >= need {
                    break 'round Some(candidate);
                }
                steps += candidate.length / 8;
                tried = candidate.distance;
                if candidate.distance > distance {
                    // The walk that lags, likely on the run's own gram, skips the run.
                    let lagging = usize::from(distances[1] < distances[0]);
                    (grams[lagging], distances[lagging]) = (position, tried);
                }
            }
            steps += 1;
            if steps >= patience {
                patience = usize::MAX;
                let rarest = self.rarest_gram(level, need - gram);
                if rarest != grams[1] {
                    (grams[1], distances[1]) = (rarest, 0);
                }
            }
        };
        *rare = grams[usize::from(distances[1] >= distances[0])];
        self.steps[level] += steps;
        found
    }

    /// The position of the rarest gram of those up to `last` bytes ahead.
    #[cold]
    fn rarest_gram(&self, level: usize, last: usize) -> usize {
        let spread = |&gram: &usize| {
            (0..SAMPLED_LINKS).try_fold(0, |distance, links| {
                let next = distance + self.chains.link(level, gram - distance);
                // A chain that ends is rarer than any that goes on, and the sooner the rarer.
                if next <= self.reach { Ok(next) } else { Err(SAMPLED_LINKS - links) }
            })
        };
        (self.position..=self.position + last).max_by_key(spread).unwrap_or(self.position)
    }

    /// Where `found` starts inside a run, each period farther back matches one period more, and no
    /// start in between matches as much. Takes all those steps at once, since one by one they cost
    /// the square of the run's length.
    fn along_period(&self, level: usize, found: Match) -> Match {
        let Self { input, position, reach, limit, .. } = *self;
        let start = position - found.distance;
        let period = self.chains.link(level, start);
        if period > found.length || !(self.chains.grams[level]..limit).contains(&found.length) {
            return found;
        }
        let run = period + common_length(input, position, position + period, limit - period);
        let room = run.saturating_sub(found.length).min(reach - found.distance);
        let repeated =
            (start - room..start).rev().take_while(|&at| input[at] == input[at + period]);
        let distance = found.distance + repeated.count() / period * period;
        Match { distance, length: common_length(input, position - distance, position, limit) }
    }
}
