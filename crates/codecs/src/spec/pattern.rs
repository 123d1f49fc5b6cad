//! Reading a spec's text, with its lists and ranges.

use super::key::Value;
use super::{Family, Settings, Spec, SpecError, similar_name};

/// The most codecs that one spec may expand to.
const MAX_COMBINATIONS: usize = 1_000_000;

/// A spec as written: some keys have one or more values, and the others are left open.
#[derive(Debug, Clone)]
pub struct Pattern {
    family: &'static Family,
    /// Each key that was written, by its place in the family, in the order of writing.
    given: Vec<(usize, Vec<Value>)>,
}

impl Pattern {
    pub(crate) fn parse(families: &[&'static Family], text: &str) -> Result<Self, SpecError> {
        let (name, settings) = text.split_once(':').unwrap_or((text, ""));
        let name = name.trim();
        let Some(&family) = families.iter().find(|family| same_name(family.name(), name)) else {
            let meant = families.iter().find(|family| family.is_also_called(name));
            let nearest = (meant.map(|family| family.name()))
                .or_else(|| similar_name(name, families.iter().map(|family| family.name())));
            return Err(SpecError::UnknownCodec {
                name: name.to_owned(),
                nearest: nearest.unwrap_or_default(),
            });
        };
        let mut pattern = Self { family, given: Vec::new() };
        for setting in settings.split(',').map(str::trim).filter(|setting| !setting.is_empty()) {
            pattern.add(setting).map_err(|error| with_sibling(error, families))?;
        }
        Ok(pattern)
    }

    fn add(&mut self, setting: &str) -> Result<(), SpecError> {
        let Some((name, values)) = setting.split_once('=') else {
            // As in `zstd:3`. After another setting, a bare value is more likely the rest of a list.
            let mut keys = self.family.keys().iter().filter(|_| self.given.is_empty());
            if let Some(key) = keys.find(|key| key.parse_list(setting).is_ok()) {
                let (codec, key) = (self.family.name(), key.name());
                return Err(SpecError::Syntax(format!(
                    "{setting:?} is not key=value; write {codec}:{key}={setting}"
                )));
            }
            return Err(SpecError::Syntax(format!(
                "{setting:?} is not key=value; a list is written with slashes, as in window=100/400"
            )));
        };
        let (name, keys) = (name.trim(), self.family.keys());
        let Some(index) = keys.iter().position(|key| same_name(key.name(), name)) else {
            return Err(SpecError::UnknownKey {
                codec: self.family.name(),
                key: name.to_owned(),
                nearest: (!keys.is_empty()).then(|| {
                    similar_name(name, keys.iter().map(|key| key.name())).unwrap_or_default()
                }),
            });
        };
        if self.given.iter().any(|(given, _)| *given == index) {
            return Err(SpecError::Syntax(format!("{} is given twice", keys[index].name())));
        }
        self.given.push((index, keys[index].parse_list(values)?));
        Ok(())
    }

    /// Whether `spec` is of this family and has one of the listed values for each key written.
    pub fn matches(&self, spec: &Spec) -> bool {
        spec.family().name() == self.family.name()
            && self
                .given
                .iter()
                .all(|(index, values)| values.contains(&spec.settings.values[*index]))
    }

    fn combinations(&self) -> usize {
        self.given.iter().fold(1, |count, (_, values)| count.saturating_mul(values.len()))
    }

    /// The last key written changes fastest.
    fn combination(&self, mut number: usize) -> Result<Spec, SpecError> {
        let mut values: Vec<_> = self.family.keys().iter().map(|key| key.default).collect();
        for (index, choices) in self.given.iter().rev() {
            values[*index] = choices[number % choices.len()];
            number /= choices.len();
        }
        Spec::build(Settings { family: self.family, values })
    }

    pub(crate) fn single(&self) -> Result<Spec, SpecError> {
        match self.combinations() {
            1 => self.combination(0),
            count => Err(SpecError::Syntax(format!(
                "the spec names {count} codecs, and one is needed: lists and ranges are for sweeps"
            ))),
        }
    }

    pub(crate) fn expand(&self) -> Result<Vec<Spec>, SpecError> {
        self.each_combination()?.collect()
    }

    /// The combinations that name a codec, and why each of the others does not.
    pub(crate) fn expand_possible(&self) -> Result<(Vec<Spec>, Vec<SpecError>), SpecError> {
        let (mut specs, mut impossible) = (Vec::new(), Vec::new());
        for combination in self.each_combination()? {
            match combination {
                Ok(spec) => specs.push(spec),
                Err(error) => impossible.push(error),
            }
        }
        match impossible.first() {
            Some(error) if specs.is_empty() => Err(error.clone()),
            _ => Ok((specs, impossible)),
        }
    }

    fn each_combination(&self) -> Result<impl Iterator<Item = Result<Spec, SpecError>>, SpecError> {
        match self.combinations() {
            count @ ..=MAX_COMBINATIONS => Ok((0..count).map(|number| self.combination(number))),
            count => Err(SpecError::Syntax(format!(
                "the spec names {count} codecs; the limit is {MAX_COMBINATIONS}"
            ))),
        }
    }
}

/// Points to another implementation of the same format that has the key, as `liblz4` is of `lz4`.
fn with_sibling(error: SpecError, families: &[&'static Family]) -> SpecError {
    let SpecError::UnknownKey { codec, key, .. } = &error else { return error };
    let is_sibling = |family: &&&Family| {
        family.name().strip_prefix("lib") == Some(codec)
            && family.keys().iter().any(|known| same_name(known.name(), key))
    };
    match families.iter().find(is_sibling) {
        Some(other) => {
            SpecError::Syntax(format!("{codec} has no key {key:?}, but {} has", other.name()))
        }
        None => error,
    }
}

fn same_name(name: &str, typed: &str) -> bool {
    name.len() == typed.len() && name.eq_ignore_ascii_case(&typed.replace('_', "-"))
}
