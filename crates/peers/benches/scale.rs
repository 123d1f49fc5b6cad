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
    time: Duration,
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

    println!("Time is for 40 MB at once over the same bytes in pieces of 4 MB: 1 is linear.");
    println!("Memory is working memory in KiB at 4 MB and at 40 MB, and their ratio.\n");
    println!("| Input | Codec | Encode time | Decode time | Encode memory | Decode memory |");
    println!("|---|---|---|---|---|---|");
    for input in inputs {
        let bytes = input.bytes();
        for spec in &specs {
            let (small, large) = (costs(spec, &bytes, SMALL), costs(spec, &bytes, LARGE));
            let time = |side: usize| large[side].time.div_duration_f64(small[side].time);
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

/// Of encoding `input` in pieces of `size`, and of decoding them.
#[allow(unsafe_code)]
fn costs(spec: &Spec, input: &[u8], size: usize) -> [Cost; 2] {
    let codec = spec.codec();
    let pieces: Vec<_> = input.chunks(size).collect();
    let (streams, encoding) = measure(&pieces, |piece| codec.encode(piece).unwrap().bytes);
    // SAFETY: this codec has just written each stream, for an input of this size.
    let decode = |stream: &Vec<u8>| unsafe { codec.decode_trusted(stream, size) }.unwrap();
    let (outputs, decoding) = measure(&streams, decode);
    assert!(outputs == pieces, "{spec} changed its input");
    [encoding, decoding]
}

/// Keeps every result to the end. Otherwise small pieces would reuse warm memory, where a large one
/// waits for fresh pages, and a quick codec would seem worse than linear.
fn measure<T>(pieces: &[T], call: impl Fn(&T) -> Vec<u8>) -> (Vec<Vec<u8>>, Cost) {
    let begun = Instant::now();
    let mut cost = Cost { time: Duration::MAX, working_bytes: 0 };
    loop {
        let start = Instant::now();
        let results: Vec<_> = pieces
            .iter()
            .map(|piece| {
                let (result, peak) = allocator::with_peak(|| call(piece));
                cost.working_bytes = cost.working_bytes.max(peak - result.capacity());
                result
            })
            .collect();
        cost.time = cost.time.min(start.elapsed());
        if begun.elapsed() >= BUDGET {
            return (results, cost);
        }
    }
}
