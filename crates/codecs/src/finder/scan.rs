//! The direct search: try every distance, nearest first. A token takes time in proportion to the
//! window, and no memory.

use std::ops::RangeInclusive;

use super::compare::common_length;
use super::simd::equal_bytes;
use super::{NO_MATCH, Search};
use crate::steps::Match;

/// Starts are ruled out this many at a time.
const GROUP: usize = 16;

pub(super) struct Scan<'a> {
    pub(super) input: &'a [u8],
    pub(super) reach: usize,
}

impl Search for Scan<'_> {
    fn longest(&mut self, position: usize, limit: usize) -> Match {
        longest(self.input, position, self.reach, limit)
    }
}

/// The longest match at `position` of at most `limit` bytes that starts in the last `reach`, and
/// among equals the nearest.
pub(crate) fn longest(text: &[u8], position: usize, reach: usize, limit: usize) -> Match {
    improve(text, position, 1..=reach, limit, NO_MATCH)
}

/// The longest and nearest match at one of `distances` if it is longer than `best`, or else `best`.
#[inline(never)]
pub(super) fn improve(
    text: &[u8],
    position: usize,
    distances: RangeInclusive<usize>,
    limit: usize,
    mut best: Match,
) -> Match {
    let oldest = position.saturating_sub(*distances.end());
    let mut untried = position + 1 - distances.start();
    while best.length < limit {
        let Some(start) = Filter::new(text, position, best.length + 1).last(oldest, untried) else {
            break;
        };
        let length = common_length(text, start, position, limit);
        if length > best.length {
            best = Match { distance: position - start, length };
        }
        untried = start;
    }
    best
}

/// The farthest place in the last `reach` bytes where the `nearest` match also occurs.
#[inline(always)]
pub(crate) fn farthest(text: &[u8], position: usize, reach: usize, nearest: Match) -> Match {
    let Match { distance, length } = nearest;
    let filter = Filter::new(text, position, length);
    let mut untried = position.saturating_sub(reach);
    while let Some(start) = filter.first(untried, position - distance) {
        if common_length(text, start, position, length) == length {
            return Match { distance: position - start, length };
        }
        untried = start + 1;
    }
    nearest
}

/// Rules out the starts that differ from a position in the first, middle or last two of some bytes.
struct Filter<'a> {
    /// For each of the four, the text moved so that it is indexed by start, and the byte wanted.
    probes: [(&'a [u8], u8); 4],
}

impl<'a> Filter<'a> {
    #[inline(always)]
    fn new(text: &'a [u8], position: usize, length: usize) -> Self {
        let probe = |offset: usize| (&text[offset..][..position], text[position + offset]);
        let last = length - 1;
        Self { probes: [probe(0), probe(last / 2), probe(last.saturating_sub(1)), probe(last)] }
    }

    /// A bit for each start that passes, of the [`GROUP`] from `from` on.
    #[inline(always)]
    fn group(&self, from: usize) -> u32 {
        let mut misses = [0; GROUP];
        for (bytes, wanted) in self.probes {
            for (miss, byte) in misses.iter_mut().zip(&bytes[from..from + GROUP]) {
                *miss |= byte ^ wanted;
            }
        }
        // Most groups hold no candidate, and every CPU has a quick vector test for that.
        let any = misses.iter().fold(false, |any, &miss| any | (miss == 0));
        if any { equal_bytes(&misses, &[0; GROUP]) } else { 0 }
    }

    #[inline(always)]
    fn passes(&self, start: usize) -> bool {
        self.probes.iter().all(|&(bytes, wanted)| bytes[start] == wanted)
    }

    /// The last start in `from..end` that passes.
    #[inline(always)]
    fn last(&self, from: usize, mut end: usize) -> Option<usize> {
        while end >= from + GROUP {
            end -= GROUP;
            if let Some(bit) = self.group(end).checked_ilog2() {
                return Some(end + bit as usize);
            }
        }
        (from..end).rfind(|&start| self.passes(start))
    }

    /// The first start in `from..end` that passes.
    #[inline(always)]
    fn first(&self, mut from: usize, end: usize) -> Option<usize> {
        while from + GROUP <= end {
            match self.group(from) {
                0 => from += GROUP,
                passes => return Some(from + passes.trailing_zeros() as usize),
            }
        }
        (from..end).find(|&start| self.passes(start))
    }
}
