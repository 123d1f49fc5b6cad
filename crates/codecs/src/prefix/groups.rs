//! Decoding several bytes at each look-up.
//!
//! A prefix decoder cannot start on a codeword before it knows the length of the last, so its
//! speed is the latency of one look-up. This table makes each look-up yield up to three bytes.

use super::canonical::Decoder;
use crate::DecodeError;
use crate::bits::{BitReader, MAX_WIDTH};

/// With 12 bits the table takes 16 KiB, and stays in the first-level cache.
const INDEX_BITS: u32 = 12;
const GROUP: u32 = 3;
const LOOKUPS_PER_WORD: usize = (MAX_WIDTH / INDEX_BITS) as usize;

/// A shorter output does not repay building the table.
const LEAST_OUTPUT: usize = 2048;

/// By the next bits: their length in bits 0 to 5, the number of bytes in bits 6 and 7, then the
/// bytes. An entry of 0, where the first codeword is too long, makes no progress.
type Entries = [u32; 1 << INDEX_BITS];

/// Decodes all of `output` but a short tail, and says how many bytes that was.
pub(super) fn decode(
    decoder: &Decoder,
    lengths: &[u32],
    reader: &mut BitReader<'_>,
    output: &mut [u8],
) -> Result<usize, DecodeError> {
    if output.len() < LEAST_OUTPUT {
        return Ok(0);
    }
    let mut entries: Box<Entries> = vec![0; 1 << INDEX_BITS].try_into().expect("the sizes agree");
    fill(&mut entries[..], 0, decoder.sorted(), lengths);

    let mut bits = *reader;
    let (mut done, mut word) = (0, bits.peek());
    while let Some(room) = output[done..].first_chunk_mut::<{ 4 * LOOKUPS_PER_WORD }>() {
        // Loaded now, so that the next round's first look-up does not wait for memory.
        let following = bits.peek_after(MAX_WIDTH);
        let (mut used, mut made, mut entry) = (0, 0, 0);
        for _ in 0..LOOKUPS_PER_WORD {
            entry = entries[(word >> (64 - INDEX_BITS)) as usize];
            room[made..made + 4].copy_from_slice(&(entry >> 8).to_le_bytes());
            word <<= entry & 63;
            used += entry & 63;
            made += (entry >> 6 & 3) as usize;
        }
        word |= following >> (MAX_WIDTH - used);
        bits.skip(used)?;
        if entry == 0 {
            room[made] = decoder.take(&mut bits)?.0 as u8;
            made += 1;
            word = bits.peek();
        }
        done += made;
    }
    *reader = bits;
    Ok(done)
}

/// Fills the entries whose index starts with the codewords in `group`.
fn fill(mut entries: &mut [u32], group: u32, sorted: &[u16], lengths: &[u32]) {
    let (spare_bits, size) = (INDEX_BITS - (group & 63), group >> 6 & 3);
    for &symbol in sorted {
        let length = lengths[usize::from(symbol)];
        if length > spare_bits || size == GROUP {
            break;
        }
        let (own, rest) = entries.split_at_mut(1 << (spare_bits - length));
        let longer = group + length + (1 << 6) + (u32::from(symbol) << (8 + 8 * size));
        fill(own, longer, sorted, lengths);
        entries = rest;
    }
    entries.fill(group);
}
