//! Why a spec was refused.

use thiserror::Error;

use crate::ParameterError;

/// A spec that names no codec.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum SpecError {
    /// No family has this name.
    #[error("unknown codec {name:?}; the nearest is {nearest}")]
    UnknownCodec { name: String, nearest: &'static str },
    /// The family has no such key.
    #[error("{codec} has no key {key:?}; {}", match nearest {
        Some(nearest) => format!("the nearest is {nearest}"),
        None => "it takes none".to_owned(),
    })]
    UnknownKey { codec: &'static str, key: String, nearest: Option<&'static str> },
    /// A value is unreadable or out of range.
    #[error("{key} cannot be {value:?}; it takes {allowed}")]
    BadValue { key: &'static str, value: String, allowed: String },
    /// The values do not go together.
    #[error("{spec}: {reason}")]
    Parameters { spec: String, reason: ParameterError },
    /// The text is not of the form `name:key=value,...`; the message says where.
    #[error("{0}")]
    Syntax(String),
}

/// The one of `names` that `typed` most resembles.
pub fn nearest_name<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Long garbage is no nearer to anything than its start is, and costs more to compare.
    let typed: String = typed.chars().take(64).collect::<String>().to_lowercase();
    let distance = |name: &str| 1.0 - strsim::jaro_winkler(&typed, name);
    names.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))
}
