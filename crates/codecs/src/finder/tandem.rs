//! LZ77's parse of two stretches at once, through the chains.
//!
//! A search is a row of loads that wait for each other, and then a branch that is hard to predict.
//! Here one stretch's loads are under way while the other takes its branch, and the checks that a
//! search makes are made once for the block. On English text in a window of 8 KiB, that encodes
//! 13% faster than a token at a time (Zen 4).

use std::ops::Range;

use super::chains::{Cell, Chains};
use super::hop::Hop;
use super::join::Join;
use super::latest::nearest_byte;
use super::quick::{Open, Probe};
use super::view::{CHUNK, Region};
use super::{Bounds, NO_MATCH, Tokens};
use crate::bits::width;
use crate::steps::Match;

/// The most tokens in a stretch.
const TOKENS: usize = 704;

/// The bytes in a stretch. With fewer, the join costs more than the overlap gains.
const STRIDES: Range<usize> = 256..4 * TOKENS;

pub(super) struct Tandem {
    bounds: Bounds,
    /// Room for [`TOKENS`] of each stretch, from the first block on.
    packed: Vec<[u32; TOKENS]>,
    /// The tokens in either stretch, and the bytes that they cover in each.
    count: usize,
    bytes: [usize; 2],
    join: Join,
}

impl Tandem {
    pub(super) const BYTES: usize = 2 * size_of::<[u32; TOKENS]>();

    /// Whether one compare covers a match, and a token fits in [`Tokens::packed`].
    pub(super) fn suits(Bounds { reach, longest, .. }: Bounds) -> bool {
        (1..=CHUNK).contains(&longest) && width(reach) + width(longest + 1) + 8 <= u32::BITS
    }

    pub(super) fn new(bounds: Bounds) -> Self {
        Self { bounds, packed: Vec::new(), count: 0, bytes: [0; 2], join: Join::default() }
    }

    /// Where the block ends.
    pub(super) fn end(&self) -> usize {
        self.join.end
    }

    /// Parses a block from the start of `linked`, the positions that are ready for a search, and
    /// gives the steps that hard searches took on each chain. The short gram has two bytes.
    #[inline(always)]
    pub(super) fn parse<L: Cell>(
        &mut self,
        input: &[u8],
        chains: &Chains<L>,
        linked: Range<usize>,
    ) -> [usize; 3] {
        let Bounds { reach, longest, .. } = self.bounds;
        // A probe is made one token ahead. Whole tokens of the greatest length keep the two parses
        // in step on a run.
        let stride = STRIDES.end.min(linked.len().saturating_sub(longest + 1) / 2);
        let stride = stride - stride % (longest + 1);
        let (first, end) = (linked.start, linked.start + 2 * stride);
        // Early on, a token that starts with a zero may match the zeros before the input.
        if stride < STRIDES.start || (first < reach && input[first..end].contains(&0)) {
            let end = if stride < STRIDES.start { linked.end } else { end };
            (self.join, self.count, self.bytes) = (Join::new(first, end, end, longest), 0, [0; 2]);
            return [0; 3];
        }
        self.packed.reserve_exact(2 - self.packed.len());
        self.packed.resize(2, [0; TOKENS]);
        let packed: &mut [_; 2] = self.packed.first_chunk_mut().expect("two stretches");

        let (limit, grams) = (longest.min(CHUNK), chains.grams);
        let (region, shift) =
            (Region::new(input, chains, linked, reach, limit), width(longest + 1) + 8);
        let mut positions = [first, first + stride];
        let mut probes = [
            Probe::new(region.at(positions[0]), grams, limit),
            Probe::new(region.at(positions[1]), grams, limit),
        ];
        let (mut count, mut steps) = (0, [0; 3]);
        while count < TOKENS && positions[0] < first + stride && positions[1] < end {
            for ((position, probe), packed) in
                positions.iter_mut().zip(&mut probes).zip(&mut *packed)
            {
                let found = match probe.settle(region.at(*position), grams, limit) {
                    Ok(found) => found,
                    Err(open) => {
                        let (position, reach) = (*position, reach.min(*position));
                        finish(
                            Hop { input, chains, position, reach, limit, steps: &mut steps },
                            open,
                        )
                    }
                };
                *position += found.length + 1;
                *probe = Probe::new(region.at(*position), grams, limit);
                packed[count] = ((reach - found.distance) << shift | found.length << 8) as u32
                    | u32::from(input[*position - 1]);
            }
            count += 1;
        }
        (self.count, self.bytes) = (count, [positions[0] - first, positions[1] - first - stride]);
        self.join = Join::new(first, positions[1].min(end), stride, longest);
        steps
    }

    /// The tokens from `position`, which is before [`end`](Self::end), if one starts there.
    pub(super) fn tokens_from(&mut self, position: usize) -> Option<Tokens<'_>> {
        let Self { ref packed, count, bytes, ref mut join, .. } = *self;
        if count == 0 {
            return None;
        }
        join.tokens_from(position, |index| Tokens {
            packed: &packed[index][..count],
            bytes: bytes[index],
        })
    }
}

#[inline(never)]
fn finish<L: Cell>(mut hop: Hop<'_, L>, open: Open) -> Match {
    let best = match open {
        Open::Crowded(best, steps) => {
            hop.steps.iter_mut().zip(steps).for_each(|(sum, steps)| *sum += steps);
            hop.improve(best)
        }
        Open::BelowGrams => NO_MATCH,
    };
    if best.length > 0 {
        return best;
    }
    let Hop { input, position, reach, .. } = hop;
    nearest_byte(input, position - reach, position)
        .map_or(NO_MATCH, |start| Match { distance: position - start, length: 1 })
}
