//! `lzw`, against its four stages.

#![no_main]

use codecs::Alphabets;
use codecs::lzw::{Full, Lzw, Width};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["lzw"], data, |spec, digits| {
        let width = if spec.value("width")? == "fixed" { Width::Fixed } else { Width::Growing };
        let full = match spec.value("full")?.as_str() {
            "reset" => Full::Reset,
            "lru" => Full::Lru,
            _ => Full::Freeze,
        };
        let bounded =
            spec.number("max-bits").map(|bits| Lzw::bounded(bits as u32, width, full).unwrap());
        let stages = bounded.unwrap_or_default().stages(Alphabets::BYTES_TO_BITS);
        Some(stages.target_to_tokens(digits).and_then(|tokens| stages.tokens_to_source(&tokens)))
    });
});
