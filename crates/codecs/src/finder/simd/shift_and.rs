//! LZ77's parse as a Shift-And automaton (Baeza-Yates and Gonnet, 1992) in AVX-512.
//!
//! The state is the set of places in the window where the token so far also occurs, one bit each.
//! A byte moves them on by one, and keeps those that hold the same byte. The byte that leaves none
//! ends the token, and the whole window starts the next. So every byte costs the same few
//! instructions and no branch. Each step waits for the last, so several stretches run in turns.
//!
//! On English text in a window of 400, LZ77 is twice as fast with this as with the sweep (Zen 4).
#![allow(unsafe_code)]

use std::arch::asm;
use std::arch::x86_64::*;

use super::{LANES, Row};
use crate::bits::width;
use crate::finder::Tokens;

/// The stretches that are parsed in turns.
pub(in crate::finder) const STRETCHES: usize = 4;

/// The most rows in a stretch. The fewer, the more its start weighs; this many fill 49 KiB.
pub(in crate::finder) const ROWS: usize = 23;

/// A ring, less the word that is being read. Distances stay below it, because the first step of a
/// row may end a match whose last byte was in the row before.
pub(in crate::finder) const HISTORY: usize = (WORDS - 1) * LANES;

/// The greatest length, which must fit in a byte.
pub(in crate::finder) const LONGEST: usize = 255;

const WORDS: usize = 8;

/// A set of positions, which count from the start of a stretch, modulo 512.
type Ring = [u64; WORDS];

/// What the automaton keeps for one stretch, and for the row of it that is being read.
#[repr(C, align(64))]
struct Stretch {
    /// For the low and the high half of a byte, the positions that have each value.
    places: [[Ring; 16]; 2],
    /// For the two halves of each byte of the row, its value times [`WORDS`].
    halves: [Row; 2],
    /// The state before the row, and after each of its bytes.
    states: [Ring; 1 + LANES],
    /// For each byte of the last row and this one, a bit for each word of the state after it that
    /// is not empty. Zero where a token ends.
    words: [Row; 2],
    tokens: [u32; ROWS * LANES],
    count: usize,
    /// The bytes that the tokens cover.
    covered: usize,
}

/// Exists only where the CPU has the features that [`parse`] enables.
pub(in crate::finder) struct ShiftAnd(Box<[Stretch; STRETCHES]>);

impl ShiftAnd {
    pub(in crate::finder) fn new() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("avx512cd")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl");
        // SAFETY: a stretch holds only integers, for which zeros are valid.
        present.then(|| Self(unsafe { Box::new_zeroed().assume_init() }))
    }

    /// Parses `text`, which is [`HISTORY`] bytes and then the stretches, of up to [`ROWS`] whole
    /// rows each.
    pub(in crate::finder) fn parse(&mut self, text: &[u8], reach: usize, longest: usize) {
        // SAFETY: `self` proves that the CPU has the features.
        unsafe { parse(&mut self.0, text.as_chunks().0, reach, longest) }
    }

    /// The tokens that end inside a stretch.
    pub(in crate::finder) fn tokens(&self, stretch: usize) -> Tokens<'_> {
        let Stretch { tokens, count, covered, .. } = &self.0[stretch];
        Tokens { packed: &tokens[..*count], bytes: *covered }
    }
}

#[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512cd,avx512dq,avx512vl")]
fn parse(stretches: &mut [Stretch; STRETCHES], text: &[Row], reach: usize, longest: usize) {
    let rows = (text.len() - HISTORY / LANES) / STRETCHES;
    for (index, stretch) in stretches.iter_mut().enumerate() {
        (stretch.count, stretch.covered) = (0, 0);
        for word in WORDS - reach.div_ceil(LANES)..WORDS {
            stretch.enter(&text[index * rows + word - 1], word);
        }
    }
    let mut window = load(&std::array::from_fn::<_, WORDS, _>(|word| {
        u64::MAX.unbounded_shl(((WORDS - word) * LANES).saturating_sub(reach) as u32)
    }));
    // For each stretch, the places to try next, and in every lane the position at which its token
    // has the greatest length.
    let mut latest = _mm_set1_epi16(longest as i16);
    let mut automata = [(window, latest); STRETCHES];
    let (mut now, one) = (_mm_setzero_si128(), _mm_set1_epi16(1));
    for row in 0..rows {
        let bytes = |index: usize| &text[HISTORY / LANES + index * rows + row];
        for (index, stretch) in stretches.iter_mut().enumerate() {
            stretch.enter(bytes(index), row % WORDS);
        }
        for step in 0..LANES {
            (window, latest) = (move_on(window), _mm_add_epi16(latest, one));
            for (stretch, (places, deadline)) in stretches.iter_mut().zip(&mut automata) {
                let state = _mm512_and_si512(*places, stretch.same_byte(step));
                let in_time = _mm_cmpneq_epi16_mask(*deadline, now);
                let words = _mm512_mask_test_epi64_mask(in_time, state, state);
                store(&mut stretch.states[1 + step], state);
                stretch.words[1][step] = words;
                let ended = all_if_none(words);
                *places = _mm512_mask_mov_epi64(move_on(state), ended, window);
                *deadline = _mm_mask_mov_epi16(*deadline, ended, latest);
            }
            now = _mm_add_epi16(now, one);
        }
        for (index, stretch) in stretches.iter_mut().enumerate() {
            stretch.pack_tokens(bytes(index), row, reach, width(longest + 1));
        }
    }
}

impl Stretch {
    /// Makes `bytes` the row being read, and records them in one `word` of the rings.
    #[inline]
    #[target_feature(enable = "avx512bw")]
    fn enter(&mut self, bytes: &Row, word: usize) {
        (self.states[0], self.words[0]) = (self.states[LANES], self.words[1]);
        let halves = [_mm512_slli_epi16::<3>(load(bytes)), _mm512_srli_epi16::<1>(load(bytes))];
        for ((half, places), kept) in halves.iter().zip(&mut self.places).zip(&mut self.halves) {
            let half = _mm512_and_si512(*half, _mm512_set1_epi8(15 * WORDS as i8));
            store(kept, half);
            for (value, ring) in places.iter_mut().enumerate() {
                ring[word] = _mm512_cmpeq_epi8_mask(half, _mm512_set1_epi8((value * WORDS) as i8));
            }
        }
    }

    /// The positions that hold the same byte as `step` of the row.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn same_byte(&self, step: usize) -> __m512i {
        let places = |half: usize| {
            let words = self.places[half].as_ptr().cast::<u64>();
            // SAFETY: `halves` holds only multiples of a ring's words, up to the last of 16 rings.
            load(unsafe { &*words.add(self.halves[half][step].into()).cast::<Ring>() })
        };
        _mm512_and_si512(places(0), places(1))
    }

    /// Appends the tokens that end in `row`, eight at a time.
    #[inline]
    #[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512cd,avx512vl")]
    fn pack_tokens(&mut self, bytes: &Row, row: usize, reach: usize, length_bits: u32) {
        let ends = _mm512_testn_epi8_mask(load(&self.words[1]), load(&self.words[1]));
        let Some(last) = ends.checked_ilog2() else { return };
        let before: &Row = self.words.as_flattened()[LANES - 1..].first_chunk().expect("two rows");
        let [steps, words, symbols] = [&const { counting(0) }, before, bytes]
            .map(|row| _mm512_maskz_compress_epi8(ends, load(row)));
        let first = _mm512_set1_epi8(self.covered.wrapping_sub(row * LANES + 1) as i8);
        let previous = _mm512_mask_permutexvar_epi8(first, !1, load(&const { counting(1) }), steps);
        let lengths = _mm512_sub_epi8(_mm512_sub_epi8(steps, previous), _mm512_set1_epi8(1));
        let mut fields = [[0_u8; LANES]; 4];
        for (field, values) in fields.iter_mut().zip([steps, words, symbols, lengths]) {
            store(field, values);
        }

        let splat = |value: usize| _mm256_set1_epi32(value as i32);
        let (count, word) = (ends.count_ones() as usize, row % WORDS);
        let groups = self.tokens[self.count..][..LANES].as_chunks_mut::<8>().0;
        for (group, tokens) in groups.iter_mut().enumerate().take(count.div_ceil(8)) {
            let [steps, words, symbols, lengths] = fields.each_ref().map(|field| {
                let eight = i64::from_le_bytes(field.as_chunks().0[group]);
                _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(eight))
            });
            // The nearest place is the highest bit in the first word, going back, that has one.
            let twice = _mm256_or_si256(words, _mm256_slli_epi32::<8>(words));
            let back = _mm256_lzcnt_epi32(_mm256_sllv_epi32(twice, splat(31 - WORDS - word)));
            let nearest = _mm256_and_si256(_mm256_sub_epi32(splat(word), back), splat(WORDS - 1));
            let indices = _mm256_add_epi32(_mm256_slli_epi32::<3>(steps), nearest);
            // SAFETY: each index is a step times the words of a ring, plus one of those words.
            let bits = unsafe { _mm512_i32gather_epi64::<8>(indices, self.states.as_ptr().cast()) };
            let skipped = _mm512_cvtepi64_epi32(_mm512_lzcnt_epi64(bits));
            let distances =
                _mm256_add_epi32(_mm256_add_epi32(steps, skipped), _mm256_slli_epi32::<6>(back));
            // Those count from the end of the word, and to the byte before the step.
            let matched = _mm256_test_epi32_mask(lengths, lengths);
            let pointers =
                _mm256_mask_sub_epi32(splat(reach - 1), matched, splat(reach + LANES), distances);
            let packed = _mm256_or_si256(
                _mm256_sllv_epi32(pointers, splat(length_bits as usize + 8)),
                _mm256_or_si256(_mm256_slli_epi32::<8>(lengths), symbols),
            );
            // SAFETY: the store writes the 32 bytes of `tokens`, at any alignment.
            unsafe { _mm256_storeu_si256(tokens.as_mut_ptr().cast(), packed) };
        }
        self.count += count;
        self.covered = row * LANES + last as usize + 1;
    }
}

/// Each lane's number, less `less`.
const fn counting(less: u8) -> Row {
    let (mut row, mut lane) = ([0; LANES], 0);
    while lane < LANES {
        row[lane] = (lane as u8).wrapping_sub(less);
        lane += 1;
    }
    row
}

/// A full mask for an empty one, and an empty one for any other. The compiler would go through a
/// general register, which makes each step wait longer.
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

/// Adds one to every position.
#[inline]
#[target_feature(enable = "avx512vbmi2")]
fn move_on(ring: __m512i) -> __m512i {
    _mm512_shldi_epi64::<1>(ring, _mm512_alignr_epi64::<7>(ring, ring))
}

/// The arrays of integers that fill a vector.
trait Line {}
impl Line for Row {}
impl Line for Ring {}

#[inline]
#[target_feature(enable = "avx512f")]
fn load(line: &impl Line) -> __m512i {
    // SAFETY: the load reads the line's 64 bytes, at any alignment.
    unsafe { _mm512_loadu_si512(std::ptr::from_ref(line).cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn store(line: &mut impl Line, value: __m512i) {
    // SAFETY: the store writes the line's 64 bytes, at any alignment, and any bits are valid.
    unsafe { _mm512_storeu_si512(std::ptr::from_mut(line).cast(), value) }
}
