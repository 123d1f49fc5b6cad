//! Our wrappers of other people's decoders, with and without a dictionary or a stated length.

#![no_main]

// Named before libFuzzer, for the reason given in `plan.rs`.
use peers::registry;

const FAMILIES: [&str; 13] = [
    "brotli",
    "bzip2",
    "deflate",
    "fastlz",
    "libdeflate",
    "liblz4",
    "lz4",
    "snappy",
    "store",
    "weezl",
    "xz",
    "zstd",
    "zxc",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    fuzz::contexts(registry(), &FAMILIES, data);
});
