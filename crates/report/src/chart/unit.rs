//! How the numbers of a chart are written.

use crate::Lang;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Unit {
    Ratio,
    Seconds,
    Bytes,
    /// Shown in MB/s, of a million bytes.
    BytesPerSecond,
    Count,
    /// A number whose unit the axis names, shown to three digits.
    Number,
    /// A share of 1, shown in percent.
    Share,
    /// A unit that a plan asks for, into which the values have been converted.
    Given {
        symbol: &'static str,
        /// `None` for three digits.
        decimals: Option<usize>,
    },
}

impl Unit {
    /// A measured value, with its unit.
    pub(crate) fn value(self, value: f64, lang: Lang) -> String {
        match self {
            Self::Ratio if value == 0.0 || value >= 0.01 => lang.number(value, 3),
            Self::Ratio | Self::Number => lang.significant(value),
            Self::Seconds => lang.seconds(value),
            Self::Bytes => lang.bytes(value),
            Self::BytesPerSecond => format!("{} MB/s", lang.significant(value / 1e6)),
            Self::Count => lang.number(value, 0),
            Self::Share if value > 0.0 && value < 0.0005 => format!("< {}%", lang.number(0.1, 1)),
            Self::Share => format!("{}%", lang.number(value * 100.0, 1)),
            Self::Given { symbol, decimals } => {
                let number = decimals.map_or_else(
                    || lang.significant(value),
                    |places| lang.never_zero(value, places),
                );
                match symbol {
                    "%" => format!("{number}%"),
                    // A long unit would crowd the values, and the axis names it.
                    _ if symbol.chars().count() > 4 => number,
                    _ => format!("{number} {symbol}"),
                }
            }
        }
    }

    /// The multiple in which to write a tick at `value`, and what follows the number.
    pub(super) fn multiple(self, value: f64) -> (f64, &'static str) {
        const KIB: f64 = 1024.0;
        let multiples: &[_] = match self {
            Self::Ratio | Self::Count | Self::Number | Self::Given { .. } => &[(1.0, "")],
            Self::Seconds => &[(1e-9, " ns"), (1e-6, " µs"), (1e-3, " ms"), (1.0, " s")],
            Self::Bytes => {
                &[(1.0, " B"), (KIB, " KiB"), (KIB * KIB, " MiB"), (KIB * KIB * KIB, " GiB")]
            }
            Self::BytesPerSecond => &[(1e6, "")],
            Self::Share => &[(0.01, "%")],
        };
        *multiples.iter().rfind(|(size, _)| value >= 0.999 * size).unwrap_or(&multiples[0])
    }

    /// The unit, where the ticks do not carry it.
    pub(super) fn in_caption(self) -> Option<&'static str> {
        match self {
            Self::BytesPerSecond => Some("MB/s"),
            Self::Given { symbol, .. } => Some(symbol),
            _ => None,
        }
    }
}
