//! The command line: one file under `commands/` for each subcommand.

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::own_codecs::Codecs;
use crate::{commands, cpu_limit, exit, signals};

/// Measure, compare and explain lossless compressors
#[derive(Parser)]
#[command(version, max_term_width = 100)]
#[command(after_help = format!("Codecs: {}", commands::codecs::names()))]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Sweep(commands::sweep::Args),
    Check(commands::check::Args),
    Report(commands::report::Args),
    Plan(commands::plan::Args),
    Compare(commands::compare::Args),
    Merge(commands::merge::Args),
    Compress(commands::compress::Args),
    Decompress(commands::decompress::Args),
    Trace(commands::trace::Args),
    Profile(commands::profile::Args),
    Codecs(commands::codecs::Args),
    Corpora(commands::corpora::Args),
    Completions(commands::completions::Args),
    #[command(hide = true)]
    Man(commands::man::Args),
    #[command(hide = true)]
    Record(commands::record::Args),
}

/// The whole program. [`main!`](crate::main) calls it, beside the allocator that it needs.
#[doc(hidden)]
pub fn run(codecs: Codecs) -> ExitCode {
    signals::report_file_size_limit();
    // A worker is this same program, and needs both before it starts to serve.
    if let Err(error) = cpu_limit::apply().and_then(|()| codecs.install()) {
        return exit::finish(Err(error));
    }
    if let Some(status) = harness::serve_if_worker() {
        return status;
    }
    exit::finish(match Cli::parse().command {
        Command::Sweep(args) => commands::sweep::run(args),
        Command::Check(args) => commands::check::run(args),
        Command::Report(args) => commands::report::run(args),
        Command::Plan(args) => commands::plan::run(args),
        Command::Compare(args) => commands::compare::run(args),
        Command::Merge(args) => commands::merge::run(args),
        Command::Compress(args) => commands::compress::run(args),
        Command::Decompress(args) => commands::decompress::run(args),
        Command::Trace(args) => commands::trace::run(args),
        Command::Profile(args) => commands::profile::run(args),
        Command::Codecs(args) => commands::codecs::run(args),
        Command::Corpora(args) => commands::corpora::run(args),
        Command::Completions(args) => commands::completions::run(args, Cli::command()),
        Command::Man(args) => commands::man::run(args, Cli::command()),
        Command::Record(args) => commands::record::run(args),
    })
}
