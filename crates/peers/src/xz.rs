//! `.xz` files with a CRC-64, by the reference C library liblzma, in one thread.

#![allow(unsafe_code)]

use codecs::spec::{Family, Key};
use codecs::{DecodeError, EncodeError, Encoded, Encoder};
use liblzma_sys as ffi;

use crate::peer::{Peer, PeerDecoder, check_stop};

pub(crate) const FAMILY: Family = Family::new(
    "xz",
    "An .xz file, by the reference C library",
    &[Key::number("level", "0 is fastest, 9 smallest", 6, 0, 9)],
    &["xz:level=6", "xz:level=0"],
    |settings| Xz { level: settings.number("level") as u32 }.into_codec(),
)
.with_other_names(&["lzma", "lzma2", "7z", "7zip", "lzip"]);

const MAGIC: &[u8] = b"\xFD7zXZ\0";

/// The most that a stream's header can make the decoder allocate. Level 9 needs 65 MiB.
const DECODER_MEMORY_LIMIT: u64 = 256 << 20;

/// For every stream the library clears a hash table in proportion to the window: 16 MiB at level 6.
/// On an input up to this size that would be much of the time, so the window is cut down to the
/// input, which loses no match. A longer input gives the same bytes as `xz --threads=1`.
const SMALL_INPUT: u32 = 64 << 10;

struct Xz {
    level: u32,
}

impl Peer for Xz {
    const CALLS_MALLOC: bool = true;

    fn encoder<'a>(&'a self, _: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        Ok(PresetEncoder { stream: Stream::new(), level: self.level })
    }

    fn decoder<'a>(&'a self, _: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        Ok(Stream::new())
    }
}

struct PresetEncoder {
    stream: Stream,
    level: u32,
}

impl Encoder for PresetEncoder {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        let window = match input.len() as u32 {
            // A power of two, so that messages of like size can use the same tables.
            len @ ..=SMALL_INPUT => len.next_power_of_two().max(ffi::LZMA_DICT_SIZE_MIN),
            _ => u32::MAX,
        };
        self.stream.encode(input, self.level, window)
    }
}

/// Setting a stream up again keeps those of its tables that have the right size.
struct Stream(ffi::lzma_stream);

impl Stream {
    fn new() -> Self {
        // SAFETY: all zeros is `LZMA_STREAM_INIT`.
        Self(unsafe { std::mem::zeroed() })
    }

    fn encode(
        &mut self,
        input: &[u8],
        level: u32,
        largest_window: u32,
    ) -> Result<Encoded, EncodeError> {
        // SAFETY: all zeros is a valid value of the options, which the preset then fills in; the
        // key's range holds only presets that exist. The list of filters ends as the library
        // requires, and the library copies what it needs of it.
        let status = unsafe {
            let mut options: ffi::lzma_options_lzma = std::mem::zeroed();
            ffi::lzma_lzma_preset(&mut options, level);
            options.dict_size = options.dict_size.min(largest_window);
            let filters = [
                ffi::lzma_filter { id: ffi::LZMA_FILTER_LZMA2, options: (&raw mut options).cast() },
                ffi::lzma_filter { id: ffi::LZMA_VLI_UNKNOWN, options: std::ptr::null_mut() },
            ];
            ffi::lzma_stream_encoder(&mut self.0, filters.as_ptr(), ffi::LZMA_CHECK_CRC64)
        };
        if status != ffi::LZMA_OK {
            return Err(EncodeError::Foreign(describe(status)));
        }
        // SAFETY: the function only computes.
        let bound = unsafe { ffi::lzma_stream_buffer_bound(input.len()) };
        // That bound is for the library's single call, which falls back to storing the whole
        // input. A stream stores chunk by chunk, with a few bytes for each.
        let mut stream = Vec::with_capacity(bound + input.len() / 1024);
        match self.run(input, &mut stream) {
            ffi::LZMA_STREAM_END => Ok(Encoded::from_bytes(stream)),
            status => Err(EncodeError::Foreign(describe(status))),
        }
    }

    /// Codes `input` into the spare capacity of `output`, in the direction that the stream was set
    /// up for.
    fn run(&mut self, input: &[u8], output: &mut Vec<u8>) -> ffi::lzma_ret {
        let room = output.spare_capacity_mut();
        (self.0.next_in, self.0.avail_in) = (input.as_ptr(), input.len());
        (self.0.next_out, self.0.avail_out) = (room.as_mut_ptr().cast(), room.len());
        let mut status = ffi::LZMA_OK;
        // The library answers `LZMA_BUF_ERROR` once it can make no progress.
        while status == ffi::LZMA_OK {
            // SAFETY: the stream points at what is left of two live buffers.
            status = unsafe { ffi::lzma_code(&mut self.0, ffi::LZMA_FINISH) };
        }
        // SAFETY: the library has written all the room that it no longer has.
        unsafe { output.set_len(output.capacity() - self.0.avail_out) };
        status
    }
}

impl PeerDecoder for Stream {
    /// A file may hold several streams in a row, as `cat` or a parallel compressor leaves them.
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let (mut output, mut rest) = (Vec::with_capacity(room + 1), stream);
        loop {
            // SAFETY: the stream is new or has been set up before, and either is allowed.
            let status = unsafe { ffi::lzma_stream_decoder(&mut self.0, DECODER_MEMORY_LIMIT, 0) };
            if status != ffi::LZMA_OK {
                return Err(DecodeError::Foreign(describe(status)));
            }
            let status = self.run(rest, &mut output);
            if !matches!(status, ffi::LZMA_STREAM_END | ffi::LZMA_BUF_ERROR) {
                return Err(DecodeError::Foreign(describe(status)));
            }
            let has_ended = status == ffi::LZMA_STREAM_END;
            rest = &rest[rest.len() - self.0.avail_in..];
            // The format allows zeros after a stream, in groups of four.
            while has_ended && let Some(after) = rest.strip_prefix(&[0; 4]) {
                rest = after;
            }
            if !(has_ended && rest.starts_with(MAGIC)) {
                return check_stop(output.len(), room, has_ended, rest.len()).map(|()| output);
            }
        }
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        // SAFETY: the stream is new or has been set up, and either is allowed.
        unsafe { ffi::lzma_end(&mut self.0) };
    }
}

fn describe(status: ffi::lzma_ret) -> String {
    let reason = match status {
        ffi::LZMA_MEM_ERROR => "out of memory",
        ffi::LZMA_MEMLIMIT_ERROR => "the stream's window needs more than 256 MiB",
        ffi::LZMA_FORMAT_ERROR => "it is not an .xz file",
        ffi::LZMA_OPTIONS_ERROR => "the stream has options that the library does not know",
        ffi::LZMA_DATA_ERROR => "the stream is damaged",
        _ => return format!("xz: the library failed with status {status}"),
    };
    format!("xz: {reason}")
}
