//! Reading a chain and comparing its candidates, with the bounds checked once for each search.
//!
//! With a check at each step instead, a search of English text in a window of 8 KiB takes 3 to 5%
//! longer (Zen 4).
#![allow(unsafe_code)]

use std::hint::select_unpredictable;
use std::marker::PhantomData;
use std::ops::Range;

use super::chains::{Cell, Chains};
use super::simd::equal_bytes;
use crate::steps::Match;

/// The bytes that one compare covers.
pub(super) const CHUNK: usize = 16;

/// The links of a chain that are probed without a branch.
const PROBES: usize = 2;

/// One chain, as a search at one position sees it.
#[derive(Clone, Copy)]
pub(super) struct View<'a, L> {
    /// The position. It has `reach` bytes before it and a chunk from it on.
    text: *const u8,
    /// Its link. That has `reach` links before it and `ahead` after it.
    links: *const L,
    pub(super) reach: usize,
    ahead: usize,
    /// A bit for each byte of a chunk that a match may cover.
    mask: u32,
    borrow: PhantomData<&'a [L]>,
}

/// The chains at a range of positions, for matches of up to `cap` bytes, at most a chunk.
#[derive(Clone, Copy)]
pub(super) struct Region<'a, L> {
    input: &'a [u8],
    /// Where the short chain's link of position 0 would be.
    links: *const L,
    stride: usize,
    start: usize,
    len: usize,
    reach: usize,
    cap: usize,
}

impl<'a, L: Cell> Region<'a, L> {
    #[inline(always)]
    pub(super) fn new(
        input: &'a [u8],
        chains: &'a Chains<L>,
        Range { start, end }: Range<usize>,
        reach: usize,
        cap: usize,
    ) -> Self {
        let (base, stride, links) = (chains.base, chains.slots, &chains.links[..]);
        assert!(base <= start.saturating_sub(reach) && start < end && cap <= CHUNK);
        assert!(end <= input.len().saturating_sub(CHUNK));
        assert!(end - base + cap.saturating_sub(1) <= stride && stride <= links.len() / 3);
        let links = links.as_ptr().wrapping_sub(base);
        Self { input, links, stride, start, len: end - start, reach, cap }
    }

    #[inline(always)]
    pub(super) fn at(self, position: usize) -> [View<'a, L>; 3] {
        assert!(position.wrapping_sub(self.start) < self.len);
        let view = |level: usize| View {
            text: self.input.as_ptr().wrapping_add(position),
            links: self.links.wrapping_add(level * self.stride).wrapping_add(position),
            reach: self.reach.min(position),
            ahead: self.cap.saturating_sub(1),
            mask: (1 << self.cap) - 1,
            borrow: PhantomData,
        };
        [view(0), view(1), view(2)]
    }
}

impl<L: Cell> View<'_, L> {
    /// `other` if `take_other`, without a branch.
    #[inline(always)]
    pub(super) fn or(self, other: Self, take_other: bool) -> Self {
        // The views of one search differ in their links alone, so this check costs nothing.
        assert!(self.reach == other.reach && self.ahead == other.ahead);
        Self { links: select_unpredictable(take_other, other.links, self.links), ..self }
    }

    /// The chain of the gram that starts `bytes` later, or as late as a match may reach.
    #[inline(always)]
    pub(super) fn later(self, bytes: usize) -> Self {
        let bytes = bytes.min(self.ahead);
        Self { links: self.links.wrapping_add(bytes), ahead: self.ahead - bytes, ..self }
    }

    /// The nearest start on the chain.
    #[inline(always)]
    pub(super) fn first(self) -> Start {
        // SAFETY: `links` points at a link.
        Start::at(unsafe { *self.links }.get() as usize)
    }

    /// The length of the match at `start`, and the next start on the chain.
    ///
    /// # Safety
    ///
    /// `start` is within `reach`.
    #[inline(always)]
    unsafe fn visit(self, Start(offset): Start) -> (usize, Start) {
        // SAFETY: the offset is from `-reach` to 0. The text and the links both go back so far, and
        // the text goes on for a chunk.
        let (there, here, link) = unsafe {
            let offset = offset as isize;
            (&*self.text.offset(offset).cast(), &*self.text.cast(), *self.links.offset(offset))
        };
        let length = (equal_bytes(there, here) & self.mask).trailing_ones();
        (length as usize, Start(offset - i64::from(link.get())))
    }

    /// The best of the chain's first few matches, and the next start on it. There is no branch:
    /// where the chain ends sooner, the oldest start in the window stands in.
    #[inline(always)]
    pub(super) fn probe(self) -> (Found, Start) {
        let (oldest, mut next) = (Start::at(self.reach), self.first());
        let mut best = Found { start: next.max(oldest), length: 0 };
        for _ in 0..PROBES {
            let start = select_unpredictable(next > oldest, next, oldest);
            // SAFETY: `start` is no earlier than the oldest.
            let (length, after) = unsafe { self.visit(start) };
            best = best.or(Found { start, length }, length > best.length);
            next = after;
        }
        (best, next)
    }

    /// Follows `chains` in step from `starts`, until one ends or a match has `enough` bytes. False
    /// if that takes all its `steps`.
    #[inline(always)]
    pub(super) fn walk<const N: usize>(
        chains: [Self; N],
        mut starts: [Start; N],
        best: &mut Found,
        enough: usize,
        mut steps: usize,
    ) -> bool {
        while (0..N).fold(true, |all, i| all & starts[i].within(chains[i].reach)) {
            for (chain, start) in chains.iter().zip(&mut starts) {
                // SAFETY: the loop's condition.
                let (length, next) = unsafe { chain.visit(*start) };
                *best = best.or(Found { start: *start, length }, length > best.length);
                *start = next;
            }
            steps -= 1;
            if best.length >= enough || steps == 0 {
                break;
            }
        }
        steps > 0
    }
}

/// Where a match starts: its distance, negated so that it serves as an offset. Never positive.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Start(i64);

impl Start {
    /// Beyond every window.
    pub(super) const NOWHERE: Self = Self(i64::MIN);

    #[inline(always)]
    fn at(distance: usize) -> Self {
        Self(-(distance as i64))
    }

    #[inline(always)]
    pub(super) fn within(self, reach: usize) -> bool {
        self >= Self::at(reach)
    }
}

/// A match, as a search holds it.
#[derive(Clone, Copy)]
pub(super) struct Found {
    start: Start,
    pub(super) length: usize,
}

impl Found {
    pub(super) const NONE: Self = Self { start: Start(0), length: 0 };

    /// `other` if `take_other`, without a branch.
    #[inline(always)]
    pub(super) fn or(self, other: Self, take_other: bool) -> Self {
        Self {
            start: select_unpredictable(take_other, other.start, self.start),
            length: select_unpredictable(take_other, other.length, self.length),
        }
    }

    /// The match, if it has at least `gram` bytes. A shorter one came of a hash collision, and may
    /// not be the nearest of its length.
    #[inline(always)]
    pub(super) fn at_least(self, gram: usize) -> Option<Match> {
        (self.length >= gram)
            .then_some(Match { distance: -self.start.0 as usize, length: self.length })
    }
}
