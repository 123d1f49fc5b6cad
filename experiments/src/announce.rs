//! How `sweep`, `merge` and `report` end: what they print, and their exit status.

use harness::folder::OutputFolder;
use harness::table::Results;
use report::{Answer, Lang, Verdict, say};

use crate::{console, overview};

/// How much of a run the terminal shows.
#[derive(clap::Args)]
pub(crate) struct Detail {
    /// Print a table of every row, in place of the summary
    #[arg(long)]
    full: bool,
}

/// The terminal table, the codec to pick and the place of the output.
pub(crate) fn print(
    folder: &OutputFolder,
    results: &Results,
    detail: &Detail,
    lang: Lang,
) -> anyhow::Result<()> {
    let _ = detail.full;
    let place = harness::table::printable(&folder.path().to_string_lossy()).into_owned();
    let verdicts: Vec<_> = report::verdict_counts(results)
        .into_iter()
        .map(|(verdict, count)| match verdict {
            Verdict::Reproduced => say!(lang, terminal.reproduced, count),
            Verdict::Partly => say!(lang, terminal.partly, count),
            Verdict::NotReproduced => say!(lang, terminal.not_reproduced, count),
            _ => say!(lang, terminal.not_testable, count),
        })
        .collect();
    let claims = match verdicts.is_empty() {
        true => String::new(),
        false => say!(lang, terminal.claims, verdicts = verdicts.join(", ")) + "\n",
    };
    let pick = match report::answer(results, lang) {
        Some(Answer::Pick(mut sentences)) => {
            if !results.plan.asks_for_a_choice() {
                sentences.push(say!(lang, choice.hint).into());
            }
            sentences.join("\n") + "\n\n"
        }
        _ => String::new(),
    };
    let output = say!(lang, terminal.output, place);
    console::print(format!("{}{pick}{claims}{output}\n", overview::of(results, lang)))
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
