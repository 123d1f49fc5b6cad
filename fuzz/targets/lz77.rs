//! `lz77`, against its four stages.

#![no_main]

use codecs::Alphabets;
use codecs::lz77::Lz77;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["lz77"], data, |spec, digits| {
        let (window, lookahead) = fuzz::small_window(spec)?;
        let stages = Lz77::new(window, lookahead).unwrap().stages(Alphabets::BYTES_TO_BITS);
        Some(stages.target_to_tokens(digits).and_then(|tokens| stages.tokens_to_source(&tokens)))
    });
});
