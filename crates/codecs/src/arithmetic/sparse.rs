//! The contexts of one order from 2 up, which are many and mostly see few bytes: a short list each.
//!
//! All lists of one order share an arena, in which a list that is full moves to a place twice its
//! size. When the contexts or the arena reach their limit, the order forgets everything.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::counts::{FIRST_COUNT, HALVING_TOTAL, REPEAT_COUNT, escape_count};
use super::exclusion::Exclusion;
use super::range::Coder;

/// The limits decide when an order starts again, so they are part of the stream format. They keep
/// its table at 2^18 slots (3.3 MiB) and its arena at 4 MiB.
const MAX_CONTEXTS: usize = 7 << 15;
const MAX_ENTRIES: usize = 1 << 20;

#[derive(Clone, Copy, Default)]
struct Entry {
    symbol: u8,
    count: u16,
}

/// Its place in the arena has room for `len` rounded up to a power of two.
#[derive(Default)]
struct List {
    start: u32,
    len: u16,
    total: u16,
}

#[derive(Default)]
pub(super) struct SparseOrder {
    contexts: HashMap<u32, List, BuildHasherDefault<ContextHasher>>,
    arena: Vec<Entry>,
}

impl SparseOrder {
    pub(super) fn forget(&mut self) {
        self.contexts.clear();
        self.arena.clear();
    }

    /// Codes `symbol` in `context`. If it is new there, codes an escape and calls `shorter`.
    #[inline(always)]
    pub(super) fn code<C: Coder>(
        &mut self,
        context: u32,
        coder: &mut C,
        excluded: &mut Exclusion,
        symbol: u8,
        shorter: impl FnOnce(&mut C, &mut Exclusion) -> u8,
    ) -> u8 {
        if self.contexts.len() == MAX_CONTEXTS || self.arena.len() + 256 > MAX_ENTRIES {
            self.contexts.clear();
            self.arena.clear();
        }
        let list = self.contexts.entry(context).or_default();
        let entries = &mut self.arena[list.start as usize..][..list.len.into()];
        let symbol = match code_entry(entries, list.total, coder, excluded, symbol) {
            Some(index) => list.repeat(entries, index),
            None => list.append(&mut self.arena, shorter(coder, excluded)),
        };
        if list.total > HALVING_TOTAL {
            list.halve(&mut self.arena);
        }
        symbol
    }
}

/// Codes the entry of `symbol` and gives its index, or else codes an escape.
#[inline(always)]
fn code_entry<C: Coder>(
    entries: &[Entry],
    total: u16,
    coder: &mut C,
    excluded: &mut Exclusion,
    symbol: u8,
) -> Option<usize> {
    let count =
        |entry: &Entry| u32::from(entry.count & excluded.masks()[usize::from(entry.symbol)]);
    let seen = if excluded.is_empty() { total.into() } else { entries.iter().map(count).sum() };
    if seen == 0 {
        return None;
    }
    let escape = escape_count(entries.len());
    let unit = coder.divide(seen + escape);
    let mut start = 0;
    for (index, entry) in entries.iter().enumerate() {
        let size = count(entry);
        if if C::DECODING { unit < start + size } else { entry.symbol == symbol } {
            coder.narrow(start, size);
            return Some(index);
        }
        start += size;
    }
    coder.narrow(seen, escape);
    entries.iter().for_each(|entry| excluded.add(entry.symbol));
    None
}

impl List {
    #[inline(always)]
    fn repeat(&mut self, entries: &mut [Entry], index: usize) -> u8 {
        self.total += REPEAT_COUNT;
        entries[index].count += REPEAT_COUNT;
        let entry = entries[index];
        // Frequent symbols drift to the front, where the search ends sooner.
        if index > 0 && entry.count > entries[index - 1].count {
            entries.swap(index - 1, index);
        }
        entry.symbol
    }

    fn append(&mut self, arena: &mut Vec<Entry>, symbol: u8) -> u8 {
        let (start, len) = (self.start as usize, usize::from(self.len));
        if len == 0 || len.is_power_of_two() {
            let end = arena.len() + (2 * len).max(1);
            arena.reserve_exact(end.next_power_of_two().max(64) - arena.len());
            self.start = arena.len() as u32;
            arena.extend_from_within(start..start + len);
            arena.resize(end, Entry::default());
        }
        arena[self.start as usize + len] = Entry { symbol, count: FIRST_COUNT };
        self.len += 1;
        self.total += FIRST_COUNT;
        symbol
    }

    #[cold]
    fn halve(&mut self, arena: &mut [Entry]) {
        self.total = 0;
        for entry in &mut arena[self.start as usize..][..self.len.into()] {
            entry.count = entry.count.div_ceil(2);
            self.total += entry.count;
        }
    }
}

/// One multiplication: the standard hasher would cost more than the rest of a symbol.
#[derive(Default)]
struct ContextHasher(u64);

impl Hasher for ContextHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(self.0 as u32 ^ u32::from(byte)));
    }

    #[inline(always)]
    fn write_u32(&mut self, context: u32) {
        let product = u64::from(context).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.0 = product ^ product >> 32;
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::super::range::Encoder;
    use super::*;

    #[test]
    fn noise_fills_neither_the_table_nor_the_arena_past_its_limit() {
        // Few contexts run out of arena first; many run out of table.
        for contexts in [1 << 16, 1 << 24] {
            let mut rng = fastrand::Rng::with_seed(3);
            let (mut order, mut coder) = (SparseOrder::default(), Encoder::with_capacity(0));
            let mut restarts = 0;
            for _ in 0..600_000 {
                let (before, symbol) = (order.arena.len(), rng.u8(..));
                let excluded = &mut Exclusion::new();
                order.code(rng.u32(..contexts), &mut coder, excluded, symbol, |_, _| symbol);
                restarts += usize::from(order.arena.len() < before);
            }
            assert!(restarts > 0 && order.arena.capacity() <= MAX_ENTRIES);
            assert!(order.contexts.capacity() < 2 * MAX_CONTEXTS);
        }
    }
}
