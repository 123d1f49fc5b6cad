//! An exact search through several hash chains, each keyed on a longer prefix than the last.

use std::hint::select_unpredictable;

use super::chain::{Chain, Link};
use super::compare::{common_length, word};
use super::{Bounds, NO_MATCH, Search};
use crate::steps::Match;

/// Positions are linked this many at a time, ahead of the search.
const BATCH: usize = 1024;

/// The steps of a walk after which it pays to look for a rarer gram.
const PATIENCE: usize = 24;

pub(super) struct Index<'a, L, const N: usize> {
    input: &'a [u8],
    bounds: Bounds,
    /// By rising gram.
    chains: [Chain<L>; N],
    /// The size of each chain's ring.
    slots: usize,
    /// The positions before this one are linked.
    linked: usize,
    /// The slot of position `linked`.
    next_slot: usize,
}

impl<'a> Index<'a, u16, 4> {
    pub(super) fn narrow(input: &'a [u8], bounds: Bounds) -> Self {
        Self::new(input, bounds, [2, 4, 7, 12])
    }
}

impl<'a> Index<'a, u32, 3> {
    pub(super) fn wide(input: &'a [u8], bounds: Bounds) -> Self {
        Self::new(input, bounds, [2, 5, 12])
    }
}

impl<'a, L: Link, const N: usize> Index<'a, L, N> {
    fn new(input: &'a [u8], bounds: Bounds, grams: [usize; N]) -> Self {
        let window = bounds.reach + bounds.longest;
        let slots = (window + BATCH).min(input.len());
        let spare = 16 * window + (48 << 10) - N * slots * size_of::<L>();
        let heads = 1 << (spare / (4 * N)).min(2 * input.len()).max(2).ilog2();
        let chains = grams.map(|gram| Chain::new(gram, heads, slots));
        Self { input, bounds, chains, slots, linked: 0, next_slot: 0 }
    }

    /// Links as far ahead of `position` as the ring has room for.
    #[inline(never)]
    fn link_ahead(&mut self, position: usize) {
        let end = self.input.len().min(position + self.bounds.longest + BATCH);
        while self.linked < end {
            let count = (end - self.linked).min(self.slots - self.next_slot);
            for chain in &mut self.chains {
                chain.insert(self.input, self.linked, self.next_slot, count);
            }
            self.linked += count;
            self.next_slot = (self.next_slot + count) % self.slots;
        }
    }

    /// How far back from `position` the next one on its chain is.
    #[inline(always)]
    fn link(&self, chain: &Chain<L>, position: usize) -> usize {
        let slot = self.next_slot.wrapping_sub(self.linked - position);
        chain.links[slot.min(slot.wrapping_add(self.slots))].distance()
    }

    #[inline(always)]
    fn first_links(&self, position: usize, limit: usize) -> Match {
        let mut best = NO_MATCH;
        for chain in &self.chains {
            let distance = self.link(chain, position);
            let in_reach = distance <= self.bounds.reach;
            let start = position - select_unpredictable(in_reach, distance, 0);
            let length = common_length(self.input, start, position, limit.min(16));
            let holds = in_reach & (length >= chain.gram);
            best.distance = select_unpredictable(holds, distance, best.distance);
            best.length = select_unpredictable(holds, length, best.length);
        }
        if limit > 16 && best.length == 16 {
            best.length = common_length(self.input, position - best.distance, position, limit);
        }
        best
    }

    /// The nearest match of at least `need` bytes.
    #[inline(always)]
    fn nearest(&self, position: usize, limit: usize, need: usize, best: Match) -> Option<Match> {
        let level = self.chains[1..].iter().filter(|chain| chain.gram <= need).count();
        let chain = &self.chains[level];
        let probe = position + need.saturating_sub(8);
        let mask = u64::MAX >> (64 - 8 * need.min(8));
        let wanted = word(self.input, probe);

        let mut grams = [position, position + need - chain.gram];
        let mut distances = [select_unpredictable(best.length >= chain.gram, best.distance, 0), 0];
        let mut steps = 0;
        loop {
            for i in 0..2 {
                distances[i] += self.link(chain, grams[i] - distances[i]);
            }
            if distances[0].max(distances[1]) > self.bounds.reach.min(position) {
                return None;
            }
            let hits = distances.map(|back| (word(self.input, probe - back) ^ wanted) & mask == 0);
            if hits[0] | hits[1] {
                for (distance, hit) in distances.into_iter().zip(hits) {
                    if hit && distance > best.distance * usize::from(best.length > 0) {
                        let length =
                            common_length(self.input, position - distance, position, limit);
                        if length >= need {
                            return Some(Match { distance, length });
                        }
                    }
                }
            }
            steps += 1;
            if steps == PATIENCE + need {
                grams[1] = self.rarest_gram(chain, position, need);
                distances[1] = 0;
            }
        }
    }

    #[cold]
    fn rarest_gram(&self, chain: &Chain<L>, position: usize, need: usize) -> usize {
        let spread = |&gram: &usize| {
            let mut distance = 0;
            for _ in 0..4 {
                if distance <= self.bounds.reach {
                    distance += self.link(chain, gram - distance);
                }
            }
            distance
        };
        (position..=position + need - chain.gram).max_by_key(spread).unwrap_or(position)
    }

    #[cold]
    fn along_period(&self, position: usize, limit: usize, best: Match, period: usize) -> Match {
        let input = self.input;
        let start = position - best.distance;
        let periodic = period + common_length(input, position, position + period, limit - period);
        let room = periodic.saturating_sub(best.length).min(self.bounds.reach - best.distance);
        let earlier = (start.saturating_sub(room)..start).rev();
        let repeats = earlier.take_while(|&at| input[at] == input[at + period]).count() / period;
        let distance = best.distance + repeats * period;
        Match { distance, length: common_length(input, position - distance, position, limit) }
    }
}

impl<L: Link, const N: usize> Search for Index<'_, L, N> {
    #[inline(always)]
    fn longest(&mut self, position: usize, limit: usize) -> Match {
        if position + limit >= self.linked {
            self.link_ahead(position);
        }
        let mut best = self.first_links(position, limit);
        loop {
            let need = (best.length + 1).max(self.bounds.shortest).max(2);
            if need > limit {
                break;
            }
            let Some(longer) = self.nearest(position, limit, need, best) else { break };
            let period = longer.distance.wrapping_sub(best.distance);
            let creeping = limit > 16 && period == longer.length - best.length;
            best =
                if creeping { self.along_period(position, limit, longer, period) } else { longer };
        }
        if best.length == 0 && self.bounds.shortest <= 1 && limit > 0 {
            let behind = &self.input[position.saturating_sub(self.bounds.reach)..position];
            if let Some(at) = memchr::memrchr(self.input[position], behind) {
                return Match { distance: behind.len() - at, length: 1 };
            }
        }
        best
    }
}
