//! Catching a library that writes to the bytes that it should only read.
//!
//! The size pass gives each call a copy, so the round trip is checked against bytes that the library
//! has never seen. A timed call cannot pay for a copy, so the timing pass compares afterwards, and
//! replaces the worker if anything has changed.

use std::hint::black_box;

use codecs::{Codec, DecodeError, EncodeError, Encoded};

use super::protocol::Reply;
use crate::heap::uncounted;

pub(super) const CHANGED_INPUT: &str = "the codec changed its input";
pub(super) const CHANGED_STREAM: &str =
    "the codec changed its input, the stream that it was decoding";

/// The bytes on each side of a copy. They stand for the neighbours of a block or a record.
const MARGIN: [u8; 64] = [0x5A; 64];

/// A codec whose every call works on a copy, and fails if it changes that copy.
pub(super) struct Guarded<C>(pub(super) C);

impl<C: Codec> Codec for Guarded<C> {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        on_a_copy(input, |copy| self.0.encode(copy))
            .ok_or_else(|| EncodeError::Foreign(CHANGED_INPUT.into()))?
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        on_a_copy(stream, |copy| self.0.decode(copy, original_len))
            .ok_or_else(|| DecodeError::Foreign(CHANGED_STREAM.into()))?
    }

    fn heap_is_visible(&self) -> bool {
        self.0.heap_is_visible()
    }
}

/// What `call` makes of a copy of `bytes`, or `None` if it changed the copy.
fn on_a_copy<T>(bytes: &[u8], call: impl FnOnce(&[u8]) -> T) -> Option<T> {
    let parts = [&MARGIN[..], bytes, &MARGIN];
    let mut copy = uncounted(|| parts.concat());
    let result = call(&black_box(&mut copy)[MARGIN.len()..][..bytes.len()]);
    let is_intact = is_concatenation(black_box(&copy), parts);
    // A decoder must not find the input here through a pointer that its encoder kept.
    copy.fill(MARGIN[0]);
    uncounted(|| drop(black_box(copy)));
    is_intact.then_some(result)
}

/// Runs `work`, and fails with `complaint` if that has changed any of `pieces`.
pub(super) fn unchanged<T>(
    pieces: &[impl AsRef<[u8]>],
    complaint: &str,
    work: impl FnOnce() -> Reply<T>,
) -> Reply<T> {
    let pieces: Vec<_> = pieces.iter().map(AsRef::as_ref).collect();
    let before = black_box(pieces.concat());
    let result = work();
    // The compiler takes it for granted that shared bytes stay as they are.
    if is_concatenation(&before, black_box(pieces)) { result } else { Err(complaint.into()) }
}

fn is_concatenation<'a>(whole: &[u8], parts: impl IntoIterator<Item = &'a [u8]>) -> bool {
    let rest = parts.into_iter().try_fold(whole, |rest, part| rest.strip_prefix(part));
    rest.is_some_and(<[u8]>::is_empty)
}
