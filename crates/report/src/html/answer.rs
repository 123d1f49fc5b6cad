//! The answer at the top of the page, and the figures from which its script works out another.

use results::choice::{Candidate, Choice, NARROW_RATIO, NARROW_SHARE};
use results::metric::{Metric, Quantity};
use results::plan::{MAX_REQUIREMENTS, Plan, Requirement};
use results::reading::Reading;
use serde_json::{Map, Value, json};

use super::escape::escape;
use crate::Lang;
use crate::answer::{
    Answer, MAX_NARROW, MAX_WITHIN_NOISE, all_templates, case_label, large_stack, name_in_answer,
    sentences, templates,
};
use crate::figures::{labels, metric_name};

/// With more codecs than this the page has the answer but no controls, whose data would outweigh it.
const MAX_CANDIDATES: usize = 2000;

pub(super) fn card(choice: &Choice, plan: &Plan, lang: Lang) -> String {
    let (class, pick, rest) = match sentences(choice, lang) {
        Answer::Pick(mut said) => ("", said.remove(0), said.join(" ")),
        Answer::Nothing(reason) => (" unanswered", reason, String::new()),
    };
    let controls = match choice.candidates.len() {
        1..=MAX_CANDIDATES => format!(
            "<div class=\"explore\" data-choice=\"{}\" hidden></div>\n",
            escape(&data(choice, plan, lang).to_string())
        ),
        _ => String::new(),
    };
    format!(
        "<div class=\"card answer{class}\">\n<p class=\"pick\" aria-live=\"polite\">{}</p>\n\
         <p class=\"reasons\">{}</p>\n{controls}</div>\n",
        escape(&pick),
        escape(&rest)
    )
}

/// What the script calls the kind of value that `metric` has.
fn kind(metric: Metric) -> &'static str {
    match Quantity::of(metric) {
        Quantity::Ratio => "ratio",
        Quantity::Time => "time",
        Quantity::Speed => "speed",
        Quantity::CyclesPerByte => "cycles",
        _ => "size",
    }
}

fn data(choice: &Choice, plan: &Plan, lang: Lang) -> Value {
    let metrics = Metric::ALL;
    let described = |&metric: &Metric| json!({"name": metric, "label": metric_name(metric, lang), "quantity": kind(metric)});
    let units = |&metric: &Metric| (kind(metric), json!(Requirement::units(Quantity::of(metric))));
    let rows: Vec<_> = choice.candidates.iter().map(|one| &one.row).collect();
    let labelled = choice.candidates.iter().zip(labels(&rows, &[], lang));
    let candidates = labelled.map(|(one, label)| candidate(one, label, metrics, lang));
    json!({
        "inputBytes": choice.input_bytes,
        "given": {"link": plan.link.as_slice(), "require": plan.require},
        "usualLimits": [
            (Metric::EncodeSpeed, ">="),
            (Metric::DecodeSpeed, ">="),
            (Metric::Ratio, "<="),
            (plan.memory.encode(), "<="),
        ],
        "metrics": Value::from_iter(metrics.iter().map(described)),
        "units": Value::from_iter(metrics.iter().map(units)),
        "maxLength": Requirement::MAX_LEN,
        "maxRequirements": MAX_REQUIREMENTS,
        "narrow": {"share": NARROW_SHARE, "ratio": NARROW_RATIO},
        "maxNamed": {"narrow": MAX_NARROW, "withinNoise": MAX_WITHIN_NOISE},
        "candidates": Value::from_iter(candidates),
        "sentences": Value::from_iter([all_templates(lang), words(lang)].concat()),
    })
}

/// The words of the controls, the ranking and the chart.
fn words(lang: Lang) -> Vec<(&'static str, String)> {
    let controls = templates![lang:
        control.link_speed, control.off, control.other_limit, control.such_as (example),
        control.reset, control.faded, control.read_as (value), control.unreadable (control),
        control.no_commas, control.needs_number, control.bits_or_bytes, control.needs_speed,
        control.needs_ratio, control.needs_time, control.needs_cycles, control.needs_size,
        control.link_range, control.inverse_ratio, control.needs_comparison,
        control.no_metric (metrics), control.too_long (most), control.too_many (most),
        control.link_time, control.encode, control.decode, control.nothing_to_draw,
        control.method (all), control.saved_as_run,
    ];
    let chart = templates![lang:
        by_link.axis, by_link.solid, by_link.pale, by_link.between (from, to),
        by_link.above (from), by_link.below (to), by_link.always,
        by_link.required (requirements),
    ];
    let common = templates![lang: common.codec, common.ratio, metric.cycles (value)];
    [controls, chart, common].concat()
}

fn candidate(candidate: &Candidate, label: String, metrics: &[Metric], lang: Lang) -> Value {
    let row = &candidate.row;
    let figures = metrics.iter().map(|&metric| {
        Reading::of(metric, row).map(|Reading { value, low, high }| match metric.is_timed() {
            true => vec![value, low, high],
            false => vec![value],
        })
    });
    let stack =
        |&metric: &Metric| Some((metric.name().to_owned(), large_stack(metric, row)?.into()));
    json!({
        "name": name_in_answer(candidate, lang),
        "label": label,
        "spec": results::table::printable(&row.codec),
        "case": case_label(row, Lang::En),
        "bytes": candidate.bytes,
        "work": candidate.work.map(|Reading { value, low, high }| [value, low, high]),
        "clock": candidate.clock,
        "isRough": candidate.is_rough(),
        "isStore": candidate.is_store(),
        "shrinks": candidate.shrinks(),
        "dictionary": row.dictionary_bytes,
        "largeStacks": Map::from_iter(metrics.iter().filter_map(stack)),
        "figures": Value::from_iter(figures),
    })
}
