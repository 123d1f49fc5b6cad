//! The hash table and the inner loop of the fast parse.
//!
//! At each position, the loop [probes](Scan::probe) the table for the last place with the same
//! three bytes. If that is a match, it takes one of two paths:
//!
//! - Most matches are short and near, and follow few literals. One word gives their length, and
//!   their token has two bytes.
//! - Any other match is [extended](Scan::extend_forward) in both directions first.
//!
//! Tokens go to a [`Stage`] that has room for a whole scan, so that no write needs a check. They
//! are written without a branch on their form: each part is stored at its greatest size, and the
//! next part overwrites the excess.
//!
//! The loop works on raw pointers, because bounds checks push its values out of the registers.
//! `docs/performance.md` gives the gain.

#![allow(unsafe_code)]

use std::hint::{black_box, cold_path, select_unpredictable};
use std::marker::PhantomData;

use super::format::{FAR, LONG_MATCH, MAX_RUN, MIN_MATCH};
use crate::match_finder::{match_length, zero_table};
use crate::steps::Match;

/// How many positions one scan may probe.
const SPAN: usize = 2048;

/// No read goes farther ahead of a position than this, so a scan stops this far before the end.
pub(super) const MARGIN: usize = MAX_RUN;

/// The table holds positions modulo this. Entries of two bytes keep it in the first-level cache.
pub(super) const TABLE_PERIOD: usize = 1 << 16;

/// The short path copies this many bytes for the literals, however few there are.
const SHORT_RUN: usize = 16;

/// Stands for the length of the last match if that did not take the short path. It is more than any
/// match can grow backward, and adding a count of literals to it cannot overflow.
const NOT_SHORT: usize = usize::MAX / 2;

/// The most bytes that a scan of `span` positions writes.
///
/// A match's token is no longer than the match, and a run of literals is one byte longer than its
/// literals. So each position of the span takes at most two bytes, and so does each of the up to
/// [`MAX_RUN`] literals left from before it. The last match and the excess of a full run take fewer
/// than `2 * MAX_RUN` more.
const fn stage_len(span: usize) -> usize {
    2 * (span + MAX_RUN) + 2 * MAX_RUN
}

/// The memory that a scanner works in. The default holds none.
#[derive(Default)]
pub(super) struct Tables {
    table: Vec<u16>,
    /// Only its spare capacity is used.
    stage: Vec<u8>,
}

pub(super) struct Scanner<'a, const SLOTS: usize> {
    input: &'a [u8],
    /// The next position to probe. It is at least 1, and never goes back.
    position: usize,
    /// For each hash of three bytes, a position before `position`, modulo [`TABLE_PERIOD`].
    table: &'a mut [u16; SLOTS],
    /// Is empty, and has the capacity for one scan.
    stage: &'a mut Vec<u8>,
}

/// What one scan did.
pub(super) struct Scanned<'a> {
    pub(super) tokens: &'a [u8],
    /// How many bytes of the input are now in tokens.
    pub(super) written: usize,
    /// A match that was too long or came after too many literals, and its start.
    pub(super) left_over: Option<(usize, Match)>,
}

impl<'a, const SLOTS: usize> Scanner<'a, SLOTS> {
    pub(super) fn new(input: &'a [u8], Tables { table, stage }: &'a mut Tables) -> Self {
        // Every entry starts as position 0. One left from another input could lead out of this one.
        zero_table(table, SLOTS);
        stage.reserve_exact(stage_len(SPAN.min(input.len())));
        let table = table.first_chunk_mut().expect("it has this length");
        Self { input, position: 1, table, stage }
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    /// How far back, modulo [`TABLE_PERIOD`], the three bytes at `position` may have stood.
    pub(super) fn distance(&self, position: usize) -> usize {
        negated_distance(position, self.table[self.slot_at(position)]).wrapping_neg()
    }

    /// Moves on to `end`, the end of a match. Only its last two positions go in the table, since
    /// the three bytes at any other also stand in the match's source.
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
    ///
    /// `HAS_FAR` allows far matches. With `THOROUGH`, a match does not take the short path if it
    /// can grow backward by three bytes.
    ///
    /// `EXPECTS_SHORTEST` changes no token. It adds a branch for a match of the least length, so
    /// that the CPU can go on to the next probe without waiting for the comparison. That pays only
    /// where nearly every match is such a one.
    // It is kept apart from its caller, so that the loop's values stay in registers.
    #[inline(never)]
    pub(super) fn scan<const HAS_FAR: bool, const THOROUGH: bool, const EXPECTS_SHORTEST: bool>(
        &mut self,
        written: usize,
    ) -> Scanned<'_> {
        let (input, position) = (self.input, self.position);
        assert!(written <= position && position + MARGIN <= input.len());
        let end = (position + SPAN).min(input.len() - MARGIN);
        let (table, stage) = (&mut *self.table, Stage::new(self.stage));
        let mut scan = Scan { input, table, stage, position, written, last_short_len: NOT_SHORT };
        let mut left_over = None;
        while scan.position < end {
            // SAFETY: the position is before `end`, so it is in the span and has its margin.
            let probed = unsafe { scan.probe::<HAS_FAR>() };
            let Some(candidate) = probed else {
                scan.position += 1;
                continue;
            };
            if scan.fits_short_path::<THOROUGH>(candidate) {
                // SAFETY: the candidate was just probed, and it fits the short path.
                unsafe { scan.take_short_match::<EXPECTS_SHORTEST>(candidate) };
            } else if candidate.is_near || HAS_FAR {
                // SAFETY: the candidate was just probed.
                left_over = unsafe { scan.take_any_match(candidate) };
                if left_over.is_some() || scan.position + 8 > input.len() {
                    cold_path();
                    break;
                }
            } else {
                scan.position += 1;
                continue;
            }
            // SAFETY: a match has just been taken. A short one has under 8 bytes, which leaves more
            // than 8 of the margin, and after any other the 8 bytes were checked above.
            unsafe { scan.index_end_of_match() };
        }
        self.position = scan.position;
        Scanned { tokens: scan.stage.tokens(), written: scan.written, left_over }
    }
}

/// A match of at least three bytes, as the probe finds it.
#[derive(Clone, Copy)]
struct Candidate {
    /// Where it starts, which is before the position.
    earlier: usize,
    negated_distance: usize,
    /// Its first eight bytes XORed with those at the position.
    difference: u64,
    is_near: bool,
}

/// One scan. Throughout it, `written <= position`, and the table holds only earlier positions.
struct Scan<'a, const SLOTS: usize> {
    input: &'a [u8],
    table: &'a mut [u16; SLOTS],
    stage: Stage<'a>,
    position: usize,
    written: usize,
    /// If the last token on the stage is a match from the short path, its length.
    last_short_len: usize,
}

impl<const SLOTS: usize> Scan<'_, SLOTS> {
    /// # Safety
    ///
    /// The input has eight bytes from `at` on.
    #[inline(always)]
    unsafe fn word(&self, at: usize) -> u64 {
        debug_assert!(at + 8 <= self.input.len());
        // SAFETY: as the caller promises. An array of bytes needs no alignment.
        u64::from_le_bytes(unsafe { self.input.as_ptr().add(at).cast::<[u8; 8]>().read() })
    }

    /// Puts the position in the table, and gives the match at the entry that it replaces if that
    /// would save a byte.
    ///
    /// # Safety
    ///
    /// The position is in the scan's span, and [`MARGIN`] bytes follow it.
    #[inline(always)]
    unsafe fn probe<const HAS_FAR: bool>(&mut self) -> Option<Candidate> {
        let position = self.position;
        // SAFETY: the margin is more than a word.
        let word = unsafe { self.word(position) };
        let entry = std::mem::replace(&mut self.table[slot::<SLOTS>(word)], position as u16);
        let negated_distance = negated_distance(position, entry);
        let earlier = position.wrapping_add(negated_distance);
        // SAFETY: the entry is some earlier position modulo the period, and `earlier` is the last
        // such position. So it lies between that one and this one, inside the input.
        let difference = word ^ unsafe { self.word(earlier) };

        // At level 1, the distance `FAR` is still near.
        let is_near = negated_distance > (FAR + usize::from(!HAS_FAR)).wrapping_neg();
        // A near match needs three bytes, and a far one five. Level 1 has no far matches: asking
        // for all eight turns most of them down here, and the loop drops the rest.
        let far_bytes = if HAS_FAR { 0xFF_FFFF_FFFF } else { u64::MAX };
        let matches = difference & select_unpredictable(is_near, 0xFF_FFFF, far_bytes) == 0;
        matches.then_some(Candidate { earlier, negated_distance, difference, is_near })
    }

    /// Whether the match has under eight bytes, is near, and follows few literals.
    #[inline(always)]
    fn fits_short_path<const THOROUGH: bool>(&self, candidate: Candidate) -> bool {
        candidate.difference != 0
            && self.position - self.written <= SHORT_RUN
            && candidate.is_near
            && !(THOROUGH && self.equal_bytes_behind(candidate) >= MIN_MATCH)
    }

    /// Writes the literals and the match, and moves past them.
    ///
    /// # Safety
    ///
    /// `candidate` is what the probe gave at this position, and it fits the short path.
    #[inline(always)]
    unsafe fn take_short_match<const EXPECTS_SHORTEST: bool>(&mut self, candidate: Candidate) {
        let mut length = MIN_MATCH;
        if !EXPECTS_SHORTEST || (candidate.difference >> (8 * MIN_MATCH)) as u8 == 0 {
            length = candidate.difference.trailing_zeros() as usize / 8;
            if EXPECTS_SHORTEST {
                // This keeps the compiler from turning the branch into a conditional move.
                length = black_box(length);
            }
        }
        // SAFETY: there are at most `SHORT_RUN` literals. They start no later than the position,
        // whose margin covers that many bytes. The position is in the span, so the stage has room.
        unsafe {
            let literals = self.input.as_ptr().add(self.written);
            self.stage.put_literals::<SHORT_RUN>(literals, self.position - self.written);
            self.stage.put_short_match(length, candidate.negated_distance);
        }
        self.position += length;
        (self.written, self.last_short_len) = (self.position, length);
    }

    /// Extends the match, writes it and its literals, and moves past them. If either needs more
    /// than one simple token, it moves on by one position and gives the match and its start
    /// instead.
    ///
    /// # Safety
    ///
    /// `candidate` is what the probe gave at this position.
    #[inline(always)]
    unsafe fn take_any_match(&mut self, candidate: Candidate) -> Option<(usize, Match)> {
        // SAFETY: as the caller promises.
        let end = self.position + unsafe { self.extend_forward(candidate) };
        let start = self.extend_backward(candidate);
        let found =
            Match { distance: candidate.negated_distance.wrapping_neg(), length: end - start };
        if start - self.written > MAX_RUN || found.length >= LONG_MATCH + 255 {
            cold_path();
            self.position += 1;
            return Some((start, found));
        }
        // SAFETY: there are at most `MAX_RUN` literals. They start no later than the position,
        // whose margin covers that many bytes. The position is in the span, so the stage has room.
        unsafe {
            let literals = self.input.as_ptr().add(self.written);
            self.stage.put_literals::<MAX_RUN>(literals, start - self.written);
            self.stage.put_match(found, candidate.is_near);
        }
        (self.position, self.written, self.last_short_len) = (end, end, NOT_SHORT);
        None
    }

    /// How many bytes match from the position on. Up to 16, it takes no branch.
    ///
    /// # Safety
    ///
    /// `candidate` is what the probe gave at this position.
    #[inline(always)]
    unsafe fn extend_forward(&self, Candidate { earlier, difference, .. }: Candidate) -> usize {
        // SAFETY: `earlier` is before the position, and the position's margin covers two words.
        let second = unsafe { self.word(earlier + 8) ^ self.word(self.position + 8) };
        let bits = [difference.trailing_zeros(), 64 + second.trailing_zeros()];
        let length = select_unpredictable(difference != 0, bits[0], bits[1]) as usize / 8;
        if difference | second == 0 {
            long_match(self.input, earlier, self.position)
        } else {
            length
        }
    }

    /// Where the match starts once it has grown backward over the literals. If it also covers the
    /// whole short match before those, that match's token is taken off the stage.
    #[inline(always)]
    fn extend_backward(&mut self, candidate: Candidate) -> usize {
        let behind = self.equal_bytes_behind(candidate);
        let covers_last_match = behind >= self.position - self.written + self.last_short_len;
        // SAFETY: `behind` is at most 8, so this can only be true if `last_short_len` is a real
        // length, and then the last token on the stage is a short match.
        unsafe { self.stage.drop_short_match_if(covers_last_match) };
        self.written -= select_unpredictable(covers_last_match, self.last_short_len, 0);
        self.written.max(self.position - behind)
    }

    /// How many of the eight bytes before the candidate and before the position are equal, counting
    /// backward. Near the start of the input it gives 0.
    #[inline(always)]
    fn equal_bytes_behind(&self, candidate: Candidate) -> usize {
        let difference = match candidate.earlier.checked_sub(8) {
            // SAFETY: only the probe makes a candidate, so `8 <= earlier < position`, and the
            // position is inside the input. The two words end at `earlier` and at the position.
            Some(before) => unsafe { self.word(before) ^ self.word(self.position - 8) },
            None => u64::MAX,
        };
        difference.leading_zeros() as usize / 8
    }

    /// Puts the last two positions of a match in the table, as [`Scanner::skip_to`] does.
    ///
    /// # Safety
    ///
    /// A match ends at the position, and eight bytes follow it.
    #[inline(always)]
    unsafe fn index_end_of_match(&mut self) {
        // SAFETY: a match has at least three bytes, so the word starts inside the input.
        let word = unsafe { self.word(self.position - 2) };
        self.table[slot::<SLOTS>(word)] = (self.position - 2) as u16;
        self.table[slot::<SLOTS>(word >> 8)] = (self.position - 1) as u16;
    }
}

/// The length of a match of at least 16 bytes.
#[inline(never)]
fn long_match(input: &[u8], earlier: usize, position: usize) -> usize {
    16 + match_length(input, earlier + 16, position + 16, input.len() - position - 16)
}

/// Minus the distance from `position` to the last earlier one that is `entry` modulo the period.
#[inline(always)]
fn negated_distance(position: usize, entry: u16) -> usize {
    usize::from(entry).wrapping_sub(position) | TABLE_PERIOD.wrapping_neg()
}

/// Hashes the first three bytes of `word`.
#[inline(always)]
fn slot<const SLOTS: usize>(word: u64) -> usize {
    // The factor is the golden ratio in 24 bits. Shifting it pushes the fourth byte out.
    ((word as u32).wrapping_mul(0x9E_3779 << 8) >> (32 - SLOTS.ilog2())) as usize
}

/// The tokens of one scan. The bytes from `start` to `end` are initialised.
struct Stage<'a> {
    start: *mut u8,
    end: *mut u8,
    buffer: PhantomData<&'a mut [u8]>,
}

impl<'a> Stage<'a> {
    /// Writes into the capacity of `buffer`, which is empty.
    #[inline(always)]
    fn new(buffer: &'a mut Vec<u8>) -> Self {
        let start = buffer.as_mut_ptr();
        Self { start, end: start, buffer: PhantomData }
    }

    #[inline(always)]
    fn tokens(self) -> &'a [u8] {
        // SAFETY: `end` only moves past bytes that were just written, and never before `start`.
        unsafe { std::slice::from_raw_parts(self.start, self.end.offset_from_unsigned(self.start)) }
    }

    /// Writes a token for `count` literals, unless there are none.
    ///
    /// # Safety
    ///
    /// `count` is at most `N`, `N` bytes are readable at `from`, and there is room for `N + 1`.
    #[inline(always)]
    unsafe fn put_literals<const N: usize>(&mut self, from: *const u8, count: usize) {
        // SAFETY: as the caller promises.
        unsafe {
            self.end.write((count as u8).wrapping_sub(1));
            self.end.add(1).copy_from_nonoverlapping(from, N);
            self.end = self.end.add(count + usize::from(count > 0));
        }
    }

    /// Writes a near match that needs no length byte.
    ///
    /// # Safety
    ///
    /// There is room for two bytes.
    #[inline(always)]
    unsafe fn put_short_match(&mut self, length: usize, negated_distance: usize) {
        // The complement of minus the distance is the distance less one.
        let token = (((length - 2) << 13) + !negated_distance) as u16;
        // SAFETY: as the caller promises.
        unsafe {
            self.end.cast::<[u8; 2]>().write(token.to_be_bytes());
            self.end = self.end.add(2);
        }
    }

    /// # Safety
    ///
    /// If `drop`, the last token is one that `put_short_match` wrote.
    #[inline(always)]
    unsafe fn drop_short_match_if(&mut self, drop: bool) {
        // SAFETY: that token has two bytes.
        self.end = unsafe { self.end.sub(2 * usize::from(drop)) };
    }

    /// Writes a match that needs at most one length byte.
    ///
    /// # Safety
    ///
    /// There is room for six bytes.
    #[inline(always)]
    unsafe fn put_match(&mut self, Match { distance, length }: Match, is_near: bool) {
        // All but the length byte, in stream order: 3 bits of length, 13 of distance, and for a far
        // match 16 more.
        let far_bits = distance + ((FAR - 1) << 16) - FAR;
        let distance_bits = select_unpredictable(is_near, (distance - 1) << 16, far_bits);
        let token = (((length.min(LONG_MATCH) - 2) << 29 | distance_bits) as u32).swap_bytes();
        // SAFETY: the first write takes two bytes, and the second four that start at most two in.
        unsafe {
            self.end.cast::<[u8; 2]>().write([token as u8, length.wrapping_sub(LONG_MATCH) as u8]);
            self.end = self.end.add(1 + usize::from(length >= LONG_MATCH));
            self.end.cast::<[u8; 4]>().write((token >> 8).to_le_bytes());
            self.end = self.end.add(1 + 2 * usize::from(!is_near));
        }
    }
}
