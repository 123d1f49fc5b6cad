//! An axis: its caption, its range and its ticks.

use super::Unit;
use crate::Lang;

/// Values that differ by this factor get a logarithmic scale.
const LOG_SPAN: f64 = 10.0;
/// Bars must become dots on such a scale, so they hold out longer.
const LOG_SPAN_OF_BARS: f64 = 30.0;

/// The most ticks on a logarithmic scale.
const MAX_TICKS: f64 = 8.0;

#[derive(Clone)]
pub(crate) struct Axis {
    pub(crate) name: String,
    pub(crate) unit: Unit,
    /// Such as "lower is better".
    pub(crate) hint: Option<&'static str>,
    pub(crate) spacing: Spacing,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Spacing {
    /// From zero, or logarithmic if the values span decades.
    FromZero,
    /// The same, but slower to turn logarithmic.
    Bars,
    /// Close around the values, and logarithmic if they span decades.
    Fitted,
    /// Close around the values, and never logarithmic.
    FittedLinear,
    /// From zero, whatever the values.
    Linear,
    /// Logarithmic, unless a value is zero.
    Log,
    /// Ticks at these places alone, in rising order.
    Marks { marks: Vec<(f64, String)>, log: bool },
}

/// An axis fitted to its values. Its range is finite and not empty.
pub(super) struct Scale {
    low: f64,
    high: f64,
    log: bool,
    pub(super) ticks: Vec<(f64, String)>,
    /// Ticks with no label, which show that a scale is logarithmic.
    pub(super) minor: Vec<f64>,
}

impl Scale {
    /// The ticks at powers of ten, if it is logarithmic and has the ticks between them.
    pub(super) fn decades(&self) -> impl Iterator<Item = &(f64, String)> {
        let is_power = |value: f64| (value.log10() - value.log10().round()).abs() < 1e-9;
        self.ticks.iter().filter(move |(value, _)| !self.minor.is_empty() && is_power(*value))
    }

    /// Where `value` lies, from 0 to 1.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        let place = |value: f64| if self.log { value.ln() } else { value };
        let value = value.clamp(self.low, self.high);
        (place(value) - place(self.low)) / (place(self.high) - place(self.low))
    }
}

/// The least and the greatest of `values`, within what an axis can show.
pub(super) fn extremes(values: &[f64]) -> (f64, f64) {
    let sane =
        values.iter().map(|value| if value.abs() < 1e-12 { 0.0 } else { value.clamp(-1e20, 1e20) });
    (sane.clone().reduce(f64::min).unwrap_or(0.0), sane.reduce(f64::max).unwrap_or(0.0))
}

impl Axis {
    pub(crate) fn new(name: &str, unit: Unit, spacing: Spacing) -> Self {
        Self { name: name.to_owned(), unit, hint: None, spacing }
    }

    pub(super) fn wants_log(&self, values: &[f64]) -> bool {
        let (least, most) = extremes(values);
        match self.spacing {
            Spacing::FromZero | Spacing::Fitted => least > 0.0 && most >= LOG_SPAN * least,
            Spacing::Bars => least > 0.0 && most >= LOG_SPAN_OF_BARS * least,
            Spacing::Linear | Spacing::FittedLinear => false,
            Spacing::Log => least > 0.0,
            Spacing::Marks { log, .. } => log && least > 0.0,
        }
    }

    /// `value` as a reader would say it.
    pub(super) fn words(&self, value: f64, lang: Lang) -> String {
        let marks = match &self.spacing {
            Spacing::Marks { marks, .. } => &marks[..],
            _ => &[],
        };
        let mark = marks.iter().find(|(place, _)| *place == value);
        mark.map_or_else(|| self.unit.value(value, lang), |(_, text)| text.clone())
    }

    pub(super) fn caption(&self, log: bool, lang: Lang) -> String {
        let scale = log.then_some(say!(lang, chart.log_scale));
        let remarks: Vec<_> =
            [self.unit.in_caption(), scale, self.hint].into_iter().flatten().collect();
        match remarks[..] {
            [] => self.name.clone(),
            _ => format!("{} ({})", self.name, remarks.join("; ")),
        }
    }

    /// A scale that holds `values`. With `log`, all must be above zero.
    pub(super) fn scale(&self, values: &[f64], log: bool, lang: Lang) -> Scale {
        let (least, most) = extremes(values);
        match &self.spacing {
            Spacing::Marks { marks, .. } => marked(marks, log),
            _ if log => logarithmic(least / 1.3, most * 1.15, self.unit, lang),
            Spacing::Fitted | Spacing::FittedLinear => {
                let margin = (0.05 * (most - least)).max(0.005 * most.abs());
                linear(lowered(least, margin), most + margin, self.unit, lang)
            }
            _ => linear(least.min(0.0) * 1.03, most.max(0.0) * 1.03, self.unit, lang),
        }
    }

    /// A scale that `values` fill but for the shares `below` and `above` of their range. It does
    /// not grow to round numbers, so its ticks are those that happen to lie within it.
    pub(super) fn close_scale(
        &self,
        values: &[f64],
        (below, above): (f64, f64),
        lang: Lang,
    ) -> Scale {
        let ((least, most), log) = (extremes(values), self.wants_log(values));
        let (low, high) = if log {
            let span = (most / least).max(3.0);
            (least / span.powf(below), most * span.powf(above))
        } else {
            let span = (most - least).max(0.1 * most.abs()).max(1e-6);
            (lowered(least, below * span), most + above * span)
        };
        let within = |mut scale: Scale| {
            scale.ticks.retain(|(value, _)| (low..=high).contains(value));
            scale.minor.retain(|value| (low..=high).contains(value));
            Scale { low, high, log, ..scale }
        };
        let decades = log.then(|| within(logarithmic(low, high, self.unit, lang)));
        // A short stretch of a logarithmic scale has too few of the usual ticks.
        decades
            .filter(|scale| scale.ticks.len() >= 3)
            .unwrap_or_else(|| within(linear(low, high, self.unit, lang)))
    }
}

/// `least` less `margin`, but not below zero unless `least` is.
fn lowered(least: f64, margin: f64) -> f64 {
    if least < 0.0 { least - margin } else { (least - margin).max(0.0) }
}

fn marked(marks: &[(f64, String)], log: bool) -> Scale {
    let places: Vec<_> = marks.iter().map(|(place, _)| *place).collect();
    let (least, most) = extremes(&places);
    let (low, high) = if log {
        let margin = (most / least).powf(0.04).max(1.02);
        (least / margin, most * margin)
    } else {
        let margin = (0.04 * (most - least)).max(0.25);
        (least - margin, most + margin)
    };
    Scale { low, high, log, ticks: marks.to_vec(), minor: Vec::new() }
}

/// The decimal places that show the first digit of `number`.
fn places(number: f64) -> usize {
    (-(number * 1.001).log10().floor()).max(0.0) as usize
}

/// 1, 2 and 5 times each power of ten from below `low` to above `high`.
fn round_numbers(low: f64, high: f64) -> impl DoubleEndedIterator<Item = f64> {
    let decades = low.log10().floor() as i32 - 1..=high.log10().ceil() as i32 + 1;
    decades.flat_map(|decade| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(decade)))
}

fn linear(low: f64, high: f64, unit: Unit, lang: Lang) -> Scale {
    let high = if high > low { high } else { low + 1.0 };
    // Just past a unit, "200 KiB" still reads better than "0.2 MiB".
    let (multiple, suffix) = unit.multiple(high / 1.2);
    let mut rough = (high - low) / multiple / 7.0;
    if matches!(unit, Unit::Count | Unit::Bytes) && multiple == 1.0 {
        rough = rough.max(1.0);
    }
    let step = round_numbers(rough, rough).find(|step| *step >= rough).unwrap_or(rough);
    // The range grows to a tick only if that is near, so that the values fill it.
    let first = (low / multiple / step + 0.6).floor() as i64;
    let last = ((high / multiple / step - 0.6).ceil() as i64).max(first + 1);
    let tick = |index: i64| {
        let number = index as f64 * step;
        let text = format!("{}{suffix}", lang.number(number, places(step)));
        (number * multiple, if index == 0 { "0".to_owned() } else { text })
    };
    let ticks = (first..=last).map(tick).collect();
    Scale {
        low: low.min(tick(first).0),
        high: high.max(tick(last).0),
        log: false,
        ticks,
        minor: Vec::new(),
    }
}

fn logarithmic(least: f64, most: f64, unit: Unit, lang: Lang) -> Scale {
    let powers = |base: f64, low: f64, high: f64| {
        let (first, last) = ((low.log(base) - 1e-9).ceil(), (high.log(base) + 1e-9).floor());
        let stride = ((last - first + 1.0) / MAX_TICKS).ceil().max(1.0) as i32;
        let exponents = (first as i32..=last as i32).filter(|exponent| exponent % stride == 0);
        exponents.map(|exponent| base.powi(exponent)).collect::<Vec<_>>()
    };
    let (low, high, values);
    if unit == Unit::Bytes {
        (low, high) = (least.log2().floor().exp2(), most.log2().ceil().exp2());
        values = powers(2.0, low, high);
    } else {
        low = round_numbers(least, most).rfind(|round| *round <= least).unwrap_or(least);
        high = round_numbers(least, most).find(|round| *round >= most).unwrap_or(most);
        values = if high / low > 600.0 {
            powers(10.0, low, high)
        } else {
            round_numbers(least, most).filter(|round| (low..=high).contains(round)).collect()
        };
    }
    let tick = |value: f64| {
        let (multiple, suffix) = unit.multiple(value);
        (value, format!("{}{suffix}", lang.number(value / multiple, places(value / multiple))))
    };
    let mut minor = Vec::new();
    if unit != Unit::Bytes && high / low < 1e7 {
        let digits = |decade: f64| (2..10).map(move |digit| f64::from(digit) * decade);
        minor.extend(powers(10.0, low / 10.0, high).into_iter().flat_map(digits));
        minor.retain(|value| (low..=high).contains(value));
    }
    Scale { low, high, log: true, ticks: values.into_iter().map(tick).collect(), minor }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fitted(unit: Unit, spacing: Spacing, values: &[f64], lang: Lang) -> Scale {
        let axis = Axis::new("", unit, spacing);
        axis.scale(values, axis.wants_log(values), lang)
    }

    fn ticks(unit: Unit, values: &[f64], lang: Lang) -> String {
        let ticks = fitted(unit, Spacing::FromZero, values, lang).ticks;
        ticks.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn ticks_are_round_numbers_in_the_language_and_unit() {
        assert_eq!(ticks(Unit::Ratio, &[0.4, 0.93], Lang::Pt), "0|0,2|0,4|0,6|0,8|1,0");
        assert_eq!(ticks(Unit::Seconds, &[9e-5, 0.3], Lang::En), "100 µs|1 ms|10 ms|100 ms");
        assert_eq!(
            ticks(Unit::Bytes, &[400.0, 2e5], Lang::En),
            "256 B|1 KiB|4 KiB|16 KiB|64 KiB|256 KiB"
        );
        assert_eq!(ticks(Unit::BytesPerSecond, &[3e5, 1.5e7], Lang::Pt), "0,2|0,5|1|2|5|10|20");
    }

    #[test]
    fn the_points_of_a_scatter_plot_fill_their_axis() {
        let axis = Axis::new("", Unit::Ratio, Spacing::Fitted);
        for values in [[0.048, 1.0], [0.4, 0.45], [1e-4, 3.0], [-20.0, 60.0]] {
            let scale = axis.close_scale(&values, (0.1, 0.05), Lang::En);
            assert!(scale.fraction(values[1]) - scale.fraction(values[0]) > 0.85, "{values:?}");
            assert!(scale.ticks.len() >= 3, "{values:?}");
        }
    }

    #[test]
    fn any_values_get_a_few_distinct_ticks_and_a_place_on_the_axis() {
        let values = [0.0, 1e-300, 1e-9, 0.5, 0.500_000_1, 1.0, 128.0, 512.0, 1e12, 1e300];
        for unit in [Unit::Ratio, Unit::Seconds, Unit::Bytes, Unit::BytesPerSecond, Unit::Count] {
            for spacing in [Spacing::FromZero, Spacing::Fitted, Spacing::Linear, Spacing::Log] {
                for pair in values.iter().flat_map(|a| values.map(|b| [*a, b])) {
                    let scale = fitted(unit, spacing.clone(), &pair, Lang::En);
                    let ticks = &scale.ticks;
                    assert!((2..=12).contains(&ticks.len()), "{unit:?} {pair:?}: {ticks:?}");
                    assert!(ticks.windows(2).all(|two| two[0].1 != two[1].1), "{ticks:?}");
                    assert!((0.0..=1.0).contains(&scale.fraction(pair[0])), "{unit:?} {pair:?}");
                }
            }
        }
    }
}
