//! What charts call their metrics and keys, and the small print on how they were measured.

use results::metric::{Metric, Quantity, Source};
use results::table::{Row, TimedAs};

use super::label::{family, family_name};
use crate::Lang;
use crate::answer::large_stack;
use crate::chart::{Axis, Spacing, Unit};
use crate::notices::{self, listed};

pub(crate) fn metric_name(metric: Metric, lang: Lang) -> &'static str {
    crate::sentences::metric_name::find(metric.name(), lang).unwrap_or(metric.name())
}

/// A heading for one metric or two.
pub(super) fn subject(metrics: &[Metric], lang: Lang) -> String {
    let first = metric_name(metrics[0], lang);
    match metrics.get(1) {
        Some(&second) => {
            say!(lang, common.both, first, second = in_sentence(metric_name(second, lang)))
        }
        None => first.to_owned(),
    }
}

/// A heading such as "Encode time against window".
pub(super) fn against(metrics: &[Metric], other: &str, lang: Lang) -> String {
    say!(lang, chart.against, subject = subject(metrics, lang), other = in_sentence(other))
}

/// `name` with a small first letter.
pub(crate) fn in_sentence(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

pub(super) fn key_name(key: &str, lang: Lang) -> &str {
    match key {
        "window" => say!(lang, key.window),
        "lookahead" => say!(lang, key.lookahead),
        "max-bits" => say!(lang, key.max_bits),
        "index-bits" => say!(lang, key.index_bits),
        "bits" => say!(lang, key.bits),
        "order" => say!(lang, key.order),
        "level" => say!(lang, key.level),
        "finder" => say!(lang, key.finder),
        "dictionary" => say!(lang, key.dictionary),
        "width" => say!(lang, key.width),
        "full" => say!(lang, key.full),
        "parse" => say!(lang, key.parse),
        "entropy" => say!(lang, key.entropy),
        "effort" => say!(lang, key.effort),
        other => other,
    }
}

/// Whether a key's values are bytes, which sweeps double.
pub(super) fn is_size(key: &str) -> bool {
    matches!(key, "window" | "lookahead")
}

pub(super) fn key_caption(key: &str, lang: Lang) -> String {
    let name = key_name(key, lang);
    if is_size(key) { say!(lang, key.in_bytes, name) } else { name.to_owned() }
}

pub(crate) fn metric_axis(metrics: &[Metric], spacing: Spacing, lang: Lang) -> Axis {
    let metric = metrics[0];
    let (unit, shared_name) = match Quantity::of(metric) {
        Quantity::Ratio if metrics == [Metric::PayloadRatio] => {
            (Unit::Ratio, say!(lang, metric.payload_axis))
        }
        Quantity::Ratio => (Unit::Ratio, say!(lang, metric.ratio_axis)),
        Quantity::Size => (Unit::Bytes, say!(lang, metric.size)),
        Quantity::Time => (Unit::Seconds, say!(lang, metric.time)),
        Quantity::Speed => (Unit::BytesPerSecond, say!(lang, metric.speed)),
        Quantity::CyclesPerByte => (Unit::Number, say!(lang, metric.cycles_per_byte)),
        Quantity::Heap => (Unit::Bytes, say!(lang, metric.memory)),
        Quantity::Resident => (Unit::Bytes, say!(lang, metric.peak_rss)),
        Quantity::ReportedMemory => (Unit::Bytes, say!(lang, metric.reported_memory)),
    };
    let is_shared = metrics.len() > 1 || matches!(metric, Metric::Ratio | Metric::PayloadRatio);
    let name = if is_shared { shared_name } else { metric_name(metric, lang) };
    let hint = match metric.source() {
        Source::Input => None,
        _ if metric.higher_is_better() => Some(say!(lang, chart.higher_is_better)),
        _ => Some(say!(lang, chart.lower_is_better)),
    };
    Axis { hint, ..Axis::new(name, unit, spacing) }
}

fn families<'a>(rows: impl Iterator<Item = &'a &'a Row>, lang: Lang) -> Option<String> {
    listed(rows.map(|row| family_name(family(row), lang)), lang)
}

/// What a reader must know to read `metrics` of `rows` rightly.
pub(super) fn method(
    metrics: &[Metric],
    rows: &[&Row],
    machines: &[&str],
    lang: Lang,
) -> Vec<String> {
    let mut notes = match Quantity::of(metrics[0]) {
        Quantity::Time | Quantity::Speed | Quantity::CyclesPerByte => timing(rows, machines, lang),
        Quantity::Heap => heap(metrics, rows, lang),
        Quantity::Resident => vec![say!(lang, chart.rss_legend).into()],
        Quantity::ReportedMemory => vec![say!(lang, chart.reported_memory_legend).into()],
        Quantity::Ratio | Quantity::Size => Vec::new(),
    };
    if metrics.contains(&Metric::PayloadRatio) {
        notes.push(say!(lang, chart.payload_legend).into());
    }
    let failed = rows.iter().filter(|row| !row.is_ok()).count();
    if failed > 0 {
        notes.push(say!(lang, chart.failed_cases, count = failed));
    }
    notes
}

/// What the times of `rows` are, on a chart that may have no place for error bars.
pub(super) fn sampling(
    metrics: &[Metric],
    rows: &[&Row],
    has_error_bars: bool,
    lang: Lang,
) -> &'static str {
    if rows.iter().all(|row| row.encode_samples.max(row.decode_samples) == Some(1)) {
        say!(lang, chart.one_sample)
    } else if has_error_bars
        && rows.iter().any(|row| metrics.iter().any(|metric| metric.spread(row).is_some()))
    {
        say!(lang, chart.medians_with_bars)
    } else {
        say!(lang, chart.medians)
    }
}

fn timing(rows: &[&Row], machines: &[&str], lang: Lang) -> Vec<String> {
    let mut notes = Vec::new();
    if rows.iter().any(|row| row.is_ok() && row.timed_as() == TimedAs::Process) {
        notes.push(say!(lang, chart.process_legend).into());
    }
    notes.extend(notices::on_conditions(rows, lang));
    let timed_as = |kind| rows.iter().filter(move |row| row.is_ok() && row.timed_as() == kind);
    if let Some(names) = listed(timed_as(TimedAs::SelfReported).map(|row| &*row.family), lang) {
        notes.push(say!(lang, chart.self_reported_legend, names));
    }
    if timed_as(TimedAs::Simulated).next().is_some() {
        notes.push(say!(lang, chart.simulated_legend).into());
    }
    match machines {
        [] | [""] => {}
        [machine] => notes.push(say!(lang, chart.machine, machine)),
        several => notes.push(say!(lang, chart.several_machines, count = several.len())),
    }
    notes
}

fn heap(metrics: &[Metric], rows: &[&Row], lang: Lang) -> Vec<String> {
    let is_working =
        |metric: &Metric| matches!(metric, Metric::EncodeWorkingHeap | Metric::DecodeWorkingHeap);
    let mut notes: Vec<String> = Vec::new();
    if metrics.iter().any(|metric| matches!(metric, Metric::EncodeHeap | Metric::DecodeHeap)) {
        notes.push(say!(lang, chart.peak_legend).into());
    }
    if metrics.iter().any(is_working) {
        notes.push(say!(lang, chart.working_legend).into());
    }
    if metrics.iter().copied().any(Metric::includes_stack) {
        let lacks_stack = |row: &&Row| {
            row.encode_working_heap_bytes.is_some() && row.decode_stack_bytes.is_none()
        };
        notes.push(match rows.iter().any(lacks_stack) {
            true => say!(lang, notice.no_stack).into(),
            false => say!(lang, chart.memory_legend).into(),
        });
    }
    let seen = |row: &&&Row| metrics[0].of(row).is_some();
    let stack = |row: &&&Row| metrics.iter().find_map(|metric| large_stack(*metric, row));
    if let Some(names) = families(rows.iter().filter(seen).filter(|row| stack(row).is_some()), lang)
    {
        let size = lang.bytes(rows.iter().filter_map(|row| stack(&row)).fold(0.0, f64::max));
        notes.push(say!(lang, chart.stack_besides, names, size));
    }
    if let Some(names) = families(rows.iter().filter(|row| row.is_ok() && !seen(row)), lang) {
        notes.push(say!(lang, chart.heap_unseen, names));
    }
    notes
}
