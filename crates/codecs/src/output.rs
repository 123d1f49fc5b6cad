//! A decoder's output: it grows with what the stream really holds, never on a stated length alone.

use crate::DecodeError;

/// Copies move whole chunks and may write this far past their end.
const CHUNK: usize = 16;

/// The first allocation is at most this many times the stream. Ordinary data stays below it, so
/// its output is allocated once.
const TRUSTED_EXPANSION: usize = 64;

#[derive(Default)]
pub(crate) struct Output {
    /// Always [`CHUNK`] longer than `room`.
    bytes: Vec<u8>,
    room: usize,
    len: usize,
    expected: usize,
}

impl Output {
    #[inline]
    pub(crate) fn new(stream: &[u8], expected: usize) -> Result<Self, DecodeError> {
        DecodeError::check_len(expected)?;
        let room = expected.min(stream.len().saturating_mul(TRUSTED_EXPANSION));
        Ok(Self { bytes: vec![0; room + CHUNK], room, len: 0, expected })
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The latest byte, or 0 before the first.
    #[inline(always)]
    pub(crate) fn last(&self) -> u8 {
        self.bytes[..self.len].last().copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(crate) fn written(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    #[inline(always)]
    pub(crate) fn is_complete(&self) -> bool {
        self.len == self.expected
    }

    #[inline(always)]
    fn reserve(&mut self, length: usize) -> Result<(), DecodeError> {
        if length > self.room - self.len {
            if length > self.expected - self.len {
                return Err(DecodeError::Overrun { expected: self.expected });
            }
            self.room = (self.len + length).max(2 * self.room).min(self.expected);
            self.bytes = resized(std::mem::take(&mut self.bytes), self.room + CHUNK);
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, byte: u8) -> Result<(), DecodeError> {
        self.reserve(1)?;
        self.bytes[self.len] = byte;
        self.len += 1;
        Ok(())
    }

    /// Appends `length` bytes that start `distance` back. The copy may overlap itself.
    #[inline(always)]
    pub(crate) fn repeat(&mut self, distance: usize, length: usize) -> Result<(), DecodeError> {
        if distance == 0 || distance > self.len {
            return Err(DecodeError::BadDistance { position: self.len, distance });
        }
        self.reserve(length)?;
        let from = self.len - distance;
        if length <= CHUNK && length <= distance {
            self.bytes.copy_within(from..from + CHUNK, self.len);
        } else if length <= CHUNK && distance == 1 {
            let run = [self.bytes[from]; CHUNK];
            self.bytes[self.len..self.len + CHUNK].copy_from_slice(&run);
        } else {
            repeat_long(&mut self.bytes[from..self.len + length], distance);
        }
        self.len += length;
        Ok(())
    }

    /// A [`repeat`](Self::repeat) and a [`push`](Self::push) in one, if the match is short, does
    /// not overlap itself and is clear of both ends of the output. Otherwise false, and nothing is
    /// done.
    #[inline(always)]
    pub(crate) fn try_repeat_and_push(&mut self, distance: usize, length: usize, byte: u8) -> bool {
        let Some((written, rest)) = self.bytes.split_at_mut_checked(self.len) else { return false };
        let from = written.len().wrapping_sub(distance);
        if from >= written.len() || length >= CHUNK || length > distance || rest.len() < 2 * CHUNK {
            return false;
        }
        self.bytes.copy_within(from..from + CHUNK, self.len);
        self.bytes[self.len + length] = byte;
        self.len += length + 1;
        true
    }

    /// Lets `work` append through a [`WideWriter`], which writes no literal at `end` or later.
    #[inline(always)]
    pub(crate) fn write_wide<T>(
        &mut self,
        end: usize,
        work: impl FnOnce(&mut WideWriter<'_>) -> T,
    ) -> T {
        let bytes = &mut self.bytes[..self.room.min(end + WIDE)];
        let mut writer = WideWriter { bytes, len: self.len as u32 };
        let result = work(&mut writer);
        self.len = writer.len();
        result
    }

    /// Like [`repeat`](Self::repeat), for an output that follows `history`, which follows zeros.
    #[inline(always)]
    pub(crate) fn repeat_after(
        &mut self,
        history: &[u8],
        distance: usize,
        length: usize,
    ) -> Result<(), DecodeError> {
        if distance <= self.len {
            return self.repeat(distance, length);
        }
        std::hint::cold_path();
        let before_output = distance - self.len;
        let count = length.min(before_output);
        self.reserve(count)?;
        copy_history(&mut self.bytes[self.len..self.len + count], history, before_output);
        self.len += count;
        if count < length { self.repeat(distance, length - count) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn finish(mut self) -> Vec<u8> {
        self.bytes.truncate(self.len);
        self.bytes
    }
}

/// The bytes that a [`WideWriter`] copies at once.
const WIDE: usize = 32;

/// A part of an [`Output`] for a decoder's inner loop. It never grows, so the loop makes no call
/// and its values stay in registers.
pub(crate) struct WideWriter<'a> {
    bytes: &'a mut [u8],
    /// No input is too long for 32 bits. With this type the compiler knows that adding a length
    /// cannot overflow, so after [`has_room`](Self::has_room) it drops a short match's bounds checks.
    len: u32,
}

impl WideWriter<'_> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len as usize
    }

    /// Whether a short match and two literals are sure to fit.
    #[inline(always)]
    pub(crate) fn has_room(&self) -> bool {
        self.len() + WIDE + 2 <= self.bytes.len()
    }

    /// Appends a match, or if that is empty the first `count` of `literals`, with no branch on
    /// which. It must have room. If the match is not clear of both ends of the output, it gives
    /// false and appends nothing.
    #[inline(always)]
    pub(crate) fn repeat_or_push(
        &mut self,
        distance: usize,
        length: usize,
        literals: [u8; 2],
        count: usize,
    ) -> bool {
        let (len, end) = (self.len(), self.len() + length);
        if distance > len {
            return false;
        }
        if length > WIDE || length > distance {
            std::hint::cold_path();
            let Some(span) = self.bytes.get_mut(len - distance..end + WIDE) else { return false };
            repeat_wide(span, distance, distance + length);
            self.len = end as u32;
            return true;
        }
        let (bytes, from) = (&mut self.bytes[..len + WIDE + 2], len - distance);
        let chunk: [u8; WIDE] = bytes[from..from + WIDE].try_into().expect("it has this length");
        bytes[len..len + WIDE].copy_from_slice(&chunk);
        [bytes[end], bytes[end + 1]] = literals;
        self.len = (end + count) as u32;
        true
    }
}

/// Does to `span[..end]` what [`repeat_long`] does, but makes no call. It may write [`WIDE`] bytes
/// more.
#[inline(always)]
fn repeat_wide(span: &mut [u8], mut period: usize, end: usize) {
    let mut at = period;
    if period == 1 {
        let run = [span[0]; WIDE];
        while at < end {
            span[at..at + WIDE].copy_from_slice(&run);
            at += WIDE;
        }
    }
    // A copy from less than a chunk back is right for only that many bytes. The pattern is then
    // twice as long, so the next copy can come from twice as far.
    while at < end {
        span.copy_within(at - period..at - period + WIDE, at);
        at += period.min(WIDE);
        period <<= u32::from(period < WIDE);
    }
}

/// Fills `target` from `back` bytes before the end of `history`, which zeros precede.
#[inline(never)]
fn copy_history(target: &mut [u8], history: &[u8], back: usize) {
    let (zeros, rest) = target.split_at_mut(back.saturating_sub(history.len()).min(target.len()));
    zeros.fill(0);
    rest.copy_from_slice(&history[history.len().saturating_sub(back)..][..rest.len()]);
}

/// Fills `span` with repeats of its first `period` bytes, doubling the copy each time.
fn repeat_long(span: &mut [u8], mut period: usize) {
    while period < span.len() {
        let length = period.min(span.len() - period);
        span.copy_within(..length, period);
        period += length;
    }
}

#[cold]
fn resized(mut bytes: Vec<u8>, len: usize) -> Vec<u8> {
    bytes.reserve_exact(len - bytes.len());
    bytes.resize(len, 0);
    bytes
}
