//! Turns a plan into cases, measures them, and writes the results table.

pub mod metric;
pub mod plan;
pub mod provenance;
pub mod summary;
pub mod table;
