//! GIF's LZW (codes of 9 to 12 bits, with clear and end codes), by `weezl`.

use codecs::spec::Family;
use codecs::{Codec, DecodeError, EncodeError, Encoded};
use weezl::{BitOrder, LzwStatus};

pub(crate) const FAMILY: Family =
    Family::new("weezl", "GIF's 12-bit LZW, by weezl", &[], &["weezl"], |_| Ok(Box::new(Weezl)));

const SYMBOL_BITS: u8 = 8;

/// A code is longer than a byte and names a phrase shorter than the dictionary's 4096 entries.
const MAX_EXPANSION: usize = 4096;

struct Weezl;

impl Codec for Weezl {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        weezl::encode::Encoder::new(BitOrder::Lsb, SYMBOL_BITS)
            .encode(input)
            .map(Encoded::from_bytes)
            .map_err(|error| EncodeError::Foreign(format!("weezl: {error}")))
    }

    fn decode(&self, mut stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        crate::check_stated_len(stream, original_len, MAX_EXPANSION)?;
        let mut decoder = weezl::decode::Decoder::new(BitOrder::Lsb, SYMBOL_BITS);
        // The spare byte lets the decoder go on to the end code.
        let mut output = vec![0; original_len + 1];
        let mut written = 0;
        loop {
            let step = decoder.decode_bytes(stream, &mut output[written..]);
            stream = &stream[step.consumed_in..];
            written += step.consumed_out;
            if written > original_len {
                return Err(DecodeError::Overrun { expected: original_len });
            }
            match step.status.map_err(|error| DecodeError::Foreign(format!("weezl: {error}")))? {
                LzwStatus::Ok => {}
                LzwStatus::NoProgress => return Err(DecodeError::Truncated),
                LzwStatus::Done => break,
            }
        }
        crate::check_decoded_len(written, original_len)?;
        output.truncate(original_len);
        Ok(output)
    }
}
