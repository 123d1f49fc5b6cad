//! `huffman`, `shannon` and `fano`.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["huffman", "shannon", "fano"], data, |_, _| None);
});
