//! Finding the inputs that a plan's entries name.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use codecs::MAX_INPUT_LEN;
use corpora::{Library, Original};
use rayon::prelude::*;

use super::exclusions::Exclusions;
use super::input::{Found, Input};
use super::names::{self, Location};
use super::source::{Source, generated, original};
use super::spool::{self, Spool};
use super::walk::{LeftOut, Walker};
use crate::pieces::FRAME_HEADER_LEN;
use crate::plan::Records;
use crate::table::InputKind;
use crate::{Error, Notify};

/// So many files of at most this size are probably messages.
const MANY_FILES: usize = 100;
const SMALL_FILE_LEN: u64 = 16 << 10;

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

/// An entry that is not a path.
enum BuiltIn<'a> {
    Corpus(&'a str),
    Generated(&'a str),
}

impl<'a> BuiltIn<'a> {
    fn of(entry: &'a Path) -> Option<Self> {
        let (scheme, rest) = entry.to_str()?.split_once(':')?;
        match scheme.to_ascii_lowercase().as_str() {
            "corpus" => Some(Self::Corpus(rest)),
            "generated" => Some(Self::Generated(rest)),
            _ => None,
        }
    }
}

/// The name and the bytes of `corpus:ID` or `generated:KIND:SIZE`, as a sweep would take them.
/// `None` for any other entry. It starts no thread.
#[doc(hidden)]
pub fn read_built_in(
    entry: &Path,
    lookup: &Lookup,
    notify: Notify<'_>,
) -> Result<Option<(String, Vec<u8>)>, Error> {
    if BuiltIn::of(entry).is_none() {
        return Ok(None);
    }
    let mut collector = Collector::new(lookup, None, Exclusions::default(), notify)?;
    collector.add(entry, Path::new(""))?;
    collector.report_missing_originals()?;
    let read = |found: Found| Ok((found.location.path, found.source.read()?));
    collector.found.pop().map(read).transpose()
}

/// Collects the inputs of a plan, each once however often it is named.
pub(crate) struct Collector<'a> {
    lookup: &'a Lookup,
    originals: Library,
    records: Option<Records>,
    notify: Notify<'a>,
    walker: Walker<'a>,
    found: Vec<Found>,
    places: HashMap<Source, usize>,
    entries: HashMap<PathBuf, Vec<usize>>,
    /// For each set of files, by its number, the files that it holds and their bytes in all.
    sets: HashMap<usize, (HashSet<PathBuf>, u64)>,
    replaced: Vec<&'static str>,
    absent: Vec<&'static Original>,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(
        lookup: &'a Lookup,
        records: Option<Records>,
        exclusions: Exclusions,
        notify: Notify<'a>,
    ) -> Result<Self, Error> {
        let originals = Library::open(lookup.corpora.as_deref())
            .map_err(|error| Error::Usage(error.to_string()))?;
        let (found, replaced, absent, left_out) = Default::default();
        Ok(Self {
            lookup,
            originals,
            records,
            sets: HashMap::new(),
            notify,
            walker: Walker { output: lookup.output.as_deref(), exclusions, left_out, notify },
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
        let numbers = match BuiltIn::of(entry) {
            Some(BuiltIn::Corpus(id)) => self.add_original(original(id)?)?,
            Some(BuiltIn::Generated(recipe)) => {
                let generated = generated(recipe)?;
                let key = Source::Generated(generated.name());
                let found = Found {
                    source: Source::Generated(recipe.to_owned()),
                    location: Location::named(&generated.name()),
                    id: generated.kind().to_owned(),
                    kind: InputKind::Generated,
                    spool: None,
                };
                vec![self.insert(key, found)]
            }
            _ if entry.as_os_str().is_empty() => {
                return Err(Error::Usage("an input's path is empty".into()));
            }
            _ if spool::is_standard_input(entry) => {
                let notify = self.notify;
                let read = || Spool::of_standard_input(notify);
                vec![self.add_stream(Path::new("-"), Location::named("stdin"), read)?]
            }
            _ => self.add_path(&folder.join(entry), folder)?,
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

    fn add_path(&mut self, path: &Path, base: &Path) -> Result<Vec<usize>, Error> {
        let locate = |file: &Path| Location::of(file, path, base);
        if spool::is_stream(path) {
            return Ok(vec![self.add_stream(path, locate(path), || Spool::of_stream(path))?]);
        }
        let files = self.walker.files(path, base)?;
        if self.records != Some(Records::Files) {
            return Ok(files.iter().map(|file| self.add_file(file, locate(file))).collect());
        }
        // Files that are named one by one, as a wildcard names them, are the records of their folder.
        let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty());
        let folder = if path.is_dir() { path } else { parent.unwrap_or(Path::new(".")) };
        Ok(vec![self.add_to_set(folder, locate(folder), files)?])
    }

    fn add_file(&mut self, path: &Path, location: Location) -> usize {
        let key = Source::File(canonical(path).into());
        self.insert(key, Found::new(Source::File(path.into()), location))
    }

    /// A stream that is named twice is read once.
    fn add_stream(
        &mut self,
        path: &Path,
        location: Location,
        read: impl FnOnce() -> Result<Spool, Error>,
    ) -> Result<usize, Error> {
        let key = Source::File(path.into());
        if let Some(&number) = self.places.get(&key) {
            return Ok(number);
        }
        let spool = read()?;
        let found = Found::new(Source::File(spool.path.clone().into()), location);
        Ok(self.insert(key, Found { spool: Some(spool), ..found }))
    }

    /// Adds `files` to the one input that holds the records of `folder`.
    fn add_to_set(
        &mut self,
        folder: &Path,
        location: Location,
        files: Vec<PathBuf>,
    ) -> Result<usize, Error> {
        let key = Source::File(canonical(folder).into());
        let number = self.insert(key, Found::new(Source::Files(Vec::new()), location));
        let (members, bytes) = self.sets.entry(number).or_default();
        for file in files.into_iter().filter(|file| members.insert(canonical(file))) {
            let metadata = file.metadata().map_err(|cause| Error::unreadable(&file, &cause))?;
            *bytes += FRAME_HEADER_LEN as u64 + metadata.len();
            if let Source::Files(paths) = &mut self.found[number].source {
                paths.push(file.into());
            }
        }
        if *bytes > MAX_INPUT_LEN as u64 {
            return Err(Error::Usage(format!(
                "the files of {} make an input of {bytes} bytes; the limit is {MAX_INPUT_LEN} (1.5 GiB)",
                folder.display()
            )));
        }
        Ok(number)
    }

    fn add_original(&mut self, original: &'static Original) -> Result<Vec<usize>, Error> {
        let mut path = self.originals.find(original);
        if path.is_none() {
            self.originals.near_misses(original).into_iter().for_each(self.notify);
        }
        if path.is_none() && self.lookup.fetch {
            (self.notify)(format!("downloading {}", original.name));
            path = Some(
                self.originals
                    .fetch(original)
                    .map_err(|error| Error::Failure(error.to_string()))?,
            );
        }
        let mut numbers = Vec::new();
        if let Some(stand_in) =
            original.stand_in.as_ref().filter(|_| path.is_none() || self.lookup.stand_ins_too)
        {
            let source = Source::StandIn(original.id.to_owned());
            let (location, id) = (Location::named(stand_in.name), original.id.to_owned());
            numbers.push(self.insert(
                source.clone(),
                Found { source, location, id, kind: InputKind::StandIn, spool: None },
            ));
        }
        if path.is_none() {
            self.walker.left_out.missing_originals.push(original);
        }
        match path {
            Some(path) => numbers.push(self.add_file(&path, Location::named(original.name))),
            None if original.stand_in.is_none() => self.absent.push(original),
            None if self.lookup.stand_ins_too => {}
            None => self.replaced.push(original.name),
        }
        Ok(numbers)
    }

    /// Reads each input once, for its hash and entropy.
    pub(crate) fn finish(self) -> Result<(Vec<Input>, LeftOut), Error> {
        self.report_missing_originals()?;
        self.walker.exclusions.report_unused(self.notify);
        let names = names::shortest_unique(
            &self.found.iter().map(|found| &found.location.parts[..]).collect::<Vec<_>>(),
        );
        let notify = self.notify;
        let inputs = self.found.into_par_iter().zip(names);
        let inputs: Vec<_> =
            inputs.map(|(found, name)| found.examine(name, notify)).collect::<Result<_, _>>()?;
        let is_small =
            |input: &&Input| input.kind == InputKind::File && input.bytes <= SMALL_FILE_LEN;
        let small = inputs.iter().filter(is_small).count();
        if self.records.is_none() && small >= MANY_FILES {
            notify(format!(
                "{small} small files each get rows of their own; if they are messages, \
                 --records files measures them as one input, much sooner"
            ));
        }
        // Two entries of a plan may cover the same files.
        let mut left_out = self.walker.left_out;
        left_out.skipped.sort();
        left_out.skipped.dedup();
        left_out.excluded.sort();
        left_out.excluded.dedup();
        Ok((inputs, left_out))
    }

    fn report_missing_originals(&self) -> Result<(), Error> {
        let mut parts = Vec::new();
        if !self.replaced.is_empty() {
            parts.push(format!("using stand-ins for {}", self.replaced.join(", ")));
        }
        if !self.absent.is_empty() {
            let names: Vec<_> = self.absent.iter().map(|original| original.name).collect();
            let verb = if self.found.is_empty() { "this needs" } else { "leaving out" };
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

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
