//! The tables of every row, which `--full` prints.

use harness::summary::{MAX_DETAILED_INPUTS, by_input, machines, totals};
use report::{Lang, say};
use results::choice::Choice;
use results::metric::Metric;
use results::plan::Memory;
use results::preparation::Scope;
use results::table::{InputKind, Results, Row, TimedAs, printable};

use crate::console;
use crate::standing::Standing;
use crate::timing_marks;

/// A longer table is cut down to its Pareto-optimal rows.
const MAX_ROWS: usize = 80;
const MAX_FAILURES: usize = 20;

/// A row's codec, with its block size and its dictionary if it has them.
pub(crate) fn case_label(row: &Row) -> String {
    report::case_label(row, Lang::En)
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

pub(crate) fn of(results: &Results, lang: Lang) -> String {
    let (rows, memory) = (&results.rows, results.plan.memory);
    let inputs = by_input(rows);
    let totals = totals(rows);
    let choice = Choice::of(results);
    let mut text = String::new();
    if inputs.len() <= MAX_DETAILED_INPUTS {
        for rows in &inputs {
            let name = printable(&rows[0].input);
            let title = match rows[0].input_kind {
                InputKind::StandIn => say!(lang, terminal.stand_in, name),
                InputKind::Generated => say!(lang, terminal.generated, name),
                _ => name.into_owned(),
            };
            text += &section(
                &title,
                rows,
                Standing::new(choice.as_ref(), inputs.len() == 1),
                memory,
                lang,
            );
        }
    }
    if !totals.is_empty() {
        text += &section(
            &say!(lang, terminal.total, count = inputs.len()),
            &totals.iter().collect::<Vec<_>>(),
            Standing::new(choice.as_ref(), true),
            memory,
            lang,
        );
    }
    if !text.is_empty() {
        text += &legend(rows, memory, lang);
    }
    text + &failures(rows, lang)
}

fn section(
    title: &str,
    rows: &[&Row],
    standing: Standing<'_>,
    memory: Memory,
    lang: Lang,
) -> String {
    let rows = &standing.sorted(rows);
    let header = [
        say!(lang, terminal.codec),
        say!(lang, terminal.bytes),
        say!(lang, terminal.ratio),
        say!(lang, terminal.encode_speed),
        "±",
        say!(lang, terminal.decode_speed),
        "±",
        say!(lang, terminal.encode_memory),
        say!(lang, terminal.decode_memory),
        "Pareto",
    ];
    let header = header.into_iter().chain(standing.headings(lang));
    let mut table = vec![header.map(String::from).collect::<Vec<_>>()];
    for (row, marks) in rows.iter().zip(timing_marks::pareto(rows, memory, lang)) {
        if rows.len() <= MAX_ROWS || marks.starts_with('*') {
            table.push([cells(row, marks, memory, lang), standing.cells(row, lang)].concat());
        }
    }
    let entropy = rows[0]
        .input_entropy
        .map(|bits| format!(", {}", say!(lang, terminal.entropy, bits = lang.number(bits, 2))))
        .unwrap_or_default();
    let steps = report::step_details(rows[0], Scope::Run, lang);
    let messages: String = steps.map(|fact| format!(", {fact}")).collect();
    let cut = match rows.len() + 1 - table.len() {
        0 => String::new(),
        count => say!(lang, terminal.rows_left_out, count) + "\n",
    };
    format!(
        "{}{messages}{entropy}\n{}{cut}\n",
        say!(lang, terminal.size, title, bytes = lang.number(rows[0].input_bytes as f64, 0)),
        console::columns(&format!("lrrrrrrrrl{}", standing.alignment()), &table)
    )
}

fn cells(row: &Row, marks: String, memory: Memory, lang: Lang) -> Vec<String> {
    let label = report::timed_case_label(row, lang);
    if !row.is_ok() {
        return vec![label, say!(lang, table.failed).into()];
    }
    let or_dash = |text: Option<String>| text.unwrap_or_else(|| "-".into());
    let speed = |metric: Metric| {
        let mark = timing_marks::before_speed(row);
        or_dash(metric.of(row).map(|speed| format!("{mark}{}", lang.significant(speed / 1e6))))
    };
    let spread = |metric: Metric| {
        metric
            .spread(row)
            .zip(metric.of(row))
            .map_or_else(String::new, |(mad, of)| format!("{:.0}%", 100.0 * mad / of))
    };
    let amount = |heap: Metric, rss: Metric, reported: Metric| {
        let reported = reported.of(row).map(|bytes| format!("({})", lang.bytes(bytes)));
        let rss = rss.of(row).map(|bytes| format!("RSS {}", lang.bytes(bytes)));
        or_dash(heap.of(row).map(|bytes| lang.bytes(bytes)).or(rss).or(reported))
    };
    vec![
        label,
        or_dash(row.compressed_bytes.map(|bytes| lang.number(bytes as f64, 0))),
        or_dash(row.ratio.map(|ratio| lang.never_zero(ratio, 3))),
        speed(Metric::EncodeSpeed),
        spread(Metric::EncodeTime),
        speed(Metric::DecodeSpeed),
        spread(Metric::DecodeTime),
        amount(memory.encode(), Metric::EncodeRss, Metric::EncodeReportedMemory),
        amount(memory.decode(), Metric::DecodeRss, Metric::DecodeReportedMemory),
        marks,
    ]
}

fn legend(rows: &[Row], memory: Memory, lang: Lang) -> String {
    let mut lines = vec![
        say!(lang, terminal.ratio_legend).to_owned(),
        match memory {
            Memory::Working => say!(lang, terminal.memory_legend).to_owned(),
            Memory::PeakHeap => say!(lang, terminal.peak_heap_legend).to_owned(),
        },
        say!(lang, terminal.pareto_legend).to_owned(),
    ];
    if rows.iter().any(|row| row.timed_as() == TimedAs::Process) {
        lines.push(say!(lang, terminal.process_legend).into());
    }
    if rows.iter().any(|row| row.timed_as() == TimedAs::SelfReported) {
        lines.push(say!(lang, terminal.self_reported_legend).into());
    }
    if rows.iter().any(|row| row.timed_as() == TimedAs::Simulated) {
        lines.push(say!(lang, terminal.simulated_legend).into());
    }
    if let count @ 2.. = machines(rows).len() {
        lines.push(say!(lang, terminal.several_machines, count));
    }
    lines.extend(report::on_stack_beside_heap(rows.iter().map(|row| (row, memory.encode())), lang));
    lines.extend(report::on_unmeasured_memory(&rows.iter().collect::<Vec<_>>(), lang));
    lines.extend(timing_marks::legend(rows, memory, lang));
    lines.join("\n") + "\n\n"
}

fn failures(rows: &[Row], lang: Lang) -> String {
    let failed: Vec<_> = rows.iter().filter(|row| !row.is_ok()).collect();
    let mut text = String::new();
    for row in failed.iter().take(MAX_FAILURES) {
        let (codec, input, reason) = (report::case_label(row, lang), &row.input, &row.error);
        text += &printable(&say!(lang, terminal.failure, codec, input, reason));
        text.push('\n');
    }
    if let count @ 1.. = failed.len().saturating_sub(MAX_FAILURES) {
        text += &say!(lang, terminal.more_failures, count);
        text.push('\n');
    }
    text
}
