//! `experiments trace`

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use report::Fonts;

use super::corpora::CorporaFolder;
use crate::files::{Input, Output};
use crate::trace::{Exercise, Setting};
use crate::{console, exit, publish};

/// Endings that promise a format which a trace is not written in.
const FOREIGN_ENDINGS: [&str; 9] =
    ["csv", "docx", "eps", "gif", "htm", "html", "jpeg", "jpg", "ps"];

/// Work a code step by step, on a file or a textbook exercise
#[derive(clap::Args)]
#[command(mut_arg("lang", |lang| lang.help("The language of all formats but JSON")))]
#[command(after_help = "Examples:\n  \
    experiments trace --codec lz77:window=13,lookahead=6 --history cabraca --text dabrarrarrad\n  \
    experiments trace --codec huffman --probabilities a=0.4,b=0.3,c=0.2,d=0.1 -o tree.pdf\n  \
    experiments trace --codec lzw --alphabet ab --tokens '0 1 2 4'")]
pub(crate) struct Args {
    #[command(flatten)]
    exercise: Exercise,
    /// By default the one that the output's name ends in, else text
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    #[command(flatten)]
    language: publish::Language,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Overwrite the output if it exists
    #[arg(short, long)]
    force: bool,
    #[command(flatten)]
    corpora: CorporaFolder,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Svg,
    Json,
    Png,
    Pdf,
    #[value(alias = "tex")]
    Latex,
}

impl Format {
    fn of(path: &Path) -> Self {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if FOREIGN_ENDINGS.contains(&ending.as_str()) {
            let formats = ".svg, .png, .pdf, .tex and .json";
            console::notice(format!(
                "{} gets plain text; the other formats are {formats}",
                path.display()
            ));
        }
        Self::from_str(&ending, true).unwrap_or(Self::Text)
    }

    fn in_report(self) -> report::trace::Format {
        use report::trace::Format as Report;
        match self {
            Self::Text => Report::Text,
            Self::Svg => Report::Svg,
            Self::Json => Report::Json,
            Self::Png => Report::Png,
            Self::Pdf => Report::Pdf,
            Self::Latex => Report::Latex,
        }
    }
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let format = args.format.unwrap_or_else(|| Format::of(&args.output));
    let is_drawn = matches!(format, Format::Svg | Format::Png | Format::Pdf);
    let setting = Setting::new(&args.exercise, is_drawn)?;
    let open = |entry| Input::named(entry, args.corpora.path());
    let input = args.exercise.file.as_deref().map(open).transpose()?;
    let output = Output::check(&args.output, args.force, input.as_ref())?;
    let is_binary = matches!(format, Format::Png | Format::Pdf);
    if is_binary && output.is_terminal() {
        return Err(exit::usage("a terminal cannot show a PNG or a PDF; name a file with -o"));
    }
    let trace = setting.work(input)?;
    let fonts = if is_binary { publish::fonts::for_text(&trace.names()) } else { Fonts::default() };
    let rendered = trace.render(format.in_report(), args.language.lang, &fonts);
    match (output, rendered.map_err(exit::usage)?) {
        (Output::Stdout, text) if !is_drawn => console::print(text),
        (output, bytes) => output.write(&bytes),
    }
}
