//! Phrase dictionaries.
