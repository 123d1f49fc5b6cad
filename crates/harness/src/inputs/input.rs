//! An input with what the table says about it.

use std::sync::Arc;

use corpora::sha256_hex;

use super::names::Location;
use super::source::Source;
use super::spool::Spool;
use crate::table::InputKind;
use crate::{Error, Notify};

/// An input that has been read once.
#[derive(Debug, Clone)]
pub(crate) struct Input {
    pub(crate) source: Source,
    pub(crate) name: String,
    pub(crate) location: Location,
    pub(crate) bytes: u64,
    pub(crate) sha256: String,
    pub(crate) id: String,
    pub(crate) kind: InputKind,
    pub(crate) entropy: Option<f64>,
    /// The copy of a pipe that `source` names, which must outlive the run.
    _spool: Option<Arc<Spool>>,
}

/// An input that has been found but not read.
pub(super) struct Found {
    pub(super) source: Source,
    pub(super) location: Location,
    pub(super) id: String,
    pub(super) kind: InputKind,
    pub(super) spool: Option<Spool>,
}

impl Found {
    /// The user's own data.
    pub(super) fn new(source: Source, location: Location) -> Self {
        Self { source, location, id: String::new(), kind: InputKind::File, spool: None }
    }

    /// Reads it for its hash and entropy. `name` is what the table will call it.
    pub(super) fn examine(self, name: String, notify: Notify<'_>) -> Result<Input, Error> {
        let Self { source, location, mut id, mut kind, spool } = self;
        let contents = source.read()?;
        let sha256 = sha256_hex(&contents);
        if kind == InputKind::File {
            if let Some(original) = corpora::recognise(&sha256) {
                (id, kind) = (original.id.to_owned(), InputKind::Original);
            } else {
                corpora::namesake_notice(location.file_name(), &contents)
                    .into_iter()
                    .for_each(notify);
            }
        }
        let (bytes, entropy) = (contents.len() as u64, rounded_entropy(&contents));
        Ok(Input {
            source,
            name,
            location,
            bytes,
            sha256,
            id,
            kind,
            entropy,
            _spool: spool.map(Arc::new),
        })
    }
}

/// The order-0 entropy to six places, which is no more than a spreadsheet keeps and is the same with
/// every maths library.
pub(crate) fn rounded_entropy(bytes: &[u8]) -> Option<f64> {
    let entropy = codecs::entropy::entropy(bytes, 0).ok().filter(|_| !bytes.is_empty());
    entropy.map(|bits| (bits * 1e6).round().abs() / 1e6)
}
