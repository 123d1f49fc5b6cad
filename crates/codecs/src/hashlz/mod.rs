//! FastLZ's block format.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "hashlz",
    "Our encoder and decoder for FastLZ's block format",
    &[
        Key::number("level", "the level of the format", 1, 1, 2),
        Key::choice("effort", "one quick pass, or an optimal parse", &["fast", "best"]),
    ],
    &["hashlz"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
