//! A decoder's dictionary: each phrase is a stretch of the output so far.

use crate::DecodeError;
use crate::bits::{self, BitReader};
use crate::output::Output;

/// A smaller dictionary and its phrases stay in the processor's cache.
const CACHED_PHRASES: usize = 1 << 18;
/// The most tokens in a batch.
const BATCH: usize = 128;

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    length: u32,
}

pub(crate) struct Phrases {
    /// By code. A root's span is empty until its byte has been written.
    spans: Vec<Span>,
}

impl Phrases {
    /// Makes room for the phrases that `stream` is likely to hold, and at most `limit`.
    pub(crate) fn new(roots: usize, limit: usize, stream: &[u8]) -> Self {
        // A token is at least a byte, and n tokens of growing width take about log2(n) bits each.
        let token_bits = bits::width(stream.len()).saturating_sub(4).max(8);
        let tokens = (stream.len() / token_bits as usize + 1) * 8;
        let mut spans = Vec::with_capacity(limit.min(roots + tokens));
        spans.resize(roots, Span { start: 0, length: 0 });
        Self { spans }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    /// Gives the next code to the `length` bytes at `start`. The last may be still to come.
    #[inline(always)]
    pub(crate) fn push(&mut self, start: usize, length: usize) -> u32 {
        self.spans.push(Span { start: start as u32, length: length as u32 });
        self.spans.len() as u32 - 1
    }

    /// Like [`push`](Self::push), for a code already in use.
    #[inline(always)]
    pub(crate) fn replace(&mut self, code: u32, start: usize, length: usize) {
        self.spans[code as usize] = Span { start: start as u32, length: length as u32 };
    }

    pub(crate) fn truncate(&mut self, roots: usize) {
        self.spans.truncate(roots);
    }

    /// Says how many of the next tokens have a code of `width` bits: a batch, which a decoder reads
    /// without looking at the width again. `may_change` is false once the width is settled.
    ///
    /// In a large dictionary a token costs two trips to memory, one after the other. This makes
    /// the batch's trips together beforehand. Each code is followed by `extra_bits`.
    #[inline(always)]
    pub(crate) fn prepare_batch(
        &self,
        reader: BitReader<'_>,
        (width, extra_bits): (u32, u32),
        may_change: bool,
        output: &Output,
    ) -> usize {
        if self.len() > CACHED_PHRASES {
            touch(&self.spans, reader, width + extra_bits, extra_bits, output.written());
        }
        if may_change { BATCH.min((1 << width) - self.len() + 1) } else { BATCH }
    }

    /// Appends the phrase `code` to `output`. A root stands for the byte of its code.
    ///
    /// Once written, a root is copied like any phrase: a branch between the two kinds would be
    /// mispredicted all the time.
    #[inline(always)]
    pub(crate) fn write(&mut self, code: u32, output: &mut Output) -> Result<(), DecodeError> {
        let Some(span) = self.spans.get_mut(code as usize) else {
            return Err(DecodeError::UnknownCode { code: code.into(), entries: self.len() as u64 });
        };
        if span.length == 0 {
            std::hint::cold_path();
            *span = Span { start: output.len() as u32, length: 1 };
            return output.push(code as u8);
        }
        output.repeat(output.len() - span.start as usize, span.length as usize)
    }
}

/// Three short loops, because the fewer instructions between two loads, the more run at once.
#[inline(never)]
fn touch(
    spans: &[Span],
    mut reader: BitReader<'_>,
    token_bits: u32,
    extra_bits: u32,
    output: &[u8],
) {
    let mut places = [0; BATCH];
    places.fill_with(|| (reader.take(token_bits).unwrap_or(0) >> extra_bits) as u32);
    for place in &mut places {
        *place = spans.get(*place as usize).map_or(0, |span| span.start);
    }
    let bytes = places.iter().filter_map(|&start| output.get(start as usize));
    std::hint::black_box(bytes.fold(0, |sum, byte| sum ^ byte));
}
