//! What holds for any codec on any bytes. The fuzz targets use this file too.

use codecs::steps::{Field, Match, Step};
use codecs::{DecodeError, Registry, Spec};

use crate::draw::LARGEST_SCANNED_WINDOW;

/// Checks that `input` comes back, and gives its stream.
pub(crate) fn round_trip(spec: &Spec, input: &[u8]) -> Vec<u8> {
    let encoded = spec.codec().encode(input).expect("encoding");
    assert!(encoded.payload_bits <= 8 * encoded.bytes.len() as u64);
    let decoded = spec.codec().decode(&encoded.bytes, input.len());
    let decoded = decoded.unwrap_or_else(|error| panic!("{} bytes: {error}", input.len()));
    assert!(decoded == input, "{} bytes came back changed", input.len());
    encoded.bytes
}

/// Decodes anything: the result is an error or has the stated length, whether watched or not.
pub(crate) fn decode_any(spec: &Spec, stream: &[u8], len: usize) -> Result<Vec<u8>, DecodeError> {
    let result = spec.codec().decode(stream, len);
    assert!(result.as_ref().map_or(true, |output| output.len() == len));
    if let Some(watched) = spec.codec().decode_steps(stream, len, &mut |_| {}) {
        assert!(watched.as_ref().ok() == result.as_ref().ok(), "watching changes the result");
    }
    result
}

/// If the format shows where it ends, `stream` needs no length. What is then read from a `damaged`
/// stream is what its length would give. Says whether the format is such a one.
pub(crate) fn finds_its_end(spec: &Spec, input: &[u8], stream: &[u8], damaged: &[u8]) -> bool {
    let Some(decoded) = spec.codec().decode_to_end(stream) else { return false };
    assert!(decoded.unwrap() == input, "{} bytes came back changed", input.len());
    // A whole `.Z` file may have padding, and LZ4's library is stricter near the end of its room.
    if let Some(Ok(output)) = spec.codec().decode_to_end(damaged) {
        match spec.codec().decode(damaged, output.len()) {
            Ok(at_that_length) => assert!(at_that_length == output),
            Err(error) => assert!(["unix-z", "liblz4"].contains(&spec.family().name()), "{error}"),
        }
    }
    true
}

/// A finder or a dictionary changes time and memory, never the bits. Says how many were compared.
pub(crate) fn same_bits_by_any_search(
    registry: &Registry,
    spec: &Spec,
    input: &[u8],
    stream: &[u8],
) -> usize {
    if spec.number("window") > Some(LARGEST_SCANNED_WINDOW) {
        return 0;
    }
    let keys = spec.family().keys();
    let settings: Vec<_> = keys
        .iter()
        .map(|key| match key.name() {
            name @ ("finder" | "dictionary") => format!("{name}={}", key.words().join("/")),
            name => format!("{name}={}", spec.value(name).expect("the family has this key")),
        })
        .collect();
    let mut others =
        registry.expand(&format!("{}:{}", spec.family().name(), settings.join(","))).unwrap();
    others.retain(|other| other != spec);
    for other in &others {
        assert!(other.codec().encode(input).unwrap().bytes == stream, "{other} gives other bits");
    }
    others.len()
}

/// A [`Step`] that outlives its call.
#[derive(Debug, PartialEq)]
struct Kept {
    position: usize,
    length: usize,
    fields: Vec<Field>,
    copy: Option<Match>,
    dictionary_size: Option<usize>,
}

fn keep(step: &Step<'_>) -> Kept {
    let Step { position, length, fields, copy, dictionary_size, .. } = *step;
    Kept { position, length, fields: fields.to_vec(), copy, dictionary_size }
}

/// The steps are the same in both directions, tile the source, copy what is there, and account for
/// the stream's bits.
pub(crate) fn true_steps(spec: &Spec, input: &[u8], stream: &[u8]) {
    let (mut written, mut read) = (Vec::new(), Vec::new());
    let encoded = spec.codec().encode_steps(input, &mut |step| written.push(keep(step)));
    assert!(
        encoded.expect("it can be watched").unwrap().bytes == stream,
        "watching changes the bits"
    );
    let decoded = spec.codec().decode_steps(stream, input.len(), &mut |step| read.push(keep(step)));
    assert!(decoded.expect("it can be watched").unwrap() == input);
    assert_eq!(written.len(), read.len(), "the number of steps");

    let (mut position, mut bits) = (0, 0.0);
    for (step, same) in written.iter().zip(&read) {
        assert_eq!(step, same);
        assert_eq!(step.position, position);
        if let Some(Match { distance, length }) = step.copy {
            // A search buffer starts as zeros.
            let source = |at: usize| at.checked_sub(distance).map_or(0, |at| input[at]);
            assert!(distance > 0 && length <= step.length, "{step:?}");
            assert!((position..position + length).all(|at| input[at] == source(at)), "{step:?}");
        }
        position += step.length;
        bits += step.fields.iter().map(|field| field.bits).sum::<f64>();
    }
    assert_eq!(position, input.len());

    let stream_bits = 8.0 * stream.len() as f64;
    let is_arithmetic = spec.to_string().contains("arithmetic");
    // An arithmetic coder loses a little to rounding, and flushes its state at the end.
    let slack = if is_arithmetic { -8.0..64.0 + stream_bits / 500.0 } else { 0.0..8.0 };
    assert!(slack.contains(&(stream_bits - bits)), "{bits} bits of steps, {stream_bits} of stream");
}
