//! `experiments profile`

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::Context;
use codecs::Spec;
use harness::folder::{Kind, OutputFolder};
use harness::heap::record_profile;
use harness::profile::Profile;
use harness::table::printable;

use super::codecs::{parse_spec, spec_help};
use super::corpora::CorporaFolder;
use crate::files::Input;
use crate::{console, publish, threads};

/// Chart one run from inside: ratio, dictionary, time, matches and where the bits go
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  experiments profile --codec lzw:max-bits=12 notes.txt --out profile"
)]
pub(crate) struct Args {
    #[arg(long, value_name = "SPEC", help = spec_help("The codec; outside libraries show no steps"))]
    codec: String,
    /// The file to code, - for standard input, corpus:ID or generated:KIND:SIZE
    file: PathBuf,
    /// The folder for the charts and the CSV behind each
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
    /// Also write dhat-encode.json and dhat-decode.json, for DHAT's viewer
    #[arg(long)]
    dhat: bool,
    #[command(flatten)]
    appearance: publish::Appearance,
    #[command(flatten)]
    corpora: CorporaFolder,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let spec = parse_spec(&args.codec)?;
    let input = Input::named(&args.file, args.corpora.path())?;
    let name =
        Path::new(input.name()).file_name().unwrap_or_default().to_string_lossy().into_owned();
    OutputFolder::check_writable(&args.out)?;
    let source = input.read()?;

    let profile = Profile::record(&spec, &source)?;
    // dhat counts every thread, so it runs before there are any.
    let mut files = if args.dhat { heap_profiles(&spec, &source)? } else { Vec::new() };
    threads::start(None)?;
    let options = args.appearance.options(&name);
    let charts = report::render_profile_with(&profile, &name, args.appearance.lang(), &options)
        .map_err(publish::failure)?;
    files.extend(charts.into_iter().map(|file| (file.path, file.bytes)));
    OutputFolder::open(&args.out)?.publish(Kind::Profile, &files, &console::notice)?;

    let mut text =
        format!("{spec}: {} bytes to {}\n", profile.input_bytes, profile.compressed_bytes);
    for (file, _) in
        files.iter().filter(|(file, _)| file.ends_with(".svg") || file.ends_with(".json"))
    {
        text += &format!("{}\n", printable(&args.out.join(file).to_string_lossy()));
    }
    console::print(
        text + "Each chart is there as PNG and PDF too, with its CSV. profile.tex has their captions.\n",
    )
}

/// dhat writes only to a path, so its files pass through a temporary folder.
fn heap_profiles(spec: &Spec, source: &[u8]) -> anyhow::Result<Vec<(String, Vec<u8>)>> {
    let folder = tempfile::tempdir().context("cannot make a temporary folder for dhat")?;
    let names = ["dhat-encode.json", "dhat-decode.json"];
    // dhat prints the path that it is given, so it gets the bare names.
    let home = env::current_dir().context("cannot find the current folder")?;
    env::set_current_dir(&folder).context("cannot enter the temporary folder for dhat")?;
    let [encode, decode] = names.map(Path::new);
    let stream = record_profile(encode, || spec.codec().encode(source))?.bytes;
    record_profile(decode, || spec.codec().decode(&stream, source.len()))?;
    env::set_current_dir(&home).with_context(|| format!("cannot return to {}", home.display()))?;
    let read = |name: &str| {
        // dhat only prints its errors, so a file cut short by a full disk has to be noticed here.
        let bytes = fs::read(folder.path().join(name)).ok();
        let whole =
            bytes.filter(|bytes| serde_json::from_slice::<serde_json::Value>(bytes).is_ok());
        Ok((name.to_owned(), whole.with_context(|| format!("dhat could not write {name}"))?))
    };
    names.into_iter().map(read).collect()
}
