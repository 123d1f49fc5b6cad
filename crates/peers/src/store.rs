//! No compression: the cost of a copy, and the size that a codec has to beat.

use codecs::spec::Family;
use codecs::{Codec, DecodeError, EncodeError, Encoded};

use crate::peer::check_decoded_len;

pub(crate) const FAMILY: Family =
    Family::new("store", "The input, copied", &[], &["store"], |_| Ok(Box::new(Store)))
        .with_other_names(&["none", "copy", "memcpy"]);

struct Store;

impl Codec for Store {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        Ok(Encoded::from_bytes(input.to_vec()))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        DecodeError::check_len(original_len)?;
        check_decoded_len(stream.len(), original_len)?;
        Ok(stream.to_vec())
    }

    fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        Some(self.decode(stream, stream.len()))
    }
}
