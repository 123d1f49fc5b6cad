//! `report.html`: one page that needs no network, and other files only to save them.
//!
//! Its behaviour in a browser is tested by `.ci/browser`.

mod answer;
mod assets;
mod best;
mod claims;
mod escape;
mod figures;
mod files;
mod layout;
mod opening;
mod page;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use page::Page;
