//! The inputs that the tests share.

use fastrand::Rng;

pub(crate) fn generated(kind: &str, len: usize) -> Vec<u8> {
    format!("{kind}:{len}").parse::<corpora::Generated>().unwrap().bytes()
}

pub(crate) fn noise(rng: &mut Rng, len: usize) -> Vec<u8> {
    std::iter::repeat_with(|| rng.u8(..)).take(len).collect()
}

/// Up to `longest` bytes over a random alphabet: stretches of fresh symbols, runs, and repeats of
/// earlier text, each of any order of magnitude.
pub(crate) fn mixture(rng: &mut Rng, longest: usize) -> Vec<u8> {
    fn up_to(rng: &mut Rng, most: usize) -> usize {
        let bits = rng.u32(..=most.ilog2() + 1);
        rng.usize(1..=most.min(1 << bits))
    }
    let len = up_to(rng, longest).max(up_to(rng, longest));
    let symbols = up_to(rng, 1024);
    let mut alphabet = noise(rng, symbols);
    alphabet[0] *= rng.u8(..2);
    let mut text = Vec::new();
    while text.len() < len {
        let stretch = up_to(rng, 600);
        match rng.u8(..8) {
            0 => text.resize(text.len() + stretch, alphabet[rng.usize(..symbols)]),
            1..5 if !text.is_empty() => {
                let distance = up_to(rng, text.len());
                (0..stretch).for_each(|_| text.push(text[text.len() - distance]));
            }
            _ => text.extend((0..stretch.div_ceil(4)).map(|_| alphabet[rng.usize(..symbols)])),
        }
    }
    text.truncate(len);
    text
}
