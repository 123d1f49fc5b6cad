//! Hashing and comparing the input a word at a time.

/// The 8 bytes at `position`, the first lowest, with zeros past the end.
#[inline(always)]
pub(super) fn word(text: &[u8], position: usize) -> u64 {
    // Positions fit in 32 bits; saying so spares the check for overflow.
    let position = position as u32 as usize;
    match text.get(position..position + 8) {
        Some(bytes) => u64::from_le_bytes(bytes.try_into().expect("the range has 8 bytes")),
        None => last_word(text, position),
    }
}

#[cold]
fn last_word(text: &[u8], position: usize) -> u64 {
    text.iter().skip(position).take(8).rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// How many bytes agree from `earlier` and from `later` on, up to a `limit` within the text.
#[inline(always)]
pub(super) fn common_length(text: &[u8], earlier: usize, later: usize, limit: usize) -> usize {
    match word(text, earlier) ^ word(text, later) {
        0 if limit > 8 => 8 + common_prefix(&text[earlier + 8..], &text[later + 8..later + limit]),
        difference => limit.min(difference.trailing_zeros() as usize / 8),
    }
}

#[inline(always)]
fn common_prefix(longer: &[u8], shorter: &[u8]) -> usize {
    let mut length = 0;
    for (a, b) in longer.as_chunks::<16>().0.iter().zip(shorter.as_chunks::<16>().0) {
        let difference = u128::from_le_bytes(*a) ^ u128::from_le_bytes(*b);
        if difference != 0 {
            return length + difference.trailing_zeros() as usize / 8;
        }
        length += 16;
    }
    length + longer[length..].iter().zip(&shorter[length..]).take_while(|(a, b)| a == b).count()
}

/// For each hash of a few bytes, the last position where they were seen.
///
/// Positions are kept as marks, one more than the position, so that 0 is outside every window.
pub(super) struct LastSeen {
    marks: Vec<u32>,
    multiplier: u64,
    shift: u32,
}

impl LastSeen {
    /// Hashes `gram` bytes into about `slots` slots.
    pub(super) fn new(gram: usize, slots: usize) -> Self {
        let slots = slots.max(16).next_power_of_two();
        // The shift pushes the bytes after the gram out of the product.
        let multiplier = 0x9E37_79B1_85EB_CA87 << (64 - 8 * gram);
        Self { marks: vec![0; slots], multiplier, shift: 64 - slots.ilog2() }
    }

    /// Notes that `word` is at `position`, and gives the mark that this replaces.
    #[inline(always)]
    pub(super) fn replace(&mut self, word: u64, position: usize) -> u32 {
        let slot = (word.wrapping_mul(self.multiplier) >> self.shift) as usize;
        std::mem::replace(&mut self.marks[slot], position as u32 + 1)
    }

    /// Does [`replace`](Self::replace) for the first positions of `text`, which is the input from
    /// `start` on, and fills `links` with the marks replaced. `links` has a multiple of 8 slots.
    #[inline(always)]
    pub(super) fn link(&mut self, text: &[u8], start: usize, links: &mut [u32]) {
        let (marks, multiplier, shift) = (&mut self.marks[..], self.multiplier, self.shift);
        for (links, at) in links.as_chunks_mut::<8>().0.iter_mut().zip((0..text.len()).step_by(8)) {
            // Eight positions share one bounds check.
            let mut padded = [0; 16];
            let bytes = text[at..].first_chunk().unwrap_or_else(|| {
                padded[..text.len() - at].copy_from_slice(&text[at..]);
                &padded
            });
            let slot = |i: usize| (word(bytes, i).wrapping_mul(multiplier) >> shift) as usize;
            for (i, link) in links.iter_mut().enumerate() {
                *link = std::mem::replace(&mut marks[slot(i)], (start + at + i + 1) as u32);
            }
        }
    }

    /// Does what [`link`](Self::link) does, for a text that repeats one byte. There each position
    /// would wait for the last one's store to the same slot.
    #[inline(always)]
    pub(super) fn link_run(&mut self, text: &[u8], start: usize, links: &mut [u32]) {
        for (link, mark) in links.iter_mut().zip(start as u32..) {
            *link = mark;
        }
        links[0] = self.replace(word(text, 0), start + links.len() - 1);
    }
}
