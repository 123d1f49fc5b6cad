//! `experiments check`

use std::path::{Path, PathBuf};

use harness::Notify;
use harness::baseline::{Baseline, Growth, Limits, Measured, NamePattern, measure_untimed};
use harness::cases::Cases;
use harness::plan::Requirement;
use harness::table::Row;

use crate::files::Output;
use crate::gate::baseline::Rule;
use crate::gate::limits::{parse_budget, parse_growth, parse_tolerance};
use crate::gate::{self, Findings, Reporting, requirements};
use crate::plans::{self, Selection};
use crate::{console, exit, progress, threads};

const DEFAULT_BASELINE: &str = "results/baseline.csv";
const EMBEDDED_BASELINE: &[u8] = include_bytes!("../../../results/baseline.csv");

/// Recompute exact sizes, and fail if they miss a baseline, a limit or a claim
///
/// With no plan, this checks the thesis's cases and the example specs of each of our codecs, on the
/// stand-ins and on the originals that are present. --strict adds the linked codecs of the baseline.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  experiments check --input data --codec lzw --baseline sizes.csv --bless\n  \
                  experiments check --input dist --codec zstd --baseline sizes.csv --by name --growth 5% \\\n    \
                  --strip-name '\\.[0-9a-f]{8}' --exclude '*.map'"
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
    /// Fail unless every row meets this, as in 'ratio<=0.55' or 'decode-memory<=1MiB'; repeatable.
    /// Needs no baseline
    #[arg(long, value_name = "LIMIT", value_parser = requirements::parse)]
    require: Vec<Requirement>,
    /// Fail unless each of the plan's claims about sizes holds. Needs no baseline
    #[arg(long)]
    claims: bool,
    /// Record the sizes measured. By name, they replace the old rows of their codecs, and with
    /// --strict all the old rows
    #[arg(long)]
    bless: bool,
    /// Let a size differ, or by name let a ratio rise, by this many percent, as in 0.5 or 0.5%
    /// [default: 0]
    #[arg(long, value_name = "PERCENT", value_parser = parse_tolerance)]
    tolerance: Option<f64>,
    /// By name: let a file's compressed size rise by at most this, as in 5% or 2k. The ratio is then
    /// gated only if --tolerance is given too
    #[arg(long, value_name = "LIMIT", value_parser = parse_growth)]
    growth: Option<Growth>,
    /// By name: take what matches out of file names before pairing them, such as a content hash;
    /// repeatable
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    strip_name: Vec<NamePattern>,
    #[command(flatten)]
    reporting: Reporting,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum By {
    /// By its contents: the same bytes must give the same sizes
    #[default]
    Hash,
    /// By its name: a file may change, but its ratio must not get worse
    Name,
}

impl Args {
    fn rule(&self) -> anyhow::Result<Rule> {
        let flag = match self.by {
            By::Name => {
                let ratio = self.tolerance.or(self.growth.is_none().then_some(0.0));
                return Ok(Rule::Name(Limits { ratio, growth: self.growth }));
            }
            By::Hash if self.growth.is_some() => "--growth",
            By::Hash if !self.strip_name.is_empty() => "--strip-name",
            By::Hash => return Ok(Rule::Hash(self.tolerance.unwrap_or_default())),
        };
        Err(exit::usage(format!("{flag} is for files that change, so it needs --by name")))
    }

    fn baseline_path(&self) -> &Path {
        self.baseline.as_deref().unwrap_or(Path::new(DEFAULT_BASELINE))
    }

    /// `None` if the only gates are those that need no baseline.
    fn load_baseline(&self, notify: Notify<'_>) -> anyhow::Result<Option<Baseline>> {
        let path = self.baseline_path();
        let has_another_gate = self.max_bytes.is_some() || !self.require.is_empty() || self.claims;
        Ok(Some(if path.exists() {
            Baseline::load(path, notify)?
        } else if self.baseline.is_none() && self.selection.is_built_in() {
            notify(format!("there is no {DEFAULT_BASELINE} here; using the built-in baseline"));
            Baseline::parse(EMBEDDED_BASELINE)?
        } else if self.bless {
            Baseline::default()
        } else if self.baseline.is_none() && has_another_gate && matches!(self.by, By::Hash) {
            return Ok(None);
        } else {
            return Err(exit::usage(format!(
                "there is no baseline at {}; add --bless to record one",
                path.display()
            )));
        }))
    }

    /// The specs that run beside the plan's, when the user chose neither a plan nor codecs.
    fn extra_codecs(&self) -> anyhow::Result<Vec<String>> {
        if !self.selection.is_default_plan() || self.selection.chooses_codecs() {
            return Ok(Vec::new());
        }
        let mut specs = plans::example_specs();
        // A plain check leaves out the linked codecs, whose sizes may change with their versions.
        if self.reporting.strict
            && let Some(baseline) = self.load_baseline(&|_| ())?
        {
            let ours = codecs::Registry::builtin();
            let is_linked = |row: &&Row| row.spec().is_some() && ours.parse(&row.codec).is_err();
            specs.extend(baseline.cases().filter(is_linked).map(|row| row.codec.clone()));
        }
        Ok(specs)
    }
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let rule = args.rule()?;
    threads::start(args.selection.jobs)?;
    let (plan, _folder) = args.selection.plan(false)?;
    let mut measured_plan = plan.clone();
    match args.claims {
        true => gate::claims::check_plan(&plan)?,
        false => measured_plan.groups.retain(|group| !group.sweep_only),
    }
    let is_sweep_only: Vec<_> = measured_plan.groups.iter().map(|group| group.sweep_only).collect();
    let cases =
        plans::baseline_cases(measured_plan, args.selection.lookup(), args.extra_codecs()?)?;
    let baseline = args.load_baseline(&console::notice)?;
    let output = args.bless.then(|| place_for(args.baseline_path())).transpose()?;

    let memory = args.require.iter().any(requirements::is_about_memory);
    let rows =
        progress::show(|progress| measure_untimed(&cases, memory, &console::notice, progress))?;
    // The claims see the cases of a sweep. Every other gate leaves out the sweep-only groups.
    let (of_a_sweep, _) = split(&cases, &rows, |group| group < is_sweep_only.len());
    let (gated, others) = split(&cases, &rows, |group| is_sweep_only.get(group) != Some(&true));
    let run = Measured::new(&cases, gated);

    let mut all = vec![gate::coverage::judge(&run, &others)];
    if let Some(baseline) = baseline {
        all.push(against_baseline(&baseline, &run, rule, &args, output)?);
    }
    all.extend(args.max_bytes.map(|budget| gate::budget::judge(&run, budget)));
    all.push(requirements::judge(&run.rows, &args.require));
    all.extend(args.claims.then(|| gate::claims::judge(plan, of_a_sweep)));
    gate::publish("Compression check", &all, args.reporting, true)
}

/// The `rows` that the plan has if it `keeps` only some of its groups, and the other rows.
fn split(cases: &Cases, rows: &[Row], keeps: impl Fn(usize) -> bool) -> (Vec<Row>, Vec<Row>) {
    let mut is_kept = (0..).map(|number| cases.has_with_groups(number, &keeps));
    rows.iter().cloned().partition(|_| is_kept.next() == Some(true))
}

/// Judges `run`, or records it if there is an `output` to bless it into.
fn against_baseline(
    baseline: &Baseline,
    run: &Measured,
    rule: Rule,
    args: &Args,
    output: Option<Output>,
) -> anyhow::Result<Findings> {
    let comparison = match rule {
        Rule::Hash(tolerance) => baseline.compare_by_hash(run, tolerance),
        Rule::Name(limits) => baseline.compare_by_name(run, limits, &args.strip_name),
    };
    let Some(output) = output else { return Ok(gate::baseline::judge(&comparison, rule)) };
    let blessed = match rule {
        Rule::Hash(_) => baseline.blessed_by_hash(run, &comparison, args.reporting.strict),
        Rule::Name(_) => baseline.blessed_by_name(run, &comparison, args.reporting.strict),
    };
    output.write(&blessed.to_csv()?)?;
    Ok(gate::baseline::blessed(&comparison, rule, blessed.cases().len(), args.baseline_path()))
}

fn place_for(baseline: &Path) -> anyhow::Result<Output> {
    if let Some(folder) = baseline.parent() {
        // If this fails, the check below says why.
        let _ = std::fs::create_dir_all(folder);
    }
    Output::check(baseline, true, None)
}
