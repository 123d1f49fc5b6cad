//! The four coding methods of [`Codec`], for a codec whose loops take an
//! [`Observe`](crate::steps::Observe).

use crate::{Codec, DecodeError, MAX_INPUT_LEN};

/// [`Codec::decode_to_end`], for a code in which the padding of the last byte can never be a token.
///
/// A first pass asks for more than the stream can hold, and notes where its last whole token ends.
pub(crate) fn decode_to_end(
    codec: &impl Codec,
    stream: &[u8],
) -> Option<Result<Vec<u8>, DecodeError>> {
    let mut len = 0;
    let outcome =
        codec.decode_steps(stream, MAX_INPUT_LEN, &mut |step| len = step.position + step.length)?;
    Some(match outcome {
        Err(DecodeError::Truncated) => match codec.decode(stream, len) {
            // What follows the last whole token is the start of another.
            Err(DecodeError::TrailingData | DecodeError::Overrun { .. }) => {
                Err(DecodeError::Truncated)
            }
            decoded => decoded,
        },
        outcome => outcome,
    })
}

/// Implements `Codec` for a type from two functions that take it and an observer, by default its
/// `encode_observed` and `decode_observed`. Further methods of the trait may follow in braces.
macro_rules! impl_codec {
    ($codec:ty) => {
        $crate::observed::impl_codec!($codec, Self::encode_observed, Self::decode_observed);
    };
    ($codec:ty, $encode:expr, $decode:expr $(, { $($method:item)* })?) => {
        impl $crate::Codec for $codec {
            $($($method)*)?

            fn encode(&self, input: &[u8]) -> Result<$crate::Encoded, $crate::EncodeError> {
                $encode(self, input, $crate::steps::Unobserved)
            }

            fn decode(
                &self,
                stream: &[u8],
                original_len: usize,
            ) -> Result<Vec<u8>, $crate::DecodeError> {
                $decode(self, stream, original_len, $crate::steps::Unobserved)
            }

            fn encode_steps(
                &self,
                input: &[u8],
                observer: &mut $crate::steps::Observer<'_>,
            ) -> Option<Result<$crate::Encoded, $crate::EncodeError>> {
                Some($encode(self, input, observer))
            }

            fn decode_steps(
                &self,
                stream: &[u8],
                original_len: usize,
                observer: &mut $crate::steps::Observer<'_>,
            ) -> Option<Result<Vec<u8>, $crate::DecodeError>> {
                Some($decode(self, stream, original_len, observer))
            }
        }
    };
}

pub(crate) use impl_codec;
