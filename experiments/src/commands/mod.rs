//! The subcommands.

pub(crate) mod check;
pub(crate) mod codecs;
pub(crate) mod compare;
pub(crate) mod completions;
pub(crate) mod compress;
pub(crate) mod corpora;
pub(crate) mod decompress;
pub(crate) mod man;
pub(crate) mod merge;
pub(crate) mod plan;
pub(crate) mod profile;
pub(crate) mod record;
pub(crate) mod report;
pub(crate) mod sweep;
pub(crate) mod trace;
