//! What a run is and what it found: plans, rows, metrics, and the CSV and JSON formats.
//!
//! `harness` fills a [`table::Results`] from a [`plan::Plan`], and `report` draws it. Both build on
//! this crate, and neither on the other.

mod cell;
mod column;
mod error;
#[cfg(test)]
mod noise_tests;
mod reserved;
mod row;

pub mod compare;
pub mod merge;
pub mod metric;
pub mod noise;
pub mod pareto;
pub mod plan;
pub mod profile;
pub mod provenance;
pub mod reading;
pub mod released;
pub mod shard;
pub mod summary;
pub mod table;

#[doc(hidden)]
pub mod choice;
#[doc(hidden)]
pub mod curves;
#[doc(hidden)]
pub mod encoding;
#[doc(hidden)]
pub mod identity;
#[doc(hidden)]
pub mod preparation;
#[doc(hidden)]
pub mod samples;
#[doc(hidden)]
pub mod sheet;

pub use error::{Error, Notify};
