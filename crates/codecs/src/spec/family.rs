//! A registry entry.

use super::{Key, Settings};
use crate::{Codec, ParameterError};

type Build = fn(&Settings) -> Result<Box<dyn Codec>, ParameterError>;

/// A codec's name, its keys, and how to build it.
#[derive(Debug)]
pub struct Family {
    name: &'static str,
    summary: &'static str,
    keys: &'static [Key],
    examples: &'static [&'static str],
    pub(super) build: Build,
}

impl Family {
    /// `keys` are in the order that specs print them. `examples` are specs that between them reach
    /// each of the family's code paths; property tests and benchmarks run them. `build` must be
    /// cheap, since every spec read is built.
    pub const fn new(
        name: &'static str,
        summary: &'static str,
        keys: &'static [Key],
        examples: &'static [&'static str],
        build: Build,
    ) -> Self {
        Self { name, summary, keys, examples, build }
    }

    /// The name that a spec starts with.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it is, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Its parameters.
    pub fn keys(&self) -> &'static [Key] {
        self.keys
    }

    /// Specs that between them reach each of its code paths. The first is the typical one.
    pub fn examples(&self) -> &'static [&'static str] {
        self.examples
    }
}
