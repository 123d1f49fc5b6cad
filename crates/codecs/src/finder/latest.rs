//! Where each byte, or each pair of bytes, last occurred.

/// A table for strings of `N` bytes, which is 1 or 2.
pub(super) struct Latest<const N: usize> {
    /// By the string's value: its last position plus one, or zero.
    last: Vec<u32>,
    /// The table is brought up to date only when asked, which on most input is rare.
    recorded: usize,
}

impl<const N: usize> Latest<N> {
    pub(super) const BYTES: usize = 4 << (8 * N);

    pub(super) fn new() -> Self {
        Self { last: vec![0; 1 << (8 * N)], recorded: 0 }
    }

    /// The last start in `oldest..position` of the `N` bytes at `position`.
    #[inline(always)]
    pub(super) fn last(&mut self, input: &[u8], oldest: usize, position: usize) -> Option<usize> {
        let value = |bytes: &[u8]| bytes.iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte));
        let last = &mut self.last[..1 << (8 * N)];
        for at in self.recorded.max(oldest)..position {
            last[value(&input[at..at + N])] = at as u32 + 1;
        }
        self.recorded = position;
        let start = last[value(&input[position..position + N])] as usize;
        start.checked_sub(1).filter(|&start| start >= oldest)
    }
}

/// The same for one byte, with no table. The searches for one value never overlap, so they read
/// each byte of the input at most once for each value.
#[inline(always)]
pub(super) fn nearest_byte(input: &[u8], oldest: usize, position: usize) -> Option<usize> {
    memchr::memrchr(input[position], &input[oldest..position]).map(|at| oldest + at)
}
