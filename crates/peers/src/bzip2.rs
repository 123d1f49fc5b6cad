//! `.bz2` files, by the reference C library through the `bzip2` crate.

use bzip2::{Action, Compress, Compression, Decompress, Status};
use codecs::spec::{Family, Key};
use codecs::{DecodeError, EncodeError, Encoded, Encoder};

use crate::peer::{Peer, PeerDecoder, check_stop};

pub(crate) const FAMILY: Family = Family::new(
    "bzip2",
    "A .bz2 file, by the reference C library",
    &[Key::number("level", "the size of a block, in units of 100 kB", 9, 1, 9)],
    &["bzip2:level=9", "bzip2:level=1"],
    |settings| Bzip2 { level: settings.number("level") as u32 }.into_codec(),
)
.with_other_names(&["bz2", "bwt"]);

const MAGIC: &[u8] = b"BZh";

/// How soon the library changes to its slower sort on repetitive data. This is its default.
const WORK_FACTOR: u32 = 30;

/// The library cannot reset a stream, so a context holds nothing and each message sets one up.
#[derive(Clone, Copy)]
struct Bzip2 {
    level: u32,
}

impl Peer for Bzip2 {
    const CALLS_MALLOC: bool = true;

    fn encoder<'a>(&'a self, _: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        Ok(*self)
    }

    fn decoder<'a>(&'a self, _: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        Ok(*self)
    }
}

impl Encoder for Bzip2 {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        // The bound that the library's manual gives.
        let mut stream = Vec::with_capacity(input.len() + input.len().div_ceil(100) + 600);
        let mut compress = Compress::new(Compression::new(self.level), WORK_FACTOR);
        match compress.compress_vec(input, &mut stream, Action::Finish) {
            Ok(Status::StreamEnd) => Ok(Encoded::from_bytes(stream)),
            Ok(_) => Err(EncodeError::Foreign("bzip2: the stream is longer than its bound".into())),
            Err(error) => Err(EncodeError::Foreign(error.to_string())),
        }
    }
}

impl PeerDecoder for Bzip2 {
    /// A file may hold several streams in a row, as `cat` or a parallel compressor leaves them.
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let (mut output, mut rest) = (Vec::with_capacity(room + 1), stream);
        loop {
            // Not the mode that saves memory, which is half as fast.
            let mut decompress = Decompress::new(false);
            let status = match decompress.decompress_vec(rest, &mut output) {
                Ok(Status::MemNeeded) => Err("bzip2: out of memory".to_owned()),
                result => result.map_err(|error| error.to_string()),
            };
            let has_ended = status.map_err(DecodeError::Foreign)? == Status::StreamEnd;
            rest = &rest[decompress.total_in() as usize..];
            if !(has_ended && rest.starts_with(MAGIC)) {
                return check_stop(output.len(), room, has_ended, rest.len()).map(|()| output);
            }
        }
    }
}
