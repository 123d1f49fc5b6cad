//! Turns a plan into cases, measures them, and writes the results table.
//!
//! Data flows one way: [`plan::Plan`], [`cases::Cases`], [`sweep::Sweep`], [`table::Results`].

mod encoding;
mod error;
mod inputs;
mod journal;
mod measure;
mod sheet;

pub mod baseline;
pub mod cases;
pub mod compare;
pub mod folder;
pub mod heap;
pub mod merge;
pub mod metric;
pub mod plan;
pub mod profile;
pub mod provenance;
pub mod summary;
pub mod sweep;
pub mod table;

pub use error::{Error, Notify};
pub use inputs::Lookup;
pub use measure::serve_if_worker;
