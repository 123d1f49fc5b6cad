//! A registry entry, and the values that it builds a codec from.

use std::fmt;

use super::key::{Key, Value};
use crate::{Codec, ParameterError};

type Build = fn(&Settings) -> Result<Box<dyn Codec>, ParameterError>;

/// A codec's name, its keys, and how to build it.
#[derive(Debug)]
pub struct Family {
    name: &'static str,
    display_name: &'static str,
    other_names: &'static [&'static str],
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
        Self { name, display_name: name, other_names: &[], summary, keys, examples, build }
    }

    /// Sets what charts and tables call it, where people write that differently from its name.
    #[must_use]
    pub const fn with_display_name(self, display_name: &'static str) -> Self {
        Self { display_name, ..self }
    }

    /// Sets the names of programs and formats that use this code, such as `gzip` for `deflate`. A
    /// spec may not use them, but its refusal then points to this family.
    #[doc(hidden)]
    #[must_use]
    pub const fn with_other_names(self, other_names: &'static [&'static str]) -> Self {
        Self { other_names, ..self }
    }

    #[doc(hidden)]
    pub fn is_also_called(&self, typed: &str) -> bool {
        self.other_names.iter().any(|name| name.eq_ignore_ascii_case(typed))
    }

    /// What charts and tables call it, such as `LZ77` for `lz77`.
    pub fn display_name(&self) -> &'static str {
        self.display_name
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

/// The values that a [`Family`] builds its codec from, each already within its key's range.
#[derive(Debug, Clone)]
pub struct Settings {
    pub(super) family: &'static Family,
    pub(super) values: Vec<Value>,
}

impl Settings {
    fn pairs(&self) -> impl Iterator<Item = (&'static Key, Value)> {
        self.family.keys().iter().zip(self.values.iter().copied())
    }

    pub(super) fn get(&self, name: &str) -> Option<(&'static Key, Value)> {
        self.pairs().find(|(key, _)| key.name() == name)
    }

    /// The value of a key made with [`Key::number_or`]; `None` stands for its word.
    pub fn optional_number(&self, key: &str) -> Option<u64> {
        self.number_as(key)
    }

    /// The value of `key`, if it is a number that a `T` can hold.
    pub(super) fn number_as<T: TryFrom<i128>>(&self, key: &str) -> Option<T> {
        match self.get(key) {
            Some((_, Value::Number(number))) => number.try_into().ok(),
            _ => None,
        }
    }

    /// The value of a key made with [`Key::signed_level`].
    ///
    /// # Panics
    ///
    /// If the family declares no such key.
    pub fn signed_number(&self, key: &str) -> i64 {
        self.number_as(key).expect("the family declares this number")
    }

    /// The value of a size or number.
    ///
    /// # Panics
    ///
    /// If the family declares no such key.
    pub fn number(&self, key: &str) -> u64 {
        self.optional_number(key).expect("the family declares this number")
    }

    /// The value of a choice.
    ///
    /// # Panics
    ///
    /// If the family declares no such key.
    pub fn choice(&self, key: &str) -> &'static str {
        match self.get(key) {
            Some((_, Value::Word(word))) => word,
            _ => panic!("the family declares no choice named {key}"),
        }
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.family.name())?;
        let printed = self.pairs().filter(|(key, value)| key.is_printed(*value));
        for (index, (key, value)) in printed.enumerate() {
            let separator = if index == 0 { ':' } else { ',' };
            write!(f, "{separator}{}={}", key.name(), key.format(value))?;
        }
        Ok(())
    }
}
