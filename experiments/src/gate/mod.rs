//! What `check` and `compare` say, and their exit status.
//!
//! Each module gives everything that it looks at one outcome, and collects those in [`Findings`].
//! [`publish`] alone turns them into a status, so nothing can pass without having been counted.

pub(crate) mod baseline;
pub(crate) mod budget;
pub(crate) mod claims;
pub(crate) mod comparison;
pub(crate) mod coverage;
mod findings;
mod hints;
pub(crate) mod limits;
mod publish;
pub(crate) mod requirements;
mod size_table;

pub(crate) use findings::Findings;
pub(crate) use publish::{Reporting, publish};
