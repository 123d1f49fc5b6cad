//! Watching the machine while one sample is taken.
//!
//! A machine disturbs a timed call in two ways. It can run it more slowly, which the
//! [reference workload](super::reference) shows just before and after. Or it can give the processor
//! to other work in the middle, which shows as time on the wall clock that the thread did not get.

use std::time::{Duration, Instant};

use super::frequency;
use super::protocol::MachineState;
use super::reference;

/// Long enough for a scheduler to hand the processor to other work, if there is any.
const LONGEST_CHECK: Duration = Duration::from_millis(15);

pub(super) struct Watch {
    /// The reference workload's latest time.
    last_ns: f64,
    state: MachineState,
    /// Since that probe: the wall time of the timed work that kept its thread busy, and how much
    /// processor time the thread got for it.
    busy: Duration,
    granted: Duration,
    /// The wall time of the timed work that waited for threads or programs of its own.
    waiting: Duration,
    /// The processor time of the latest work, unless that waited.
    latest_granted: Option<Duration>,
    /// The time of the calls that count for the sample, and how much of it went to other work.
    counted: Duration,
    lost: Duration,
}

impl Watch {
    pub(super) fn start() -> Self {
        let last_ns = reference::probe();
        let state = MachineState { best_ns: last_ns, worst_ns: last_ns, cpu_mhz: None };
        let [busy, granted, waiting, counted, lost] = [Duration::ZERO; 5];
        Self { last_ns, state, busy, granted, waiting, latest_granted: None, counted, lost }
    }

    /// Runs `work`, which holds timed calls, and notes whether it had the processor throughout.
    pub(super) fn over<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let before = ThreadUsage::now();
        let start = Instant::now();
        let result = work();
        let wall = start.elapsed();
        self.latest_granted = (before.zip(ThreadUsage::now()))
            .filter(|(before, after)| after.waits == before.waits)
            .map(|(before, after)| after.processor_time.saturating_sub(before.processor_time));
        match self.latest_granted {
            Some(granted) => {
                self.busy += wall;
                self.granted += granted;
            }
            None => self.waiting += wall,
        }
        result
    }

    /// Adds `timed`, a part of the latest work, to the sample's time, and returns it. If it exceeds
    /// the processor time that the whole work got, other programs had the processor for the rest.
    pub(super) fn count(&mut self, timed: Duration) -> Duration {
        self.counted += timed;
        // Some sandboxes count processor time in coarse steps, and report none for a short call.
        let granted = self.latest_granted.filter(|granted| !granted.is_zero());
        self.lost += timed.saturating_sub(granted.unwrap_or(timed));
        timed
    }

    /// The share of the counted time that was lost to other work. The count then starts again.
    pub(super) fn take_lost_share(&mut self) -> f64 {
        let (lost, counted) = (std::mem::take(&mut self.lost), std::mem::take(&mut self.counted));
        if lost.is_zero() { 0.0 } else { lost.div_duration_f64(counted) }
    }

    /// Leaves out the work since the last probe, which has turned out to be a warm-up.
    pub(super) fn forget(&mut self) {
        [self.busy, self.granted, self.waiting] = [Duration::ZERO; 3];
    }

    /// Probes the machine between timed calls.
    pub(super) fn probe(&mut self) {
        let Self { busy, granted, waiting, .. } = *self;
        self.forget();
        let mut stretch: f64 = 1.0;
        if !granted.is_zero() {
            stretch = stretch.max(busy.div_duration_f64(granted));
        }
        // What held up another thread or program cannot be seen from here. The next best thing is
        // to ask for the processor for as long again, and see whether that is interrupted.
        if !waiting.is_zero() && reference::IS_AVAILABLE {
            stretch = stretch.max(reference::stretch_over(waiting.min(LONGEST_CHECK)));
        }
        let now_ns = reference::probe();
        self.state.best_ns = self.state.best_ns.min(now_ns);
        self.state.worst_ns = self.state.worst_ns.max(now_ns.max(self.last_ns) * stretch);
        self.last_ns = now_ns;
    }

    /// `None` where the machine cannot be watched.
    pub(super) fn state(&self) -> Option<MachineState> {
        reference::IS_AVAILABLE
            .then(|| MachineState { cpu_mhz: frequency::cpu_mhz(), ..self.state })
    }
}

/// What the system has counted for this thread so far.
#[derive(Clone, Copy)]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
struct ThreadUsage {
    processor_time: Duration,
    /// How often it gave up the processor by its own choice.
    waits: i64,
}

impl ThreadUsage {
    #[cfg(target_os = "linux")]
    #[allow(unsafe_code, clippy::useless_conversion)]
    fn now() -> Option<Self> {
        // SAFETY: both structures hold only integers, so zeros are valid, and each call writes only
        // to the structure that it is given.
        let (usage, time, failed) = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            let mut time: libc::timespec = std::mem::zeroed();
            let failed = libc::getrusage(libc::RUSAGE_THREAD, &mut usage) != 0
                || libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) != 0;
            (usage, time, failed)
        };
        let processor_time = Duration::new(time.tv_sec as u64, time.tv_nsec as u32);
        (!failed).then_some(Self { processor_time, waits: usage.ru_nvcsw.into() })
    }

    #[cfg(not(target_os = "linux"))]
    fn now() -> Option<Self> {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_sleeps_is_not_taken_for_work_that_was_interrupted() {
        let mut watch = Watch::start();
        watch.over(|| std::thread::sleep(Duration::from_millis(2)));
        assert!(watch.busy.is_zero() && watch.waiting >= Duration::from_millis(2));
    }

    #[test]
    fn only_the_time_beyond_the_processor_time_is_lost() {
        let mut watch = Watch::start();
        watch.latest_granted = Some(Duration::from_millis(10));
        watch.count(Duration::from_millis(8));
        watch.count(Duration::from_millis(32));
        assert_eq!((watch.take_lost_share(), watch.take_lost_share()), (22.0 / 40.0, 0.0));
    }

    #[test]
    fn time_that_the_thread_did_not_get_stretches_the_reference() {
        let mut watch = Watch::start();
        (watch.busy, watch.granted) = (Duration::from_millis(30), Duration::from_millis(10));
        watch.probe();
        assert!(watch.state.worst_ns >= 2.99 * watch.state.best_ns, "{:?}", watch.state);
        assert!(watch.busy.is_zero() && watch.granted.is_zero());
    }
}
