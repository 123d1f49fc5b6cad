//! A metric as a chart shows it, which is in the plan's `unit` if that applies to it.

use results::metric::Metric;
use results::plan::table::Unit as PlanUnit;
use results::table::Row;

use super::wording;
use crate::Lang;
use crate::chart::{Axis, Spacing, Unit};
use crate::tables::units::conversion;

#[derive(Clone, Copy)]
pub(super) struct Measure {
    pub(super) metric: Metric,
    unit: Option<PlanUnit>,
    lang: Lang,
}

impl Measure {
    pub(super) fn new(metric: Metric, unit: Option<PlanUnit>, lang: Lang) -> Self {
        Self { metric, unit: unit.filter(|unit| unit.measures(metric)), lang }
    }

    /// `value` is in the metric's own unit.
    pub(super) fn convert(self, value: f64) -> f64 {
        self.unit.map_or(value, |unit| conversion(unit, self.lang).1(value))
    }

    pub(super) fn of(self, row: &Row) -> Option<f64> {
        self.metric.of(row).map(|value| self.convert(value))
    }

    /// Only times have a spread, and their units are all multiples of each other.
    pub(super) fn spread(self, row: &Row) -> Option<f64> {
        self.metric.spread(row).map(|spread| self.convert(spread))
    }

    fn is_saving(self) -> bool {
        self.unit == Some(PlanUnit::PercentSaved)
    }

    pub(super) fn higher_is_better(self) -> bool {
        self.metric.higher_is_better() || self.is_saving()
    }

    /// The axis for `metrics`, of which this is the first.
    pub(super) fn axis(self, metrics: &[Metric], spacing: Spacing) -> Axis {
        let lang = self.lang;
        let mut axis = wording::metric_axis(metrics, spacing, lang);
        let Some(unit) = self.unit else { return axis };
        let (symbol, _, decimals) = conversion(unit, lang);
        axis.unit = Unit::Given { symbol, decimals };
        let name = match (unit, metrics) {
            (PlanUnit::BitsPerByte | PlanUnit::PercentSaved, [Metric::Entropy]) => None,
            (PlanUnit::BitsPerByte, [Metric::PayloadRatio]) => {
                Some(say!(lang, metric.payload_size))
            }
            (PlanUnit::BitsPerByte, _) => Some(say!(lang, metric_name.compressed_size)),
            (PlanUnit::PercentSaved, [Metric::PayloadRatio]) => {
                Some(say!(lang, metric.payload_saved))
            }
            (PlanUnit::PercentSaved, _) => Some(say!(lang, metric.saved)),
            _ => None,
        };
        axis.name = name.map_or(axis.name, str::to_owned);
        if self.is_saving() {
            axis.hint = axis.hint.map(|_| say!(lang, chart.higher_is_better));
            // A saving can be zero or less, so its axis is never logarithmic.
            let is_fitted = axis.spacing == Spacing::Fitted;
            axis.spacing = if is_fitted { Spacing::FittedLinear } else { Spacing::Linear };
        }
        axis
    }
}
