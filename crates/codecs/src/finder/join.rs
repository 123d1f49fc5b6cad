//! Joining stretches of input that were parsed apart.
//!
//! Each stretch is parsed as if a token began at its start. That guess is often wrong, but two
//! greedy parses of one text soon meet, and agree from there on. Until they do, the encoder
//! searches a token at a time.

use super::Tokens;
use crate::bits::width;

/// The encoder's place among the tokens of a block's stretches.
#[derive(Default)]
pub(super) struct Join {
    /// Where the stretch being read starts, and where the block ends.
    start: usize,
    pub(super) end: usize,
    stride: usize,
    stretch: usize,
    /// How many of the stretch's tokens lie behind, and the bytes that they cover.
    passed: usize,
    covered: usize,
    length_mask: u32,
}

impl Join {
    /// For a block from `start` to `end` whose stretches start `stride` bytes apart, and whose
    /// matches have up to `longest` bytes.
    pub(super) fn new(start: usize, end: usize, stride: usize, longest: usize) -> Self {
        Self { start, end, stride, length_mask: (1 << width(longest + 1)) - 1, ..Self::default() }
    }

    /// The rest of a stretch's tokens, if one starts at `position`, which is inside the block and
    /// never goes back. `stretches` gives each stretch's tokens by its number.
    pub(super) fn tokens_from<'a>(
        &mut self,
        position: usize,
        stretches: impl FnOnce(usize) -> Tokens<'a>,
    ) -> Option<Tokens<'a>> {
        while position >= self.start + self.stride {
            (self.start, self.stretch) = (self.start + self.stride, self.stretch + 1);
            (self.passed, self.covered) = (0, 0);
        }
        let (Tokens { packed, bytes }, offset) = (stretches(self.stretch), position - self.start);
        while self.covered < offset {
            self.covered += (packed.get(self.passed)? >> 8 & self.length_mask) as usize + 1;
            self.passed += 1;
        }
        if self.covered > offset || offset >= bytes {
            return None;
        }
        let rest = Tokens { packed: &packed[self.passed..], bytes: bytes - offset };
        (self.passed, self.covered) = (packed.len(), bytes);
        Some(rest)
    }
}
