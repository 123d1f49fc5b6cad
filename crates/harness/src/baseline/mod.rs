//! The regression gate: exact sizes against those on record.
//!
//! By hash, the gate watches the codecs: the same bytes must give the same sizes. By name, it watches
//! files that change: each must compress no worse than it did. Either way, every case of the run and
//! every row of the baseline ends in exactly one outcome.

mod bless;
mod by_hash;
mod by_name;
mod file;
mod measured;
mod outcome;
mod pairing;
mod released;
mod sizes;

#[doc(hidden)]
pub use by_name::{Growth, Limits};
pub use file::Baseline;
#[doc(hidden)]
pub use measured::Measured;
#[doc(hidden)]
pub use outcome::{CaseOutcome, Compared, Comparison, InputChange, Recorded, RowOutcome};
#[doc(hidden)]
pub use pairing::NamePattern;
pub use released::Verdict;
#[doc(hidden)]
pub use released::{NamedVerdict, Outcome};
pub use sizes::{Sizes, measure_sizes, measure_sizes_with};
#[doc(hidden)]
pub use sizes::{is_within, measure_untimed};
