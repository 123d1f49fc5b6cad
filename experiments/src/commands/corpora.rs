//! `experiments corpora`, and the `--corpora` flag that other commands share.

use std::ffi::OsString;
use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use corpora::{CorporaError, Library, Original};

use crate::{console, exit};

/// List or download the original inputs of the studies
#[derive(clap::Args)]
#[command(after_help = "Example:\n  experiments corpora list")]
pub(crate) struct Args {
    #[command(subcommand)]
    action: Action,
    #[command(flatten)]
    folder: CorporaFolder,
}

#[derive(clap::Args)]
pub(crate) struct CorporaFolder {
    /// A folder to search for the originals, by hash and at any depth, before the cache
    #[arg(long, global = true, value_name = "DIR", env = "EXPERIMENTS_CORPORA")]
    // With an `Option`, the optimised test for an empty name makes valgrind report a false error.
    #[arg(hide_env_values = true, default_value = "", hide_default_value = true)]
    corpora: OsString,
}

impl CorporaFolder {
    /// An empty variable counts as unset.
    pub(crate) fn path(&self) -> Option<&Path> {
        (!self.corpora.is_empty()).then(|| Path::new(&self.corpora))
    }
}

#[derive(clap::Subcommand)]
enum Action {
    /// Say which originals are at hand
    #[command(after_help = "Example:\n  experiments corpora list alice")]
    List {
        /// Show these in full, with credit, hash and address
        #[arg(value_name = "ID", value_parser = id())]
        originals: Vec<&'static Original>,
    },
    /// Download the missing originals into the cache, checking each against its hash
    ///
    /// The cache is experiments/corpora under XDG_CACHE_HOME, or under ~/.cache. Set
    /// EXPERIMENTS_MIRROR to a base address to download from there instead of from GitHub.
    #[command(after_help = "Example:\n  experiments corpora fetch alice smiley snail")]
    Fetch {
        /// Only these
        #[arg(value_name = "ID", value_parser = id())]
        originals: Vec<&'static Original>,
    },
}

fn id() -> impl TypedValueParser<Value = &'static Original> {
    PossibleValuesParser::new(corpora::originals().iter().map(|original| original.id))
        .try_map(|id| corpora::original(&id).ok_or("no such original"))
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let folder = Library::open(args.folder.path()).map_err(exit::usage)?;
    match args.action {
        Action::List { originals } if originals.is_empty() => summarise(&folder),
        Action::List { originals } => describe(&folder, &originals),
        Action::Fetch { originals } if originals.is_empty() => {
            fetch(&folder, &corpora::originals().iter().collect::<Vec<_>>())
        }
        Action::Fetch { originals } => fetch(&folder, &originals),
    }
}

fn whereabouts(folder: &Library, original: &Original) -> String {
    if let Some(path) = folder.find(original) {
        return path.display().to_string();
    }
    folder.near_misses(original).into_iter().for_each(console::notice);
    match original.stand_in {
        Some(stand_in) => format!("missing; {} is used", stand_in.name),
        None => "missing".to_owned(),
    }
}

fn summarise(folder: &Library) -> anyhow::Result<()> {
    let mut rows = vec![["id", "bytes", "file"].map(String::from).to_vec()];
    rows.extend(corpora::originals().iter().map(|original| {
        vec![original.id.to_owned(), original.bytes.to_string(), whereabouts(folder, original)]
    }));
    console::print(console::columns("lrl", &rows))
}

fn describe(folder: &Library, originals: &[&Original]) -> anyhow::Result<()> {
    let paragraphs = originals.iter().map(|original| {
        let mut facts = vec![
            ("id", original.id.to_owned()),
            ("name", original.name.to_owned()),
            ("bytes", original.bytes.to_string()),
            ("sha256", original.sha256.to_owned()),
            ("credit", original.credit.to_owned()),
            ("address", original.url.to_owned()),
            ("file", whereabouts(folder, original)),
        ];
        if let Some(stand_in) = original.stand_in {
            facts.push(("stand-in", format!("{} ({})", stand_in.name, stand_in.credit)));
        }
        let rows = facts.into_iter().map(|(label, fact)| vec![label.to_owned(), fact]);
        console::columns("ll", &rows.collect::<Vec<_>>())
    });
    console::print(paragraphs.collect::<Vec<_>>().join("\n"))
}

fn fetch(folder: &Library, originals: &[&Original]) -> anyhow::Result<()> {
    let mut failed = Vec::new();
    for original in originals {
        if folder.find(original).is_none() {
            console::notice(format_args!("downloading {} ({})", original.name, original.credit));
        }
        match folder.fetch(original) {
            Ok(path) => console::print(format!("{}\n", path.display()))?,
            // One dead address says nothing about the others.
            Err(error @ CorporaError::Download { .. }) => {
                console::report("error", error);
                failed.push(original.id);
            }
            Err(error) => return Err(exit::usage(error)),
        }
    }
    anyhow::ensure!(
        failed.is_empty(),
        "not fetched: {}. Set EXPERIMENTS_MIRROR, or put copies in a folder and pass --corpora",
        failed.join(", ")
    );
    Ok(())
}
