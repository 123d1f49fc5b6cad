//! The four coding methods of [`Codec`](crate::Codec), for a codec whose loops take a
//! [`Watch`](crate::steps::Watch).

/// Implements `Codec` for a type from two functions that take it and a watch, by default its
/// `encode_watched` and `decode_watched`.
macro_rules! impl_codec {
    ($codec:ty) => {
        $crate::watched::impl_codec!($codec, Self::encode_watched, Self::decode_watched);
    };
    ($codec:ty, $encode:expr, $decode:expr) => {
        impl $crate::Codec for $codec {
            fn encode(&self, input: &[u8]) -> Result<$crate::Encoded, $crate::EncodeError> {
                $encode(self, input, $crate::steps::Unwatched)
            }

            fn decode(
                &self,
                stream: &[u8],
                original_len: usize,
            ) -> Result<Vec<u8>, $crate::DecodeError> {
                $decode(self, stream, original_len, $crate::steps::Unwatched)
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
