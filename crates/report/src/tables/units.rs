//! The units that a plan may ask for, in a table or in a figure.

use results::plan::table::Unit;

use crate::Lang;

/// A unit's symbol, the conversion to it, and its usual decimals; `None` is three digits.
pub(crate) type Conversion = (&'static str, fn(f64) -> f64, Option<usize>);

pub(crate) fn conversion(unit: Unit, lang: Lang) -> Conversion {
    match unit {
        Unit::KiB => ("KiB", |bytes| bytes / 1024.0, None),
        Unit::MiB => ("MiB", |bytes| bytes / 1024.0 / 1024.0, None),
        Unit::S => ("s", |seconds| seconds, None),
        Unit::Ms => ("ms", |seconds| seconds * 1e3, None),
        Unit::Us => ("µs", |seconds| seconds * 1e6, None),
        Unit::Percent => ("%", |ratio| ratio * 100.0, Some(1)),
        Unit::PercentSaved => ("%", |ratio| 100.0 - ratio * 100.0, Some(1)),
        Unit::BitsPerByte => (say!(lang, table.bits_per_byte), |ratio| ratio * 8.0, Some(3)),
    }
}
