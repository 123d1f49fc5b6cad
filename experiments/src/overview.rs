//! The table that ends a run in the terminal.

use codecs::spec::format_size;
use harness::metric::Metric;
use harness::summary::{MAX_DETAILED_INPUTS, by_input, machines, pareto_marks, totals};
use harness::table::{InputKind, Results, Row, TimedAs, printable};
use report::Lang;

use crate::console;

/// A longer table is cut down to its Pareto-optimal rows.
const MAX_ROWS: usize = 80;
const MAX_FAILURES: usize = 20;

/// A row's codec, with its block size if it has one.
pub(crate) fn case_label(row: &Row) -> String {
    match row.block_bytes {
        Some(size) => format!("{} in blocks of {}", row.codec, format_size(size)),
        None => row.codec.clone(),
    }
}

pub(crate) fn count(number: u64) -> String {
    Lang::En.number(number as f64, 0)
}

/// How `new` stands to `old`, as in `+1.25%`.
pub(crate) fn change(old: f64, new: f64) -> String {
    match 100.0 * (new - old) / old {
        _ if old == new => "0".into(),
        percent if !percent.is_finite() => "from 0".into(),
        percent if percent.abs() < 0.01 => format!("{percent:+.1e}%"),
        percent => format!("{percent:+.2}%"),
    }
}

pub(crate) fn of(results: &Results) -> String {
    let rows = &results.rows;
    let inputs = by_input(rows);
    let totals = totals(rows);
    let mut text = String::new();
    if inputs.len() <= MAX_DETAILED_INPUTS {
        for rows in &inputs {
            let kind = match rows[0].input_kind {
                InputKind::StandIn => ", a stand-in",
                InputKind::Generated => ", generated",
                _ => "",
            };
            text += &section(&format!("{}{kind}", printable(&rows[0].input)), rows);
        }
    }
    if !totals.is_empty() {
        text += &section(
            &format!("Total of {} inputs", inputs.len()),
            &totals.iter().collect::<Vec<_>>(),
        );
    }
    if !text.is_empty() {
        text += &legend(rows);
    }
    text + &failures(rows)
}

fn section(title: &str, rows: &[&Row]) -> String {
    let header = [
        "codec", "bytes", "ratio", "enc MB/s", "±", "dec MB/s", "±", "enc heap", "dec heap",
        "Pareto",
    ];
    let mut table = vec![header.map(String::from).to_vec()];
    for (row, marks) in rows.iter().zip(pareto_marks(rows, ["E", "D", "M"])) {
        let marks = marks.concat();
        if rows.len() <= MAX_ROWS || !marks.is_empty() {
            table.push(cells(row, if marks.is_empty() { marks } else { format!("* {marks}") }));
        }
    }
    let entropy = rows[0]
        .input_entropy
        .map(|bits| format!(", entropy {bits:.2} bits a byte"))
        .unwrap_or_default();
    let cut = match rows.len() + 1 - table.len() {
        0 => String::new(),
        hidden => format!("and {hidden} rows that are not Pareto-optimal\n"),
    };
    format!(
        "{title}: {} bytes{entropy}\n{}{cut}\n",
        count(rows[0].input_bytes),
        console::columns("lrrrrrrrrl", &table)
    )
}

fn cells(row: &Row, marks: String) -> Vec<String> {
    let process = if row.timed_as == TimedAs::Process { " (process)" } else { "" };
    let label = format!("{}{process}", case_label(row));
    if !row.is_ok() {
        return vec![label, "failed".into()];
    }
    let or_dash = |text: Option<String>| text.unwrap_or_else(|| "-".into());
    let speed =
        |metric: Metric| or_dash(metric.of(row).map(|speed| Lang::En.significant(speed / 1e6)));
    let spread = |metric: Metric| {
        metric
            .spread(row)
            .zip(metric.of(row))
            .map_or_else(String::new, |(mad, of)| format!("{:.0}%", 100.0 * mad / of))
    };
    let memory = |heap: Metric, rss: Metric| {
        let rss = rss.of(row).map(|bytes| format!("RSS {}", Lang::En.bytes(bytes)));
        or_dash(heap.of(row).map(|bytes| Lang::En.bytes(bytes)).or(rss))
    };
    let stack = if row.encode_stack_bytes.is_some() { "+" } else { "" };
    vec![
        label,
        or_dash(row.compressed_bytes.map(count)),
        or_dash(row.ratio.map(|ratio| Lang::En.never_zero(ratio, 3))),
        speed(Metric::EncodeSpeed),
        spread(Metric::EncodeTime),
        speed(Metric::DecodeSpeed),
        spread(Metric::DecodeTime),
        memory(Metric::EncodeHeap, Metric::EncodeRss) + stack,
        memory(Metric::DecodeHeap, Metric::DecodeRss),
        marks,
    ]
}

fn legend(rows: &[Row]) -> String {
    let mut text = String::from(
        "ratio: compressed / original, lower is better. ±: median absolute deviation.\n\
         * Pareto-optimal in ratio against encode speed (E), decode speed (D) or encode memory (M).\n",
    );
    if let Some(stack) = rows.iter().find_map(|row| row.encode_stack_bytes) {
        text += &format!(
            "+ also keeps {} on the stack, which M counts.\n",
            Lang::En.bytes(stack as f64)
        );
    }
    if rows.iter().any(|row| row.timed_as == TimedAs::Process) {
        text += "(process): the whole program's time, start-up included, and its peak RSS in place of heap.\n";
    }
    if let machines @ 2.. = machines(rows).len() {
        text += &format!("The rows come from {machines} machines, whose times do not compare.\n");
    }
    text + "\n"
}

fn failures(rows: &[Row]) -> String {
    let failed: Vec<_> = rows.iter().filter(|row| !row.is_ok()).collect();
    let mut text = String::new();
    for row in failed.iter().take(MAX_FAILURES) {
        text += &printable(&format!("failed: {} on {}: {}", case_label(row), row.input, row.error));
        text.push('\n');
    }
    if failed.len() > MAX_FAILURES {
        text += &format!("and {} more failures\n", failed.len() - MAX_FAILURES);
    }
    text
}
