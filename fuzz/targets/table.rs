//! The readers of `results.csv`, `results.json` and baselines.

#![no_main]

// Named before libFuzzer, for the reason given in `plan.rs`.
use harness::baseline::Baseline;
use harness::table::{parse_csv, parse_json};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let errors = [parse_csv(data).err(), parse_json(data).err()];
    assert!(errors.iter().flatten().all(|error| !error.to_string().is_empty()));
    if let Ok(baseline) = Baseline::parse(data) {
        // What `check --bless` writes, `check` reads.
        let written = baseline.to_csv().unwrap();
        Baseline::parse(&written).unwrap();
    }
});
