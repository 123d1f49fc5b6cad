//! The width for which figures are laid out.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// The millimetres in each unit. A point is that of PDF and SVG, of which an inch has 72.
const UNITS: [(&str, f64); 4] = [("cm", 10.0), ("mm", 1.0), ("in", 25.4), ("pt", 25.4 / 72.0)];

/// A length on paper, written with its unit, as in `8.5cm`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[doc(hidden)]
pub struct FigureWidth {
    millimetres: f64,
}

impl FigureWidth {
    /// In millimetres. No chart is legible below these, and a wider PNG takes too much memory.
    const ALLOWED: RangeInclusive<f64> = 40.0..=600.0;

    /// Its length.
    pub fn millimetres(self) -> f64 {
        self.millimetres
    }

    /// Each whole half centimetre above it, up to `millimetres`.
    pub fn wider_up_to(self, millimetres: u32) -> impl Iterator<Item = Self> {
        let all = (0..=millimetres).step_by(5).map(|whole| Self { millimetres: whole.into() });
        all.filter(move |width| width.millimetres > self.millimetres)
    }
}

impl FromStr for FigureWidth {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let plain = text.trim().to_ascii_lowercase().replace(',', ".");
        let length = UNITS.iter().find_map(|(unit, size)| {
            let number: f64 = plain.strip_suffix(unit)?.trim_end().parse().ok()?;
            Some(number * size).filter(|length| length.is_finite())
        });
        let [least, most] = [Self::ALLOWED.start(), Self::ALLOWED.end()].map(|end| end / 10.0);
        match length {
            Some(millimetres) if Self::ALLOWED.contains(&millimetres) => Ok(Self { millimetres }),
            Some(millimetres) if millimetres < *Self::ALLOWED.start() => Err(format!(
                "a width of {text} is too small for legible text; a figure needs at least {least}cm"
            )),
            Some(_) => Err(format!("a width of {text} is too large; the limit is {most}cm")),
            None => Err(format!(
                "{text:?} is not a width; give a number with cm, mm, in or pt, as in 8.5cm"
            )),
        }
    }
}

impl fmt::Display for FigureWidth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}cm", (self.millimetres * 1000.0).round() / 10_000.0)
    }
}

impl TryFrom<String> for FigureWidth {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<FigureWidth> for String {
    fn from(width: FigureWidth) -> Self {
        width.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::FigureWidth;

    #[test]
    fn every_unit_gives_the_same_length() {
        for text in ["7.62cm", "76.2 mm", "3in", "216PT", " 7,62cm "] {
            assert_eq!(text.parse::<FigureWidth>().unwrap().to_string(), "7.62cm", "{text}");
        }
    }

    #[test]
    fn a_width_that_cannot_be_used_is_refused_with_the_reason() {
        for (texts, reason) in [
            (&["8.5", "", "cm", "nancm", "infin", "300px"][..], "is not a width"),
            (&["0cm", "-9cm", "8.5mm"], "too small"),
            (&["85cm", "1e30pt"], "too large"),
        ] {
            for text in texts {
                assert!(text.parse::<FigureWidth>().unwrap_err().contains(reason), "{text}");
            }
        }
    }
}
