//! The [automaton](super) for a window that fits in one AVX-512 register.
//!
//! It differs from the [general](super::general) one in three ways, which make it quicker:
//!
//! - A bit of a set stands for a position, not a distance, and the sets are ring buffers. So every
//!   load is aligned, and it is the state that shifts by one for each byte.
//! - Mask registers decide where a phrase ends, so no step waits for a general register.
//! - It stores whole states, and finds the nearest match only for those that come before the end of
//!   a phrase, eight at a time.
//!
//! Each row fills one word of a set. For each row, one loop runs the automaton and records its
//! states, and a second turns the states into phrases.
#![allow(unsafe_code)]

use std::arch::asm;
use std::arch::x86_64::*;

use super::automaton::{Automaton, SEGMENTS};
use crate::match_finder::interface::{Limits, NO_MATCH, Phrase, Phrases};
use crate::match_finder::simd::{Avx512, LANES, Row};

/// This many fill the 49 KiB that a finder may use in any window.
const MAX_ROWS: usize = 23;

/// The words in a set.
const WORDS: usize = 8;

/// How many past bytes a set holds. The word of the row that is being read does not count.
const HISTORY: usize = (WORDS - 1) * LANES;

/// It is one less than the history, because a phrase that ends on the first byte of a row has the
/// last byte of its match in the row before, and the distance counts from there.
pub(super) const MAX_DISTANCE: usize = HISTORY - 1;

/// A set of positions, as a ring buffer of bits. Positions count from the start of the segment, and
/// position p has bit p modulo 512.
type Set = [u64; WORDS];

/// What the automaton keeps for one segment.
#[repr(C, align(64))]
struct Segment {
    /// For the low and the high nibble of a byte, the positions that have each value of it. A set
    /// for every byte value would take eight times as long to keep up to date.
    with_nibble: [[Set; 16]; 2],
    /// The low and the high nibbles of the current row. Each is multiplied by [`WORDS`], which
    /// makes it the offset of its set in words.
    nibbles: [Row; 2],
    /// The state before the current row, and after each of its bytes.
    states: [Set; 1 + LANES],
    /// For each byte of the previous row and the current one, a bit for each word of its state that
    /// is not empty. It is zero where a phrase ends.
    live_words: [Row; 2],
    phrases: [Phrase; MAX_ROWS * LANES],
    count: usize,
    /// How many bytes the phrases cover.
    covered: usize,
}

pub(super) struct Ring {
    limits: Limits,
    segments: Box<[Segment; SEGMENTS]>,
    _cpu: Avx512,
}

impl Ring {
    pub(super) fn new(limits: Limits, cpu: Avx512) -> Self {
        // SAFETY: a segment holds only integers, for which all zeros is a valid value.
        Self { limits, segments: unsafe { Box::new_zeroed().assume_init() }, _cpu: cpu }
    }
}

impl Automaton for Ring {
    fn max_rows(&self) -> usize {
        MAX_ROWS
    }

    fn min_start(&self) -> usize {
        HISTORY
    }

    fn parse(&mut self, text: &[u8], rows: usize) {
        let text = &text[text.len() - HISTORY - SEGMENTS * rows * LANES..];
        // SAFETY: `_cpu` proves that the CPU has every feature that `parse` enables.
        unsafe { parse(&mut self.segments, text.as_chunks().0, self.limits) }
    }

    fn phrases(&self, segment: usize) -> Phrases<'_> {
        let Segment { phrases, count, covered, .. } = &self.segments[segment];
        Phrases { list: &phrases[..*count], bytes: *covered }
    }
}

/// Parses `text`, which is [`HISTORY`] bytes and then the segments.
#[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512cd,avx512dq,avx512vl")]
fn parse(segments: &mut [Segment; SEGMENTS], text: &[Row], limits: Limits) {
    let Limits { max_distance, max_len, .. } = limits;
    let rows = (text.len() - HISTORY / LANES) / SEGMENTS;
    // The rows before a segment have negative positions, so they go in the last words of the ring.
    for (index, segment) in segments.iter_mut().enumerate() {
        (segment.count, segment.covered) = (0, 0);
        for word in WORDS - max_distance.div_ceil(LANES)..WORDS {
            segment.enter_row(&text[index * rows + word - 1], word);
        }
    }
    // The `max_distance` positions before the next byte.
    let mut window = load(&std::array::from_fn::<_, WORDS, _>(|word| {
        u64::MAX.unbounded_shl(((WORDS - word) * LANES).saturating_sub(max_distance) as u32)
    }));
    // A phrase's deadline is the position at which its match has the greatest length. Positions are
    // repeated in eight lanes, so that comparing two gives a mask for the eight words of a set.
    let (mut position, one) = (_mm_setzero_si128(), _mm_set1_epi16(1));
    let mut next_deadline = _mm_set1_epi16(max_len as i16);
    let mut automata = [(window, next_deadline); SEGMENTS];
    for row in 0..rows {
        let bytes = |index: usize| &text[HISTORY / LANES + index * rows + row];
        for (index, segment) in segments.iter_mut().enumerate() {
            segment.enter_row(bytes(index), row % WORDS);
        }
        for step in 0..LANES {
            (window, next_deadline) = (shift(window), _mm_add_epi16(next_deadline, one));
            for (segment, (candidates, deadline)) in segments.iter_mut().zip(&mut automata) {
                let state = _mm512_and_si512(*candidates, segment.with_same_byte(step));
                let may_grow = _mm_cmpneq_epi16_mask(*deadline, position);
                let live_words = _mm512_mask_test_epi64_mask(may_grow, state, state);
                store(&mut segment.states[1 + step], state);
                segment.live_words[1][step] = live_words;
                // Go on with the match, or else start a phrase at the next byte.
                let ended = all_if_none(live_words);
                *candidates = _mm512_mask_mov_epi64(shift(state), ended, window);
                *deadline = _mm_mask_mov_epi16(*deadline, ended, next_deadline);
            }
            position = _mm_add_epi16(position, one);
        }
        for (index, segment) in segments.iter_mut().enumerate() {
            segment.collect_phrases(bytes(index), row);
        }
    }
}

impl Segment {
    /// Makes `bytes` the current row, and records its positions in one `word` of the sets.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn enter_row(&mut self, bytes: &Row, word: usize) {
        (self.states[0], self.live_words[0]) = (self.states[LANES], self.live_words[1]);
        // Both shifts put a nibble in bits 3 to 6, which multiplies it by `WORDS`.
        let shifted = [_mm512_slli_epi16::<3>(load(bytes)), _mm512_srli_epi16::<1>(load(bytes))];
        for ((shifted, sets), kept) in
            shifted.iter().zip(&mut self.with_nibble).zip(&mut self.nibbles)
        {
            let nibbles = _mm512_and_si512(*shifted, _mm512_set1_epi8(15 * WORDS as i8));
            store(kept, nibbles);
            for (value, set) in sets.iter_mut().enumerate() {
                set[word] =
                    _mm512_cmpeq_epi8_mask(nibbles, _mm512_set1_epi8((value * WORDS) as i8));
            }
        }
    }

    /// The positions that hold the same value as byte `step` of the current row.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn with_same_byte(&self, step: usize) -> __m512i {
        let with_same_nibble = |half: usize| {
            let words = self.with_nibble[half].as_ptr().cast::<u64>();
            // SAFETY: `nibbles` starts as zeros, and only `enter_row` writes to it. That masks each
            // value to n * WORDS with n below 16, which is the offset in words of set n of the 16.
            load(unsafe { &*words.add(self.nibbles[half][step].into()).cast::<Set>() })
        };
        _mm512_and_si512(with_same_nibble(0), with_same_nibble(1))
    }

    /// Appends the phrases that end in the current row, whose number is `row`.
    #[inline]
    #[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512cd,avx512vl")]
    fn collect_phrases(&mut self, bytes: &Row, row: usize) {
        let ends = _mm512_testn_epi8_mask(load(&self.live_words[1]), load(&self.live_words[1]));
        let Some(last_end) = ends.checked_ilog2() else { return };

        // For each phrase, gather the step at which it ends, the live words of the state just
        // before that, and its last byte.
        let live_before: &Row =
            self.live_words.as_flattened()[LANES - 1..].first_chunk().expect("there are two rows");
        let [steps, live_words, next_bytes] =
            [&const { lane_numbers_minus(0) }, live_before, bytes]
                .map(|row| _mm512_maskz_compress_epi8(ends, load(row)));
        // A match covers the bytes between the end of the previous phrase and the end of its own.
        // For the first phrase that end lies in an earlier row, at a negative step.
        let end_before_row = _mm512_set1_epi8(self.covered.wrapping_sub(row * LANES + 1) as i8);
        let previous_lanes = load(&const { lane_numbers_minus(1) });
        let previous_steps =
            _mm512_mask_permutexvar_epi8(end_before_row, !1, previous_lanes, steps);
        let lengths = _mm512_sub_epi8(_mm512_sub_epi8(steps, previous_steps), _mm512_set1_epi8(1));
        let mut fields = [[0_u8; LANES]; 4];
        for (field, values) in fields.iter_mut().zip([steps, live_words, next_bytes, lengths]) {
            store(field, values);
        }

        // The rest needs 32 bits for each phrase, and goes eight phrases at a time.
        let count = ends.count_ones() as usize;
        let groups = self.phrases[self.count..][..LANES].as_chunks_mut::<8>().0;
        for (group, phrases) in groups.iter_mut().enumerate().take(count.div_ceil(8)) {
            let [steps, live_words, next_bytes, lengths] = fields.each_ref().map(|field| {
                let eight = i64::from_le_bytes(field.as_chunks().0[group]);
                _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(eight))
            });
            let distances = nearest_distances(&self.states, row % WORDS, steps, live_words);
            let is_match = _mm256_test_epi32_mask(lengths, lengths);
            let distances = _mm256_mask_mov_epi32(splat(NO_MATCH.distance), is_match, distances);
            let words = _mm256_or_si256(
                _mm256_slli_epi32::<{ Phrase::DISTANCE_SHIFT }>(distances),
                _mm256_or_si256(_mm256_slli_epi32::<{ Phrase::LENGTH_SHIFT }>(lengths), next_bytes),
            );
            // SAFETY: a `Phrase` is a `u32`, so `phrases` is 32 bytes in which any bits are valid.
            // The store writes just those, and needs no alignment.
            unsafe { _mm256_storeu_si256(phrases.as_mut_ptr().cast(), words) };
        }
        self.count += count;
        self.covered = row * LANES + last_end as usize + 1;
    }
}

/// For eight phrases that end at `steps` of the row in `word`, the distances of their nearest
/// matches. `live_words` belong to the states just before those steps.
#[inline]
#[target_feature(enable = "avx512cd,avx512vl")]
fn nearest_distances(
    states: &[Set; 1 + LANES],
    word: usize,
    steps: __m256i,
    live_words: __m256i,
) -> __m256i {
    // Go back around the ring from `word` to the first live word. With the eight bits written twice
    // and shifted to put `word` on top, that is a count of leading zeros.
    let twice = _mm256_or_si256(live_words, _mm256_slli_epi32::<8>(live_words));
    let words_back = _mm256_lzcnt_epi32(_mm256_sllv_epi32(twice, splat(31 - WORDS - word)));
    let nearest_word =
        _mm256_and_si256(_mm256_sub_epi32(splat(word), words_back), splat(WORDS - 1));
    let steps = _mm256_and_si256(steps, splat(LANES - 1));
    let indices = _mm256_add_epi32(_mm256_slli_epi32::<3>(steps), nearest_word);
    // SAFETY: the masks above keep each step below `LANES` and each word below `WORDS`. So an
    // index, step * WORDS + word, names a word of `states`, and the gather reads only those words.
    let bits = unsafe { _mm512_i32gather_epi64::<8>(indices, states.as_ptr().cast()) };
    // The highest bit of that word is the last byte of the nearest match. Counted from the start of
    // the row, it stands at 63 - leading zeros - 64 * words back, and its copy at step - 1.
    let leading_zeros = _mm512_cvtepi64_epi32(_mm512_lzcnt_epi64(bits));
    let behind = _mm256_add_epi32(leading_zeros, _mm256_slli_epi32::<6>(words_back));
    _mm256_sub_epi32(_mm256_add_epi32(steps, behind), splat(LANES))
}

#[inline]
#[target_feature(enable = "avx")]
fn splat(value: usize) -> __m256i {
    _mm256_set1_epi32(value as i32)
}

/// A row in which each lane holds its own number minus `less`.
const fn lane_numbers_minus(less: u8) -> Row {
    let (mut row, mut lane) = ([0; LANES], 0);
    while lane < LANES {
        row[lane] = (lane as u8).wrapping_sub(less);
        lane += 1;
    }
    row
}

/// A full mask for an empty one, and an empty mask for any other.
///
/// Subtracting one borrows from the upper byte only if the mask is zero. It is assembly because the
/// compiler would move the mask to a general register and back, and every step would wait for that.
#[inline]
#[target_feature(enable = "avx512dq")]
fn all_if_none(mask: __mmask8) -> __mmask8 {
    let mut mask = __mmask16::from(mask);
    // SAFETY: the instructions need only this function's features, and touch only their operands.
    unsafe {
        asm!(
            "kaddw {mask}, {mask}, {minus_one}",
            "kshiftrw {mask}, {mask}, 8",
            mask = inout(kreg) mask,
            minus_one = in(kreg) u16::MAX,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    mask as __mmask8
}

/// Adds one to every position in a set, by rotating its 512 bits.
#[inline]
#[target_feature(enable = "avx512vbmi2")]
fn shift(set: __m512i) -> __m512i {
    _mm512_shldi_epi64::<1>(set, _mm512_alignr_epi64::<7>(set, set))
}

/// The arrays of integers that are exactly as large as a vector.
trait VectorSized {}
impl VectorSized for Row {}
impl VectorSized for Set {}

#[inline]
#[target_feature(enable = "avx512f")]
fn load(array: &impl VectorSized) -> __m512i {
    // SAFETY: the array has 64 bytes. The load reads just those, and needs no alignment.
    unsafe { _mm512_loadu_si512(std::ptr::from_ref(array).cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn store(array: &mut impl VectorSized, value: __m512i) {
    // SAFETY: the array has 64 bytes, in which any bits are valid. The store writes just those, and
    // needs no alignment.
    unsafe { _mm512_storeu_si512(std::ptr::from_mut(array).cast(), value) }
}
