//! The search for small windows: every distance at every position, 64 positions at a time.
//!
//! A block of input is cut into 64 segments and laid out with one segment in each lane of a vector.
//! Going backwards, the match at one distance is a byte longer than at the next position if the two
//! bytes agree, and empty if not. So a compare, an add and a maximum serve 64 positions, with no
//! branch, and the time depends on the window but hardly on the data.
//!
//! A *score* is a signed byte: the length in its upper five bits, counted from the least value, and
//! in the lower three the nearness within a group of eight distances. Lengths are exact below
//! [`FULL`]. From there on, and at both ends of the input, the direct search takes over.

use std::hint::cold_path;

use super::compare::common_length;
use super::simd::{Cpu, Kernel, LANES, Row, Vectors};
use super::{NO_MATCH, Search, scan};
use crate::steps::Match;

/// The positions in a segment. Each costs rows of memory; the fewer, the more [`OVERLAP`] weighs.
const SEGMENT: usize = 128;
const BLOCK: usize = LANES * SEGMENT;

/// The distances tried in one pass, and so what one byte of length adds to a score.
const GROUP: usize = 8;
const EMPTY: u8 = i8::MIN as u8;

/// Lengths are cut back to this once in [`STINT`] rows, so that they stay within five bits. That is
/// quicker than an add that saturates.
const FULL: usize = 15;
const STINT: usize = 16;

/// The rows after a segment that its last match may cover.
const OVERLAP: usize = FULL - 1;

/// The bits of an answer that hold the distance, below the length.
const DISTANCE_BITS: u32 = 10;

pub(super) struct Sweep<'a> {
    input: &'a [u8],
    reach: usize,
    cpu: Cpu,
    /// The rows of a [`Block`], from `origin` on, where a cache line starts.
    memory: Vec<u8>,
    origin: usize,
    /// Where the block ends.
    end: usize,
}

impl<'a> Sweep<'a> {
    /// Whether it beats the chains. Beyond 512 its rows would also outgrow the memory allowed.
    pub(super) fn suits(input: &[u8], reach: usize, cpu: Cpu) -> bool {
        let greatest = if matches!(cpu, Cpu::Portable) { 160 } else { 512 };
        input.len() >= BLOCK && (GROUP..=greatest).contains(&reach)
    }

    pub(super) fn new(input: &'a [u8], reach: usize, cpu: Cpu) -> Self {
        let memory = vec![0; LANES * (1 + 2 * SEGMENT + reach + SEGMENT + OVERLAP)];
        let origin = memory.as_ptr().addr().wrapping_neg() % LANES;
        Self { input, reach, cpu, memory, origin, end: 0 }
    }

    #[inline(never)]
    fn sweep_block(&mut self, start: usize) {
        self.end = start + BLOCK;
        let (best, rows) = self.memory[self.origin..].as_chunks_mut().0.split_at_mut(2 * SEGMENT);
        let best = best.as_chunks_mut().0.try_into().expect("two rows for each of a segment's");
        self.cpu.run_kernel(Block { input: self.input, start, reach: self.reach, rows, best });
    }

    /// The longest match where the sweep's answer does not tell it. If that is [`FULL`], its
    /// distance is the farthest of the first group with so long a match.
    #[inline(never)]
    fn beyond_scores(&self, position: usize, limit: usize, answer: Match) -> Match {
        let Self { input, reach, .. } = *self;
        if position < reach || limit < FULL {
            let known = if position < reach { 0 } else { answer.length.min(limit) };
            let best = Match { length: known.saturating_sub(1), ..NO_MATCH };
            return scan::improve(input, position, 1..=reach, limit, best);
        }
        let mut best = NO_MATCH;
        for distance in answer.distance + 1 - GROUP..=answer.distance {
            let length = common_length(input, position - distance, position, limit);
            if length == limit {
                return Match { distance, length };
            } else if length > best.length {
                best = Match { distance, length };
            }
        }
        scan::improve(input, position, answer.distance + 1..=reach, limit, best)
    }
}

impl Search for Sweep<'_> {
    #[inline(always)]
    fn longest(&mut self, position: usize, limit: usize) -> Match {
        if position >= self.end {
            cold_path();
            self.sweep_block(position - position % BLOCK);
        }
        let answers = self.memory[self.origin..][..2 * BLOCK].as_chunks().0;
        let answer = answers[position % SEGMENT * LANES + position / SEGMENT % LANES];
        let answer = usize::from(u16::from_ne_bytes(answer));
        let found =
            Match { distance: answer % (1 << DISTANCE_BITS), length: answer >> DISTANCE_BITS };
        if found.length >= limit.min(FULL) || position < self.reach {
            cold_path();
            return self.beyond_scores(position, limit, found);
        }
        found
    }
}

struct Block<'a> {
    input: &'a [u8],
    start: usize,
    reach: usize,
    /// Row `reach + i` holds byte `i` of each segment, and the rows before it their search buffers.
    rows: &'a mut [Row],
    /// For each row of a segment, the best scores and their groups; at the end, an answer of two
    /// bytes for each lane.
    best: &'a mut [[Row; 2]; SEGMENT],
}

impl Kernel for Block<'_> {
    #[inline(always)]
    fn run(mut self, vectors: impl Vectors) {
        self.lay_out();
        self.best.fill([[EMPTY; LANES]; 2]);
        for group in 0..self.reach.div_ceil(GROUP) {
            self.sweep_group(vectors, group);
        }
        for best in self.best {
            pack_answers(best, self.reach as u16);
        }
    }
}

impl Block<'_> {
    /// Fills the rows, with zeros outside the input.
    #[inline(always)]
    fn lay_out(&mut self) {
        let Self { input, start, reach, .. } = *self;
        let (a, b) = self.best.as_flattened_mut().as_flattened_mut().split_at_mut(BLOCK);
        let text = &input[start..input.len().min(start + BLOCK)];
        a[..text.len()].copy_from_slice(text);
        a[text.len()..].fill(0);
        // Each riffle rotates the bits of a byte's index by one, so six transpose the block.
        riffle(a, b);
        for _ in 0..2 {
            riffle(b, a);
            riffle(a, b);
        }
        riffle(b, self.rows[reach..reach + SEGMENT].as_flattened_mut());

        // What comes before and after a segment is in the lanes beside it.
        let byte = |position: usize| input.get(position).copied().unwrap_or(0);
        for row in (0..reach).rev() {
            let (later, earlier) = (self.rows[row + SEGMENT], &mut self.rows[row]);
            earlier[1..].copy_from_slice(&later[..LANES - 1]);
            earlier[0] = byte((start + row).wrapping_sub(reach));
        }
        for row in 0..OVERLAP {
            let (earlier, later) = (self.rows[reach + row], &mut self.rows[reach + SEGMENT + row]);
            later[..LANES - 1].copy_from_slice(&earlier[1..]);
            later[LANES - 1] = byte(start + BLOCK + row);
        }
    }

    /// Tries one group of distances. The last group overlaps the one before.
    #[inline(always)]
    fn sweep_group<V: Vectors>(&mut self, v: V, group: usize) {
        let current = &self.rows[self.reach..][..SEGMENT + OVERLAP];
        let earlier = &self.rows[self.reach.saturating_sub((group + 1) * GROUP)..];
        let earlier = &earlier[..SEGMENT + OVERLAP + GROUP];
        for lane in (0..LANES / V::WIDTH).map(|vector| vector * V::WIDTH) {
            let mut scores = [v.splat(0); GROUP];
            for (nearness, run) in scores.iter_mut().enumerate() {
                *run = v.splat(score(0, nearness));
            }
            for row in (SEGMENT..SEGMENT + OVERLAP).rev() {
                step(v, &mut scores, &current[row], &earlier[row..], lane);
            }
            for stint in (0..SEGMENT / STINT).rev() {
                // Two rows a turn, which spares the compiler moving every score between registers.
                for pair in (0..STINT / 2).rev().map(|pair| stint * STINT + 2 * pair) {
                    let top = step(v, &mut scores, &current[pair + 1], &earlier[pair + 1..], lane);
                    keep_longer(v, &mut self.best[pair + 1], lane, top, group);
                    let top = step(v, &mut scores, &current[pair], &earlier[pair..], lane);
                    keep_longer(v, &mut self.best[pair], lane, top, group);
                }
                for (nearness, run) in scores.iter_mut().enumerate() {
                    *run = v.min(*run, v.splat(score(FULL, nearness)));
                }
            }
        }
    }
}

const fn score(length: usize, nearness: usize) -> u8 {
    EMPTY ^ (length * GROUP + nearness) as u8
}

/// Moves a group's `scores` back to the row `here`, and gives the best. `earlier` starts at the
/// group's farthest distance.
#[inline(always)]
fn step<V: Vectors>(
    v: V,
    scores: &mut [V::Vector; GROUP],
    here: &Row,
    earlier: &[Row],
    lane: usize,
) -> V::Vector {
    let mut top = v.splat(EMPTY);
    for (nearness, (run, there)) in scores.iter_mut().zip(&earlier[..GROUP]).enumerate() {
        let agree = v.equal(v.load(here, lane), v.load(there, lane));
        *run = v.select(agree, v.add(*run, v.splat(GROUP as u8)), v.splat(score(0, nearness)));
        top = v.max(top, *run);
    }
    top
}

/// Records `top` and its `group` where it beats the best. Nearer groups came first, so only a
/// greater length does.
#[inline(always)]
fn keep_longer<V: Vectors>(
    v: V,
    [best, groups]: &mut [Row; 2],
    lane: usize,
    top: V::Vector,
    group: usize,
) {
    let (top, old) = (v.min(top, v.splat(score(FULL, 0))), v.load(best, lane));
    let longer = v.greater(top, v.or(old, v.splat(GROUP as u8 - 1)));
    v.store(best, lane, v.select(longer, top, old));
    v.store(groups, lane, v.select(longer, v.splat(group as u8), v.load(groups, lane)));
}

/// Turns a row of scores and a row of groups into answers.
#[inline(always)]
fn pack_answers(best: &mut [Row; 2], reach: u16) {
    let [scores, groups] = *best;
    let answers = best.as_flattened_mut().as_chunks_mut().0;
    for ((answer, score), group) in answers.iter_mut().zip(scores).zip(groups) {
        let (score, size) = (u16::from(score ^ EMPTY), GROUP as u16);
        let farthest = reach.min(u16::from(group).wrapping_add(1).wrapping_mul(size));
        let found = (score / size) << DISTANCE_BITS | farthest.wrapping_sub(score % size);
        *answer = if score < size { 1 } else { found }.to_ne_bytes();
    }
}

/// Interleaves the two halves of `from`.
#[inline(always)]
fn riffle(from: &[u8], to: &mut [u8]) {
    let (first, second) = from.split_at(from.len() / 2);
    for ((pair, &a), &b) in to.as_chunks_mut().0.iter_mut().zip(first).zip(second) {
        *pair = [a, b];
    }
}
