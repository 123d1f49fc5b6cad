//! LZ4 blocks, by `lz4_flex`.

use codecs::spec::Family;
use codecs::{Codec, DecodeError, EncodeError, Encoded};
use lz4_flex::block::DecompressError;

use crate::guard::{Guarded, check_decoded_len};

pub(crate) const FAMILY: Family =
    Family::new("lz4", "An LZ4 block, by lz4_flex", &[], &["lz4"], |_| Ok(Box::new(Guarded(Lz4))));

struct Lz4;

impl Codec for Lz4 {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        Ok(Encoded::from_bytes(lz4_flex::block::compress(input)))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        let output =
            lz4_flex::block::decompress(stream, original_len).map_err(|error| match error {
                DecompressError::OutputTooSmall { .. } => {
                    DecodeError::Overrun { expected: original_len }
                }
                _ => DecodeError::Foreign(format!("lz4: {error}")),
            })?;
        check_decoded_len(output.len(), original_len)?;
        Ok(output)
    }
}
