//! The findings of `check` against a baseline, and of `--bless`.

use std::collections::HashSet;
use std::path::Path;

use harness::baseline::{
    CaseOutcome, Compared, Comparison, InputChange, Limits, RowOutcome, Sizes,
};
use harness::summary::group_by;
use harness::table::Row;

use super::findings::{Findings, Standing, counted, label, listed};
use super::limits::growth_text;
use super::{hints, size_table};

/// What the sizes are held to.
#[derive(Clone, Copy)]
pub(crate) enum Rule {
    /// By hash, with a tolerance in percent.
    Hash(f64),
    Name(Limits),
}

impl Rule {
    fn limits(self) -> Option<Limits> {
        match self {
            Self::Hash(_) => None,
            Self::Name(limits) => Some(limits),
        }
    }

    fn tolerance(self) -> f64 {
        match self {
            Self::Hash(tolerance) => tolerance,
            Self::Name(limits) => limits.ratio.unwrap_or_default(),
        }
    }
}

/// What an outcome means for the status, and what the table calls it.
fn meaning(outcome: CaseOutcome) -> (Standing, &'static str) {
    use CaseOutcome::*;
    match outcome {
        Same => (Standing::Good, "the same"),
        Better => (Standing::Good, "better"),
        Tolerated => (Standing::Good, "within the tolerance"),
        NewInput => (Standing::Unchecked, "new"),
        NoRatio => (Standing::Unchecked, "no ratio to compare"),
        Differs => (Standing::Bad, "differs"),
        Worse => (Standing::Bad, "worse"),
        Grew => (Standing::Bad, "grew"),
        Failed => (Standing::Bad, "failed"),
        UnknownCodec | Unrecorded => (Standing::Bad, "missing from the baseline"),
        ChangedInput => (Standing::Bad, "the file has changed"),
        LengthUnknown => (Standing::Bad, "the old ratio is unknown"),
        Ambiguous => (Standing::Bad, "cannot be paired"),
    }
}

pub(crate) fn judge(comparison: &Comparison<'_>, rule: Rule) -> Findings {
    let mut findings = size_table::empty(rule.limits());
    name_input_changes(comparison, &mut findings);
    for cases in group_by(&comparison.cases, |case| case.outcome) {
        let (outcome, (standing, verdict)) = (cases[0].outcome, meaning(cases[0].outcome));
        // The table of failed cases gives their reasons, and fails the gate.
        if !matches!(outcome, CaseOutcome::Same | CaseOutcome::Failed) {
            let lines =
                cases.iter().map(|case| size_table::case(case, rule.limits(), standing, verdict));
            findings.table.extend(lines);
            let description = describe(&cases, comparison.cases.len(), rule, &mut findings);
            enter(&mut findings, standing, description);
        }
    }
    for rows in group_by(&comparison.rows, |(_, outcome)| *outcome) {
        name_unreached(&rows, rule, &mut findings);
    }
    findings.say(summary(comparison, rule));

    let has = |wanted: &dyn Fn(CaseOutcome) -> bool| {
        comparison.cases.iter().any(|case| wanted(case.outcome))
    };
    if !has(&|outcome| outcome.is_compared() || outcome == CaseOutcome::Failed) {
        let is_strange = |outcome| {
            matches!(
                outcome,
                CaseOutcome::UnknownCodec | CaseOutcome::Unrecorded | CaseOutcome::NewInput
            )
        };
        let cause = if comparison.rows.is_empty() {
            "the baseline has no rows".into()
        } else if !has(&|outcome| !is_strange(outcome)) {
            "the baseline is of other inputs or codecs; give the same --input, --codec and other \
             flags as when it was recorded"
                .into()
        } else if findings.failures.is_empty() {
            "none has a ratio in both the run and the baseline".into()
        } else {
            findings.failures.join("; also, ")
        };
        findings.failures.clear();
        enter(&mut findings, Standing::Bad, format!("no case was compared: {cause}"));
        // If not even a name is shared, the flags were probably forgotten, and blessing would do harm.
        let names: HashSet<_> = comparison.cases.iter().map(|case| &case.row.input).collect();
        let is_shared = |(row, _): &(&Row, _)| names.contains(&row.input);
        if comparison.inputs.is_empty()
            && !comparison.rows.is_empty()
            && !comparison.rows.iter().any(is_shared)
        {
            findings.blessable = None;
        }
    }
    findings
}

/// Enters an outcome that `--bless` would put right, unless it is a good one.
fn enter(findings: &mut Findings, standing: Standing, description: String) {
    match standing {
        Standing::Good => return,
        Standing::Unchecked => findings.unchecked.push(description),
        Standing::Bad => findings.fail(description),
    }
    findings.blessable = findings.blessable.into_iter().chain([standing]).min();
}

/// The words for `cases`, which share an outcome, among `all`. Those that the table does not show
/// are also named in a sentence.
fn describe(cases: &[&Compared<'_>], all: usize, rule: Rule, findings: &mut Findings) -> String {
    let share = format!("{} of {all} cases", cases.len());
    let inputs = listed(&Vec::from_iter(cases.iter().map(|case| &case.row.input)));
    let codecs = listed(&Vec::from_iter(cases.iter().map(|case| label(case.row))));
    match cases[0].outcome {
        CaseOutcome::Same | CaseOutcome::Better | CaseOutcome::Tolerated | CaseOutcome::Failed => {
            share
        }
        CaseOutcome::Differs => format!("{share} do not match the baseline"),
        CaseOutcome::Worse => {
            format!("the ratio is worse by more than {}% in {share}", rule.tolerance())
        }
        CaseOutcome::Grew => {
            let growth = rule.limits().and_then(|limits| limits.growth).map(growth_text);
            format!(
                "the compressed size grew by more than {} in {share}",
                growth.unwrap_or_default()
            )
        }
        CaseOutcome::UnknownCodec => {
            findings.say(format!("Codecs that are missing from the baseline: {codecs}"));
            format!("a codec has no row in the baseline: {codecs}")
        }
        CaseOutcome::Unrecorded => {
            findings
                .say(format!("Cases that are missing from the baseline: {inputs}, under {codecs}"));
            format!("{share} have no row in the baseline")
        }
        CaseOutcome::ChangedInput => {
            findings
                .say(format!("Inputs whose new contents are missing from the baseline: {inputs}"));
            let is_one = cases.iter().all(|case| case.row.input == cases[0].row.input);
            format!(
                "{inputs} {} changed since the baseline was recorded; to compare the ratios of \
                 files that change, use --by name",
                if is_one { "has" } else { "have" }
            )
        }
        CaseOutcome::LengthUnknown => format!(
            "the old ratio of {share} is unknown, because the baseline lacks their input_bytes: {inputs}"
        ),
        CaseOutcome::Ambiguous => format!(
            "--strip-name gives several files one name, and their number has changed, so these \
             cannot be paired: {inputs}"
        ),
        CaseOutcome::NewInput => format!("{} of new inputs", counted(cases.len(), "case")),
        CaseOutcome::NoRatio => {
            findings.say(format!(
                "Inputs that are or were empty, and so have no ratio to compare: {inputs}"
            ));
            format!("{} without a ratio", counted(cases.len(), "case"))
        }
    }
}

/// Names `rows` of the baseline, which share an outcome, unless they were compared.
fn name_unreached(rows: &[&(&Row, RowOutcome)], rule: Rule, findings: &mut Findings) {
    let outcome = rows[0].1;
    let kind = match outcome {
        RowOutcome::Paired => return,
        RowOutcome::NotRun => "cases that this run does not have",
        RowOutcome::Gone => "inputs that are gone",
        RowOutcome::Superseded => "earlier versions of an input",
        RowOutcome::Excluded => "excluded inputs",
        RowOutcome::Skipped => "skipped inputs",
        RowOutcome::MissingOriginal => "originals that `experiments corpora fetch` would get",
    };
    findings.table.extend(rows.iter().map(|(row, _)| size_table::unreached(row, outcome)));
    let what = format!("{} of {kind}", counted(rows.len(), "baseline row"));
    let mut names = listed(&Vec::from_iter(rows.iter().map(|(row, _)| &row.input)));
    if outcome == RowOutcome::NotRun {
        names = format!(
            "{}, on {names}",
            listed(&Vec::from_iter(rows.iter().map(|(row, _)| label(row))))
        );
    }
    // By name, the list of changed inputs has those that are gone.
    if outcome != RowOutcome::Gone || rule.limits().is_none() {
        findings.say(format!("Not compared, {what}: {names}"));
    }
    match outcome {
        RowOutcome::Skipped | RowOutcome::MissingOriginal => findings.unchecked.push(what),
        _ => enter(findings, Standing::Unchecked, what),
    }
}

/// Adds a sentence for each kind of change that some input has.
fn name_input_changes(comparison: &Comparison<'_>, findings: &mut Findings) {
    let (mut new, mut changed, mut renamed, mut gone) = (vec![], vec![], vec![], vec![]);
    for (name, change) in &comparison.inputs {
        match change {
            InputChange::New => new.push(name.as_str()),
            InputChange::Changed => changed.push(name.as_str()),
            InputChange::RenamedFrom(old) => renamed.push(format!("{old} to {name}")),
            InputChange::Gone => gone.push(name.as_str()),
        }
    }
    let lists = [listed(&new), listed(&changed), listed(&renamed), listed(&gone)];
    for (kind, names) in ["new", "changed", "renamed", "gone"].into_iter().zip(lists) {
        if !names.is_empty() {
            findings.say(format!("Inputs that are {kind}: {names}"));
        }
    }
    findings.sentences.extend(hints::strip_name(&gone, &new));
}

/// The counts, which add up to all the cases and all the rows of the baseline.
fn summary(comparison: &Comparison<'_>, rule: Rule) -> String {
    use CaseOutcome::*;
    let count = |outcome| comparison.cases.iter().filter(|case| case.outcome == outcome).count();
    let compared = comparison.cases.iter().filter(|case| case.outcome.is_compared()).count();
    let unreached = comparison.rows.iter().filter(|(_, at)| *at != RowOutcome::Paired).count();
    let mut text = format!("Compared {compared} rows");
    match (rule, count(Tolerated)) {
        (Rule::Hash(_), 0) => {}
        (Rule::Hash(tolerance), some) => text += &format!(" ({some} differ within {tolerance}%)"),
        (Rule::Name(_), tolerated) => {
            text += &format!(" by name: {} worse", count(Worse) + count(Grew));
            if tolerated > 0 {
                text += &format!(", {tolerated} up within the tolerance");
            }
            text += &format!(", {} better, {} the same", count(Better), count(Same));
        }
    }
    if unreached > 0 || rule.limits().is_none() {
        text += &format!("; skipped {}", counted(unreached, "baseline row"));
    }
    if let rest @ 1.. = comparison.cases.len() - compared {
        text += &format!("; could not compare {}", counted(rest, "case"));
    }
    text
}

/// What `--bless` did to the baseline at `path`, which now has `rows_after` rows.
pub(crate) fn blessed(
    comparison: &Comparison<'_>,
    rule: Rule,
    rows_after: usize,
    path: &Path,
) -> Findings {
    let mut findings = size_table::empty(rule.limits());
    let measured = comparison.cases.iter().filter(|case| case.row.is_ok());
    let (known, mut new): (Vec<&Compared<'_>>, Vec<_>) =
        measured.partition(|case| case.old.is_some());
    if rule.limits().is_none() {
        // By hash, files with the same contents share a row.
        let same = group_by(new, |case| (&case.row.input_sha256, case.row.coding()));
        new = same.iter().map(|cases| cases[0]).collect();
    }
    let changed = known.into_iter().filter(|case| {
        let old = case.old.map(|old| (Some(old.sizes), old.input_bytes));
        old != Some((Sizes::of(case.row), Some(case.row.input_bytes)))
    });
    let lines = changed.chain(new.iter().copied());
    findings.table = lines
        .map(|case| size_table::case(case, rule.limits(), Standing::Good, "recorded"))
        .collect();

    if !new.is_empty() {
        findings.say(format!(
            "Added {}: {}, on {}",
            counted(new.len(), "row"),
            listed(&Vec::from_iter(new.iter().map(|case| label(case.row)))),
            listed(&Vec::from_iter(new.iter().map(|case| &case.row.input)))
        ));
    }
    if let removed @ 1.. = (comparison.rows.len() + new.len()).saturating_sub(rows_after) {
        findings.say(format!("Removed {} that this run does not reach", counted(removed, "row")));
    }
    findings.say(format!(
        "Recorded {} new or changed rows in {}",
        findings.table.len(),
        path.display()
    ));
    findings
}
