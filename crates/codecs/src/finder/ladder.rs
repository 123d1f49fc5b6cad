//! Which grams the chains are keyed on. The choice changes speed, never a match.
//!
//! The first rung suits text. Input with few symbols or long runs crowds the longest chain, so
//! the two upper grams climb a rung; when the gap that this leaves above the shortest gram is the
//! costlier, they come down. A move links the whole window again, and is made only once the search
//! has wasted as much time as that takes.

/// No gram is longer, so that the buffers for hashing stay small.
const LONGEST_GRAM: usize = 256;

/// What a move costs at the least, in steps, so that a few hard searches do not cause one.
const LEAST_COST: usize = 4096;

pub(super) struct Ladder {
    first: [usize; 3],
    rung: usize,
    span: usize,
    longest: usize,
    /// Steps beyond one for each byte of input, on the short and on the long chain.
    debts: [usize; 2],
    /// The position at which `debts` were last reckoned.
    reckoned: usize,
}

impl Ladder {
    /// For a window of `span` bytes and matches of up to `longest`.
    pub(super) fn new(span: usize, longest: usize) -> Self {
        // Matches lengthen with the window. From 1 MiB on, noise crowds a chain of pairs.
        let first = match span {
            ..0x5000 => [2, 3, 5],
            0x5000..0xF_0000 => [2, 4, 7],
            _ => [3, 6, 10],
        };
        Self { first, rung: 0, span, longest, debts: [0; 2], reckoned: 0 }
    }

    pub(super) fn grams(&self) -> [usize; 3] {
        (0..self.rung).fold(self.first, |[short, _, long], _| {
            [short, long, (long + long.div_ceil(2)).min(self.longest).min(LONGEST_GRAM)]
        })
    }

    /// Records the `steps` that a search at `position` took on each chain. True if the grams have
    /// changed.
    pub(super) fn charge(&mut self, position: usize, steps: [usize; 3]) -> bool {
        let allowed = position - self.reckoned;
        self.reckoned = position;
        let [short, long] = self.debts.map(|debt| debt.saturating_sub(allowed));
        let [short, long] = [short + steps[0], long + steps[2]];
        self.debts = [short, long];
        let cost = self.span.min(position) + LEAST_COST;
        if short > cost && self.rung > 0 {
            self.rung -= 1;
        } else if long > cost && self.grams()[2] < self.longest.min(LONGEST_GRAM) {
            self.rung += 1;
        } else {
            return false;
        }
        self.debts = [0; 2];
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grams_climb_when_the_long_chain_is_crowded_and_come_down_when_the_short_is() {
        let mut ladder = Ladder::new(8192, 15);
        assert!(ladder.charge(100, [0, 0, 20_000]));
        assert_eq!(ladder.grams(), [2, 5, 8]);
        assert!(ladder.charge(200, [20_000, 0, 0]));
        assert_eq!(ladder.grams(), [2, 3, 5]);
        assert!(!ladder.charge(300, [20_000, 0, 0]));
    }

    #[test]
    fn a_step_for_each_byte_moves_nothing() {
        let mut ladder = Ladder::new(8192, 15);
        assert!((1..10_000).all(|token| !ladder.charge(10 * token, [10, 10, 10])));
    }

    #[test]
    fn grams_rise_and_stop_at_the_longest_match() {
        let mut ladder = Ladder::new(8192, 15);
        while ladder.charge(100, [0, 0, 20_000]) {}
        assert_eq!(ladder.grams(), [2, 12, 15]);
    }
}
