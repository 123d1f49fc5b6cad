//! A hash chain: each position links to the last one whose first `gram` bytes have the same hash.

use super::compare::word;

/// Heads hold positions plus this, so that an empty head is farther than any window reaches.
const HEAD_BIAS: u32 = 1 << 31;

/// Odd constants with well-mixed bits, for multiplicative hashing.
const MULTIPLIERS: [u64; 2] = [0x9E37_79B9_7F4A_7C15, 0xC2B2_AE3D_27D4_EB4F];

/// A distance back to the next position of a chain. Its greatest value is beyond the window.
pub(super) trait Link: Copy + Default {
    fn new(distance: u32) -> Self;
    fn distance(self) -> usize;
}

impl Link for u16 {
    #[inline(always)]
    fn new(distance: u32) -> Self {
        distance.min(Self::MAX.into()) as Self
    }

    #[inline(always)]
    fn distance(self) -> usize {
        self.into()
    }
}

impl Link for u32 {
    #[inline(always)]
    fn new(distance: u32) -> Self {
        distance
    }

    #[inline(always)]
    fn distance(self) -> usize {
        self as usize
    }
}

pub(super) struct Chain<L> {
    /// How many bytes are hashed, at most 16.
    pub(super) gram: usize,
    /// The last position with each hash.
    heads: Vec<u32>,
    /// A ring with one slot for each position.
    pub(super) links: Vec<L>,
}

impl<L: Link> Chain<L> {
    /// `heads` is a power of two, at least 2.
    pub(super) fn new(gram: usize, heads: usize, slots: usize) -> Self {
        Self { gram, heads: vec![0; heads], links: vec![L::default(); slots] }
    }

    /// Links `count` positions from `start` on, into the slots from `slot` on.
    pub(super) fn insert(&mut self, input: &[u8], start: usize, slot: usize, count: usize) {
        let [first, second] = MULTIPLIERS;
        if self.gram <= 8 {
            // The shift pushes the bytes after the gram out of the product.
            let multiplier = first << (64 - 8 * self.gram);
            self.insert_hashed(input, start, slot, count, |low, _| low.wrapping_mul(multiplier));
        } else {
            let multiplier = second << (128 - 8 * self.gram);
            self.insert_hashed(input, start, slot, count, |low, high| {
                low.wrapping_mul(first).wrapping_add(high.wrapping_mul(multiplier))
            });
        }
    }

    #[inline(always)]
    fn insert_hashed(
        &mut self,
        input: &[u8],
        start: usize,
        slot: usize,
        count: usize,
        hash: impl Fn(u64, u64) -> u64,
    ) {
        let heads = &mut self.heads[..];
        let shift = 64 - heads.len().ilog2();
        let mut link = |position: usize, low, high| {
            let biased = position as u32 + HEAD_BIAS;
            let head = &mut heads[(hash(low, high) >> shift) as usize];
            L::new(biased - std::mem::replace(head, biased))
        };
        // Eight positions at a time share their bounds checks.
        let (groups, rest) = self.links[slot..slot + count].as_chunks_mut::<8>();
        let mut position = start;
        for group in groups {
            if let Some(bytes) = input[position..].first_chunk::<24>() {
                for (i, slot) in group.iter_mut().enumerate() {
                    *slot = link(position + i, word(bytes, i), word(bytes, i + 8));
                }
            } else {
                for (slot, at) in group.iter_mut().zip(position..) {
                    *slot = link(at, word(input, at), word(input, at + 8));
                }
            }
            position += 8;
        }
        for (slot, at) in rest.iter_mut().zip(position..) {
            *slot = link(at, word(input, at), word(input, at + 8));
        }
    }
}
