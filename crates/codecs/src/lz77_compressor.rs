//! The format of manassra/LZ77-Compressor.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "lz77-compressor",
    "The format of manassra/LZ77-Compressor",
    &[Key::size("window", "how far back a match may start, in bytes", 400, 1, 400)],
    &["lz77-compressor"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
