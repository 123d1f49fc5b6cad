//! Reading a whole `.Z` file, whose original length is not known.

use std::fmt;

use super::decode::decode_codes;
use super::format::{BLOCK_MODE, WIDTH_MASK};
use super::reader::{CodeReader, NINE_BITS_ARE_AMBIGUOUS, flags};
use crate::DecodeError;
use crate::steps::Unobserved;

/// An encoder with room in its dictionary writes the code 0 at most twice in a row, so this many at
/// the end of a file are probably padding.
const ZERO_CODES_OF_PADDING: usize = 3;

/// Restores a whole `.Z` file, whose original length is not known.
///
/// A file cut at the end of a code is a valid shorter file: the format cannot tell. Nor can it tell
/// zeros that pad a file from codes, so they add zero bytes to the output, as they do in `gzip -d`.
pub fn decompress(file: &[u8]) -> Result<Vec<u8>, DecodeError> {
    let mut reader = CodeReader::strict(file)?;
    match measure(reader)? {
        Extent { damage: Some(damage), .. } => Err(damage),
        Extent { len, .. } => decode_codes(&mut reader, len, Unobserved),
    }
}

/// What [`read_leniently`] found in a file.
#[doc(hidden)]
#[derive(Debug)]
pub struct Reading {
    /// All that the file holds, or with `damage` the part before that.
    pub original: Vec<u8>,
    pub oddities: Vec<Oddity>,
    pub damage: Option<DecodeError>,
}

/// Something that other readers accept, but that a well-formed file does not have.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Oddity {
    ReservedFlags,
    FullNineBitDictionary,
    /// The file ends in zeros, which decode to this many zero bytes.
    ZeroPadding(usize),
    SpareBitsSet,
}

impl fmt::Display for Oddity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ReservedFlags => f.write_str("its header has reserved flags, which were ignored"),
            Self::FullNineBitDictionary => f.write_str(
                "programs disagree on a 9-bit file once its dictionary is full; it was read as \
                 gzip reads it, so check the output",
            ),
            Self::ZeroPadding(0) => {
                f.write_str("it ends in zeros that make no code: it is padded, or cut short")
            }
            Self::ZeroPadding(bytes) => write!(
                f,
                "it ends in zeros, which look like padding; as with gzip -d, they add up to \
                 {bytes} zero bytes to the output"
            ),
            Self::SpareBitsSet => f.write_str(
                "the spare bits of its last byte are not zero: some programs write that, but the \
                 file may also be cut short",
            ),
        }
    }
}

/// Reads a file as `gzip -d` and `compress -d` do, and says what is odd or damaged in it.
#[doc(hidden)]
pub fn read_leniently(file: &[u8]) -> Result<Reading, DecodeError> {
    let mut reader = CodeReader::lenient(file)?;
    let Extent { len, mut oddities, damage } = measure(reader)?;
    if flags(file)? & !(BLOCK_MODE | WIDTH_MASK) != 0 {
        oddities.push(Oddity::ReservedFlags);
    }
    Ok(Reading { original: decode_codes(&mut reader, len, Unobserved)?, oddities, damage })
}

/// How many bytes a file's codes decode to, up to the end or to the damage.
struct Extent {
    len: usize,
    oddities: Vec<Oddity>,
    damage: Option<DecodeError>,
}

/// It works on the phrases' lengths alone, so a small file that expands past the limit costs no
/// memory.
fn measure(mut reader: CodeReader<'_>) -> Result<Extent, DecodeError> {
    let mut lengths = vec![1u32; reader.roots];
    let (mut len, mut zero_codes) = (0, 0);
    // The length at which a 9-bit dictionary became full.
    let mut certain_len = None;
    let (end, damage) = loop {
        let before = reader;
        if reader.bits_left() < 8 {
            break (before, None);
        }
        let code = match reader.take(lengths.len()) {
            Ok(code) => code,
            Err(DecodeError::Truncated) if before.only_zeros_left() => break (before, None),
            Err(damage) => break (before, Some(damage)),
        };
        if reader.is_past_nine_bits() {
            certain_len.get_or_insert(len);
        }
        zero_codes = if code == 0 { zero_codes + 1 } else { 0 };
        if reader.is_clear(code) {
            reader.end_group();
            lengths.truncate(reader.roots);
            continue;
        }
        let Some(&length) = lengths.get(code as usize) else {
            let (code, entries) = (code.into(), lengths.len() as u64);
            break (before, Some(DecodeError::UnknownCode { code, entries }));
        };
        if lengths.len() < reader.capacity {
            lengths.push(length + 1);
        }
        len += length as usize;
        DecodeError::check_len(len)?;
    };

    let mut oddities = Vec::new();
    match (damage, certain_len) {
        // The writer probably went on with 9 bits, and then all that was read with 10 is wrong.
        (Some(_), Some(len)) => Ok(Extent { len, oddities, damage: Some(NINE_BITS_ARE_AMBIGUOUS) }),
        (Some(damage), None) => Ok(Extent { len, oddities, damage: Some(damage) }),
        (None, _) => {
            oddities.extend(certain_len.map(|_| Oddity::FullNineBitDictionary));
            if !end.only_zeros_left() {
                oddities.push(Oddity::SpareBitsSet);
            } else if end.bits_left() >= 8 || zero_codes >= ZERO_CODES_OF_PADDING {
                oddities.push(Oddity::ZeroPadding(zero_codes));
            }
            Ok(Extent { len, oddities, damage: None })
        }
    }
}
