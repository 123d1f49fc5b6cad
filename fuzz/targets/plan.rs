//! The plan reader: any bytes give a plan or a message.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Err(error) = harness::plan::Plan::from_bytes(data) {
        assert!(!error.to_string().is_empty());
    }
});
