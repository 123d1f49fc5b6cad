//! `experiments check`

use std::path::{Path, PathBuf};

use codecs::Registry;
use harness::baseline::{Baseline, Sizes, Verdict, measure_sizes};
use harness::cases::Cases;
use harness::table::Row;

use crate::files::Output;
use crate::overview::{case_label, change, count};
use crate::plans::Selection;
use crate::{console, exit, threads};

const DEFAULT_BASELINE: &str = "results/baseline.csv";
const EMBEDDED_BASELINE: &[u8] = include_bytes!("../../../results/baseline.csv");

/// Recompute exact sizes, and fail if they differ from a baseline
///
/// With no plan, this checks the thesis's cases and the example specs of each of our codecs, on the
/// stand-ins and on the originals that are present.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  experiments check --input data --codec lzw --baseline sizes.csv --bless"
)]
pub(crate) struct Args {
    #[command(flatten)]
    selection: Selection,
    /// The sizes on record [default: results/baseline.csv, or else the built-in copy]
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Record the sizes measured, and keep the baseline's other rows
    #[arg(long)]
    bless: bool,
    /// Let a size differ by this many percent either way, as in 0.5 or 0.5%
    #[arg(long, value_name = "PERCENT", default_value = "0", value_parser = parse_percent)]
    tolerance: f64,
}

fn parse_percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim().trim_end_matches('%').trim().replace(',', ".").parse::<f64>().ok();
    percent
        .filter(|percent| (0.0..=100.0).contains(percent))
        .ok_or("expected a percentage from 0 to 100")
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    threads::start(args.selection.jobs)?;
    let (mut plan, _folder) = args.selection.plan()?;
    if args.selection.is_default_plan() && !args.selection.chooses_codecs() {
        let families = Registry::builtin().families().to_vec();
        plan.codecs
            .extend(families.iter().flat_map(|family| family.examples()).map(|&spec| spec.into()));
    }
    let mut lookup = args.selection.lookup();
    lookup.stand_ins_too = true;
    let cases = Cases::new(plan, &lookup, &console::notice)?;

    let path = args.baseline.as_deref().unwrap_or(Path::new(DEFAULT_BASELINE));
    let mut baseline = if path.exists() {
        Baseline::load(path, &console::notice)?
    } else if args.baseline.is_none() && args.selection.is_built_in() {
        console::notice(format!(
            "there is no {DEFAULT_BASELINE} here; using the built-in baseline"
        ));
        Baseline::parse(EMBEDDED_BASELINE)?
    } else if args.bless {
        Baseline::default()
    } else {
        return Err(exit::usage(format!(
            "there is no baseline at {}; add --bless to record one",
            path.display()
        )));
    };

    let output = args.bless.then(|| place_for(path)).transpose()?;

    let rows = measure_sizes(&cases, &console::notice)?;
    let verdict = baseline.judge(&rows, if args.bless { 0.0 } else { args.tolerance / 100.0 });
    let failures = rows.iter().filter(|row| !row.is_ok()).count();
    if let Some(output) = output {
        baseline.bless(&rows);
        output.write(&baseline.to_csv()?)?;
    }
    console::print(describe(&verdict, args.tolerance))?;
    if args.bless {
        let recorded = verdict.problems.len() - failures;
        console::print(format!("Recorded {recorded} new or changed rows in {}\n", path.display()))?;
        anyhow::ensure!(failures == 0, "{failures} cases failed and were not recorded");
        return Ok(());
    }
    anyhow::ensure!(
        verdict.compared > 0,
        "no case was compared: none has sizes in both the run and the baseline"
    );
    anyhow::ensure!(
        verdict.problems.is_empty(),
        "{} of {} cases do not match the baseline; if that is intended, add --bless",
        verdict.problems.len(),
        rows.len()
    );
    Ok(())
}

fn place_for(baseline: &Path) -> anyhow::Result<Output> {
    if let Some(folder) = baseline.parent() {
        // If this fails, the check below says why.
        let _ = std::fs::create_dir_all(folder);
    }
    Output::check(baseline, true, None)
}

fn describe(verdict: &Verdict<'_>, tolerance: f64) -> String {
    let mut text = String::new();
    if !verdict.problems.is_empty() {
        let header = ["input", "codec", "old bits", "new bits", "old bytes", "new bytes", "change"];
        let mut table = vec![header.map(String::from).to_vec()];
        table.extend(verdict.problems.iter().map(|&(row, old)| problem(row, old)));
        text = console::columns("llrrrrl", &table) + "\n";
    }
    text += &format!("Compared {} rows", verdict.compared);
    if verdict.tolerated > 0 {
        text += &format!(" ({} differ within {tolerance}%)", verdict.tolerated);
    }
    text + &format!(
        "; skipped {} baseline rows whose input or codec is not in this run\n",
        verdict.skipped
    )
}

fn problem(row: &Row, old: Option<Sizes>) -> Vec<String> {
    let new = Sizes::of(row);
    let bits = |sizes: Option<Sizes>| sizes.map_or("-".into(), |sizes| count(sizes.payload_bits));
    let bytes =
        |sizes: Option<Sizes>| sizes.map_or("-".into(), |sizes| count(sizes.compressed_bytes));
    let change = match (old, new) {
        (_, None) => format!("failed: {}", row.error),
        (None, _) => "missing from the baseline".into(),
        (Some(old), Some(new)) if old.compressed_bytes == new.compressed_bytes => {
            change(old.payload_bits as f64, new.payload_bits as f64) + " in bits"
        }
        (Some(old), Some(new)) => change(old.compressed_bytes as f64, new.compressed_bytes as f64),
    };
    vec![row.input.clone(), case_label(row), bits(old), bits(new), bytes(old), bytes(new), change]
}
