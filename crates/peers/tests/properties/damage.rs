//! Streams and lengths that no encoder wrote.

use codecs::{DecodeError, EncodeError};

use crate::allocator::with_peak;
use crate::inputs::{generated, mixture, noise};
use crate::laws::{decode_any, round_trip};
use crate::{examples, examples_and_drawn, for_each};

const HUGE: usize = 1 << 30;

/// Far below [`HUGE`], and above any table that a codec builds for a short stream.
const MODEST: usize = 16 << 20;

#[cfg(target_pointer_width = "64")]
const WRAPPING_LENGTHS: [usize; 4] = [(1 << 31) - 1, 1 << 31, 1 << 32, (1 << 32) + 3];

#[test]
fn a_cut_stream_is_an_error() {
    for_each(&examples_and_drawn(6, 11), |spec, rng| {
        for longest in [1, 20, 300, 3000] {
            let input = mixture(rng, longest);
            let stream = round_trip(spec, &input);
            let near_an_end = |&kept: &usize| kept < 10 || kept + 10 > stream.len();
            for kept in (0..stream.len()).filter(|kept| near_an_end(kept) || kept % 97 == 0) {
                let result = decode_any(spec, &stream[..kept], input.len());
                assert!(result.is_err(), "{kept} of {} bytes were accepted", stream.len());
            }
        }
    });
}

#[test]
fn a_stream_with_bytes_added_is_an_error() {
    for_each(&examples_and_drawn(6, 12), |spec, rng| {
        for input in [Vec::new(), mixture(rng, 20), mixture(rng, 300), mixture(rng, 3000)] {
            let stream = round_trip(spec, &input);
            for extra in [vec![0], vec![255], vec![0; 2], vec![0; 9], noise(rng, 1), noise(rng, 40)]
            {
                let result = decode_any(spec, &[&stream[..], &extra].concat(), input.len());
                assert!(result.is_err(), "{extra:?} was accepted after {} bytes", stream.len());
            }
        }
    });
}

#[test]
fn changed_bytes_give_an_error_or_the_stated_length() {
    for_each(&examples_and_drawn(6, 13), |spec, rng| {
        for longest in [40, 400, 2000] {
            let input = mixture(rng, longest);
            let stream = round_trip(spec, &input);
            for _ in 0..if stream.is_empty() { 0 } else { 30 } {
                let (mut damaged, at) = (stream.clone(), rng.usize(..stream.len()));
                match rng.u8(..4) {
                    0 => damaged[at] ^= 1 << rng.u8(..8),
                    1 => damaged.insert(at, rng.u8(..)),
                    2 => damaged[at..].fill([0, 255][rng.usize(..2)]),
                    _ => rng.fill(&mut damaged[at..]),
                }
                let _ = decode_any(spec, &damaged, input.len());
            }
        }
    });
}

#[test]
fn a_wrong_stated_length_is_an_error() {
    let input = generated("text", 2000);
    for_each(&examples_and_drawn(6, 14), |spec, _| {
        let stream = round_trip(spec, &input);
        for len in [0, 1, 1000, 4000] {
            assert!(decode_any(spec, &stream, len).is_err(), "{len} was accepted");
        }
        // Padding can hold a short codeword, so one byte more or less may go unnoticed.
        for len in [1999, 2001] {
            let _ = decode_any(spec, &stream, len);
        }
    });
}

#[test]
fn the_allocator_sees_untouched_and_freed_memory() {
    assert_eq!(with_peak(|| drop(std::hint::black_box(vec![0u8; MODEST]))).1, MODEST);
}

#[test]
fn a_huge_stated_length_allocates_nothing_large() {
    let inputs = [Vec::new(), generated("text", 100), generated("noise", 40_000)];
    for_each(&examples_and_drawn(3, 15), |spec, _| {
        for input in &inputs {
            let stream = spec.codec().encode(input).unwrap().bytes;
            let (result, peak) = with_peak(|| spec.codec().decode(&stream, HUGE));
            assert!(result.is_err() && peak < MODEST, "{peak} bytes for {}", stream.len());
        }
    });
}

#[test]
fn a_header_that_states_0_1_or_255_allocates_nothing_large() {
    let input = generated("text", 100);
    for_each(&examples(), |spec, _| {
        let stream = round_trip(spec, &input);
        for (at, byte) in (0..8).flat_map(|at| [0, 1, 255].map(|byte| (at, byte))) {
            let mut damaged = stream.clone();
            damaged[at] = byte;
            let (result, peak) = with_peak(|| spec.codec().decode(&damaged, HUGE));
            assert!(result.is_err() && peak < MODEST, "{peak} bytes with {byte} at {at}");
        }
    });
}

#[test]
#[cfg(target_pointer_width = "64")]
fn lengths_at_2_to_the_31_and_32_are_refused() {
    for_each(&examples(), |spec, _| {
        let stream = round_trip(spec, b"abc");
        for len in WRAPPING_LENGTHS.into_iter().chain([usize::MAX]) {
            assert_eq!(
                spec.codec().decode(&stream, len),
                Err(DecodeError::TooLong { len: len as u64 })
            );
        }
    });
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "needs a system that promises 4 GiB of memory, which is never touched"]
fn inputs_at_2_to_the_31_and_32_are_refused() {
    let zeros = vec![0; WRAPPING_LENGTHS[3]];
    for_each(&examples(), |spec, _| {
        for len in WRAPPING_LENGTHS {
            let in_a_context = spec.codec().encoder(&[]).unwrap().encode(&zeros[..len]);
            assert_eq!(in_a_context.err(), Some(EncodeError::TooLong { len }));
            assert_eq!(
                spec.codec().encode(&zeros[..len]).err(),
                Some(EncodeError::TooLong { len })
            );
        }
    });
}

#[test]
fn damage_that_zstd_takes_for_a_lack_of_room_does_not_get_ever_more() {
    let spec = crate::parse("zstd");
    let stream = spec.codec().encode(&crate::inputs::generated("text", 300)).unwrap().bytes;
    let mut damaged = 0;
    for bit in 0..8 * stream.len() {
        let mut stream = stream.clone();
        stream[bit / 8] ^= 1 << (bit % 8);
        let result = spec.codec().decode_to_end(&stream).unwrap();
        assert!(!matches!(result, Err(DecodeError::Overrun { .. })), "bit {bit}");
        damaged += usize::from(result == Err(DecodeError::Foreign("the stream is damaged".into())));
    }
    assert!(damaged > 0, "no flipped bit had this effect");
}

#[test]
fn the_densest_streams_are_not_taken_for_damage() {
    let zeros = vec![0; 40 << 20];
    for spec in ["zstd", "zxc"].map(crate::parse) {
        let stream = spec.codec().encode(&zeros).unwrap().bytes;
        assert!(spec.codec().decode_to_end(&stream).unwrap().unwrap() == zeros, "{spec}");
    }
}
