//! LZW.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "lzw",
    "Welch's code: phrase indices alone",
    &[
        Key::number_or("max-bits", "the dictionary holds 2^max-bits entries", "unbounded", 9, 24),
        Key::choice("width", "the width of a code", &["growing", "fixed"]),
        Key::choice("full", "what a full dictionary does", &["freeze", "reset", "lru"]),
        Key::choice(
            "dictionary",
            "how phrases are looked up; the bits are the same",
            &["hash", "trie"],
        ),
    ],
    &["lzw"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
