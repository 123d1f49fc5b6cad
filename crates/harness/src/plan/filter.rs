//! How figures, tables and claims choose their rows.

use codecs::SpecError;
use codecs::spec::{Pattern, nearest_name};
use serde::{Deserialize, Serialize};

use super::Plan;
use crate::Error;
use crate::table::Row;

/// A spec in which a key left out matches any value (`lz77:window=100/400`), or an external
/// compressor's name.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct CodecFilter {
    text: String,
    pattern: Option<Pattern>,
}

impl CodecFilter {
    /// Whether `row` is one of the codecs meant.
    pub fn matches(&self, row: &Row) -> bool {
        match &self.pattern {
            Some(pattern) => row.spec().is_some_and(|spec| pattern.matches(&spec)),
            None => row.codec == self.text,
        }
    }

    /// The filter as the plan wrote it.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl Plan {
    /// Refuses a figure, table or claim with a codec that is neither ours, nor one of the plan's
    /// externals, nor in `rows`. It would match nothing, and its chart would be skipped in silence.
    pub fn check_codec_names(&self, rows: &[Row]) -> Result<(), Error> {
        let externals = self.externals.iter().map(|external| external.name.as_str());
        let outside = externals.chain(rows.iter().map(|row| row.codec.as_str()));
        for (key, filters) in self.codec_filters() {
            let mut names = filters.iter().filter(|filter| filter.pattern.is_none());
            if let Some(unknown) =
                names.find(|name| outside.clone().all(|known| known != name.text))
            {
                return Err(self.blame(key, &unknown.text, unknown_codec(&unknown.text, outside)));
            }
        }
        Ok(())
    }

    /// Every list of filters, with its key.
    fn codec_filters(&self) -> Vec<(&'static str, &[CodecFilter])> {
        let mut lists = Vec::new();
        for figure in &self.figures {
            lists.extend([("codecs", &figure.codecs[..]), ("references", &figure.references[..])]);
        }
        for table in &self.tables {
            lists.push(("codecs", &table.codecs));
            for column in &table.columns {
                lists.push(("codec", column.codec.as_slice()));
                lists.push(("relative-to", column.relative_to.as_slice()));
            }
        }
        for check in self.claims.iter().flat_map(|claim| &claim.checks) {
            lists.push(("codecs", &check.codecs));
            lists.extend(check.against.iter().map(|against| ("codecs", &against.codecs[..])));
        }
        lists
    }
}

/// Suggests the nearest of our codecs and the `outside` ones.
pub(crate) fn unknown_codec<'a>(name: &str, outside: impl Iterator<Item = &'a str>) -> Error {
    let ours = peers::registry().families().iter().map(|family| family.name());
    let known: Vec<&str> = ours.collect();
    let nearest = nearest_name(name, known.into_iter().chain(outside)).unwrap_or_default();
    Error::Usage(format!("unknown codec {name:?}; the nearest is {nearest}"))
}

impl TryFrom<String> for CodecFilter {
    type Error = SpecError;

    fn try_from(text: String) -> Result<Self, SpecError> {
        match peers::registry().pattern(&text) {
            Ok(pattern) => Ok(Self { text, pattern: Some(pattern) }),
            Err(SpecError::UnknownCodec { .. }) if !text.contains(':') => {
                Ok(Self { text, pattern: None })
            }
            Err(error) => Err(error),
        }
    }
}

impl From<CodecFilter> for String {
    fn from(filter: CodecFilter) -> Self {
        filter.text
    }
}

/// An input's name in the table, or its `input_id`: `alice` means the original or its stand-in,
/// and `text` every generated text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct InputFilter(String);

impl InputFilter {
    /// Whether `row` is of an input meant.
    pub fn matches(&self, row: &Row) -> bool {
        row.input == self.0 || row.input_id == self.0
    }

    /// The filter as the plan wrote it.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}
