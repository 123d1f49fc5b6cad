//! `unix-z`, with a stated length. The `container` target reads `.Z` files without one.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::codec(&["unix-z"], data, |_, _| None);
});
