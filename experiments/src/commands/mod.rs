//! The subcommands.

pub(crate) mod codecs;
pub(crate) mod completions;
pub(crate) mod compress;
pub(crate) mod corpora;
pub(crate) mod decompress;
pub(crate) mod man;
pub(crate) mod profile;
pub(crate) mod trace;
