//! ZXC frames without a checksum, by the C library, with its default blocks of 512 KiB.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_int, c_void};
use std::ptr;

use codecs::spec::{Family, Key};
use codecs::{DecodeError, EncodeError, Encoded, Encoder};
use zxc_sys as ffi;

use crate::handle::Handle;
use crate::peer::{Peer, PeerDecoder, start_of};

const NAME: &str = "zxc";

pub(crate) const FAMILY: Family = Family::new(
    NAME,
    "A ZXC frame, by the reference C library; for sweeps only, as its format may change",
    &[Key::number("level", "1 is fastest, 7 smallest", 3, 1, 7)],
    &["zxc:level=3", "zxc:level=1", "zxc:level=7"],
    |settings| Zxc { level: settings.number("level") as c_int }.into_codec(),
)
.with_display_name("ZXC");

struct Zxc {
    level: c_int,
}

impl Peer for Zxc {
    const HAS_STABLE_FORMAT: bool = false;
    const CALLS_MALLOC: bool = true;
    // A block of 512 KiB has a header of eight bytes.
    const MAX_EXPANSION: usize = 64 << 10;

    fn encoder<'a>(&'a self, _: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        let options = ffi::zxc_compress_opts_t { level: self.level, ..Default::default() };
        // SAFETY: the two functions are a pair, and the first copies the options.
        unsafe { Handle::new(NAME, ffi::zxc_create_cctx(&options), ffi::zxc_free_cctx) }
            .map_err(EncodeError::Foreign)
    }

    fn decoder<'a>(&'a self, _: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        // SAFETY: the two functions are a pair.
        unsafe { Handle::new(NAME, ffi::zxc_create_dctx(), ffi::zxc_free_dctx) }
            .map_err(DecodeError::Foreign)
    }
}

impl Encoder for Handle<ffi::zxc_cctx> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        // SAFETY: the function only computes.
        let bound = unsafe { ffi::zxc_compress_bound(input.len()) } as usize;
        // SAFETY: the context is alive, and both buffers have the stated lengths. Null options
        // stand for those that it was made with. It returns the bytes written, or an error.
        let stream = unsafe {
            filled(bound, |target| {
                let source = start_of(input).cast();
                ffi::zxc_compress_cctx(
                    self.as_ptr(),
                    source,
                    input.len(),
                    target,
                    bound,
                    ptr::null(),
                )
            })
        };
        stream.map(Encoded::from_bytes).map_err(|code| EncodeError::Foreign(describe(code)))
    }
}

impl PeerDecoder for Handle<ffi::zxc_dctx> {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        // SAFETY: the context is alive, both buffers have the stated lengths, and the library
        // stays inside them whatever the stream holds. It returns the bytes written, or an error.
        let result = unsafe {
            filled(room, |target| {
                let (source, len) = (start_of(stream).cast(), stream.len());
                ffi::zxc_decompress_dctx(self.as_ptr(), source, len, target, room, ptr::null())
            })
        };
        result.map_err(|code| match code {
            // The library's decoders have two codes for an output that is full.
            ffi::ZXC_ERROR_DST_TOO_SMALL | ffi::ZXC_ERROR_OVERFLOW => {
                DecodeError::Overrun { expected: room }
            }
            _ => DecodeError::Foreign(describe(code)),
        })
    }
}

/// What `write` puts in a buffer of `capacity` bytes, or its error code.
///
/// # Safety
///
/// `write` must return how many bytes it wrote, at most `capacity`, or a negative number.
unsafe fn filled(
    capacity: usize,
    write: impl FnOnce(*mut c_void) -> i64,
) -> Result<Vec<u8>, c_int> {
    let mut buffer = Vec::<u8>::with_capacity(capacity);
    let result = write(buffer.as_mut_ptr().cast());
    let written = usize::try_from(result).or(Err(result as c_int))?;
    // SAFETY: that is the caller's promise.
    unsafe { buffer.set_len(written) };
    Ok(buffer)
}

fn describe(code: c_int) -> String {
    // SAFETY: the library returns a static string for any code.
    format!("zxc: {}", unsafe { CStr::from_ptr(ffi::zxc_error_name(code)) }.to_string_lossy())
}
