//! What `check` could not measure: failed cases, skipped files and missing originals.

use harness::baseline::Measured;
use harness::table::Row;

use super::findings::{Findings, Standing, counted, listed};
use crate::overview::case_label;

/// `others` are the rows that were measured only for the plan's claims.
pub(crate) fn judge(run: &Measured, others: &[Row]) -> Findings {
    let mut findings = Findings::with_columns(&["input", "codec", "outcome"], "lll");

    let failed: Vec<_> = run.rows.iter().chain(others).filter(|row| !row.is_ok()).collect();
    for row in &failed {
        let cells = vec![row.input.clone(), case_label(row), format!("failed: {}", row.error)];
        findings.add_line(Standing::Bad, 1.0, cells);
    }
    if let Some(first) = failed.first() {
        findings.fail(format!(
            "{} of {} cases failed, {}{} on {}: {}",
            failed.len(),
            run.rows.len() + others.len(),
            if failed.len() == 1 { "" } else { "first " },
            case_label(first),
            first.input,
            first.error
        ));
    }

    for skipped in &run.skipped {
        let cells =
            vec![skipped.name.clone(), "all".into(), format!("skipped: {}", skipped.reason)];
        findings.add_line(Standing::Bad, 1.0, cells);
    }
    if !run.skipped.is_empty() {
        let names: Vec<_> = run.skipped.iter().map(|skipped| &skipped.name).collect();
        findings.fail(format!(
            "{} could not be measured: {}; to leave one out on purpose, use --exclude",
            counted(names.len(), "input"),
            listed(&names)
        ));
    }

    let unreplaced = run.missing_originals.iter().filter(|original| original.stand_in.is_none());
    if let names @ [_, ..] = &Vec::from_iter(unreplaced.map(|original| original.name))[..] {
        findings.leave_unchecked(counted(names.len(), "missing original"), names);
    }
    if !run.impossible.is_empty() {
        findings.leave_unchecked(counted(run.impossible.len(), "impossible spec"), &run.impossible);
    }
    if !run.excluded.is_empty() {
        findings.say(format!(
            "Excluded {}: {}",
            counted(run.excluded.len(), "path"),
            listed(&run.excluded)
        ));
    }
    findings
}
