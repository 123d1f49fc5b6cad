//! The greedy parse as a Shift-And automaton (Baeza-Yates and Gonnet, 1992).
//!
//! The automaton keeps a set of *candidates*: the places in the window where the current phrase
//! has matched so far. At the start of a phrase, that is the whole window. For each byte:
//!
//! 1. AND the candidates with the set of places that hold this byte. Call the result the *state*.
//! 2. If the state is not empty, the match goes on, and the state gives the next candidates.
//! 3. If it is empty, this byte ends the phrase. The previous state holds every longest match, and
//!    the nearest of them is taken.
//!
//! A set has one bit for each place, so a small window fits in a few vectors. Every byte then costs
//! the same few instructions and no branch, whatever the data. Each step waits for the one before,
//! so [`SEGMENTS`] segments take turns.
//!
//! Read [`general`] first, which runs on AVX2 and AVX-512. [`ring`] is a fast path for a window that
//! fits in one AVX-512 register. `docs/performance.md` gives what each of them gains.
//!
//! The automaton only gives whole phrases. The linear search finds the matches between the
//! segments, and at the ends of the text.

mod automaton;
mod general;
mod occurrences;
mod ring;

use self::automaton::{Automaton, SEGMENTS};
use self::general::General;
use self::ring::Ring;
use super::segments::Segments;
use crate::match_finder::interface::{Limits, MatchFinder, Phrases};
use crate::match_finder::linear;
use crate::match_finder::simd::{Avx2, Avx512, Cpu, LANES};
use crate::steps::Match;

pub(in crate::match_finder) struct ShiftAnd<'a> {
    text: &'a [u8],
    max_distance: usize,
    automaton: Box<dyn Automaton>,
    segments: Segments,
}

impl<'a> ShiftAnd<'a> {
    pub(in crate::match_finder) const AVX2_MAX_DISTANCE: usize = General::<Avx2>::MAX_DISTANCE;
    pub(in crate::match_finder) const AVX512_MAX_DISTANCE: usize = General::<Avx512>::MAX_DISTANCE;

    pub(in crate::match_finder) fn new(text: &'a [u8], limits: Limits, cpu: Cpu) -> Self {
        let Limits { max_distance, .. } = limits;
        let automaton: Box<dyn Automaton> = match cpu {
            Cpu::Avx512(v) if max_distance <= ring::MAX_DISTANCE => Box::new(Ring::new(limits, v)),
            Cpu::Avx512(v) => Box::new(General::new(limits, v)),
            Cpu::Avx2(v) => Box::new(General::new(limits, v)),
            Cpu::Portable => unreachable!("Shift-And is chosen only for wider vectors"),
        };
        Self { text, max_distance, automaton, segments: Segments::default() }
    }

    /// Parses a block from `start` on, unless that is too near an end of the text.
    fn parse_block(&mut self, start: usize) -> Option<()> {
        let rows = self.automaton.max_rows().min((self.text.len() - start) / (SEGMENTS * LANES));
        if rows == 0 || start < self.automaton.min_start() {
            return None;
        }
        let end = start + SEGMENTS * rows * LANES;
        self.automaton.parse(&self.text[..end], rows);
        self.segments = Segments::new(start, end, rows * LANES);
        Some(())
    }
}

impl MatchFinder for ShiftAnd<'_> {
    fn longest_match(&mut self, position: usize, max_len: usize) -> Match {
        linear::longest_match(self.text, position, self.max_distance, max_len)
    }

    #[inline(never)]
    fn phrases_from(&mut self, position: usize) -> Option<Phrases<'_>> {
        if position >= self.segments.end {
            self.parse_block(position)?;
        }
        self.segments.resynchronise(position, |segment| self.automaton.phrases(segment))
    }
}
