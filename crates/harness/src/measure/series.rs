//! The samples of one case: which of them count, and what they come to.

use std::collections::BTreeMap;
use std::time::Duration;

use results::noise::{DISTURBED_ABOVE, MIN_SAMPLES};

use super::protocol::Sample;
use results::samples::Turn;
use results::table::{Row, TimedAs};

/// The fewest samples that have a median and a spread.
pub(super) const FEWEST: usize = MIN_SAMPLES as usize;

/// The reference workload's time on the steady machine, as far as the run has seen it.
#[derive(Default)]
pub(super) struct Steady {
    /// How many samples had each time as their best.
    counts: BTreeMap<u64, usize>,
    total: usize,
}

impl Steady {
    /// One sample in this many saw a faster machine. The very fastest may be a moment of turbo.
    const ONE_IN: usize = 50;

    pub(super) fn add(&mut self, sample: &Sample) {
        if let Some(machine) = sample.machine {
            *self.counts.entry(machine.best_ns as u64).or_default() += 1;
            self.total += 1;
        }
    }

    /// `None` while no sample has been watched.
    pub(super) fn ns(&self) -> Option<u64> {
        let mut passed = 0;
        let reached = self.counts.iter().find(|&(_, count)| {
            passed += count;
            passed > self.total / Self::ONE_IN
        });
        reached.map(|(&ns, _)| ns)
    }

    /// A sample is disturbed if the reference workload took longer than this beside it.
    pub(super) fn limit_ns(&self) -> f64 {
        self.ns().map_or(f64::INFINITY, |ns| ns as f64 * DISTURBED_ABOVE)
    }
}

/// A sample that was not watched counts as steady.
fn reference_ns(sample: &Sample) -> f64 {
    sample.machine.map_or(0.0, |machine| machine.worst_ns)
}

pub(super) fn is_steady(sample: &Sample, limit_ns: f64) -> bool {
    reference_ns(sample) <= limit_ns
}

/// Every sample of a case, in the order in which they were taken.
#[derive(Default)]
pub(super) struct Series(pub(super) Vec<Sample>);

impl Series {
    pub(super) fn spent(&self) -> Duration {
        self.0.iter().map(|sample| sample.in_codec).sum()
    }

    pub(super) fn turns(&self) -> Vec<Turn> {
        let own = |ns: f64, lost: f64| (ns * (1.0 - lost)).round() as u64;
        let turn = |&Sample { turn, encode_ns, decode_ns, lost, .. }: &Sample| {
            [turn, own(encode_ns, lost[0]), own(decode_ns, lost[1])]
        };
        self.0.iter().map(turn).collect()
    }

    pub(super) fn count_steady(&self, limit_ns: f64) -> usize {
        self.0.iter().filter(|sample| is_steady(sample, limit_ns)).count()
    }

    /// The steady samples, `most` at most. If they are too few to have a spread, those from the best
    /// state that the case met often enough. The choice never looks at the times themselves.
    fn kept(&self, limit_ns: f64, most: usize) -> Vec<Sample> {
        let mut samples = self.0.clone();
        samples.sort_by(|a, b| reference_ns(a).total_cmp(&reference_ns(b)));
        let needed_ns = samples.iter().take(FEWEST).map(reference_ns).fold(0.0, f64::max);
        let limit_ns = if needed_ns <= limit_ns { limit_ns } else { needed_ns * DISTURBED_ABOVE };
        samples.retain(|sample| is_steady(sample, limit_ns));
        samples.truncate(most);
        samples
    }

    /// `row` with the times of up to `most` samples. There must be at least one.
    pub(super) fn fill(&self, mut row: Row, steady: &Steady, most: usize) -> Row {
        let kept = self.kept(steady.limit_ns(), most);
        let encode = summarise(kept.iter().map(|sample| sample.encode_ns).collect());
        let decode = summarise(kept.iter().map(|sample| sample.decode_ns).collect());
        row.encode_ns = Some(encode.median);
        row.encode_ns_min = Some(encode.min);
        row.encode_ns_mad = Some(encode.mad);
        row.encode_samples = Some(kept.len() as u64);
        row.decode_ns = Some(decode.median);
        row.decode_ns_min = Some(decode.min);
        row.decode_ns_mad = Some(decode.mad);
        row.decode_samples = Some(kept.len() as u64);
        // Another program may have run on another core, at another rate.
        if row.timed_as() == TimedAs::Call {
            let cycles = |ns: fn(&Sample) -> f64| {
                let each =
                    kept.iter().map(|sample| Some(ns(sample) * sample.machine?.cpu_mhz? / 1e3));
                Some(summarise(each.collect::<Option<_>>()?).median)
            };
            row.encode_cycles = cycles(|sample| sample.encode_ns);
            row.decode_cycles = cycles(|sample| sample.decode_ns);
        }
        if kept.iter().all(|sample| sample.machine.is_some()) {
            row.reference_ns = Some(summarise(kept.iter().map(reference_ns).collect()).median);
            row.steady_reference_ns = steady.ns();
            row.discarded_samples = Some((self.0.len() - kept.len()) as u64);
        }
        row
    }
}

/// Whole nanoseconds.
#[derive(Debug, PartialEq, Eq)]
struct Summary {
    median: u64,
    min: u64,
    /// The median absolute deviation from the median.
    mad: u64,
}

/// `samples` is not empty.
fn summarise(mut samples: Vec<f64>) -> Summary {
    let middle = median(&mut samples);
    let min = samples[0];
    samples.iter_mut().for_each(|sample| *sample = (*sample - middle).abs());
    let mad = median(&mut samples);
    Summary { median: middle.round() as u64, min: min.round() as u64, mad: mad.round() as u64 }
}

fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2].midpoint(values[(values.len() - 1) / 2])
}

#[cfg(test)]
mod tests {
    use results::noise::is_disturbed;

    use super::*;
    use crate::measure::protocol::MachineState;

    /// The row of samples given as (time, reference), on a machine whose steady reference is 100.
    fn row(samples: &[(f64, f64)]) -> Row {
        let sample = |&(ns, reference): &(f64, f64)| Sample {
            encode_ns: ns,
            decode_ns: ns,
            in_codec: Duration::ZERO,
            machine: Some(MachineState {
                best_ns: reference,
                worst_ns: reference,
                cpu_mhz: Some(3000.0),
            }),
            ..Sample::default()
        };
        let mut steady = Steady::default();
        steady.add(&sample(&(1.0, 100.0)));
        Series(samples.iter().map(sample).collect()).fill(Row::default(), &steady, 15)
    }

    #[test]
    fn cycles_are_the_time_at_the_measured_clock_rate() {
        let row = row(&[(40.0, 100.0), (50.0, 100.0), (90.0, 100.0)]);
        assert_eq!((row.encode_cycles, row.decode_cycles), (Some(150), Some(150)));
    }

    #[test]
    fn disturbed_samples_are_left_out_even_when_they_are_the_most() {
        let row = row(&[[(90.0, 180.0); 6].as_slice(), &[(50.0, 103.0); 3]].concat());
        assert_eq!((row.encode_ns, row.encode_samples), (Some(50), Some(3)));
        assert_eq!((row.reference_ns, row.discarded_samples), (Some(103), Some(6)));
        assert!(!is_disturbed(&row));
    }

    #[test]
    fn too_few_steady_samples_give_a_row_that_says_it_was_disturbed() {
        let slow = [(90.0, 180.0); 5];
        let row = row(&[&slow[..], &[(50.0, 103.0), (900.0, 2000.0)]].concat());
        assert_eq!((row.encode_ns, row.discarded_samples), (Some(90), Some(1)));
        assert!(is_disturbed(&row));
    }

    #[test]
    fn a_slow_sample_on_a_steady_machine_is_kept() {
        let row = row(&[(50.0, 100.0), (50.0, 100.0), (50.0, 100.0), (500.0, 100.0)]);
        assert_eq!((row.encode_samples, row.discarded_samples), (Some(4), Some(0)));
    }

    #[test]
    fn a_rare_fast_probe_does_not_set_the_steady_time() {
        let counts = BTreeMap::from([(70, 1), (100, 20), (190, 79)]);
        assert_eq!(Steady { counts, total: 100 }.ns(), Some(100));
    }

    #[test]
    fn an_outlier_moves_neither_the_median_nor_the_spread() {
        let summary = summarise(vec![104.0, 9000.0, 100.0, 98.0, 102.0]);
        assert_eq!(summary, Summary { median: 102, min: 98, mad: 2 });
    }

    #[test]
    fn an_even_count_takes_the_middle_pair() {
        assert_eq!(summarise(vec![10.0, 20.0]), Summary { median: 15, min: 10, mad: 5 });
    }
}
