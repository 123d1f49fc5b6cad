//! The inputs on which match finders and dictionaries tend to slow down.

use crate::random::Random;

pub(super) fn noise(out: &mut Vec<u8>, len: usize) {
    let mut random = Random::new(1);
    while out.len() < len {
        out.extend_from_slice(&random.bits().to_le_bytes());
    }
}

/// Runs of 16 to 4,095 bytes, each ended by one random byte. Most runs are of the same byte, so
/// that nearly every position in a window starts with the same few bytes.
pub(super) fn runs(out: &mut Vec<u8>, len: usize) {
    let mut random = Random::new(2);
    while out.len() < len {
        let byte = if random.below(8) == 0 { random.byte() } else { 0xFF };
        out.resize(out.len() + 16 + random.below(4080) as usize, byte);
        out.push(random.byte());
    }
}

/// Stretches of 1 to 8 KiB, each a random pattern of 2 to 16 bytes over and over.
pub(super) fn periodic(out: &mut Vec<u8>, len: usize) {
    let mut random = Random::new(3);
    while out.len() < len {
        let pattern: Vec<u8> = (0..2 + random.below(15)).map(|_| random.byte()).collect();
        out.extend(pattern.iter().cycle().take(1024 + random.below(7169) as usize));
    }
}

/// `a` or `b`, by the toss of a coin.
pub(super) fn two_symbol(out: &mut Vec<u8>, len: usize) {
    let mut random = Random::new(4);
    while out.len() < len {
        let tosses = random.bits();
        out.extend((0..64).map(|bit| b'a' + (tosses >> bit & 1) as u8));
    }
}
