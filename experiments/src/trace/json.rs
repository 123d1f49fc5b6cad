//! A trace as JSON. Bytes are strings, with all but printable ASCII as escapes.

use serde::Serialize;

use super::{Row, Trace, spell};

/// A window may be megabytes long, and every step would repeat it.
const MOST_BUFFER_BYTES: usize = 256;

#[derive(Serialize)]
struct Document {
    codec: String,
    direction: &'static str,
    input_bytes: usize,
    total_steps: Option<usize>,
    payload_bits: Option<u64>,
    steps: Vec<Step>,
}

#[derive(Serialize)]
struct Step {
    position: usize,
    length: usize,
    text: String,
    token: String,
    fields: Vec<Field>,
    #[serde(flatten)]
    state: State,
}

#[derive(Serialize)]
struct Field {
    name: &'static str,
    value: u64,
    bits: f64,
    digits: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum State {
    Window { search_buffer: String, lookahead: String, r#match: Option<Match> },
    Dictionary { phrase_added: Option<Phrase>, dictionary_size: Option<usize> },
}

#[derive(Serialize)]
struct Match {
    distance: usize,
    length: usize,
}

#[derive(Serialize)]
struct Phrase {
    entry: usize,
    text: String,
}

fn text(bytes: &[u8]) -> String {
    bytes.iter().copied().map(spell::escaped).collect()
}

fn state(trace: &Trace, row: &Row) -> State {
    if trace.window.is_none() {
        let phrase = |(entry, place)| Phrase { entry, text: text(&trace.source[place]) };
        let phrase_added = row.added.clone().map(phrase);
        return State::Dictionary { phrase_added, dictionary_size: row.dictionary_size };
    }
    let lookahead = trace.lookahead(row);
    State::Window {
        search_buffer: text(&trace.search_buffer(row, MOST_BUFFER_BYTES)),
        lookahead: text(&lookahead[..lookahead.len().min(MOST_BUFFER_BYTES)]),
        r#match: row.copy.map(|copy| Match { distance: copy.distance, length: copy.length }),
    }
}

fn step(trace: &Trace, row: &Row) -> Step {
    let mut digits = trace.digits(row).unwrap_or_default().into_iter();
    let fields = row.fields.iter().map(|&super::Field { name, value, bits }| Field {
        name,
        value,
        bits,
        digits: digits.next(),
    });
    Step {
        position: row.source.start,
        length: row.source.len(),
        text: text(&trace.source[row.source.clone()]),
        token: trace.token(row),
        fields: fields.collect(),
        state: state(trace, row),
    }
}

pub(crate) fn render(trace: &Trace) -> serde_json::Result<String> {
    let document = Document {
        codec: trace.spec.to_string(),
        direction: trace.direction.name(),
        input_bytes: trace.source.len(),
        total_steps: trace.totals.map(|totals| totals.steps),
        payload_bits: trace.totals.map(|totals| totals.payload_bits),
        steps: trace.rows.iter().map(|row| step(trace, row)).collect(),
    };
    Ok(serde_json::to_string_pretty(&document)? + "\n")
}
