//! A metric over two keys of the spec.

use std::cmp::Reverse;

use results::table::Row;

use super::key::KeyValues;
use super::label::grouped;
use super::request::{Request, Subject};
use super::wording;
use crate::chart::{Body, Chart, HeatGrid, HeatMap, Spacing};

/// The most grids of one input. With several inputs each gets fewer, so that the figure fits a page.
const MAX_GRIDS: usize = 3;

/// Each input gets its own map, since the best cell of their sum may suit none of them.
pub(super) fn chart(request: &Request, x: &str, y: &str) -> Option<Chart> {
    let (measure, lang) = (request.measure(request.metric()), request.lang);
    let limit = (2 * MAX_GRIDS / request.subjects.len().max(1)).clamp(1, MAX_GRIDS);
    let (mut maps, mut count) = (Vec::new(), 0);
    for subject in &request.subjects {
        let mut grids = grids(request, subject, x, y);
        count += grids.len();
        grids.truncate(limit);
        maps.extend((!grids.is_empty()).then(|| HeatMap {
            x_name: wording::key_caption(x, lang),
            y_name: wording::key_caption(y, lang),
            value: request.axis(Spacing::Fitted),
            higher_is_better: measure.higher_is_better(),
            grids,
        }));
    }
    maps.first()?;
    let grids = || maps.iter().flat_map(|map| &map.grids);
    let has_gaps = grids().any(|grid| grid.cells.len() < grid.columns.len() * grid.rows.len());
    let shown = grids().count();
    let notes = [
        Some(say!(lang, chart.best_cell).into()),
        request.subjects[0].is_total.then(|| say!(lang, chart.map_of_a_total).into()),
        (maps.len() > 1).then(|| say!(lang, chart.own_shades).into()),
        has_gaps.then(|| say!(lang, chart.empty_cells).into()),
        (shown < count).then(|| say!(lang, chart.some_maps, shown, count)),
    ];
    let [across, up] = [x, y].map(|key| wording::key_name(key, lang));
    let both = say!(lang, common.both, first = across, second = wording::in_sentence(up));
    let title = wording::against(&request.metrics, &both, lang);
    Some(request.chart(title, Body::HeatMaps(maps), notes.into_iter().flatten().collect()))
}

/// Codecs that differ in more than the two keys get a grid each. The fullest comes first.
fn grids(request: &Request, subject: &Subject, x: &str, y: &str) -> Vec<HeatGrid> {
    let (measure, lang) = (request.measure(request.metric()), request.lang);
    let mut rows = subject.rows.clone();
    let has_keys =
        |row: &Row| row.spec().is_some_and(|spec| spec.value(x).and(spec.value(y)).is_some());
    rows.retain(|row| request.has_value(row) && has_keys(row));
    let mut groups = grouped(&rows, &[x, y], lang);
    groups.sort_by_key(|(_, rows)| Reverse(rows.len()));

    let grid = |(codec, rows): (String, Vec<&Row>)| {
        let [across, up] = [x, y].map(|key| KeyValues::new(key, rows.iter().copied()));
        let cell = |row: &&Row| Some((across.index(row)?, up.index(row)?, measure.of(row)?));
        let input: String = request.heading(subject).map(|name| name + " · ").unwrap_or_default();
        HeatGrid {
            heading: input + &codec,
            columns: across.names(lang),
            rows: up.names(lang),
            cells: rows.iter().filter_map(cell).collect(),
        }
    };
    groups.into_iter().map(grid).collect()
}
