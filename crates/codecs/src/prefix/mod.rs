//! Prefix codes.

use crate::ParameterError;
use crate::spec::Family;

pub(crate) const HUFFMAN: Family = Family::new(
    "huffman",
    "Huffman's prefix code on the input's byte counts",
    &[],
    &["huffman"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);

pub(crate) const SHANNON: Family = Family::new(
    "shannon",
    "Shannon's prefix code on the input's byte counts",
    &[],
    &["shannon"],
    |_| Err(ParameterError::Conflict("not written yet".into())),
);

pub(crate) const FANO: Family =
    Family::new("fano", "Fano's prefix code on the input's byte counts", &[], &["fano"], |_| {
        Err(ParameterError::Conflict("not written yet".into()))
    });
