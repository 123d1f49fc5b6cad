//! The manifest of original inputs, their bundled stand-ins, and generated inputs.
//!
//! The [`originals`] belong to other people and are not shipped: a [`Library`] finds them by hash,
//! or downloads them. A [`StandIn`] or a [`Generated`] input needs no file, and has the same bytes
//! on every platform and in every version.
//!
//! ```
//! let alice = corpora::original("alice").unwrap();
//! let stand_in = alice.stand_in.unwrap();
//! assert_eq!((stand_in.name, stand_in.bytes().len()), ("alice-stand-in.txt", 152_089));
//!
//! let prose: corpora::Generated = "text:50k".parse()?;
//! assert_eq!((prose.name().as_str(), prose.bytes().len()), ("generated-text-50k", 51_200));
//! # Ok::<(), corpora::CorporaError>(())
//! ```

mod download;
mod error;
mod forwarding;
mod generated;
mod http;
mod library;
mod manifest;
mod namesake;
mod pictures;
mod proxy;
mod random;
mod sine;

pub use error::CorporaError;
pub use generated::Generated;
pub use library::Library;
pub use manifest::{Original, StandIn, original, originals, recognise, sha256_hex};
pub use namesake::namesake_notice;
