//! `experiments decompress`

use anyhow::{Context, bail};
use codecs::{MAX_INPUT_LEN, Spec, container, unix_z};

use super::codecs::{parse_spec, spec_help};
use crate::files::{Conversion, Input};

/// Restore a file from a container, a .Z file or a bare stream
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    experiments compress --codec lz78 notes.txt -o - | experiments decompress - -o copy.txt")]
pub(crate) struct Args {
    /// Read a bare stream, as compress --raw writes it; it has no checksum
    #[arg(long, requires_all = ["codec", "length"])]
    raw: bool,
    #[arg(long, value_name = "SPEC", requires = "raw", help = spec_help("The bare stream's codec"))]
    codec: Option<String>,
    /// The length of the bare stream's original
    #[arg(long, value_name = "BYTES", requires = "raw")]
    #[arg(value_parser = clap::value_parser!(u64).range(..=MAX_INPUT_LEN as u64))]
    length: Option<u64>,
    #[command(flatten)]
    files: Conversion,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let spec = args.codec.as_deref().map(parse_spec).transpose()?;
    let (input, output) = args.files.open()?;
    let failure = format!("cannot decompress {}", input.name());
    let original = match spec.zip(args.length) {
        Some((spec, length)) => restore_bare(input, &spec, length),
        None => restore(input),
    };
    output.write(&original.context(failure)?)
}

fn restore_bare(input: Input, spec: &Spec, length: u64) -> anyhow::Result<Vec<u8>> {
    Ok(spec.codec().decode(&read_stream(input, length)?, length as usize)?)
}

/// Goes by the first bytes, so that a large file of another kind is not read.
fn restore(mut input: Input) -> anyhow::Result<Vec<u8>> {
    let start = input.start(container::MAGIC.len() as u64)?;
    if start.is_empty() {
        bail!("it is empty");
    }
    let is_unix_z = start.starts_with(&unix_z::MAGIC);
    if !is_unix_z && !container::MAGIC.starts_with(start) {
        bail!(
            "it lacks the magic number of a container or a .Z file; \
             a bare stream needs --raw, --codec and --length"
        );
    }
    let file = read_stream(input, MAX_INPUT_LEN as u64)?;
    if is_unix_z {
        return Ok(unix_z::decompress(&file)?);
    }
    Ok(container::unpack(peers::registry(), &file)?.original)
}

fn read_stream(input: Input, original_len: u64) -> anyhow::Result<Vec<u8>> {
    // No codec spends eight bytes on one, or a megabyte on its tables.
    let limit = 8 * original_len + (1 << 20);
    input
        .read_at_most(limit)?
        .with_context(|| format!("it is too long for an original of at most {original_len} bytes"))
}
