//! The findings of `check --max-bytes`.

use harness::baseline::Measured;
use harness::summary::{by_input, group_by};

use super::findings::{Findings, Standing, counted, listed, multiple};
use crate::overview::{case_label, count};

/// Holds each codec's total over its inputs against `budget`. A total that lacks a failed case or a
/// skipped file can be over the budget, but is never within it.
pub(crate) fn judge(run: &Measured, budget: u64) -> Findings {
    let mut findings =
        Findings::with_columns(&["codec", "total bytes", "budget", "verdict"], "lrrl");
    let (mut within, mut over) = (0, Vec::new());
    for rows in group_by(&run.rows, |&row| row.coding()) {
        let label = case_label(rows[0]);
        let total: u64 = rows.iter().filter_map(|row| row.compressed_bytes).sum();
        let is_whole = run.skipped.is_empty() && rows.iter().all(|row| row.is_ok());
        let shown = if is_whole { count(total) } else { format!("at least {}", count(total)) };
        let (standing, verdict) = if total > budget {
            over.push((total, format!("{label} writes {shown}")));
            (Standing::Bad, format!("over by {}", count(total - budget)))
        } else if is_whole {
            within += 1;
            (Standing::Good, format!("{} to spare", count(budget - total)))
        } else {
            // The failed case or the skipped file is what fails the gate.
            (Standing::Unchecked, "unknown".into())
        };
        let severity = multiple(budget as f64, total as f64);
        findings.add_line(standing, severity, vec![label, shown, count(budget), verdict]);
    }
    let budget = format!("the budget of {} bytes", count(budget));
    let inputs = counted(by_input(&run.rows).len(), "input");
    findings
        .say(format!("{within} of {} codecs keep to {budget} on {inputs}", findings.table.len()));
    if run.rows.iter().any(|row| row.train_bytes.is_some()) {
        findings.say("The totals leave out the dictionary, and the fifth that it was trained on");
    }
    if !over.is_empty() {
        over.sort_by_key(|(total, _)| std::cmp::Reverse(*total));
        let over: Vec<_> = over.into_iter().map(|(_, text)| text).collect();
        findings.fail(format!("{budget} is not met: {}", listed(&over)));
    }
    findings
}
