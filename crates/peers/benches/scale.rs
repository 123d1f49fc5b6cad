//! How time and working memory grow from 4 MB to 40 MB, for every registered codec.
//!
//! ```text
//! cargo bench -p peers --bench scale                       # every example spec, on text
//! cargo bench -p peers --bench scale -- runs noise lzw lz77:window=64k
//! ```
//!
//! An argument is a kind of generated input, or a filter on the specs. Working memory is the peak
//! heap less the buffer that the call returns.

#[path = "../tests/properties/allocator.rs"]
mod allocator;

use std::time::{Duration, Instant};

use codecs::Spec;
use corpora::Generated;

const SMALL: usize = 4_000_000;
const LARGE: usize = 40_000_000;

/// A call is repeated for about this long, and its least time is kept.
const BUDGET: Duration = Duration::from_millis(500);

struct Cost {
    seconds_per_byte: f64,
    working_bytes: usize,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (flags, words): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word.starts_with('-'));
    // `cargo test --benches` runs this too, without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return Ok(());
    }
    let registry = peers::registry();
    let generated = |kind: &str| format!("{kind}:{LARGE}").parse::<Generated>();
    let (mut inputs, mut filters) = (Vec::new(), Vec::new());
    for word in &words {
        match generated(word) {
            Ok(input) => inputs.push(input),
            Err(_) => filters.push(registry.pattern(word).map_err(|error| error.to_string())?),
        }
    }
    if inputs.is_empty() {
        inputs.push(generated("text")?);
    }
    let examples = registry.families().iter().flat_map(|family| family.examples());
    let mut specs =
        examples.map(|example| registry.parse(example)).collect::<Result<Vec<_>, _>>()?;
    specs.retain(|spec| filters.is_empty() || filters.iter().any(|filter| filter.matches(spec)));
    if specs.is_empty() {
        return Err("no example spec matches the filter".into());
    }

    println!("Time is per byte at 40 MB over per byte at 4 MB: 1 is linear.");
    println!("Memory is working memory in KiB at 4 MB and at 40 MB, and their ratio.\n");
    println!("| Input | Codec | Encode time | Decode time | Encode memory | Decode memory |");
    println!("|---|---|---|---|---|---|");
    for input in inputs {
        let bytes = input.bytes();
        for spec in &specs {
            let (small, large) = (costs(spec, &bytes[..SMALL]), costs(spec, &bytes));
            let time = |side: usize| large[side].seconds_per_byte / small[side].seconds_per_byte;
            let memory = |side: usize| {
                let [from, to] =
                    [&small, &large].map(|cost| cost[side].working_bytes.div_ceil(1024));
                match spec.codec().heap_is_visible() {
                    true => format!("{from}, {to}, {:.1}", to.max(1) as f64 / from.max(1) as f64),
                    false => "not visible".to_owned(),
                }
            };
            let kind = input.kind();
            println!(
                "| {kind} | `{spec}` | {:.2} | {:.2} | {} | {} |",
                time(0),
                time(1),
                memory(0),
                memory(1)
            );
        }
    }
    Ok(())
}

/// Of encoding, and of decoding.
#[allow(unsafe_code)]
fn costs(spec: &Spec, input: &[u8]) -> [Cost; 2] {
    let codec = spec.codec();
    let (stream, encoding) = measure(input.len(), || codec.encode(input).unwrap().bytes);
    // SAFETY: this codec has just written the stream for this input.
    let decode = || unsafe { codec.decode_trusted(&stream, input.len()) }.unwrap();
    let (output, decoding) = measure(input.len(), decode);
    assert!(output == input, "{spec} changed its input");
    [encoding, decoding]
}

fn measure(len: usize, call: impl Fn() -> Vec<u8>) -> (Vec<u8>, Cost) {
    let (begun, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let (result, peak) = allocator::with_peak(&call);
        least = least.min(start.elapsed());
        if begun.elapsed() >= BUDGET {
            let working_bytes = peak - result.capacity();
            return (
                result,
                Cost { seconds_per_byte: least.as_secs_f64() / len as f64, working_bytes },
            );
        }
    }
}
