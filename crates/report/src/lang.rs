//! The report's language, and numbers as it writes them.

use harness::plan::Text;

/// The language of figures and tables.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lang {
    /// English.
    #[default]
    En,
    /// Brazilian Portuguese, with decimal commas.
    Pt,
}

impl Lang {
    pub(crate) fn pick<T>(self, en: T, pt: T) -> T {
        match self {
            Self::En => en,
            Self::Pt => pt,
        }
    }

    pub(crate) fn text(self, text: &Text) -> &str {
        match text {
            Text::Plain(text) => text,
            Text::Translated { en, pt } => self.pick(en, pt),
        }
    }

    /// `value` with `decimals` places and its thousands grouped.
    pub fn number(self, value: f64, decimals: usize) -> String {
        let (group, point) = self.pick((',', '.'), ('.', ','));
        let plain = format!("{:.decimals$}", value.abs());
        let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
        let is_zero = plain.bytes().all(|digit| matches!(digit, b'0' | b'.'));
        let mut text = String::from(if value < 0.0 && !is_zero { "-" } else { "" });
        for (index, digit) in whole.chars().enumerate() {
            if index > 0 && (whole.len() - index) % 3 == 0 {
                text.push(group);
            }
            text.push(digit);
        }
        if !fraction.is_empty() {
            text.push(point);
            text.push_str(fraction);
        }
        text
    }

    /// The same, but with more places where `decimals` would make a small value read as zero.
    pub fn never_zero(self, value: f64, decimals: usize) -> String {
        match value != 0.0 && value.abs() < 0.1f64.powi(decimals as i32) / 2.0 {
            true => self.significant(value),
            false => self.number(value, decimals),
        }
    }

    /// `value` to three significant digits, or to the unit if it has more before the point.
    pub fn significant(self, value: f64) -> String {
        // Rounded first, so that 9.996 counts as 10.0.
        let rounded: f64 = format!("{value:.2e}").parse().unwrap_or(value);
        let magnitude = if rounded == 0.0 { 2.0 } else { rounded.abs().log10().floor() };
        self.number(value, (2.0 - magnitude).clamp(0.0, 12.0) as usize)
    }

    /// `value` with all its digits, as a plan wrote it.
    pub(crate) fn exact(self, value: f64) -> String {
        self.number(value, value.to_string().split_once('.').map_or(0, |(_, places)| places.len()))
    }

    /// A time in the unit that suits it.
    pub fn seconds(self, seconds: f64) -> String {
        let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
        let (scale, unit) =
            units.into_iter().find(|(scale, _)| seconds >= 0.9995 * scale).unwrap_or((1e-9, "ns"));
        format!("{} {unit}", self.significant(seconds / scale))
    }

    /// An amount of memory in the binary unit that suits it.
    pub fn bytes(self, bytes: f64) -> String {
        let units = [(1u64 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")];
        match units.into_iter().find(|(scale, _)| bytes >= *scale as f64) {
            Some((scale, unit)) => format!("{} {unit}", self.significant(bytes / scale as f64)),
            None => format!("{} B", self.number(bytes, 0)),
        }
    }
}
