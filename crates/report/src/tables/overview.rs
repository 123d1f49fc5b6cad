//! The tables that every report has: all the rows, and each codec's total.

use harness::metric::Metric;
use harness::plan::table::{SUMMARY, TOTALS};
use harness::summary::{by_input, machines, pareto_marks};
use harness::table::{Results, Row, TimedAs};

use super::{Column, Table};
use crate::figures::input_label;
use crate::{Lang, notices};

/// Heads the column of Pareto marks, in both languages.
pub(crate) const PARETO: &str = "Pareto";

pub(crate) fn summary(results: &Results, lang: Lang) -> Table {
    let mut table = of_rows(&results.rows, true, lang);
    table.id = SUMMARY.into();
    table.title = lang.pick("All results", "Todos os resultados").into();
    table.notes.extend(notices::all(results, lang));
    table
}

/// `None` if no codec ran on each of several inputs.
pub(crate) fn totals(totals: &[Row], results: &Results, lang: Lang) -> Option<Table> {
    let bytes = lang.bytes(totals.first()?.input_bytes as f64);
    let inputs = lang.number(by_input(&results.rows).len() as f64, 0);
    let mut table = of_rows(totals, false, lang);
    table.id = TOTALS.into();
    table.title = lang.pick(
        format!("Totals over {inputs} inputs, {bytes}"),
        format!("Totais de {inputs} entradas, {bytes}"),
    );
    let method = lang.pick(
        "For the codecs that ran on every input. Sizes and times are summed; memory is the largest.",
        "Para os codecs executados em todas as entradas. Tamanhos e tempos são somados; a memória \
         é a maior.",
    );
    table.notes.insert(0, method.into());
    table.notes.extend(notices::all(results, lang));
    Some(table)
}

type Cell<'a> = Box<dyn Fn(&Row) -> String + 'a>;

/// The columns that `rows` have something for.
fn columns<'a>(rows: &[Row], name_inputs: bool, lang: Lang) -> Vec<(Column, Cell<'a>)> {
    let any = |has: &dyn Fn(&Row) -> bool| rows.iter().any(has);
    let mut columns: Vec<(Column, Cell)> = Vec::new();
    if name_inputs {
        let heading = Column::text(lang.pick("Input", "Entrada"));
        columns.push((heading, Box::new(move |row| input_label(row, lang))));
    }
    columns.push((Column::text("Codec"), Box::new(|row| row.codec.clone())));
    if any(&|row| row.block_bytes.is_some()) {
        let bytes = move |row: &Row| row.block_bytes.map(|bytes| lang.number(bytes as f64, 0));
        let heading = Column::numbers(lang.pick("Block (B)", "Bloco (B)"));
        columns.push((heading, Box::new(move |row| bytes(row).unwrap_or_default())));
    }
    let measures = [
        (Metric::CompressedSize, "Compressed (B)", "Comprimido (B)", 1.0, Some(0)),
        (Metric::Ratio, "Ratio", "Taxa", 1.0, Some(4)),
        (Metric::EncodeSpeed, "Encode (MB/s)", "Compressão (MB/s)", 1e6, None),
        (Metric::DecodeSpeed, "Decode (MB/s)", "Descompressão (MB/s)", 1e6, None),
        (Metric::EncodeMemory, "Encode memory (KiB)", "Memória ao comprimir (KiB)", 1024.0, None),
        (Metric::DecodeHeap, "Decode memory (KiB)", "Memória ao descomprimir (KiB)", 1024.0, None),
        (Metric::EncodeRss, "Encode RSS (KiB)", "RSS ao comprimir (KiB)", 1024.0, None),
        (Metric::DecodeRss, "Decode RSS (KiB)", "RSS ao descomprimir (KiB)", 1024.0, None),
    ];
    for (metric, en, pt, scale, decimals) in measures {
        let cell = move |row: &Row| match (metric.of(row), decimals) {
            (Some(value), Some(decimals)) => lang.never_zero(value / scale, decimals),
            (Some(value), None) => lang.significant(value / scale),
            (None, _) => String::new(),
        };
        if any(&|row| metric.of(row).is_some()) {
            columns.push((Column::numbers(lang.pick(en, pt)), Box::new(cell)));
        }
    }
    if any(&|row| row.timed_as == TimedAs::Process) {
        let cell = move |row: &Row| match row.timed_as {
            TimedAs::Call => lang.pick("call", "chamada").into(),
            TimedAs::Process => lang.pick("whole process", "processo inteiro").into(),
        };
        columns.push((Column::text(lang.pick("Timed as", "Tempo de")), Box::new(cell)));
    }
    if machines(rows).len() > 1 {
        let heading = Column::text(lang.pick("Machine", "Máquina"));
        columns.push((heading, Box::new(|row| row.machine.clone())));
    }
    if any(&|row| !row.is_ok()) {
        let cell =
            move |row: &Row| if row.is_ok() { "ok" } else { lang.pick("failed", "falhou") }.into();
        columns.push((Column::text(lang.pick("Status", "Estado")), Box::new(cell)));
    }
    columns
}

fn of_rows(rows: &[Row], name_inputs: bool, lang: Lang) -> Table {
    let (mut columns, cells): (Vec<_>, Vec<_>) =
        columns(rows, name_inputs, lang).into_iter().unzip();
    columns.push(Column::text(PARETO));
    let mut lines = Vec::with_capacity(rows.len());
    for input in by_input(rows) {
        for (row, marks) in input.iter().zip(pareto_marks(&input, [lang.pick("E", "C"), "D", "M"]))
        {
            lines.push(cells.iter().map(|cell| cell(row)).chain([marks.join(" ")]).collect());
        }
    }
    let key = lang.pick(
        "Ratio is compressed over original size: lower is better. Memory is the peak heap of one \
         call, output included, plus any table that the encoder declares on its stack; it is \
         missing where it cannot be seen. Pareto marks a codec that no other on its input beats \
         without a trade-off: in ratio against encode speed (E), decode speed (D) or encode memory \
         (M).",
        "A taxa é o tamanho comprimido sobre o original: menor é melhor. A memória é o pico de heap \
         de uma chamada, com a saída, mais a tabela que o compressor declare na pilha; falta onde \
         não pode ser vista. Pareto marca o codec que nenhum outro supera na mesma entrada sem \
         contrapartida: em taxa contra velocidade de compressão (C), de descompressão (D) ou memória \
         (M).",
    );
    Table { id: String::new(), title: String::new(), columns, lines, notes: vec![key.into()] }
}
