//! The tables that every report has: all the rows, and each codec's total.

use results::metric::{Metric, Source};
use results::pareto::Standing;
use results::plan::Memory;
use results::plan::table::{SUMMARY, TOTALS};
use results::preparation::Preparation;
use results::summary::{by_input, machines, pareto_fronts_by, pareto_standings_by};
use results::table::{Results, Row, TimedAs};

use super::{Column, Table};
use crate::answer::large_stack;
use crate::figures::{input_label, labels};
use crate::preparation::words;
use crate::{Lang, notices};

/// Heads the column of Pareto marks, in every language.
const PARETO: &str = "Pareto";

pub(crate) fn summary(results: &Results, lang: Lang) -> Table {
    let mut table = of_rows(&results.rows, true, results.plan.memory, lang);
    table.id = SUMMARY.into();
    table.title = say!(lang, table.all_results).into();
    table.notes.extend(notices::all(results, lang));
    table
}

/// `None` if no codec ran on each of several inputs.
pub(crate) fn totals(totals: &[Row], results: &Results, lang: Lang) -> Option<Table> {
    let bytes = lang.bytes(totals.first()?.input_bytes as f64);
    let inputs = lang.number(by_input(&results.rows).len() as f64, 0);
    let mut table = of_rows(totals, false, results.plan.memory, lang);
    table.id = TOTALS.into();
    table.title = say!(lang, table.totals_title, inputs, bytes);
    let method = say!(lang, table.totals_method);
    table.notes.insert(0, method.into());
    table.notes.extend(notices::all(results, lang));
    Some(table)
}

/// The column that names the codecs of `rows` as the charts do, and knows their specs.
pub(crate) fn codec_column(rows: &[&Row], lang: Lang) -> Column {
    let specs = rows.iter().map(|row| row.codec.clone()).collect();
    Column { specs, ..Column::text(say!(lang, common.codec)) }
}

type Cell<'a> = Box<dyn Fn(&Row) -> String + 'a>;

/// The columns after the names that `rows` have something for.
fn columns<'a>(rows: &[&Row], memory: Memory, lang: Lang) -> Vec<(Column, Cell<'a>)> {
    let any = |has: &dyn Fn(&Row) -> bool| rows.iter().any(|row| has(row));
    let mut columns: Vec<(Column, Cell)> = Vec::new();
    for &step in Preparation::ALL {
        if let Some(heading) =
            words(step, lang).heading.filter(|_| any(&|row| step.of(row).is_some()))
        {
            let cell =
                move |row: &Row| step.of(row).map_or(String::new(), |n| lang.number(n as f64, 0));
            columns.push((Column::numbers(heading).into_key(), Box::new(cell)));
        }
    }
    let measures = [
        (Metric::CompressedSize, say!(lang, table.compressed), 1.0, Some(0)),
        (Metric::Ratio, say!(lang, common.ratio), 1.0, Some(4)),
        (Metric::EncodeSpeed, say!(lang, table.encode_speed), 1e6, None),
        (Metric::DecodeSpeed, say!(lang, table.decode_speed), 1e6, None),
        (Metric::EncodeHeap, say!(lang, table.encode_heap), 1024.0, None),
        (Metric::DecodeHeap, say!(lang, table.decode_heap), 1024.0, None),
        (Metric::EncodeMemory, say!(lang, table.encode_memory), 1024.0, None),
        (Metric::DecodeMemory, say!(lang, table.decode_memory), 1024.0, None),
        (Metric::EncodeRss, say!(lang, table.encode_rss), 1024.0, None),
        (Metric::DecodeRss, say!(lang, table.decode_rss), 1024.0, None),
        (Metric::EncodeReportedMemory, say!(lang, table.encode_reported_memory), 1024.0, None),
        (Metric::DecodeReportedMemory, say!(lang, table.decode_reported_memory), 1024.0, None),
    ];
    for (metric, heading, scale, decimals) in measures {
        let cell = move |row: &Row| match (metric.of(row), decimals) {
            (Some(value), Some(decimals)) => lang.never_zero(value / scale, decimals),
            (Some(value), None) => lang.significant(value / scale),
            (None, _) => String::new(),
        };
        let is_peak_heap = matches!(metric, Metric::EncodeHeap | Metric::DecodeHeap);
        if (is_peak_heap && memory != Memory::PeakHeap) || !any(&|row| metric.of(row).is_some()) {
            continue;
        }
        columns.push((Column::numbers(heading), Box::new(cell)));
        // A heap alone would flatter a codec that keeps its table on the stack.
        if any(&|row| large_stack(metric, row).is_some()) {
            let heading = match metric.source() {
                Source::Encoder => say!(lang, table.encode_stack),
                _ => say!(lang, table.decode_stack),
            };
            let shown = move |bytes: f64| lang.significant(bytes / 1024.0);
            let cell = move |row: &Row| metric.stack(row).map(shown).unwrap_or_default();
            columns.push((Column::numbers(heading), Box::new(cell)));
        }
    }
    if any(&|row| row.timed_as() != TimedAs::Call) {
        let cell = move |row: &Row| match row.timed_as() {
            TimedAs::Call => say!(lang, table.call).into(),
            TimedAs::Process => say!(lang, common.whole_process).into(),
            TimedAs::SelfReported => say!(lang, codec.self_reported).into(),
            TimedAs::Simulated => say!(lang, codec.simulated).into(),
        };
        columns.push((Column::text(say!(lang, table.timed_as)), Box::new(cell)));
    }
    if machines(rows.iter().copied()).len() > 1 {
        let heading = Column::text(say!(lang, common.machine));
        columns.push((heading, Box::new(|row| row.machine.clone())));
    }
    if any(&|row| !row.is_ok()) {
        let cell =
            move |row: &Row| if row.is_ok() { "ok" } else { say!(lang, table.failed) }.into();
        columns.push((Column::text(say!(lang, table.status)), Box::new(cell)));
    }
    columns
}

/// For each of one input's rows, the letters of the fronts that the charts have it on. A question
/// mark follows the letter where timing noise could take it off.
fn pareto_marks(rows: &[&Row], memory: Metric, lang: Lang) -> Vec<String> {
    let marks = |(is_on, standings): ([bool; 3], [Standing; 3])| {
        let mark = |front: usize| {
            let doubt = if standings[front] == Standing::On { "" } else { "?" };
            format!("{}{doubt}", lang.pareto_letters()[front])
        };
        (0..3).filter(|&front| is_on[front]).map(mark).collect::<Vec<_>>().join(" ")
    };
    let fronts = pareto_fronts_by(rows, memory).into_iter();
    fronts.zip(pareto_standings_by(rows, memory)).map(marks).collect()
}

fn of_rows(rows: &[Row], name_inputs: bool, memory: Memory, lang: Lang) -> Table {
    let inputs = by_input(rows);
    let rows = inputs.concat();
    let (mut columns, cells): (Vec<_>, Vec<_>) = columns(&rows, memory, lang).into_iter().unzip();
    let input = name_inputs.then(|| Column::text(say!(lang, common.input)));
    columns.splice(..0, input.into_iter().chain([codec_column(&rows, lang)]).map(Column::into_key));
    columns.push(Column::text(PARETO));
    let marks: Vec<_> =
        inputs.iter().flat_map(|rows| pareto_marks(rows, memory.encode(), lang)).collect();
    let mut notes = vec![match memory {
        Memory::Working => say!(lang, table.legend).to_owned(),
        Memory::PeakHeap => say!(lang, table.heap_legend).to_owned(),
    }];
    notes.extend(notices::on_stack_beside_heap(
        rows.iter().map(|&row| (row, memory.encode())),
        lang,
    ));
    if marks.iter().any(|marks| marks.contains('?')) {
        notes.push(say!(lang, table.uncertain_legend).into());
    }
    let line = |((row, codec), marks): ((&&Row, String), String)| {
        let names = name_inputs.then(|| input_label(row, lang)).into_iter().chain([codec]);
        names.chain(cells.iter().map(|cell| cell(row))).chain([marks]).collect()
    };
    let lines = rows.iter().zip(labels(&rows, &[], lang)).zip(marks).map(line).collect();
    Table { id: String::new(), title: String::new(), columns, lines, notes }
}
