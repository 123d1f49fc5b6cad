//! The plan reader: any bytes give a plan or a message.

#![no_main]

// Named first, so that it is linked after libFuzzer: fastlz-sys has a C `main` of its own.
use harness::plan::Plan;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Err(error) = Plan::from_bytes(data) {
        assert!(!error.to_string().is_empty());
    }
});
