//! Whole streams.

use codecs::Registry;

use crate::inputs::{generated, mixture, noise};
use crate::laws::{finds_its_end, round_trip, same_bits_by_any_search, true_steps};
use crate::{examples, examples_and_drawn, for_each, parse};

#[test]
fn every_family_has_examples_of_its_own() {
    for family in peers::registry().families() {
        assert!(!family.examples().is_empty(), "{}", family.name());
        for example in family.examples() {
            assert_eq!(parse(example).family().name(), family.name());
        }
    }
}

#[test]
fn every_length_from_0_to_17_comes_back() {
    for_each(&examples_and_drawn(6, 1), |spec, rng| {
        for len in 0..=17 {
            for input in [noise(rng, len), vec![0; len], b"ab".repeat(9)[..len].to_vec()] {
                round_trip(spec, &input);
            }
        }
    });
}

#[test]
fn random_inputs_come_back() {
    for_each(&examples_and_drawn(20, 2), |spec, rng| {
        for longest in [300, 300, 300, 3000, 3000, 30_000] {
            round_trip(spec, &mixture(rng, longest));
        }
    });
}

#[test]
fn a_format_that_shows_its_end_needs_no_length() {
    const NEED_ONE: [&str; 6] = ["lz78", "huffman", "shannon", "fano", "tunstall", "arithmetic"];
    for_each(&examples_and_drawn(6, 5), |spec, rng| {
        let short = (0..=9).flat_map(|len| [vec![0; len], b"ab".repeat(5)[..len].to_vec()]);
        // The run outgrows the first room that a library is given.
        for input in short.chain([mixture(rng, 3000), vec![0; 20_000]]) {
            let stream = round_trip(spec, &input);
            let found = finds_its_end(spec, &input, &stream, &stream[..stream.len() / 2]);
            assert_eq!(found, !NEED_ONE.contains(&spec.family().name()));
        }
    });
}

#[test]
#[allow(unsafe_code)]
fn the_timed_decoder_gives_the_same_bytes() {
    for_each(&examples(), |spec, rng| {
        for input in (0..=17).map(|len| vec![7; len]).chain([mixture(rng, 20_000)]) {
            let stream = spec.codec().encode(&input).unwrap().bytes;
            // SAFETY: this codec has just written the stream for this input.
            assert!(unsafe { spec.codec().decode_trusted(&stream, input.len()) } == Ok(input));
        }
    });
}

#[test]
fn a_finder_or_dictionary_never_changes_the_bits() {
    let compared = std::cell::Cell::new(0);
    for_each(&examples_and_drawn(20, 3), |spec, rng| {
        if spec.value("finder").or(spec.value("dictionary")).is_some() {
            for longest in [300, 3000, 20_000] {
                let input = mixture(rng, longest);
                let stream = round_trip(spec, &input);
                let more = same_bits_by_any_search(peers::registry(), spec, &input, &stream);
                compared.update(|count| count + more);
            }
        }
    });
    assert!(compared.get() > 100);
}

#[test]
fn steps_tile_the_source_and_agree_in_both_directions() {
    let mut ours = examples_and_drawn(6, 4);
    ours.retain(|spec| Registry::builtin().parse(&spec.to_string()).is_ok());
    let text = generated("text", 20_000);
    for_each(&ours, |spec, rng| {
        for input in [&[][..], &[9], &mixture(rng, 300), &mixture(rng, 5000), &text] {
            true_steps(spec, input, &round_trip(spec, input));
        }
    });
}

#[test]
fn one_or_two_byte_values_come_back() {
    for_each(&examples(), |spec, rng| {
        for byte in [0, 255] {
            round_trip(spec, &vec![byte; 70_000]);
        }
        round_trip(spec, &(0..5000).map(|_| [3, 200][rng.usize(..2)]).collect::<Vec<_>>());
    });
}

#[test]
fn counts_that_grow_like_the_fibonacci_numbers_come_back() {
    let counts = std::iter::successors(Some((1, 1)), |&(a, b)| Some((b, a + b)));
    let mut input: Vec<u8> = (0..22).zip(counts).flat_map(|(byte, (n, _))| vec![byte; n]).collect();
    fastrand::Rng::with_seed(5).shuffle(&mut input);
    for_each(&examples(), |spec, _| drop(round_trip(spec, &input)));
}

#[test]
fn noise_grows_and_comes_back() {
    let input = generated("noise", 1 << 20);
    for_each(&examples(), |spec, _| {
        // A quarter still takes a dictionary past 65,536 entries, and long past a small one's end.
        let is_typical = *spec == parse(spec.family().examples()[0]);
        let input = &input[..if is_typical { input.len() } else { input.len() / 4 }];
        let least = input.len() + usize::from(spec.family().name() != "store");
        assert!(round_trip(spec, input).len() >= least);
    });
}

#[test]
fn runs_short_periods_and_leading_zeros_come_back() {
    let zeros_first = [vec![0; 1000], generated("text", 1000)].concat();
    let inputs = [generated("runs", 100_000), generated("periodic", 100_000), zeros_first];
    for_each(&examples(), |spec, _| inputs.iter().for_each(|input| drop(round_trip(spec, input))));
}

#[test]
fn input_may_end_anywhere_around_a_change_of_code_width() {
    // On noise, nearly every byte is a code.
    let input = generated("noise", 800);
    for_each(&examples(), |spec, _| {
        (250..=266).chain(762..=786).for_each(|len| drop(round_trip(spec, &input[..len])));
    });
}
