//! Every registered codec beside FastLZ. For tuning: nothing here fails on a slow result.
//!
//! ```text
//! cargo bench -p peers --bench codecs -- 'encode/alice.*/(fastlz|lz77)'
//! ```
//!
//! Inputs are the originals where `EXPERIMENTS_CORPORA` or the cache has them, else the stand-ins.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Duration;

use codecs::Spec;
use corpora::{Generated, Library};
use criterion::{Criterion, SamplingMode, Throughput};

const YARDSTICK: &str = "fastlz:level=2";

/// What makes a match finder slow.
const HOSTILE: [&str; 4] = ["runs:256k", "periodic:256k", "two-symbol:256k", "noise:256k"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // `cargo test --benches` runs this too, without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .sample_size(20)
        .nresamples(10_000)
        .configure_from_args();
    let registry = peers::registry();
    let yardstick = registry.parse(YARDSTICK)?;

    let mut specs = vec![yardstick.clone()];
    for example in registry.families().iter().flat_map(|family| family.examples()) {
        specs.extend(Some(registry.parse(example)?).filter(|spec| *spec != yardstick));
    }
    let library =
        Library::open(std::env::var_os("EXPERIMENTS_CORPORA").map(PathBuf::from).as_deref())?;
    for id in ["alice", "snail"] {
        let original = corpora::original(id).expect("it is in the manifest");
        let stand_in = original.stand_in.expect("the thesis's inputs have one");
        match library.find(original) {
            Some(path) => bench(&mut criterion, original.name, &std::fs::read(path)?, &specs),
            None => bench(&mut criterion, stand_in.name, &stand_in.bytes(), &specs),
        }
    }

    let windowed = [vec![yardstick], registry.expand("lz77:window=100/400/8k/64k")?].concat();
    for input in HOSTILE {
        let input: Generated = input.parse()?;
        bench(&mut criterion, &input.name(), &input.bytes(), &windowed);
    }
    criterion.final_summary();
    Ok(())
}

#[allow(unsafe_code)]
fn bench(criterion: &mut Criterion, name: &str, input: &[u8], specs: &[Spec]) {
    for direction in ["encode", "decode"] {
        let mut group = criterion.benchmark_group(format!("{direction}/{name}"));
        group.throughput(Throughput::Bytes(input.len() as u64)).sampling_mode(SamplingMode::Flat);
        for spec in specs {
            let codec = spec.codec();
            group.bench_function(spec.to_string(), |bencher| {
                if direction == "encode" {
                    return bencher.iter(|| codec.encode(black_box(input)).unwrap());
                }
                let stream = codec.encode(input).unwrap().bytes;
                bencher.iter(|| {
                    // SAFETY: this codec has just written the stream for this input.
                    unsafe { codec.decode_trusted(black_box(&stream), input.len()) }.unwrap()
                });
            });
        }
        group.finish();
    }
}
