//! The fast parse's hash table and inner loop.
//!
//! The loop works on raw pointers. With slices, the bounds checks push its values out of the
//! registers, and encoding takes about a fifth longer.
//!
//! Most matches are short and near, and take a path of few instructions. Tokens are written without
//! a branch on their form: each part is stored at its greatest size, and the next part overwrites
//! the excess.

#![allow(unsafe_code)]

use std::hint::{cold_path, select_unpredictable};
use std::mem::MaybeUninit;

use super::format::{FAR, LONG_MATCH, MAX_RUN, MIN_MATCH, common_prefix};
use crate::steps::Match;

/// The positions that one scan may probe.
const SPAN: usize = 2048;

/// The loop reads this far ahead of a position, so it leaves the end of the input alone.
pub(super) const MARGIN: usize = MAX_RUN;

/// No match is larger than its text, and literals add a byte to each run. So there are at most two
/// bytes for each position of the span and each literal left from before it; then come the last
/// match, and the excess of a full run.
const fn stage_len(span: usize) -> usize {
    2 * (span + MAX_RUN) + 2 * MAX_RUN
}

/// The table's entries reach this far back.
pub(super) const REACH: usize = 1 << 16;

pub(super) struct Scanner<'a, const SLOTS: usize> {
    input: &'a [u8],
    /// The next position to probe. It never goes back.
    position: usize,
    /// For each hash of three bytes, a position before `position`, modulo [`REACH`]. Entries so
    /// small keep the table in the first-level cache.
    table: Box<[u16; SLOTS]>,
    stage: Box<[MaybeUninit<u8>]>,
}

/// What one scan did.
pub(super) struct Scanned<'a> {
    pub(super) tokens: &'a [u8],
    /// The bytes of the input that are now in tokens.
    pub(super) written: usize,
    /// A match that was too long or came after too many literals, and its start.
    pub(super) left_over: Option<(usize, Match)>,
}

impl<'a, const SLOTS: usize> Scanner<'a, SLOTS> {
    pub(super) fn new(input: &'a [u8]) -> Self {
        let table = vec![0; SLOTS].try_into().expect("it has this length");
        let stage = Box::new_uninit_slice(stage_len(SPAN.min(input.len())));
        Self { input, position: 1, table, stage }
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    /// How far back, modulo [`REACH`], the three bytes at `position` may have stood.
    pub(super) fn distance(&self, position: usize) -> usize {
        way_back(position, self.table[self.slot_at(position)]).wrapping_neg()
    }

    /// Moves on to `end`. Of the positions passed, only the last two start text that is new.
    pub(super) fn skip_to(&mut self, end: usize) {
        assert!(end >= self.position);
        let last_two = self.position.max(end.saturating_sub(2))..end;
        for position in last_two.filter(|position| position + MIN_MATCH <= self.input.len()) {
            self.table[self.slot_at(position)] = position as u16;
        }
        self.position = end;
    }

    fn slot_at(&self, position: usize) -> usize {
        let text = &self.input[position..position + MIN_MATCH];
        slot::<SLOTS>(u32::from_le_bytes([text[0], text[1], text[2], 0]).into())
    }

    /// Codes the matches that start in the next span. The input is in tokens up to `written`.
    /// Only if `THOROUGH` are short near matches extended backward too.
    // Kept apart from its caller, so that the loop's values stay in registers.
    #[inline(never)]
    pub(super) fn scan<const HAS_FAR: bool, const THOROUGH: bool>(
        &mut self,
        mut written: usize,
    ) -> Scanned<'_> {
        const NONE: usize = usize::MAX / 2;
        let (input, table, mut position) = (self.input, &mut *self.table, self.position);
        assert!(written <= position && position + MARGIN <= input.len());
        let end = (position + SPAN).min(input.len() - MARGIN);
        let stage = self.stage.as_mut_ptr().cast::<u8>();
        let mut left_over = None;
        // SAFETY: reads stay in the input. `earlier` and `written` never pass `position`, which is
        // probed only with `MARGIN` bytes after it, and no read reaches further from any of them.
        // An entry is of an earlier position, and the way back stops there or short of it. Writes
        // stay in the stage, for the reason given at `stage_len`. `out` goes back only over a token
        // of this scan, and all before it is initialised.
        unsafe {
            let text = |at: usize| input.as_ptr().add(at);
            let word_at = |at: usize| u64::from_le_bytes(text(at).cast::<[u8; 8]>().read());
            let behind = |earlier: usize, position: usize| match earlier.checked_sub(8) {
                Some(before) => word_at(before) ^ word_at(position - 8),
                None => u64::MAX,
            };
            let mut out = stage;
            // The length of the last match, if it took the short path.
            let mut short_length = NONE;
            while position < end {
                let word = word_at(position);
                let entry = std::mem::replace(&mut table[slot::<SLOTS>(word)], position as u16);
                let back = way_back(position, entry);
                let earlier = position.wrapping_add(back);
                let ahead = word ^ word_at(earlier);
                // A match must save a byte: it needs three if it is near, and five if far.
                let is_near = back > (FAR + usize::from(!HAS_FAR)).wrapping_neg();
                let far_needs = if HAS_FAR { 0xFF_FFFF_FFFF } else { u64::MAX };
                if ahead & select_unpredictable(is_near, 0xFF_FFFF, far_needs) != 0 {
                    position += 1;
                    continue;
                }
                let literals = position - written;
                if ahead != 0
                    && literals <= 16
                    && is_near
                    && !(THOROUGH && behind(earlier, position) >> 40 == 0)
                {
                    out = put_literals::<16>(out, text(written), literals);
                    short_length = ahead.trailing_zeros() as usize / 8;
                    let token = (((short_length - 2) << 13) + !back) as u16;
                    out.cast::<[u8; 2]>().write(token.to_be_bytes());
                    out = out.add(2);
                    position += short_length;
                } else if is_near || HAS_FAR {
                    let further = word_at(earlier + 8) ^ word_at(position + 8);
                    let bits = [ahead.trailing_zeros(), 64 + further.trailing_zeros()];
                    let mut length =
                        select_unpredictable(ahead != 0, bits[0], bits[1]) as usize / 8;
                    if ahead | further == 0 {
                        length = long_match(input, earlier, position);
                    }
                    let gain = behind(earlier, position).leading_zeros() as usize / 8;
                    let absorbs = gain >= literals + short_length;
                    out = out.sub(2 * usize::from(absorbs));
                    written -= select_unpredictable(absorbs, short_length, 0);
                    let start = written.max(position - gain);
                    let found =
                        Match { distance: back.wrapping_neg(), length: position - start + length };
                    if start - written > MAX_RUN || found.length >= LONG_MATCH + 255 {
                        cold_path();
                        left_over = Some((start, found));
                        position += 1;
                        break;
                    }
                    out = put_literals::<MAX_RUN>(out, text(written), start - written);
                    out = put_match(out, found, is_near);
                    short_length = NONE;
                    position += length;
                    if position + 8 > input.len() {
                        cold_path();
                        written = position;
                        break;
                    }
                } else {
                    position += 1;
                    continue;
                }
                written = position;
                let word = word_at(position - 2);
                table[slot::<SLOTS>(word)] = (position - 2) as u16;
                table[slot::<SLOTS>(word >> 8)] = (position - 1) as u16;
            }
            self.position = position;
            let tokens = std::slice::from_raw_parts(stage, out.offset_from_unsigned(stage));
            Scanned { tokens, written, left_over }
        }
    }
}

/// The length of a match of at least 16 bytes.
#[inline(never)]
fn long_match(input: &[u8], earlier: usize, position: usize) -> usize {
    16 + common_prefix(&input[earlier + 16..], &input[position + 16..])
}

/// Minus the distance to the last position before `position` that is `entry` modulo [`REACH`].
#[inline(always)]
fn way_back(position: usize, entry: u16) -> usize {
    usize::from(entry).wrapping_sub(position) | REACH.wrapping_neg()
}

#[inline(always)]
fn slot<const SLOTS: usize>(word: u64) -> usize {
    // The golden ratio in 24 bits. The shift pushes the fourth byte out.
    ((word as u32).wrapping_mul(0x9E_3779 << 8) >> (32 - SLOTS.ilog2())) as usize
}

/// Writes a token for `count` literals, unless there are none, and gives its end.
///
/// # Safety
///
/// `count` is at most `N`. `N` bytes must be readable at `from`, and one more writable at `out`.
#[inline(always)]
unsafe fn put_literals<const N: usize>(out: *mut u8, from: *const u8, count: usize) -> *mut u8 {
    // SAFETY: as the caller promises.
    unsafe {
        out.write((count as u8).wrapping_sub(1));
        out.add(1).copy_from_nonoverlapping(from, N);
        out.add(count + usize::from(count > 0))
    }
}

/// Writes a match that has at most one length byte, and gives its end.
///
/// # Safety
///
/// Six bytes must be writable.
#[inline(always)]
unsafe fn put_match(out: *mut u8, Match { distance, length }: Match, is_near: bool) -> *mut u8 {
    let far_bits = distance + ((FAR - 1) << 16) - FAR;
    let distance_bits = select_unpredictable(is_near, (distance - 1) << 16, far_bits);
    let token = (((length.min(LONG_MATCH) - 2) << 29 | distance_bits) as u32).swap_bytes();
    // SAFETY: as the caller promises.
    unsafe {
        out.cast::<[u8; 2]>().write([token as u8, length.wrapping_sub(LONG_MATCH) as u8]);
        let out = out.add(1 + usize::from(length >= LONG_MATCH));
        out.cast::<[u8; 4]>().write((token >> 8).to_le_bytes());
        out.add(1 + 2 * usize::from(!is_near))
    }
}
