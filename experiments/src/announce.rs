//! How `sweep`, `merge` and `report` end: what they print, and their exit status.

use harness::folder::OutputFolder;
use harness::table::Results;
use report::{Answer, Lang, Output};

use crate::{console, overview};

/// How much of a run the terminal shows.
#[derive(clap::Args)]
pub(crate) struct Detail {
    /// Print a table of every row, in place of the summary
    #[arg(long)]
    full: bool,
}

/// What the run found, and where its output is.
pub(crate) fn print(
    folder: &OutputFolder,
    results: &Results,
    detail: &Detail,
    lang: Lang,
) -> anyhow::Result<()> {
    let holds = |name: &str| folder.path().join(name).exists();
    let output = Output { folder: &folder.path().to_string_lossy(), holds: &holds };
    console::print(match detail.full || results.plan.full {
        true => overview::of(results, lang) + &report::closing_lines(results, &output, lang),
        false => report::summary(results, &output, lang),
    })
}

/// An error if any case failed, or else if no codec is what the plan asks for.
pub(crate) fn verdict(results: &Results) -> anyhow::Result<()> {
    let failures = results.rows.iter().filter(|row| !row.is_ok()).count();
    anyhow::ensure!(failures == 0, "{failures} of {} cases failed", results.rows.len());
    require_a_pick(results)
}

/// An error if the plan has a link or requirements, and no codec can be picked.
pub(crate) fn require_a_pick(results: &Results) -> anyhow::Result<()> {
    let Some(Answer::Nothing(sentence)) = report::answer(results, Lang::En) else { return Ok(()) };
    // An error begins in lower case and has no full stop.
    anyhow::bail!("{}", sentence.trim_end_matches('.').replacen("No", "no", 1))
}
