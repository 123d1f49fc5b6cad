//! The sizes that the gate compares, and measuring them.

use std::sync::{Mutex, PoisonError};

use crate::cases::{Cases, Shard};
use crate::measure::{check_programs, size_pass};
use crate::sweep::Progress;
use crate::table::Row;
use crate::{Error, Notify};

/// Round-trips every case, without timing or heap. The rows are in plan order.
pub fn measure_sizes(cases: &Cases, notify: Notify<'_>) -> Result<Vec<Row>, Error> {
    measure_sizes_with(cases, notify, &|_| ())
}

/// The same, and reports its `progress`.
#[doc(hidden)]
pub fn measure_sizes_with(
    cases: &Cases,
    notify: Notify<'_>,
    progress: &(dyn Fn(Progress<'_>) + Sync),
) -> Result<Vec<Row>, Error> {
    measure_untimed(cases, false, notify, progress)
}

/// The same, and with `memory` it also measures the heap and the stack.
pub fn measure_untimed(
    cases: &Cases,
    memory: bool,
    notify: Notify<'_>,
    progress: &(dyn Fn(Progress<'_>) + Sync),
) -> Result<Vec<Row>, Error> {
    check_programs(cases, notify)?;
    let numbers: Vec<_> = cases.numbers(Shard::WHOLE).collect();
    progress(Progress::Pass("sizes", numbers.len()));
    let rows = Mutex::new(Vec::new());
    size_pass(cases, numbers, memory, &|number, row| {
        progress(Progress::Done(&row));
        rows.lock().unwrap_or_else(PoisonError::into_inner).push((number, row));
        Ok(())
    })?;
    let mut rows = rows.into_inner().unwrap_or_else(PoisonError::into_inner);
    rows.sort_by_key(|(number, _)| *number);
    Ok(rows.into_iter().map(|(_, row)| row).collect())
}

/// The two sizes that the gate compares.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sizes {
    /// The coded symbols alone.
    pub payload_bits: u64,
    /// The whole stream.
    pub compressed_bytes: u64,
}

impl Sizes {
    /// `None` for a failed row.
    pub fn of(row: &Row) -> Option<Self> {
        Some(Self { payload_bits: row.payload_bits?, compressed_bytes: row.compressed_bytes? })
    }
}

/// Whether `difference` is at most `percent` of `old`. A difference of exactly that much is within
/// it, although a percentage such as 0.7 has no exact binary form.
pub fn is_within(difference: u128, percent: f64, old: u128) -> bool {
    100.0 * difference as f64 <= percent * old as f64 * (1.0 + 4.0 * f64::EPSILON)
}
