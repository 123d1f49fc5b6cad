//! From a plan's entries to the inputs they name. An input's bytes are read when needed, never kept.

mod names;
mod walk;

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use codecs::spec::nearest_name;
use corpora::{Generated, Library, Original, sha256_hex};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::table::InputKind;
use crate::{Error, Notify};

/// Where to look for inputs, and what to do about missing originals.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Lookup {
    /// A folder that holds originals, at any depth.
    pub corpora: Option<PathBuf>,
    /// Download the originals that are missing.
    pub fetch: bool,
    /// Take a stand-in even when its original is present.
    pub stand_ins_too: bool,
    /// The run's output folder, which is never an input.
    pub output: Option<PathBuf>,
}

/// Where an input's bytes come from.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Source {
    File(OsString),
    /// By its original's id.
    StandIn(String),
    /// `KIND:SIZE`.
    Generated(String),
}

impl Source {
    pub(crate) fn read(&self) -> Result<Vec<u8>, Error> {
        match self {
            Self::File(path) => {
                std::fs::read(path).map_err(|cause| Error::unreadable(path.as_ref(), &cause))
            }
            Self::StandIn(id) => original(id)?
                .stand_in
                .as_ref()
                .map(|stand_in| stand_in.bytes())
                .ok_or_else(|| Error::Usage(format!("{id} has no stand-in"))),
            Self::Generated(recipe) => Ok(generated(recipe)?.bytes()),
        }
    }
}

fn original(id: &str) -> Result<&'static Original, Error> {
    corpora::original(&id.trim().to_lowercase()).ok_or_else(|| {
        let nearest = nearest_name(id, corpora::originals().iter().map(|original| original.id));
        Error::Usage(format!(
            "unknown corpus file {id:?}; the nearest is {}",
            nearest.unwrap_or_default()
        ))
    })
}

fn generated(recipe: &str) -> Result<Generated, Error> {
    recipe.to_lowercase().parse().map_err(|error| Error::Usage(format!("{error}")))
}

/// An input that has been read once.
#[derive(Debug, Clone)]
pub(crate) struct Input {
    pub(crate) source: Source,
    pub(crate) name: String,
    pub(crate) bytes: u64,
    pub(crate) sha256: String,
    pub(crate) id: String,
    pub(crate) kind: InputKind,
    pub(crate) entropy: Option<f64>,
}

/// An input that has been found but not read.
struct Found {
    source: Source,
    /// The parts of its path, or its one name.
    name: Vec<String>,
    id: String,
    kind: InputKind,
}

/// Collects the inputs of a plan, each once however often it is named.
pub(crate) struct Collector<'a> {
    lookup: &'a Lookup,
    library: Library,
    notify: Notify<'a>,
    found: Vec<Found>,
    places: HashMap<Source, usize>,
    entries: HashMap<PathBuf, Vec<usize>>,
    replaced: Vec<&'static str>,
    absent: Vec<&'static Original>,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(lookup: &'a Lookup, notify: Notify<'a>) -> Result<Self, Error> {
        let library = Library::open(lookup.corpora.as_deref())
            .map_err(|error| Error::Usage(error.to_string()))?;
        let (found, replaced, absent) = Default::default();
        Ok(Self {
            lookup,
            library,
            notify,
            found,
            places: HashMap::new(),
            entries: HashMap::new(),
            replaced,
            absent,
        })
    }

    /// The numbers of the inputs that `entry` names. A path is relative to `folder`.
    pub(crate) fn add(&mut self, entry: &Path, folder: &Path) -> Result<Vec<usize>, Error> {
        if let Some(known) = self.entries.get(entry) {
            return Ok(known.clone());
        }
        let numbers = match entry.to_str().and_then(|text| text.split_once(':')) {
            Some((scheme, id)) if scheme.eq_ignore_ascii_case("corpus") => {
                self.add_original(original(id)?)?
            }
            Some((scheme, recipe)) if scheme.eq_ignore_ascii_case("generated") => {
                let generated = generated(recipe)?;
                let key = Source::Generated(generated.name());
                let found = Found {
                    source: Source::Generated(recipe.to_owned()),
                    name: vec![generated.name()],
                    id: generated.kind().to_owned(),
                    kind: InputKind::Generated,
                };
                vec![self.insert(key, found)]
            }
            _ if entry.as_os_str().is_empty() => {
                return Err(Error::Usage("an input's path is empty".into()));
            }
            _ => {
                let files =
                    walk::files(&folder.join(entry), self.lookup.output.as_deref(), self.notify)?;
                files.iter().map(|path| self.add_file(path, names::parts(path))).collect()
            }
        };
        self.entries.insert(entry.to_owned(), numbers.clone());
        Ok(numbers)
    }

    fn insert(&mut self, key: Source, found: Found) -> usize {
        *self.places.entry(key).or_insert_with(|| {
            self.found.push(found);
            self.found.len() - 1
        })
    }

    fn add_file(&mut self, path: &Path, name: Vec<String>) -> usize {
        let key = Source::File(path.canonicalize().unwrap_or_else(|_| path.to_owned()).into());
        let source = Source::File(path.into());
        self.insert(key, Found { source, name, id: String::new(), kind: InputKind::File })
    }

    fn add_original(&mut self, original: &'static Original) -> Result<Vec<usize>, Error> {
        let mut path = self.library.find(original);
        if path.is_none() {
            self.library.near_misses(original).into_iter().for_each(self.notify);
        }
        if path.is_none() && self.lookup.fetch {
            (self.notify)(format!("downloading {}", original.name));
            path = Some(
                self.library.fetch(original).map_err(|error| Error::Failure(error.to_string()))?,
            );
        }
        let mut numbers = Vec::new();
        if let Some(stand_in) =
            original.stand_in.as_ref().filter(|_| path.is_none() || self.lookup.stand_ins_too)
        {
            let source = Source::StandIn(original.id.to_owned());
            let (name, id) = (vec![stand_in.name.to_owned()], original.id.to_owned());
            numbers.push(
                self.insert(source.clone(), Found { source, name, id, kind: InputKind::StandIn }),
            );
        }
        match path {
            Some(path) => numbers.push(self.add_file(&path, vec![original.name.to_owned()])),
            None if original.stand_in.is_none() => self.absent.push(original),
            None if self.lookup.stand_ins_too => {}
            None => self.replaced.push(original.name),
        }
        Ok(numbers)
    }

    /// Reads each input once, for its hash and entropy.
    pub(crate) fn finish(self) -> Result<Vec<Input>, Error> {
        self.report_missing_originals()?;
        let names = names::shortest_unique(
            &self.found.iter().map(|found| &found.name[..]).collect::<Vec<_>>(),
        );
        let notify = self.notify;
        self.found
            .into_par_iter()
            .zip(names)
            .map(|(found, name)| examine(found, name, notify))
            .collect()
    }

    fn report_missing_originals(&self) -> Result<(), Error> {
        let mut parts = Vec::new();
        if !self.replaced.is_empty() {
            parts.push(format!("using stand-ins for {}", self.replaced.join(", ")));
        }
        if !self.absent.is_empty() {
            let names: Vec<_> = self.absent.iter().map(|original| original.name).collect();
            let verb = if self.found.is_empty() { "this plan needs" } else { "leaving out" };
            parts.push(format!("{verb} {}", names.join(", ")));
        }
        let message = format!(
            "{}; to get the originals, add --fetch to `sweep`, or give their folder with --corpora",
            parts.join(" and ")
        );
        match (parts.is_empty(), self.found.is_empty()) {
            (true, _) => {}
            (false, true) => return Err(Error::Usage(message)),
            (false, false) => (self.notify)(message),
        }
        Ok(())
    }
}

fn examine(found: Found, name: String, notify: Notify<'_>) -> Result<Input, Error> {
    let bytes = found.source.read()?;
    let sha256 = sha256_hex(&bytes);
    let Found { source, name: parts, mut id, mut kind } = found;
    if kind == InputKind::File {
        if let Some(original) = corpora::recognise(&sha256) {
            (id, kind) = (original.id.to_owned(), InputKind::Original);
        } else if let Some(file_name) = parts.last() {
            corpora::namesake_notice(file_name, &bytes).into_iter().for_each(notify);
        }
    }
    // Six places: no more than a spreadsheet keeps, and the same with every maths library.
    let entropy = codecs::entropy::entropy(&bytes, 0).ok().filter(|_| !bytes.is_empty());
    let entropy = entropy.map(|bits| (bits * 1e6).round().abs() / 1e6);
    Ok(Input { source, name, bytes: bytes.len() as u64, sha256, id, kind, entropy })
}
