//! Three hash chains over a sliding window. On each, a position links to the last one whose first
//! few bytes, its *gram*, have the same hash.
//!
//! Positions are linked in batches, ahead of the search. That keeps the loops free of branches,
//! and lets the search follow the chain of any gram in the lookahead.

use super::simd::Cpu;

/// Positions are hashed this many at a time. With fewer, the three tables of heads keep pushing
/// each other out of the first cache.
const PIECE: usize = BATCH / 2;

/// The fewest positions linked between two slides: what leaves a window of 8 KiB its heads.
const BATCH: usize = 5376;

/// Odd constants with well-mixed bits, in both halves.
const MULTIPLIERS: [u32; 5] = [0x85EB_CA6B, 0x9E37_79B1, 0xC2B2_AE35, 0x27D4_EB2F, 0x1656_67B1];

/// An unsigned integer that holds a link, a position or a hash.
pub(super) trait Cell: Copy + Default {
    const BITS: u32;
    const MAX: u32 = u32::MAX >> (32 - Self::BITS);

    fn truncate(value: u32) -> Self;
    fn get(self) -> u32;
}

macro_rules! impl_cell {
    ($($type:ty),*) => {$(
        impl Cell for $type {
            const BITS: u32 = Self::BITS;

            #[inline(always)]
            fn truncate(value: u32) -> Self {
                value as Self
            }

            #[inline(always)]
            fn get(self) -> u32 {
                self.into()
            }
        }
    )*};
}
impl_cell!(u16, u32);

pub(super) struct Chains<L> {
    /// Each chain's gram length, rising.
    pub(super) grams: [usize; 3],
    /// One chain after another, `slots` each: for each position from `base` on, the distance to the
    /// next on its chain. The end of a chain is a distance beyond the window or the input.
    pub(super) links: Vec<L>,
    pub(super) slots: usize,
    pub(super) base: usize,
    /// The positions before this one are linked.
    pub(super) linked: usize,
    heads: AnyHeads,
}

impl<L: Cell> Chains<L> {
    /// Chains for `span` positions at a time of an input of `len` bytes, in `budget` bytes.
    pub(super) fn new(grams: [usize; 3], span: usize, len: usize, budget: usize) -> Self {
        // The links slide once for each batch, so a batch grows with the window, as far as the
        // budget has room beside the heads.
        let slots = (span + (span / if L::BITS == 16 { 4 } else { 16 }).max(BATCH)).min(len);
        let spare = budget - 3 * slots * size_of::<L>();
        let heads = if slots < usize::from(u16::MAX) {
            AnyHeads::Short { heads: Heads::new(slots, spare), origin: 0 }
        } else {
            AnyHeads::Long(Heads::new(slots, spare))
        };
        Self { grams, links: vec![L::default(); 3 * slots], slots, base: 0, linked: 0, heads }
    }

    /// Forgets the positions before `oldest`, and links as many more as there is room for.
    pub(super) fn advance(&mut self, input: &[u8], oldest: usize, cpu: Cpu) {
        let dropped = oldest.min(self.linked) - self.base;
        for links in self.links.chunks_exact_mut(self.slots) {
            links.copy_within(dropped..self.linked - self.base, 0);
        }
        self.base += dropped;
        let (start, slot) = (self.linked, self.linked - self.base);
        self.linked = input.len().min(self.base + self.slots);
        let (short, rest) = self.links.split_at_mut(self.slots);
        let (middle, long) = rest.split_at_mut(self.slots);
        let links = [short, middle, long].map(|links| &mut links[slot..self.linked - self.base]);
        cpu.run_widest(
            #[inline(always)]
            || match &mut self.heads {
                AnyHeads::Short { heads, origin } => {
                    if self.linked - *origin >= usize::from(u16::MAX) {
                        heads.rebase(self.base - *origin);
                        *origin = self.base;
                    }
                    heads.link(&input[start..], start - *origin, self.grams, links);
                }
                AnyHeads::Long(heads) => heads.link(&input[start..], start, self.grams, links),
            },
        );
    }

    /// Empties the chains. The next [`advance`](Self::advance) links the window again, on `grams`.
    pub(super) fn rekey(&mut self, grams: [usize; 3]) {
        (self.grams, self.linked) = (grams, self.base);
        match &mut self.heads {
            AnyHeads::Short { heads, .. } => heads.last.iter_mut().for_each(|last| last.fill(0)),
            AnyHeads::Long(heads) => heads.last.iter_mut().for_each(|last| last.fill(0)),
        }
    }

    /// How far back from `position` the next one on chain `level` is.
    #[inline(always)]
    pub(super) fn link(&self, level: usize, position: usize) -> usize {
        self.links[level * self.slots + position - self.base].get() as usize
    }
}

enum AnyHeads {
    /// Positions count from `origin`, which moves up to the chains' `base` before they overflow.
    Short { heads: Heads<u16>, origin: usize },
    /// Positions count from the start of the input.
    Long(Heads<u32>),
}

struct Heads<H> {
    /// For each chain, the last position with each hash, plus one. Zero is none.
    last: [Vec<H>; 3],
    /// Two buffers of hashes.
    work: Vec<H>,
}

impl Heads<u16> {
    #[inline(always)]
    fn rebase(&mut self, dropped: usize) {
        for last in &mut self.last {
            last.iter_mut().for_each(|last| *last = last.saturating_sub(dropped as u16));
        }
    }
}

impl<H: Cell> Heads<H> {
    fn new(slots: usize, budget: usize) -> Self {
        let cells = (budget / size_of::<H>()).saturating_sub(2 * PIECE);
        // Beyond two for each position, heads cost more in cache than they save in collisions.
        let count = |cells: usize| 1 << cells.min(2 * slots).clamp(2, H::MAX as usize).ilog2();
        let upper: usize = count(cells * 2 / 5);
        let counts = [count(cells.saturating_sub(2 * upper)), upper, upper];
        Self { last: counts.map(|count| vec![H::default(); count]), work: Vec::new() }
    }

    /// Fills `links` for the start of `text`, whose first position is `first`.
    #[inline(always)]
    fn link<L: Cell>(
        &mut self,
        text: &[u8],
        first: usize,
        grams: [usize; 3],
        links: [&mut [L]; 3],
    ) {
        let total = links[0].len();
        // The last grams of a piece reach past it, and whole vectors are quicker than a remainder.
        let margin = grams[2].next_multiple_of(64);
        let width = PIECE.min(total) + margin;
        self.work.reserve_exact((2 * width).saturating_sub(self.work.len()));
        self.work.resize(2 * width, H::default());
        for start in (0..total).step_by(PIECE) {
            let len = PIECE.min(total - start);
            let (mut hashes, mut spare) = self.work.split_at_mut(width);
            for (hash, &byte) in hashes[..len + margin].iter_mut().zip(&text[start..]) {
                *hash = H::truncate(byte.into());
            }
            let mut gram = 1;
            for (level, last) in self.last.iter_mut().enumerate() {
                while gram < grams[level] {
                    let step = gram.min(grams[level] - gram);
                    lengthen(&hashes[..len + margin], spare, gram, step);
                    (hashes, spare, gram) = (spare, hashes, gram + step);
                }
                let links = &mut links[level][start..start + len];
                insert(last, &hashes[..len], &mut spare[..len], (first + start) as u32, links);
            }
        }
    }
}

/// Makes the hash of each gram that is `step` bytes longer from two of `gram` bytes that cover it.
#[inline(always)]
fn lengthen<H: Cell>(hashes: &[H], longer: &mut [H], gram: usize, step: usize) {
    let a = MULTIPLIERS[gram % 5];
    // Two bytes side by side keep every pair apart.
    let b = if gram == 1 { a << 8 } else { MULTIPLIERS[(gram + 2) % 5] };
    for ((hash, head), tail) in longer.iter_mut().zip(hashes).zip(&hashes[step..]) {
        let sum = H::truncate(head.get().wrapping_mul(a).wrapping_add(tail.get().wrapping_mul(b)));
        // Products carry only upwards, so the next step needs the high bits brought down.
        *hash = H::truncate(sum.get() ^ sum.get() >> (H::BITS / 2));
    }
}

/// Three passes, because the first and the last then become vector code.
#[inline(always)]
fn insert<H: Cell, L: Cell>(
    last: &mut [H],
    hashes: &[H],
    cells: &mut [H],
    first: u32,
    links: &mut [L],
) {
    let shift = (H::BITS - last.len().ilog2()) % H::BITS;
    for (bucket, hash) in cells.iter_mut().zip(hashes) {
        *bucket = H::truncate(hash.get() >> shift);
    }
    swap_heads(last, cells, first);
    let mut stamp = H::truncate(first);
    for (link, earlier) in links.iter_mut().zip(&*cells) {
        stamp = H::truncate(stamp.get().wrapping_add(1));
        let distance = H::truncate(stamp.get().wrapping_sub(earlier.get()));
        *link = L::truncate(distance.get().min(L::MAX));
    }
}

/// Puts each position at the head of its bucket, and the former head in place of the bucket.
#[inline(never)]
fn swap_heads<H: Cell>(last: &mut [H], cells: &mut [H], mut stamp: u32) {
    let mut swap = |bucket: H| {
        stamp += 1;
        std::mem::replace(&mut last[bucket.get() as usize], H::truncate(stamp))
    };
    let (groups, rest) = cells.as_chunks_mut::<8>();
    for group in groups {
        // On a copy, so that the eight results are stored together.
        let mut copy = *group;
        copy.iter_mut().for_each(|cell| *cell = swap(*cell));
        *group = copy;
    }
    rest.iter_mut().for_each(|cell| *cell = swap(*cell));
}
