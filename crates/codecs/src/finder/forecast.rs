//! LZ77's tokens in small windows, parsed ahead of the encoder.
//!
//! A block is cut into stretches, which the automaton parses and a [`Join`] puts together. Between
//! them, and at both ends of the input, the direct search answers.

use super::join::Join;
use super::simd::LANES;
use super::simd::shift_and::{HISTORY, LONGEST, ROWS, STRETCHES, ShiftAnd};
use super::{Bounds, Search, Tokens, scan};
use crate::steps::Match;

/// On a shorter input the tables would be mostly idle.
const LEAST_INPUT: usize = 8192;

/// Up to this distance the sweep is quicker.
const SWEPT: usize = 48;

pub(super) struct Forecast<'a> {
    input: &'a [u8],
    bounds: Bounds,
    automaton: ShiftAnd,
    join: Join,
}

impl<'a> Forecast<'a> {
    /// `None` if it does not suit the input, the bounds or the CPU.
    pub(super) fn new(input: &'a [u8], bounds: Bounds) -> Option<Self> {
        let suits = input.len() >= LEAST_INPUT
            && bounds.longest <= LONGEST
            && (SWEPT + 1..HISTORY).contains(&bounds.reach);
        let automaton = suits.then(ShiftAnd::new)??;
        Some(Self { input, bounds, automaton, join: Join::default() })
    }

    /// Starts a block at `position`, unless that is too near an end of the input.
    fn parse_block(&mut self, position: usize) -> Option<()> {
        let rows = ROWS.min((self.input.len() - position) / (STRETCHES * LANES));
        let oldest = position.checked_sub(HISTORY).filter(|_| rows > 0)?;
        let Bounds { reach, longest, .. } = self.bounds;
        let end = position + STRETCHES * rows * LANES;
        self.automaton.parse(&self.input[oldest..end], reach, longest);
        self.join = Join::new(position, end, rows * LANES, longest);
        Some(())
    }
}

impl Search for Forecast<'_> {
    fn longest(&mut self, position: usize, limit: usize) -> Match {
        scan::longest(self.input, position, self.bounds.reach, limit)
    }

    #[inline(never)]
    fn tokens_from(&mut self, position: usize) -> Option<Tokens<'_>> {
        if position >= self.join.end {
            self.parse_block(position)?;
        }
        self.join.tokens_from(position, |stretch| self.automaton.tokens(stretch))
    }
}
