//! Measuring cases in worker processes.
//!
//! A worker is this program started again. A codec that crashes or hangs then costs one row, dhat
//! has a process to itself, and an input is in memory only while a worker is on it.

mod builds;
mod clock;
mod entry;
mod external;
mod frequency;
mod fresh;
mod guard;
mod library;
mod machine;
mod programs;
mod protocol;
mod reference;
mod reported;
mod roles;
mod round_trip;
mod sample;
mod series;
mod sizes;
mod supervisor;
mod thinning;
mod timing;
#[cfg(test)]
mod timing_tests;
mod watch;
mod worker;
mod workload;

pub use entry::serve_if_worker;
pub(crate) use programs::check_programs;
pub(crate) use sizes::size_pass;
pub(crate) use timing::TimingPass;
