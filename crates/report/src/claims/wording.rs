//! Rules, thresholds and results in words.

use results::metric::{Metric, Quantity};
use results::plan::claim::{Check, Rule};
use results::reading::Reading;

use crate::Lang;
use crate::answer::quantity;
use crate::figures::{in_sentence, metric_name};
use crate::selection::axis_name;

/// What `check` asks for, with its thresholds.
pub(super) fn rule(check: &Check, lang: Lang) -> String {
    let name = |metric| in_sentence(metric_name(metric, lang));
    let metric = name(check.metric());
    let other = match check.against.as_ref().and_then(|against| against.metric()) {
        Some(other) => name(other),
        None => say!(lang, claims.the_other).into(),
    };
    let axis = axis_name(check.over.as_deref().unwrap_or_default(), lang);
    let subject = match check.rule() {
        Rule::Value => metric,
        Rule::Quotient => say!(lang, claims.quotient, metric, other),
        Rule::Difference => say!(lang, claims.difference, metric, other),
        Rule::Falls => say!(lang, claims.falls, metric, axis),
        Rule::Rises => say!(lang, claims.rises, metric, axis),
        Rule::Exponent => say!(lang, claims.exponent, metric, axis),
        Rule::Gain => say!(lang, claims.gain, metric, axis),
        Rule::RoundTrip => say!(lang, claims.round_trip).into(),
    };
    let bounds = [
        (check.above, say!(lang, claims.above)),
        (check.at_least, say!(lang, claims.at_least)),
        (check.below, say!(lang, claims.below)),
        (check.at_most, say!(lang, claims.at_most)),
    ];
    let bounds: Vec<_> = (bounds.into_iter())
        .filter_map(|(bound, words)| {
            Some(format!("{words} {}", threshold(check, bound?.get(), lang)))
        })
        .collect();
    let lead = match check.aside {
        true => say!(lang, claims.aside),
        false => say!(lang, claims.rule),
    };
    match bounds.into_iter().reduce(|first, second| say!(lang, common.both, first, second)) {
        None => format!("{lead}: {subject}"),
        Some(bounds) => format!("{lead}: {}", say!(lang, claims.must_be, subject, bounds)),
    }
}

/// A threshold is never rounded.
fn threshold(check: &Check, value: f64, lang: Lang) -> String {
    let (scale, unit) = match Quantity::of(check.metric()) {
        _ if matches!(check.rule(), Rule::Quotient | Rule::Exponent) => (1.0, ""),
        Quantity::Ratio | Quantity::CyclesPerByte => (1.0, ""),
        Quantity::Time => (1.0, " s"),
        Quantity::Speed => (1e6, " MB/s"),
        _ if value != 0.0 && value % 1024.0 == 0.0 => (1024.0, " KiB"),
        _ => (1.0, " B"),
    };
    format!("{}{unit}", lang.exact(value / scale))
}

/// A quotient, difference, gain or exponent.
pub(super) fn result(check: &Check, result: Reading, lang: Lang) -> String {
    let Reading { value, low, high } = result;
    match check.rule() {
        // So that 1.014 does not read as within a threshold of 1.01.
        Rule::Quotient if high == value && (1.0..2.0).contains(&value) => {
            format!("{}×", lang.number(value, 3))
        }
        Rule::Quotient => format!("{}×", lang.significant(value)),
        Rule::Exponent if high > value => {
            let (first, last) = (lang.number(low, 2), lang.number(high, 2));
            format!("{} ({})", lang.number(value, 2), say!(lang, claims.from_to, first, last))
        }
        Rule::Exponent => lang.number(value, 2),
        _ => {
            let sign = if value < 0.0 { '-' } else { '+' };
            format!("{sign}{}", amount(check.metric(), value.abs(), lang))
        }
    }
}

pub(super) fn amount(metric: Metric, value: f64, lang: Lang) -> String {
    match Quantity::of(metric) {
        Quantity::Size if value >= 1024.0 => {
            format!("{} B = {} KiB", lang.number(value, 0), lang.number(value / 1024.0, 1))
        }
        _ => quantity(metric, value, lang),
    }
}
