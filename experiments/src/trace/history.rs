//! Steps that start from a given search buffer, which only the textbook stages take.

use codecs::lz77::Lz77;
use codecs::lzss::{self, Lzss};
use codecs::steps::Match;
use codecs::{Alphabets, Spec};

use super::{Field, Row, Totals, Window};
use crate::exit;

const BITS: Alphabets = Alphabets::BYTES_TO_BITS;

pub(super) fn check(spec: &Spec, window: Option<Window>, history: &[u8]) -> anyhow::Result<()> {
    let is_greedy = spec.value("parse").is_none_or(|parse| parse == "greedy");
    match window.filter(|window| window.starts_full && is_greedy) {
        None => Err(exit::usage(format!(
            "{spec} takes no --history; lz77 does, and lzss with its default parse and entropy"
        ))),
        Some(Window { search, .. }) if history.len() > search => Err(exit::usage(format!(
            "--history has {} bytes, but the search buffer (window less lookahead) holds {search}",
            history.len()
        ))),
        Some(_) => Ok(()),
    }
}

pub(super) fn record(
    spec: &Spec,
    window: Window,
    history: &[u8],
    source: &[u8],
    limit: usize,
) -> anyhow::Result<(Vec<Row>, Option<Totals>)> {
    // The stages search directly, so they get only as much as the steps shown can look at.
    let part = &source[..source.len().min(limit.saturating_mul(window.lookahead))];
    let buffer = [&vec![0; window.search - history.len()], history].concat();
    let mut rows = match spec.family().name() {
        "lz77" => lz77_rows(window, &buffer, part)?,
        _ => lzss_rows(window, &buffer, part)?,
    };

    let mut position = 0;
    for row in &mut rows {
        row.source = position..position + row.source.len();
        position = row.source.end;
    }
    let payload_bits = rows.iter().flat_map(|row| &row.fields).map(|field| field.bits as u64).sum();
    let totals = (position == source.len()).then_some(Totals { steps: rows.len(), payload_bits });
    rows.truncate(limit);
    Ok((rows, totals))
}

/// A field that tells `values` values apart.
fn field(name: &'static str, value: usize, values: usize) -> Field {
    Field { name, value: value as u64, bits: BITS.width(values).into() }
}

fn row(length: usize, fields: Vec<Field>, copy: Option<Match>) -> Row {
    Row { source: 0..length, fields, copy, ..Row::default() }
}

fn lz77_rows(window: Window, buffer: &[u8], source: &[u8]) -> anyhow::Result<Vec<Row>> {
    let Window { search, lookahead, .. } = window;
    let stages = Lz77::new(search + lookahead, lookahead)?.stages(BITS).with_history(buffer)?;
    let rows = stages.source_to_tokens(source)?.into_iter().map(|token| {
        let fields = vec![
            field("pointer", token.pointer, search),
            field("length", token.length, lookahead),
            field("symbol", token.symbol.into(), BITS.source()),
        ];
        let copy = Match { distance: search - token.pointer, length: token.length };
        row(token.length + 1, fields, (token.length > 0).then_some(copy))
    });
    Ok(rows.collect())
}

fn lzss_rows(window: Window, buffer: &[u8], source: &[u8]) -> anyhow::Result<Vec<Row>> {
    let Window { search, lookahead, .. } = window;
    let stages = Lzss::new(search + lookahead, lookahead)?.stages(BITS).with_history(buffer)?;
    let rows = stages.source_to_tokens(source)?.into_iter().map(|token| match token {
        lzss::Token::Literal(symbol) => {
            row(1, vec![field("flag", 0, 2), field("symbol", symbol.into(), BITS.source())], None)
        }
        lzss::Token::Match { distance, length } => {
            let fields = vec![
                field("flag", 1, 2),
                field("distance", distance - 1, search),
                field("length", length - 1, lookahead),
            ];
            row(length, fields, Some(Match { distance, length }))
        }
    });
    Ok(rows.collect())
}
