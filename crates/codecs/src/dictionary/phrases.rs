//! A decoder's dictionary: each phrase is a stretch of the output so far.

use crate::output::Output;
use crate::{DecodeError, bits};

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    length: u32,
}

pub(crate) struct Phrases {
    /// By code. The roots are in no output, and their spans are empty.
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

    /// Appends the phrase `code`, which is not a root, to `output`.
    #[inline(always)]
    pub(crate) fn write(&self, code: u32, output: &mut Output) -> Result<(), DecodeError> {
        let Some(span) = self.spans.get(code as usize) else {
            return Err(DecodeError::UnknownCode { code: code.into(), entries: self.len() as u64 });
        };
        output.repeat(output.len() - span.start as usize, span.length as usize)
    }
}
