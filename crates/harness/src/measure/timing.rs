//! The timing pass: one worker, with nothing else running.
//!
//! First every case gets its samples. Then those that the machine disturbed are taken again. That
//! comes last because a slow state lasts for seconds, and because only a whole run shows what the
//! steady state is. Last, builds of one codec take more turns until the ratio of their times is clear.

use std::collections::VecDeque;
use std::time::{Duration, UNIX_EPOCH};

use results::samples::Samples;

use super::builds::{are_builds, is_precise};
use super::machine::{Machine, ThisMachine};
use super::protocol::{Reply, Sample};
use super::series::{FEWEST, Series, Steady, is_steady};
use crate::Error;
use crate::cases::Cases;
use crate::plan::Timing;
use crate::table::Row;

/// The most cases that take turns. None of them is saved until it has all its samples, so this
/// bounds the work that an interruption loses.
const MAX_INTERLEAVED: usize = 128;

/// Taking samples again may add this share to the pass's time, or the plan's `retake` if that is more.
const RETAKE_SHARE: f64 = 0.25;

/// Builds of one codec get up to this many times the plan's samples. The extra sampling stops after this
/// many times the plan's `retake` or after as long as the pass has taken so far, whichever is longer.
const BUILDS_FACTOR: u32 = 10;

/// Receives a case's number and its row.
type Save<'a> = &'a dyn Fn(usize, Row) -> Result<(), Error>;

pub(crate) struct TimingPass<'a> {
    cases: &'a Cases,
    machine: Box<dyn Machine + 'a>,
    steady: Steady,
    /// The cases that have had their first samples.
    timed: Vec<Case>,
    in_codec: Duration,
    /// The number of samples so far.
    turns: u64,
}

struct Case {
    number: usize,
    /// As it was last saved.
    row: Row,
    series: Series,
    /// How many samples it had before any were taken again.
    planned: usize,
}

impl<'a> TimingPass<'a> {
    pub(crate) fn new(cases: &'a Cases) -> Self {
        Self::on(ThisMachine::new(cases), cases)
    }

    pub(super) fn on(machine: impl Machine + 'a, cases: &'a Cases) -> Self {
        Self {
            cases,
            machine: Box::new(machine),
            steady: Steady::default(),
            timed: Vec::new(),
            in_codec: Duration::ZERO,
            turns: 0,
        }
    }

    /// The time that the samples have taken so far.
    pub(crate) fn in_codec(&self) -> Duration {
        self.in_codec
    }

    /// The samples of each case that has enough of them to be compared with another.
    pub(crate) fn into_samples(self) -> Vec<Samples> {
        let pass = UNIX_EPOCH.elapsed().unwrap_or_default().as_micros() as u64;
        let timed = self.timed.iter().filter(|case| case.series.0.len() >= FEWEST);
        timed.map(|case| Samples::new(&case.row, pass, case.series.turns())).collect()
    }

    /// Adds times to `rows`, which are in plan order, and saves each as soon as it has its samples.
    ///
    /// The cases of an input take turns, a sample each, so that drift in the machine's speed falls
    /// on all alike.
    pub(crate) fn time(&mut self, rows: &[(usize, Row)], save: Save<'_>) -> Result<(), Error> {
        let (list, timing) = (&self.cases.list, self.cases.plan.timing);
        let inputs = rows.chunk_by(|(a, _), (b, _)| list[*a].input == list[*b].input);
        for group in inputs.flat_map(|rows| rows.chunks(MAX_INTERLEAVED)) {
            let untimed = |(number, row): &(usize, Row)| Case {
                number: *number,
                row: row.clone(),
                series: Series::default(),
                planned: 0,
            };
            let mut queue: VecDeque<_> = group.iter().map(|entry| (untimed(entry), 0)).collect();
            while let Some((mut case, round)) = queue.pop_front() {
                if is_due(&case.series.0, round, timing) && !self.sample(&mut case, save)? {
                    continue;
                }
                if is_enough(&case.series.0, timing) {
                    case.planned = case.series.0.len();
                    self.save_if_changed(&mut case, save)?;
                    self.timed.push(case);
                } else {
                    queue.push_back((case, round + 1));
                }
            }
        }
        Ok(())
    }

    /// Takes disturbed samples again while time allows, and saves the rows that change.
    pub(crate) fn retake(&mut self, save: Save<'_>) -> Result<(), Error> {
        let timing = self.cases.plan.timing;
        let allowance = self.machine.now().mul_f64(RETAKE_SHARE).max(timing.retake);
        let deadline = self.machine.now() + allowance;
        let mut timed = std::mem::take(&mut self.timed);
        timed.sort_by_key(|case| case.number);
        // Every case gets the few samples that it needs before any gets all that it lost.
        'retaking: for wanted in [FEWEST, 2 * FEWEST + 1, usize::MAX] {
            loop {
                let limit_ns = self.steady.limit_ns();
                let lacking = |case: &&mut Case| lacks_samples(case, wanted, limit_ns, timing);
                let due: Vec<_> = timed.iter_mut().filter(lacking).collect();
                if due.is_empty() {
                    break;
                }
                for case in due {
                    let patience = deadline.saturating_sub(self.machine.now());
                    if patience.is_zero() || !self.await_steady(patience)? {
                        break 'retaking;
                    }
                    self.sample(case, save)?;
                }
            }
        }
        timed.retain(|case| case.row.is_ok());
        timed.iter_mut().try_for_each(|case| self.save_if_changed(case, save))?;
        self.timed = timed;
        Ok(())
    }

    /// Lets the builds of one codec take more turns, for as long as noise blurs the ratio of their
    /// times. The rows stay as they are, since these samples are taken however disturbed the machine is.
    pub(crate) fn compare_builds(&mut self, save: Save<'_>) -> Result<(), Error> {
        let timing = self.cases.plan.timing;
        let allowance = self.machine.now().max(timing.retake.saturating_mul(BUILDS_FACTOR));
        let deadline = self.machine.now().saturating_add(allowance);
        let most = timing.samples as usize * BUILDS_FACTOR as usize;
        let mut groups = self.groups_of_builds();
        let is_blurred = |group: &&mut Vec<Case>| {
            let samples = |case: &Case| Samples::new(&case.row, 0, case.series.turns());
            group
                .iter()
                .all(|case| case.row.is_ok() && (FEWEST..most).contains(&case.series.0.len()))
                && !group[1..].iter().all(|case| is_precise(&samples(&group[0]), &samples(case)))
        };
        // A few rounds on each input at a time, so that all get their share and few are loaded again.
        loop {
            let due: Vec<_> = groups.iter_mut().filter(is_blurred).collect();
            if due.is_empty() || self.machine.now() >= deadline {
                break;
            }
            for group in due {
                for _ in 0..2 * FEWEST {
                    if self.machine.now() >= deadline {
                        break;
                    }
                    for case in group.iter_mut().filter(|case| case.row.is_ok()) {
                        self.sample(case, save)?;
                    }
                }
            }
        }
        self.timed.extend(groups.into_iter().flatten().filter(|case| case.row.is_ok()));
        Ok(())
    }

    /// Takes the timed cases, which are in plan order, and sorts them into builds of one codec.
    fn groups_of_builds(&mut self) -> Vec<Vec<Case>> {
        let mut groups: Vec<Vec<Case>> = Vec::new();
        for case in std::mem::take(&mut self.timed) {
            let is_alike = |first: &Case| {
                are_builds(self.cases, (first.number, &first.row), (case.number, &case.row))
            };
            let mut recent = groups.iter_mut().rev().take(MAX_INTERLEAVED);
            match recent.find(|group| is_alike(&group[0])) {
                Some(group) => group.push(case),
                None => groups.push(vec![case]),
            }
        }
        groups
    }

    /// Adds a sample to `case`. If the codec fails, this saves the failed row and returns false.
    fn sample(&mut self, case: &mut Case, save: Save<'_>) -> Result<bool, Error> {
        let reply = self.machine.sample(case.number, case.series.0.last().copied())?;
        match reply.and_then(|sample| same_size(sample, &case.row)) {
            Ok(sample) => {
                self.in_codec += sample.in_codec;
                self.steady.add(&sample);
                case.series.0.push(Sample { turn: self.turns, ..sample });
                self.turns += 1;
                if !is_steady(&sample, self.steady.limit_ns()) {
                    // This does not wait, but another core may be steady.
                    self.await_steady(Duration::ZERO)?;
                }
            }
            Err(reason) => {
                // The codec may have damaged the worker's memory, which other cases would then see.
                self.machine.recover();
                case.row = self.cases.blank_row(case.number).failed(&reason);
                save(case.number, case.row.clone())?;
            }
        }
        Ok(case.row.is_ok())
    }

    /// Whether the machine is steady, or became so before `patience` ran out.
    fn await_steady(&mut self, patience: Duration) -> Result<bool, Error> {
        self.machine.await_steady(self.steady.limit_ns(), patience)
    }

    fn save_if_changed(&self, case: &mut Case, save: Save<'_>) -> Result<(), Error> {
        let most = self.cases.plan.timing.samples as usize;
        let row = case.series.fill(case.row.clone(), &self.steady, most);
        if row != case.row {
            case.row = row.clone();
            save(case.number, row)?;
        }
        Ok(())
    }
}

/// Refuses the sample of a program that no longer writes what it wrote in the size pass, since the
/// row would join the size of one version to the time of another. A date in a header or the order of
/// threads may change a size a little.
fn same_size(sample: Sample, row: &Row) -> Reply<Sample> {
    let is_close = |now: u64, before: u64| now.abs_diff(before) <= before / 100 + 16;
    match sample.compressed_bytes.zip(row.compressed_bytes) {
        Some((now, before)) if !is_close(now, before) => Err(format!(
            "the program changed during the run: it wrote {before} bytes at first, and {now} when timed"
        )),
        _ => Ok(sample),
    }
}

/// Whether `case` should have another sample, on its way to `wanted` steady ones. Once a case has
/// used its time budget, it is sampled only until it has three steady samples, the fewest that give a
/// spread. A run that asks for fewer than three takes none again.
fn lacks_samples(case: &Case, wanted: usize, limit_ns: f64, timing: Timing) -> bool {
    let affordable = if case.series.spent() < timing.budget { case.planned } else { FEWEST };
    case.row.is_ok()
        && case.planned >= FEWEST
        && case.series.count_steady(limit_ns) < wanted.min(affordable)
}

/// A slow case gets few samples. They are spread over all the rounds, so that it meets the same
/// drift as a fast one and not just that of the start.
fn is_due(samples: &[Sample], round: u32, timing: Timing) -> bool {
    let Some(last) = samples.last() else { return true };
    let affordable = timing.budget.div_duration_f64(last.in_codec).ceil().max(FEWEST as f64);
    f64::from(round) * affordable >= samples.len() as f64 * f64::from(timing.samples)
}

fn is_enough(samples: &[Sample], timing: Timing) -> bool {
    let spent: Duration = samples.iter().map(|sample| sample.in_codec).sum();
    samples.len() >= timing.samples as usize || (samples.len() >= FEWEST && spent >= timing.budget)
}
