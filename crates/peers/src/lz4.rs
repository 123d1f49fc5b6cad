//! LZ4 blocks, by `lz4_flex`.

use codecs::spec::Family;
use codecs::{Codec, DecodeError, EncodeError, Encoded};

pub(crate) const FAMILY: Family =
    Family::new("lz4", "An LZ4 block, by lz4_flex", &[], &["lz4"], |_| Ok(Box::new(Lz4)));

/// Each length byte adds at most 255 bytes to a match.
const MAX_EXPANSION: usize = 255;

struct Lz4;

impl Codec for Lz4 {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        Ok(Encoded::from_bytes(lz4_flex::block::compress(input)))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        crate::check_stated_len(stream, original_len, MAX_EXPANSION)?;
        let output = lz4_flex::block::decompress(stream, original_len)
            .map_err(|error| DecodeError::Foreign(format!("lz4: {error}")))?;
        crate::check_decoded_len(output.len(), original_len)?;
        Ok(output)
    }
}
