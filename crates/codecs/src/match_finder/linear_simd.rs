//! The SIMD linear search, for small windows: every distance at every position.
//!
//! Fix a distance, and go through the text backwards. If the byte at a position equals the byte at
//! that distance, the match there is one byte longer than the match at the next position. If not,
//! it is empty. So one comparison gives the length at each position, and doing this for every
//! distance while keeping the maximum gives the longest match. The time is proportional to the
//! window times the text, and hardly depends on the data.
//!
//! Three things make that fast:
//!
//! - A block of text is cut into 64 *segments* and transposed, so that *row* i holds byte i of
//!   every segment. One vector instruction on a row then serves 64 positions, with no branch.
//! - Distances are tried in *groups* of eight, whose running lengths stay in registers.
//! - A length and a distance share one signed byte, the *score*. Its upper five bits are the
//!   length, and its lower three are the *nearness*, from 0 for the group's farthest distance to 7
//!   for its nearest. The maximum of the scores is thus the longest match, and among equals the
//!   nearest.
//!
//! A score only counts up to [`MAX_SCORED_LEN`]. For longer matches, and at both ends of the text,
//! the [plain linear search](super::linear) finishes the work.

use std::hint::cold_path;

use super::extend::match_length;
use super::interface::{MatchFinder, NO_MATCH};
use super::linear;
use super::simd::{Cpu, Kernel, LANES, Row, Vectors};
use crate::steps::Match;

/// The positions in a segment. Longer segments need more memory, and shorter ones spend more of
/// their time on the [`OVERLAP`].
const SEGMENT: usize = 128;
const BLOCK: usize = LANES * SEGMENT;

/// The distances in a group. One more byte of length adds this much to a score.
const GROUP: usize = 8;

/// The window must hold a whole group.
pub(super) const MIN_DISTANCE: usize = GROUP;

/// The least score: an empty match at a group's farthest distance.
const EMPTY: u8 = i8::MIN as u8;

/// A score of this length stands for a match that is at least so long.
const MAX_SCORED_LEN: usize = 15;

/// Running lengths are cut back to [`MAX_SCORED_LEN`] once in so many rows, which keeps them within
/// five bits. That is quicker than a saturating add in every row.
const ROWS_PER_CLAMP: usize = 16;

/// How many rows past the end of a segment a match from its last position can cover.
const OVERLAP: usize = MAX_SCORED_LEN - 1;

/// The *answer* for a position is 16 bits: the length, and then so many bits of distance.
const DISTANCE_BITS: u32 = 10;

pub(super) struct LinearSimd<'a> {
    text: &'a [u8],
    max_distance: usize,
    cpu: Cpu,
    /// A block's answers and then its rows. They start at `aligned`, as a cache line does.
    memory: Vec<u8>,
    aligned: usize,
    /// The answers are those of the block that ends here.
    block_end: usize,
}

impl<'a> LinearSimd<'a> {
    pub(super) fn new(text: &'a [u8], max_distance: usize, cpu: Cpu) -> Self {
        assert!((MIN_DISTANCE..1 << DISTANCE_BITS).contains(&max_distance));
        let (answers, rows) = (2 * SEGMENT, max_distance + SEGMENT + OVERLAP);
        let memory = vec![0; LANES * (1 + answers + rows)];
        let aligned = memory.as_ptr().addr().wrapping_neg() % LANES;
        Self { text, max_distance, cpu, memory, aligned, block_end: 0 }
    }

    #[inline(never)]
    fn search_block(&mut self, start: usize) {
        let Self { text, max_distance, .. } = *self;
        self.block_end = start + BLOCK;
        let (best, rows) = self.memory[self.aligned..].as_chunks_mut().0.split_at_mut(2 * SEGMENT);
        let best = best.as_chunks_mut().0.try_into().expect("two rows for each of a segment's");
        self.cpu.run_kernel(Block { text, start, max_distance, rows, best });
    }

    /// The longest match where the block's `answer` does not settle it.
    #[inline(never)]
    fn finish_search(&self, position: usize, max_len: usize, answer: Match) -> Match {
        let Self { text, max_distance, .. } = *self;
        if position < max_distance {
            // The answer may start before the text, where the rows are padded with zeros.
            return linear::longest_match(text, position, max_distance, max_len);
        }
        if max_len < MAX_SCORED_LEN {
            // There is a match of `max_len` bytes, but a nearer one may be just as long.
            let to_beat = Match { length: max_len.saturating_sub(1), ..NO_MATCH };
            return linear::improve(text, position, 1..=max_distance, max_len, to_beat);
        }
        // The answer names the farthest distance of the first group that has so long a match.
        let mut best = NO_MATCH;
        for distance in answer.distance + 1 - GROUP..=answer.distance {
            let length = match_length(text, position - distance, position, max_len);
            if length == max_len {
                return Match { distance, length };
            } else if length > best.length {
                best = Match { distance, length };
            }
        }
        linear::improve(text, position, answer.distance + 1..=max_distance, max_len, best)
    }
}

impl MatchFinder for LinearSimd<'_> {
    #[inline(always)]
    fn longest_match(&mut self, position: usize, max_len: usize) -> Match {
        if position >= self.block_end {
            cold_path();
            self.search_block(position - position % BLOCK);
        }
        let answers = self.memory[self.aligned..][..2 * BLOCK].as_chunks().0;
        let (row, lane) = (position % SEGMENT, position / SEGMENT % LANES);
        let answer = usize::from(u16::from_ne_bytes(answers[row * LANES + lane]));
        let found =
            Match { distance: answer % (1 << DISTANCE_BITS), length: answer >> DISTANCE_BITS };
        if found.length >= max_len.min(MAX_SCORED_LEN) || position < self.max_distance {
            cold_path();
            return self.finish_search(position, max_len, found);
        }
        found
    }
}

/// The search of the [`BLOCK`] positions from `start` on.
struct Block<'a> {
    text: &'a [u8],
    start: usize,
    max_distance: usize,
    /// Row `max_distance + i` holds byte `i` of each segment. The rows before those hold each
    /// segment's search buffer, and the rows after them its overlap.
    rows: &'a mut [Row],
    /// For each row of the segments, a row of the best scores so far and a row of their groups. At
    /// the end, the two together hold an answer for each lane.
    best: &'a mut [[Row; 2]; SEGMENT],
}

impl Kernel for Block<'_> {
    #[inline(always)]
    fn run(mut self, vectors: impl Vectors) {
        self.transpose();
        self.add_margins();
        self.best.fill([[EMPTY; LANES]; 2]);
        for group in 0..self.max_distance.div_ceil(GROUP) {
            self.try_group(vectors, group);
        }
        for best in self.best {
            scores_to_answers(best, self.max_distance as u16);
        }
    }
}

impl Block<'_> {
    /// Fills the rows of the segments themselves, with zeros past the end of the text.
    #[inline(always)]
    fn transpose(&mut self) {
        let Self { text, start, max_distance, .. } = *self;
        // `best` is not in use yet, so it serves as two buffers.
        let (a, b) = self.best.as_flattened_mut().as_flattened_mut().split_at_mut(BLOCK);
        let block = &text[start..text.len().min(start + BLOCK)];
        a[..block.len()].copy_from_slice(block);
        a[block.len()..].fill(0);
        // Interleaving rotates the bits of each byte's index left by one. Six times move the six
        // bits that number the segment from the top of the index to the bottom.
        interleave_halves(a, b);
        for _ in 0..2 {
            interleave_halves(b, a);
            interleave_halves(a, b);
        }
        interleave_halves(b, self.rows[max_distance..][..SEGMENT].as_flattened_mut());
    }

    /// Fills the rows before and after the segments. What precedes a segment is the end of the one
    /// before it, so each such row is another row moved over by one lane.
    #[inline(always)]
    fn add_margins(&mut self) {
        let Self { text, start, max_distance, .. } = *self;
        let byte = |position: usize| text.get(position).copied().unwrap_or(0);
        for row in (0..max_distance).rev() {
            let (later, earlier) = (self.rows[row + SEGMENT], &mut self.rows[row]);
            earlier[1..].copy_from_slice(&later[..LANES - 1]);
            earlier[0] = byte((start + row).wrapping_sub(max_distance));
        }
        for row in 0..OVERLAP {
            let earlier = self.rows[max_distance + row];
            let later = &mut self.rows[max_distance + SEGMENT + row];
            later[..LANES - 1].copy_from_slice(&earlier[1..]);
            later[LANES - 1] = byte(start + BLOCK + row);
        }
    }

    /// Tries one group of distances at every position. If the window is not a whole number of
    /// groups, the last group overlaps the one before it.
    #[inline(always)]
    fn try_group<V: Vectors>(&mut self, v: V, group: usize) {
        let current = &self.rows[self.max_distance..][..SEGMENT + OVERLAP];
        let earlier = &self.rows[self.max_distance.saturating_sub((group + 1) * GROUP)..];
        let earlier = &earlier[..SEGMENT + OVERLAP + GROUP];
        for lane in (0..LANES / V::WIDTH).map(|vector| vector * V::WIDTH) {
            let mut scores = [v.splat(0); GROUP];
            for (nearness, running) in scores.iter_mut().enumerate() {
                *running = v.splat(score(0, nearness));
            }
            for row in (SEGMENT..SEGMENT + OVERLAP).rev() {
                step(v, &mut scores, &current[row], &earlier[row..], lane);
            }
            for first in (0..SEGMENT / ROWS_PER_CLAMP).rev().map(|index| index * ROWS_PER_CLAMP) {
                // With two rows in each turn, the compiler need not move scores between registers.
                for row in (0..ROWS_PER_CLAMP / 2).rev().map(|pair| first + 2 * pair) {
                    let top = step(v, &mut scores, &current[row + 1], &earlier[row + 1..], lane);
                    keep_longer(v, &mut self.best[row + 1], lane, top, group);
                    let top = step(v, &mut scores, &current[row], &earlier[row..], lane);
                    keep_longer(v, &mut self.best[row], lane, top, group);
                }
                for (nearness, running) in scores.iter_mut().enumerate() {
                    *running = v.min(*running, v.splat(score(MAX_SCORED_LEN, nearness)));
                }
            }
        }
    }
}

const fn score(length: usize, nearness: usize) -> u8 {
    EMPTY ^ (length * GROUP + nearness) as u8
}

/// Turns a group's `scores` at the next row into those at the row `here`, and gives the best of
/// them. `earlier` starts with the row at the group's farthest distance.
#[inline(always)]
fn step<V: Vectors>(
    v: V,
    scores: &mut [V::Vector; GROUP],
    here: &Row,
    earlier: &[Row],
    lane: usize,
) -> V::Vector {
    let mut top = v.splat(EMPTY);
    for (nearness, (running, there)) in scores.iter_mut().zip(&earlier[..GROUP]).enumerate() {
        let equal = v.equal(v.load(here, lane), v.load(there, lane));
        let longer = v.add(*running, v.splat(GROUP as u8));
        *running = v.select(equal, longer, v.splat(score(0, nearness)));
        top = v.max(top, *running);
    }
    top
}

/// Records `top` and its `group` in the lanes where it beats the best so far. Nearer groups came
/// first, so only a greater length wins: the old score counts as if it had the greatest nearness.
#[inline(always)]
fn keep_longer<V: Vectors>(
    v: V,
    [best, groups]: &mut [Row; 2],
    lane: usize,
    top: V::Vector,
    group: usize,
) {
    let (top, old) = (v.min(top, v.splat(score(MAX_SCORED_LEN, 0))), v.load(best, lane));
    let longer = v.greater(top, v.or(old, v.splat(GROUP as u8 - 1)));
    v.store(best, lane, v.select(longer, top, old));
    let old_groups = v.load(groups, lane);
    v.store(groups, lane, v.select(longer, v.splat(group as u8), old_groups));
}

/// Replaces a row of scores and a row of groups with an answer for each lane.
#[inline(always)]
fn scores_to_answers(best: &mut [Row; 2], max_distance: u16) {
    let [scores, groups] = *best;
    let answers = best.as_flattened_mut().as_chunks_mut().0;
    for ((answer, score), group) in answers.iter_mut().zip(scores).zip(groups) {
        let (score, size) = (u16::from(score ^ EMPTY), GROUP as u16);
        let (length, nearness) = (score / size, score % size);
        let farthest = max_distance.min(u16::from(group).wrapping_add(1).wrapping_mul(size));
        let found = length << DISTANCE_BITS | farthest.wrapping_sub(nearness);
        *answer = if length == 0 { NO_MATCH.distance as u16 } else { found }.to_ne_bytes();
    }
}

/// Fills `to` with a byte from each half of `from` in turn.
#[inline(always)]
fn interleave_halves(from: &[u8], to: &mut [u8]) {
    let (first, second) = from.split_at(from.len() / 2);
    for ((pair, &a), &b) in to.as_chunks_mut().0.iter_mut().zip(first).zip(second) {
        *pair = [a, b];
    }
}
