//! `experiments compare`

use std::path::PathBuf;

use harness::table::Results;

use crate::gate::Reporting;
use crate::gate::comparison::{self, Kind, Sides, Tolerances, parse_tolerance};
use crate::{console, exit};

/// Show what changed between two runs, or between two codecs of one run
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  experiments compare results/before results/latest\n  \
                  experiments compare results/latest --old before/mine --new after/mine --tolerance time=10%")]
pub(crate) struct Args {
    /// The earlier run's folder, or its table. With --old and --new, the only run
    run: PathBuf,
    /// The later run's
    #[arg(conflicts_with_all = ["old", "new"])]
    later_run: Option<PathBuf>,
    /// The codec to compare against, as the run's table names it
    #[arg(long, value_name = "CODEC", requires = "new")]
    old: Option<String>,
    /// The codec to judge
    #[arg(long, value_name = "CODEC", requires = "old")]
    new: Option<String>,
    /// Fail if a figure got worse by more than this, as in size=0%,time=10%,memory=5%, and a time
    /// also by more than its noise. What is not named is not gated
    #[arg(long, value_name = "LIMITS", value_delimiter = ',', value_parser = parse_tolerance)]
    tolerance: Vec<(Kind, f64)>,
    #[command(flatten)]
    reporting: Reporting,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let tolerances = Tolerances::new(args.tolerance)?;
    let load = |path: &PathBuf| Results::load(path, &console::notice);
    let judge = |sides: Sides<'_>| comparison::run(&sides, &tolerances, args.reporting);
    match (&args.later_run, args.old.zip(args.new)) {
        (Some(later), _) => judge(Sides::of_runs(&load(&args.run)?, &load(later)?)),
        (None, Some((old, new))) => judge(Sides::of_codecs(&load(&args.run)?, &old, &new)?),
        (None, None) => {
            Err(exit::usage("give a second run, or two codecs of this one with --old and --new"))
        }
    }
}
