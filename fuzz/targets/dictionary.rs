//! The contexts of `lz77` and `lzss`, whose matches may start in a dictionary.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::contexts(&codecs::Registry::builtin(), &["lz77", "lzss"], data);
});
