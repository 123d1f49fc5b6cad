//! All that the rules of sampling know of the machine: its samples, its state and its clock.

use std::time::{Duration, Instant};

use super::protocol::{Reply, Request, Sample};
use super::supervisor::Supervisor;
use crate::Error;
use crate::cases::Cases;
use crate::plan::Timing;

/// A real machine, or in tests a scripted one.
pub(super) trait Machine {
    /// The time since the timing pass began.
    fn now(&self) -> Duration;

    /// One more sample of case `number`, after its `last`. The outer error ends the run, and the
    /// inner one fails the case.
    fn sample(&mut self, number: usize, last: Option<Sample>) -> Result<Reply<Sample>, Error>;

    /// Whether the reference workload takes at most `limit_ns`, now or before `patience` runs out.
    fn await_steady(&mut self, limit_ns: f64, patience: Duration) -> Result<bool, Error>;

    /// Forgets whatever a codec that failed may have damaged.
    fn recover(&mut self);
}

/// This machine, on which a worker process takes the samples.
pub(super) struct ThisMachine<'a> {
    cases: &'a Cases,
    supervisor: Supervisor<'a>,
    started: Instant,
}

impl<'a> ThisMachine<'a> {
    pub(super) fn new(cases: &'a Cases) -> Self {
        Self { cases, supervisor: Supervisor::new(cases), started: Instant::now() }
    }
}

impl Machine for ThisMachine<'_> {
    fn now(&self) -> Duration {
        self.started.elapsed()
    }

    fn sample(&mut self, number: usize, last: Option<Sample>) -> Result<Reply<Sample>, Error> {
        let Timing { batch, limit, .. } = self.cases.plan.timing;
        // A sample is at most two round trips, or two batches with their warm-up and decoy.
        let slack = limit + 8 * batch + Duration::from_millis(100);
        let method = self.cases.plan.timing_method();
        self.supervisor.ask(number, slack, |job| Request::Time { job, method, batch, last })
    }

    fn await_steady(&mut self, limit_ns: f64, patience: Duration) -> Result<bool, Error> {
        let request = Request::AwaitSteady { limit_ns, patience };
        Ok(self.supervisor.exchange(&request, Duration::MAX)?.unwrap_or(false))
    }

    fn recover(&mut self) {
        self.supervisor.dismiss();
    }
}
