//! Where an input's bytes come from. They are read when needed, and never kept.

use std::ffi::{OsStr, OsString};

use codecs::spec::suggestion;
use corpora::{Generated, Original};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::pieces::append_frame;

/// Where an input's bytes come from.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Source {
    File(OsString),
    /// A set of records, which is read as [frames](crate::pieces::Cut::Frames).
    Files(Vec<OsString>),
    /// By its original's id.
    StandIn(String),
    /// `KIND:SIZE`.
    Generated(String),
}

impl Source {
    pub(crate) fn read(&self) -> Result<Vec<u8>, Error> {
        match self {
            Self::File(path) => read_file(path),
            Self::Files(paths) => paths.iter().try_fold(Vec::new(), |mut set, path| {
                append_frame(&mut set, &read_file(path)?);
                Ok(set)
            }),
            Self::StandIn(id) => original(id)?
                .stand_in
                .as_ref()
                .map(|stand_in| stand_in.bytes())
                .ok_or_else(|| Error::Usage(format!("{id} has no stand-in"))),
            Self::Generated(recipe) => Ok(generated(recipe)?.bytes()),
        }
    }
}

pub(super) fn original(id: &str) -> Result<&'static Original, Error> {
    corpora::original(&id.trim().to_lowercase()).ok_or_else(|| {
        let hint = suggestion(id, corpora::originals().iter().map(|original| original.id));
        Error::Usage(format!("unknown corpus file {id:?}; {hint}"))
    })
}

pub(super) fn generated(recipe: &str) -> Result<Generated, Error> {
    recipe.to_lowercase().parse().map_err(|error| Error::Usage(format!("{error}")))
}

fn read_file(path: &OsStr) -> Result<Vec<u8>, Error> {
    std::fs::read(path).map_err(|cause| Error::unreadable(path.as_ref(), &cause))
}
