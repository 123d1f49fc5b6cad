//! FastLZ 0.1.0, the C library that `fastlz-sys` bundles.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::ops::Range;

use codecs::hashlz::{Effort, HashLz, Level};
use codecs::spec::{Family, Key};
use codecs::{Codec, DecodeError, EncodeError, Encoded};

use crate::peer::check_decoded_len;

pub(crate) const FAMILY: Family = Family::new(
    "fastlz",
    "FastLZ 0.1.0, the C library, through fastlz-sys",
    &[Key::number("level", "2 reaches further back and codes longer matches", 1, 1, 2)],
    &["fastlz:level=2", "fastlz:level=1"],
    |settings| Ok(Box::new(FastLz { level: settings.number("level") as c_int })),
)
.with_display_name("FastLZ");

/// The library documents this as its shortest input.
const MIN_INPUT: usize = 16;

/// The last match that the encoder looks for starts this far before the end of the input.
const LAST_MATCH: usize = 13;

/// The distances of level 2's far matches.
const FAR_DISTANCES: Range<usize> = 8191..65535 + 8191 - 1;

struct FastLz {
    level: c_int,
}

impl Codec for FastLz {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        if input.len() < MIN_INPUT {
            return Ok(Encoded::from_bytes(literal_run(input)));
        }
        // The documented room: 5% more than the input, and at least 66 bytes.
        let room = (input.len() + input.len().div_ceil(20)).max(66);
        let needs_copy = self.level == 2 && may_read_past(input);
        let mut stream = Vec::<u8>::with_capacity(room + needs_copy as usize * (input.len() + 1));
        let (target, copy) = stream.spare_capacity_mut().split_at_mut(room);
        let mut source = input.as_ptr();
        if needs_copy {
            // Behind the output, because the copy is no part of the library's working memory.
            copy[..input.len()].write_copy_of_slice(input);
            copy[input.len()].write(0);
            source = copy.as_ptr().cast();
        }
        // SAFETY: the input has at least 16 bytes, its length fits a `c_int`, and it is followed by
        // a byte of our own if the library may read one. The output has the documented room, and
        // the library returns how much it wrote.
        unsafe {
            let written = fastlz_sys::fastlz_compress_level(
                self.level,
                source.cast(),
                input.len() as c_int,
                target.as_mut_ptr().cast(),
            );
            stream.set_len(written as usize);
        }
        Ok(Encoded::from_bytes(stream))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        // The C decoder reads past a damaged stream. Ours goes by the level that the stream states.
        HashLz::new(Level::Two, Effort::Fast).decode(stream, original_len)
    }

    fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        HashLz::new(Level::Two, Effort::Fast).decode_to_end(stream)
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

/// Whether level 2 might read the byte after `input`, which never changes what it writes.
///
/// After the five bytes that a far match must have, the encoder compares eight more without a
/// check. If the match starts 13 bytes before the end and the first twelve agree, it ends with the
/// input, and hashing its last positions reads one byte too many.
fn may_read_past(input: &[u8]) -> bool {
    let start = input.len() - LAST_MATCH;
    let matched = &input[start..input.len() - 1];
    // The encoder tests for a run first, and stays inside the input while it follows one.
    let is_run = matched[..3] == [input[start - 1]; 3];
    let Some(nearest) = start.checked_sub(FAR_DISTANCES.start).filter(|_| !is_run) else {
        return false;
    };
    let farthest = start.saturating_sub(FAR_DISTANCES.end - 1);
    memchr::memmem::find(&input[farthest..nearest + matched.len()], matched).is_some()
}

/// What the library writes for an input too short to hold a match.
fn literal_run(input: &[u8]) -> Vec<u8> {
    match input.len() {
        0 => Vec::new(),
        len => [&[len as u8 - 1], input].concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ending_in_a_repeat(distance: usize) -> Vec<u8> {
        const WORD: &[u8; LAST_MATCH] = b"QWERTYUIOPASD";
        [b"xy", &WORD[..], &vec![b'a'; distance - LAST_MATCH - 4], b"1234", WORD].concat()
    }

    #[test]
    fn only_an_input_that_may_end_in_a_far_match_is_copied() {
        for (distance, is_far) in [(8190, false), (8191, true), (73_724, true), (73_725, false)] {
            assert_eq!(may_read_past(&ending_in_a_repeat(distance)), is_far, "{distance}");
        }
        assert!(!may_read_past(&[0; 20_000]));
    }
}
