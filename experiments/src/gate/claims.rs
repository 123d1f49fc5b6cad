//! The findings of `check --claims`.

use std::collections::HashSet;

use harness::plan::Plan;
use harness::table::{InputKind, Results, Row};
use report::Verdict;

use super::findings::{Findings, Standing, listed};
use crate::exit;

/// Refuses a plan on which `--claims` could never fail.
pub(crate) fn check_plan(plan: &Plan) -> anyhow::Result<()> {
    match report::size_claims(&Results::new(Vec::new(), plan.clone())).is_empty() {
        true => Err(exit::usage(format!(
            "--claims needs a claim about sizes, and the plan {} has none",
            plan.name
        ))),
        false => Ok(()),
    }
}

/// Judges the plan's claims about sizes by `rows`. One that cannot be tested does not hold.
pub(crate) fn judge(plan: Plan, mut rows: Vec<Row>) -> Findings {
    // A sweep measures a stand-in only where its original is missing, and must give the same verdicts.
    let originals = rows.iter().filter(|row| row.input_kind == InputKind::Original);
    let originals: HashSet<_> = originals.map(|row| row.input_id.clone()).collect();
    rows.retain(|row| row.input_kind != InputKind::StandIn || !originals.contains(&row.input_id));
    let has_stand_ins = rows.iter().any(|row| row.input_kind == InputKind::StandIn);

    let mut findings = Findings::with_columns(&["claim", "verdict", "evidence"], "lll");
    let claims = report::size_claims(&Results::new(rows, plan));
    let (mut refuted, mut untested) = (Vec::new(), Vec::new());
    for claim in &claims {
        let (verdict, severity, ids) = match claim.verdict {
            Verdict::Reproduced => continue,
            Verdict::NotReproduced => ("does not hold", 3.0, &mut refuted),
            Verdict::Partly => ("holds in part", 2.0, &mut refuted),
            _ => ("could not be tested", 1.0, &mut untested),
        };
        ids.push(&claim.id);
        let evidence = match claim.findings.as_slice() {
            [] => claim.text.clone(),
            [only] => only.clone(),
            [first, rest @ ..] => format!("{first} (and {} more)", rest.len()),
        };
        findings.add_line(
            Standing::Bad,
            severity,
            vec![claim.id.clone(), verdict.into(), evidence],
        );
    }
    let held = claims.len() - refuted.len() - untested.len();
    findings.say(format!("{held} of {} claims about sizes hold", claims.len()));
    if !refuted.is_empty() {
        findings.fail(format!("these claims do not hold in full: {}", listed(&refuted)));
    }
    if !untested.is_empty() {
        let hint = if has_stand_ins {
            " (`experiments corpora fetch` gets the missing originals)"
        } else {
            ""
        };
        findings.fail(format!("these claims could not be tested: {}{hint}", listed(&untested)));
    }
    findings
}
