//! FastLZ 0.1.0, the C library that `fastlz-sys` bundles.

#![allow(unsafe_code)]

use std::ffi::c_int;

use codecs::hashlz::{Effort, HashLz, Level};
use codecs::spec::{Family, Key};
use codecs::{Codec, DecodeError, EncodeError, Encoded};

use crate::guard::check_decoded_len;

pub(crate) const FAMILY: Family = Family::new(
    "fastlz",
    "FastLZ 0.1.0, the C library, through fastlz-sys",
    &[Key::number("level", "2 reaches further back and codes longer matches", 1, 1, 2)],
    &["fastlz:level=2", "fastlz:level=1"],
    |settings| Ok(Box::new(FastLz { level: settings.number("level") as c_int })),
);

/// The library documents this as its shortest input.
const MIN_INPUT: usize = 16;

struct FastLz {
    level: c_int,
}

impl Codec for FastLz {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        if input.len() < MIN_INPUT {
            return Ok(Encoded::from_bytes(literal_run(input)));
        }
        let mut stream = Vec::<u8>::with_capacity((input.len() + input.len().div_ceil(20)).max(66));
        // SAFETY: the input has at least 16 bytes and its length fits a `c_int`. The output has the
        // documented room (5% more, and 66 bytes), and the library returns how much it wrote.
        unsafe {
            let written = fastlz_sys::fastlz_compress_level(
                self.level,
                input.as_ptr().cast(),
                input.len() as c_int,
                stream.as_mut_ptr().cast(),
            );
            stream.set_len(written as usize);
        }
        Ok(Encoded::from_bytes(stream))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        // The C decoder reads past a damaged stream. Ours goes by the level that the stream states.
        HashLz::new(Level::Two, Effort::Fast).decode(stream, original_len)
    }

    unsafe fn decode_trusted(
        &self,
        stream: &[u8],
        original_len: usize,
    ) -> Result<Vec<u8>, DecodeError> {
        let mut output = Vec::<u8>::with_capacity(original_len);
        if !stream.is_empty() {
            // SAFETY: the caller vouches that `encode` wrote the stream, so the library stays
            // inside it and both lengths fit a `c_int`. It writes at most `original_len` bytes and
            // returns their number, or 0.
            unsafe {
                let written = fastlz_sys::fastlz_decompress(
                    stream.as_ptr().cast(),
                    stream.len() as c_int,
                    output.as_mut_ptr().cast(),
                    original_len as c_int,
                );
                output.set_len(written as usize);
            }
        }
        check_decoded_len(output.len(), original_len)?;
        Ok(output)
    }

    fn encode_stack_bytes(&self) -> Option<u64> {
        // Its hash table: 8192 pointers.
        Some(8192 * size_of::<usize>() as u64)
    }
}

/// What the library writes for an input too short to hold a match.
fn literal_run(input: &[u8]) -> Vec<u8> {
    match input.len() {
        0 => Vec::new(),
        len => [&[len as u8 - 1], input].concat(),
    }
}
