//! Finding a claim in the recorded runs that come with the program.

use results::plan::claim::Claim;
use results::table::{InputKind, Results};

use crate::Lang;

/// The claims of the recorded runs that may answer for `claim`, each with its run. A run of the
/// same plan comes first.
pub(super) fn counterparts<'a>(
    claim: &'a Claim,
    results: &'a Results,
) -> impl Iterator<Item = (&'a Claim, &'a Results)> {
    let mut runs: Vec<_> = results.recorded.iter().collect();
    runs.sort_by_key(|run| run.plan.name != results.plan.name);
    runs.into_iter().filter_map(move |run| {
        Some((run.plan.claims.iter().find(|theirs| answers_for(theirs, claim))?, run))
    })
}

/// A user may copy a plan and change a claim's words or thresholds, and the recorded verdict is then
/// about something else. A claim that judges nothing leaves the checks to the other plan.
fn answers_for(theirs: &Claim, ours: &Claim) -> bool {
    let checks = |claim: &Claim| {
        let checks = claim.judged_checks().map(|check| serde_json::to_value(check).ok());
        checks.collect::<Vec<_>>()
    };
    (&theirs.id, Lang::En.text(&theirs.text)) == (&ours.id, Lang::En.text(&ours.text))
        && (checks(ours).is_empty() || checks(ours) == checks(theirs))
}

/// What sets a recorded run apart: the program that it ran, or else its original files. `None` for
/// a run on any other files, which cannot speak for a study.
pub(super) fn source(run: &Results, lang: Lang) -> Option<String> {
    let externals = run.provenance.iter().flat_map(|provenance| provenance.externals.values());
    // A description is a list, such as "Komm 0.26.1, Python 3.11.7".
    let mut programs = externals.filter_map(|files| files.about.split(',').next());
    let source = match programs.find(|name| !name.is_empty()) {
        Some(program) => say!(lang, claims.with_program, program),
        None => say!(lang, claims.on_originals).into(),
    };
    run.rows.iter().all(|row| row.input_kind == InputKind::Original).then_some(source)
}

/// The day on which `run` started.
pub(super) fn date(run: &Results) -> &str {
    let started = run.provenance.as_ref().map_or("", |provenance| &provenance.date);
    started.split_once('T').map_or(started, |(day, _)| day)
}
