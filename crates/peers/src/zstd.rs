//! Zstandard frames, by the C library through the `zstd` crate.

use codecs::spec::{Family, Key};
use codecs::{Codec, DecodeError, EncodeError, Encoded};

pub(crate) const FAMILY: Family = Family::new(
    "zstd",
    "A Zstandard frame, by the C library",
    &[Key::number("level", "1 is fastest, 22 smallest", 3, 1, 22)],
    &["zstd:level=3"],
    |settings| Ok(Box::new(Zstd { level: settings.number("level") as i32 })),
);

/// A run-length block of four bytes gives at most 128 KiB.
const MAX_EXPANSION: usize = 32 << 10;

struct Zstd {
    level: i32,
}

impl Codec for Zstd {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        zstd::bulk::compress(input, self.level)
            .map(Encoded::from_bytes)
            .map_err(|error| EncodeError::Foreign(format!("zstd: {error}")))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        crate::check_stated_len(stream, original_len, MAX_EXPANSION)?;
        if stream.is_empty() {
            return Err(DecodeError::Truncated);
        }
        let output = zstd::bulk::decompress(stream, original_len)
            .map_err(|error| DecodeError::Foreign(format!("zstd: {error}")))?;
        crate::check_decoded_len(output.len(), original_len)?;
        Ok(output)
    }

    fn heap_is_visible(&self) -> bool {
        // Its contexts come from `malloc`.
        false
    }
}
