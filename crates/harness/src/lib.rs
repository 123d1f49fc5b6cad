//! Turns a plan into cases, measures them, and writes the results table.
//!
//! Data flows one way: [`plan::Plan`], [`cases::Cases`], [`sweep::Sweep`], [`table::Results`]. The
//! first and the last belong to the `results` crate, whose modules are also available here.

mod identity;
mod illustrations;
mod inputs;
mod journal;
mod measure;
mod messages;
mod pieces;
mod program_files;
mod released;
mod shared_libraries;
mod stack;

pub mod baseline;
pub mod cases;
pub mod folder;
pub mod heap;
pub mod sweep;

#[doc(hidden)]
pub use illustrations::find_bitmaps;
pub use inputs::{Lookup, read_built_in};
pub use measure::serve_if_worker;
pub use released::{compare, metric, plan, summary, table};
pub use results::{Error, Notify};
pub use results::{merge, noise, profile, provenance};
