//! The direct search: try every distance, nearest first. A token takes time in proportion to the
//! window, and no memory.

use super::compare::common_length;
use super::{NO_MATCH, Search};
use crate::steps::Match;

/// Starts are ruled out this many at a time.
const GROUP: usize = 32;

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
    let oldest = position.saturating_sub(reach);
    let mut best = NO_MATCH;
    let mut untried = position;
    while best.length < limit {
        let Some(start) = next_candidate(text, oldest, untried, position, best.length) else {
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

/// The last start in `oldest..end` that may match more than `length` bytes: it agrees with
/// `position` in the first, middle and last two of `length + 1`.
fn next_candidate(
    text: &[u8],
    oldest: usize,
    mut end: usize,
    position: usize,
    length: usize,
) -> Option<usize> {
    let [a, b, c, d] = [0, length / 2, length.saturating_sub(1), length]
        .map(|offset| (&text[offset..offset + end], text[position + offset]));
    let agrees =
        |at: usize| (a.0[at] == a.1) & (b.0[at] == b.1) & (c.0[at] == c.1) & (d.0[at] == d.1);

    // A group has no early exit, so the compiler turns it into vector compares.
    while end >= oldest + GROUP {
        let [w, x, y, z] = [a.0, b.0, c.0, d.0].map(|bytes| &bytes[end - GROUP..end]);
        let misses = (0..GROUP).map(|i| (w[i] ^ a.1) | (x[i] ^ b.1) | (y[i] ^ c.1) | (z[i] ^ d.1));
        if misses.fold(false, |any, miss| any | (miss == 0)) {
            break;
        }
        end -= GROUP;
    }
    (oldest..end).rfind(|&start| agrees(start))
}
