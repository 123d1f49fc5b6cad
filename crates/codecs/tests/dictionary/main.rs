//! The dictionary codes: `lz78`, `lzw` and `unix-z`.

mod lz78;
mod lzw;
mod unix_z;

use codecs::{Codec, Encoded};

fn noise(seed: u64, symbols: u8, len: usize) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..len).map(|_| random.u8(..=symbols.wrapping_sub(1))).collect()
}

/// Stretches of different kinds, so that a full dictionary goes stale.
fn drifting(stretch: usize) -> Vec<u8> {
    let letters = noise(3, 4, stretch).iter().map(|symbol| symbol + b'a').collect();
    [noise(1, 3, stretch), noise(2, 0, stretch), vec![7; stretch], letters].concat()
}

fn round_trip(codec: &dyn Codec, input: &[u8]) -> Encoded {
    let encoded = codec.encode(input).unwrap();
    assert!(codec.decode(&encoded.bytes, input.len()).unwrap() == input, "{} bytes", input.len());
    encoded
}

/// The payload, one bit to a byte, as the stages give it.
fn digits(encoded: &Encoded) -> Vec<u8> {
    let bit = |index: usize| encoded.bytes[index / 8] >> (7 - index % 8) & 1;
    (0..encoded.payload_bits as usize).map(bit).collect()
}
