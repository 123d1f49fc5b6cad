//! The width for which figures are laid out.

/// A length with its unit, as in `8.5cm`.
#[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
#[doc(hidden)]
pub struct FigureWidth(pub String);
