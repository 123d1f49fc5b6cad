//! Reading a chain and comparing its candidates, with the bounds checked once for each search.
//!
//! With a check at each step instead, a search of English text in a window of 8 KiB takes about a
//! tenth longer.
#![allow(unsafe_code)]

use std::hint::select_unpredictable;
use std::marker::PhantomData;

use super::chains::{Cell, Chains};
use super::simd::equal_bytes;
use crate::steps::Match;

/// The bytes that one compare covers.
pub(super) const CHUNK: usize = 16;

/// The links of a chain that are probed without a branch.
const PROBES: usize = 2;

/// The most steps of a walk.
pub(super) const WALK: usize = 24;

/// One chain, as a search at one position sees it.
#[derive(Clone, Copy)]
pub(super) struct View<'a, L> {
    /// The position. It has `reach` bytes before it and a chunk from it on.
    text: *const u8,
    /// Its link. That has `reach` links before it and `ahead` after it.
    links: *const L,
    reach: usize,
    ahead: usize,
    /// A bit for each byte of a chunk that a match may cover.
    mask: u32,
    borrow: PhantomData<&'a [L]>,
}

impl<'a, L: Cell> View<'a, L> {
    /// The three chains at `position`, for matches of up to `cap` bytes, at most a chunk.
    #[inline(always)]
    pub(super) fn of(
        input: &'a [u8],
        chains: &'a Chains<L>,
        position: usize,
        reach: usize,
        cap: usize,
    ) -> [Self; 3] {
        let (slot, stride) = (position.wrapping_sub(chains.base), chains.slots);
        let (links, ahead) = (&chains.links[..], cap.saturating_sub(1));
        assert!(reach <= position && position < input.len().saturating_sub(CHUNK));
        assert!(reach <= slot && slot < stride && ahead < stride - slot);
        assert!(stride <= links.len() / 3);
        let view = |level: usize| Self {
            text: input.as_ptr().wrapping_add(position),
            links: links.as_ptr().wrapping_add(level * stride + slot),
            reach,
            ahead,
            mask: (1 << cap) - 1,
            borrow: PhantomData,
        };
        [view(0), view(1), view(2)]
    }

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

    /// The nearest distance on the chain.
    #[inline(always)]
    pub(super) fn first(self) -> usize {
        // SAFETY: `links` points at a link.
        unsafe { *self.links }.get() as usize
    }

    /// The length of the match at `distance`, and the next distance on the chain.
    ///
    /// # Safety
    ///
    /// `distance` is at most `reach`.
    #[inline(always)]
    unsafe fn visit(self, distance: usize) -> (usize, usize) {
        // SAFETY: the text and the links both go back `reach`, and the text goes on for a chunk.
        let (there, here, link) = unsafe {
            (&*self.text.sub(distance).cast(), &*self.text.cast(), *self.links.sub(distance))
        };
        let length = (equal_bytes(there, here) & self.mask).trailing_ones();
        (length as usize, distance + link.get() as usize)
    }

    /// The best of the chain's first few matches, and the next distance on it. There is no branch:
    /// where the chain ends sooner, the oldest start in the window stands in.
    #[inline(always)]
    pub(super) fn probe(self) -> (Match, usize) {
        let mut next = self.first();
        let mut best = Match { distance: next.min(self.reach), length: 0 };
        for _ in 0..PROBES {
            let distance = select_unpredictable(next < self.reach, next, self.reach);
            // SAFETY: `distance` is at most `reach`.
            let (length, after) = unsafe { self.visit(distance) };
            keep_longer(&mut best, distance, length);
            next = after;
        }
        (best, next)
    }

    /// Follows `chains` in step from `distances`, until one ends or a match has `enough` bytes.
    /// False if that takes [`WALK`] steps.
    #[inline(always)]
    pub(super) fn walk<const N: usize>(
        chains: [Self; N],
        mut distances: [usize; N],
        best: &mut Match,
        enough: usize,
    ) -> bool {
        let mut steps = WALK;
        while (0..N).fold(true, |all, i| all & (distances[i] <= chains[i].reach)) {
            for (chain, distance) in chains.iter().zip(&mut distances) {
                // SAFETY: the loop's condition.
                let (length, next) = unsafe { chain.visit(*distance) };
                keep_longer(best, *distance, length);
                *distance = next;
            }
            steps -= 1;
            if best.length >= enough || steps == 0 {
                break;
            }
        }
        steps > 0
    }
}

#[inline(always)]
fn keep_longer(best: &mut Match, distance: usize, length: usize) {
    best.distance = select_unpredictable(length > best.length, distance, best.distance);
    best.length = select_unpredictable(length > best.length, length, best.length);
}
