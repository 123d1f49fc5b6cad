//! LZ78.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "lz78",
    "Ziv and Lempel's 1978 code: a known phrase and one more symbol",
    &[
        Key::number_or("index-bits", "a fixed width for the index", "growing", 1, 32),
        Key::choice(
            "dictionary",
            "how phrases are looked up; the bits are the same",
            &["hash", "trie"],
        ),
    ],
    &["lz78"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
