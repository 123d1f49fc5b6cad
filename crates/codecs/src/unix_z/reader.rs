//! Unpacking the header and the codes of a `.Z` file, least significant bit first.

use super::format::{
    BLOCK_MODE, CLEAR, FIRST_WIDTH, HEADER_LEN, MAGIC, MAX_BITS, ROOTS, WIDTH_MASK, code_width,
    padding,
};
use crate::DecodeError;

pub(super) const NINE_BITS_ARE_AMBIGUOUS: DecodeError =
    DecodeError::Ambiguous("programs disagree on a 9-bit .Z file once its dictionary is full");

#[derive(Clone, Copy)]
pub(super) struct CodeReader<'a> {
    pub(super) file: &'a [u8],
    pub(super) roots: usize,
    pub(super) capacity: usize,
    /// In bits from the start of the file.
    pub(super) position: u64,
    pub(super) width: u32,
    /// Read since the last group was padded.
    codes: u32,
    /// Whether the header says 9 bits. When such a dictionary is full, `gzip -d` and `compress -d`
    /// go on with codes of 10 bits, although some versions of `compress` go on writing 9.
    has_nine_bits: bool,
    is_lenient: bool,
}

impl<'a> CodeReader<'a> {
    /// Reads only what the format defines.
    #[inline(always)]
    pub(super) fn strict(file: &'a [u8]) -> Result<Self, DecodeError> {
        checked_width(flags(file)? & !BLOCK_MODE)?;
        Ok(Self { is_lenient: false, ..Self::lenient(file)? })
    }

    /// Reads what `gzip -d` and `compress -d` read, unless the header has an impossible width.
    #[inline(always)]
    pub(super) fn lenient(file: &'a [u8]) -> Result<Self, DecodeError> {
        let flags = flags(file)?;
        let max_bits = checked_width(flags & WIDTH_MASK)?;
        let roots = if flags & BLOCK_MODE == 0 { ROOTS - 1 } else { ROOTS };
        Ok(Self {
            file,
            roots,
            capacity: 1 << max_bits,
            position: 8 * HEADER_LEN as u64,
            width: FIRST_WIDTH,
            codes: 0,
            has_nine_bits: max_bits == FIRST_WIDTH,
            is_lenient: true,
        })
    }

    #[inline(always)]
    pub(super) fn is_clear(&self, code: u32) -> bool {
        code == CLEAR && self.roots == ROOTS
    }

    /// Whether the codes have grown wider than the 9 bits that the header allows.
    pub(super) fn is_past_nine_bits(&self) -> bool {
        self.has_nine_bits && self.width > FIRST_WIDTH
    }

    #[inline(always)]
    pub(super) fn bits_left(&self) -> u64 {
        (8 * self.file.len() as u64).saturating_sub(self.position)
    }

    /// Whether every bit that is left is zero.
    pub(super) fn only_zeros_left(self) -> bool {
        let mut later_bytes = self.file.iter().skip((self.position / 8) as usize + 1);
        self.peek() == 0 && later_bytes.all(|&byte| byte == 0)
    }

    /// At least the next 16 bits; zeros past the end.
    #[inline(always)]
    fn peek(&self) -> u32 {
        let rest = self.file.get((self.position / 8) as usize..).unwrap_or_default();
        let word = match rest.first_chunk() {
            Some(&word) => u32::from_le_bytes(word),
            None => rest.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte)),
        };
        word >> (self.position % 8)
    }

    /// Skips to the end of the group of eight, and says how many bits that was.
    #[inline(always)]
    pub(super) fn end_group(&mut self) -> u32 {
        let padding = padding(std::mem::take(&mut self.codes), self.width);
        self.position += u64::from(padding);
        padding
    }

    /// The next code, for a dictionary of `entries`.
    #[inline(always)]
    pub(super) fn take(&mut self, entries: usize) -> Result<u32, DecodeError> {
        let mut width = code_width(entries);
        if self.has_nine_bits {
            std::hint::cold_path();
            // One more code of 9 bits follows the one that fills the dictionary.
            let is_past =
                self.width > FIRST_WIDTH || self.codes as usize > self.capacity - self.roots;
            if entries == self.capacity && is_past {
                if !self.is_lenient {
                    return Err(NINE_BITS_ARE_AMBIGUOUS);
                }
                width += 1;
            }
        }
        if width != self.width {
            std::hint::cold_path();
            self.end_group();
            self.width = width;
        }
        if self.bits_left() < u64::from(width) {
            return Err(DecodeError::Truncated);
        }
        let code = self.peek() & ((1 << width) - 1);
        self.position += u64::from(width);
        self.codes = self.codes.wrapping_add(1);
        Ok(code)
    }
}

/// The header's third byte.
pub(super) fn flags(file: &[u8]) -> Result<u8, DecodeError> {
    let &[first, second, flags] = file.first_chunk().ok_or(DecodeError::Truncated)?;
    if [first, second] != MAGIC {
        return Err(DecodeError::BadHeader("it lacks the magic number of a .Z file"));
    }
    Ok(flags)
}

fn checked_width(max_bits: u8) -> Result<u32, DecodeError> {
    match u32::from(max_bits) {
        max_bits if (FIRST_WIDTH..=MAX_BITS as u32).contains(&max_bits) => Ok(max_bits),
        _ => Err(DecodeError::BadField { field: "code width", value: max_bits.into() }),
    }
}
