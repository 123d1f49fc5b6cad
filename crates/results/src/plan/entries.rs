//! Reading a plan's lists of tables, so that an error has the line of the entry at fault.

use std::fmt;
use std::marker::PhantomData;

use serde::Deserializer;
use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeOwned, DeserializeSeed, Error, MapAccess, SeqAccess, Visitor};

/// An entry with rules that span several keys.
pub(super) trait Entry: DeserializeOwned {
    /// Its header in a plan, without the brackets.
    const HEADER: &'static str;

    /// The name that no other entry of its list may have.
    fn id(&self) -> Option<&str> {
        None
    }

    fn validate(&self) -> Result<(), String>;
}

/// The fault of the first rule that is broken.
pub(super) fn first_fault<'a>(
    rules: impl IntoIterator<Item = (bool, &'a str)>,
) -> Result<(), String> {
    rules.into_iter().find(|(broken, _)| *broken).map_or(Ok(()), |(_, fault)| Err(fault.into()))
}

pub(super) fn checked<'de, D: Deserializer<'de>, T: Entry>(reader: D) -> Result<Vec<T>, D::Error> {
    reader.deserialize_seq(List(PhantomData))
}

/// Reads a table that a plan has at most once.
pub(super) fn checked_once<'de, D: Deserializer<'de>, T: Entry>(
    reader: D,
) -> Result<Option<T>, D::Error> {
    reader.deserialize_map(Once(PhantomData)).map(Some)
}

struct Once<T>(PhantomData<T>);

impl<'de, T: Entry> Visitor<'de> for Once<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one [{}] table, with single brackets", T::HEADER)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        After(&[]).visit_map(map)
    }
}

struct List<T>(PhantomData<T>);

impl<'de, T: Entry> Visitor<'de> for List<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[[{}]] entries, with double brackets", T::HEADER)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<T>, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = list.next_element_seed(After(&entries))? {
            entries.push(entry);
        }
        Ok(entries)
    }
}

/// Reads the entry after these. TOML gives a position only to errors raised inside the visitor.
struct After<'a, T>(&'a [T]);

impl<'de, T: Entry> DeserializeSeed<'de> for After<'_, T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<T, D::Error> {
        reader.deserialize_map(self)
    }
}

impl<'de, T: Entry> Visitor<'de> for After<'_, T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a [[{}]] table", T::HEADER)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        let entry = T::deserialize(MapAccessDeserializer::new(map))?;
        let Some(id) = entry.id() else {
            return entry.validate().map(|()| entry).map_err(Error::custom);
        };
        let header = T::HEADER;
        if self.0.iter().any(|earlier| earlier.id() == Some(id)) {
            return Err(Error::custom(format_args!("two {header}s have the id {id}")));
        }
        match entry.validate() {
            Ok(()) => Ok(entry),
            Err(fault) => Err(Error::custom(format_args!("{header} {id}: {fault}"))),
        }
    }
}
