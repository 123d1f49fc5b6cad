//! The `.Z` format.

use crate::ParameterError;
use crate::spec::{Family, Key};

pub(crate) const FAMILY: Family = Family::new(
    "unix-z",
    "The .Z format of compress",
    &[Key::number("max-bits", "the widest code", 16, 10, 16)],
    &["unix-z"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);
