//! The range coder: arithmetic coding in 32-bit integers, a byte at a time.
//!
//! The stream is the low end of the final interval, in full. The decoder therefore reads exactly
//! the bytes that the encoder wrote and ends with nothing left over, so it notices a stream that is
//! cut, lengthened or changed in its last bytes.

use crate::DecodeError;

/// A byte leaves the interval when its width falls below this.
const LEAST_RANGE: u32 = 1 << 24;

/// The precision of a probability. It leaves each unit at least 256 steps of the interval.
pub(crate) const PRECISION: u32 = 16;

/// The bytes of the interval's low end, which the decoder reads ahead.
const STATE_BYTES: usize = 4;

/// One direction of the range coder. A model is written once against this trait, so its encoder
/// and decoder cannot drift apart: it passes the value to code, which a decoder ignores, and goes
/// on with the value that comes back.
pub(crate) trait Coder {
    const DECODING: bool;

    /// Divides the interval into `total` units, at most 2^[`PRECISION`]. A decoder says which unit
    /// the stream points at. [`narrow`](Self::narrow) must follow.
    fn divide(&mut self, total: u32) -> u32;

    /// Keeps `size` units from `start` on.
    fn narrow(&mut self, start: u32, size: u32);

    /// Codes a bit that is 0 with the probability `zero` / 2^[`PRECISION`].
    fn bit(&mut self, zero: u32, bit: bool) -> bool;

    /// The bytes that have left the interval, and its width.
    fn progress(&self) -> (usize, u32);

    /// The information coded so far. For showing only: it shapes no stream.
    fn bits_spent(&self) -> f64 {
        8.0 * (self.progress().0 + STATE_BYTES) as f64 - self.flush_bits()
    }

    /// What the stream holds beyond the bits spent, if it ends here.
    fn flush_bits(&self) -> f64 {
        f64::from(self.progress().1).log2()
    }

    /// Codes `width` bits, at most [`PRECISION`], all values being equally likely.
    #[inline(always)]
    fn uniform(&mut self, value: u32, width: u32) -> u32 {
        let unit = self.divide(1 << width);
        let value = if Self::DECODING { unit } else { value };
        self.narrow(value, 1);
        value
    }
}

/// A model that predicts bytes.
pub(super) trait ByteModel<C: Coder> {
    /// Codes one byte and learns from it. A decoder ignores `symbol`, and gives the byte it found.
    fn code(&mut self, coder: &mut C, symbol: u8) -> u8;
}

pub(crate) struct Encoder {
    bytes: Vec<u8>,
    /// Bit 32 is a carry that has yet to reach `bytes`.
    low: u64,
    range: u32,
}

impl Encoder {
    pub(crate) fn with_capacity(expected_bytes: usize) -> Self {
        Self { bytes: Vec::with_capacity(expected_bytes + STATE_BYTES), low: 0, range: u32::MAX }
    }

    #[inline(always)]
    fn normalise(&mut self) {
        while self.range < LEAST_RANGE {
            self.shift_out();
            self.range <<= 8;
        }
    }

    #[inline]
    fn shift_out(&mut self) {
        let mut carry = self.low >> 32 != 0;
        for byte in self.bytes.iter_mut().rev() {
            (*byte, carry) = byte.overflowing_add(carry.into());
            if !carry {
                break;
            }
        }
        crate::buffer::reserve(&mut self.bytes, 1);
        self.bytes.push((self.low >> 24) as u8);
        self.low = (self.low & 0xFF_FFFF) << 8;
    }

    pub(crate) fn finish(mut self) -> Vec<u8> {
        (0..STATE_BYTES).for_each(|_| self.shift_out());
        self.bytes
    }
}

impl Coder for Encoder {
    const DECODING: bool = false;

    #[inline(always)]
    fn divide(&mut self, total: u32) -> u32 {
        self.range /= total;
        0
    }

    #[inline(always)]
    fn narrow(&mut self, start: u32, size: u32) {
        self.low += u64::from(start * self.range);
        self.range *= size;
        self.normalise();
    }

    #[inline(always)]
    fn bit(&mut self, zero: u32, bit: bool) -> bool {
        let bound = (self.range >> PRECISION) * zero;
        self.low += u64::from(bound * u32::from(bit));
        self.range = std::hint::select_unpredictable(bit, self.range - bound, bound);
        self.normalise();
        bit
    }

    fn progress(&self) -> (usize, u32) {
        (self.bytes.len(), self.range)
    }
}

/// On damage it goes on with harmless values; [`check`](Self::check) tells.
pub(crate) struct Decoder<'a> {
    bytes: &'a [u8],
    /// Past the end once the stream has run out.
    next: usize,
    /// How far the stream's value lies above the interval's low end.
    offset: u32,
    range: u32,
    strayed: bool,
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        let mut decoder = Self { bytes, next: 0, offset: 0, range: u32::MAX, strayed: false };
        (0..STATE_BYTES).for_each(|_| decoder.shift_in());
        decoder
    }

    #[inline(always)]
    fn normalise(&mut self) {
        while self.range < LEAST_RANGE {
            self.shift_in();
            self.range <<= 8;
        }
    }

    #[inline(always)]
    fn shift_in(&mut self) {
        self.offset = self.offset << 8 | u32::from(self.bytes.get(self.next).copied().unwrap_or(0));
        self.next += 1;
    }

    /// The first half of [`divide`](Coder::divide), which leaves the width of one unit in `range`.
    #[inline(always)]
    pub(super) fn split(&mut self, total: u32) {
        // Only damage leads a model to rule out every symbol.
        self.range /= total.max(1);
    }

    /// The second half: the unit that the stream points at.
    #[inline(always)]
    pub(super) fn unit(&mut self, total: u32) -> u32 {
        let unit = self.offset / self.range;
        self.strayed |= unit >= total;
        unit.min(total.saturating_sub(1))
    }

    /// Whether that unit is one of the `size` from `start` on. It takes no division.
    #[inline(always)]
    pub(super) fn points_into(&self, start: u32, size: u32) -> bool {
        self.offset.wrapping_sub(start * self.range) < size * self.range
    }

    /// About where among those units the stream points, in steps of 2^-`bits`. That is also where
    /// it will point in the next interval.
    #[inline(always)]
    pub(super) fn fraction_within(&self, start: u32, size: u32, bits: u32) -> u32 {
        (self.offset - start * self.range) / ((size * self.range) >> bits | 1)
    }

    /// Whether all that was decoded so far came from a sound stream.
    #[inline(always)]
    pub(crate) fn check(&self) -> Result<(), DecodeError> {
        if self.next > self.bytes.len() {
            Err(DecodeError::Truncated)
        } else if self.strayed || self.offset >= self.range {
            Err(DecodeError::BadField { field: "range code", value: self.offset.into() })
        } else {
            Ok(())
        }
    }

    /// Checks that the code ends here, and gives the bytes after it.
    pub(crate) fn finish(self) -> Result<&'a [u8], DecodeError> {
        self.check()?;
        if self.offset != 0 {
            return Err(DecodeError::TrailingData);
        }
        Ok(&self.bytes[self.next..])
    }
}

impl Coder for Decoder<'_> {
    const DECODING: bool = true;

    #[inline(always)]
    fn divide(&mut self, total: u32) -> u32 {
        self.split(total);
        self.unit(total)
    }

    #[inline(always)]
    fn narrow(&mut self, start: u32, size: u32) {
        self.offset -= start * self.range;
        self.range *= size;
        // A symbol takes up to two bytes, and a branch on how many would often be mispredicted.
        let Some(&pair) = self.bytes.get(self.next..).and_then(<[u8]>::first_chunk) else {
            return self.normalise();
        };
        let bytes = u32::from(self.range < LEAST_RANGE) + u32::from(self.range < LEAST_RANGE >> 8);
        let ahead = u64::from(self.offset) << 16 | u64::from(u16::from_be_bytes(pair));
        self.offset = (ahead >> (16 - 8 * bytes)) as u32;
        self.range <<= 8 * bytes;
        self.next += bytes as usize;
    }

    #[inline(always)]
    fn bit(&mut self, zero: u32, _: bool) -> bool {
        let bound = (self.range >> PRECISION) * zero;
        let bit = self.offset >= bound;
        self.offset -= std::hint::select_unpredictable(bit, bound, 0);
        self.range = std::hint::select_unpredictable(bit, self.range - bound, bound);
        self.normalise();
        bit
    }

    fn progress(&self) -> (usize, u32) {
        (self.next - STATE_BYTES, self.range)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lopsided bits keep the interval at its top, where carries run through many bytes.
    fn exercise(coder: &mut impl Coder, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        for _ in 0..2000 {
            let (zero, bit) = ([1, 1 << 15, (1 << 16) - 1][rng.usize(..3)], rng.u8(..) > 20);
            assert_eq!(coder.bit(zero, bit), bit);
            let width = rng.u32(..=PRECISION);
            let value = if rng.bool() { (1 << width) - 1 } else { rng.u32(..1 << width) };
            assert_eq!(coder.uniform(value, width), value);
        }
    }

    #[test]
    fn the_decoder_reads_exactly_the_bytes_written() {
        for seed in 0..50 {
            let mut encoder = Encoder::with_capacity(0);
            exercise(&mut encoder, seed);
            let stream = [encoder.finish(), b"rest".to_vec()].concat();
            let mut decoder = Decoder::new(&stream);
            exercise(&mut decoder, seed);
            assert_eq!(decoder.finish(), Ok(&b"rest"[..]));
        }
    }
}
