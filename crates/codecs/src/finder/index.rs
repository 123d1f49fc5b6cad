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
//! For LZ77, a [`Tandem`] makes the same searches for a block at a time.
//!
//! The worst case is a search whose every gram is common while the whole is rare; it reads a
//! share of the window, as the direct search does.

use std::hint::cold_path;

use super::chains::{Cell, Chains};
use super::compare::common_length;
use super::hop::Hop;
use super::ladder::Ladder;
use super::latest::{Latest, nearest_byte};
use super::quick::{Open, Probe, walk_short};
use super::simd::Cpu;
use super::tandem::Tandem;
use super::view::{CHUNK, Region};
use super::{Bounds, NO_MATCH, Search, Tokens, scan};
use crate::steps::Match;

/// The direct search reads about this many bytes in the time of one step on a chain.
const SCANNED_PER_STEP: usize = 64;

/// Farther back than any link.
const NEVER: usize = u32::MAX as usize;

pub(super) struct Index<'a, L> {
    input: &'a [u8],
    bounds: Bounds,
    chains: Chains<L>,
    ladder: Ladder,
    /// For matches of two bytes, where the shortest gram has three.
    pairs: Option<Latest<2>>,
    /// For matches of one byte in noise, where they are most of all matches.
    bytes: Latest<1>,
    tandem: Option<Tandem>,
    /// A search from here on needs more links, or is near the end of the input.
    ready: usize,
    /// A short gram that last occurred farther back than this is rare.
    rare: usize,
    cpu: Cpu,
}

impl<'a, L: Cell> Index<'a, L> {
    /// `budget` is in bytes, and has room for the links.
    pub(super) fn new(
        input: &'a [u8],
        bounds: Bounds,
        tandem: Option<Tandem>,
        budget: usize,
        cpu: Cpu,
    ) -> Self {
        let span = bounds.reach + bounds.longest;
        let ladder = Ladder::new(span, bounds.longest);
        let pairs = (ladder.grams()[0] > 2 && bounds.shortest <= 2).then(Latest::new);
        let budget = budget
            - Latest::<1>::BYTES
            - pairs.as_ref().map_or(0, |_| Latest::<2>::BYTES)
            - tandem.as_ref().map_or(0, |_| Tandem::BYTES);
        let chains = Chains::new(ladder.grams(), span, input.len(), budget);
        Self {
            input,
            bounds,
            chains,
            ladder,
            pairs,
            bytes: Latest::new(),
            tandem,
            ready: 0,
            rare: 0,
            cpu,
        }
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
        if rare > 32 { distance / 8 } else { NEVER }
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
        if self.bounds.shortest > 1 || limit == 0 {
            return NO_MATCH;
        }
        let start = if self.rare == NEVER {
            nearest_byte(self.input, oldest, position)
        } else {
            self.bytes.last(self.input, oldest, position)
        };
        start.map_or(NO_MATCH, |start| Match { distance: position - start, length: 1 })
    }

    #[inline(never)]
    fn parse_ahead(&mut self, position: usize) {
        let Self { input, ref chains, ready, cpu, .. } = *self;
        if let Some(tandem) = &mut self.tandem {
            let steps = cpu.run(
                #[inline(always)]
                || tandem.parse(input, chains, position..ready),
            );
            self.charge(position, steps);
        }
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
        let (chains, cap) = (&self.chains, limit.min(CHUNK));
        let region =
            Region::new(self.input, chains, position..position + 1, self.bounds.reach, cap);
        let views @ [short, ..] = region.at(position);
        let settled = if short.first().within(self.rare) {
            Probe::new(views, chains.grams, limit).settle(views, chains.grams, limit)
        } else {
            walk_short(short, short.probe(), chains.grams[0], cap, limit)
        };
        match settled {
            Ok(found) => found,
            Err(Open::Crowded(best, steps)) => self.hop(position, limit, best, steps),
            Err(Open::BelowGrams) => self.below_grams(position, limit),
        }
    }

    #[inline(always)]
    fn tokens_from(&mut self, position: usize) -> Option<Tokens<'_>> {
        if position >= self.tandem.as_ref()?.end() {
            if self.rare != NEVER || self.chains.grams[0] != 2 || position >= self.ready {
                return None;
            }
            self.parse_ahead(position);
        }
        self.tandem.as_mut()?.tokens_from(position)
    }
}
