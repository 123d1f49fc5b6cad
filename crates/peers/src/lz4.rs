//! LZ4 blocks, by `lz4_flex`, a Rust implementation. [`liblz4`](crate::liblz4) is the reference.

use codecs::spec::Family;
use codecs::{DecodeError, EncodeError, Encoded, Encoder};
use lz4_flex::block::{self, DecompressError};

use crate::peer::{Peer, PeerDecoder, reachable};

pub(crate) const FAMILY: Family =
    Family::new("lz4", "An LZ4 block, by lz4_flex, in Rust", &[], &["lz4"], |_| Lz4.into_codec())
        .with_display_name("LZ4");

/// How far back a match in an LZ4 block can start, rounded up.
pub(crate) const WINDOW: usize = 64 << 10;

struct Lz4;

impl Peer for Lz4 {
    const TAKES_DICTIONARY: bool = true;

    fn encoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        Ok(Context { dictionary: reachable(dictionary, WINDOW) })
    }

    fn decoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        Ok(Context { dictionary: reachable(dictionary, WINDOW) })
    }
}

/// The library clears its table and hashes the dictionary for every block, so keeping the table
/// would save nothing but one allocation.
struct Context<'a> {
    dictionary: &'a [u8],
}

impl Encoder for Context<'_> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        Ok(Encoded::from_bytes(match self.dictionary {
            [] => block::compress(input),
            dictionary => block::compress_with_dict(input, dictionary),
        }))
    }
}

impl PeerDecoder for Context<'_> {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let result = match self.dictionary {
            [] => block::decompress(stream, room),
            dictionary => block::decompress_with_dict(stream, room, dictionary),
        };
        result.map_err(|error| match error {
            DecompressError::OutputTooSmall { .. } => DecodeError::Overrun { expected: room },
            _ => DecodeError::Foreign(format!("lz4: {error}")),
        })
    }
}
