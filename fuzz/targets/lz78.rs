//! `lz78`, against its four stages.

#![no_main]

use codecs::Alphabets;
use codecs::lz78::Lz78;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["lz78"], data, |spec, digits| {
        let bounded = spec.number("index-bits").map(|bits| Lz78::bounded(bits as u32).unwrap());
        let stages = bounded.unwrap_or_default().stages(Alphabets::BYTES_TO_BITS);
        Some(stages.target_to_tokens(digits).and_then(|tokens| stages.tokens_to_source(&tokens)))
    });
});
