//! `experiments decompress`

use anyhow::{Context, anyhow, bail};
use codecs::{DecodeError, MAX_INPUT_LEN, Spec, container, unix_z};

use super::codecs::{parse_spec, spec_help};
use crate::file_formats::{FileFormat, MAGIC_LEN};
use crate::files::{Conversion, Input};
use crate::{console, exit};

/// Restore a file from a container, a .Z file or a bare stream
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    experiments compress --codec lz78 notes.txt -o - | experiments decompress - -o copy.txt")]
pub(crate) struct Args {
    /// Read a bare stream, as compress --raw writes it; it has no checksum
    #[arg(long, requires = "codec")]
    raw: bool,
    #[arg(long, value_name = "SPEC", requires = "raw", help = spec_help("The bare stream's codec"))]
    codec: Option<String>,
    /// The length of the bare stream's original; lz78 and the entropy coders need it
    #[arg(long, value_name = "BYTES", requires = "raw")]
    #[arg(value_parser = clap::value_parser!(u64).range(..=MAX_INPUT_LEN as u64))]
    length: Option<u64>,
    /// Write the readable start of a .Z file that is cut or damaged; the exit status is still 1
    #[arg(long, conflicts_with = "length")]
    partial: bool,
    #[command(flatten)]
    files: Conversion,
}

/// What a file holds, or with `damage` the part before that.
struct Restored {
    original: Vec<u8>,
    damage: Option<DecodeError>,
}

impl From<Vec<u8>> for Restored {
    fn from(original: Vec<u8>) -> Self {
        Self { original, damage: None }
    }
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let spec = args.codec.as_deref().map(parse_spec).transpose()?;
    if let (Some(spec), None) = (&spec, args.length)
        && spec.codec().decode_to_end(&[]).is_none()
    {
        return Err(exit::usage(format!(
            "a bare {} stream does not show where it ends; give the original's length with --length",
            spec.family().name()
        )));
    }
    let (input, output) = args.files.open(Input::open)?;
    let failure = format!("cannot decompress {}", input.name());
    let restored = match spec {
        Some(spec) => restore_bare(input, &spec, args.length),
        None => restore(input),
    };
    let Restored { original, damage } = restored.context(failure.clone())?;
    let len = original.len();
    match damage {
        None => output.write(&original),
        Some(damage) if len == 0 => bail!("{failure}: {damage}"),
        Some(damage) if args.partial => {
            output.write(&original)?;
            bail!("{failure} to its end: {damage}; the first {len} bytes were written")
        }
        Some(damage) => bail!("{failure}: {damage}; --partial writes the first {len} bytes"),
    }
}

fn restore_bare(input: Input, spec: &Spec, length: Option<u64>) -> anyhow::Result<Restored> {
    if length.is_none() && spec.family().name() == "unix-z" {
        return restore(input);
    }
    let stream = read_stream(input, length.unwrap_or(MAX_INPUT_LEN as u64))?;
    let decoded = match length {
        Some(length) => spec.codec().decode(&stream, length as usize),
        None => spec.codec().decode_to_end(&stream).context("the codec needs --length")?,
    };
    decoded.map(Restored::from).map_err(|damage| match (FileFormat::of_contents(&stream), damage) {
        _ if stream.starts_with(&container::MAGIC) => {
            anyhow!("it is a container, not a bare stream; leave out --raw and --codec")
        }
        (Some(format), _) if !format.is_bare_stream_of(spec) => other_format(format),
        (_, DecodeError::Overrun { .. }) if length.is_none() => {
            anyhow!("it decodes to more than the limit of {MAX_INPUT_LEN} bytes (1.5 GiB)")
        }
        (_, damage) => damage.into(),
    })
}

/// Goes by the first bytes, so that a large file of another kind is not read.
fn restore(mut input: Input) -> anyhow::Result<Restored> {
    let start = input.start(MAGIC_LEN)?;
    if start.is_empty() {
        bail!("it is empty");
    }
    if start.starts_with(&unix_z::MAGIC) {
        return restore_unix_z(input);
    }
    if let Some(format) = FileFormat::of_contents(start) {
        return Err(other_format(format));
    }
    if !start.iter().zip(&container::MAGIC).all(|(found, wanted)| found == wanted) {
        bail!(
            "it lacks the magic number of a container or a .Z file; \
             a bare stream needs --raw and --codec"
        );
    }
    let file = read_stream(input, MAX_INPUT_LEN as u64)?;
    Ok(container::unpack(peers::registry(), &file)?.original.into())
}

fn restore_unix_z(input: Input) -> anyhow::Result<Restored> {
    let name = input.name().to_owned();
    let reading = unix_z::read_leniently(&read_stream(input, MAX_INPUT_LEN as u64)?)?;
    reading.oddities.iter().for_each(|oddity| console::notice(format!("{name}: {oddity}")));
    Ok(Restored { original: reading.original, damage: reading.damage })
}

fn other_format(format: &FileFormat) -> anyhow::Error {
    match format.codec {
        Some(codec) => anyhow!("it is {}; open it with --raw --codec {codec}", format.name),
        None => anyhow!(
            "it is {}, which this program does not read; use `{}`",
            format.name,
            format.command
        ),
    }
}

fn read_stream(input: Input, original_len: u64) -> anyhow::Result<Vec<u8>> {
    // No codec spends eight bytes on one, or a megabyte on its tables.
    let limit = 8 * original_len + (1 << 20);
    input
        .read_at_most(limit)?
        .with_context(|| format!("it is too long for an original of at most {original_len} bytes"))
}
