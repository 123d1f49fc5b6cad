//! The recorded runs that are compiled into the program, so that a reader with no network and no
//! Komm still learns whether the thesis held.

use harness::table::{Results, parse_json};

use crate::built_in;

/// Each run under the name of its plan. A claim takes its verdict from the first that can test it.
const RUNS: [(&str, &[u8]); 2] = [
    ("thesis", include_bytes!("../../results/thesis/results.json")),
    ("thesis-komm", include_bytes!("../../results/thesis-komm/results.json")),
];

/// Gives `results` the recorded runs, each with the claims that its plan has today.
pub(crate) fn attach(results: &mut Results) -> anyhow::Result<()> {
    if results.plan.claims.is_empty() {
        return Ok(());
    }
    for (name, json) in RUNS {
        let mut run = parse_json(json)?;
        run.plan = built_in::plan(name).transpose()?.unwrap_or(run.plan);
        results.recorded.push(run);
    }
    Ok(())
}
