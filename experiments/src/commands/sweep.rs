//! `experiments sweep`

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Context;
use harness::cases::{Cases, Shard};
use harness::folder::OutputFolder;
use harness::plan::parse_duration;
use harness::provenance::Provenance;
use harness::sweep::Sweep;

use crate::goal::Goal;
use crate::plans::Selection;
use crate::{
    announce, console, overview, own_codecs, progress, publish, recorded, signals, threads,
};

/// Measure a plan's cases, and write the table, figures and report
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  experiments sweep --input data --link 100mbit\n  \
                  experiments sweep --input log.jsonl --records lines --train 16k\n  \
                  experiments sweep --input data --codec lz77:window=1k..64k --codec zstd")]
pub(crate) struct Args {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    goal: Goal,
    /// The folder for the results
    #[arg(long, short, value_name = "DIR", default_value = "results/latest")]
    out: PathBuf,
    /// Download the plan's original inputs where they are missing
    #[arg(long)]
    fetch: bool,
    /// Take one timing sample of each case
    #[arg(long)]
    quick: bool,
    /// Time the same bytes again and again, as lzbench and criterion do; it flatters small inputs
    #[arg(long)]
    repeated: bool,
    /// Spend up to this long on taking again the samples that the machine disturbed [default: 3s]
    #[arg(long, value_name = "TIME", value_parser = parse_duration, conflicts_with = "quick")]
    retake: Option<Duration>,
    /// Finish an interrupted run of the same command, repeating nothing
    #[arg(long)]
    resume: bool,
    /// Run every Nth case, starting with the Ith; `merge` joins the shards
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// List the cases and stop
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    appearance: publish::Appearance,
    #[command(flatten)]
    detail: announce::Detail,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    threads::start(args.selection.jobs)?;
    let (mut plan, _folder) = args.selection.plan(args.goal.is_given())?;
    args.goal.apply_to(&mut plan)?;
    plan.repeated |= args.repeated;
    plan.timing.retake = args.retake.unwrap_or(plan.timing.retake);
    if args.quick {
        plan.timing = plan.timing.quick();
    }
    if !args.dry_run {
        OutputFolder::check_writable(&args.out)?;
    }
    let mut lookup = args.selection.lookup();
    lookup.fetch = args.fetch;
    lookup.output = Some(args.out.clone());
    let cases = Cases::new(plan, &lookup, &console::notice)?;
    let shard = args.shard.unwrap_or(Shard::WHOLE);
    if args.dry_run {
        return list(&cases, shard);
    }

    let folder = OutputFolder::open(&args.out)?;
    let sweep = Sweep::start(&cases, shard, &folder, provenance()?, args.resume, &console::notice)?;
    if env!("BUILD_PROFILE") != "release" {
        console::notice("this is a debug build, whose times mean little; build with --release");
    }
    signals::suggest_resume_on_interrupt();
    const RESUME: &str = "the run stopped, and --resume will finish it";
    let mut results = progress::show(|progress| sweep.measure(progress)).context(RESUME)?;
    recorded::attach(&mut results)?;
    let published =
        publish::table_and_report(&folder, &results, &args.appearance).context(RESUME)?;
    sweep.finish()?;
    announce::print(&folder, &results, &args.detail, args.appearance.lang())?;
    announce::verdict(&results)?;
    published.require_the_width()
}

fn list(cases: &Cases, shard: Shard) -> anyhow::Result<()> {
    let rows = cases.blank_rows(shard);
    let lines: Vec<_> =
        rows.iter().map(|row| vec![row.input.clone(), overview::case_label(row)]).collect();
    console::print(console::columns("ll", &lines))?;
    console::notice(format!("{} cases; nothing was measured", rows.len()));
    Ok(())
}

fn provenance() -> anyhow::Result<Provenance> {
    let mut provenance = Provenance::here_and_now();
    provenance.tool_version = env!("CARGO_PKG_VERSION").into();
    provenance.commit = env!("BUILD_COMMIT").into();
    provenance.source_hash = env!("BUILD_SOURCE_HASH").into();
    provenance.compiler = env!("BUILD_COMPILER").into();
    provenance.profile = env!("BUILD_PROFILE").into();
    let peers = env!("BUILD_PEERS").split(' ').filter_map(|peer| peer.split_once('='));
    provenance.peers = peers.map(|(name, version)| (name.into(), version.into())).collect();
    if own_codecs::are_present() {
        // The hash of our sources misses an edit to the user's codec, and the user's own lock file
        // chose the versions of the peers.
        let program = std::env::current_exe().and_then(std::fs::read);
        provenance.source_hash = corpora::sha256_hex(&program.context("cannot read this program")?);
        provenance.peers.clear();
    }
    Ok(provenance)
}
