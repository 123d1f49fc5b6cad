//! Other people's compressors behind the [`codecs::Codec`] trait, as yardsticks.

pub mod command;
#[doc(hidden)]
pub mod resident;

mod brotli;
mod bzip2;
mod deflate;
mod fastlz;
mod handle;
mod libdeflate;
mod liblz4;
mod library;
mod lz4;
mod peer;
mod snappy;
mod store;
mod train;
mod weezl;
mod xz;
mod zstd;
mod zxc;

use std::sync::OnceLock;

use codecs::Registry;
use codecs::spec::Family;

pub use library::LibraryCodec;
pub use train::{TrainError, train_dictionary};

const PEERS: &[&Family] = &[
    &fastlz::FAMILY,
    &lz4::FAMILY,
    &deflate::FAMILY,
    &zstd::FAMILY,
    &weezl::FAMILY,
    &store::FAMILY,
    &liblz4::FAMILY,
    &libdeflate::FAMILY,
    &xz::FAMILY,
    &brotli::FAMILY,
    &bzip2::FAMILY,
    &snappy::FAMILY,
    &zxc::FAMILY,
];

static REGISTRY: OnceLock<Registry> = OnceLock::new();

/// Our codecs and the peers, and in a program made with `experiments::main!`, its own too.
pub fn registry() -> &'static Registry {
    REGISTRY.get_or_init(built_in)
}

/// Our codecs and the peers.
#[doc(hidden)]
pub fn built_in() -> Registry {
    PEERS.iter().copied().fold(Registry::builtin(), Registry::with)
}

/// Sets what [`registry`] gives. It is too late, and the answer is `false`, once that was called.
#[doc(hidden)]
#[must_use]
pub fn use_registry(registry: Registry) -> bool {
    REGISTRY.set(registry).is_ok()
}
