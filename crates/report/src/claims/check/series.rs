//! The rules over a series of rows: `falls`, `rises` and `exponent`.

use std::collections::BTreeMap;

use harness::plan::claim::Rule;
use harness::table::Row;

use super::Run;
use crate::claims::finding::{Doubt, Outcome};
use crate::claims::wording;
use crate::reading::Reading;
use crate::selection::{position, position_label};

impl Run<'_> {
    /// Rows that differ only along `axis` make a series.
    pub(super) fn all_series(&mut self, rows: &[&Row], axis: &str, complete: bool) {
        let mut series: BTreeMap<String, Vec<(u64, &Row)>> = BTreeMap::new();
        for &row in rows {
            let members = series.entry(self.label(row, &[axis])).or_default();
            members.extend(position(row, axis).map(|position| (position, row)));
        }
        for (label, mut members) in series {
            members.sort_by_key(|&(position, _)| position);
            let used: Vec<_> = members.iter().map(|&(_, row)| row).collect();
            let points: Vec<_> = (members.iter())
                .map(|&(position, row)| Some((position, self.read(self.check.metric, row)?)))
                .collect();
            let Some(points) = points.into_iter().collect::<Option<Vec<_>>>() else { continue };
            let judged = match self.check.rule {
                Rule::Exponent => self.exponent(&points, axis),
                _ => self.trend(&points, axis),
            };
            match judged {
                Some((outcome, score, text)) => {
                    // A step the wrong way is wrong whatever else is missing; nothing else is sure.
                    let sure =
                        complete || outcome == Outcome::Fails && self.check.rule != Rule::Exponent;
                    let outcome = if sure { outcome } else { Outcome::Open(Doubt::Incomplete) };
                    self.record(&used, outcome, score, format!("{label} {text}"));
                }
                None => self.open(Doubt::NoValue, self.common_input(rows), label),
            }
        }
    }

    fn exponent(&self, points: &[(u64, Reading)], axis: &str) -> Option<(Outcome, f64, String)> {
        let fit = Reading::exponent(points)?;
        let (ends, word) = (self.ends(points, axis)?, self.lang.pick("exponent", "expoente"));
        let text = format!("{ends}, {word} {}", wording::result(self.check, fit, self.lang));
        Some((self.bounded(fit), fit.value, text))
    }

    fn trend(&self, points: &[(u64, Reading)], axis: &str) -> Option<(Outcome, f64, String)> {
        let (falls, lang) = (self.check.rule == Rule::Falls, self.lang);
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
        let mut text = lang.pick(
            format!("{ends}, {} at {good} of {all} steps", if falls { "falls" } else { "rises" }),
            format!("{ends}, {} em {good} de {all} passos", if falls { "cai" } else { "sobe" }),
        );
        let sign = if falls { 1.0 } else { -1.0 };
        let turn =
            points.iter().min_by(|a, b| (sign * a.1.value).total_cmp(&(sign * b.1.value)))?;
        if turn != points.first()? && turn != points.last()? {
            let word =
                if falls { lang.pick("least", "mínimo") } else { lang.pick("most", "máximo") };
            text += &format!(", {word} {}", self.point(turn, axis));
        }
        Some((Outcome::all(steps), good as f64 / all as f64, text))
    }

    fn ends(&self, points: &[(u64, Reading)], axis: &str) -> Option<String> {
        let (first, last) = (self.point(points.first()?, axis), self.point(points.last()?, axis));
        Some(self.lang.pick(format!("from {first} to {last}"), format!("de {first} a {last}")))
    }

    fn point(&self, &(position, reading): &(u64, Reading), axis: &str) -> String {
        let (at, position) =
            (self.lang.pick("at", "em"), position_label(position, axis, self.lang));
        format!("{} {at} {position}", self.amount(reading))
    }
}
