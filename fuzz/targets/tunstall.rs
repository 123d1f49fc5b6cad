//! `tunstall`.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["tunstall"], data, |_, _| None);
});
