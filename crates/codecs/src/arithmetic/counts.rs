//! How a context counts its symbols and its escape, whichever way it stores them.

/// Method D: a new symbol gives one count to itself and one to the escape; a repeat takes both.
pub(crate) const FIRST_COUNT: u16 = 1;
pub(crate) const REPEAT_COUNT: u16 = 2;

/// Order 0 has no escape: every byte starts with a count of 1. An occurrence weighs much more, so
/// that the bytes which never occur soon cost the others little.
pub(crate) const BASE_COUNT: u16 = 12;

/// Order 0 halves its counts only when the next one might not fit.
pub(super) const BASE_HALVING_TOTAL: u16 = u16::MAX - BASE_COUNT;

/// A longer context halves its counts past this total, so that it follows data that changes.
pub(super) const HALVING_TOTAL: u16 = 1 << 13;

/// The escape's share in a context that has seen `distinct` symbols.
#[inline(always)]
pub(super) fn escape_count(distinct: usize) -> u32 {
    if distinct < 256 { distinct as u32 } else { 0 }
}
