//! Raw DEFLATE, by the C library libdeflate. It codes whole buffers only, and takes no dictionary.

#![allow(unsafe_code)]

use std::ffi::c_int;

use codecs::spec::{Family, Key};
use codecs::{DecodeError, EncodeError, Encoded, Encoder};
use libdeflate_sys as ffi;

use crate::handle::Handle;
use crate::peer::{Peer, PeerDecoder, check_stop, start_of};

const NAME: &str = "libdeflate";

pub(crate) const FAMILY: Family = Family::new(
    NAME,
    "Raw DEFLATE, by the C library libdeflate",
    &[Key::number("level", "0 stores, 1 is fastest, 12 smallest", 6, 0, 12)],
    &["libdeflate:level=6", "libdeflate:level=1", "libdeflate:level=12"],
    |settings| LibDeflate { level: settings.number("level") as c_int }.into_codec(),
);

struct LibDeflate {
    level: c_int,
}

impl Peer for LibDeflate {
    const CALLS_MALLOC: bool = true;

    fn encoder<'a>(&'a self, _: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        // SAFETY: the two functions are a pair.
        unsafe {
            let compressor = ffi::libdeflate_alloc_compressor(self.level);
            Handle::new(NAME, compressor, ffi::libdeflate_free_compressor)
        }
        .map_err(EncodeError::Foreign)
    }

    fn decoder<'a>(&'a self, _: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        // SAFETY: the two functions are a pair.
        unsafe {
            let decompressor = ffi::libdeflate_alloc_decompressor();
            Handle::new(NAME, decompressor, ffi::libdeflate_free_decompressor)
        }
        .map_err(DecodeError::Foreign)
    }
}

impl Encoder for Handle<ffi::libdeflate_compressor> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        // SAFETY: the compressor is alive.
        let bound = unsafe { ffi::libdeflate_deflate_compress_bound(self.as_ptr(), input.len()) };
        let mut stream = Vec::<u8>::with_capacity(bound);
        // SAFETY: both buffers have the stated lengths. The library returns how many bytes it
        // wrote, or 0 if they did not fit.
        unsafe {
            let written = ffi::libdeflate_deflate_compress(
                self.as_ptr(),
                start_of(input).cast(),
                input.len(),
                stream.as_mut_ptr().cast(),
                bound,
            );
            stream.set_len(written);
        }
        if stream.is_empty() {
            let reason = "libdeflate: the stream is longer than the library's bound";
            return Err(EncodeError::Foreign(reason.into()));
        }
        Ok(Encoded::from_bytes(stream))
    }
}

impl PeerDecoder for Handle<ffi::libdeflate_decompressor> {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let mut output = Vec::<u8>::with_capacity(room);
        let (mut read, mut written) = (0, 0);
        // SAFETY: the decompressor is alive, both buffers have the stated lengths, and the library
        // stays inside them whatever the stream holds.
        let result = unsafe {
            ffi::libdeflate_deflate_decompress_ex(
                self.as_ptr(),
                start_of(stream).cast(),
                stream.len(),
                output.as_mut_ptr().cast(),
                room,
                &mut read,
                &mut written,
            )
        };
        match result {
            ffi::libdeflate_result_LIBDEFLATE_SUCCESS => {}
            ffi::libdeflate_result_LIBDEFLATE_INSUFFICIENT_SPACE => {
                return Err(DecodeError::Overrun { expected: room });
            }
            _ => return Err(DecodeError::Foreign("libdeflate: the stream is damaged".into())),
        }
        check_stop(written, room, true, stream.len() - read)?;
        // SAFETY: the library has written that many bytes, within the capacity.
        unsafe { output.set_len(written) };
        Ok(output)
    }
}
