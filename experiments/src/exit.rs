//! Exit statuses: 0 success; 1 a failed case, a regression or bad data; 2 bad usage.

use std::fmt::Display;
use std::process::ExitCode;

use crate::console;

/// The user asked for something that cannot be done as asked: a bad spec or plan, a file that is
/// not there, a folder that cannot be written.
#[derive(Debug)]
struct Usage(String);

impl Display for Usage {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// An error that ends the program with status 2. Any other ends it with 1.
pub(crate) fn usage(message: impl Display) -> anyhow::Error {
    Usage(message.to_string()).into()
}

pub(crate) fn finish(outcome: anyhow::Result<()>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            console::report("error", format_args!("{error:#}"));
            let is_usage = error.is::<Usage>()
                || matches!(error.downcast_ref(), Some(harness::Error::Usage(_)));
            ExitCode::from(if is_usage { 2 } else { 1 })
        }
    }
}
