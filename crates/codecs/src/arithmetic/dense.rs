//! The contexts of orders 0 and 1, which are few and may each see every byte: a count per symbol.
//!
//! The counts form a square of 16 rows, and the interval is laid out column by column. Finding a
//! symbol then takes 16 steps over the columns' sums and 16 down one column, and the sums without
//! the excluded symbols are 16 vector additions.

use super::counts::escape_count;
use super::exclusion::Exclusion;
use super::range::Coder;

pub(super) const SIDE: usize = 16;

#[derive(Clone)]
pub(super) struct DenseContext {
    counts: [u16; 256],
    columns: [u16; SIDE],
    total: u16,
    /// The symbols whose count is not zero.
    distinct: u16,
}

impl DenseContext {
    /// A context in which every symbol has `count`.
    pub(super) fn filled(count: u16) -> Self {
        Self {
            counts: [count; 256],
            columns: [count * SIDE as u16; SIDE],
            total: count * 256,
            distinct: if count > 0 { 256 } else { 0 },
        }
    }

    /// Codes `symbol`, or else an escape, after which this context's symbols are excluded.
    #[inline(always)]
    pub(super) fn code<C: Coder>(
        &self,
        coder: &mut C,
        excluded: &mut Exclusion,
        symbol: u8,
    ) -> Option<u8> {
        let count = |symbol: usize| self.counts[symbol] & excluded.masks()[symbol];
        let (mut columns, mut seen) = (self.columns, u32::from(self.total));
        if !excluded.is_empty() {
            columns = column_sums(count);
            seen = columns.iter().sum::<u16>().into();
        }
        let escape = escape_count(self.distinct.into());
        if seen == 0 && self.distinct < 256 {
            return None;
        }
        let unit = coder.divide(seen + escape);
        if if C::DECODING { unit >= seen } else { self.counts[usize::from(symbol)] == 0 } {
            coder.narrow(seen, escape.max(1));
            excluded.add_counted(&self.counts);
            return None;
        }

        let known = usize::from(symbol);
        let (column, before) = locate::<C>(|column| columns[column], known % SIDE, unit);
        let (row, above) = locate::<C>(
            |row| count(row * SIDE + column),
            known / SIDE,
            unit - before * u32::from(C::DECODING),
        );
        let symbol = row * SIDE + column;
        coder.narrow(before + above, self.counts[symbol].into());
        Some(symbol as u8)
    }

    /// Adds `amount` to the count of `symbol`, and halves all counts when they pass `limit`.
    #[inline(always)]
    pub(super) fn add(&mut self, symbol: u8, amount: u16, limit: u16) {
        let symbol = usize::from(symbol);
        self.distinct += u16::from(self.counts[symbol] == 0);
        self.counts[symbol] += amount;
        self.columns[symbol % SIDE] += amount;
        self.total += amount;
        if self.total > limit {
            self.halve();
        }
    }

    #[cold]
    fn halve(&mut self) {
        self.counts = self.counts.map(|count| count.div_ceil(2));
        self.columns = column_sums(|symbol| self.counts[symbol]);
        self.total = self.columns.iter().sum();
    }
}

#[inline(always)]
fn column_sums(count: impl Fn(usize) -> u16) -> [u16; SIDE] {
    let mut sums = [0; SIDE];
    for row in 0..SIDE {
        for (column, sum) in sums.iter_mut().enumerate() {
            *sum += count(row * SIDE + column);
        }
    }
    sums
}

/// Of 16 parts laid end to end, finds the `known` one when encoding and the one that holds `unit`
/// when decoding. Gives its index and start. It has no early exit, which would be mispredicted.
#[inline(always)]
fn locate<C: Coder>(size: impl Fn(usize) -> u16, known: usize, unit: u32) -> (usize, u32) {
    let mut starts = [0; SIDE];
    let (mut end, mut passed) = (0, 0);
    for (before, start) in starts[1..].iter_mut().enumerate() {
        end += u32::from(size(before));
        *start = end;
        passed += usize::from(end <= unit);
    }
    let index = if C::DECODING { passed } else { known };
    (index, starts[index])
}
