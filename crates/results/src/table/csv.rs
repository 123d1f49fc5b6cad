//! `results.csv`.

use std::collections::HashMap;

use crate::row::{InputKind, Row, TimedAs};
use crate::sheet::{Line, Sheet};
use crate::summary::ratio;
use crate::{Error, Notify};

const REQUIRED: &[&str] =
    &["input", "input_bytes", "input_sha256", "codec", "status", "compressed_bytes"];

pub(super) fn write(rows: &[Row]) -> Result<Vec<u8>, Error> {
    let failure =
        |error: &dyn std::fmt::Display| Error::Failure(format!("cannot format the table: {error}"));
    let mut writer = csv::Writer::from_writer(Vec::new());
    // The writer takes the header from the first row. For a shard without cases, write a blank row
    // and keep only the header.
    let blank = rows.is_empty().then(Row::default);
    for row in rows.iter().chain(&blank) {
        writer.serialize(row.escaped()).map_err(|error| failure(&error))?;
    }
    let bytes = writer.into_inner().map_err(|error| failure(&error))?;
    Ok(match blank {
        None => bytes,
        Some(_) => bytes.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default().to_vec(),
    })
}

/// Reads the rows of a `results.csv`, as we wrote it or as a spreadsheet saved it.
pub fn parse_csv(bytes: &[u8]) -> Result<Vec<Row>, Error> {
    read(bytes, &|_| ())
}

pub(super) fn read(bytes: &[u8], notify: Notify<'_>) -> Result<Vec<Row>, Error> {
    let sheet = Sheet::parse(bytes, REQUIRED, "a results table").map_err(Error::Failure)?;
    let mut edited = Vec::new();
    let rows: Vec<Row> = sheet
        .lines
        .iter()
        .map(|line| row(&sheet, line, &mut edited))
        .collect::<Result<_, _>>()
        .map_err(Error::Failure)?;
    if let Some(first) = edited.first() {
        notify(format!("{first}; it is used as written ({} such cells)", edited.len()));
    }
    let (mut seen, mut inputs) = (HashMap::new(), HashMap::new());
    for (row, line) in rows.iter().zip(&sheet.lines) {
        let (first, hash) = *inputs.entry(&row.input).or_insert((line.number, &row.input_sha256));
        if *hash != row.input_sha256 {
            return Err(Error::Failure(format!(
                "lines {first} and {} give {} different hashes; two files need two names",
                line.number, row.input
            )));
        }
        if let Some(first) = seen.insert(row.key(), line.number) {
            return Err(Error::Failure(format!(
                "lines {first} and {} are both {} under {}",
                line.number, row.input, row.codec
            )));
        }
    }
    Ok(rows)
}

/// Reads a row, and then checks or completes the cells that depend on others. `edited` collects the
/// ratios that disagree with their row's sizes.
fn row(sheet: &Sheet, line: &Line, edited: &mut Vec<String>) -> Result<Row, String> {
    let text = |name| sheet.text(line, name);
    if let Some(name) =
        ["input", "input_bytes", "status"].into_iter().find(|name| text(name).is_empty())
    {
        return Err(sheet.mistake(line, name, "is empty"));
    }
    let mut row = Row::read(sheet, line)?;
    row.codec = sheet.codec(line)?;
    row.input_sha256 = sheet.sha256(line, "input_sha256")?;
    row.input_id = row.input_id.to_lowercase();
    let spec = peers::registry().parse(&row.codec).ok();
    if let Some(spec) = spec.filter(|_| row.timed_as() == TimedAs::Call) {
        row.family = spec.family().name().to_owned();
        row.window = row.window.or(spec.number("window"));
        row.lookahead = row.lookahead.or(spec.number("lookahead"));
    }
    // A spreadsheet saves a ratio as it shows it, rounded; the sizes give the digits back.
    let mut ratio = |name, bytes: Option<f64>| -> Result<Option<f64>, String> {
        let exact = bytes.and_then(|bytes| ratio(bytes, row.input_bytes));
        Ok(match (sheet.decimal(line, name)?, exact) {
            (Some(shown), Some(exact))
                if (shown.value - exact).abs() > shown.rounding + 1e-13 * exact =>
            {
                edited.push(sheet.mistake(line, name, "does not agree with the row's sizes"));
                Some(shown.value)
            }
            (shown, exact) => exact.or(shown.map(|shown| shown.value)),
        })
    };
    row.payload_ratio = ratio("payload_ratio", row.payload_bits.map(|bits| bits as f64 / 8.0))?;
    row.ratio = ratio("ratio", row.compressed_bytes.map(|bytes| bytes as f64))?;
    if row.input_entropy.is_some_and(|bits| bits > 8.0) {
        return Err(sheet.mistake(line, "input_entropy", "is more than the 8 bits of a byte"));
    }
    // If `timed_as` or `input_kind` is missing, infer it from the other cells. Its default would
    // report a process as a call, or a stand-in as the original.
    if text("timed_as").is_empty()
        && row.encode_peak_rss_bytes.or(row.decode_peak_rss_bytes).is_some()
    {
        row.set_timed_as(TimedAs::Process);
    }
    let original = corpora::original(&row.input_id).filter(|_| text("input_kind").is_empty());
    if original.is_some_and(|original| original.sha256 != row.input_sha256) {
        row.input_kind = InputKind::StandIn;
    }
    Ok(row)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stand_in_and_a_process_are_known_without_their_columns() {
        let header = "input,input_bytes,input_sha256,codec,status,compressed_bytes";
        let (original, other) = (corpora::original("alice").unwrap().sha256, "a".repeat(64));
        let table = format!(
            "{header},input_id,encode_peak_rss_bytes\n\
             x,9,{original},lzw,ok,5,alice,\ny,9,{other},gzip,ok,5,alice,4096\n"
        );
        let rows = parse_csv(table.as_bytes()).unwrap();
        assert!(rows[0].input_kind != InputKind::StandIn && rows[0].timed_as() == TimedAs::Call);
        assert!(rows[1].input_kind == InputKind::StandIn && rows[1].timed_as() == TimedAs::Process);
    }
}
