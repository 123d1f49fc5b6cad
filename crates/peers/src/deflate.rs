//! Raw DEFLATE, without zlib's or gzip's header and checksum, by `zlib-rs`, a Rust port of zlib-ng.

// The library can write into memory that has not been cleared, as zlib does.
#![allow(unsafe_code)]

use codecs::spec::{Family, Key};
use codecs::{DecodeError, EncodeError, Encoded, Encoder};
use zlib_rs::{DeflateFlush, Inflate, InflateFlush, Status};

use crate::peer::{Peer, PeerDecoder, check_stop, reachable};

pub(crate) const FAMILY: Family = Family::new(
    "deflate",
    "Raw DEFLATE, by zlib-rs, a Rust port of zlib-ng",
    &[Key::number("level", "0 stores, 1 is fastest, 9 smallest", 6, 0, 9)],
    &["deflate:level=6"],
    |settings| Deflate { level: settings.number("level") as i32 }.into_codec(),
)
.with_display_name("DEFLATE")
.with_other_names(&["gzip", "gz", "zlib", "zlib-ng", "zip", "pigz"]);

const WINDOW_BITS: u8 = 15;
const WITH_HEADER: bool = false;

struct Deflate {
    level: i32,
}

impl Peer for Deflate {
    const TAKES_DICTIONARY: bool = true;

    fn encoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        Ok(Context::new(zlib_rs::Deflate::new(self.level, WITH_HEADER, WINDOW_BITS), dictionary))
    }

    fn decoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        Ok(Context::new(Inflate::new(WITH_HEADER, WINDOW_BITS), dictionary))
    }
}

/// zlib cannot keep a dictionary over a reset, so each message pays for loading it.
struct Context<'a, S> {
    state: S,
    dictionary: &'a [u8],
    needs_reset: bool,
}

impl<'a, S> Context<'a, S> {
    fn new(state: S, dictionary: &'a [u8]) -> Self {
        Self { state, dictionary: reachable(dictionary, 1 << WINDOW_BITS), needs_reset: false }
    }
}

impl Encoder for Context<'_, zlib_rs::Deflate> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        let failure = |reason: &str| EncodeError::Foreign(format!("deflate: {reason}"));
        if std::mem::replace(&mut self.needs_reset, true) {
            self.state.reset();
        }
        if !self.dictionary.is_empty() {
            self.state.set_dictionary(self.dictionary).map_err(|error| failure(error.as_str()))?;
        }
        let mut stream = Vec::with_capacity(zlib_rs::compress_bound(input.len()));
        match self.state.compress_uninit(input, stream.spare_capacity_mut(), DeflateFlush::Finish) {
            Ok(Status::StreamEnd) => {}
            Ok(_) => return Err(failure("the stream is longer than the library's bound")),
            Err(error) => return Err(failure(error.as_str())),
        }
        // SAFETY: since the reset, the library has written that many bytes, all in this one call.
        unsafe { stream.set_len(self.state.total_out() as usize) };
        Ok(Encoded::from_bytes(stream))
    }
}

impl PeerDecoder for Context<'_, Inflate> {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let failure = |reason: &str| DecodeError::Foreign(format!("deflate: {reason}"));
        let inflate = &mut self.state;
        if std::mem::replace(&mut self.needs_reset, true) {
            inflate.reset(WITH_HEADER);
        }
        if !self.dictionary.is_empty() {
            inflate.set_dictionary(self.dictionary).map_err(|error| failure(error.as_str()))?;
        }
        let mut output = Vec::with_capacity(room + 1);
        let status = inflate
            .decompress_uninit(stream, output.spare_capacity_mut(), InflateFlush::Finish)
            .map_err(|error| failure(inflate.error_message().unwrap_or(error.as_str())))?;
        // SAFETY: since the reset, the library has written that many bytes, all in this one call.
        unsafe { output.set_len(inflate.total_out() as usize) };
        let unread = stream.len() - inflate.total_in() as usize;
        check_stop(output.len(), room, status == Status::StreamEnd, unread)?;
        Ok(output)
    }
}
