//! `lz77-compressor`.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["lz77-compressor"], data, |_, _| None);
});
