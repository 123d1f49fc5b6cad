//! `experiments completions`

use clap::CommandFactory;

use crate::{Cli, console};

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  experiments completions bash > experiments.bash")]
pub(crate) struct Args {
    /// The shell that will read it
    shell: clap_complete::Shell,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    // Through a buffer, as the generator panics when a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "experiments", &mut script);
    console::print(script)
}
