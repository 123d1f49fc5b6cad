//! Match finders.
