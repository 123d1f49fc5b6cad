//! Arithmetic coding.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "arithmetic",
    "Adaptive arithmetic coding with a context of earlier bytes",
    &[Key::number("order", "the bytes of context", 0, 0, 3)],
    &["arithmetic"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
