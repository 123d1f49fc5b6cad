//! What a chart is to show, and the inputs that it shows it for.

use std::collections::HashSet;

use results::metric::Metric;
use results::plan::table::Unit;
use results::summary::machines;
use results::table::{InputKind, Row};

use super::context::Context;
use super::measure::Measure;
use super::{input_label, wording};
use crate::Lang;
use crate::chart::{Axis, Body, Chart, Lines, Spacing, Style};

/// The rows of one input, or of a total.
#[derive(Clone)]
pub(super) struct Subject<'a> {
    pub(super) name: String,
    /// Failed rows too, so that the chart can say how many it leaves out.
    pub(super) rows: Vec<&'a Row>,
    /// Rows to draw as level lines.
    pub(super) references: Vec<&'a Row>,
    /// Whether each row is the sum over several inputs.
    pub(super) is_total: bool,
}

impl<'a> Subject<'a> {
    /// `rows` are those of one input, and not empty.
    pub(super) fn input(rows: &[&'a Row], lang: Lang) -> Self {
        let mut name =
            format!("{}, {}", input_label(rows[0], lang), lang.bytes(rows[0].input_bytes as f64));
        if let Some(count) = rows[0].records {
            name += &format!(", {}", say!(lang, choice.records, count = count as usize));
        }
        Self { name, rows: rows.to_vec(), references: Vec::new(), is_total: false }
    }

    pub(super) fn total(totals: &'a [Row], inputs: &[Vec<&Row>], lang: Lang) -> Self {
        let bytes = lang.bytes(inputs.iter().map(|rows| rows[0].input_bytes as f64).sum());
        let name = say!(lang, chart.total_of, inputs = count(inputs, lang), bytes);
        Self { name, rows: totals.iter().collect(), references: Vec::new(), is_total: true }
    }
}

/// "5 inputs (2 generated)".
pub(super) fn count(inputs: &[Vec<&Row>], lang: Lang) -> String {
    let of_kind = |kind| inputs.iter().filter(|rows| rows[0].input_kind == kind).count();
    let (stand_ins, generated) = (of_kind(InputKind::StandIn), of_kind(InputKind::Generated));
    let all = say!(lang, common.inputs, count = inputs.len());
    if inputs.len() > 1 && generated == inputs.len() {
        return say!(lang, chart.all_generated, inputs = all);
    }
    let mut special = Vec::new();
    special.extend((stand_ins > 0).then(|| say!(lang, chart.stand_in_count, count = stand_ins)));
    special.extend((generated > 0).then(|| say!(lang, chart.generated_count, count = generated)));
    if special.is_empty() { all } else { format!("{all} ({})", special.join(", ")) }
}

pub(super) struct Request<'a> {
    /// One or two, in the same unit.
    pub(super) metrics: Vec<Metric>,
    /// The unit that the plan asks for.
    pub(super) unit: Option<Unit>,
    pub(super) subjects: Vec<Subject<'a>>,
    /// Whether to mark the entropy.
    pub(super) entropy: bool,
    pub(super) context: &'a Context<'a>,
    pub(super) lang: Lang,
}

impl<'a> Request<'a> {
    pub(super) fn of(metric: Metric, subject: &Subject<'a>, context: &'a Context<'a>) -> Self {
        Self {
            metrics: vec![metric],
            subjects: vec![subject.clone()],
            unit: None,
            entropy: false,
            context,
            lang: context.lang,
        }
    }

    pub(super) fn style(&self, row: &Row) -> Style {
        self.context.palette.look(row).style
    }

    pub(super) fn metric(&self) -> Metric {
        self.metrics[0]
    }

    pub(super) fn measure(&self, metric: Metric) -> Measure {
        Measure::new(metric, self.unit, self.lang)
    }

    /// The axis of its metrics.
    pub(super) fn axis(&self, spacing: Spacing) -> Axis {
        self.measure(self.metric()).axis(&self.metrics, spacing)
    }

    /// Where to mark the entropy of `subject`, if that was asked for.
    pub(super) fn entropy_of(&self, subject: &Subject) -> Option<f64> {
        let measure = self.measure(Metric::Entropy);
        subject.rows.iter().find_map(|row| measure.of(row)).filter(|_| self.entropy)
    }

    pub(super) fn has_value(&self, row: &Row) -> bool {
        self.metrics.iter().any(|metric| metric.of(row).is_some())
    }

    /// A subject's heading, which is needed where the subtitle cannot name it.
    pub(super) fn heading(&self, subject: &Subject) -> Option<String> {
        (self.subjects.len() > 1).then(|| subject.name.clone())
    }

    /// Puts the heading and the small print around `body`. `notes` come first.
    pub(super) fn chart(&self, title: String, body: Body, mut notes: Vec<String>) -> Chart {
        let subject = match &self.subjects[..] {
            [only] => only.name.as_str(),
            _ => "",
        };
        let rows: Vec<_> = (self.subjects.iter())
            .flat_map(|subject| subject.rows.iter().chain(&subject.references).copied())
            .collect();
        let shown: Vec<_> = rows.iter().copied().filter(|row| self.has_value(row)).collect();
        let subtitle = self.context.subtitle(subject, &shown);
        if self.metric().is_timed() {
            let has_error_bars =
                !matches!(body, Body::HeatMaps(_) | Body::Lines(Lines { marked: false, .. }));
            notes.push(wording::sampling(&self.metrics, &shown, has_error_bars, self.lang).into());
        }
        notes.extend(wording::method(&self.metrics, &rows, &machines(shown), self.lang));
        Chart { title, subtitle, body, notes }
    }
}

/// At most `limit` of `rows`, in their order: the best of each family by `metric`, then the best of
/// the rest.
pub(super) fn best<'a>(rows: &[&'a Row], metric: Metric, limit: usize) -> Vec<&'a Row> {
    let sign = if metric.higher_is_better() { -1.0 } else { 1.0 };
    let cost = |index: usize| metric.of(rows[index]).map_or(f64::INFINITY, |value| sign * value);
    let mut ranked: Vec<_> = (0..rows.len()).collect();
    ranked.sort_by(|&a, &b| cost(a).total_cmp(&cost(b)));
    let mut seen = HashSet::new();
    let (leaders, rest): (Vec<_>, Vec<_>) =
        ranked.into_iter().partition(|&index| seen.insert(super::label::family(rows[index])));
    let mut kept: Vec<_> = leaders.into_iter().chain(rest).take(limit).collect();
    kept.sort_unstable();
    kept.into_iter().map(|index| rows[index]).collect()
}
