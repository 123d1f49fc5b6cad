//! `rle`.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["rle"], data, |_, _| None);
});
