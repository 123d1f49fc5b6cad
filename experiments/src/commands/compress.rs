//! `experiments compress`

use std::path::Path;

use anyhow::Context;
use codecs::{Spec, container};

use super::codecs::{parse_spec, spec_help};
use super::corpora::CorporaFolder;
use crate::file_formats::FileFormat;
use crate::files::{Conversion, Input};
use crate::{console, exit};

/// Compress a file into a container that decompress opens with no flags
#[derive(clap::Args)]
#[command(after_help = "Example:\n  experiments compress --codec lzw notes.txt -o notes.exz")]
pub(crate) struct Args {
    #[arg(long, value_name = "SPEC", help = spec_help("The codec"))]
    codec: String,
    /// Write the bare stream, without spec, length or checksum; for unix-z that is a .Z file
    #[arg(long)]
    raw: bool,
    #[command(flatten)]
    files: Conversion,
    #[command(flatten)]
    corpora: CorporaFolder,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let spec = parse_spec(&args.codec)?;
    if !spec.codec().has_stable_format() {
        let name = spec.family().name();
        return Err(exit::usage(format!(
            "{name} is for sweeps only: its format may change, and a later release could not open the file"
        )));
    }
    let (input, output) = args.files.open(|entry| Input::named(entry, args.corpora.path()))?;
    if output.is_terminal() && !args.files.force {
        return Err(exit::usage("compressed data is not written to a terminal without --force"));
    }
    let failure = format!("cannot compress {}", input.name());
    let original = input.read()?;
    let compressed = if args.raw {
        spec.codec().encode(&original).map(|encoded| encoded.bytes)
    } else {
        container::pack(&spec, &original)
    };
    output.write(&compressed.context(failure)?)?;
    if let Some(path) = &args.files.output {
        note_misleading_name(path, &spec, args.raw);
    }
    Ok(())
}

/// Says so if the output's name promises another program's format, which it is not in.
fn note_misleading_name(path: &Path, spec: &Spec, is_raw: bool) {
    let Some(format) = FileFormat::of_name(path) else { return };
    let (path, name, command) = (path.display(), format.name, format.command);
    let advice = match format.codec {
        _ if format.is_bare_stream_of(spec) && is_raw => return,
        _ if format.is_bare_stream_of(spec) => "add --raw to write one".to_owned(),
        Some(codec) => format!("--codec {codec} --raw writes one"),
        None => "no codec here writes one, with or without --raw".to_owned(),
    };
    let written = if is_raw { format!("a bare {spec} stream") } else { "a container".to_owned() };
    console::notice(format!(
        "{path} is {written} and not {name}, so `{command}` will not open it; {advice}"
    ));
}
