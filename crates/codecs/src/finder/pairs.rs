//! Where each pair of bytes last occurred.

pub(super) struct Pairs {
    /// By the pair's value: its last position plus one, or zero.
    last: Vec<u32>,
    /// The table is brought up to date only when asked, which on most input is rare.
    recorded: usize,
}

impl Pairs {
    pub(super) const BYTES: usize = 4 << 16;

    pub(super) fn new() -> Self {
        Self { last: vec![0; 1 << 16], recorded: 0 }
    }

    /// The last start in `oldest..position` of the two bytes at `position`.
    pub(super) fn last(&mut self, input: &[u8], oldest: usize, position: usize) -> Option<usize> {
        let pair = |at: usize| usize::from(u16::from_le_bytes([input[at], input[at + 1]]));
        for at in self.recorded.max(oldest)..position {
            self.last[pair(at)] = at as u32 + 1;
        }
        self.recorded = position;
        (self.last[pair(position)] as usize).checked_sub(1).filter(|&start| start >= oldest)
    }
}
