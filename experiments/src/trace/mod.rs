//! A dictionary code's steps, recorded once and shown as text, SVG or JSON.

mod history;
pub(crate) mod json;
mod spell;
pub(crate) mod svg;
pub(crate) mod text;

use std::ops::Range;

use anyhow::Context;
use codecs::Spec;
use codecs::steps::{Match, Step};

use crate::exit;

/// The families whose steps are matches or phrases.
pub(crate) const FAMILIES: [&str; 6] = ["lz77", "lzss", "lz77-compressor", "lz78", "lzw", "unix-z"];

/// The longest match of `lz77-compressor`, whose spec has no lookahead.
const COMPRESSOR_LOOKAHEAD: usize = 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Encoding,
    Decoding,
}

impl Direction {
    fn name(self) -> &'static str {
        match self {
            Self::Encoding => "encoding",
            Self::Decoding => "decoding",
        }
    }
}

#[derive(Clone, Copy)]
struct Window {
    search: usize,
    lookahead: usize,
    /// Whether the search buffer is full from the start, of zeros or a history.
    starts_full: bool,
}

impl Window {
    fn of(spec: &Spec) -> Option<Self> {
        let window = spec.number("window")? as usize;
        let starts_full = has_plain_fields(spec);
        Some(match spec.number("lookahead").map(|lookahead| lookahead as usize) {
            Some(lookahead) => Self { search: window - lookahead, lookahead, starts_full },
            None => Self { search: window, lookahead: COMPRESSOR_LOOKAHEAD, starts_full: false },
        })
    }
}

/// Whether no entropy coder follows the tokens.
fn has_plain_fields(spec: &Spec) -> bool {
    spec.value("entropy").is_none_or(|coder| coder == "none")
}

struct Field {
    name: &'static str,
    value: u64,
    bits: f64,
}

/// One step.
#[derive(Default)]
struct Row {
    source: Range<usize>,
    fields: Vec<Field>,
    copy: Option<Match>,
    /// The entry that the step adds, and that phrase's place in the source.
    added: Option<(usize, Range<usize>)>,
    dictionary_size: Option<usize>,
}

impl Row {
    fn field(&self, name: &str) -> Option<u64> {
        self.fields.iter().find(|field| field.name == name).map(|field| field.value)
    }

    /// Whether the step's last byte is spelled out in its token.
    fn has_symbol(&self) -> bool {
        match self.copy {
            Some(copy) => copy.length < self.source.len(),
            None => self.field("index").is_none() || self.field("symbol").is_some(),
        }
    }

    /// The bytes that come from the window or the dictionary.
    fn known(&self) -> Range<usize> {
        let spelled = usize::from(self.has_symbol()).min(self.source.len());
        self.source.start..self.source.end - spelled
    }
}

/// The whole run, of which the rows may be only the start.
#[derive(Clone, Copy, Default)]
struct Totals {
    steps: usize,
    payload_bits: u64,
}

pub(crate) struct Trace {
    spec: Spec,
    direction: Direction,
    /// `None` for the codes that keep phrases.
    window: Option<Window>,
    /// The end of the first search buffer; zeros come before it.
    history: Vec<u8>,
    source: Vec<u8>,
    rows: Vec<Row>,
    /// Unknown if the coding stopped at the limit.
    totals: Option<Totals>,
}

impl Trace {
    /// Refuses what cannot be traced, before any input is read.
    pub(crate) fn new(
        spec: Spec,
        direction: Direction,
        history: Option<Vec<u8>>,
    ) -> anyhow::Result<Self> {
        let family = spec.family().name();
        if !FAMILIES.contains(&family) {
            let families = FAMILIES.join(", ");
            return Err(exit::usage(format!("{family} cannot be traced; these can: {families}")));
        }
        let window = Window::of(&spec);
        if let Some(history) = &history {
            history::check(&spec, window, history)?;
        }
        let history = history.unwrap_or_default();
        Ok(Self { spec, direction, window, history, source: vec![], rows: vec![], totals: None })
    }

    /// Codes `source` and keeps the first `limit` steps.
    pub(crate) fn run(mut self, source: Vec<u8>, limit: usize) -> anyhow::Result<Self> {
        (self.rows, self.totals) = match self.window {
            Some(window) if !self.history.is_empty() => {
                history::record(&self.spec, window, &self.history, &source, limit)?
            }
            _ => self.record(&source, limit)?,
        };
        self.source = source;
        Ok(self)
    }

    fn record(&self, source: &[u8], limit: usize) -> anyhow::Result<(Vec<Row>, Option<Totals>)> {
        let (mut rows, mut steps) = (Vec::new(), 0);
        let mut unfinished = None;
        let mut keep = |step: &Step<'_>| {
            steps += 1;
            if rows.len() == limit {
                return;
            }
            let mut row = Row {
                source: step.position..step.position + step.length,
                fields: (step.fields.iter())
                    .map(|field| Field { name: field.name, value: field.value, bits: field.bits })
                    .collect(),
                copy: step.copy,
                added: None,
                dictionary_size: step.dictionary_size,
            };
            row.added = step.new_entry.map(|entry| (entry, step.position..row.known().end + 1));
            // An LZW phrase ends with the next step's first byte, so a decoder learns it a step late.
            if self.direction == Direction::Decoding && !row.has_symbol() {
                std::mem::swap(&mut row.added, &mut unfinished);
                row.added.take_if(|_| step.length == 0);
            }
            rows.push(row);
        };

        let codec = self.spec.codec();
        let unwatchable = || format!("{} does not show its steps", self.spec);
        let encoded = match self.direction {
            Direction::Encoding => {
                codec.encode_steps(source, &mut keep).with_context(unwatchable)??
            }
            Direction::Decoding => {
                let encoded = codec.encode(source)?;
                let decoded = codec.decode_steps(&encoded.bytes, source.len(), &mut keep);
                let decoded = decoded.with_context(unwatchable)??;
                anyhow::ensure!(decoded == source, "{} decodes to other bytes", self.spec);
                encoded
            }
        };
        Ok((rows, Some(Totals { steps, payload_bits: encoded.payload_bits })))
    }

    /// The byte at `offset` from `row`'s start; `None` outside the source and the search buffer.
    fn byte(&self, row: &Row, offset: isize) -> Option<u8> {
        let position = row.source.start as isize + offset;
        if let Ok(position) = usize::try_from(position) {
            return self.source.get(position).copied();
        }
        self.window.filter(|window| window.starts_full)?;
        Some(self.history.len().checked_add_signed(position).map_or(0, |index| self.history[index]))
    }

    /// How many bytes the search buffer holds before `row`.
    fn buffered(&self, row: &Row) -> usize {
        self.window.map_or(0, |window| match window.starts_full {
            true => window.search,
            false => window.search.min(row.source.start),
        })
    }

    /// The newest `most` bytes of the search buffer before `row`.
    fn search_buffer(&self, row: &Row, most: usize) -> Vec<u8> {
        let len = self.buffered(row).min(most) as isize;
        (-len..0).filter_map(|offset| self.byte(row, offset)).collect()
    }

    fn lookahead(&self, row: &Row) -> &[u8] {
        let rest = &self.source[row.source.start..];
        &rest[..rest.len().min(self.window.map_or(0, |window| window.lookahead))]
    }

    /// The token as the textbooks write it.
    fn token(&self, row: &Row) -> String {
        if row.source.is_empty() {
            let is_clear = row.field("index").is_some();
            let name = row.fields.first().map_or("", |field| field.name);
            return if is_clear {
                "clear"
            } else if name == "table" {
                "header"
            } else {
                name
            }
            .into();
        }
        let symbol = spell::byte(self.source[row.source.end - 1]);
        match (row.field("pointer"), row.field("index"), row.copy) {
            (Some(pointer), ..) => format!("({pointer}, {}, {symbol})", row.known().len()),
            (_, Some(index), _) if row.has_symbol() => format!("({index}, {symbol})"),
            (_, Some(index), _) => index.to_string(),
            (.., Some(Match { distance, length })) => format!("(1, {distance}, {length})"),
            _ => format!("(0, {symbol})"),
        }
    }

    /// The token's digits, field by field. Under an entropy coder a field has only a cost.
    fn digits(&self, row: &Row) -> Option<Vec<String>> {
        let digits = |field: &Field| match field.bits as usize {
            0 => String::new(),
            width => format!("{:0width$b}", field.value),
        };
        has_plain_fields(&self.spec).then(|| row.fields.iter().map(digits).collect())
    }

    fn bits(&self, row: &Row) -> String {
        let Some(mut digits) = self.digits(row) else {
            let cost: f64 = row.fields.iter().map(|field| field.bits).sum();
            return format!("{} bits", (cost * 100.0).round() / 100.0 + 0.0);
        };
        digits.retain(|field| !field.is_empty());
        digits.join(" ")
    }

    fn phrase_added(&self, row: &Row) -> String {
        row.added.clone().map_or(String::new(), |(entry, phrase)| {
            format!("{entry} = {}", spell::start(&self.source[phrase]))
        })
    }

    fn title(&self) -> String {
        let bytes = spell::count(self.source.len() as u64, "byte");
        format!("{}, {} {bytes}", self.spec, self.direction.name())
    }

    fn summary(&self) -> String {
        let shown = self.rows.len();
        let Some(Totals { steps, payload_bits }) = self.totals else {
            return format!("The first {shown} shown; --steps shows more.");
        };
        let (count, bits) = (spell::count(steps as u64, "step"), spell::count(payload_bits, "bit"));
        match shown < steps {
            true => {
                format!("{count}, {bits} of payload. The first {shown} shown; --steps shows more.")
            }
            false => format!("{count}, {bits} of payload."),
        }
    }
}
