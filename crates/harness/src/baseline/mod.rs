//! The regression gate: exact sizes against those on record.
//!
//! By hash, the gate watches the codecs: the same bytes must give the same sizes. By name, it watches
//! files that change: each must compress no worse than it did.

mod by_hash;
mod by_name;
mod file;
mod sizes;

pub use by_hash::Verdict;
#[doc(hidden)]
pub use by_name::{InputChange, NamedVerdict, Outcome};
pub use file::Baseline;
pub use sizes::{Sizes, measure_sizes, measure_sizes_with};
