//! Other people's compressors behind the [`codecs::Codec`] trait, as yardsticks.

pub mod command;

mod deflate;
mod fastlz;
mod lz4;
mod weezl;
mod zstd;

use std::sync::LazyLock;

use codecs::{DecodeError, Registry};

/// Our codecs and the peers.
pub fn registry() -> &'static Registry {
    static REGISTRY: LazyLock<Registry> = LazyLock::new(|| {
        [&fastlz::FAMILY, &lz4::FAMILY, &deflate::FAMILY, &zstd::FAMILY, &weezl::FAMILY]
            .into_iter()
            .fold(Registry::builtin(), Registry::with)
    });
    &REGISTRY
}

/// These libraries want their whole output allocated first. A format expands a byte at most
/// `max_expansion` times, so a larger stated length is refused without allocating.
fn check_stated_len(stream: &[u8], stated: usize, max_expansion: usize) -> Result<(), DecodeError> {
    DecodeError::check_len(stated)?;
    if stated > stream.len().saturating_mul(max_expansion) {
        return Err(DecodeError::Truncated);
    }
    Ok(())
}

fn check_decoded_len(decoded: usize, expected: usize) -> Result<(), DecodeError> {
    match decoded.cmp(&expected) {
        std::cmp::Ordering::Less => Err(DecodeError::Truncated),
        std::cmp::Ordering::Equal => Ok(()),
        std::cmp::Ordering::Greater => Err(DecodeError::Overrun { expected }),
    }
}
