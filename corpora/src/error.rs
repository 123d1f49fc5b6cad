//! What can go wrong in finding, downloading or naming an input.

use std::io;
use std::path::PathBuf;

/// A failure, with its cause in the message.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CorporaError {
    /// The folder to search cannot be listed.
    #[error("cannot read the corpora folder {}: {cause}", path.display())]
    Folder {
        /// The folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The user has no home folder to keep downloads in.
    #[error("there is no cache folder to download into: set XDG_CACHE_HOME to an absolute path")]
    NoCache,
    /// The cache folder cannot be written.
    #[error("cannot write to the cache folder {}: {cause}", path.display())]
    Cache {
        /// The folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The download failed or brought other bytes. Nothing was kept.
    #[error("cannot download {url}: {reason}")]
    Download {
        /// The address that was asked for, without any user name or password.
        url: String,
        /// Why.
        reason: String,
    },
    /// A text is not a valid `KIND:SIZE`.
    #[error("cannot generate `{text}`: {reason}")]
    Generated {
        /// The text as given.
        text: String,
        /// Why.
        reason: String,
    },
}
