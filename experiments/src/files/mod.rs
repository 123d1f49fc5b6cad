//! Reading one input and writing one output, where `-` stands for the standard streams.

mod input;
mod output;

use std::path::{Path, PathBuf};

pub(crate) use input::Input;
use input::is_standard_stream;
pub(crate) use output::Output;

use crate::exit;

/// The arguments of a command that turns one file into another.
#[derive(clap::Args)]
pub(crate) struct Conversion {
    /// The file to read, or - for standard input; it is never changed or removed
    #[arg(value_name = "FILE")]
    input: PathBuf,
    /// The file to write, or - for standard output, the default when FILE is -
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Overwrite the output if it exists
    #[arg(short, long)]
    pub(crate) force: bool,
}

impl Conversion {
    pub(crate) fn open(
        &self,
        open_input: impl FnOnce(&Path) -> anyhow::Result<Input>,
    ) -> anyhow::Result<(Input, Output)> {
        let output = match &self.output {
            Some(output) => output,
            None if is_standard_stream(&self.input) => &self.input,
            None => return Err(exit::usage("name the output: -o FILE, or -o - for a pipe")),
        };
        let input = open_input(&self.input)?;
        let output = Output::check(output, self.force, Some(&input))?;
        Ok((input, output))
    }
}
