//! The [automaton](super) with up to [`MAX_VECTORS`] vectors for each set.
//!
//! Bit i of a set stands for the distance i + 1. A match keeps its distance as it grows, so the
//! state is the next step's candidates as it is. What shifts is the set of distances that hold the
//! current byte, which is cut from the [`Occurrences`] at the current position.
//!
//! For each row, one loop runs the automaton and records the nearest distance in each state. A
//! second loop turns those records into phrases.

use std::hint::select_unpredictable;

use super::automaton::{Automaton, SEGMENTS};
use crate::match_finder::interface::{Limits, NO_MATCH, Phrase, Phrases};
use crate::match_finder::simd::{BitVectors, LANES, Row};
use crate::steps::Match;

/// With more vectors for each set, hash chains are about as quick.
const MAX_VECTORS: usize = 3;

/// The occurrences are loaded from a whole byte on, and then shifted by up to so many bits. As many
/// bits at the far end of a set are lost.
const MAX_SHIFT: usize = 7;

/// This many fill the 49 KiB that a finder may use in any window.
const MAX_ROWS: usize = 20;

/// The occurrences in a block and in the window before it. The widest vector has 512 bits, so
/// it covers eight rows of the window.
type Occurrences = super::occurrences::Occurrences<{ SEGMENTS * MAX_ROWS + 8 * MAX_VECTORS }>;

/// A state is read as 64-bit words. A `u32` has a bit for each word that is not empty, so its count
/// of trailing zeros is the number of the nearest such word. An empty state gives this count.
const NO_WORD: u8 = u32::BITS as u8;

/// A mask for each number that a state's nearest word can have. It is all ones for [`NO_WORD`],
/// where a phrase ends, and otherwise zero. The compiler would turn an `if` in its place into a
/// branch, which is often mispredicted.
static ONES_IF_ENDED: [u8; NO_WORD as usize + 1] = {
    let mut table = [0; _];
    table[NO_WORD as usize] = u8::MAX;
    table
};

/// A set of distances in memory. It reaches to the word [`NO_WORD`], which is always empty, so that
/// reading a word needs no check.
#[repr(C, align(64))]
struct Set([u8; 8 * (NO_WORD as usize + 1)]);

impl Set {
    const EMPTY: Self = Self([0; _]);

    /// The distances from 1 to `max_distance`.
    fn up_to(max_distance: usize) -> Self {
        let mut set = Self::EMPTY;
        set.0[..max_distance / 8].fill(u8::MAX);
        set.0[max_distance / 8] = (1 << (max_distance % 8)) - 1;
        set
    }

    #[inline(always)]
    fn load<V: BitVectors, const N: usize>(&self, v: V) -> [V::Vector; N] {
        let mut vectors = [v.splat(0); N];
        for (index, vector) in vectors.iter_mut().enumerate() {
            *vector = v.load(&self.0, index * V::WIDTH);
        }
        vectors
    }

    /// Becomes the set in `vectors`, and gives a bit for each 64-bit word of it that is not empty.
    #[inline(always)]
    fn store<V: BitVectors, const N: usize>(&mut self, v: V, vectors: [V::Vector; N]) -> u32 {
        let mut live_words = 0;
        for (index, vector) in vectors.into_iter().enumerate() {
            v.store(&mut self.0, index * V::WIDTH, vector);
            live_words |= v.nonzero_words(vector) << (index * V::WIDTH / 8);
        }
        live_words
    }
}

/// What the automaton keeps for one segment.
#[repr(C, align(64))]
struct Segment {
    /// For the low and the high nibble of each byte of the current row, where its occurrences in
    /// the window start.
    offsets: [[u16; LANES]; 2],
    /// The lowest bit of the state before the current row, and of that after each of its bytes: the
    /// number of a 64-bit word, and of a bit in that word. Where a phrase ends, they are
    /// [`NO_WORD`] and 64.
    nearest_word: [u8; 1 + LANES],
    nearest_bit: [u8; 1 + LANES],
    /// It has room for a phrase at every byte. It is not an array, because a new segment is made on
    /// the stack, and the stack counts in a codec's measured memory.
    phrases: Vec<Phrase>,
    count: usize,
    /// How many bytes the phrases cover.
    covered: usize,
}

pub(super) struct General<V> {
    v: V,
    limits: Limits,
    occurrences: Occurrences,
    segments: Vec<Segment>,
}

impl<V: BitVectors> Automaton for General<V> {
    fn max_rows(&self) -> usize {
        MAX_ROWS
    }

    /// The occurrences include the zeros before the text.
    fn min_start(&self) -> usize {
        0
    }

    fn parse(&mut self, text: &[u8], rows: usize) {
        let (v, max_distance) = (self.v, self.limits.max_distance);
        let block = text[text.len() - SEGMENTS * rows * LANES..].as_chunks().0;
        v.run(
            #[inline(always)]
            || {
                self.occurrences.record(v, text, block.len() + max_distance.div_ceil(LANES));
                match (max_distance + MAX_SHIFT).div_ceil(8 * V::WIDTH) {
                    1 => self.parse_block::<1>(block),
                    2 => self.parse_block::<2>(block),
                    _ => self.parse_block::<MAX_VECTORS>(block),
                }
            },
        );
    }

    fn phrases(&self, segment: usize) -> Phrases<'_> {
        let Segment { phrases, count, covered, .. } = &self.segments[segment];
        Phrases { list: &phrases[..*count], bytes: *covered }
    }
}

impl<V: BitVectors> General<V> {
    pub(super) const MAX_DISTANCE: usize = MAX_VECTORS * 8 * V::WIDTH - MAX_SHIFT;

    pub(super) fn new(limits: Limits, v: V) -> Self {
        assert!(limits.max_distance <= Self::MAX_DISTANCE && limits.max_len <= Phrase::MAX_LEN);
        Self {
            v,
            limits,
            occurrences: Occurrences::new(),
            segments: (0..SEGMENTS).map(|_| Segment::new()).collect(),
        }
    }

    /// Parses a `block` whose occurrences are recorded, with `N` vectors for each set.
    #[inline(always)]
    fn parse_block<const N: usize>(&mut self, block: &[Row]) {
        let Self { v, limits: Limits { max_distance, max_len, .. }, .. } = *self;
        let segments: &mut [_; SEGMENTS] = self.segments.first_chunk_mut().expect("it has so many");
        let (rows, occurrences) = (block.len() / SEGMENTS, self.occurrences.bytes());
        let window = Set::up_to(max_distance).load::<V, N>(v);
        // The candidates and the deadline of each segment's phrase. The deadline is the position at
        // which the match has the greatest length, counted from the start of the segment. If the
        // deadlines had an array to themselves, the compiler would keep them in one vector, and the
        // segments would wait for each other.
        let mut automata = [(window, max_len); SEGMENTS];
        let mut stored = Set::EMPTY;
        segments.iter_mut().for_each(Segment::start);
        for row in 0..rows {
            for (index, segment) in segments.iter_mut().enumerate() {
                segment.enter_row(&block[index * rows + row..]);
            }
            for step in 0..LANES {
                let position = row * LANES + step;
                for (segment, (candidates, deadline)) in segments.iter_mut().zip(&mut automata) {
                    let state = segment.next_state(v, occurrences, step, *candidates);
                    let live_words = stored.store(v, state);
                    let live_words = select_unpredictable(*deadline == position, 0, live_words);
                    // Go on with the match, or else start a phrase at the next byte.
                    *deadline =
                        select_unpredictable(live_words == 0, position + 1 + max_len, *deadline);
                    let ended = v.splat(ONES_IF_ENDED[live_words.trailing_zeros() as usize]);
                    for index in 0..N {
                        candidates[index] = v.or(state[index], v.and(ended, window[index]));
                    }
                    segment.record_nearest(step, &stored, live_words);
                }
            }
            for (index, segment) in segments.iter_mut().enumerate() {
                segment.collect_phrases(v, &block[index * rows + row], row);
            }
        }
    }
}

impl Segment {
    fn new() -> Self {
        Self {
            offsets: [[0; _]; _],
            nearest_word: [0; _],
            nearest_bit: [0; _],
            phrases: vec![Phrase::default(); MAX_ROWS * LANES],
            count: 0,
            covered: 0,
        }
    }

    /// Forgets its phrases, and acts as if one ended just before the segment.
    #[inline(always)]
    fn start(&mut self) {
        (self.count, self.covered) = (0, 0);
        (self.nearest_word[LANES], self.nearest_bit[LANES]) = (NO_WORD, 64);
    }

    /// Makes the first row of `rest` the current one. `rest` reaches to the end of the block.
    #[inline(always)]
    fn enter_row(&mut self, rest: &[Row]) {
        self.nearest_word[0] = self.nearest_word[LANES];
        self.nearest_bit[0] = self.nearest_bit[LANES];
        let (bytes, [mut low, mut high]) = (rest[0], [[0; LANES]; 2]);
        for step in 0..LANES {
            // The occurrences run backwards, so this is the bit of the distance 1.
            let bit = (rest.len() * LANES) as u16 - step as u16;
            [low[step], high[step]] = Occurrences::offsets(bytes[step], bit);
        }
        self.offsets = [low, high];
    }

    /// Those `candidates` that hold the same value as byte `step` of the current row.
    #[inline(always)]
    fn next_state<V: BitVectors, const N: usize>(
        &self,
        v: V,
        occurrences: &[u8],
        step: usize,
        mut candidates: [V::Vector; N],
    ) -> [V::Vector; N] {
        let with_same_nibble = |half: usize| {
            let offset = usize::from(self.offsets[half][step]);
            &occurrences[offset..offset + N * V::WIDTH]
        };
        let (low, high) = (with_same_nibble(0), with_same_nibble(1));
        let mut same = [v.splat(0); N];
        for (index, same) in same.iter_mut().enumerate() {
            *same = v.and(v.load(low, index * V::WIDTH), v.load(high, index * V::WIDTH));
        }
        // The offsets name a byte, and this is the bit within it.
        let shift = (LANES - step) % 8;
        for (index, candidates) in candidates.iter_mut().enumerate() {
            // What enters the last vector lies beyond the window, so any vector may follow it.
            let following = same[(index + 1).min(N - 1)];
            *candidates = v.and(*candidates, v.shift_right(same[index], following, shift));
        }
        candidates
    }

    /// Records the nearest distance of `state`, which is the one after byte `step`.
    #[inline(always)]
    fn record_nearest(&mut self, step: usize, state: &Set, live_words: u32) {
        let word = live_words.trailing_zeros();
        let bits = u64::from_le_bytes(state.0.as_chunks().0[word as usize]);
        self.nearest_word[1 + step] = word as u8;
        self.nearest_bit[1 + step] = bits.trailing_zeros() as u8;
    }

    /// Appends the phrases that end in the current row, whose number is `row`.
    #[inline(always)]
    fn collect_phrases<V: BitVectors>(&mut self, v: V, bytes: &Row, row: usize) {
        let mut ends = 0;
        for lane in (0..LANES / V::WIDTH).map(|vector| vector * V::WIDTH) {
            ends |= v.find(v.load(&self.nearest_word, 1 + lane), NO_WORD) << lane;
        }
        // The phrase that would end at each byte, but for its length. This loop is vectorised.
        let mut ending_at = [Phrase::default(); LANES];
        for (step, phrase) in ending_at.iter_mut().enumerate() {
            let (word, bit) = (self.nearest_word[step], self.nearest_bit[step]);
            // After an empty state the phrase has no match. Both remainders are then 0, which gives
            // the distance of `NO_MATCH` without an `if`, so that the loop can be vectorised.
            const { assert!(NO_MATCH.distance == 1) };
            let distance = 64 * usize::from(word % NO_WORD) + usize::from(bit % 64) + 1;
            *phrase = Phrase::new(Match { distance, length: 0 }, bytes[step]);
        }
        // The first phrase may start in an earlier row, at a negative step.
        let (count, mut start) =
            (ends.count_ones() as usize, self.covered.wrapping_sub(row * LANES));
        for phrase in &mut self.phrases[self.count..][..count] {
            let step = ends.trailing_zeros() as usize;
            ends &= ends.wrapping_sub(1);
            *phrase = ending_at[step % LANES].with_length(step.wrapping_sub(start));
            start = step + 1;
        }
        (self.count, self.covered) = (self.count + count, start.wrapping_add(row * LANES));
    }
}
