//! `experiments trace`

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::codecs::parse_spec;
use crate::files::{Input, Output};
use crate::trace::{self, Direction, Trace};

/// Show a dictionary code step by step
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    experiments trace --codec lz77:window=13,lookahead=6 --history cabraca --text dabrarrarrad")]
#[command(group = clap::ArgGroup::new("source").required(true).args(["file", "text"]))]
pub(crate) struct Args {
    #[arg(long, value_name = "SPEC")]
    #[arg(help = format!("The codec, as name or name:key=value,key=value. Names: {}", trace::FAMILIES.join(", ")))]
    codec: String,
    /// The file to code, or - for standard input
    file: Option<PathBuf>,
    /// Code this text instead of a file
    #[arg(long, allow_hyphen_values = true)]
    text: Option<OsString>,
    /// The first search buffer of lz77 or lzss; zeros go before it if it is shorter
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    history: Option<OsString>,
    /// Show the decoder's side: how the tokens of this input become the input again
    #[arg(long)]
    decode: bool,
    /// The most steps to show, or all
    #[arg(long, value_name = "N", default_value = "50", value_parser = step_limit)]
    steps: usize,
    /// By default svg or json if the output's name ends so, else text
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Overwrite the output if it exists
    #[arg(short, long)]
    force: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Svg,
    Json,
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

fn step_limit(text: &str) -> Result<usize, &'static str> {
    match text.parse() {
        Ok(steps @ 1..) => Ok(steps),
        _ if text.eq_ignore_ascii_case("all") => Ok(usize::MAX),
        _ => Err("it takes a number from 1 up, or all"),
    }
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let direction = if args.decode { Direction::Decoding } else { Direction::Encoding };
    let history = args.history.map(OsString::into_encoded_bytes);
    let trace = Trace::new(parse_spec(&args.codec)?, direction, history)?;
    let input = args.file.as_deref().map(Input::open).transpose()?;
    let output = Output::check(&args.output, args.force, input.as_ref())?;
    let source = match input {
        Some(input) => input.read()?,
        None => args.text.unwrap_or_default().into_encoded_bytes(),
    };

    let trace = trace.run(source, args.steps)?;
    let rendered = match args.format.or(Format::of(&args.output)).unwrap_or(Format::Text) {
        Format::Text => trace::text::render(&trace),
        Format::Svg => trace::svg::render(&trace),
        Format::Json => trace::json::render(&trace)?,
    };
    output.write(rendered.as_bytes())
}
