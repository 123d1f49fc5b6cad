//! A match finder for speed: hash chains, followed for a bounded number of steps.
//!
//! Each position links to the last one whose first few bytes, its gram, have the same hash. Short
//! matches would crowd those chains, and only the nearest of them is worth having, so a table
//! without chains finds that one and the chains hash a longer gram.
//!
//! A match that beats the best so far must include the byte on which the best failed. So the search
//! follows the chain of the gram that ends in that byte, which is mostly rarer than the first gram
//! and often new. For that, positions are linked ahead of the search.
//!
//! The worst case is the limit of steps at every position, whatever the input.

use std::hint::select_unpredictable;

use super::text::{LastSeen, common_length, word};
use super::token::Token;
use crate::window::Window;

/// The search ends at a match this long.
const LONG_ENOUGH: usize = 128;

/// Positions are linked this many at a time.
const BATCH: usize = 32;

/// The most positions that are linked but not yet searched.
const AHEAD: usize = 512;

/// Roughly the bits that a match saves: each byte is worth four, and a distance costs its width.
#[inline(always)]
pub(super) fn worth(found: Token) -> i32 {
    4 * found.length as i32 - (found.distance | 1).ilog2() as i32
}

pub(super) struct Chains<'a> {
    input: &'a [u8],
    window: Window,
    /// Keeps a word's short gram.
    short_mask: u64,
    long_gram: usize,
    short_heads: LastSeen,
    long_heads: LastSeen,
    /// Rings, by position, of the last mark before it with its hash.
    short_links: [u32; AHEAD],
    long_links: Vec<u32>,
    /// The positions before this one are linked.
    linked: usize,
}

impl<'a> Chains<'a> {
    pub(super) fn new(input: &'a [u8], window: Window) -> Self {
        let reach = window.search.min(input.len());
        // In a wide window most matches of three bytes are too far to pay.
        let (short_gram, long_gram) = if window.search <= 4 << 10 { (3, 4) } else { (4, 6) };
        Self {
            input,
            window,
            short_mask: (1 << (8 * short_gram)) - 1,
            long_gram,
            short_heads: LastSeen::new(short_gram, (8 * reach).min((reach / 16).max(1 << 15))),
            long_heads: LastSeen::new(long_gram, (8 * reach).min(reach.max(1 << 16))),
            short_links: [0; AHEAD],
            long_links: vec![0; (reach + AHEAD).min(input.len()).next_power_of_two().max(BATCH)],
            linked: 0,
        }
    }

    /// Links as far ahead of `position` as the rings have room for.
    #[inline(never)]
    fn link_ahead(&mut self, position: usize) {
        let end = position + AHEAD - BATCH;
        while self.linked <= end && self.linked < self.input.len() {
            let (start, text) = (self.linked, &self.input[self.linked..]);
            let slot = start & (self.long_links.len() - 1);
            let long_links = &mut self.long_links[slot..][..BATCH];
            let short_links = &mut self.short_links[start % AHEAD..][..BATCH];
            if text.first_chunk::<{ BATCH + 8 }>().is_some_and(is_run) {
                self.long_heads.link_run(text, start, long_links);
                self.short_heads.link_run(text, start, short_links);
            } else {
                self.long_heads.link(text, start, long_links);
                self.short_heads.link(text, start, short_links);
            }
            self.linked += BATCH;
        }
    }

    /// Whether `position` is worth a search: one of its two nearest candidates starts as it does.
    #[inline(always)]
    pub(super) fn is_promising(&mut self, position: usize) -> bool {
        let Search { input, floor, .. } = self.search(position);
        let starts_alike = |mark: u32| {
            let start = (mark as usize).saturating_sub(1);
            (mark as usize > floor)
                & ((word(input, start) ^ word(input, position)) & self.short_mask == 0)
        };
        starts_alike(self.short_links[position % AHEAD]) | starts_alike(self.link(position))
    }

    /// The match at `position` that is worth most. It may be too short to use.
    #[inline(always)]
    pub(super) fn best(&mut self, position: usize, steps: usize) -> Token {
        let search = self.search(position);
        let short = search.at(self.short_links[position % AHEAD]);
        self.improve(search, short, self.long_gram.max(short.length as usize + 1), steps)
    }

    /// The same among the matches of at least `length` bytes that the chains hold, or an empty one.
    #[inline(always)]
    pub(super) fn best_long(&mut self, position: usize, length: usize, steps: usize) -> Token {
        let search = self.search(position);
        self.improve(search, Token::copy(0, 0), length, steps)
    }

    #[inline(always)]
    fn search(&mut self, position: usize) -> Search<'a> {
        if self.linked <= position + LONG_ENOUGH {
            self.link_ahead(position);
        }
        Search {
            input: self.input,
            position,
            limit: self.window.lookahead.min(self.input.len() - position),
            floor: position.saturating_sub(self.window.search),
        }
    }

    #[inline(always)]
    fn link(&self, position: usize) -> u32 {
        self.long_links[position & (self.long_links.len() - 1)]
    }

    /// Looks for ever longer matches, from `need` bytes on.
    #[inline(always)]
    fn improve(
        &self,
        search: Search<'_>,
        mut best: Token,
        mut need: usize,
        mut steps: usize,
    ) -> Token {
        let Search { input, position, limit, floor } = search;
        while need <= limit.min(LONG_ENOUGH) {
            let offset = need.saturating_sub(self.long_gram);
            let mut gram = position + offset;
            let found = loop {
                let mark = self.link(gram) as usize;
                if mark <= floor + offset || steps == 0 {
                    return best;
                }
                steps -= 1;
                gram = mark - 1;
                let length = common_length(input, gram - offset, position, limit);
                if length >= need {
                    break Token::copy(length, position + offset - gram);
                }
            };
            best = select_unpredictable(worth(found) > worth(best), found, best);
            need = found.length as usize + 1;
        }
        best
    }
}

#[inline(always)]
fn is_run<const N: usize>(bytes: &[u8; N]) -> bool {
    let run = [bytes[0]; 8];
    bytes.as_chunks::<8>().0.iter().all(|word| *word == run)
}

#[derive(Clone, Copy)]
struct Search<'a> {
    input: &'a [u8],
    position: usize,
    /// The greatest length.
    limit: usize,
    /// Marks up to this one are outside the window.
    floor: usize,
}

impl Search<'_> {
    /// The match at `mark`; an empty one if that is outside the window.
    #[inline(always)]
    fn at(self, mark: u32) -> Token {
        let Self { input, position, limit, floor } = self;
        let inside = mark as usize > floor;
        let start = (mark as usize).saturating_sub(1);
        // Without a branch on the window's edge, which no predictor learns.
        let difference = (word(input, start) ^ word(input, position)) | u64::from(!inside);
        let length = match difference {
            0 => common_length(input, start, position, limit),
            _ => difference.trailing_zeros() as usize / 8,
        };
        Token::copy(length.min(limit), select_unpredictable(inside, position - start, 0))
    }
}
