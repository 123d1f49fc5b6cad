//! What charts call their metrics and keys, and the small print on how they were measured.

use harness::metric::{Metric, Quantity};
use harness::table::{Row, TimedAs};

use super::label::{family, family_name};
use crate::Lang;
use crate::chart::{Axis, Spacing, Unit};
use crate::notices::listed;

pub(crate) fn metric_name(metric: Metric, lang: Lang) -> &'static str {
    let (en, pt) = match metric {
        Metric::Ratio => ("Compression ratio", "Taxa de compressão"),
        Metric::PayloadRatio => ("Payload ratio", "Taxa da carga útil"),
        Metric::CompressedSize => ("Compressed size", "Tamanho comprimido"),
        Metric::InputSize => ("Input size", "Tamanho da entrada"),
        Metric::Entropy => ("Order-0 entropy", "Entropia de ordem 0"),
        Metric::EncodeTime => ("Encode time", "Tempo de compressão"),
        Metric::DecodeTime => ("Decode time", "Tempo de descompressão"),
        Metric::EncodeSpeed => ("Encode speed", "Velocidade de compressão"),
        Metric::DecodeSpeed => ("Decode speed", "Velocidade de descompressão"),
        Metric::EncodeHeap => ("Peak heap in encoding", "Pico de heap na compressão"),
        Metric::DecodeHeap => ("Peak heap in decoding", "Pico de heap na descompressão"),
        Metric::EncodeWorkingHeap => ("Working heap in encoding", "Heap de trabalho na compressão"),
        Metric::DecodeWorkingHeap => {
            ("Working heap in decoding", "Heap de trabalho na descompressão")
        }
        Metric::EncodeMemory => ("Peak memory in encoding", "Memória de pico na compressão"),
        Metric::EncodeRss => ("Peak RSS in encoding", "Pico de RSS na compressão"),
        Metric::DecodeRss => ("Peak RSS in decoding", "Pico de RSS na descompressão"),
    };
    lang.pick(en, pt)
}

/// A heading for one metric or two.
pub(super) fn subject(metrics: &[Metric], lang: Lang) -> String {
    let rest = metrics[1..].iter().map(|metric| in_sentence(metric_name(*metric, lang)));
    let names: Vec<_> =
        [metric_name(metrics[0], lang).to_owned()].into_iter().chain(rest).collect();
    names.join(lang.pick(" and ", " e "))
}

/// A heading such as "Encode time against window".
pub(super) fn against(metrics: &[Metric], other: &str, lang: Lang) -> String {
    format!("{} {} {}", subject(metrics, lang), lang.pick("against", "×"), in_sentence(other))
}

/// `name` with a small first letter.
pub(crate) fn in_sentence(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

pub(super) fn key_name(key: &str, lang: Lang) -> &str {
    match key {
        "window" => lang.pick("Window size W", "Tamanho da janela W"),
        "lookahead" => "Lookahead L",
        "max-bits" => lang.pick("Widest code, in bits", "Largura máxima do código, em bits"),
        "index-bits" => lang.pick("Index width, in bits", "Largura do índice, em bits"),
        "bits" => lang.pick("Codeword width, in bits", "Largura da palavra-código, em bits"),
        "order" => lang.pick("Context order", "Ordem do contexto"),
        "level" => lang.pick("Level", "Nível"),
        other => other,
    }
}

/// Whether a key's values are bytes, which sweeps double.
pub(super) fn is_size(key: &str) -> bool {
    matches!(key, "window" | "lookahead")
}

pub(super) fn key_caption(key: &str, lang: Lang) -> String {
    let unit = if is_size(key) { lang.pick(", in bytes", ", em bytes") } else { "" };
    format!("{}{unit}", key_name(key, lang))
}

pub(crate) fn metric_axis(metrics: &[Metric], spacing: Spacing, lang: Lang) -> Axis {
    let metric = metrics[0];
    let (unit, shared_name) = match Quantity::of(metric) {
        Quantity::Ratio if metrics == [Metric::PayloadRatio] => (
            Unit::Ratio,
            lang.pick("Compressed payload / original", "Carga útil comprimida / original"),
        ),
        Quantity::Ratio => {
            (Unit::Ratio, lang.pick("Compressed / original", "Comprimido / original"))
        }
        Quantity::Size => (Unit::Bytes, lang.pick("Size", "Tamanho")),
        Quantity::Time => (Unit::Seconds, lang.pick("Time", "Tempo")),
        Quantity::Speed => (Unit::BytesPerSecond, lang.pick("Speed", "Velocidade")),
        Quantity::Heap => (Unit::Bytes, lang.pick("Memory", "Memória")),
        Quantity::Resident => (Unit::Bytes, lang.pick("Peak RSS", "Pico de RSS")),
    };
    let is_shared = metrics.len() > 1 || matches!(metric, Metric::Ratio | Metric::PayloadRatio);
    let name = if is_shared { shared_name } else { metric_name(metric, lang) };
    let hint = match metric {
        Metric::InputSize | Metric::Entropy => None,
        _ if metric.higher_is_better() => Some(lang.pick("higher is better", "maior é melhor")),
        _ => Some(lang.pick("lower is better", "menor é melhor")),
    };
    Axis { hint, ..Axis::new(name, unit, spacing) }
}

/// The note on a chart that cannot hold everything.
pub(super) fn selection(shown: usize, all: usize, things: &str, lang: Lang) -> Option<String> {
    let [shown_text, all_text] = [shown, all].map(|count| lang.number(count as f64, 0));
    (shown < all).then(|| {
        lang.pick(
            format!(
                "Shows {shown_text} of {all_text} {things}, chosen from the best of each family."
            ),
            format!(
                "Mostra {shown_text} de {all_text} {things}, dentre os melhores de cada família."
            ),
        )
    })
}

fn families<'a>(rows: impl Iterator<Item = &'a &'a Row>, lang: Lang) -> Option<String> {
    listed(rows.map(|row| family_name(family(row), lang)), lang)
}

/// What a reader must know to read `metrics` of `rows` rightly.
pub(super) fn method(
    metrics: &[Metric],
    rows: &[&Row],
    machines: &[&str],
    lang: Lang,
) -> Vec<String> {
    let mut notes = match Quantity::of(metrics[0]) {
        Quantity::Time | Quantity::Speed => timing(rows, machines, lang),
        Quantity::Heap => heap(metrics, rows, lang),
        Quantity::Resident => vec![lang.pick(
            "RSS is the resident memory of a whole process, and does not compare with a call's heap.",
            "RSS é a memória residente de um processo inteiro e não se compara ao heap de uma chamada.",
        ).into()],
        Quantity::Ratio | Quantity::Size => Vec::new(),
    };
    if metrics.contains(&Metric::PayloadRatio) {
        notes.push(lang.pick(
            "The payload is the coded symbols alone, without code tables or padding.",
            "A carga útil conta só os símbolos codificados, sem tabelas de código nem preenchimento.",
        ).into());
    }
    let failed = rows.iter().filter(|row| !row.is_ok()).count();
    if failed > 0 {
        let count = lang.number(failed as f64, 0);
        notes.push(lang.pick(
            format!("Failed cases left out: {count}."),
            format!("Casos com falha omitidos: {count}."),
        ));
    }
    notes
}

/// What the times of `rows` are, on a chart that may have no place for error bars.
pub(super) fn sampling(
    metrics: &[Metric],
    rows: &[&Row],
    has_error_bars: bool,
    lang: Lang,
) -> &'static str {
    if rows.iter().all(|row| row.encode_samples.max(row.decode_samples) == Some(1)) {
        lang.pick(
            "One sample each, so there are no error bars.",
            "Uma amostra por caso, logo sem barras de erro.",
        )
    } else if has_error_bars
        && rows.iter().any(|row| metrics.iter().any(|metric| metric.spread(row).is_some()))
    {
        lang.pick(
            "Medians; error bars show the median absolute deviation.",
            "Medianas; as barras de erro mostram o desvio absoluto mediano.",
        )
    } else {
        lang.pick("Medians, with no error bars.", "Medianas, sem barras de erro.")
    }
}

fn timing(rows: &[&Row], machines: &[&str], lang: Lang) -> Vec<String> {
    let mut notes = Vec::new();
    if rows.iter().any(|row| row.is_ok() && row.timed_as == TimedAs::Process) {
        notes.push(
            lang.pick(
                "“Process” marks the time of a whole process, with its start-up and I/O.",
                "“Processo” indica o tempo de um processo inteiro, com inicialização e E/S.",
            )
            .into(),
        );
    }
    match machines {
        [] | [""] => {}
        [machine] => notes.push(format!("{}: {machine}.", lang.pick("Machine", "Máquina"))),
        several => notes.push(lang.pick(
            format!(
                "Caution: these times come from {} machines and do not compare.",
                several.len()
            ),
            format!(
                "Atenção: estes tempos vêm de {} máquinas e não são comparáveis.",
                several.len()
            ),
        )),
    }
    notes
}

fn heap(metrics: &[Metric], rows: &[&Row], lang: Lang) -> Vec<String> {
    let is_working =
        |metric: &Metric| matches!(metric, Metric::EncodeWorkingHeap | Metric::DecodeWorkingHeap);
    let mut notes: Vec<String> = Vec::new();
    if !metrics.iter().all(is_working) {
        notes.push(
            lang.pick(
                "The peak counts one call's heap with its output, not its input.",
                "O pico conta o heap de uma chamada com a saída, sem a entrada.",
            )
            .into(),
        );
    }
    if metrics.iter().any(is_working) {
        notes.push(
            lang.pick(
                "The working heap leaves out the input and the output.",
                "O heap de trabalho exclui a entrada e a saída.",
            )
            .into(),
        );
    }
    let seen = |row: &&&Row| metrics[0].of(row).is_some();
    let stack = |row: &&&Row| metrics.iter().find_map(|metric| stack_table(*metric, row));
    if let Some(names) = families(rows.iter().filter(seen).filter(|row| stack(row).is_some()), lang)
    {
        let size = lang.bytes(rows.iter().filter_map(|row| stack(&row)).fold(0.0, f64::max));
        let verb = match metrics.contains(&Metric::EncodeMemory) {
            true => lang.pick("includes", "inclui"),
            false => lang.pick("also has", "tem ainda"),
        };
        notes.push(lang.pick(
            format!("{names} {verb} a table of {size} on the stack (declared, not measured)."),
            format!("{names} {verb} uma tabela de {size} na pilha (declarada, não medida)."),
        ));
    }
    if let Some(names) = families(rows.iter().filter(|row| row.is_ok() && !seen(row)), lang) {
        let lead = lang.pick("The heap could not be seen for", "Não foi possível ver o heap de");
        notes.push(format!("{lead} {names}."));
    }
    notes
}

/// The size of the table that `row` keeps on the stack, where `metric` is an encoder's memory.
pub(super) fn stack_table(metric: Metric, row: &Row) -> Option<f64> {
    let of_encoder =
        matches!(metric, Metric::EncodeHeap | Metric::EncodeWorkingHeap | Metric::EncodeMemory);
    row.encode_stack_bytes.filter(|bytes| of_encoder && *bytes > 0).map(|bytes| bytes as f64)
}
