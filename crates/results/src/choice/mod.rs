//! Which codec to pick for a run's inputs, given a link speed and requirements.
//!
//! The report's page repeats these rules in its script, so that a reader can move the link speed and
//! the limits. A test in a browser holds the two to the same answers.

mod candidate;
mod gain;
mod leaders;
mod misses;
mod ranking;
#[cfg(test)]
mod tests;

pub use candidate::Candidate;
pub use gain::NoGain;
pub use leaders::{Lead, leaders};
pub use misses::{NARROW_RATIO, NARROW_SHARE, NarrowMiss};
pub use ranking::{Choice, Shortfall};
