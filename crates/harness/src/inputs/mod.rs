//! From a plan's entries to the inputs they name.

mod collector;
mod input;
mod names;
mod source;
mod spool;
mod walk;

pub(crate) use collector::Collector;
pub use collector::{Lookup, read_built_in};
pub(crate) use input::{Input, rounded_entropy};
pub(crate) use source::Source;
