//! Results go to standard output, notices to standard error. Unlike `println!`, nothing here
//! panics when a pipe closes.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::Context;
use harness::table::printable;
use unicode_width::UnicodeWidthStr;

pub(crate) fn print(bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout
        .write_all(bytes.as_ref())
        .and_then(|()| stdout.flush())
        .context("cannot write to standard output")
}

pub(crate) fn notice(message: impl Display) {
    report("note", message);
}

/// One line on standard error.
pub(crate) fn report(kind: &str, message: impl Display) {
    // With standard error gone there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(&message.to_string()));
}

/// Lines up `rows` in columns. `alignment` has an `l` or an `r` for each column.
pub(crate) fn columns(alignment: &str, rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; alignment.len()];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = printable(cell).width().max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        let mut line = String::new();
        for ((cell, width), side) in row.iter().zip(&widths).zip(alignment.chars()) {
            let cell = printable(cell);
            let padding = " ".repeat(width - cell.width());
            line += &if side == 'r' {
                format!("{padding}{cell}  ")
            } else {
                format!("{cell}{padding}  ")
            };
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}
