//! Rules, thresholds and results in words.

use harness::metric::{Metric, Quantity};
use harness::plan::claim::{Check, Rule};

use crate::Lang;
use crate::figures::{in_sentence, metric_name};
use crate::reading::Reading;
use crate::selection::axis_name;

/// How verdicts follow from findings.
pub(crate) fn legend(lang: Lang) -> &'static str {
    lang.pick(
        "Each claim is in our own words, and each verdict is worked out from this run's table by \
         the rules shown. Reproduced: every comparison holds. Partly: some hold and some fail. Not \
         reproduced: all fail. Not testable here: the verdict hangs on a comparison that this run \
         leaves open. A ratio is compressed over original size: lower is better.",
        "Cada afirmação está em nossas palavras, e cada veredito é calculado da tabela desta \
         execução pelas regras mostradas. Reproduzida: todas as comparações valem. Em parte: umas \
         valem e outras não. Não reproduzida: nenhuma vale. Não testável aqui: o veredito depende \
         de uma comparação que esta execução deixa em aberto. A taxa é o tamanho comprimido sobre \
         o original: menor é melhor.",
    )
}

/// What `check` asks for, with its thresholds.
pub(super) fn rule(check: &Check, lang: Lang) -> String {
    let name = |metric| in_sentence(metric_name(metric, lang));
    let metric = name(check.metric);
    let other = match check.against.as_ref().and_then(|against| against.metric) {
        Some(other) => name(other),
        None => lang.pick("the other's", "o valor do outro").into(),
    };
    let axis = axis_name(check.over.as_deref().unwrap_or_default(), lang);
    let subject = match check.rule {
        Rule::Value => metric,
        Rule::Quotient => format!("{metric} {} {other}", lang.pick("divided by", "sobre")),
        Rule::Difference => format!("{metric} {} {other}", lang.pick("minus", "menos")),
        Rule::Falls => lang.pick(
            format!("{metric} falls at every step of {axis}"),
            format!("{metric} cai a cada passo de {axis}"),
        ),
        Rule::Rises => lang.pick(
            format!("{metric} rises at every step of {axis}"),
            format!("{metric} sobe a cada passo de {axis}"),
        ),
        Rule::Exponent => lang.pick(
            format!("fitted exponent of {metric} against {axis}"),
            format!("expoente ajustado de {metric} em função de {axis}"),
        ),
        Rule::RoundTrip => lang
            .pick("every case decodes to its input", "todo caso decodifica para a sua entrada")
            .into(),
    };
    let bounds = [
        (check.above, lang.pick("above", "maior que")),
        (check.at_least, lang.pick("at least", "no mínimo")),
        (check.below, lang.pick("below", "menor que")),
        (check.at_most, lang.pick("at most", "no máximo")),
    ];
    let bounds: Vec<_> = (bounds.into_iter())
        .filter_map(|(bound, words)| {
            Some(format!("{words} {}", threshold(check, bound?.get(), lang)))
        })
        .collect();
    let lead = match check.aside {
        true => lang.pick("For comparison, not judged", "Para comparação, sem julgar"),
        false => lang.pick("Rule", "Regra"),
    };
    match bounds.join(lang.pick(" and ", " e ")).as_str() {
        "" => format!("{lead}: {subject}"),
        bounds => format!("{lead}: {subject} {} {bounds}", lang.pick("must be", "deve ser")),
    }
}

/// A threshold is never rounded.
fn threshold(check: &Check, value: f64, lang: Lang) -> String {
    let (scale, unit) = match Quantity::of(check.metric) {
        _ if matches!(check.rule, Rule::Quotient | Rule::Exponent) => (1.0, ""),
        Quantity::Ratio => (1.0, ""),
        Quantity::Time => (1.0, " s"),
        Quantity::Speed => (1e6, " MB/s"),
        _ if value != 0.0 && value % 1024.0 == 0.0 => (1024.0, " KiB"),
        _ => (1.0, " B"),
    };
    format!("{}{unit}", lang.exact(value / scale))
}

/// A quotient, difference or exponent.
pub(super) fn result(check: &Check, result: Reading, lang: Lang) -> String {
    let Reading { value, high, .. } = result;
    match check.rule {
        // So that 1.014 does not read as within a threshold of 1.01.
        Rule::Quotient if high == value && (1.0..2.0).contains(&value) => {
            format!("{}×", lang.number(value, 3))
        }
        Rule::Quotient => format!("{}×", lang.significant(value)),
        Rule::Exponent if high > value => {
            format!("{} ± {}", lang.number(value, 2), lang.number(high - value, 2))
        }
        Rule::Exponent => lang.number(value, 2),
        _ => {
            let sign = if value < 0.0 { '-' } else { '+' };
            format!("{sign}{}", amount(check.metric, value.abs(), lang))
        }
    }
}

pub(super) fn amount(metric: Metric, value: f64, lang: Lang) -> String {
    match Quantity::of(metric) {
        Quantity::Ratio => lang.never_zero(value, 3),
        Quantity::Size if value < 1024.0 => lang.bytes(value),
        Quantity::Size => {
            format!("{} B = {} KiB", lang.number(value, 0), lang.number(value / 1024.0, 1))
        }
        Quantity::Time => lang.seconds(value),
        Quantity::Speed => format!("{} MB/s", lang.significant(value / 1e6)),
        Quantity::Heap | Quantity::Resident => lang.bytes(value),
    }
}
