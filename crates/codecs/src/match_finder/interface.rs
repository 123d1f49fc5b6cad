//! What an exact finder is asked, and what it answers.

use crate::steps::Match;

/// The answer when nothing matches.
pub(crate) const NO_MATCH: Match = Match { distance: 1, length: 0 };

/// The matches that a codec can use.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Limits {
    pub(crate) max_distance: usize,
    /// If the longest match is shorter than this, a finder may answer with any shorter length.
    pub(crate) min_len: usize,
    pub(crate) max_len: usize,
}

impl Limits {
    /// The same limits, cut down to what a text of `len` bytes can hold.
    pub(super) fn within(self, len: usize) -> Self {
        Self { max_distance: self.max_distance.min(len), max_len: self.max_len.min(len), ..self }
    }

    /// How many bytes one search may read: the search buffer and the lookahead.
    pub(super) fn window(self) -> usize {
        self.max_distance + self.max_len
    }
}

/// An exact finder at work on one text.
pub(crate) trait MatchFinder {
    /// The longest match at `position` of at most `max_len` bytes, and among equals the nearest.
    ///
    /// `position` is inside the text, and no earlier than in the last call. `max_len` exceeds
    /// neither [`Limits::max_len`] nor the bytes left.
    fn longest_match(&mut self, position: usize, max_len: usize) -> Match;

    /// The phrases of the greedy parse from `position` on, if the finder has them ready. After
    /// `None`, the caller finds one phrase with [`longest_match`](Self::longest_match).
    ///
    /// A finder gives no phrase that a match in the [zeros before the text](super::zero_history)
    /// could make longer.
    #[inline(always)]
    fn phrases_from(&mut self, _position: usize) -> Option<Phrases<'_>> {
        None
    }
}

/// A longest match and the byte after it. A greedy parse cuts a text into such phrases.
///
/// It is one word, so that vector code can make and read several at once.
#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub(crate) struct Phrase(u32);

impl Phrase {
    pub(super) const MAX_DISTANCE: usize = u16::MAX as usize;
    pub(super) const MAX_LEN: usize = u8::MAX as usize;

    /// Where the two numbers stand in the word. The next byte has the lowest eight bits.
    pub(super) const DISTANCE_SHIFT: i32 = 16;
    pub(super) const LENGTH_SHIFT: i32 = 8;

    #[inline(always)]
    pub(super) fn new(Match { distance, length }: Match, next_byte: u8) -> Self {
        debug_assert!(distance <= Self::MAX_DISTANCE && length <= Self::MAX_LEN);
        let found = distance << Self::DISTANCE_SHIFT | length << Self::LENGTH_SHIFT;
        Self(found as u32 | u32::from(next_byte))
    }

    /// Gives a length to a phrase whose length is 0.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub(super) fn with_length(self, length: usize) -> Self {
        debug_assert!(self.found().length == 0 && length <= Self::MAX_LEN);
        Self(self.0 | (length as u32) << Self::LENGTH_SHIFT)
    }

    #[inline(always)]
    pub(crate) fn found(self) -> Match {
        Match {
            distance: (self.0 >> Self::DISTANCE_SHIFT) as usize,
            length: (self.0 >> Self::LENGTH_SHIFT) as usize & Self::MAX_LEN,
        }
    }

    #[inline(always)]
    pub(crate) fn next_byte(self) -> u8 {
        self.0 as u8
    }
}

/// Consecutive phrases.
pub(crate) struct Phrases<'a> {
    pub(crate) list: &'a [Phrase],
    /// How many bytes of the text they cover.
    pub(crate) bytes: usize,
}

/// A codec's encoding loop. It is a trait, not a closure, because the loop is compiled once for
/// each finder, with the search inlined.
pub(crate) trait Parser {
    type Output;

    /// Whether the loop calls [`MatchFinder::phrases_from`].
    const TAKES_PHRASES: bool = false;

    /// Mark this `#[inline(always)]`, so that it is compiled for the finder's instruction set.
    fn parse(self, finder: impl MatchFinder) -> Self::Output;
}
