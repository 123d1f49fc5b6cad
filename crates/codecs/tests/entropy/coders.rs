use codecs::entropy::{byte_counts, entropy};
use codecs::prefix::{Construction, PrefixCode};
use codecs::{DecodeError, Spec};

use crate::{
    assert_damage_is_handled, assert_steps_account_for_the_stream, noise, prose, round_trip, specs,
};

fn coders() -> Vec<Spec> {
    specs(&["huffman", "shannon", "fano", "tunstall:bits=8/9/12", "arithmetic:order=0..6"])
}

/// Byte `i` occurs as often as the `i`-th Fibonacci number says.
fn fibonacci_counts(symbols: u8) -> Vec<u8> {
    let counts = std::iter::successors(Some((1, 1)), |&(a, b)| Some((b, a + b)));
    (0..symbols).zip(counts).flat_map(|(byte, (count, _))| vec![byte; count]).collect()
}

#[test]
fn one_symbol_two_symbols_and_all_symbols_come_back() {
    let two: Vec<u8> = noise(5000, 1).iter().map(|&byte| if byte < 9 { 0 } else { 255 }).collect();
    for spec in coders().iter().chain(&specs(&["tunstall:bits=16"])) {
        for len in (0..20).chain([2047, 2048, 2049, 4096, 4097, 5000]) {
            for source in [&[0; 5000], &[255; 5000], &two[..], &noise(5000, 2)] {
                round_trip(spec, &source[..len]);
            }
        }
    }
}

#[test]
fn fibonacci_counts_give_long_codewords_that_still_decode() {
    let input = fibonacci_counts(26);
    let code = PrefixCode::from_counts(Construction::Huffman, &byte_counts(&input)).unwrap();
    assert_eq!(code.codeword(0).unwrap().digits().len(), 25);
    for spec in coders() {
        round_trip(&spec, &input);
    }
}

#[test]
fn a_prefix_codec_writes_the_codewords_that_its_code_shows() {
    let input = prose(9000);
    let constructions = [Construction::Huffman, Construction::Shannon, Construction::Fano];
    for (spec, construction) in coders().iter().zip(constructions) {
        let code = PrefixCode::from_counts(construction, &byte_counts(&input)).unwrap();
        let digits =
            code.encode(&input.iter().map(|&byte| byte.into()).collect::<Vec<_>>()).unwrap();
        let encoded = round_trip(spec, &input);
        assert_eq!(encoded.payload_bits, digits.len() as u64);
        let bits = encoded.bytes.iter().flat_map(|byte| (0..8).rev().map(move |i| byte >> i & 1));
        assert!(bits.collect::<Vec<_>>().windows(digits.len()).any(|window| window == digits));
    }
}

#[test]
fn damaged_streams_and_tables_are_handled() {
    for spec in coders() {
        assert_damage_is_handled(&spec, &prose(150));
        assert_damage_is_handled(&spec, &[7; 2100]);
        assert_eq!(spec.codec().decode(&[0], 0), Err(DecodeError::TrailingData));
        for seed in 0..20 {
            assert!(spec.codec().decode(&noise(3000, seed), 1 << 30).is_err());
        }
    }
}

#[test]
fn steps_account_for_the_stream() {
    coders().iter().for_each(|spec| assert_steps_account_for_the_stream(spec, &prose(5001)));
}

#[test]
fn arithmetic_coding_comes_close_to_the_entropy_and_gains_with_each_order() {
    let input = prose(200_000);
    let size = |spec| round_trip(spec, &input).payload_bits as f64 / input.len() as f64;
    let rates: Vec<f64> = specs(&["arithmetic:order=0..3"]).iter().map(size).collect();
    assert!((rates[0] / entropy(&input, 0).unwrap() - 1.0).abs() < 0.01, "{rates:?}");
    assert!(rates.is_sorted_by(|a, b| a > b), "{rates:?}");
}

#[test]
fn arithmetic_coding_goes_on_after_its_contexts_start_again() {
    let input = [noise(700_000, 3), prose(20_000)].concat();
    for spec in specs(&["arithmetic:order=3/5"]) {
        round_trip(&spec, &input);
    }
}

#[test]
fn wider_tunstall_codewords_approach_the_entropy_from_above() {
    let input: Vec<u8> = noise(100_000, 4).iter().map(|byte| byte.leading_zeros() as u8).collect();
    let size = |spec| round_trip(spec, &input).payload_bits as f64 / input.len() as f64;
    let mut rates: Vec<f64> = specs(&["tunstall:bits=8/12/20"]).iter().map(size).collect();
    rates.push(entropy(&input, 0).unwrap());
    assert!(rates.is_sorted_by(|a, b| a > b) && rates[2] < 1.1 * rates[3], "{rates:?}");
}
