//! Judges a plan's claims against the rows.

mod check;
mod export;
mod finding;
mod headline;
mod judge;
mod recorded;
mod sizes;
#[cfg(test)]
mod tests;
mod verdict;
mod wording;

pub(crate) use export::files;
pub(crate) use finding::Outcome;
pub(crate) use headline::{headlines, legend, not_held};
pub use judge::verdict_counts;
pub(crate) use judge::{Evidence, Judged, judge};
pub use sizes::{SizeClaim, size_claims};
pub use verdict::Verdict;
