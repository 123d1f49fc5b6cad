//! Tunstall coding.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "tunstall",
    "Variable to fixed length, on the input's byte counts",
    &[Key::number("bits", "the width of a codeword", 12, 8, 20)],
    &["tunstall"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
