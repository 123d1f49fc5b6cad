//! Results go to standard output, notices to standard error. Unlike `println!`, nothing here
//! panics when a pipe closes.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::Context;
use harness::table::printable;
pub(crate) use report::trace::columns;

/// Text for people. A reader that has seen enough, as `head` has, is no error.
pub(crate) fn print(bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let has_left = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match write_data(bytes.as_ref()) {
        Err(error) if error.downcast_ref().is_some_and(has_left) => Ok(()),
        outcome => outcome,
    }
}

/// Bytes of which none may be lost, such as a compressed stream.
pub(crate) fn write_data(bytes: &[u8]) -> anyhow::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).context("cannot write to standard output")
}

pub(crate) fn notice(message: impl Display) {
    report("note", message);
}

/// One line on standard error.
pub(crate) fn report(kind: &str, message: impl Display) {
    // With standard error gone there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(&message.to_string()));
}
