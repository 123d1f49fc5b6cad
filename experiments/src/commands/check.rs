//! `experiments check`

use std::path::{Path, PathBuf};

use codecs::spec::parse_size;
use harness::baseline::{Baseline, measure_sizes_with};
use harness::table::Row;

use crate::files::Output;
use crate::gate::{self, Findings};
use crate::plans::{self, Selection};
use crate::{console, exit, progress, threads};

const DEFAULT_BASELINE: &str = "results/baseline.csv";
const EMBEDDED_BASELINE: &[u8] = include_bytes!("../../../results/baseline.csv");

/// Recompute exact sizes, and fail if they differ from a baseline
///
/// With no plan, this checks the thesis's cases and the example specs of each of our codecs, on the
/// stand-ins and on the originals that are present.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  experiments check --input data --codec lzw --baseline sizes.csv --bless\n  \
                  experiments check --input dist --codec zstd --baseline sizes.csv --by name --tolerance 2%"
)]
pub(crate) struct Args {
    #[command(flatten)]
    selection: Selection,
    /// The sizes on record [default: results/baseline.csv, or else the built-in copy]
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// How to find an input's rows in the baseline
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    by: By,
    /// Fail if a codec writes more than this in all, as in 200k. Needs no baseline
    #[arg(long, value_name = "SIZE", value_parser = parse_budget)]
    max_bytes: Option<u64>,
    /// Record the sizes measured. By name, they replace the old rows of their codecs
    #[arg(long)]
    bless: bool,
    /// Let a size differ, or by name let a ratio rise, by this many percent, as in 0.5 or 0.5%
    #[arg(long, value_name = "PERCENT", default_value = "0", value_parser = parse_percent)]
    tolerance: f64,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum By {
    /// By its contents: the same bytes must give the same sizes
    #[default]
    Hash,
    /// By its name: a file may change, but its ratio must not get worse
    Name,
}

fn parse_budget(text: &str) -> Result<u64, &'static str> {
    parse_size(text).ok_or("expected a whole size such as 150000, 200k or 3m, where k is 1024")
}

fn parse_percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim().trim_end_matches('%').trim().replace(',', ".").parse::<f64>().ok();
    percent
        .filter(|percent| (0.0..=100.0).contains(percent))
        .ok_or("expected a percentage from 0 to 100")
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    threads::start(args.selection.jobs)?;
    let (plan, _folder) = args.selection.plan(false)?;
    let with_examples = args.selection.is_default_plan() && !args.selection.chooses_codecs();
    let cases = plans::baseline_cases(plan, args.selection.lookup(), with_examples)?;

    let path = args.baseline.as_deref().unwrap_or(Path::new(DEFAULT_BASELINE));
    let baseline = load_baseline(&args, path)?;
    let output = args.bless.then(|| place_for(path)).transpose()?;

    let rows = progress::show(|progress| measure_sizes_with(&cases, &console::notice, progress))?;
    let against_baseline = match (baseline, output, args.by) {
        (None, ..) => None,
        (Some(baseline), Some(output), _) => Some(bless(baseline, &rows, &args, output, path)?),
        (Some(baseline), None, By::Hash) => {
            Some(gate::by_hash::judge(&baseline, &rows, args.tolerance))
        }
        (Some(baseline), None, By::Name) => {
            Some(gate::by_name::judge(&baseline, &rows, args.tolerance))
        }
    };
    let against_budget = args.max_bytes.map(|budget| gate::budget::judge(&rows, budget));
    gate::publish(&Vec::from_iter(against_baseline.into_iter().chain(against_budget)))
}

/// `None` if the budget is the only gate.
fn load_baseline(args: &Args, path: &Path) -> anyhow::Result<Option<Baseline>> {
    Ok(Some(if path.exists() {
        Baseline::load(path, &console::notice)?
    } else if args.baseline.is_none() && args.selection.is_built_in() {
        console::notice(format!(
            "there is no {DEFAULT_BASELINE} here; using the built-in baseline"
        ));
        Baseline::parse(EMBEDDED_BASELINE)?
    } else if args.bless {
        Baseline::default()
    } else if args.baseline.is_none() && args.max_bytes.is_some() && matches!(args.by, By::Hash) {
        return Ok(None);
    } else {
        return Err(exit::usage(format!(
            "there is no baseline at {}; add --bless to record one",
            path.display()
        )));
    }))
}

fn bless(
    mut baseline: Baseline,
    rows: &[Row],
    args: &Args,
    output: Output,
    path: &Path,
) -> anyhow::Result<Findings> {
    let (mut findings, recorded) = match args.by {
        By::Hash => gate::by_hash::bless(&mut baseline, rows),
        By::Name => gate::by_name::bless(&mut baseline, rows, args.tolerance),
    };
    output.write(&baseline.to_csv()?)?;
    findings.lines.push(format!("Recorded {recorded} new or changed rows in {}", path.display()));
    if let failures @ 1.. = rows.iter().filter(|row| !row.is_ok()).count() {
        findings.failure = Some(format!("{failures} cases failed and were not recorded"));
    }
    Ok(findings)
}

fn place_for(baseline: &Path) -> anyhow::Result<Output> {
    if let Some(folder) = baseline.parent() {
        // If this fails, the check below says why.
        let _ = std::fs::create_dir_all(folder);
    }
    Output::check(baseline, true, None)
}
