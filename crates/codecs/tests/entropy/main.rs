//! The entropy coders, alone and behind LZSS, on the inputs that are hard for them.

mod coders;
mod hybrids;

use codecs::steps::Step;
use codecs::{Encoded, Registry, Spec};

fn specs(patterns: &[&str]) -> Vec<Spec> {
    patterns.iter().flat_map(|pattern| Registry::builtin().expand(pattern).unwrap()).collect()
}

#[track_caller]
fn round_trip(spec: &Spec, input: &[u8]) -> Encoded {
    let encoded = spec.codec().encode(input).unwrap();
    let decoded = spec.codec().decode(&encoded.bytes, input.len());
    assert!(
        decoded.as_deref() == Ok(input),
        "{spec} on {} bytes: {:?}",
        input.len(),
        decoded.err()
    );
    encoded
}

fn noise(len: usize, seed: u64) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..len).map(|_| rng.u8(..)).collect()
}

/// Words of uneven frequency, so that bytes, contexts and matches are all worth modelling.
fn prose(len: usize) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut uneven = |values: u32| rng.u32(..values) * rng.u32(..values) / values;
    let words: Vec<Vec<u8>> =
        (0..600).map(|_| (0..2 + uneven(12)).map(|_| b'a' + uneven(26) as u8).collect()).collect();
    let spaced = |_| [&words[uneven(600) as usize][..], b" "].concat();
    (0..).flat_map(spaced).take(len).collect()
}

/// Every cut and lengthening is an error, and no changed bit makes the decoder panic.
fn assert_damage_is_handled(spec: &Spec, input: &[u8]) {
    let stream = round_trip(spec, input).bytes;
    let decode = |stream: &[u8]| spec.codec().decode(stream, input.len());
    for len in 0..stream.len() {
        assert!(decode(&stream[..len]).is_err(), "{spec} cut to {len}");
    }
    for extra in [&[0][..], &[0xFF], &[0; 9]] {
        assert!(decode(&[&stream, extra].concat()).is_err(), "{spec} with {extra:?}");
    }
    for bit in 0..8 * stream.len() {
        let mut changed = stream.clone();
        changed[bit / 8] ^= 1 << (bit % 8);
        assert!(decode(&changed).ok().is_none_or(|output| output.len() == input.len()), "{spec}");
    }
    assert!(spec.codec().decode(&stream, 1 << 30).is_err(), "{spec} with a huge length");
}

/// Both directions show the same steps, which tile the input and add up to the stream.
fn assert_steps_account_for_the_stream(spec: &Spec, input: &[u8]) {
    let record = |step: &Step<'_>| (step.position, step.length, step.copy, step.fields.to_vec());
    let (mut written, mut read) = (Vec::new(), Vec::new());
    let encoded = spec.codec().encode_steps(input, &mut |step| written.push(record(step)));
    let encoded = encoded.unwrap().unwrap();
    assert!(encoded == round_trip(spec, input), "{spec}");
    let mut observer = |step: &Step<'_>| read.push(record(step));
    spec.codec().decode_steps(&encoded.bytes, input.len(), &mut observer).unwrap().unwrap();
    assert!(written == read, "{spec}");

    let end = written.iter().try_fold(0, |at, step| (step.0 == at).then_some(at + step.1));
    assert_eq!(end, Some(input.len()), "{spec}");
    let bits: f64 = written.iter().flat_map(|step| &step.3).map(|field| field.bits).sum();
    let unexplained = 8.0 * encoded.bytes.len() as f64 - bits;
    assert!((-0.01..=32.0).contains(&unexplained), "{spec}: {unexplained}");
}
