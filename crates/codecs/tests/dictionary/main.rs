//! The dictionary codes: `lz78`, `lzw` and `unix-z`.

/// The hash table, the trie and the four stages. The codes have these methods, but no such trait.
macro_rules! assert_all_paths_agree {
    ($codec:ident) => {
        for input in (0..18).map(|len| noise(len as u64, 2, len)).chain([$crate::drifting(9000)]) {
            let encoded = round_trip(&$codec, &input);
            assert_eq!($codec.with_dictionary(Dictionary::Trie).encode(&input).unwrap(), encoded);

            let stages = $codec.stages(Alphabets::BYTES_TO_BITS);
            let tokens = stages.source_to_tokens(&input).unwrap();
            let target = stages.tokens_to_target(&tokens).unwrap();
            assert!(target == $crate::digits(&encoded), "{:?}", $codec);
            assert!(stages.target_to_tokens(&target).unwrap() == tokens, "{:?}", $codec);
            assert!(stages.tokens_to_source(&tokens).unwrap() == input, "{:?}", $codec);
        }
    };
}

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
