//! Raw Snappy blocks, by `snap`, a Rust port of Google's C++ library.

use codecs::spec::Family;
use codecs::{DecodeError, EncodeError, Encoded, Encoder};

use crate::peer::{Peer, PeerDecoder};

pub(crate) const FAMILY: Family = Family::new(
    "snappy",
    "A raw Snappy block, by snap, a Rust port of the C++ library",
    &[],
    &["snappy"],
    |_| Snappy.into_codec(),
)
.with_display_name("Snappy");

struct Snappy;

impl Peer for Snappy {
    fn encoder<'a>(&'a self, _: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        Ok(Context(snap::raw::Encoder::new()))
    }

    fn decoder<'a>(&'a self, _: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        Ok(Context(snap::raw::Decoder::new()))
    }
}

struct Context<C>(C);

impl Encoder for Context<snap::raw::Encoder> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        let stream = self.0.compress_vec(input);
        stream.map(Encoded::from_bytes).map_err(|error| EncodeError::Foreign(error.to_string()))
    }
}

impl PeerDecoder for Context<snap::raw::Decoder> {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let failure = |error: snap::Error| DecodeError::Foreign(error.to_string());
        let stated = snap::raw::decompress_len(stream).map_err(failure)?;
        // The block's own header must not make the output larger than the block can fill.
        if stated / MAX_EXPANSION > stream.len() {
            return Err(DecodeError::Truncated);
        }
        if stated > room {
            return Err(DecodeError::Overrun { expected: room });
        }
        self.0.decompress_vec(stream).map_err(failure)
    }
}

/// The densest token is a copy of 64 bytes in 3.
const MAX_EXPANSION: usize = 22;
