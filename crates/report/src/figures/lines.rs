//! Lines of a metric against a key of the spec, or against the size of the input.

use std::collections::{HashMap, HashSet};

use results::metric::{Metric, Quantity};
use results::reading::Reading;
use results::summary::{compares, group_by};
use results::table::Row;

use super::key::KeyValues;
use super::label::{family, grouped, labels};
use super::request::{Request, Subject, best};
use super::wording;
use crate::answer::large_stack;
use crate::chart::{Body, Chart, Level, Lines, Panel, Sample, Series, Spacing};

const MAX_LINES: usize = 10;
/// Where lines must be left out anyway, those of one hue are kept few enough to tell apart.
const MAX_OF_A_FAMILY: usize = 3;
const MAX_LEVELS: usize = 12;
/// Markers would hide a line with more samples than this.
const MAX_MARKED: usize = 40;

/// Rows that make one line for each metric.
type Group<'a> = (String, Vec<&'a Row>);

pub(super) fn against_key(request: &Request, key: &str) -> Option<Chart> {
    let (metrics, lang) = (&request.metrics, request.lang);
    let rows = request.subjects.iter().flat_map(|subject| &subject.rows).copied();
    let rows: Vec<_> = rows.filter(|row| request.has_value(row)).collect();
    let values = KeyValues::new(key, rows.iter().copied());
    let keyed: Vec<_> = rows.into_iter().filter(|row| values.index(row).is_some()).collect();
    let (groups, selection) = choose(request, grouped(&keyed, &[key], lang));

    let mut levels_left_out = 0;
    let mut panels = Vec::new();
    for subject in &request.subjects {
        let own: HashSet<_> = subject.rows.iter().map(|row| &row.input).collect();
        let x = |row: &Row| {
            Some(values.position(values.index(row)?)).filter(|_| own.contains(&row.input))
        };
        let series = series(request, &groups, x, |_, _| String::new());
        let mut others = subject.references.clone();
        others.extend(subject.rows.iter().filter(|row| values.index(row).is_none()));
        others.retain(|row| request.metric().of(row).is_some());
        let chosen = best(&others, request.metric(), MAX_LEVELS);
        levels_left_out += others.len() - chosen.len();
        if !series.is_empty() {
            let levels = levels(request, subject, &chosen);
            panels.push(Panel { heading: request.heading(subject), series, levels });
        }
    }
    let mut notes: Vec<_> = selection.into_iter().collect();
    if levels_left_out > 0 {
        notes.push(say!(lang, chart.levels_left_out, count = levels_left_out));
    }
    if metrics.len() > 1 && panels.iter().any(|panel| !panel.levels.is_empty()) {
        let metric = wording::in_sentence(wording::metric_name(metrics[0], lang));
        notes.push(say!(lang, chart.levels_show, metric));
    }
    let spacing = if is_ratio(request) { Spacing::Fitted } else { Spacing::FromZero };
    let (x, y) = (values.axis(lang), request.axis(spacing));
    let body = Body::Lines(Lines { x, y, marked: is_sparse(&panels)?, panels });
    Some(request.chart(wording::against(metrics, wording::key_name(key, lang), lang), body, notes))
}

/// `request` has one subject, which holds the rows of all the inputs.
pub(super) fn against_size(request: &Request) -> Option<Chart> {
    let (metrics, lang) = (&request.metrics, request.lang);
    let rows = request.subjects.iter().flat_map(|subject| &subject.rows).copied();
    let rows: Vec<_> = rows.filter(|row| row.input_bytes > 0 && request.has_value(row)).collect();
    let (groups, selection) = choose(request, grouped(&rows, &[], lang));
    let mut any_fitted = false;
    let fitted = |rows: &[&Row], metric| {
        let points: Vec<_> = rows
            .iter()
            .filter_map(|row| Some((row.input_bytes, Reading::of(metric, row)?)))
            .collect();
        let fit =
            Reading::exponent(&points).filter(|_| !is_ratio(request) && compares(rows, metric));
        any_fitted |= fit.is_some();
        fit.map(|fit| format!(": k = {}", lang.number(fit.value, 2))).unwrap_or_default()
    };
    let series = series(request, &groups, |row| Some(row.input_bytes as f64), fitted);
    let mut notes: Vec<_> = selection.into_iter().collect();
    if any_fitted {
        notes.push(say!(lang, chart.exponent_legend).into());
    }
    let panels = vec![Panel { heading: None, series, levels: Vec::new() }];
    let x = wording::metric_axis(&[Metric::InputSize], Spacing::Log, lang);
    let y = request.axis(if is_ratio(request) { Spacing::Fitted } else { Spacing::Log });
    let title = wording::against(metrics, &x.name, lang);
    Some(request.chart(
        title,
        Body::Lines(Lines { x, y, marked: is_sparse(&panels)?, panels }),
        notes,
    ))
}

fn is_ratio(request: &Request) -> bool {
    Quantity::of(request.metric()) == Quantity::Ratio
}

/// Whether there is room for markers; `None` if there is no line at all.
fn is_sparse(panels: &[Panel]) -> Option<bool> {
    let lengths = panels.iter().flat_map(|panel| &panel.series).map(|line| line.samples.len());
    lengths.max().map(|longest| longest <= MAX_MARKED)
}

/// As many groups as a chart can hold, each judged by its best row, and a note if that is not all.
fn choose<'a>(request: &Request, mut groups: Vec<Group<'a>>) -> (Vec<Group<'a>>, Option<String>) {
    let (all, metric) = (groups.len(), request.metric());
    let leaders: Vec<_> = groups.iter().map(|(_, rows)| best(rows, metric, 1)[0]).collect();
    let limit = MAX_LINES / request.metrics.len();
    let families = group_by(leaders.iter().copied(), |&row| family(row));
    let each = if all > limit && families.len() > 1 { MAX_OF_A_FAMILY } else { limit };
    let candidates: Vec<_> = families.iter().flat_map(|kin| best(kin, metric, each)).collect();
    let kept = best(&candidates, metric, limit);
    let mut is_kept =
        leaders.iter().map(|leader| kept.iter().any(|row| std::ptr::eq(*row, *leader)));
    groups.retain(|_| is_kept.next() == Some(true));
    let shown = groups.len();
    let note = (shown < all).then(|| say!(request.lang, chart.some_lines, shown, count = all));
    (groups, note)
}

/// A line for each group and metric, through the rows to which `x` gives a place. Its name ends
/// with `remark`.
fn series(
    request: &Request,
    groups: &[Group],
    x: impl Fn(&Row) -> Option<f64>,
    mut remark: impl FnMut(&[&Row], Metric) -> String,
) -> Vec<Series> {
    let mut variants: HashMap<_, usize> = HashMap::new();
    let (mut lines, mut stylist) = (Vec::new(), request.context.palette.stylist());
    for (name, rows) in groups {
        let mut style = request.style(rows[0]);
        for &metric in &request.metrics {
            let variant = variants.entry(request.context.palette.number(rows[0])).or_default();
            // A codec's further lines get markers that no codec has. A second metric keeps the hue.
            if *variant > 0 {
                style = stylist.variant(style, *variant, metric == request.metric());
            }
            let measure = request.measure(metric);
            *variant += 1;
            let sample = |row: &&Row| {
                Some(Sample { x: x(row)?, y: measure.of(row)?, spread: measure.spread(row) })
            };
            let mut samples: Vec<_> = rows.iter().filter_map(sample).collect();
            samples.sort_by(|a, b| a.x.total_cmp(&b.x));
            let name = match request.metrics.len() {
                1 => name.clone(),
                _ => format!(
                    "{name}, {}",
                    wording::in_sentence(wording::metric_name(metric, request.lang))
                ),
            };
            lines.push(Series { name: name + &remark(rows, metric), style, samples });
        }
    }
    lines.retain(|line| !line.samples.is_empty());
    lines
}

fn levels(request: &Request, subject: &Subject, rows: &[&Row]) -> Vec<Level> {
    let (metric, lang) = (request.metric(), request.lang);
    let level = |(row, name): (&&Row, String)| {
        let name = match large_stack(metric, row) {
            Some(stack) => {
                say!(lang, chart.level_with_stack, name, stack = lang.bytes(stack))
            }
            _ => name,
        };
        let style = Some(request.style(row));
        Some(Level { name, value: request.measure(metric).of(row)?, style })
    };
    let entropy = request.entropy_of(subject).map(|value| Level {
        name: wording::metric_name(Metric::Entropy, request.lang).into(),
        value,
        style: None,
    });
    rows.iter().zip(labels(rows, &[], request.lang)).filter_map(level).chain(entropy).collect()
}
