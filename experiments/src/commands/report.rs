//! `experiments report`

use std::path::{Path, PathBuf};

use harness::folder::OutputFolder;
use harness::table::Results;

use super::corpora::CorporaFolder;
use crate::goal::Goal;
use crate::{announce, built_in, console, plans, publish, recorded, threads};

/// Draw a run's figures, tables and report again from its results table
#[derive(clap::Args)]
#[command(after_help = "Example:\n  experiments report results/latest --lang pt")]
pub(crate) struct Args {
    /// The run's folder, or its table
    #[arg(value_name = "DIR")]
    run: PathBuf,
    /// Write the report here, with a copy of the table [default: beside the table]
    #[arg(long, short, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Take the figures, tables, claims, link and requirements from this plan, not from the one that ran
    #[arg(long)]
    plan: Option<PathBuf>,
    #[command(flatten)]
    goal: Goal,
    #[command(flatten)]
    corpora: CorporaFolder,
    #[command(flatten)]
    appearance: publish::Appearance,
    #[command(flatten)]
    detail: announce::Detail,
}

/// The folder of a run that was named by its folder or by its table.
pub(super) fn folder_of(run: &Path) -> &Path {
    match run.is_dir() {
        true => run,
        false => run.parent().filter(|folder| folder.is_dir()).unwrap_or(Path::new(".")),
    }
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    threads::start(None)?;
    let mut results = Results::load(&args.run, &console::notice)?;
    let beside = folder_of(&args.run);
    // The plan that ran says which of the folder's figures are pictures, and it may be replaced.
    results.load_bitmaps(beside);
    let Some(first) = results.rows.first() else {
        anyhow::bail!("{}: the results table has no rows", args.run.display());
    };
    if let Some(plan) = &args.plan {
        results.plan = plans::load(plan)?;
        results.plan.check_codec_names(&results.rows)?;
    } else if results.provenance.is_none() {
        // Without results.json, the table's own column says which plan's figures to draw.
        match built_in::plan(&first.plan) {
            Some(plan) => results.plan = plan?,
            None => results.plan.name = first.plan.clone(),
        }
    }
    args.goal.apply_to(&mut results.plan)?;
    results.load_bitmaps(beside);
    harness::find_bitmaps(&mut results, args.corpora.path())?;
    recorded::attach(&mut results)?;
    let folder = OutputFolder::open(args.out.as_deref().unwrap_or(beside))?;
    match folder.path().canonicalize().ok() == beside.canonicalize().ok() {
        true => publish::report(&folder, &results, &args.appearance)?,
        false => publish::report_elsewhere(&folder, &results, &args.appearance)?,
    }
    announce::print(&folder, &results, &args.detail, args.appearance.lang())?;
    announce::require_a_pick(&results)
}
