//! The charts that every report has.

use std::collections::{HashMap, HashSet};

use results::metric::Metric;
use results::summary::{MAX_DETAILED_INPUTS, totals};
use results::table::Row;

use super::context::Context;
use super::label::{SPEED_KEYS, family, grouped, input_label};
use super::named::Named;
use super::request::{Request, Subject};
use super::{bars, grids, heat_map, lines, pareto};
use crate::Lang;
use crate::chart::Chart;

const MAX_SLUG_LEN: usize = 48;

/// Each with the end of its file name. A chart without data is `None`.
type Charts = Vec<(String, Option<Chart>)>;

/// `taken` holds the ids that the plan uses.
pub(super) fn charts(
    inputs: &[Vec<&Row>],
    mut taken: HashSet<String>,
    context: &Context,
) -> Vec<Named> {
    let (rows, lang) = (&context.results.rows, context.lang);
    let mut named = Vec::new();
    let mut add = |prefix: &str, input: Option<&String>, charts: Charts| {
        for (suffix, chart) in charts {
            let Some(chart) = chart else { continue };
            let id = unique(format!("{prefix}-{suffix}"), &mut taken);
            named.push(Named { id, from_plan: false, input: input.cloned(), chart });
        }
    };

    let is_detailed = inputs.len() <= MAX_DETAILED_INPUTS;
    let summed = totals(rows);
    let total = Subject::total(&summed, inputs, lang);
    let mut summary = overview(&total, context);
    if !is_detailed {
        summary.insert(1, ("ratio-spread".into(), bars::spread(&ranked(&total, context), rows)));
        summary.extend(heat_maps(&total, context));
        summary.extend(by_window(&total, context));
    }
    add("total", None, summary);

    let mut prefixes = HashSet::from(["total".to_owned()]);
    for rows in inputs.iter().filter(|_| is_detailed) {
        let subject = Subject::input(rows, lang);
        let charts = [heat_maps, by_window, overview]
            .into_iter()
            .flat_map(|charts| charts(&subject, context));
        let name = &rows[0].input;
        add(
            &unique(slug(name), &mut prefixes),
            Some(&input_label(rows[0], lang)),
            charts.collect(),
        );
    }
    named
}

fn ratio<'a>(subject: &Subject<'a>, context: &'a Context) -> Request<'a> {
    Request {
        entropy: true,
        ..Request::of(Metric::Ratio, &distinct_sizes(subject, context.lang), context)
    }
}

/// The best ratio first.
fn ranked<'a>(subject: &Subject<'a>, context: &'a Context) -> Request<'a> {
    let mut ranked = ratio(subject, context);
    let order = |row: &Row| Metric::Ratio.of(row).unwrap_or(f64::INFINITY);
    ranked.subjects[0].rows.sort_by(|a, b| order(a).total_cmp(&order(b)));
    ranked
}

fn overview(subject: &Subject, context: &Context) -> Charts {
    let front = |metric| pareto::chart(&Request::of(metric, subject, context));
    let mut resident = Request::of(Metric::EncodeRss, subject, context);
    resident.metrics.push(Metric::DecodeRss);
    let charts = [
        ("ratio", bars::chart(&ranked(subject, context))),
        ("pareto-encode-speed", front(Metric::EncodeSpeed)),
        ("pareto-decode-speed", front(Metric::DecodeSpeed)),
        ("pareto-memory", front(context.results.plan.memory.encode())),
        ("process-rss", bars::chart(&resident)),
    ];
    charts.map(|(suffix, chart)| (suffix.to_owned(), chart)).into()
}

/// The ratio, the time and the memory over each pair of keys that were swept together.
fn heat_maps(subject: &Subject, context: &Context) -> Charts {
    let mut charts = Vec::new();
    for grids::Grid { keys: [x, y], rows } in grids::find(&subject.rows, context.lang) {
        let subject = Subject { rows, ..subject.clone() };
        let sizes = distinct_sizes(&subject, context.lang);
        for (name, metric, subject) in [
            ("ratio", Metric::Ratio, &sizes),
            ("time", Metric::EncodeTime, &subject),
            ("memory", context.results.plan.memory.encode(), &subject),
        ] {
            let chart = heat_map::chart(&Request::of(metric, subject, context), x, y);
            charts.push((format!("{name}-by-{x}-and-{y}"), chart));
        }
    }
    charts
}

/// Nothing, unless a family has several windows.
fn by_window(subject: &Subject, context: &Context) -> Charts {
    let mut first_windows = HashMap::new();
    let mut windows = subject
        .rows
        .iter()
        .filter(|row| row.is_ok())
        .filter_map(|row| Some((family(row), row.window?)));
    if !windows.any(|(family, window)| *first_windows.entry(family).or_insert(window) != window) {
        return Vec::new();
    }
    let memory = context.results.plan.memory.encode();
    let chart = |request: Request| lines::against_key(&request, "window");
    vec![
        ("ratio-by-window".into(), chart(ratio(subject, context))),
        ("time-by-window".into(), chart(Request::of(Metric::EncodeTime, subject, context))),
        ("memory-by-window".into(), chart(Request::of(memory, subject, context))),
    ]
}

/// `subject` without rows that repeat another's size by a different finder or dictionary.
fn distinct_sizes<'a>(subject: &Subject<'a>, lang: Lang) -> Subject<'a> {
    let mut rows = Vec::new();
    for (_, mut twins) in grouped(&subject.rows, &SPEED_KEYS, lang) {
        // The shortest spec is the one with the default.
        twins.sort_by_key(|row| row.codec.len());
        twins.dedup_by_key(|row| row.compressed_bytes);
        rows.extend(twins);
    }
    Subject { rows, ..subject.clone() }
}

/// The part of a file name that stands for an input: its letters and digits, in any script.
fn slug(input: &str) -> String {
    const ACCENTED: &str = "áàâãäéèêëíìîïóòôõöúùûüçñ";
    const PLAIN: &str = "aaaaaeeeeiiiiooooouuuucn";
    let plain = |letter| {
        ACCENTED
            .chars()
            .zip(PLAIN.chars())
            .find(|pair| pair.0 == letter)
            .map_or(letter, |pair| pair.1)
    };
    let letters: String = input.to_lowercase().chars().map(plain).collect();
    let words = letters.split(|letter: char| !letter.is_alphanumeric());
    let slug = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    // A long path keeps its end, where the file's own name is.
    match slug[slug.ceil_char_boundary(slug.len().saturating_sub(MAX_SLUG_LEN))..]
        .trim_start_matches('-')
    {
        "" => "input".to_owned(),
        end => end.to_owned(),
    }
}

/// `name`, with a number added if it is taken.
fn unique(name: String, taken: &mut HashSet<String>) -> String {
    let mut candidate = name.clone();
    for number in 2.. {
        if taken.insert(candidate.clone()) {
            break;
        }
        candidate = format!("{name}-{number}");
    }
    candidate
}
