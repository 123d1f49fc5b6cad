//! The findings of `compare`.

mod figures;
mod sides;
mod tolerance;

use harness::compare::Pair;
use harness::summary::group_by;
use harness::table::Row;

use super::findings::{Findings, Line, Standing, counted, label, listed};
use super::publish::{Reporting, publish};
use figures::{DISTURBED, Figure, Outcome};
pub(crate) use sides::Sides;
pub(crate) use tolerance::{Kind, Tolerances, parse_tolerance};

/// Prints what differs between the `sides`, and fails as `tolerances` and `--strict` ask.
pub(crate) fn run(
    sides: &Sides<'_>,
    tolerances: &Tolerances,
    mut reporting: Reporting,
) -> anyhow::Result<()> {
    let is_gate = reporting.strict || !tolerances.0.is_empty();
    let mut tally = Tally {
        findings: Findings::with_columns(
            &["input", "codec", "what", "old", "new", "change"],
            "lllrrl",
        ),
        tolerances,
        is_gate,
        shows_details: reporting.full,
        figures: Vec::new(),
        failed: Vec::new(),
        unpaired: Vec::new(),
        common: 0,
        changed: 0,
    };
    sides.pairs.iter().for_each(|&pair| tally.add(pair, sides));
    let findings = [tally.finish(sides)];
    // Only a failure is cut down to its worst rows. Otherwise, showing every change is the job.
    reporting.full |= reporting.failure(&findings).is_none();
    publish("Comparison", &findings, reporting, is_gate)
}

/// The outcomes so far.
struct Tally<'a> {
    findings: Findings,
    tolerances: &'a Tolerances,
    is_gate: bool,
    shows_details: bool,
    figures: Vec<(Kind, Outcome)>,
    /// The new side's rows that failed.
    failed: Vec<&'a Row>,
    /// The other cases whose figures cannot be compared.
    unpaired: Vec<&'a Row>,
    /// The cases that both sides have, and those of them that differ.
    common: usize,
    changed: usize,
}

impl<'a> Tally<'a> {
    /// Whether a figure of this kind must be compared. `--strict` alone asks that of every kind.
    fn asks_for(&self, kind: Kind) -> bool {
        self.is_gate && (self.tolerances.0.is_empty() || self.tolerances.of(kind).is_some())
    }

    fn add(&mut self, pair: Pair<'a>, sides: &Sides<'a>) {
        let status = |row: &Row| if row.is_ok() { "ok" } else { "failed" };
        let hash = |row: &'a Row| row.input_sha256.get(..8).unwrap_or_default();
        self.common += usize::from(matches!(pair, Pair::Both(..)));
        let (row, cells) = match pair {
            Pair::Removed(old) => (old, ["case", "present", "absent", "removed"]),
            Pair::Added(new) if new.is_ok() => (new, ["case", "absent", "present", "added"]),
            Pair::Added(new) => (new, ["status", "absent", "failed", &new.error]),
            Pair::Both(old, new) if !old.is_ok() || !new.is_ok() => {
                self.changed += usize::from(old.is_ok() != new.is_ok());
                (new, ["status", status(old), status(new), &new.error])
            }
            Pair::Both(old, new) if old.input_sha256 != new.input_sha256 => {
                self.changed += 1;
                (new, ["input", hash(old), hash(new), "another file; not compared"])
            }
            Pair::Both(old, new) => {
                return self.add_figures(new, figures::of(old, new, sides, self.tolerances));
            }
        };
        let has_failed = !row.is_ok() && !matches!(pair, Pair::Removed(_));
        if has_failed { &mut self.failed } else { &mut self.unpaired }.push(row);
        let standing = if has_failed { Standing::Bad } else { Standing::Unchecked };
        self.add_line(row, standing, f64::INFINITY, cells.map(String::from));
    }

    fn add_figures(&mut self, row: &Row, figures: Vec<Figure>) {
        let differs = |figure: &Figure| matches!(figure.outcome, Outcome::Changed | Outcome::Worse);
        self.changed += usize::from(figures.iter().any(differs));
        let lacks = |kind| !figures.iter().any(|figure| figure.kind == kind);
        let missing = self.tolerances.0.iter().map(|&(kind, _)| kind).filter(|&kind| lacks(kind));
        for kind in Vec::from_iter(missing) {
            self.figures.push((kind, Outcome::OneSided));
            let cells = [kind.to_string(), "-".into(), "-".into(), "not measured".into()];
            self.add_line(row, Standing::Unchecked, 0.0, cells);
        }
        for Figure { name, kind, outcome, multiple, cells: [old, new, change] } in figures {
            self.figures.push((kind, outcome));
            let standing = match outcome {
                Outcome::Same => continue,
                Outcome::Changed => Standing::Good,
                Outcome::Worse => Standing::Bad,
                _ if self.asks_for(kind) => Standing::Unchecked,
                _ if self.shows_details => Standing::Good,
                _ => continue,
            };
            self.add_line(row, standing, multiple, [name.into(), old, new, change]);
        }
    }

    fn add_line(&mut self, row: &Row, standing: Standing, severity: f64, cells: [String; 4]) {
        let cells = [row.input.clone(), label(row)].into_iter().chain(cells).collect();
        // With nothing gated there is no worst row, and the table keeps the order of the run.
        let (standing, severity) =
            if self.is_gate { (standing, severity) } else { (Standing::Good, 0.0) };
        self.findings.table.push(Line { standing, is_detail: false, severity, cells });
    }

    fn count(&self, wanted: impl Fn(Kind, Outcome) -> bool) -> usize {
        self.figures.iter().filter(|&&(kind, outcome)| wanted(kind, outcome)).count()
    }

    fn finish(mut self, sides: &Sides<'_>) -> Findings {
        let both = if sides.is_one_run { "both codecs have" } else { "both runs have" };
        self.findings.say(match (self.changed, self.common) {
            (0, common) => format!("No differences in the {common} cases that {both}."),
            (changed, common) => format!("{changed} of the {common} cases that {both} differ."),
        });
        let within_noise =
            self.count(|kind, outcome| (kind, outcome) == (Kind::Time, Outcome::Same));
        if within_noise > 0 && !self.asks_for(Kind::Time) {
            self.findings.say(format!("{within_noise} times are within the runs' spread."));
        }
        self.name_unchecked_figures();
        if !sides.skipped.is_empty() {
            let names: Vec<_> = sides.skipped.iter().map(|skipped| &skipped.name).collect();
            self.findings.leave_unchecked(counted(names.len(), "skipped input"), &names);
        }
        if self.is_gate {
            self.judge();
        } else if sides.is_one_run {
            self.findings
                .say("Nothing is gated; to fail on a change, add --tolerance size=0%,time=10%.");
        }
        self.findings
    }

    fn name_unchecked_figures(&mut self) {
        let reasons = self.figures.iter().filter_map(|(_, outcome)| match outcome {
            Outcome::Unjudged(reason) => Some(*reason),
            _ => None,
        });
        for same in group_by(reasons, |&reason| reason) {
            let (number, reason) = (same.len(), same[0]);
            if self.asks_for(Kind::Time) {
                let times = counted(number, "time");
                self.findings.say(format!("The gate could not judge {times}: {reason}."));
                self.findings.unchecked.push(format!("{times} that it could not judge"));
            } else {
                let verb = if reason == DISTURBED { "judged" } else { "compared" };
                self.findings.say(format!("{number} times are not {verb}: {reason}."));
            }
        }
        if let all @ 1.. = self.count(|_, outcome| outcome == Outcome::OneSided) {
            self.findings
                .say(format!("{all} figures are not compared: one side or both lack them."));
        }
        if let gated @ 1.. =
            self.count(|kind, outcome| outcome == Outcome::OneSided && self.asks_for(kind))
        {
            self.findings.unchecked.push(counted(gated, "missing figure"));
        }
    }

    fn judge(&mut self) {
        if let Some(first) = self.failed.first() {
            let (cases, codec) = (counted(self.failed.len(), "case"), label(first));
            self.findings.fail(format!(
                "{cases} failed, such as {codec} on {}: {}",
                first.input, first.error
            ));
        }
        if !self.unpaired.is_empty() {
            let what = format!(
                "{} without figures of the same file on both sides",
                counted(self.unpaired.len(), "case")
            );
            let names = self.unpaired.iter().map(|row| format!("{} on {}", label(row), row.input));
            self.findings.leave_unchecked(what, &Vec::from_iter(names));
        }
        for &(kind, percent) in &self.tolerances.0 {
            let of_kind = |wanted: &[Outcome]| {
                self.count(|of, outcome| of == kind && wanted.contains(&outcome))
            };
            let (good, worse) =
                (of_kind(&[Outcome::Same, Outcome::Changed]), of_kind(&[Outcome::Worse]));
            let all = self.count(|of, _| of == kind);
            self.findings.say(format!(
                "{good} of {all} figures of {kind} keep to the tolerance of {percent}%."
            ));
            if worse > 0 {
                self.findings.fail(format!(
                    "{kind} is worse by more than {percent}% in {worse} of {all} figures"
                ));
            }
        }
        let had_both_sides =
            self.count(|kind, outcome| self.asks_for(kind) && outcome != Outcome::OneSided);
        if had_both_sides == 0 && self.failed.is_empty() {
            let kinds: Vec<_> =
                self.tolerances.0.iter().map(|(kind, _)| kind.to_string()).collect();
            let of =
                if kinds.is_empty() { String::new() } else { format!(" of {}", listed(&kinds)) };
            self.findings
                .fail(format!("nothing was compared: no case has a figure{of} on both sides"));
        }
    }
}
