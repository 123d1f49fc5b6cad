//! rayon's pool.

use anyhow::Context;

/// Starts the pool now, so that a system with no room for threads gives an error, not a panic.
pub(crate) fn start(jobs: Option<u16>) -> anyhow::Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.map_or(0, usize::from));
    pool.build_global().map_err(|error| anyhow::anyhow!("{error}")).context("cannot start threads")
}
