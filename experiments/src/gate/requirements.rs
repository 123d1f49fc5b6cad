//! The findings of `check --require`.

use harness::plan::Requirement;
use harness::table::Row;
use report::Lang;
use results::metric::Quantity;

use super::findings::{Findings, Standing, counted, listed, multiple};
use crate::overview::{case_label, count};

/// Reads a requirement on a size or on memory.
pub(crate) fn parse(text: &str) -> Result<Requirement, String> {
    let requirement: Requirement = text.parse()?;
    match requirement.metric.is_timed() {
        true => Err("check takes no times, so it can require only sizes and memory; to gate a \
                     time, use compare --tolerance"
            .into()),
        false => Ok(requirement),
    }
}

/// Whether it needs the heap and the stack to be measured.
pub(crate) fn is_about_memory(requirement: &Requirement) -> bool {
    !matches!(Quantity::of(requirement.metric), Quantity::Ratio | Quantity::Size)
}

/// Holds every row that did not fail to each of `requirements`.
pub(crate) fn judge(rows: &[Row], requirements: &[Requirement]) -> Findings {
    let mut findings = Findings::with_columns(&["input", "codec", "measured", "required"], "llrl");
    for requirement in requirements {
        let is_ratio = Quantity::of(requirement.metric) == Quantity::Ratio;
        let (mut met, mut missed, mut empty, mut unmeasured) = (0, 0, Vec::new(), Vec::new());
        for row in rows.iter().filter(|row| row.is_ok()) {
            match requirement.metric.of(row) {
                Some(value) if requirement.allows(value) => met += 1,
                Some(value) => {
                    missed += 1;
                    let excess = multiple(requirement.limit, value);
                    let shown = match is_ratio {
                        true => Lang::En.never_zero(value, 4),
                        false => format!("{} bytes", count(value as u64)),
                    };
                    let cells =
                        vec![row.input.clone(), case_label(row), shown, requirement.to_string()];
                    findings.add_line(Standing::Bad, excess.max(excess.recip()), cells);
                }
                None if is_ratio && row.input_bytes == 0 => empty.push(&row.input),
                None => unmeasured.push(case_label(row)),
            }
        }
        findings.say(format!("{met} of {} rows meet {requirement}", rows.len()));
        if missed > 0 {
            findings.fail(format!("{missed} of {} rows do not meet {requirement}", rows.len()));
        }
        if !unmeasured.is_empty() {
            let codecs = listed(&unmeasured);
            findings.fail(format!("the figure for {requirement} cannot be measured for {codecs}"));
        }
        if !empty.is_empty() {
            let what =
                format!("{} of empty inputs, which have no ratio", counted(empty.len(), "row"));
            findings.leave_unchecked(what, &empty);
        }
        if empty.len() == rows.len() {
            findings.fail(format!("no row could be held to {requirement}"));
        }
    }
    findings
}
