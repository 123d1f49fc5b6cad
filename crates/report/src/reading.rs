//! A measured value with the range that noise allows it, and arithmetic that keeps that range.

use harness::metric::Metric;
use harness::table::Row;

/// With fewer samples than this, a time's spread is unknown.
const MIN_SAMPLES: u64 = 3;
/// How far off such a time is taken to be, as a share of it.
const UNKNOWN_NOISE: f64 = 0.25;
/// Samples of one run agree better than two runs do, so no time is trusted beyond this share.
const LEAST_NOISE: f64 = 0.02;

/// Sizes and heap are exact: all three numbers are equal.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Reading {
    pub(crate) value: f64,
    pub(crate) low: f64,
    pub(crate) high: f64,
}

/// Whether `row` has times, but too few samples to know their spread.
pub(crate) fn is_rough(row: &Row) -> bool {
    row.encode_ns.is_some() && row.encode_samples.min(row.decode_samples) < Some(MIN_SAMPLES)
}

impl Reading {
    pub(crate) fn of(metric: Metric, row: &Row) -> Option<Self> {
        let value = metric.of(row)?;
        let noise = match metric.spread(row) {
            _ if !metric.is_timed() => 0.0,
            Some(spread) if !is_rough(row) => (2.0 * spread / value).max(LEAST_NOISE),
            _ => UNKNOWN_NOISE,
        };
        Some(Self { value, low: value / (1.0 + noise), high: value * (1.0 + noise) })
    }

    /// `None` if `other` is zero.
    pub(crate) fn over(self, other: Self) -> Option<Self> {
        (other.low > 0.0).then(|| Self {
            value: self.value / other.value,
            low: self.low / other.high,
            high: self.high / other.low,
        })
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self {
            value: self.value - other.value,
            low: self.low - other.high,
            high: self.high - other.low,
        }
    }

    /// The least-squares slope of log y against log x, which needs three distinct positions. A
    /// constant has exponent 0, even the constant zero; otherwise a zero leaves it undefined.
    pub(crate) fn exponent(points: &[(u64, Self)]) -> Option<Self> {
        let mut positions: Vec<_> = points.iter().map(|&(x, _)| x).collect();
        positions.sort_unstable();
        positions.dedup();
        if positions.len() < 3 {
            return None;
        }
        if points.iter().all(|(_, y)| y.high == 0.0) {
            return Some(points[0].1);
        }
        let logs: Vec<_> = points.iter().map(|&(x, _)| (x as f64).ln()).collect();
        let mean = logs.iter().sum::<f64>() / logs.len() as f64;
        let variance: f64 = logs.iter().map(|log| (log - mean).powi(2)).sum();
        let (mut value, mut noise) = (0.0, 0.0);
        for (log, (_, y)) in logs.iter().zip(points) {
            let weight = (log - mean) / variance;
            value += weight * (y.value / points[0].1.value).ln();
            noise += (weight * (y.high / y.value).ln()).powi(2);
        }
        // The points' errors are independent, so they add in squares.
        let noise = f64::sqrt(noise);
        (value + noise).is_finite().then_some(Self {
            value,
            low: value - noise,
            high: value + noise,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Reading;

    fn exponent(points: &[(u64, f64)]) -> Option<f64> {
        let exact = |&(x, value): &(u64, f64)| (x, Reading { value, low: value, high: value });
        Reading::exponent(&points.iter().map(exact).collect::<Vec<_>>()).map(|fit| fit.value)
    }

    #[test]
    fn the_exponent_of_a_power_law_is_its_power() {
        assert!((exponent(&[(1, 3.0), (2, 12.0), (10, 300.0)]).unwrap() - 2.0).abs() < 1e-12);
        assert_eq!(exponent(&[(1, 7.0), (2, 7.0), (10, 7.0)]), Some(0.0));
        assert_eq!(exponent(&[(1, 0.0), (2, 0.0), (10, 0.0)]), Some(0.0));
    }

    #[test]
    fn the_noise_of_an_exponent_adds_in_squares() {
        // The outer points weigh 1 / (2 ln 4) each, and each is uncertain by a factor of 2.
        let rough = |x: u64| (x, Reading { value: 1.0, low: 0.5, high: 2.0 });
        let fit = Reading::exponent(&[1, 4, 16].map(rough)).unwrap();
        assert!((fit.high - 0.25 * 2f64.sqrt()).abs() < 1e-12, "{fit:?}");
    }

    #[test]
    fn too_few_positions_or_a_zero_give_no_exponent() {
        assert_eq!(exponent(&[(1, 1.0), (2, 2.0), (2, 3.0)]), None);
        assert_eq!(exponent(&[(1, 0.0), (2, 2.0), (3, 3.0)]), None);
        assert_eq!(exponent(&[(0, 1.0), (2, 2.0), (3, 3.0)]), None);
    }
}
