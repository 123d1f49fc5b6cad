//! Which grams the chains are keyed on. The choice changes speed, never a match.
//!
//! The first grams suit text. Input with few symbols or long runs crowds the upper chains, so their
//! grams climb; when the gap that this leaves above the short gram is the costlier, they come down.
//! A move links the whole window again, and is made only once the search has wasted as much time as
//! that takes.

use super::view::CHUNK;

/// No gram is longer, so that the buffers for hashing stay small.
const LONGEST_GRAM: usize = 256;

/// What a move costs at the least, in steps, so that a few hard searches do not cause one.
const LEAST_COST: usize = 4096;

pub(super) struct Ladder {
    first: [usize; 3],
    grams: [usize; 3],
    span: usize,
    /// The longest gram worth having.
    top: usize,
    /// On each chain, the steps beyond one for each byte of input.
    debts: [usize; 3],
    /// The position at which `debts` were last reckoned.
    reckoned: usize,
}

impl Ladder {
    /// For a window of `span` bytes and matches of up to `longest`.
    pub(super) fn new(span: usize, longest: usize) -> Self {
        // Matches lengthen with the window. Near 1 MiB, noise starts to crowd a chain of pairs.
        let first = match span {
            ..0xC000 => [2, 3, 5],
            0xC000..0xF_0000 => [2, 4, 7],
            _ => [3, 6, 10],
        };
        let top = longest.min(LONGEST_GRAM);
        Self { first, grams: first, span, top, debts: [0; 3], reckoned: 0 }
    }

    pub(super) fn grams(&self) -> [usize; 3] {
        self.grams
    }

    /// Records the `steps` that a search at `position` took on each chain. True if the grams have
    /// changed.
    pub(super) fn charge(&mut self, position: usize, steps: [usize; 3]) -> bool {
        for (debt, steps) in self.debts.iter_mut().zip(steps) {
            *debt = debt.saturating_sub(position - self.reckoned) + steps;
        }
        self.reckoned = position;
        // In a large window each step misses the cache, while linking overlaps its misses.
        let cost = self.span.min(position) / if self.span > 1 << 18 { 4 } else { 1 } + LEAST_COST;
        let Some(crowded) = self.debts.iter().position(|&debt| debt > cost) else { return false };
        self.debts[crowded] = 0;

        let [_, middle, long] = self.grams;
        let (middle, long) = match crowded {
            0 => {
                let middle = self.first[1].max(middle * 3 / 4);
                (middle, self.first[2].max(long * 3 / 4).max(middle + 1))
            }
            1 => (middle + (long - middle) / 3, long),
            _ if long < self.top => (long, self.top.min(long + long.div_ceil(2))),
            _ => (middle, long),
        };
        // Where matches are this long, hardly any is shorter than half the middle gram.
        let short = if middle > CHUNK { CHUNK.min(middle / 2) } else { self.first[0] };
        let grams = [short, middle, long];
        if grams == self.grams {
            return false;
        }
        (self.grams, self.debts) = (grams, [0; 3]);
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MANY: usize = 20_000;

    #[test]
    fn grams_climb_to_the_longest_match_and_come_down_to_the_first() {
        let mut ladder = Ladder::new(8192, 15);
        while ladder.charge(100, [0, 0, MANY]) {}
        assert_eq!(ladder.grams(), [2, 12, 15]);
        while ladder.charge(100, [0, MANY, 0]) {}
        assert_eq!(ladder.grams(), [2, 13, 15]);
        while ladder.charge(100, [MANY, 0, 0]) {}
        assert_eq!(ladder.grams(), [2, 3, 5]);
    }

    #[test]
    fn a_step_for_each_byte_moves_nothing() {
        let mut ladder = Ladder::new(8192, 15);
        assert!((1..10_000).all(|token| !ladder.charge(10 * token, [10, 10, 10])));
    }

    #[test]
    fn grams_always_rise_from_chain_to_chain() {
        let mut rng = fastrand::Rng::with_seed(1);
        for longest in 0..300 {
            let mut ladder = Ladder::new(1 << rng.u32(8..26), longest);
            for _ in 0..100 {
                ladder.charge(0, [(); 3].map(|()| rng.usize(..LEAST_COST)));
                assert!(ladder.grams().is_sorted_by(|a, b| a < b), "{:?}", ladder.grams());
            }
        }
    }
}
