//! The subcommands.

pub(crate) mod codecs;
pub(crate) mod compress;
pub(crate) mod corpora;
pub(crate) mod decompress;
pub(crate) mod profile;
pub(crate) mod trace;
