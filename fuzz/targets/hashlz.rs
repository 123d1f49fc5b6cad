//! `hashlz`. Its watched decoder is the textbook one, so the laws compare the two.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["hashlz"], data, |_, _| None);
});
