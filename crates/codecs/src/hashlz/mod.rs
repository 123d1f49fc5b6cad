//! FastLZ's block format, levels 1 and 2: whole bytes, no entropy coding, made for speed.
//!
//! A stream is a row of tokens, each a run of 1 to 32 literals or a match of 3 bytes or more.
//! Ariya Hidayat's C library decodes all that this codec writes, and this codec all that the
//! library writes; unlike the library, it is safe on damaged input. Choose it when time counts for
//! more than size, and [`lzss`](crate::lzss) with an entropy coder when size does.
//!
//! ```
//! use codecs::Codec;
//! use codecs::hashlz::{Effort, HashLz, Level};
//!
//! let codec = HashLz::new(Level::One, Effort::Best);
//! let encoded = codec.encode(b"abcabcabc")?;
//! // Three literals, then six bytes from three back.
//! assert_eq!(encoded.bytes, [2, b'a', b'b', b'c', (6 - 2) << 5, 3 - 1]);
//! assert_eq!(codec.decode(&encoded.bytes, 9)?, b"abcabcabc");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod copier;
mod decoder;
mod format;
mod greedy;
mod optimal;
mod predecode;
mod reader;
mod scanner;
#[cfg(test)]
mod tests;
mod textbook;
mod writer;

pub use format::Level;
use reader::Reader;
use writer::Writer;

use crate::spec::{Family, Key};
use crate::steps::Observer;
use crate::{Codec, DecodeError, EncodeError, Encoded, Encoder};

pub(crate) const FAMILY: Family = Family::new(
    "hashlz",
    "Our encoder and decoder for FastLZ's block format",
    &[
        Key::number("level", "2 reaches further back and codes longer matches", 1, 1, 2),
        Key::choice("effort", "one quick pass, or an optimal parse", &["fast", "best"]),
    ],
    &[
        "hashlz:level=2",
        "hashlz:level=1",
        "hashlz:level=2,effort=best",
        "hashlz:level=1,effort=best",
    ],
    |settings| {
        let level = if settings.number("level") == 1 { Level::One } else { Level::Two };
        let effort = if settings.choice("effort") == "best" { Effort::Best } else { Effort::Fast };
        Ok(Box::new(HashLz::new(level, effort)))
    },
);

/// How hard the encoder looks for matches. The decoder is the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// One greedy pass with hash tables.
    Fast,
    /// The shortest stream that the format allows, found 256 KiB at a time.
    Best,
}

/// An encoder and decoder for FastLZ's block format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct HashLz {
    level: Level,
    effort: Effort,
}

impl HashLz {
    /// A codec that writes streams of `level`.
    pub fn new(level: Level, effort: Effort) -> Self {
        Self { level, effort }
    }

    /// Calls `progress` with the stream so far, each time it grows.
    fn encode_with(
        &self,
        input: &[u8],
        tables: &mut scanner::Tables,
        progress: &mut dyn FnMut(&[u8]),
    ) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        let mut writer = Writer::new(input, self.level, progress);
        match self.effort {
            Effort::Fast => greedy::parse(input, self.level, tables, &mut writer),
            Effort::Best => optimal::parse(input, self.level, &mut writer),
        }
        Ok(Encoded::from_bytes(writer.finish()))
    }
}

impl Codec for HashLz {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        self.encode_with(input, &mut scanner::Tables::default(), &mut |_| {})
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        decoder::decode(stream, original_len)
    }

    fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        crate::observed::decode_to_end(self, stream)
    }

    fn encoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<Box<dyn Encoder + 'a>, EncodeError> {
        match dictionary {
            [] => Ok(Box::new(HashLzEncoder { codec: *self, tables: scanner::Tables::default() })),
            _ => Err(EncodeError::DictionaryRefused),
        }
    }

    fn encode_steps(
        &self,
        input: &[u8],
        observer: &mut Observer<'_>,
    ) -> Option<Result<Encoded, EncodeError>> {
        // The steps are read back from the stream, which keeps the hook out of the coding loops.
        let mut reader = Reader::at_start(self.level, input.len());
        Some(self.encode_with(input, &mut scanner::Tables::default(), &mut |stream| {
            while reader.at < stream.len() {
                reader.next_observed(stream, observer).expect("the encoder writes whole tokens");
            }
        }))
    }

    fn decode_steps(
        &self,
        stream: &[u8],
        original_len: usize,
        observer: &mut Observer<'_>,
    ) -> Option<Result<Vec<u8>, DecodeError>> {
        Some(textbook::decode(stream, original_len, observer))
    }
}

/// Keeps the memory of the fast parse from one message to the next. The decoder has no tables.
struct HashLzEncoder {
    codec: HashLz,
    tables: scanner::Tables,
}

impl Encoder for HashLzEncoder {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        self.codec.encode_with(input, &mut self.tables, &mut |_| {})
    }
}
