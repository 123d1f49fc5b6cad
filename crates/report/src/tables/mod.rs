//! A report's tables, and their files as CSV, Markdown and LaTeX.

pub(crate) mod csv;
mod files;
mod fit;
pub(crate) mod latex;
pub(crate) mod markdown;
pub(crate) mod overview;
pub(crate) mod planned;
mod table;
#[cfg(test)]
mod tests;
pub(crate) mod units;

pub(crate) use table::{Column, Table};
