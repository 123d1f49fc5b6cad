//! LZSS.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "lzss",
    "Literals or matches behind a flag; with `entropy`, a DEFLATE-like hybrid",
    &[
        Key::size("window", "search buffer plus lookahead, in bytes", 8 << 10, 2, 64 << 20),
        Key::size("lookahead", "the part of the window not yet coded, in bytes", 16, 1, 64 << 10),
        Key::choice("parse", "how matches are chosen", &["greedy", "lazy", "optimal"]),
        Key::choice("entropy", "how tokens are coded", &["none", "huffman", "arithmetic"]),
    ],
    &["lzss"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
