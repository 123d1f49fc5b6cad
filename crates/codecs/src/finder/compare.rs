//! Comparing text a word at a time.

/// The `N` bytes at `position`, with zeros past the end of `text`.
#[inline(always)]
fn chunk<const N: usize>(text: &[u8], position: usize) -> [u8; N] {
    match text.get(position..position + N) {
        Some(bytes) => bytes.try_into().expect("the range has N bytes"),
        None => padded_tail(text, position),
    }
}

#[cold]
fn padded_tail<const N: usize>(text: &[u8], position: usize) -> [u8; N] {
    std::array::from_fn(|offset| text.get(position + offset).copied().unwrap_or(0))
}

/// The 8 bytes at `position`, the first lowest, with zeros past the end of `text`.
#[inline(always)]
pub(super) fn word(text: &[u8], position: usize) -> u64 {
    u64::from_le_bytes(chunk(text, position))
}

/// How many bytes agree from `earlier` and from `later` on, up to `limit`.
#[inline(always)]
pub(super) fn common_length(text: &[u8], earlier: usize, later: usize, limit: usize) -> usize {
    let mut length = 0;
    loop {
        let difference = u128::from_le_bytes(chunk(text, earlier + length))
            ^ u128::from_le_bytes(chunk(text, later + length));
        let agreed = difference.trailing_zeros() as usize / 8;
        if length + 16 >= limit || agreed < 16 {
            return limit.min(length + agreed);
        }
        length += 16;
    }
}
