//! The manifest of original inputs, their bundled stand-ins, and generated inputs.
