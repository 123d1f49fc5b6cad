//! Bit packing, most significant bit first.

use crate::{DecodeError, Encoded, buffer};

/// The widest field: a 64-bit word less the 7 bits that may already be in its first byte.
pub(crate) const MAX_WIDTH: u32 = 56;

/// The fewest bits that tell `values` values apart.
#[inline]
pub(crate) const fn width(values: usize) -> u32 {
    usize::BITS - values.saturating_sub(1).leading_zeros()
}

/// Packs fields into bytes. Each `put` stores a whole word, so it has no branch on the bit count.
pub(crate) struct BitWriter {
    bytes: Vec<u8>,
    /// The byte that is not yet complete.
    next: usize,
    pending: u64,
    pending_bits: u32,
}

impl BitWriter {
    /// Starts with room for `expected_bytes`; it grows if that is too little.
    #[inline]
    pub(crate) fn with_capacity(expected_bytes: usize) -> Self {
        Self { bytes: vec![0; expected_bytes + 8], next: 0, pending: 0, pending_bits: 0 }
    }

    /// Appends `value`, which must fit in `width` bits, at most [`MAX_WIDTH`].
    #[inline(always)]
    pub(crate) fn put(&mut self, value: u64, width: u32) {
        debug_assert!(width <= MAX_WIDTH && value >> width == 0);
        self.pending = self.pending << width | value;
        self.pending_bits += width;
        if self.next + 8 > self.bytes.len() {
            // By value, so that the writer's other fields can stay in registers.
            self.bytes = grown(std::mem::take(&mut self.bytes));
        }
        let word = self.pending.wrapping_shl(64 - self.pending_bits);
        self.bytes[self.next..self.next + 8].copy_from_slice(&word.to_be_bytes());
        self.next += self.pending_bits as usize / 8;
        self.pending_bits %= 8;
    }

    #[inline]
    pub(crate) fn bits_written(&self) -> u64 {
        8 * self.next as u64 + u64::from(self.pending_bits)
    }

    /// Pads with zeros; every bit written counts as payload.
    #[inline]
    pub(crate) fn finish(mut self) -> Encoded {
        let bits = self.bits_written();
        self.bytes.truncate(bits.div_ceil(8) as usize);
        Encoded::new(self.bytes, bits)
    }
}

/// The writer stores whole words ahead of its end, so all of its room is filled with zeros.
#[cold]
fn grown(mut bytes: Vec<u8>) -> Vec<u8> {
    buffer::reserve(&mut bytes, 8);
    bytes.resize(bytes.capacity(), 0);
    bytes
}

/// Reads the fields that a [`BitWriter`] packed.
#[derive(Clone, Copy)]
pub(crate) struct BitReader<'a> {
    bytes: &'a [u8],
    position: u64,
}

impl<'a> BitReader<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// At least the next [`MAX_WIDTH`] bits, at the top of a word; zeros past the end.
    #[inline(always)]
    pub(crate) fn peek(&self) -> u64 {
        let start = (self.position / 8) as usize;
        let word = match self.bytes.get(start..).and_then(<[u8]>::first_chunk) {
            Some(&word) => word,
            None => padded_tail(self.bytes, start),
        };
        u64::from_be_bytes(word) << (self.position % 8)
    }

    /// What [`peek`](Self::peek) would give after `width` more bits.
    #[inline(always)]
    pub(crate) fn peek_after(&self, width: u32) -> u64 {
        Self { position: self.position + u64::from(width), ..*self }.peek()
    }

    #[inline(always)]
    pub(crate) fn skip(&mut self, width: u32) -> Result<(), DecodeError> {
        self.position += u64::from(width);
        if self.position > 8 * self.bytes.len() as u64 {
            return Err(DecodeError::Truncated);
        }
        Ok(())
    }

    /// Takes a field of at most [`MAX_WIDTH`] bits.
    #[inline(always)]
    pub(crate) fn take(&mut self, width: u32) -> Result<u64, DecodeError> {
        debug_assert!(width <= MAX_WIDTH);
        // Two shifts, because one by 64 would overflow for a width of 0.
        let value = self.peek() >> 1 >> (63 - width);
        self.skip(width)?;
        Ok(value)
    }

    #[inline]
    pub(crate) fn bits_read(&self) -> u64 {
        self.position
    }

    /// Checks that only zero padding is left.
    #[inline]
    pub(crate) fn finish(self) -> Result<(), DecodeError> {
        if self.position + 8 <= 8 * self.bytes.len() as u64 || self.peek() != 0 {
            return Err(DecodeError::TrailingData);
        }
        Ok(())
    }
}

/// A [`BitReader`] for an inner loop, which keeps its next bits in a word.
///
/// A reader's next load waits for the width of the last field. This one's address depends only on
/// the refill before, so the load is done by the time that its bits are needed.
pub(crate) struct BitBuffer<'a> {
    bytes: &'a [u8],
    /// The first byte that `count` does not include.
    next: usize,
    word: u64,
    /// How many bits at the top of `word` may be taken.
    count: u32,
}

impl<'a> BitBuffer<'a> {
    /// Goes on where `reader` stands, with at least 49 bits. `None` near the end of the stream.
    #[inline(always)]
    pub(crate) fn new(BitReader { bytes, position }: BitReader<'a>) -> Option<Self> {
        let mut buffer = Self { bytes, next: (position / 8) as usize, word: 0, count: 0 };
        buffer.refill().then(|| {
            buffer.skip((position % 8) as u32);
            buffer
        })
    }

    /// Makes it hold at least [`MAX_WIDTH`] bits. Near the end of the stream, it gives false.
    #[inline(always)]
    pub(crate) fn refill(&mut self) -> bool {
        if self.next >= self.bytes.len().saturating_sub(7) {
            return false;
        }
        let next = self.bytes[self.next..self.next + 8].try_into().expect("it has 8 bytes");
        // Bits below `count` that the last refill brought are the same as those that come now.
        self.word |= u64::from_be_bytes(next) >> self.count;
        // Count as many whole bytes as keep `count` below 64.
        self.next += (self.count ^ 63) as usize / 8;
        self.count |= MAX_WIDTH;
        true
    }

    /// The bits that it holds, at the top of a word.
    #[inline(always)]
    pub(crate) fn peek(&self) -> u64 {
        self.word
    }

    /// Drops some of the bits that it holds.
    #[inline(always)]
    pub(crate) fn skip(&mut self, width: u32) {
        self.word <<= width;
        self.count -= width;
    }

    /// A reader that stands at this one's next bit.
    #[inline(always)]
    pub(crate) fn reader(&self) -> BitReader<'a> {
        BitReader { bytes: self.bytes, position: 8 * self.next as u64 - u64::from(self.count) }
    }
}

#[cold]
fn padded_tail(bytes: &[u8], start: usize) -> [u8; 8] {
    let tail = bytes.get(start..).unwrap_or_default();
    let mut word = [0; 8];
    word[..tail.len()].copy_from_slice(tail);
    word
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_of_every_width_come_back() {
        let fields =
            || (0..=MAX_WIDTH).map(|width| (0xA5C3_96F0_1E2D_4B87 >> 1 >> (63 - width), width));
        let mut writer = BitWriter::with_capacity(0);
        fields().for_each(|(value, width)| writer.put(value, width));
        let encoded = writer.finish();
        assert_eq!(encoded.payload_bits, 56 * 57 / 2);

        let mut reader = BitReader::new(&encoded.bytes);
        fields().for_each(|(value, width)| assert_eq!(reader.take(width), Ok(value)));
        assert_eq!(reader.finish(), Ok(()));
        assert_eq!(reader.take(5), Err(DecodeError::Truncated));
    }

    #[test]
    fn a_buffer_gives_a_readers_bits_and_stops_before_the_end() {
        let mut rng = fastrand::Rng::with_seed(1);
        let stream: Vec<u8> = (0..4000).map(|_| rng.u8(..)).collect();
        for start in 0..16 {
            let mut reader = BitReader::new(&stream);
            reader.skip(start).unwrap();
            let mut buffer = BitBuffer::new(reader).unwrap();
            while buffer.refill() {
                let width = rng.u32(1..=MAX_WIDTH);
                assert_eq!(Ok(buffer.peek() >> (64 - width)), reader.take(width));
                buffer.skip(width);
                assert_eq!(buffer.reader().bits_read(), reader.bits_read());
            }
            assert!(8 * stream.len() as u64 - reader.bits_read() < 128);
        }
        assert!(BitBuffer::new(BitReader::new(&stream[..7])).is_none());
    }

    #[test]
    fn padding_must_be_zero_and_shorter_than_a_byte() {
        for stream in [&[0b1010_0001][..], &[0b1010_0000, 0]] {
            let mut reader = BitReader::new(stream);
            assert_eq!(reader.take(3), Ok(0b101));
            assert_eq!(reader.finish(), Err(DecodeError::TrailingData));
        }
    }
}
