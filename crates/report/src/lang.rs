//! The report's language: its sentences, and numbers as it writes them.
//!
//! The sentences are in `lang/CODE/*.toml`, which the build checks and turns into [`sentences`]. A
//! new language is a copy of the folder `en` and a variant of [`Lang`] with the folder's name.

use results::plan::Text;

/// The sentence `topic.key` of the language files, in `lang`.
///
/// Without placeholders it is a `&'static str`. With them it is a `String`, and each is given by
/// name, as in `say!(lang, claims.from_to, first, last = "9")`. `count` must be a `usize`, and the
/// others anything that can be displayed.
#[doc(hidden)]
#[macro_export]
macro_rules! say {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($lang:expr, $topic:ident . $key:ident $(,)?) => {
        $crate::sentences::$topic::$key($lang)
    };
    ($lang:expr, $topic:ident . $key:ident, $($name:ident $(= $value:expr)?),+ $(,)?) => {
        $crate::sentences::$topic::$key { $($name: &say!(@value $name $($value)?)),+ }
            .text($lang)
    };
}

/// What [`say!`] expands to: a module for each topic, with an item for each sentence.
#[doc(hidden)]
#[allow(missing_docs, non_camel_case_types, clippy::all)]
pub mod sentences {
    include!(concat!(env!("OUT_DIR"), "/sentences.rs"));
}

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
    /// Every language, with the code that `--lang` takes.
    #[doc(hidden)]
    pub const ALL: &[(&str, Self)] = sentences::LANGUAGES;

    /// A plan's words. Plans have English and Portuguese, so any other language gets the English.
    pub(crate) fn text(self, text: &Text) -> &str {
        match text {
            Text::Plain(text) => text,
            Text::Translated { pt, .. } if self == Self::Pt => pt,
            Text::Translated { en, .. } => en,
        }
    }

    /// The letters that mark the Pareto fronts of encode speed, decode speed and memory.
    #[doc(hidden)]
    pub fn pareto_letters(self) -> [&'static str; 3] {
        [
            say!(self, table.encode_letter),
            say!(self, table.decode_letter),
            say!(self, table.memory_letter),
        ]
    }

    /// `value` with `decimals` places and its thousands grouped.
    pub fn number(self, value: f64, decimals: usize) -> String {
        let (group, point) = (say!(self, format.thousands), say!(self, format.decimal_point));
        let plain = format!("{:.decimals$}", value.abs());
        let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
        let is_zero = plain.bytes().all(|digit| matches!(digit, b'0' | b'.'));
        let mut text = String::from(if value < 0.0 && !is_zero { "-" } else { "" });
        for (index, digit) in whole.chars().enumerate() {
            if index > 0 && (whole.len() - index) % 3 == 0 {
                text.push_str(group);
            }
            text.push(digit);
        }
        if !fraction.is_empty() {
            text.push_str(point);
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
