//! Tables for a spreadsheet.

use harness::table::{printable, spreadsheet_text};

use super::{Column, Table};
use crate::Lang;

/// The header and the lines alone. In Portuguese the file is as Brazilian Excel expects it: with
/// semicolons, and with the byte-order mark without which it garbles accents.
pub(super) fn write(table: &Table, lang: Lang) -> Vec<u8> {
    let (mark, separator, thousands) = lang.pick(("", b',', ','), ("\u{FEFF}", b';', '.'));
    let cell = |(column, cell): (&Column, &String)| match column.numeric {
        true => cell.replace(thousands, ""),
        false => text(cell),
    };
    let header: Vec<_> = table.columns.iter().map(|column| text(&column.heading)).collect();
    let lines = table.lines.iter().map(|line| table.columns.iter().zip(line).map(cell).collect());
    [mark.as_bytes(), &records(separator, std::iter::once(header).chain(lines))].concat()
}

/// `text` as a cell that no spreadsheet runs.
pub(crate) fn text(text: &str) -> String {
    spreadsheet_text(&printable(text)).into_owned()
}

pub(crate) fn records<R: IntoIterator<Item = String>>(
    separator: u8,
    records: impl Iterator<Item = R>,
) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    for record in records {
        writer.write_record(record).expect("the records are of one length, and go to memory");
    }
    writer.into_inner().expect("a flush to memory cannot fail")
}
