//! The longest match at every position, exactly and in linear time.
//!
//! Of the suffixes that start in the window, the one that shares most with the present suffix is
//! its neighbour in sorted order, on one side or the other. A set of the window's ranks gives both
//! neighbours. A match of length l leaves one of l − 1 on the same side at the next position, so
//! comparing resumes there, and runs cost no more than other text.

use super::format::common_prefix;
use super::suffix_array::suffix_array;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Longest {
    pub(super) length: u32,
    pub(super) distance: u32,
}

/// A text with its suffixes sorted.
pub(super) struct Index<'a> {
    text: &'a [u8],
    order: Vec<u32>,
    rank: Vec<u32>,
}

impl<'a> Index<'a> {
    pub(super) fn new(text: &'a [u8]) -> Self {
        let order = suffix_array(text, 256);
        let mut rank = vec![0; text.len()];
        for (index, &at) in order.iter().enumerate() {
            rank[at as usize] = index as u32;
        }
        Self { text, order, rank }
    }

    /// For each position from `start` on, the longest match within `max_distance`.
    pub(super) fn longest_matches(&self, start: usize, max_distance: usize) -> Vec<Longest> {
        let Self { text, order, rank } = self;
        let mut window = RankSet::new(text.len());
        rank[start.saturating_sub(max_distance)..start].iter().for_each(|&at| window.flip(at));
        let mut sides = [Longest::default(); 2];
        let longest_at = |position: usize| {
            let own = rank[position];
            for (side, neighbour) in sides.iter_mut().zip([window.below(own), window.above(own)]) {
                let known = side.length.saturating_sub(1) as usize;
                *side = neighbour.map_or(Longest::default(), |neighbour| {
                    let earlier = order[neighbour] as usize;
                    let more = common_prefix(&text[earlier + known..], &text[position + known..]);
                    Longest { length: (known + more) as u32, distance: (position - earlier) as u32 }
                });
            }
            window.flip(own);
            if let Some(oldest) = position.checked_sub(max_distance) {
                window.flip(rank[oldest]);
            }
            sides[usize::from(sides[1].length > sides[0].length)]
        };
        (start..text.len()).map(longest_at).collect()
    }
}

/// A set of numbers as a tree of bits: each bit of a layer says whether a word below has any.
struct RankSet {
    layers: [Vec<u64>; 4],
}

impl RankSet {
    /// For numbers below `len`, which is at most 64⁴.
    fn new(len: usize) -> Self {
        Self { layers: [1, 2, 3, 4].map(|height| vec![0; (len >> (6 * height)) + 1]) }
    }

    /// Adds `number` if it is absent, and removes it if present.
    #[inline]
    fn flip(&mut self, number: u32) {
        let mut index = number as usize;
        for layer in &mut self.layers {
            let (word, bit) = (&mut layer[index / 64], 1 << (index % 64));
            *word ^= bit;
            if *word & !bit != 0 {
                return;
            }
            index /= 64;
        }
    }

    #[inline]
    fn below(&self, number: u32) -> Option<usize> {
        self.nearest(number, |bit| !(u64::MAX << bit), u64::ilog2)
    }

    #[inline]
    fn above(&self, number: u32) -> Option<usize> {
        self.nearest(number, |bit| u64::MAX << bit << 1, u64::trailing_zeros)
    }

    /// Climbs until a word has a bit on the wanted `side`, then descends by the `closest` bits.
    #[inline(always)]
    fn nearest(
        &self,
        number: u32,
        side: impl Fn(usize) -> u64,
        closest: impl Fn(u64) -> u32,
    ) -> Option<usize> {
        let mut index = number as usize;
        for (height, layer) in self.layers.iter().enumerate() {
            let word = layer[index / 64] & side(index % 64);
            index /= 64;
            if word != 0 {
                let found = 64 * index + closest(word) as usize;
                let lower = self.layers[..height].iter().rev();
                return Some(lower.fold(found, |at, layer| 64 * at + closest(layer[at]) as usize));
            }
        }
        None
    }
}
