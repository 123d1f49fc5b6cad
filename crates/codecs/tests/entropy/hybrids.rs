use codecs::steps::Step;
use codecs::{DecodeError, Spec};

use crate::{
    assert_damage_is_handled, assert_steps_account_for_the_stream, noise, prose, round_trip, specs,
};

/// Every parse of `lzss` with these keys: greedy, lazy and optimal, in that order.
fn parses(keys: &str) -> Vec<Spec> {
    specs(&[&format!("lzss:{keys},parse=greedy/lazy/optimal")])
}

fn hybrids(window: &str) -> Vec<Spec> {
    parses(&format!("{window},entropy=none/huffman/arithmetic"))
}

fn coded_hybrids(window: &str) -> Vec<Spec> {
    parses(&format!("{window},entropy=huffman/arithmetic"))
}

/// Zeros first, then text, runs, periods, noise and long copies, over several blocks.
fn mixture() -> Vec<u8> {
    let two_symbols = noise(9000, 1).iter().map(|byte| byte & 1).collect();
    let broken_runs = noise(20_000, 2).iter().map(|&byte| u8::from(byte == 0)).collect();
    let period = b"abc".repeat(24_000);
    [vec![0; 300], prose(30_000), two_symbols, noise(40_000, 3), broken_runs, period, prose(9000)]
        .concat()
}

#[test]
fn every_combination_comes_back_from_the_least_window_to_the_greatest() {
    let input = mixture();
    for (window, lookahead) in
        [(2, 1), (4, 3), (9, 4), (400, 16), (4354, 258), (65_537, 64 << 10), (64 << 20, 64 << 10)]
    {
        for spec in hybrids(&format!("window={window},lookahead={lookahead}")) {
            round_trip(&spec, &input);
            for len in 0..20 {
                round_trip(&spec, &input[290..290 + len]);
                round_trip(&spec, &input[..len]);
            }
        }
    }
}

#[test]
fn a_repeat_is_found_up_to_the_edge_of_the_search_buffer_and_no_further() {
    for search in [512, 700] {
        for spec in hybrids(&format!("window={},lookahead=16", search + 16)) {
            for distance in [search - 1, search, search + 1] {
                // The run keeps the block from being stored.
                let input = [noise(distance, 4), noise(16, 4), vec![1; 2000]].concat();
                let mut found = false;
                let mut observer = |step: &Step<'_>| {
                    found |=
                        step.copy.is_some_and(|copy| copy.distance == distance && copy.length > 8);
                };
                spec.codec().encode_steps(&input, &mut observer).unwrap().unwrap();
                assert_eq!(found, distance <= search, "{spec} at {distance}");
            }
        }
    }
}

#[test]
fn with_fixed_widths_the_plain_decoder_reads_every_parse_and_optimal_is_never_larger() {
    let input = mixture();
    for window in ["window=20,lookahead=4", "window=8k", "window=128k,lookahead=2000"] {
        let specs = parses(window);
        let streams: Vec<_> =
            specs.iter().map(|spec| spec.codec().encode(&input).unwrap()).collect();
        for encoded in &streams {
            assert!(specs[0].codec().decode(&encoded.bytes, input.len()).unwrap() == input);
        }
        assert!(streams[2].payload_bits <= streams[0].payload_bits, "{window}");
    }
}

#[test]
fn with_fixed_widths_the_optimal_parse_is_as_short_as_an_exhaustive_search_finds() {
    for (search, lookahead, match_bits) in [(32, 8, 1 + 5 + 3), (1024, 64, 1 + 10 + 6)] {
        let spec = &parses(&format!("window={},lookahead={lookahead}", search + lookahead))[2];
        for seed in 0..20 {
            let input: Vec<u8> =
                noise(300, seed).iter().map(|byte| byte % (2 + seed as u8)).collect();
            let text = [vec![0; search], input.clone()].concat();
            let mut bits = vec![0u64; text.len() + 1];
            for at in (search..text.len()).rev() {
                let agree =
                    |back| (at..text.len()).take_while(|&i| text[i] == text[i - back]).count();
                let longest = (1..=search).map(agree).max().unwrap().min(lookahead);
                let matches = (1..=longest).map(|length| match_bits + bits[at + length]);
                bits[at] = matches.fold(9 + bits[at + 1], u64::min);
            }
            assert_eq!(round_trip(spec, &input).payload_bits, bits[search], "{spec}, seed {seed}");
        }
    }
}

#[test]
fn on_text_each_step_of_effort_pays() {
    let input = prose(100_000);
    let sizes = |entropy: &str| -> Vec<usize> {
        let specs = parses(&format!("window=32k,lookahead=258,entropy={entropy}"));
        specs.iter().map(|spec| round_trip(spec, &input).bytes.len()).collect()
    };
    let plain = sizes("none");
    for coded in [sizes("huffman"), sizes("arithmetic")] {
        assert!(plain[2] > coded[0] && coded.is_sorted_by(|a, b| a > b), "{plain:?} {coded:?}");
    }
}

#[test]
fn noise_grows_by_its_block_headers_alone() {
    let input = noise(200_000, 5);
    let headers = 3 * input.len().div_ceil(8 << 10);
    for spec in coded_hybrids("window=32k") {
        assert!(round_trip(&spec, &input).bytes.len() <= input.len() + headers, "{spec}");
    }
}

#[test]
fn damaged_streams_are_handled() {
    for spec in coded_hybrids("window=300,lookahead=40") {
        assert_damage_is_handled(&spec, &[prose(200), prose(100), vec![9; 300]].concat());
        assert_damage_is_handled(&spec, b"stored");
    }
}

/// A decoder with an observer takes every token by itself, and one without has the fast loop.
#[test]
fn the_fast_huffman_loop_and_the_plain_decoder_agree_on_damaged_streams() {
    let mut rng = fastrand::Rng::with_seed(1);
    let input = [prose(9000), vec![9; 700], b"abc".repeat(90), noise(600, 1), prose(3000)].concat();
    let mut accepted = 0;
    // A lookahead of 100 ends inside a slot of lengths, and so does each window in one of distances.
    for window in ["window=300,lookahead=100", "window=8k,lookahead=258"] {
        let spec = &specs(&[&format!("lzss:{window},parse=lazy,entropy=huffman")])[0];
        let stream = round_trip(spec, &input).bytes;
        for _ in 0..3000 {
            let mut damaged = stream.clone();
            damaged[rng.usize(..stream.len())] ^= 1 << rng.u8(..8);
            let plain = spec.codec().decode_steps(&damaged, input.len(), &mut |_| {}).unwrap();
            let fast = spec.codec().decode(&damaged, input.len());
            assert_eq!(fast.as_ref().ok(), plain.as_ref().ok(), "{spec}");
            accepted += usize::from(fast.is_ok());
        }
    }
    assert!((100..5900).contains(&accepted), "{accepted}");
}

#[test]
fn a_length_just_over_the_lookahead_is_refused() {
    // Lengths from 99 to 106 share a slot. The match is clear of the end, so the fast loop meets it.
    let copied = noise(104, 1);
    let input = [prose(2000), copied.clone(), noise(50, 2), copied, prose(900)].concat();
    let spec = |keys| specs(&[&format!("lzss:window=400,{keys},parse=lazy,entropy=huffman")]);
    let stream = round_trip(&spec("lookahead=106")[0], &input).bytes;
    let result = spec("lookahead=100")[0].codec().decode(&stream, input.len());
    assert!(matches!(result, Err(DecodeError::BadField { field: "length", .. })), "{result:?}");
}

#[test]
fn a_block_header_is_checked_before_it_is_believed() {
    let spec = &coded_hybrids("window=8k")[0];
    let decode = |stream: &[u8]| spec.codec().decode(stream, 100).unwrap_err();
    assert_eq!(decode(&[0xFF, 0xFF, 0xFF, 0xFF, 0x7F]), DecodeError::Overrun { expected: 100 });
    assert!(matches!(decode(&[0x80; 9]), DecodeError::BadHeader(_)));
    assert!(matches!(decode(&[1, 1, 1]), DecodeError::BadHeader(_)));
}

#[test]
fn a_stream_made_for_a_larger_window_is_refused() {
    let input = [prose(2000), prose(2000)].concat();
    for (wide, narrow) in coded_hybrids("window=8k").iter().zip(coded_hybrids("window=100")) {
        let result = narrow.codec().decode(&round_trip(wide, &input).bytes, input.len());
        assert!(matches!(result, Err(DecodeError::BadDistance { .. })), "{narrow}");
    }
}

#[test]
fn steps_account_for_coded_and_stored_blocks() {
    let input = mixture();
    for spec in hybrids("window=8k,lookahead=258") {
        assert_steps_account_for_the_stream(&spec, &input);
    }
}
