//! Keeps a library from allocating its output on a stated length alone.

use codecs::{Codec, DecodeError, EncodeError, Encoded};

/// The first output is at most this many times the stream. Ordinary data stays below it.
const TRUSTED_EXPANSION: usize = 64;

/// Wraps a codec whose `decode` allocates the stated length at once, and answers
/// [`DecodeError::Overrun`] when that is too little.
pub(crate) struct Guarded<C>(pub(crate) C);

impl<C: Codec> Codec for Guarded<C> {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        self.0.encode(input)
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        DecodeError::check_len(original_len)?;
        let mut room = stream.len().max(1).saturating_mul(TRUSTED_EXPANSION);
        while room < original_len {
            match self.0.decode(stream, room) {
                Err(DecodeError::Overrun { .. }) => room = room.saturating_mul(4),
                Err(error) => return Err(error),
                Ok(_) => return Err(DecodeError::Truncated),
            }
        }
        self.0.decode(stream, original_len)
    }

    // Only the signature is unsafe. A library is timed without the trial runs above.
    #[allow(unsafe_code)]
    unsafe fn decode_trusted(
        &self,
        stream: &[u8],
        original_len: usize,
    ) -> Result<Vec<u8>, DecodeError> {
        self.0.decode(stream, original_len)
    }

    fn heap_is_visible(&self) -> bool {
        self.0.heap_is_visible()
    }
}

pub(crate) fn check_decoded_len(decoded: usize, expected: usize) -> Result<(), DecodeError> {
    match decoded.cmp(&expected) {
        std::cmp::Ordering::Less => Err(DecodeError::Truncated),
        std::cmp::Ordering::Equal => Ok(()),
        std::cmp::Ordering::Greater => Err(DecodeError::Overrun { expected }),
    }
}
