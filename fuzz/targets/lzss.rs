//! `lzss` and its hybrids; the textbook code against its four stages.

#![no_main]

use codecs::Alphabets;
use codecs::lzss::Lzss;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["lzss"], data, |spec, digits| {
        let is_textbook = spec.value("parse")? == "greedy" && spec.value("entropy")? == "none";
        let (window, lookahead) = fuzz::small_window(spec).filter(|_| is_textbook)?;
        let stages = Lzss::new(window, lookahead).unwrap().stages(Alphabets::BYTES_TO_BITS);
        Some(stages.target_to_tokens(digits).and_then(|tokens| stages.tokens_to_source(&tokens)))
    });
});
