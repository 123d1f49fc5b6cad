//! From a plan's entries to the inputs they name.

mod collector;
mod exclusions;
mod input;
mod names;
mod source;
mod spool;
mod walk;

pub(crate) use collector::Collector;
pub use collector::{Lookup, read_built_in};
pub(crate) use exclusions::Exclusions;
pub(crate) use input::{Input, rounded_entropy};
pub(crate) use names::Location;
pub(crate) use source::Source;
pub(crate) use walk::LeftOut;
