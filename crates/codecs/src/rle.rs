//! Run-length coding: each token is a byte and the number of times that it repeats.
//!
//! A token is the byte in 8 bits, then the run's length less one in as many bits as the longest
//! run needs. A longer run is cut into several tokens. These are the bits of Komm's
//! `RunLengthCode`.
//!
//! A byte that does not repeat still pays for a length, so the code suits only data that is mostly
//! runs, such as a drawing with flat colours. Choose [`lzss`](crate::lzss) for anything else.
//!
//! ```
//! use codecs::Codec;
//! use codecs::rle::Rle;
//!
//! let codec = Rle::new(4)?;
//! let encoded = codec.encode(b"aaaaab")?;
//! // Three tokens of 8 + 2 bits: four times `a`, one more `a`, and one `b`.
//! assert_eq!(encoded.payload_bits, 30);
//! assert_eq!(codec.decode(&encoded.bytes, 6)?, b"aaaaab");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::bits::{self, BitReader, BitWriter};
use crate::output::Output;
use crate::spec::{Family, Key};
use crate::steps::{Field, Observe, Step};
use crate::{DecodeError, EncodeError, Encoded, ParameterError};

/// The greatest `max-run`. It bounds what one token of a damaged stream can make a decoder write.
const MAX_RUN_LIMIT: u64 = 64 << 10;

pub(crate) const FAMILY: Family = Family::new(
    "rle",
    "Run-length coding: a byte and how often it repeats; Komm's bits",
    &[Key::size("max-run", "the longest run that one token holds", 256, 1, MAX_RUN_LIMIT)],
    &["rle", "rle:max-run=5"],
    |settings| Ok(Box::new(Rle::new(settings.number("max-run") as usize)?)),
)
.with_display_name("RLE")
.with_other_names(&["run-length"]);

/// The codec `rle`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rle {
    max_run: usize,
}

impl Rle {
    /// A code whose tokens hold runs of up to `max_run` bytes, from 1 to 65,536.
    pub fn new(max_run: usize) -> Result<Self, ParameterError> {
        ParameterError::check_range("max-run", max_run as u64, 1, MAX_RUN_LIMIT)?;
        Ok(Self { max_run })
    }

    fn encode_observed(
        &self,
        input: &[u8],
        mut observer: impl Observe,
    ) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        let length_width = bits::width(self.max_run);
        let mut writer = BitWriter::with_capacity(0);
        let mut position = 0;
        for run in input.chunk_by(u8::eq).flat_map(|run| run.chunks(self.max_run)) {
            writer.put(run[0].into(), 8);
            writer.put(run.len() as u64 - 1, length_width);
            self.observe(&mut observer, position, run[0], run.len());
            position += run.len();
        }
        Ok(writer.finish())
    }

    fn decode_observed(
        &self,
        stream: &[u8],
        original_len: usize,
        mut observer: impl Observe,
    ) -> Result<Vec<u8>, DecodeError> {
        let length_width = bits::width(self.max_run);
        let mut reader = BitReader::new(stream);
        let mut output = Output::new(stream, original_len)?;
        while !output.is_complete() {
            let position = output.len();
            let byte = reader.take(8)? as u8;
            let length = reader.take(length_width)? as usize + 1;
            if length > self.max_run {
                return Err(DecodeError::BadField { field: "run length", value: length as u64 });
            }
            output.push(byte)?;
            // The rest of the run is a copy of the byte just written.
            output.repeat(1, length - 1)?;
            self.observe(&mut observer, position, byte, length);
        }
        reader.finish()?;
        Ok(output.finish())
    }

    /// Shows one token to the observer, such as `profile`. Ordinary coding is compiled without this.
    fn observe(&self, observer: &mut impl Observe, position: usize, byte: u8, length: usize) {
        let fields = [
            Field::new("symbol", byte.into(), 8),
            Field::new("length", length as u64, bits::width(self.max_run)),
        ];
        observer.step(&Step::new(position, length, &fields));
    }
}

crate::observed::impl_codec!(Rle, Self::encode_observed, Self::decode_observed, {
    fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        crate::observed::decode_to_end(self, stream)
    }
});

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Codec;

    /// The streams are those of Komm 0.37.0's `RunLengthCode(256, max_run)`.
    #[test]
    fn the_bits_are_komms() {
        for (max_run, stream) in [
            (1, &[0x61, 0x61, 0x61, 0x61, 0x61, 0x61, 0x61, 0x62, 0x00, 0x00][..]),
            (5, &[0x61, 0x8C, 0x25, 0x88, 0x00, 0x10]),
            (256, &[0x61, 0x06, 0x62, 0x00, 0x00, 0x01]),
        ] {
            let encoded = Rle::new(max_run).unwrap().encode(b"aaaaaaab\0\0").unwrap();
            assert_eq!(encoded.bytes, stream, "max-run={max_run}");
        }
    }

    #[test]
    fn a_run_longer_than_any_token_holds_is_refused() {
        let error = DecodeError::BadField { field: "run length", value: 8 };
        assert_eq!(Rle::new(5).unwrap().decode(&[b'a', 0b1110_0000], 8), Err(error));
    }
}
