//! Empirical entropy.
