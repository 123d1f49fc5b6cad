//! Specs: the text form of a codec, `name` or `name:key=value,key=value`.
//!
//! Input is lenient (`8K`, `8kB`, `8192`, spaces, any key order). Output is canonical, so two
//! specs are the same codec exactly when they print alike.

mod error;
mod family;
mod key;
mod pattern;
mod size;

use std::fmt;
use std::sync::Arc;

pub use error::{SpecError, nearest_name};
pub use family::Family;
pub use key::Key;
use key::Value;
pub use pattern::Pattern;
pub use size::{format_size, parse_size};

use crate::Codec;

/// A codec family with a valid value for each of its keys.
#[derive(Clone)]
pub struct Spec {
    settings: Settings,
    codec: Arc<dyn Codec>,
}

impl Spec {
    fn build(settings: Settings) -> Result<Self, SpecError> {
        match (settings.family.build)(&settings) {
            Ok(codec) => Ok(Self { settings, codec: codec.into() }),
            Err(source) => {
                Err(SpecError::Parameters { spec: settings.to_string(), reason: source })
            }
        }
    }

    /// The family it belongs to.
    pub fn family(&self) -> &'static Family {
        self.settings.family
    }

    /// The codec it names.
    pub fn codec(&self) -> &dyn Codec {
        &*self.codec
    }

    /// The value of `key`, if the family has that key and its value is a number.
    pub fn number(&self, key: &str) -> Option<u64> {
        self.settings.optional_number(key)
    }

    /// The value of `key` as a spec prints it, even where it is the default.
    pub fn value(&self, key: &str) -> Option<String> {
        self.settings.get(key).map(|(key, value)| key.format(value))
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.settings.fmt(f)
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Spec({self})")
    }
}

impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        self.family().name() == other.family().name()
            && self.settings.values == other.settings.values
    }
}

impl Eq for Spec {}

/// The values that a [`Family`] builds its codec from, each already within its key's range.
#[derive(Debug, Clone)]
pub struct Settings {
    family: &'static Family,
    values: Vec<Value>,
}

impl Settings {
    fn pairs(&self) -> impl Iterator<Item = (&'static Key, Value)> {
        self.family.keys().iter().zip(self.values.iter().copied())
    }

    fn get(&self, name: &str) -> Option<(&'static Key, Value)> {
        self.pairs().find(|(key, _)| key.name() == name)
    }

    /// The value of a key made with [`Key::number_or`]; `None` stands for its word.
    pub fn optional_number(&self, key: &str) -> Option<u64> {
        match self.get(key) {
            Some((_, Value::Number(number))) => Some(number),
            _ => None,
        }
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
