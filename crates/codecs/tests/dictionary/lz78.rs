use codecs::lz78::{Dictionary, Lz78, Token};
use codecs::{Alphabets, Codec, DecodeError, EncodeError};

use crate::{noise, round_trip};

#[test]
fn the_hash_table_the_trie_and_the_stages_give_the_same_bits() {
    let fixed = [1, 2, 8, 12, 24, 32].map(|bits| Lz78::bounded(bits).unwrap());
    for codec in fixed.into_iter().chain([Lz78::new()]) {
        assert_all_paths_agree!(codec);
    }
}

#[test]
fn a_dictionary_grows_past_65536_entries() {
    let input = noise(4, 0, 400_000);
    let mut entries = None;
    Lz78::new().encode_steps(&input, &mut |step| entries = step.dictionary_size);
    assert!(entries > Some(2 * 65_536));
    let encoded = round_trip(&Lz78::new(), &input);
    assert!(Lz78::new().with_dictionary(Dictionary::Trie).encode(&input).unwrap() == encoded);
}

#[test]
fn a_full_dictionary_stops_growing() {
    let stages = Lz78::bounded(1).unwrap().stages(Alphabets::BYTES_TO_BITS);
    let token = |index| Token { index, symbol: Some(b'a') };
    assert_eq!(stages.source_to_tokens(b"aaaaa").unwrap(), [token(0), token(1), token(1)]);
}

#[test]
fn an_index_beyond_the_dictionary_is_named() {
    let codec = Lz78::bounded(8).unwrap();
    let error = DecodeError::UnknownCode { code: 2, entries: 2 };
    assert_eq!(codec.decode(&[0, b'a', 2, b'b'], 3), Err(error.clone()));
    let stages = codec.stages(Alphabets::new(256, 256).unwrap());
    assert_eq!(stages.target_to_tokens(&[0, b'a', 2, b'b']), Err(error));
}

#[test]
fn the_stages_refuse_tokens_that_no_encoder_writes() {
    let stages = Lz78::new().stages(Alphabets::new(3, 2).unwrap());
    let first = Token { index: 0, symbol: Some(1) };
    for (index, symbol, field) in
        [(2, Some(0), "phrase index"), (1, Some(3), "symbol"), (1, None, "symbol")]
    {
        let tokens = [first, Token { index, symbol }, first];
        let error = EncodeError::InvalidToken { index: 1, field };
        assert_eq!(stages.tokens_to_target(&tokens), Err(error));
        assert!(stages.tokens_to_source(&tokens).is_err());
    }
    assert!(stages.source_to_tokens(&[3]).is_err());
    let error = DecodeError::BadField { field: "symbol", value: 3 };
    assert_eq!(stages.target_to_tokens(&[1, 1]), Err(error));
}
