//! Bars of a metric, and box plots of how the ratio varies over the inputs.

use std::collections::HashMap;

use results::metric::{Metric, Quantity};
use results::table::Row;

use super::label::{case, labels};
use super::request::{Request, best};
use super::wording;
use crate::answer::stack_table;
use crate::chart::{Bar, BarGroup, Bars, Body, Chart, Extent, Spacing, Unit};

/// As many as fit on a printed page.
const MAX_BARS: usize = 44;
const MIN_CODECS_PER_GROUP: usize = 6;

pub(super) fn chart(request: &Request) -> Option<Chart> {
    let (metrics, lang) = (&request.metrics, request.lang);
    let axis = request.axis(Spacing::Bars);
    let limit =
        (MAX_BARS / request.subjects.len().max(1) / metrics.len()).max(MIN_CODECS_PER_GROUP);
    // A codec whose heap could not be measured gets an empty row, so that readers do not think that
    // it was left out.
    let is_heap = Quantity::of(request.metric()) == Quantity::Heap;
    let mut all_rows = request.subjects.iter().flat_map(|subject| &subject.rows);
    let shows_stack =
        metrics.len() == 1 && all_rows.any(|row| stack_table(metrics[0], row).is_some());
    let (mut groups, mut shown, mut all) = (Vec::new(), 0, 0);
    for subject in &request.subjects {
        let mut rows = subject.rows.clone();
        if !rows.iter().any(|row| request.has_value(row)) {
            continue;
        }
        rows.retain(|row| request.has_value(row) || (is_heap && row.is_ok()));
        all += rows.len();
        let rows = best(&rows, request.metric(), limit);
        shown += rows.len();
        let named = rows.iter().zip(labels(&rows, &[], lang));
        groups.push(BarGroup {
            heading: request.heading(subject),
            bars: named
                .flat_map(|(row, name)| bars_of(request, row, name, axis.unit, shows_stack))
                .collect(),
            bound: request.entropy_of(subject),
        });
    }
    let mut bars = groups.iter().flat_map(|group| &group.bars);
    let (solid_means, pale_means) = match metrics[..] {
        [first, second] => Some([first, second].map(|metric| wording::metric_name(metric, lang))),
        _ if bars.any(|bar| matches!(bar.extent, Extent::Stacked { .. })) => {
            Some([say!(lang, chart.heap), say!(lang, chart.table_on_the_stack)])
        }
        _ => None,
    }
    .map(|[solid, pale]| (solid.to_owned(), pale.to_owned()))
    .unzip();
    let entropy = wording::metric_name(Metric::Entropy, lang);
    let bound_means = match groups[..] {
        [] => return None,
        [BarGroup { bound: Some(bound), .. }] => {
            Some(format!("{entropy}: {}", axis.unit.value(bound, lang)))
        }
        _ => groups.iter().find_map(|group| group.bound).map(|_| entropy.to_owned()),
    };
    let body = Body::Bars(Bars { axis, groups, solid_means, pale_means, bound_means });
    let notes = (shown < all)
        .then(|| say!(lang, chart.some_cases, shown, count = all))
        .into_iter()
        .collect();
    Some(request.chart(wording::subject(metrics, lang), body, notes))
}

/// A bar for each metric. The first has the name. With `shows_stack`, the solid part of every bar is
/// heap alone.
fn bars_of(
    request: &Request,
    row: &Row,
    mut name: String,
    unit: Unit,
    shows_stack: bool,
) -> Vec<Bar> {
    let (style, lang) = (request.style(row), request.lang);
    let words = |value| unit.value(value, lang);
    let bar = |(index, &metric): (usize, &Metric)| {
        let measure = request.measure(metric);
        let table = stack_table(metric, row).map(|bytes| measure.convert(bytes));
        let counted = metric.stack(row).filter(|_| metric.includes_stack());
        let counted = measure.convert(counted.unwrap_or(0.0));
        let spread = measure.spread(row);
        let (extent, text) = match (measure.of(row), table) {
            (None, _) => (Extent::Unknown, say!(lang, chart.not_measured).to_owned()),
            (Some(value), Some(stack)) if shows_stack => {
                let heap = value - counted;
                let text = say!(lang, chart.with_stack, heap = words(heap), stack = words(stack));
                (Extent::Stacked { solid: heap, total: heap + stack }, text)
            }
            (Some(total), _) if shows_stack && counted > 0.0 => {
                (Extent::Stacked { solid: total - counted, total }, words(total))
            }
            (Some(value), _) if index == 0 => (Extent::Solid { value, spread }, words(value)),
            (Some(value), _) => (Extent::Pale { value, spread }, words(value)),
        };
        Bar { name: std::mem::take(&mut name), style, extent, text, case: case(row) }
    };
    request.metrics.iter().enumerate().map(bar).collect()
}

/// A box for each codec, over its ratios in `rows`. `request` has one subject, their total.
pub(super) fn spread(request: &Request, rows: &[Row]) -> Option<Chart> {
    let lang = request.lang;
    let mut ratios: HashMap<_, Vec<f64>> = HashMap::new();
    for row in rows {
        ratios.entry(row.coding()).or_default().extend(Metric::Ratio.of(row));
    }
    let complete: Vec<_> = request
        .subjects
        .first()?
        .rows
        .iter()
        .copied()
        .filter(|row| request.has_value(row))
        .collect();
    let codecs = best(&complete, Metric::Ratio, MAX_BARS);
    let bar = |(row, name): (&&Row, String)| {
        let mut ratios = ratios.get(&row.coding())?.clone();
        ratios.sort_by(f64::total_cmp);
        let last = ratios.len().checked_sub(1)? as f64;
        let quantiles = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share: f64| {
            let place = share * last;
            let (below, above) = (ratios[place.floor() as usize], ratios[place.ceil() as usize]);
            below + (above - below) * place.fract()
        });
        let text = say!(lang, chart.median, value = Unit::Ratio.value(quantiles[2], lang));
        let (style, extent) = (request.style(row), Extent::Box(quantiles));
        Some(Bar { name, style, extent, text, case: case(row) })
    };
    let bars: Vec<_> = codecs.iter().zip(labels(&codecs, &[], lang)).filter_map(bar).collect();
    if bars.is_empty() {
        return None;
    }
    let body =
        Body::Bars(Bars::plain(wording::metric_axis(&[Metric::Ratio], Spacing::Bars, lang), bars));
    let title = say!(lang, chart.spread_title);
    let key = say!(lang, chart.box_legend);
    let (shown, count) = (codecs.len(), complete.len());
    let selection = (shown < count).then(|| say!(lang, chart.some_codecs, shown, count));
    let notes = [key.to_owned()].into_iter().chain(selection);
    Some(request.chart(title.to_owned(), body, notes.collect()))
}
