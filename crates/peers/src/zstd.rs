//! Zstandard frames, by the C library through the `zstd` crate.

use codecs::spec::{Family, Key};
use codecs::{DecodeError, EncodeError, Encoded, Encoder};
use zstd::zstd_safe::zstd_sys::ZSTD_ErrorCode;
use zstd::zstd_safe::{self, CCtx, CParameter, DCtx, ErrorCode};

use crate::peer::{Peer, PeerDecoder};

pub(crate) const FAMILY: Family = Family::new(
    "zstd",
    "A Zstandard frame, by the reference C library",
    &[
        Key::signed_level("-N is zstd --fast=N, 22 is smallest", 3, -7, 22),
        Key::number_or("long", "finds matches up to 2^long bytes back, as --long", "off", 10, 31),
        Key::number("threads", "the threads that encode; 1 is --single-thread", 1, 1, 64),
    ],
    &["zstd:level=3", "zstd:level=-5", "zstd:level=3,long=27"],
    |settings| {
        let level = settings.signed_number("level") as i32;
        let long_window_bits = settings.optional_number("long").map(|bits| bits as u32);
        let threads = settings.number("threads") as u32;
        Zstd { level, long_window_bits, threads }.into_codec()
    },
)
.with_other_names(&["zstandard", "zst"]);

struct Zstd {
    level: i32,
    long_window_bits: Option<u32>,
    threads: u32,
}

const OUT_OF_MEMORY: &str = "zstd: out of memory";

fn describe(code: ErrorCode) -> String {
    format!("zstd: {}", zstd_safe::get_error_name(code))
}

impl Peer for Zstd {
    const TAKES_DICTIONARY: bool = true;
    const CALLS_MALLOC: bool = true;
    // The densest block is a run of 128 KiB in four bytes.
    const MAX_EXPANSION: usize = 32 << 10;

    fn encoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        let failure = |code| EncodeError::Foreign(describe(code));
        let mut context =
            CCtx::try_create().ok_or_else(|| EncodeError::Foreign(OUT_OF_MEMORY.into()))?;
        context.set_parameter(CParameter::CompressionLevel(self.level)).map_err(failure)?;
        if let Some(bits) = self.long_window_bits {
            context.set_parameter(CParameter::EnableLongDistanceMatching(true)).map_err(failure)?;
            context.set_parameter(CParameter::WindowLog(bits)).map_err(failure)?;
        }
        // One worker would only do the caller's work on another thread.
        if self.threads > 1 {
            context.set_parameter(CParameter::NbWorkers(self.threads)).map_err(failure)?;
        }
        // The library digests it on the first call, and keeps the result for all later ones.
        context.load_dictionary(dictionary).map_err(failure)?;
        Ok(Context(context))
    }

    fn decoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        let mut context =
            DCtx::try_create().ok_or_else(|| DecodeError::Foreign(OUT_OF_MEMORY.into()))?;
        context.load_dictionary(dictionary).map_err(|code| DecodeError::Foreign(describe(code)))?;
        Ok(Context(context))
    }
}

struct Context<C>(C);

impl Encoder for Context<CCtx<'_>> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        let mut stream = Vec::with_capacity(zstd_safe::compress_bound(input.len()));
        self.0
            .compress2(&mut stream, input)
            .map_err(|code| EncodeError::Foreign(describe(code)))?;
        Ok(Encoded::from_bytes(stream))
    }
}

impl PeerDecoder for Context<DCtx<'_>> {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        if stream.is_empty() {
            return Err(DecodeError::Truncated);
        }
        let mut output = Vec::with_capacity(room);
        self.0.decompress(&mut output, stream).map_err(|code| {
            if code.wrapping_neg() == ZSTD_ErrorCode::ZSTD_error_dstSize_tooSmall as usize {
                DecodeError::Overrun { expected: room }
            } else {
                DecodeError::Foreign(describe(code))
            }
        })?;
        Ok(output)
    }
}
