//! The header, the code widths and the padding, which the encoder and the decoder share.

use crate::bits;
use crate::steps::{Field, Observe, Step};

/// The first two bytes of every `.Z` file.
pub const MAGIC: [u8; 2] = [0x1F, 0x9D];

/// In the header's third byte, above the widest code: the file may hold clear codes.
pub(super) const BLOCK_MODE: u8 = 0x80;
/// The bits of that byte that hold the width of the widest code. The other two are reserved.
pub(super) const WIDTH_MASK: u8 = 0x1F;
pub(super) const HEADER_LEN: usize = 3;

pub(super) const CLEAR: u32 = 256;
/// The single bytes and the clear code.
pub(super) const ROOTS: usize = 257;

pub(super) const FIRST_WIDTH: u32 = 9;
/// Programs disagree on the width of the codes once a 9-bit dictionary is full.
pub(super) const MIN_BITS: u64 = 10;
pub(super) const MAX_BITS: u64 = 16;

#[inline(always)]
pub(super) fn code_width(entries: usize) -> u32 {
    bits::width(entries).max(FIRST_WIDTH)
}

/// The bits that fill the last group after `codes` codes of one `width`.
pub(super) fn padding(codes: u32, width: u32) -> u32 {
    codes.wrapping_neg() % 8 * width
}

pub(super) fn observe_header<O: Observe>(observer: &mut O, flags: u8) {
    if O::ON {
        let header = u32::from_be_bytes([0, MAGIC[0], MAGIC[1], flags]);
        observer.step(&Step::new(
            0,
            0,
            &[Field::new("table", header.into(), 8 * HEADER_LEN as u32)],
        ));
    }
}

pub(super) fn observe_clear<O: Observe>(
    observer: &mut O,
    position: usize,
    width: u32,
    padding: u32,
) {
    if O::ON {
        let fields = [Field::new("index", CLEAR.into(), width), Field::new("padding", 0, padding)];
        observer.step(&Step { dictionary_size: Some(ROOTS), ..Step::new(position, 0, &fields) });
    }
}
