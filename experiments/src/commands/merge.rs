//! `experiments merge`

use std::path::PathBuf;

use harness::folder::OutputFolder;

use super::corpora::CorporaFolder;
use super::report::folder_of;
use crate::{announce, console, publish, recorded, threads};

/// Join the shards of a run into one table and report
#[derive(clap::Args)]
#[command(after_help = "Example:\n  experiments merge shard-1 shard-2 --out results/latest")]
pub(crate) struct Args {
    /// The folder of each shard
    #[arg(value_name = "DIR", required = true)]
    shards: Vec<PathBuf>,
    /// The folder for the whole run
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    corpora: CorporaFolder,
    #[command(flatten)]
    appearance: publish::Appearance,
    #[command(flatten)]
    detail: announce::Detail,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    threads::start(None)?;
    let mut results = harness::merge::merge(&args.shards, &console::notice)?;
    args.shards.iter().for_each(|shard| results.load_bitmaps(folder_of(shard)));
    harness::find_bitmaps(&mut results, args.corpora.path())?;
    recorded::attach(&mut results)?;
    let folder = OutputFolder::open(&args.out)?;
    folder.check_room_for_table()?;
    let published = publish::table_and_report(&folder, &results, &args.appearance)?;
    announce::print(&folder, &results, &args.detail, args.appearance.lang())?;
    announce::verdict(&results)?;
    published.require_the_width()
}
