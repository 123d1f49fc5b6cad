//! A stream with all that is needed to decode it.
