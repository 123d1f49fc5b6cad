//! The rules of sampling, on machines whose speed follows a script.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::time::Duration;

use results::noise::is_disturbed;

use super::TimingPass;
use super::machine::Machine;
use super::protocol::{MachineState, Reply, Sample};
use crate::cases::{Cases, Shard};
use crate::plan::Plan;
use crate::table::Row;
use crate::{Error, Lookup};

const REFERENCE_NS: f64 = 1000.0;

/// A case's number, and the time in seconds at which a sample of it began.
type Log = Vec<(usize, f64)>;

struct Scripted<'a> {
    /// How many times as long as on the steady machine everything takes, at a time in seconds.
    slowdown: fn(f64) -> f64,
    /// How long a sample of each case takes on the steady machine.
    costs_ms: &'a [u64],
    now: Duration,
    log: &'a RefCell<Log>,
}

impl Scripted<'_> {
    fn reference_ns(&self) -> f64 {
        REFERENCE_NS * (self.slowdown)(self.now.as_secs_f64())
    }
}

impl Machine for Scripted<'_> {
    fn now(&self) -> Duration {
        self.now
    }

    fn sample(&mut self, number: usize, _: Option<Sample>) -> Result<Reply<Sample>, Error> {
        self.log.borrow_mut().push((number, self.now.as_secs_f64()));
        let ns = self.reference_ns();
        let in_codec = Duration::from_millis(self.costs_ms[number]).mul_f64(ns / REFERENCE_NS);
        self.now += in_codec;
        let machine = Some(MachineState { best_ns: ns, worst_ns: ns, cpu_mhz: None });
        let time = in_codec.as_nanos() as f64 / 2.0;
        Ok(Ok(Sample { encode_ns: time, decode_ns: time, in_codec, machine, ..Sample::default() }))
    }

    fn await_steady(&mut self, limit_ns: f64, patience: Duration) -> Result<bool, Error> {
        let deadline = self.now + patience;
        while self.reference_ns() > limit_ns && self.now < deadline {
            self.now += Duration::from_millis(1);
        }
        Ok(self.reference_ns() <= limit_ns)
    }

    fn recover(&mut self) {}
}

/// The rows of cases with these costs under the plan's `timing`, and when each was sampled.
fn measure(timing: &str, costs_ms: &[u64], slowdown: fn(f64) -> f64) -> (Vec<Row>, Log) {
    let codecs = format!("lzw:max-bits=9..{}", 8 + costs_ms.len());
    let plan = format!("inputs = 'generated:text:1k'\ncodecs = '{codecs}'\n[timing]\n{timing}");
    let cases = Cases::new(Plan::from_toml(&plan).unwrap(), &Lookup::default(), &|_| ()).unwrap();
    let (log, saved) = (RefCell::new(Log::new()), RefCell::new(BTreeMap::new()));
    let save = |number, row| {
        saved.borrow_mut().insert(number, row);
        Ok(())
    };
    let machine = Scripted { slowdown, costs_ms, now: Duration::ZERO, log: &log };
    let mut pass = TimingPass::on(machine, &cases);
    let rows: Vec<_> = cases.blank_rows(Shard::WHOLE).into_iter().enumerate().collect();
    pass.time(&rows, &save).unwrap();
    pass.retake(&save).unwrap();
    (saved.take().into_values().collect(), log.take())
}

fn sample_ms(row: &Row) -> f64 {
    2.0 * row.encode_ns.unwrap() as f64 / 1e6
}

fn samples(row: &Row) -> (u64, u64) {
    (row.encode_samples.unwrap(), row.discarded_samples.unwrap())
}

#[test]
fn on_a_steady_machine_each_case_gets_what_its_budget_allows_and_no_more() {
    let (rows, log) = measure("", &[5, 100, 9000], |_| 1.0);
    assert_eq!(rows.iter().map(samples).collect::<Vec<_>>(), [(15, 0), (5, 0), (3, 0)]);
    assert_eq!(rows.iter().map(sample_ms).collect::<Vec<_>>(), [5.0, 100.0, 9000.0]);
    // A round is a sample of the fastest case. The slow cases' samples are spread over all rounds.
    let rounds = |case| {
        let round =
            |place: usize| log[..place].iter().filter(|(number, _)| *number == 0).count() - 1;
        (0..log.len()).filter(|&place| log[place].0 == case).map(round).collect::<Vec<_>>()
    };
    assert_eq!((rounds(1), rounds(2)), (vec![0, 3, 6, 9, 12], vec![0, 5, 10]));
}

#[test]
fn a_drift_falls_on_equal_cases_alike() {
    // The machine loses a tenth of its speed during the pass.
    let (rows, _) = measure("", &[10; 4], |seconds| 1.0 + seconds / 6.0);
    let times: Vec<_> = rows.iter().map(sample_ms).collect();
    assert!(times[0] > 10.3 && times[3] / times[0] < 1.01, "{times:?}");
}

#[test]
fn the_samples_of_a_burst_of_load_are_left_out_and_taken_again() {
    let burst = |seconds| if (0.03..0.25).contains(&seconds) { 2.0 } else { 1.0 };
    for row in measure("", &[5, 5], burst).0 {
        assert!(matches!(samples(&row), (15, 8..)), "{:?}", samples(&row));
        assert!(sample_ms(&row) == 5.0 && !is_disturbed(&row));
    }
}

#[test]
fn a_case_past_its_budget_is_sampled_again_only_until_it_has_a_spread() {
    let burst = |seconds| if (0.05..1.0).contains(&seconds) { 2.0 } else { 1.0 };
    let (rows, _) = measure("", &[100], burst);
    assert_eq!((samples(&rows[0]), sample_ms(&rows[0])), ((3, 2), 100.0));
}

#[test]
fn a_machine_that_stays_disturbed_is_given_up_on_and_the_rows_say_so() {
    let (rows, log) = measure("", &[5, 5], |seconds| if seconds < 0.008 { 1.0 } else { 2.0 });
    assert_eq!(log.len(), 30);
    assert!(rows.iter().all(|row| is_disturbed(row) && sample_ms(row) == 10.0), "{rows:?}");
}

#[test]
fn a_longer_retake_outlasts_a_longer_disturbance() {
    let long = |seconds| if (0.004..10.0).contains(&seconds) { 2.0 } else { 1.0 };
    assert!(is_disturbed(&measure("retake = '3s'", &[5], long).0[0]));
    assert_eq!(sample_ms(&measure("retake = '20s'", &[5], long).0[0]), 5.0);
}

#[test]
fn a_run_of_single_samples_takes_none_again() {
    let late = |seconds| if seconds > 0.004 { 2.0 } else { 1.0 };
    assert_eq!(measure("samples = 1", &[5, 5], late).1.len(), 2);
}
