//! Applies one check's rule to the rows.

mod series;

use harness::metric::{Metric, Quantity};
use harness::plan::claim::{Against, Check, Claim, Rule};
use harness::plan::figure::INPUT_SIZE;
use harness::plan::{CodecFilter, InputFilter};
use harness::summary::machines;
use harness::table::{InputKind, Results, Row};

use super::finding::{Doubt, Finding, Outcome, in_brief};
use super::wording;
use crate::Lang;
use crate::figures::{Labeller, SPEED_KEYS, input_label};
use crate::reading::Reading;
use crate::selection::{absent, inputs_coded_in, written_keys};

pub(super) fn run(check: &Check, claim: &Claim, results: &Results, lang: Lang) -> Vec<Finding> {
    let against = check.against.clone().unwrap_or_default();
    let mut run = Run {
        check,
        against: &against,
        lang,
        stand_ins: claim.stand_ins,
        debug_build: results.is_from_debug_build(),
        keys: check.codecs.iter().chain(&against.codecs).flat_map(written_keys).collect(),
        table: inputs_coded_in(&results.rows, check.block_size),
        findings: Vec::new(),
    };
    if matches!(Quantity::of(check.metric), Quantity::Ratio | Quantity::Size) {
        // These never change a size, so their defaults go without saying.
        run.keys.retain(|key| !SPEED_KEYS.contains(&key.as_str()));
    }
    run.apply();
    if run.findings.is_empty() {
        let text = lang.pick("no rows to compare", "nenhuma linha para comparar");
        run.open(Doubt::Absent, String::new(), text.into());
    }
    run.findings
}

struct Run<'a> {
    check: &'a Check,
    against: &'a Against,
    lang: Lang,
    stand_ins: bool,
    debug_build: bool,
    /// The keys that the check's filters spell out, and labels therefore show.
    keys: Vec<String>,
    table: Vec<Vec<&'a Row>>,
    findings: Vec<Finding>,
}

impl<'a> Run<'a> {
    fn apply(&mut self) {
        let check = self.check;
        let inputs = self.inputs(&check.inputs);
        if check.over.as_deref() == Some(INPUT_SIZE) {
            let rows: Vec<_> =
                inputs.iter().flat_map(|input| self.codecs(input, &check.codecs)).collect();
            return self.all_series(&rows, INPUT_SIZE, self.findings.is_empty());
        }
        let start = self.findings.len();
        let other_inputs =
            (!self.against.inputs.is_empty()).then(|| self.inputs(&self.against.inputs));
        let has_other_inputs = self.findings.len() == start;
        for input in inputs {
            let start = self.findings.len();
            let rows = self.codecs(&input, &check.codecs);
            match (check.rule, check.over.as_deref()) {
                (Rule::RoundTrip, _) => self.round_trips(&rows),
                (Rule::Value, _) => rows.iter().for_each(|row| self.value(row)),
                (_, Some(key)) => self.all_series(&rows, key, self.findings.len() == start),
                (_, None) => {
                    let start = self.findings.len();
                    let inputs = other_inputs.as_deref().unwrap_or(std::slice::from_ref(&input));
                    let filters = &self.against.codecs;
                    let others: Vec<_> =
                        inputs.iter().flat_map(|input| self.codecs(input, filters)).collect();
                    let complete = has_other_inputs && self.findings.len() == start;
                    if !others.is_empty() {
                        rows.iter().for_each(|row| self.comparison(row, &others, complete));
                    }
                }
            }
        }
    }

    /// The inputs meant. Each that is absent is a finding, as is each codec in `codecs`.
    fn inputs(&mut self, filters: &[InputFilter]) -> Vec<Vec<&'a Row>> {
        for filter in filters {
            if !self.table.iter().any(|rows| filter.matches(rows[0])) {
                self.open(Doubt::Absent, String::new(), filter.as_str().into());
            }
        }
        let meant = |row| filters.is_empty() || filters.iter().any(|filter| filter.matches(row));
        self.table.iter().filter(|rows| meant(rows[0])).cloned().collect()
    }

    fn codecs(&mut self, input: &[&'a Row], filters: &[CodecFilter]) -> Vec<&'a Row> {
        for filter in filters {
            let matched: Vec<_> = input.iter().copied().filter(|row| filter.matches(row)).collect();
            for spec in absent(filter, &matched) {
                self.open(Doubt::Absent, input_label(input[0], self.lang), spec);
            }
        }
        let meant = |row| filters.is_empty() || filters.iter().any(|filter| filter.matches(row));
        input.iter().copied().filter(|row| meant(row)).collect()
    }

    fn round_trips(&mut self, rows: &[&Row]) {
        let (exact, failed): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| row.is_ok());
        if !exact.is_empty() {
            let of = self.lang.pick("of", "de");
            let text = format!("{} {of} {}", exact.len(), rows.len());
            self.record(&exact, Outcome::Holds, 0.0, text);
        }
        for row in failed {
            self.record(&[row], Outcome::Fails, 0.0, self.failure(row));
        }
    }

    fn value(&mut self, row: &Row) {
        let Some(reading) = self.read(self.check.metric, row) else { return };
        let text = format!("{} {}", self.label(row, &[]), self.amount(reading));
        self.record(&[row], self.bounded(reading), reading.value, text);
    }

    /// `row` must pass against every one of its counterparts among `others`.
    fn comparison(&mut self, row: &'a Row, others: &[&'a Row], mut complete: bool) {
        let (check, against, lang) = (self.check, self.against, self.lang);
        let Some(own) = self.read(check.metric, row) else { return };
        let metric = against.metric.unwrap_or(check.metric);
        let setting = |row: &Row| row.spec()?.value(against.same.as_deref()?);
        let is_itself = |other: &Row| std::ptr::eq(other, row) && metric == check.metric;
        let counterparts: Vec<&Row> = (others.iter().copied())
            .filter(|other| !against.codecs.is_empty() || other.codec == row.codec)
            .filter(|other| against.same.is_none() || setting(other) == setting(row))
            .collect();
        if counterparts.is_empty() {
            let lack = lang.pick("has nothing to compare with", "não tem com que se comparar");
            let text = format!("{} {lack}", self.label(row, &[]));
            return self.open(Doubt::Absent, input_label(row, lang), text);
        }
        let (mut used, mut outcomes, mut results) = (vec![row], Vec::new(), Vec::new());
        for other in counterparts.into_iter().filter(|other| !is_itself(other)) {
            let Some(theirs) = self.read(metric, other) else {
                complete = false;
                continue;
            };
            let result = match check.rule {
                Rule::Quotient => own.over(theirs),
                _ => Some(own.minus(theirs)),
            };
            let mut words = Vec::new();
            words.extend((other.input != row.input).then(|| input_label(other, lang)));
            words.extend((other.codec != row.codec).then(|| self.label(other, &[])));
            words.push(self.amount(theirs));
            words
                .extend(result.map(|result| format!("({})", wording::result(check, result, lang))));
            used.push(other);
            outcomes
                .push(result.map_or(Outcome::Open(Doubt::NoValue), |result| self.bounded(result)));
            results.push((result.map_or(f64::INFINITY, |result| result.value), words.join(" ")));
        }
        let Some(score) = results.iter().map(|(score, _)| *score).reduce(f64::max) else { return };
        let (label, versus) = (self.label(row, &[]), lang.pick("against", "contra"));
        let text = format!("{label} {} {versus} {}", self.amount(own), in_brief(results, lang));
        outcomes.extend((!complete).then_some(Outcome::Open(Doubt::Incomplete)));
        self.record(&used, Outcome::all(outcomes), score, text);
    }

    /// Whether all of a result's range is within the thresholds, or all of it outside.
    fn bounded(&self, result: Reading) -> Outcome {
        let check = self.check;
        let high_enough = |value| {
            check.above.is_none_or(|bound| value > bound.get())
                && check.at_least.is_none_or(|bound| value >= bound.get())
        };
        let low_enough = |value| {
            check.below.is_none_or(|bound| value < bound.get())
                && check.at_most.is_none_or(|bound| value <= bound.get())
        };
        if high_enough(result.low) && low_enough(result.high) {
            Outcome::Holds
        } else if high_enough(result.high) && low_enough(result.low) {
            Outcome::Open(Doubt::Noise)
        } else {
            Outcome::Fails
        }
    }

    /// The row's value; if it has none, that is a finding.
    fn read(&mut self, metric: Metric, row: &Row) -> Option<Reading> {
        let reading = Reading::of(metric, row);
        if reading.is_none() {
            let (doubt, text) = match row.is_ok() {
                true => (Doubt::NoValue, self.label(row, &[])),
                false => (Doubt::Failed, self.failure(row)),
            };
            self.open(doubt, input_label(row, self.lang), text);
        }
        reading
    }

    /// Keeps `outcome` unless the rows that it rests on cannot support one.
    fn record(&mut self, rows: &[&Row], outcome: Outcome, score: f64, text: String) {
        let timed = self.check.metric.is_timed() && self.check.rule != Rule::RoundTrip;
        let on_stand_in = rows.iter().any(|row| row.input_kind == InputKind::StandIn);
        let outcome = if on_stand_in && !self.stand_ins {
            Outcome::Open(Doubt::StandIn)
        } else if timed && machines(rows.iter().copied()).len() > 1 {
            Outcome::Open(Doubt::Machines)
        } else if timed && self.debug_build {
            Outcome::Open(Doubt::DebugBuild)
        } else {
            outcome
        };
        // A comparison is filed under its first row's input, and names the others itself.
        let subjects = if self.check.over.is_some() { rows } else { &rows[..1] };
        self.findings.push(Finding { outcome, input: self.common_input(subjects), score, text });
    }

    fn open(&mut self, doubt: Doubt, input: String, text: String) {
        let outcome = Outcome::Open(doubt);
        // A row that every comparison misses is reported once.
        let mut recent = self.findings.iter().rev().take_while(|finding| finding.input == input);
        if doubt == Doubt::Absent || !recent.any(|finding| finding.text == text) {
            self.findings.push(Finding { outcome, input, score: 0.0, text });
        }
    }

    /// The input that `rows` share, or the kind of generated input; else nothing.
    fn common_input(&self, rows: &[&Row]) -> String {
        let Some(&first) = rows.first() else { return String::new() };
        let same_kind =
            |row: &&Row| row.input_kind == InputKind::Generated && row.input_id == first.input_id;
        if rows.iter().all(|row| row.input == first.input) {
            input_label(first, self.lang)
        } else if rows.iter().all(same_kind) {
            format!("{} ({})", first.input_id, self.lang.pick("generated", "gerado"))
        } else {
            String::new()
        }
    }

    fn label(&self, row: &Row, left_out: &[&str]) -> String {
        let spelt_out: Vec<_> = self.keys.iter().map(String::as_str).collect();
        Labeller { lang: self.lang, spelt_out: &spelt_out, left_out }
            .label(row, row.spec().as_ref())
    }

    fn failure(&self, row: &Row) -> String {
        format!("{}: {}", self.label(row, &[]), row.error)
    }

    fn amount(&self, reading: Reading) -> String {
        wording::amount(self.check.metric, reading.value, self.lang)
    }
}
