//! Finding the files of a plan's libraries.

use std::collections::HashSet;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::plan::{Library, Plan};
use crate::program_files::Hashed;
use crate::table::printable;

/// A library's file as it was when the run started, and the level to call it with.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct LibraryFile {
    pub(crate) hashed: Hashed,
    pub(crate) level: i32,
}

impl LibraryFile {
    /// Reads the file, but runs none of its code.
    pub(crate) fn find(library: &Library, plan: &Plan) -> Result<Self, Error> {
        let path = library.path(&plan.folder);
        let hashed = Hashed::read(&path).map_err(|cause| unusable(&path, &cause.to_string()))?;
        Ok(Self { hashed, level: library.level() })
    }
}

/// The refusal of a run whose library at `path` cannot be used.
pub(crate) fn unusable(path: &Path, reason: &str) -> Error {
    let message = format!("cannot use the library {}: {reason}", path.display());
    Error::Usage(printable(&message).into_owned())
}

/// Refuses a library with the name of another, or of an external. Their rows would be mixed up.
pub(crate) fn check_names(plan: &Plan) -> Result<(), Error> {
    let mut names: HashSet<_> =
        plan.externals.iter().map(|external| external.name.as_str()).collect();
    match plan.libraries.iter().map(Library::codec).find(|name| !names.insert(name)) {
        Some(name) => Err(Error::Usage(format!(
            "two codecs have the name {name:?}; give a [[library]] a `name` of its own"
        ))),
        None => Ok(()),
    }
}
