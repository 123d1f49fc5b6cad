//! For every byte of a block of the stream, what a token that started there would be.
//!
//! Most of the answers are wasted, but none depends on another, so the compiler works out a whole
//! vector of them at a time. The same code is compiled a second time for AVX2, which makes
//! decoding a fifth faster; calling that is the only unsafe step.

#![allow(unsafe_code)]

use std::hint::black_box;

use super::Level;
use super::format::{FAR, LONG_MATCH, MAX_RUN};

/// The bytes of the stream that are surveyed at once: whole vectors.
const BLOCK: usize = 224;

/// Tokens that start below this offset end at one that fits a byte.
pub(super) const STARTS: usize = 256 - (1 + MAX_RUN);

/// A block, and what its last token can reach.
pub(super) type Block = [u8; BLOCK + MAX_RUN];

/// Set in the length of a match that overlaps itself.
pub(super) const OVERLAPS: u8 = 128;

/// The length of a match whose length or distance is too great for the survey.
pub(super) const UNKNOWN: u8 = 255;

// Aligned, because a vector store across two pages is very slow.
#[repr(C, align(32))]
pub(super) struct Survey {
    next: [u8; BLOCK],
    length: [u8; BLOCK],
    distance: [u16; BLOCK],
    /// The distance's low and high bytes, before they are joined.
    halves: [[u8; BLOCK]; 2],
}

impl Survey {
    pub(super) const EMPTY: Self =
        Self { next: [0; _], length: [UNKNOWN; _], distance: [0; _], halves: [[0; _]; _] };

    /// For the token at `at`: its length, its distance (zero for literals), and the next one's start.
    #[inline(always)]
    pub(super) fn token(&self, at: usize) -> (usize, usize, usize) {
        (self.length[at].into(), self.distance[at].into(), self.next[at].into())
    }
}

pub(super) type Fill = fn(&mut Survey, &Block, Level);

/// The best way to fill a survey on this processor.
pub(super) fn quickest() -> Fill {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2(survey: &mut Survey, block: &Block, level: Level) {
            portable(survey, block, level);
        }
        // SAFETY: the processor has AVX2.
        return |survey, block, level| unsafe { with_avx2(survey, block, level) };
    }
    portable
}

/// Works in bytes alone and chooses with masks, so that it vectorises at full width.
#[inline(always)]
pub(super) fn portable(survey: &mut Survey, block: &Block, level: Level) {
    // Were it to see that these overlap, the compiler would carry bytes from round to round.
    let shifted: [&[u8; BLOCK]; 5] =
        black_box(std::array::from_fn(|by| block[by..].first_chunk().expect("a block is longer")));
    let mask = |condition: bool| u8::from(condition).wrapping_neg();
    let choose = |mask: u8, yes: u8, no: u8| yes & mask | no & !mask;
    let has_far = black_box(mask(level == Level::Two));
    let [lows, highs] = &mut survey.halves;
    for at in 0..BLOCK {
        let byte = |index: usize| shifted[index][at];
        let literals = mask(byte(0) < 1 << 5);
        let long = mask(byte(0) >= (LONG_MATCH as u8 - 2) << 5);
        let length = ((byte(0) >> 5) + 2).saturating_add(long & byte(1));

        let after_length = |index: usize| choose(long, byte(index + 1), byte(index));
        let low = after_length(1).wrapping_add(1);
        let high = (byte(0) & 31).wrapping_sub(mask(low == 0));
        let far = has_far & mask(high == (FAR >> 8) as u8);
        // Past 16 bits, the high byte sticks at 255.
        let high = high.saturating_add(far & after_length(2));
        let low = low | far & after_length(3);

        let overlaps = mask(high == 0) & mask(low < length);
        let unknown = mask(high == 255) | mask(length >= OVERLAPS);
        let length = length | overlaps & OVERLAPS | unknown & UNKNOWN;
        let size = choose(literals, byte(0), long & 1 | far & 2).wrapping_add(2);
        survey.next[at] = size.wrapping_add(at as u8);
        survey.length[at] = choose(literals, byte(0).wrapping_add(1), length);
        (lows[at], highs[at]) = (low & !literals, high & !literals);
    }
    for (distance, (low, high)) in survey.distance.iter_mut().zip(lows.iter().zip(&*highs)) {
        *distance = u16::from(*high) << 8 | u16::from(*low);
    }
}
