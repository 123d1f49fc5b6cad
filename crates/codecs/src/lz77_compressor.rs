//! The format of manassra/LZ77-Compressor, a Python program that the thesis compares with.
//!
//! Despite its name it is a flagged code, like [`lzss`](crate::lzss): a literal is the bit 0 and
//! the byte; a match of 2 to 14 bytes is the bit 1, the distance in 12 bits and the length in 4.
//! Among equal matches it takes the farthest, and there is no initial history. Choose it to
//! reproduce that program's output; `lzss` spends fewer bits on the same window.
//!
//! ```
//! use codecs::Codec;
//! use codecs::lz77_compressor::Lz77Compressor;
//!
//! let codec = Lz77Compressor::new(400)?;
//! let encoded = codec.encode(b"abababab")?;
//! assert_eq!(encoded.payload_bits, 9 + 9 + 17);
//! assert_eq!(codec.decode(&encoded.bytes, 8)?, b"abababab");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::lzss::format::Format;
use crate::lzss::greedy;
use crate::match_finder::{ExactTables, Finder, Limits, MatchFinder, Parser, Text, farthest_copy};
use crate::observed::impl_codec;
use crate::spec::{Family, Key};
use crate::steps::{Match, Observe};
use crate::{DecodeError, EncodeError, Encoded, ParameterError};

/// The original program allows no more, although its 12 bits of distance would.
const MAX_WINDOW: u64 = 400;

pub(crate) const FAMILY: Family = Family::new(
    "lz77-compressor",
    "The format of manassra/LZ77-Compressor",
    &[Key::size("window", "how far back a match may start, in bytes", MAX_WINDOW, 1, MAX_WINDOW)],
    &["lz77-compressor", "lz77-compressor:window=100"],
    |settings| Ok(Box::new(Lz77Compressor::new(settings.number("window") as usize)?)),
)
.with_display_name("LZ77-Compressor");

/// The LZ77-Compressor format with a given window.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Lz77Compressor {
    window: usize,
}

impl Lz77Compressor {
    /// A match may start up to `window` bytes back, from 1 to 400.
    pub fn new(window: usize) -> Result<Self, ParameterError> {
        ParameterError::check_range("window", window as u64, 1, MAX_WINDOW)?;
        Ok(Self { window })
    }

    fn format(&self) -> Format {
        let limits = Limits { max_distance: self.window, min_len: 2, max_len: 14 };
        Format { distance_bits: 12, length_bits: 4, bias: 0, limits, has_history: false }
    }

    fn encode_observed(
        &self,
        input: &[u8],
        observer: impl Observe,
    ) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        let format = self.format();
        let (text, parser) = (Text::without_history(input), Encoder { format, input, observer });
        Ok(Finder::Hash.run(text, format.limits, &mut ExactTables::default(), parser))
    }

    fn decode_observed(
        &self,
        stream: &[u8],
        original_len: usize,
        observer: impl Observe,
    ) -> Result<Vec<u8>, DecodeError> {
        self.format().decode(&[], stream, original_len, observer)
    }
}

impl_codec!(Lz77Compressor, Self::encode_observed, Self::decode_observed, {
    fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        crate::observed::decode_to_end(self, stream)
    }
});

struct Encoder<'a, O> {
    format: Format,
    input: &'a [u8],
    observer: O,
}

impl<O: Observe> Parser for Encoder<'_, O> {
    type Output = Encoded;

    #[inline(always)]
    fn parse(self, finder: impl MatchFinder) -> Encoded {
        let Self { format, input, observer } = self;
        let farthest = Farthest { finder, input, limits: format.limits };
        greedy::encode_with(format, Text::without_history(input), farthest, observer)
    }
}

/// Moves each match to the farthest place where it also occurs.
struct Farthest<'a, F> {
    finder: F,
    input: &'a [u8],
    limits: Limits,
}

impl<F: MatchFinder> MatchFinder for Farthest<'_, F> {
    #[inline(always)]
    fn longest_match(&mut self, position: usize, max_len: usize) -> Match {
        let nearest = self.finder.longest_match(position, max_len);
        if nearest.length < self.limits.min_len {
            return nearest;
        }
        farthest_copy(self.input, position, self.limits.max_distance, nearest)
    }
}
