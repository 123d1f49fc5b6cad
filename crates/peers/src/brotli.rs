//! Brotli streams, by the `brotli` crate, a Rust port of Google's C library.
//!
//! It is driven as the C library's `BrotliEncoderCompress` is: the whole input in one call, with
//! its length as a hint, and the default window of 4 MiB.

use brotli::enc::StandardAlloc;
use brotli::enc::encode::{
    BrotliEncoderDestroyInstance, BrotliEncoderMaxCompressedSize, BrotliEncoderOperation,
    BrotliEncoderStateStruct,
};
use brotli::{BrotliDecompressStream, BrotliResult, BrotliState};
use codecs::spec::{Family, Key};
use codecs::{DecodeError, EncodeError, Encoded, Encoder};

use crate::peer::{Peer, PeerDecoder, check_stop};

pub(crate) const FAMILY: Family = Family::new(
    "brotli",
    "A Brotli stream, by the brotli crate, a Rust port of the C library",
    &[Key::number("level", "0 is fastest, 11 smallest", 11, 0, 11)],
    &["brotli:level=5", "brotli:level=1"],
    |settings| Brotli { level: settings.number("level") as i32 }.into_codec(),
)
.with_display_name("Brotli")
.with_other_names(&["br"]);

const WINDOW_BITS: i32 = 22;

/// The library cannot reset its state, so a context holds nothing and each message sets one up.
#[derive(Clone, Copy)]
struct Brotli {
    level: i32,
}

impl Peer for Brotli {
    fn encoder<'a>(&'a self, _: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        Ok(*self)
    }

    fn decoder<'a>(&'a self, _: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        Ok(*self)
    }
}

impl Encoder for Brotli {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        let mut state = BrotliEncoderStateStruct::new(StandardAlloc::default());
        state.params.quality = self.level;
        state.params.lgwin = WINDOW_BITS;
        state.params.size_hint = input.len();

        let mut stream = vec![0; BrotliEncoderMaxCompressedSize(input.len())];
        let (mut unread, mut read, mut written) = (input.len(), 0, 0);
        let mut is_sound = true;
        while is_sound && !state.is_finished() {
            // The bound holds only for the C function, which falls back to storing the input.
            if written == stream.len() {
                stream.resize(written + written / 8, 0);
            }
            is_sound = state.compress_stream(
                BrotliEncoderOperation::BROTLI_OPERATION_FINISH,
                &mut unread,
                input,
                &mut read,
                &mut (stream.len() - written),
                &mut stream,
                &mut written,
                &mut None,
                &mut |_, _, _, _| (),
            );
        }
        BrotliEncoderDestroyInstance(&mut state);
        if !is_sound {
            return Err(EncodeError::Foreign("brotli: the library could not encode it".into()));
        }
        stream.truncate(written);
        Ok(Encoded::from_bytes(stream))
    }
}

impl PeerDecoder for Brotli {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let allocator = StandardAlloc::default();
        // Strict, so that a header cannot ask for a window beyond the standard's 16 MiB.
        let mut state = BrotliState::new_strict(allocator, allocator, allocator);
        let mut output = vec![0; room + 1];
        let (mut unread, mut written) = (stream.len(), 0);
        let result = BrotliDecompressStream(
            &mut unread,
            &mut 0,
            stream,
            &mut output.len(),
            &mut written,
            &mut output,
            &mut 0,
            &mut state,
        );
        if matches!(result, BrotliResult::ResultFailure) {
            let reason = format!("brotli: the stream is damaged ({:?})", state.error_code);
            return Err(DecodeError::Foreign(reason));
        }
        check_stop(written, room, matches!(result, BrotliResult::ResultSuccess), unread)?;
        output.truncate(written);
        Ok(output)
    }
}
