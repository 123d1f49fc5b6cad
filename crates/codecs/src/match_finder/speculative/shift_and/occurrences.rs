//! Where each value of a byte occurs in a block and in the window before it, as arrays of bits.
//!
//! There is an array for each value of the low nibble, and one for each value of the high nibble.
//! A byte occurs where both of its nibbles do. An array for each of the 256 bytes would be eight
//! times as large, and would not fit in the first-level cache.
//!
//! The arrays run backwards: bit 0 is the last byte of the block. So the bits that follow a
//! position's own are those of the distances 1, 2, 3 and so on.

use crate::match_finder::simd::{BitVectors, LANES, Row};

/// One array for each of the 16 values of the two nibbles.
const ARRAYS: usize = 2 * 16;

/// The bytes that an array has for one [`Row`] of the text.
const WORD: usize = LANES / 8;

/// The occurrences in up to `ROWS` rows of a text.
pub(super) struct Occurrences<const ROWS: usize> {
    arrays: Box<[[[u8; WORD]; ROWS]; ARRAYS]>,
}

impl<const ROWS: usize> Occurrences<ROWS> {
    pub(super) fn new() -> Self {
        const { assert!(ARRAYS * ROWS * WORD <= u16::MAX as usize, "an offset has 16 bits") };
        Self { arrays: vec![[[0; WORD]; ROWS]; ARRAYS].try_into().expect("it has this length") }
    }

    /// Records the last `rows` of `text`, which zeros precede.
    #[inline(always)]
    pub(super) fn record(&mut self, v: impl BitVectors, text: &[u8], rows: usize) {
        let (start, whole_rows) = text.as_rchunks();
        let mut first_row = [0; LANES];
        first_row[LANES - start.len()..].copy_from_slice(start);
        let mut earlier = whole_rows.iter().rev().chain([&first_row]);
        for word in 0..rows {
            let mut row = *earlier.next().unwrap_or(&[0; LANES]);
            row.reverse();
            self.record_row(v, &row, word);
        }
    }

    /// Fills one `word` of each array.
    #[inline(always)]
    fn record_row<V: BitVectors>(&mut self, v: V, row: &Row, word: usize) {
        let len = V::WIDTH / 8;
        for lane in (0..LANES / V::WIDTH).map(|vector| vector * V::WIDTH) {
            for (arrays, shift) in self.arrays.as_chunks_mut::<16>().0.iter_mut().zip([0, 4]) {
                let nibbles = v.and(v.load(row, lane), v.splat(15 << shift));
                for (value, array) in arrays.iter_mut().enumerate() {
                    let bits = v.find(nibbles, (value as u8) << shift);
                    array[word][lane / 8..][..len].copy_from_slice(&bits.to_le_bytes()[..len]);
                }
            }
        }
    }

    /// All of the arrays, one after another.
    #[inline(always)]
    pub(super) fn bytes(&self) -> &[u8] {
        self.arrays.as_flattened().as_flattened()
    }

    /// Where in [`bytes`](Self::bytes) the arrays for the two nibbles of `byte` hold `bit`.
    #[inline(always)]
    pub(super) fn offsets(byte: u8, bit: u16) -> [u16; 2] {
        let offset = |array: u8| u16::from(array) * (ROWS * WORD) as u16 + bit / 8;
        [offset(byte % 16), offset(16 + byte / 16)]
    }
}
