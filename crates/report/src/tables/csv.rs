//! Tables for a spreadsheet.

use results::table::{printable, spreadsheet_text};

use super::{Column, Table};
use crate::Lang;

/// The header and the lines alone. Where the language separates cells with semicolons, the file is
/// as its Excel expects it, with the byte-order mark without which it garbles accents.
pub(super) fn write(table: &Table, lang: Lang) -> Vec<u8> {
    let (separator, thousands) = (say!(lang, format.csv_separator), say!(lang, format.thousands));
    let mark = if separator == "," { "" } else { "\u{FEFF}" };
    let separator = separator.as_bytes()[0];
    let line = |(place, line): (usize, &Vec<String>)| {
        let cell = |(column, cell): (&Column, &String)| match column.numeric {
            true => cell.replace(thousands, ""),
            false => text(column.specs.get(place).unwrap_or(cell)),
        };
        table.columns.iter().zip(line).map(cell).collect()
    };
    let header: Vec<_> = table.columns.iter().map(|column| text(&column.heading)).collect();
    let lines = table.lines.iter().enumerate().map(line);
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
