//! The summary: which codec is smallest, fastest and lightest on each input.

use results::metric::Metric;
use results::noise::takes_part;
use results::plan::Memory;
use results::reading::Reading;
use results::summary::{MAX_DETAILED_INPUTS, by_input, compares, pareto_front, pareto_fronts_by};
use results::table::{Row, TimedAs};

use super::Page;
use super::escape::escape;
use super::table::Listing;
use crate::Lang;
use crate::answer::{case_label, large_stack, quantity};
use crate::figures::{input_label, labels};
use crate::tables::{Column, Table};

/// An external process's RSS is another thing than a call's memory, and is not ranked with it.
fn contests(memory: Memory, lang: Lang) -> [(Metric, &'static str); 4] {
    let least_memory = match memory {
        Memory::Working => say!(lang, page.least_memory_to_encode),
        Memory::PeakHeap => say!(lang, page.least_heap_to_encode),
    };
    [
        (Metric::Ratio, say!(lang, page.smallest)),
        (Metric::EncodeSpeed, say!(lang, page.fastest_to_encode)),
        (Metric::DecodeSpeed, say!(lang, page.fastest_to_decode)),
        (memory.encode(), least_memory),
    ]
}

/// The best on the only input, or on all of them together.
pub(super) fn section(page: &Page) -> String {
    let lang = page.lang;
    match &by_input(&page.results.rows)[..] {
        [rows] => cards(&input_label(rows[0], lang), rows, page),
        _ if page.totals.is_empty() => String::new(),
        _ => cards(say!(lang, page.all_inputs_together), &Vec::from_iter(page.totals), page),
    }
}

/// The best on each of several inputs.
pub(super) fn of_each_input(page: &Page) -> String {
    let (inputs, lang) = (by_input(&page.results.rows), page.lang);
    match inputs.len() {
        ..=1 => String::new(),
        2..=MAX_DETAILED_INPUTS => {
            inputs.iter().map(|rows| cards(&input_label(rows[0], lang), rows, page)).collect()
        }
        _ => Listing::plain(&per_input(&inputs, page.results.plan.memory, lang)).write(lang),
    }
}

/// For each of one input's rows, whether it is on a Pareto front of the charts, or is the smallest.
/// The smallest is on no front if it is a process, whose speed and memory rank with no call's.
pub(super) fn pareto_optimal(rows: &[&Row], memory: Metric) -> Vec<bool> {
    let mut optimal: Vec<_> =
        pareto_fronts_by(rows, memory).iter().map(|fronts| fronts.contains(&true)).collect();
    let ratios = rows.iter().enumerate().filter_map(|(at, row)| Some((Metric::Ratio.of(row)?, at)));
    let smallest = ratios.min_by(|a, b| a.0.total_cmp(&b.0).then(optimal[b.1].cmp(&optimal[a.1])));
    if let Some((_, place)) = smallest {
        optimal[place] = true;
    }
    optimal
}

/// The name that a chart of `rows` gives `row`.
fn label_among(row: &Row, rows: &[&Row], lang: Lang) -> String {
    labels(&[&[row], rows].concat(), &[], lang).swap_remove(0)
}

struct Winner<'a> {
    row: &'a Row,
    value: f64,
    /// How many others equal it, or come within its timing noise.
    ties: usize,
    /// How many ran but have no such value, as C libraries have no visible heap.
    unmeasured: usize,
}

/// The winner is always Pareto-optimal, so that the cards agree with the charts and the table.
fn winner<'a>(rows: &[&'a Row], metric: Metric, memory: Memory) -> Option<Winner<'a>> {
    let optimal = match metric {
        Metric::Ratio => pareto_optimal(rows, memory.encode()),
        _ => pareto_front(rows, metric),
    };
    // Copying the input is always the fastest and the leanest, which tells nothing.
    let is_ranked = takes_part(rows, metric);
    let competes = |row: &Row| is_ranked(row) && (metric == Metric::Ratio || row.codec != "store");
    let rivals: Vec<_> =
        rows.iter().copied().zip(optimal).filter(|(row, _)| competes(row)).collect();
    let readings: Vec<_> = (rivals.iter())
        .filter_map(|&(row, is_optimal)| Some((row, Reading::of(metric, row)?, is_optimal)))
        .collect();
    let sign = if metric.higher_is_better() { -1.0 } else { 1.0 };
    let &(row, best, _) = (readings.iter().filter(|(.., is_optimal)| *is_optimal))
        .min_by(|a, b| (sign * a.1.value).total_cmp(&(sign * b.1.value)))?;
    let level = readings.iter().filter(|(_, other, _)| other.overlaps(best));
    let unmeasured = rivals.iter().filter(|(row, _)| row.is_ok()).count() - readings.len();
    compares(rows, metric).then(|| Winner {
        row,
        value: best.value,
        ties: level.count() - 1,
        unmeasured,
    })
}

/// What must be said beside a heap that is small because the codec keeps its table on the stack.
fn on_stack(row: &Row, metric: Metric, rows: &[&Row], lang: Lang) -> Option<String> {
    let size = lang.bytes(large_stack(metric, row)?);
    let with_stack = |row: &Row| Some(metric.of(row)? + row.encode_stack_bytes? as f64);
    let rivals = rows.iter().filter(|row| row.codec != "store");
    let totals = rivals.filter_map(|row| Some((row, with_stack(row)?)));
    Some(match totals.min_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((other, least)) if Some(least) < with_stack(row) => {
            say!(lang, page.stack_decides, size, codec = label_among(other, rows, lang))
        }
        _ => say!(lang, page.with_stack, size),
    })
}

fn cards(heading: &str, rows: &[&Row], page: &Page) -> String {
    let (memory, lang) = (page.results.plan.memory, page.lang);
    let nothing_shrinks =
        rows.iter().filter_map(|row| Metric::Ratio.of(row)).reduce(f64::min) >= Some(1.0);
    let size = lang.bytes(rows[0].input_bytes as f64);
    let mut html = format!(
        "<h3>{} <span class=\"quiet\">{size}</span></h3>\n<div class=\"best\">\n",
        escape(heading)
    );
    for (metric, name) in contests(memory, lang) {
        html += &format!("<div class=\"card\"><span class=\"quiet\">{name}</span>");
        html += &match winner(rows, metric, memory) {
            Some(winner) => card(&winner, metric, rows, lang),
            None if nothing_shrinks => format!("<b>–</b>{}", say!(lang, page.nothing_shrinks)),
            None if compares(rows, metric) => "<b>–</b>".into(),
            None => format!("<b>–</b>{}", say!(lang, page.times_do_not_compare)),
        };
        html += "</div>\n";
    }
    html + "</div>\n"
}

fn card(winner: &Winner, metric: Metric, rows: &[&Row], lang: Lang) -> String {
    let &Winner { row, value, ties, unmeasured } = winner;
    let mut remarks = Vec::new();
    let shown = match metric {
        Metric::Ratio => {
            format!(
                "{}% <small>{}</small>",
                lang.significant(value * 100.0),
                say!(lang, page.of_the_original)
            )
        }
        _ => quantity(metric, value, lang),
    };
    remarks.extend(on_stack(row, metric, rows, lang));
    if metric == Metric::Ratio && value >= 1.0 {
        remarks.push(say!(lang, page.nothing_shrinks).to_owned());
    }
    if let Some(ratio) = Metric::Ratio.of(row).filter(|_| metric != Metric::Ratio) {
        remarks.push(say!(lang, page.with_ratio, ratio = lang.never_zero(ratio, 3)));
    }
    let timed = metric.higher_is_better();
    if timed && row.timed_as() == TimedAs::Process {
        remarks.push(say!(lang, common.whole_process).to_owned());
    }
    if timed && row.timed_as() == TimedAs::SelfReported {
        remarks.push(say!(lang, codec.self_reported).to_owned());
    }
    match (ties, timed) {
        (0, _) => {}
        (_, true) => remarks.push(say!(lang, page.within_noise, ties)),
        (_, false) => remarks.push(say!(lang, page.tied, ties)),
    }
    if unmeasured > 0 {
        remarks.push(say!(lang, page.unmeasured, count = unmeasured));
    }
    format!(
        "<b>{shown}</b><span title=\"{}\" data-case=\"{}\">{}</span><span class=\"quiet\">{}</span>",
        escape(&row.codec),
        escape(&case_label(row, Lang::En)),
        escape(&label_among(row, rows, lang)),
        escape(&remarks.join("; "))
    )
}

fn per_input(inputs: &[Vec<&Row>], memory: Memory, lang: Lang) -> Table {
    let mut columns =
        vec![Column::text(say!(lang, common.input)), Column::numbers(say!(lang, page.size))];
    let units = [say!(lang, common.ratio), "MB/s", "MB/s", "KiB"];
    for ((_, name), unit) in contests(memory, lang).into_iter().zip(units) {
        columns.extend([Column::text(name), Column::numbers(unit)]);
    }
    let line = |rows: &Vec<&Row>| {
        let mut line = vec![input_label(rows[0], lang), lang.number(rows[0].input_bytes as f64, 0)];
        for (metric, _) in contests(memory, lang) {
            let shown = |value| match metric {
                Metric::Ratio => lang.never_zero(value, 4),
                _ if metric.is_timed() => lang.significant(value / 1e6),
                _ => lang.significant(value / 1024.0),
            };
            let cells = winner(rows, metric, memory).map(|Winner { row, value, .. }| {
                let name = [label_among(row, rows, lang)]
                    .into_iter()
                    .chain(on_stack(row, metric, rows, lang));
                [name.collect::<Vec<_>>().join("; "), shown(value)]
            });
            line.extend(cells.unwrap_or_default());
        }
        line
    };
    Table {
        id: String::new(),
        title: say!(lang, page.best_on_each).into(),
        columns,
        lines: inputs.iter().map(line).collect(),
        notes: Vec::new(),
    }
}
