//! The `.Z` format of Unix `compress`: LZW that `gzip -d` and `compress -d` read.
//!
//! After a three-byte header come codes of 9 bits and up, packed least significant bit first.
//! Code 256 clears the dictionary. Codes go in groups of eight, and a change of width starts a new
//! group. The format has no length and no checksum: choose [`lzw`](crate::lzw) in a
//! [`container`](crate::container) where damage must be noticed.
//!
//! ```
//! use codecs::Codec;
//! use codecs::unix_z::{self, UnixZ};
//!
//! let file = UnixZ::new(16)?.encode(b"to be or not to be")?.bytes;
//! assert!(file.starts_with(&unix_z::MAGIC));
//! assert_eq!(unix_z::decompress(&file)?, b"to be or not to be");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod encode;
mod format;
mod reader;
mod whole_file;

pub use format::MAGIC;
pub use whole_file::{Oddity, Reading, decompress, read_leniently};

use self::format::{MAX_BITS, MIN_BITS};
use crate::spec::{Family, Key};
use crate::steps::Observe;
use crate::{DecodeError, EncodeError, Encoded, ParameterError};

pub(crate) const FAMILY: Family = Family::new(
    "unix-z",
    "The .Z format of compress",
    &[Key::number("max-bits", "the widest code", MAX_BITS, MIN_BITS, MAX_BITS)],
    &["unix-z", "unix-z:max-bits=10"],
    |settings| Ok(Box::new(UnixZ::new(settings.number("max-bits") as u32)?)),
)
.with_display_name("Unix .Z")
.with_other_names(&["compress", "ncompress", "z", ".z"]);

/// The `.Z` codec. Its decoder goes by the file's header, so it reads any width.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct UnixZ {
    max_bits: u32,
}

impl UnixZ {
    /// Codes grow to `max_bits`, from 10 to 16. `compress` uses 16 unless told otherwise.
    pub fn new(max_bits: u32) -> Result<Self, ParameterError> {
        ParameterError::check_range("max-bits", max_bits.into(), MIN_BITS, MAX_BITS)?;
        Ok(Self { max_bits })
    }

    fn encode_observed(
        &self,
        input: &[u8],
        observer: impl Observe,
    ) -> Result<Encoded, EncodeError> {
        encode::encode(self.max_bits, input, observer)
    }

    fn decode_observed(
        &self,
        stream: &[u8],
        original_len: usize,
        observer: impl Observe,
    ) -> Result<Vec<u8>, DecodeError> {
        decode::decode(stream, original_len, observer)
    }
}

crate::observed::impl_codec!(UnixZ, Self::encode_observed, Self::decode_observed, {
    fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        Some(decompress(stream))
    }
});
