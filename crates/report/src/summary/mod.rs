//! The summary with which a run ends in the terminal: what it found, on one screen.

mod cases;
mod findings;
mod grid;
mod notable;
mod places;
mod ranked;
mod room;
mod screen;
mod sweep;
mod sweep_table;
#[cfg(test)]
mod tests;
mod text;
mod verdicts;

pub use places::Output;
pub(crate) use screen::finding;
pub use screen::{closing_lines, summary};
