//! LZ77.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "lz77",
    "Ziv and Lempel's 1977 code, as the thesis and Komm define it",
    &[
        Key::size("window", "search buffer plus lookahead, in bytes", 8 << 10, 2, 64 << 20),
        Key::size("lookahead", "the part of the window not yet coded, in bytes", 16, 1, 64 << 10),
        Key::choice(
            "finder",
            "an index, or the direct search; the bits are the same",
            &["hash", "scan"],
        ),
    ],
    &["lz77"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
