//! Which codecs of a run are worth a line in its summary, and in which order.

use std::collections::HashMap;

use results::choice::Choice;
use results::metric::Metric;
use results::noise::takes_part;
use results::pareto::pareto_front;
use results::plan::Memory;
use results::reading::Reading;
use results::summary::{compares, group_by};
use results::table::Row;

use crate::Lang;

/// The row with the least ratio, and among equals the first.
pub(super) fn smallest<'r>(rows: impl IntoIterator<Item = &'r Row>) -> Option<&'r Row> {
    rows.into_iter().filter(|row| row.is_ok()).min_by(|a, b| ratio(a).total_cmp(&ratio(b)))
}

fn ratio(row: &Row) -> f64 {
    row.ratio.unwrap_or(f64::INFINITY)
}

/// The ranked codecs come first, in their order. The others follow by their ratio.
pub(super) fn sort(rows: &mut [Row], choice: Option<&Choice>) {
    let ranked = choice.map(Choice::rankings).unwrap_or_default().concat();
    let ranks: HashMap<_, _> =
        ranked.iter().enumerate().map(|(rank, one)| (one.row.coding(), rank)).collect();
    let rank = |row: &Row| ranks.get(&row.coding()).copied().unwrap_or(usize::MAX);
    rows.sort_by(|a, b| rank(a).cmp(&rank(b)).then(ratio(a).total_cmp(&ratio(b))));
}

/// The places of the first three rows, of the best in each respect, and of those that no other beats
/// in both ratio and speed. With them comes what each row is best at.
pub(super) fn codecs(
    rows: &[Row],
    choice: Option<&Choice>,
    memory: Memory,
    lang: Lang,
) -> (Vec<usize>, Vec<Vec<&'static str>>) {
    const FIRST: usize = 3;
    let rows: Vec<_> = rows.iter().collect();
    let mut places: Vec<_> = (0..rows.len().min(FIRST)).collect();
    let mut titles = vec![Vec::new(); rows.len()];
    let least_memory = match memory {
        Memory::Working => say!(lang, summary.least_memory),
        Memory::PeakHeap => say!(lang, summary.least_heap),
    };
    let respects = [
        (Metric::Ratio, say!(lang, summary.smallest)),
        (Metric::EncodeSpeed, say!(lang, summary.fastest_to_encode)),
        (Metric::DecodeSpeed, say!(lang, summary.fastest_to_decode)),
        (memory.encode(), least_memory),
    ];
    for (metric, title) in respects {
        if let Some((place, is_alone)) = best(&rows, metric) {
            places.push(place);
            titles[place].extend(is_alone.then_some(title));
        }
    }
    let has_link = choice.is_some_and(|choice| choice.link.is_some());
    let fronts = [Metric::EncodeSpeed, Metric::DecodeSpeed].into_iter();
    for metric in fronts.filter(|&metric| compares(&rows, metric)) {
        let front = pareto_front(&rows, metric);
        places.extend((0..rows.len()).filter(|&place| front[place]));
    }
    // Over a link, the order already weighs size against speed.
    if has_link {
        places.extend(0..rows.len());
    }
    (group_by(places, |&place| place).iter().map(|same| same[0]).collect(), titles)
}

/// The place of the best of `rows` by `metric`, and whether it is ahead of the next beyond noise.
fn best(rows: &[&Row], metric: Metric) -> Option<(usize, bool)> {
    let is_ranked = takes_part(rows, metric);
    let mut readings: Vec<_> = (rows.iter().enumerate())
        .filter(|(_, row)| is_ranked(row))
        .filter_map(|(place, row)| Some((place, Reading::of(metric, row)?)))
        .collect();
    let sign = if metric.higher_is_better() { -1.0 } else { 1.0 };
    readings.sort_by(|(_, a), (_, b)| (sign * a.value).total_cmp(&(sign * b.value)));
    let ((place, first), rest) = readings.split_first().filter(|_| compares(rows, metric))?;
    Some((*place, !rest.is_empty() && rest.iter().all(|(_, other)| !first.overlaps(*other))))
}
