//! The spec reader: whatever it accepts prints in a form that reads back the same.

#![no_main]

use codecs::Registry;
use codecs::spec::{format_size, parse_size};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let registry = Registry::builtin();
    if let Some(size) = parse_size(&text) {
        assert_eq!(parse_size(&format_size(size)), Some(size));
    }
    let pattern = match registry.pattern(&text) {
        Ok(pattern) => pattern,
        Err(error) => return assert!(!error.to_string().contains(['\n', '\r']), "not one line"),
    };
    let (one, all) = (registry.parse(&text), registry.expand(&text).unwrap_or_default());
    assert_eq!(one.is_ok(), all.len() == 1);
    for spec in all.iter().take(20) {
        assert!(pattern.matches(spec));
        assert_eq!(registry.parse(&spec.to_string()).as_ref(), Ok(spec));
    }
});
