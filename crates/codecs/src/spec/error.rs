//! Why a spec was refused.

use thiserror::Error;

use crate::ParameterError;

/// A spec that names no codec.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum SpecError {
    /// No family has this name. `nearest` is empty if none has a similar one.
    #[error("unknown codec {name:?}; {}", match *nearest {
        "" => "no codec has a similar name".to_owned(),
        nearest => format!("the nearest is {nearest}"),
    })]
    UnknownCodec { name: String, nearest: &'static str },
    /// The family has no such key. `nearest` is `None` if it has no keys at all, and empty if none
    /// has a similar name.
    #[error("{codec} has no key {key:?}; {}", match *nearest {
        Some("") => "none of its keys has a similar name".to_owned(),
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
