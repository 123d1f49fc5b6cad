//! What the two kernels of Shift-And have in common.

use crate::match_finder::interface::Phrases;

/// How many segments are parsed at once.
pub(super) const SEGMENTS: usize = 4;

/// Parses a block of [`SEGMENTS`] segments. Each has the same number of *rows* of 64 bytes.
pub(super) trait Automaton {
    /// The most rows in a segment. The longer a segment, the less its start costs in proportion,
    /// but all must fit in the memory that a finder may use.
    fn max_rows(&self) -> usize;

    /// How many bytes of the text must come before a block.
    fn min_start(&self) -> usize;

    /// Parses the block with which `text` ends, whose segments have so many `rows`.
    fn parse(&mut self, text: &[u8], rows: usize);

    /// The phrases that end inside a segment of the last block.
    fn phrases(&self, segment: usize) -> Phrases<'_>;
}
