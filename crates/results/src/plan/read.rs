//! Reading a plan's file.

use std::path::Path;

use codecs::spec::suggestion;
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::definition::Plan;
use super::names::check_names;
use super::origin::{line_at, place};
use crate::{Error, Notify, encoding};

impl Plan {
    /// Reads the plan at `path`.
    pub fn load(path: &Path, notify: Notify<'_>) -> Result<Self, Error> {
        let bytes = encoding::read(path, notify)?;
        let mut plan = Self::from_bytes(&bytes).map_err(|error| error.within(path.display()))?;
        if plan.name.is_empty() {
            plan.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        }
        plan.folder = path.parent().unwrap_or(Path::new("")).to_owned();
        plan.origin.file = format!("{}: ", path.display());
        Ok(plan)
    }

    /// Reads a plan as an editor saved it.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::from_toml(&encoding::decode(bytes).map_err(Error::Usage)?)
    }

    /// Reads a plan's text. Keys may be in any letter case, with `_` for `-`.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        let mistake = |error: toml::de::Error| {
            let offset = error.span().map_or(0, |span| span.start);
            Error::Usage(explain(error.message(), line_at(text, offset)))
                .within(place(text, offset))
        };
        let mut document = DeTable::parse(text).map_err(mistake)?;
        normalise_keys(document.get_mut()).map_err(|offset| {
            Error::Usage("this key is given twice".into()).within(place(text, offset))
        })?;
        let mut plan =
            Self::deserialize(toml::de::Deserializer::from(document)).map_err(mistake)?;
        plan.origin.text = text.to_owned();
        check_names(&plan)?;
        for (index, external) in plan.externals.iter().enumerate() {
            if plan.externals[..index].iter().any(|earlier| earlier.name == external.name) {
                let error = Error::Usage(format!("two externals are named {:?}", external.name));
                return Err(plan.blame("name", &external.name, error));
            }
        }
        Ok(plan)
    }
}

/// Fails with the offset of a key that then repeats another.
fn normalise_keys(table: &mut DeTable<'_>) -> Result<(), usize> {
    for (key, mut value) in std::mem::take(table) {
        let children = match value.get_mut() {
            DeValue::Array(items) => items.iter_mut().map(Spanned::get_mut).collect(),
            other => vec![other],
        };
        for child in children {
            if let DeValue::Table(child) = child {
                normalise_keys(child)?;
            }
        }
        let name = key.get_ref().to_lowercase().replace('_', "-");
        if table.insert(Spanned::new(key.span(), name.into()), value).is_some() {
            return Err(key.span().start);
        }
    }
    Ok(())
}

/// The parser's message on one line, with the likely fix.
fn explain(message: &str, line: &str) -> String {
    let message = message.trim().replace('\n', "; ");
    // serde quotes the unknown name and then each valid one in backticks.
    let mut quoted = message.split('`').skip(1).step_by(2);
    let hint = if message.starts_with("unknown field") || message.starts_with("unknown variant") {
        let typed = quoted.next().unwrap_or_default();
        let what = if message.starts_with("unknown field") { "key" } else { "value" };
        return format!("unknown {what} {typed:?}; {}", suggestion(typed, quoted));
    } else if line.contains(['“', '”', '‘', '’']) {
        "; use straight quotes (\"), not curly ones"
    } else if line.contains('\u{A0}') {
        "; the line holds a no-break space"
    } else if line.contains('\\') && (message.contains("escape") || message.contains("unicode")) {
        "; write a Windows path in 'single quotes' or with /"
    } else {
        ""
    };
    format!("{message}{hint}")
}
