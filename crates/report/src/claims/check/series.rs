//! The rules over a series of rows: `falls`, `rises`, `exponent` and `gain`.

use std::collections::BTreeMap;

use results::plan::claim::Rule;
use results::reading::Reading;
use results::table::Row;

use super::run::Run;
use crate::claims::finding::{Doubt, Outcome};
use crate::claims::wording;
use crate::figures::input_label;
use crate::selection::{position, position_label};

/// Rows that differ only along an axis, in order, each with its place on the axis and its value.
struct Series<'a> {
    label: String,
    rows: Vec<&'a Row>,
    points: Vec<(u64, Reading)>,
}

impl Run<'_> {
    /// The series among `rows`. One with a row that has no value is a finding, and is left out.
    fn series<'r>(&mut self, rows: &[&'r Row], axis: &str) -> Vec<Series<'r>> {
        let mut by_label: BTreeMap<String, Vec<(u64, &Row)>> = BTreeMap::new();
        for &row in rows {
            let members = by_label.entry(self.label(row, &[axis])).or_default();
            members.extend(position(row, axis).map(|position| (position, row)));
        }
        let read = |(label, mut members): (String, Vec<(u64, &'r Row)>)| {
            members.sort_by_key(|&(position, _)| position);
            // Every row is read before any is found wanting, so that each gap is a finding.
            let points: Vec<_> = (members.iter())
                .map(|&(position, row)| Some((position, self.read(self.check.metric(), row)?)))
                .collect();
            let rows = members.into_iter().map(|(_, row)| row).collect();
            Some(Series { label, rows, points: points.into_iter().collect::<Option<_>>()? })
        };
        by_label.into_iter().filter_map(read).collect()
    }

    /// Sets the gain of each series of `rows` against that of the same series in each of `others`.
    pub(super) fn gains(
        &mut self,
        rows: &[&Row],
        others: &[Vec<&Row>],
        axis: &str,
        complete: bool,
    ) {
        let lang = self.lang;
        let others: Vec<_> = others.iter().map(|rows| self.series(rows, axis)).collect();
        for own in self.series(rows, axis) {
            let places =
                |series: &Series| Vec::from_iter(series.points.iter().map(|&(place, _)| place));
            let is_twin =
                |other: &&Series| other.label == own.label && places(other) == places(&own);
            for candidates in &others {
                let other = candidates.iter().find(is_twin);
                let gains =
                    self.gain(&own, axis).zip(other.and_then(|other| self.gain(other, axis)));
                let Some((other, ((ours, own_text), (theirs, their_text)))) = other.zip(gains)
                else {
                    self.open(Doubt::NoValue, self.common_input(rows), own.label.clone());
                    continue;
                };
                let result = ours.minus(theirs);
                let outcome =
                    if complete { self.bounded(result) } else { Outcome::Open(Doubt::Incomplete) };
                let others = format!("{} {their_text}", input_label(other.rows[0], lang));
                let text =
                    say!(lang, claims.against, own = format!("{} {own_text}", own.label), others);
                self.record(&[&own.rows[..], &other.rows].concat(), outcome, result.value, text);
            }
        }
    }

    /// How much better the last point is than the first, and that in words.
    fn gain(&self, series: &Series, axis: &str) -> Option<(Reading, String)> {
        let [(_, first), .., (_, last)] = series.points[..] else { return None };
        let gain = match self.check.metric().higher_is_better() {
            true => last.minus(first),
            false => first.minus(last),
        };
        let amount = wording::result(self.check, gain, self.lang);
        Some((gain, format!("{amount} ({})", self.ends(&series.points, axis)?)))
    }

    /// Applies `falls`, `rises` or `exponent` to each series among `rows`.
    pub(super) fn all_series(&mut self, rows: &[&Row], axis: &str, complete: bool) {
        for Series { label, rows: used, points } in self.series(rows, axis) {
            let judged = match self.check.rule() {
                Rule::Exponent => self.exponent(&points, axis),
                _ => self.trend(&points, axis),
            };
            match judged {
                Some((outcome, score, text)) => {
                    // With some rows missing, a trend can still be refuted by one step in the wrong
                    // direction, but it cannot be confirmed.
                    let sure = complete
                        || outcome == Outcome::Fails && self.check.rule() != Rule::Exponent;
                    let outcome = if sure { outcome } else { Outcome::Open(Doubt::Incomplete) };
                    self.record(&used, outcome, score, format!("{label} {text}"));
                }
                None => self.open(Doubt::NoValue, self.common_input(rows), label),
            }
        }
    }

    fn exponent(&self, points: &[(u64, Reading)], axis: &str) -> Option<(Outcome, f64, String)> {
        let fit = Reading::exponent(points)?;
        let (ends, exponent) =
            (self.ends(points, axis)?, wording::result(self.check, fit, self.lang));
        let text = say!(self.lang, claims.with_exponent, ends, exponent);
        Some((self.bounded(fit), fit.value, text))
    }

    fn trend(&self, points: &[(u64, Reading)], axis: &str) -> Option<(Outcome, f64, String)> {
        let (falls, lang) = (self.check.rule() == Rule::Falls, self.lang);
        let step = |pair: &[(u64, Reading)]| {
            let (before, after) = (pair[0].1, pair[1].1);
            match if falls { before.minus(after) } else { after.minus(before) } {
                gain if gain.low > 0.0 => Outcome::Holds,
                gain if gain.high <= 0.0 => Outcome::Fails,
                _ => Outcome::Open(Doubt::Noise),
            }
        };
        let steps: Vec<_> =
            points.windows(2).filter(|pair| pair[0].0 < pair[1].0).map(step).collect();
        if steps.is_empty() {
            return None;
        }
        let good = steps.iter().filter(|&&step| step == Outcome::Holds).count();
        let (ends, all) = (self.ends(points, axis)?, steps.len());
        let mut text = match falls {
            true => say!(lang, claims.falling_steps, ends, good, all),
            false => say!(lang, claims.rising_steps, ends, good, all),
        };
        let sign = if falls { 1.0 } else { -1.0 };
        let turn =
            points.iter().min_by(|a, b| (sign * a.1.value).total_cmp(&(sign * b.1.value)))?;
        if turn != points.first()? && turn != points.last()? {
            let point = self.point(turn, axis);
            text = match falls {
                true => say!(lang, claims.with_least, trend = text, point),
                false => say!(lang, claims.with_most, trend = text, point),
            };
        }
        Some((Outcome::all(steps), good as f64 / all as f64, text))
    }

    fn ends(&self, points: &[(u64, Reading)], axis: &str) -> Option<String> {
        let (first, last) = (self.point(points.first()?, axis), self.point(points.last()?, axis));
        Some(say!(self.lang, claims.from_to, first, last))
    }

    fn point(&self, &(position, reading): &(u64, Reading), axis: &str) -> String {
        let position = position_label(position, axis, self.lang);
        say!(self.lang, claims.point, value = self.amount(reading), position)
    }
}
