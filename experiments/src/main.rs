//! The command line: one file under `commands/` for each subcommand.

mod commands;
mod console;
mod exit;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Measure, compare and explain lossless compressors
#[derive(Parser)]
#[command(version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Compress(commands::compress::Args),
    Decompress(commands::decompress::Args),
    Trace(commands::trace::Args),
    Profile(commands::profile::Args),
    Codecs(commands::codecs::Args),
    Corpora(commands::corpora::Args),
    Completions(commands::completions::Args),
    #[command(hide = true)]
    Man(commands::man::Args),
}

fn main() -> ExitCode {
    exit::finish(match Cli::parse().command {
        Command::Compress(args) => commands::compress::run(args),
        Command::Decompress(args) => commands::decompress::run(args),
        Command::Trace(args) => commands::trace::run(args),
        Command::Profile(args) => commands::profile::run(args),
        Command::Codecs(args) => commands::codecs::run(args),
        Command::Corpora(args) => commands::corpora::run(args),
        Command::Completions(args) => commands::completions::run(args),
        Command::Man(args) => commands::man::run(args),
    })
}
