use std::collections::HashMap;

use codecs::lzw::{Dictionary, Full, Lzw, Token, Width};
use codecs::{Alphabets, Codec, DecodeError, EncodeError, Registry};

use crate::{drifting, noise, round_trip};

fn bounded(max_bits: u32) -> impl Iterator<Item = Lzw> {
    [Full::Freeze, Full::Reset, Full::Lru].into_iter().flat_map(move |full| {
        [Width::Growing, Width::Fixed].map(|width| Lzw::bounded(max_bits, width, full).unwrap())
    })
}

fn codes(codec: Lzw, input: &[u8]) -> Vec<usize> {
    let mut codes = Vec::new();
    codec.encode_steps(input, &mut |step| codes.push(step.fields[0].value as usize));
    codes
}

#[test]
fn the_worked_example_gives_its_codes() {
    let expected = [47, 87, 69, 68, 256, 69, 260, 261, 257, 66, 260, 84];
    let text = b"/WED/WE/WEE/WEB/WET";
    let tokens = Lzw::new().stages(Alphabets::BYTES_TO_BITS).source_to_tokens(text).unwrap();
    assert_eq!(tokens, expected.map(|code| Token { code }));
    assert_eq!(codes(Lzw::new(), text), expected);
    assert_eq!(round_trip(&Lzw::new(), text).payload_bits, 8 + 11 * 9);
}

#[test]
fn the_hash_table_the_trie_and_the_stages_give_the_same_bits() {
    for codec in [9, 12, 13, 24].into_iter().flat_map(bounded).chain([Lzw::new()]) {
        assert_all_paths_agree!(codec);
    }
}

#[test]
fn a_bounded_dictionary_works_over_small_alphabets() {
    let source = noise(5, 3, 12_000);
    for codec in bounded(9) {
        let stages = codec.stages(Alphabets::new(3, 10).unwrap());
        let tokens = stages.source_to_tokens(&source).unwrap();
        assert!(tokens.len() > 2000 && tokens.iter().all(|token| token.code < 512));
        let tokens = stages.target_to_tokens(&stages.tokens_to_target(&tokens).unwrap()).unwrap();
        assert!(stages.tokens_to_source(&tokens).unwrap() == source, "{codec:?}");
    }
}

#[test]
fn input_may_end_at_any_size_around_a_change_of_width() {
    // On noise nearly every byte is a code, so these lengths cross each width and each reset.
    let input = noise(6, 0, 1900);
    for codec in bounded(9).chain(bounded(10)).chain([Lzw::new()]) {
        for len in (250..270).chain(505..530).chain(760..790).chain(1780..1830) {
            round_trip(&codec, &input[..len]);
        }
    }
}

#[test]
fn coding_goes_on_long_after_65536_entries() {
    let input = noise(7, 0, 400_000);
    for codec in bounded(16).step_by(2).chain([Lzw::new()]) {
        let encoded = round_trip(&codec, &input);
        assert!(codec.with_dictionary(Dictionary::Trie).encode(&input).unwrap() == encoded);
    }
    assert!(codes(Lzw::new(), &input).iter().any(|&code| code > 65_536));
}

#[test]
fn a_dictionary_too_large_for_the_cache_decodes_alike() {
    let input = noise(10, 0, 1_200_000);
    for codec in bounded(19).step_by(3).chain([Lzw::new()]) {
        round_trip(&codec, &input);
    }
    round_trip(&codecs::lz78::Lz78::new(), &input);
}

#[test]
fn a_full_dictionary_freezes_or_starts_again() {
    // Code k of a run covers k + 1 bytes. The 257th is the last entry, and then comes 3 bytes more.
    let run = vec![0; 257 * 258 / 2 + 3];
    let tail = |full| codes(Lzw::bounded(9, Width::Growing, full).unwrap(), &run).split_off(256);
    assert_eq!(tail(Full::Freeze), [511, 257]);
    assert_eq!(tail(Full::Reset), [511, 0, 256]);
    assert_eq!(tail(Full::Lru), [511, 257]);
}

/// The definition, word for word: whole phrases, time stamps, and a search for the oldest leaf.
fn lru_by_definition(mut input: &[u8]) -> Vec<usize> {
    let mut entries: HashMap<&[u8], (usize, usize)> = HashMap::new();
    let mut codes = Vec::new();
    while !input.is_empty() {
        let (now, mut length, mut code) = (codes.len(), 1, usize::from(input[0]));
        while let Some(entry) = input.get(..=length).and_then(|phrase| entries.get_mut(phrase)) {
            (code, entry.1, length) = (entry.0, now, length + 1);
        }
        codes.push(code);
        let Some(phrase) = input.get(..=length) else { break };
        let mut free = Some(256 + entries.len()).filter(|&code| code < 512);
        if free.is_none() {
            let mut leaves = entries.clone();
            for longer in entries.keys().chain([&phrase]) {
                leaves.remove(&longer[..longer.len() - 1]);
            }
            let oldest = leaves.into_iter().min_by_key(|&(_, (_, used))| used);
            free = oldest.and_then(|(leaf, _)| entries.remove(leaf)).map(|(code, _)| code);
        }
        entries.extend(free.map(|code| (phrase, (code, now))));
        input = &input[length..];
    }
    codes
}

#[test]
fn lru_replaces_the_least_recently_used_leaf() {
    let codec = Lzw::bounded(9, Width::Growing, Full::Lru).unwrap();
    let input = [noise(8, 2, 3000), drifting(400)].concat();
    assert!(codes(codec, &input) == lru_by_definition(&input));
    assert!(codes(codec, &input) != codes(Lzw::new(), &input));
}

#[test]
fn a_code_beyond_the_dictionary_is_named() {
    let stream = [b'a', 0b1000_0000, 0b1000_0000];
    let error = DecodeError::UnknownCode { code: 257, entries: 257 };
    assert_eq!(Lzw::new().decode(&stream, 3), Err(error.clone()));

    let stages = Lzw::new().stages(Alphabets::BYTES_TO_BITS);
    let tokens = [97, 257].map(|code| Token { code });
    assert_eq!(stages.tokens_to_source(&tokens), Err(error));
    let error = EncodeError::InvalidToken { index: 1, field: "code" };
    assert_eq!(stages.tokens_to_target(&tokens), Err(error));
}

#[test]
fn keys_that_need_a_bound_say_so() {
    for spec in ["lzw:width=fixed", "lzw:full=reset", "lzw:full=lru"] {
        let error = Registry::builtin().parse(spec).unwrap_err().to_string();
        assert!(error.contains("needs max-bits"), "{error}");
    }
}
