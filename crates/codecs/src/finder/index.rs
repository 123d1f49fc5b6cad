//! An exact search through three hash chains, keyed on a short, a middle and a long prefix.
//!
//! A match of n bytes is on the chain of every gram of up to n bytes, and a chain lists the nearest
//! first. So to beat a match it is enough to read one chain to its end, and the longer its gram,
//! the shorter it is. Hash collisions only add candidates, since every one is compared.
//!
//! A search goes from cheap to thorough:
//!
//! 1. It probes the first links of the middle and long chains, without a branch. On text that
//!    settles most searches.
//! 2. It walks the chain that could hold a longer match, and the short chain if it found none.
//! 3. A walk that grows long is handed to [`Hop`], and counts towards a change of [`Ladder`].
//!
//! The worst case is a search whose every gram is common while the whole is rare; it reads a
//! share of the window, as the direct search does.

use std::hint::{cold_path, select_unpredictable};

use super::chains::{Cell, Chains};
use super::compare::common_length;
use super::hop::Hop;
use super::ladder::Ladder;
use super::pairs::Pairs;
use super::simd::Cpu;
use super::view::{CHUNK, Found, Start, View, WALK};
use super::{Bounds, NO_MATCH, Search, scan};
use crate::steps::Match;

/// The direct search reads about this many bytes in the time of one step on a chain.
const SCANNED_PER_STEP: usize = 64;

pub(super) struct Index<'a, L> {
    input: &'a [u8],
    bounds: Bounds,
    chains: Chains<L>,
    ladder: Ladder,
    /// For matches of two bytes, where the shortest gram has three.
    pairs: Option<Pairs>,
    /// A search from here on needs more links, or is near the end of the input.
    ready: usize,
    /// A short gram that last occurred farther back than this is rare.
    rare: usize,
    cpu: Cpu,
}

impl<'a, L: Cell> Index<'a, L> {
    /// `budget` is in bytes, and has room for the links.
    pub(super) fn new(input: &'a [u8], bounds: Bounds, budget: usize, cpu: Cpu) -> Self {
        let span = bounds.reach + bounds.longest;
        let ladder = Ladder::new(span, bounds.longest);
        let pairs = (ladder.grams()[0] > 2 && bounds.shortest <= 2).then(Pairs::new);
        let budget = budget - if pairs.is_some() { Pairs::BYTES } else { 0 };
        let chains = Chains::new(ladder.grams(), span, input.len(), budget);
        Self { input, bounds, chains, ladder, pairs, ready: 0, rare: 0, cpu }
    }

    /// Links the lookahead of `position`. False if there is no whole chunk to compare there.
    #[inline(never)]
    fn prepare(&mut self, position: usize) -> bool {
        let Bounds { reach, longest, .. } = self.bounds;
        while self.chains.linked < self.input.len().min(position + longest + 1) {
            self.chains.advance(self.input, position.saturating_sub(reach), self.cpu);
            self.rare = self.rare_distance();
        }
        let whole = self.input.len().saturating_sub(CHUNK);
        self.ready = if position == 0 { 0 } else { whole.min(self.chains.linked - longest) };
        position > 0 && position < whole
    }

    /// In noise most short grams are rare, and their chain is the only one worth reading. Elsewhere
    /// none counts as rare, because asking would be a branch that is hard to predict.
    fn rare_distance(&self) -> usize {
        let (distance, Chains { base, linked, .. }) = (self.bounds.reach / 6, &self.chains);
        let sample = (*base..*linked).rev().step_by(61).take(64);
        let rare = sample.filter(|&position| self.chains.link(0, position) > distance).count();
        if rare > 32 { distance / 8 } else { u32::MAX as usize }
    }

    /// Completes a search from `best`, which is the nearest of its length or no match. `steps` were
    /// spent on each chain so far.
    #[inline(never)]
    fn hop(
        &mut self,
        position: usize,
        limit: usize,
        mut best: Match,
        mut steps: [usize; 3],
    ) -> Match {
        let (input, reach) = (self.input, self.bounds.reach.min(position));
        if best.length == CHUNK {
            best.length = common_length(input, position - best.distance, position, limit);
        }
        let chains = &self.chains;
        best = Hop { input, chains, position, reach, limit, steps: &mut steps }.improve(best);
        if best.length == 0 {
            best = self.below_grams(position, limit);
        }
        self.charge(position, steps);
        best
    }

    fn charge(&mut self, position: usize, steps: [usize; 3]) {
        if self.ladder.charge(position, steps) {
            self.chains.rekey(self.ladder.grams());
            self.ready = 0;
        }
    }

    /// The direct search, for the rare match below a short gram that has climbed.
    #[cold]
    fn scan(&mut self, position: usize, limit: usize) -> Match {
        let reach = self.bounds.reach.min(position);
        let found = scan::longest(self.input, position, reach, limit);
        let read = if found.length == limit { found.distance } else { reach };
        self.charge(position, [read / SCANNED_PER_STEP, 0, 0]);
        found
    }

    /// The longest match where none is as long as the short gram.
    #[inline(always)]
    fn below_grams(&mut self, position: usize, limit: usize) -> Match {
        if self.chains.grams[0] > 3 {
            return self.scan(position, limit.min(self.chains.grams[0] - 1));
        }
        let oldest = position.saturating_sub(self.bounds.reach);
        if let (Some(pairs), 2..) = (&mut self.pairs, limit)
            && let Some(start) = pairs.last(self.input, oldest, position)
        {
            return Match { distance: position - start, length: 2 };
        }
        // No table: these searches for one byte value never overlap, so they read each byte of the
        // input at most once for each value.
        if self.bounds.shortest <= 1
            && limit > 0
            && let Some(at) = memchr::memrchr(self.input[position], &self.input[oldest..position])
        {
            return Match { distance: position - oldest - at, length: 1 };
        }
        NO_MATCH
    }
}

impl<L: Cell> Search for Index<'_, L> {
    #[inline(always)]
    fn longest(&mut self, position: usize, limit: usize) -> Match {
        if position >= self.ready {
            cold_path();
            if !self.prepare(position) {
                return self.hop(position, limit, NO_MATCH, [0; 3]);
            }
        }
        let (reach, cap) = (self.bounds.reach.min(position), limit.min(CHUNK));
        let [short, middle, long] = View::of(self.input, &self.chains, position, reach, cap);
        let [short_gram, middle_gram, long_gram] = self.chains.grams;

        let (mut best, next, enough) = if short.first().within(self.rare) {
            let (best, unfinished) =
                search_upper([middle, long], [middle_gram, long_gram], reach, cap);
            if unfinished.is_some() || (limit > CHUNK && best.length == CHUNK) {
                cold_path();
                let mut steps = [0; 3];
                if let Some(level) = unfinished {
                    steps[level] = 2 * WALK;
                }
                let best = best.at_least(middle_gram).unwrap_or(NO_MATCH);
                return self.hop(position, limit, best, steps);
            }
            if let Some(best) = best.at_least(middle_gram) {
                return best;
            }
            (Found::NONE, short.first(), cap.min(middle_gram - 1))
        } else {
            let (best, next) = short.probe();
            (best, next, cap)
        };
        let ended = View::walk([short], [next], &mut best, enough);
        if !ended || (limit > CHUNK && best.length == CHUNK) {
            cold_path();
            let best = best.at_least(short_gram).unwrap_or(NO_MATCH);
            return self.hop(position, limit, best, [if ended { 0 } else { WALK }, 0, 0]);
        }
        match best.at_least(short_gram) {
            Some(best) => best,
            None => self.below_grams(position, limit),
        }
    }
}

/// The best match of up to `cap` bytes on the middle and long chains, and the level of a walk that
/// did not end.
#[inline(always)]
fn search_upper<L: Cell>(
    [middle, long]: [View<'_, L>; 2],
    [middle_gram, long_gram]: [usize; 2],
    reach: usize,
    cap: usize,
) -> (Found, Option<usize>) {
    let (first, next_middle) = middle.probe();
    let (second, next_long) = long.probe();
    let mut best = first.or(second, second.length > first.length.max(long_gram - 1));

    // A longer match also holds the gram that ends one byte past the best, and that is often the
    // rarer. Either chain lists them all, so the first to end settles the search.
    let on_long = best.length + 1 >= long_gram;
    let head = middle.or(long, on_long);
    let gram = select_unpredictable(on_long, long_gram, middle_gram);
    let tail = head.later((best.length + 1).saturating_sub(gram));
    let next = [select_unpredictable(on_long, next_long, next_middle), tail.first()];
    if !select_unpredictable(best.length < cap, next[0].min(next[1]), Start::NOWHERE).within(reach)
    {
        return (best, None);
    }
    let none_long = !on_long & !next_long.within(reach);
    let enough = select_unpredictable(none_long, cap.min(long_gram - 1), cap);
    let ended = View::walk([head, tail], next, &mut best, enough);
    (best, (!ended).then_some(1 + usize::from(on_long)))
}
