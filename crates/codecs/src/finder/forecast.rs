//! LZ77's tokens in small windows, parsed ahead of the encoder.
//!
//! A block is cut into stretches, each parsed as if a token began at its start. That guess is often
//! wrong, but two greedy parses of one text soon meet, and agree from there on. Until they do, and
//! at both ends of the input, the direct search answers.

use super::simd::LANES;
use super::simd::shift_and::{HISTORY, LONGEST, ROWS, STRETCHES, ShiftAnd};
use super::{Bounds, Search, Tokens, scan};
use crate::bits::width;
use crate::steps::Match;

/// On a shorter input the tables would be mostly idle.
const LEAST_INPUT: usize = 8192;

/// Up to this distance the sweep is quicker.
const SWEPT: usize = 48;

pub(super) struct Forecast<'a> {
    input: &'a [u8],
    bounds: Bounds,
    automaton: ShiftAnd,
    /// Where the block starts, and the length of each of its stretches.
    start: usize,
    stride: usize,
    /// The stretch being read, how many of its tokens lie behind, and the bytes that they cover.
    stretch: usize,
    passed: usize,
    covered: usize,
}

impl<'a> Forecast<'a> {
    /// `None` if it does not suit the input, the bounds or the CPU.
    pub(super) fn new(input: &'a [u8], bounds: Bounds) -> Option<Self> {
        let suits = input.len() >= LEAST_INPUT
            && bounds.longest <= LONGEST
            && (SWEPT + 1..HISTORY).contains(&bounds.reach);
        let automaton = suits.then(ShiftAnd::new)??;
        let (start, stride, stretch, passed, covered) = Default::default();
        Some(Self { input, bounds, automaton, start, stride, stretch, passed, covered })
    }

    /// Starts a block at `position`, unless that is too near an end of the input.
    fn parse_block(&mut self, position: usize) -> Option<()> {
        let rows = ROWS.min((self.input.len() - position) / (STRETCHES * LANES));
        let oldest = position.checked_sub(HISTORY).filter(|_| rows > 0)?;
        (self.start, self.stride) = (position, rows * LANES);
        (self.stretch, self.passed, self.covered) = (0, 0, 0);
        let text = &self.input[oldest..position + STRETCHES * self.stride];
        self.automaton.parse(text, self.bounds.reach, self.bounds.longest);
        Some(())
    }
}

impl Search for Forecast<'_> {
    fn longest(&mut self, position: usize, limit: usize) -> Match {
        scan::longest(self.input, position, self.bounds.reach, limit)
    }

    #[inline(never)]
    fn tokens_from(&mut self, position: usize) -> Option<Tokens<'_>> {
        if position >= self.start + STRETCHES * self.stride {
            self.parse_block(position)?;
        }
        while position >= self.start + (self.stretch + 1) * self.stride {
            (self.stretch, self.passed, self.covered) = (self.stretch + 1, 0, 0);
        }
        let offset = position - self.start - self.stretch * self.stride;
        let (packed, covered) = self.automaton.tokens(self.stretch);
        let length_mask = (1 << width(self.bounds.longest + 1)) - 1;
        while self.covered < offset {
            self.covered += (packed.get(self.passed)? >> 8 & length_mask) as usize + 1;
            self.passed += 1;
        }
        (self.covered == offset && offset < covered)
            .then(|| Tokens { packed: &packed[self.passed..], bytes: covered - offset })
    }
}
