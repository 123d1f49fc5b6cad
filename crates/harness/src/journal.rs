//! The rows of an unfinished run, appended one line of JSON at a time.
//!
//! The first line says which run it is, and a later line may correct it. A case is entered after the
//! size pass, and again when it has its times. A line cut short by a crash or a full disk is dropped on reading.
//!
//! Each unfinished run has a file of its own, so a mistyped command costs no other run its rows.

use std::collections::HashMap;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use results::identity::Identity;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::folder::OutputFolder;
use crate::provenance::Provenance;
use crate::table::Row;

/// Each line reaches the system at once. This bounds what a power cut can lose.
const SYNC_EVERY: Duration = Duration::from_secs(5);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Header {
    pub(crate) identity: Identity,
    pub(crate) provenance: Provenance,
}

pub(crate) struct Saved {
    path: PathBuf,
    pub(crate) header: Header,
    /// By case number.
    pub(crate) rows: HashMap<usize, Row>,
    intact_bytes: u64,
}

/// The unfinished runs in `folder`, in the order in which they started.
pub(crate) fn read_all(folder: &OutputFolder) -> Result<Vec<Saved>, Error> {
    let state = folder.state_file("");
    let mut all = Vec::new();
    for entry in
        std::fs::read_dir(&state).map_err(|cause| Error::unreadable(&state, &cause))?.flatten()
    {
        if entry.path().extension().is_some_and(|extension| extension == "jsonl") {
            all.extend(read(entry.path())?);
        }
    }
    all.sort_by(|a, b| a.header.provenance.date.cmp(&b.header.provenance.date));
    Ok(all)
}

/// `None` if the run did not get as far as its header.
fn read(path: PathBuf) -> Result<Option<Saved>, Error> {
    let bytes = std::fs::read(&path).map_err(|cause| Error::unreadable(&path, &cause))?;
    let mut lines =
        bytes.split_inclusive(|&byte| byte == b'\n').take_while(|line| line.ends_with(b"\n"));
    let first = lines.next().unwrap_or_default();
    let Ok(header) = serde_json::from_slice(first) else { return Ok(None) };
    let mut saved = Saved { path, header, rows: HashMap::new(), intact_bytes: first.len() as u64 };
    for line in lines {
        if let Ok((number, row)) = serde_json::from_slice::<(usize, Row)>(line) {
            if is_final(&row) || !saved.rows.get(&number).is_some_and(Row::is_ok) {
                saved.rows.insert(number, row);
            }
        } else if let Ok(header) = serde_json::from_slice(line) {
            saved.header = header;
        } else {
            break;
        }
        saved.intact_bytes += line.len() as u64;
    }
    Ok(Some(saved))
}

pub(crate) fn is_final(row: &Row) -> bool {
    !row.is_ok() || row.encode_ns.is_some()
}

pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    synced: Instant,
}

impl Journal {
    pub(crate) fn create(folder: &OutputFolder, header: &Header) -> Result<Self, Error> {
        let mut names = (1..).map(|number| folder.state_file(&format!("journal-{number}.jsonl")));
        let mut journal = Self::open(&names.find(|path| !path.exists()).unwrap_or_default(), 0)?;
        journal.write_line(header)?;
        Ok(journal)
    }

    pub(crate) fn reopen(saved: &Saved) -> Result<Self, Error> {
        Self::open(&saved.path, saved.intact_bytes)
    }

    pub(crate) fn remove(self) -> Result<(), Error> {
        drop(self.file);
        std::fs::remove_file(&self.path).map_err(|cause| Error::unwritable(&self.path, &cause))
    }

    fn open(path: &Path, keep: u64) -> Result<Self, Error> {
        let file = File::options().create(true).append(true).open(path);
        let file = file.and_then(|file| file.set_len(keep).map(|()| file));
        let file = file.map_err(|cause| Error::unwritable(path, &cause))?;
        Ok(Self { path: path.to_owned(), file, synced: Instant::now() })
    }

    pub(crate) fn append(&mut self, number: usize, row: &Row) -> Result<(), Error> {
        self.write_line(&(number, row))
    }

    pub(crate) fn replace_header(&mut self, header: &Header) -> Result<(), Error> {
        self.write_line(header)
    }

    fn write_line(&mut self, entry: &impl Serialize) -> Result<(), Error> {
        let mut write = || {
            self.file.write_all((serde_json::to_string(entry)? + "\n").as_bytes())?;
            if self.synced.elapsed() >= SYNC_EVERY {
                self.synced = Instant::now();
                self.file.sync_data()?;
            }
            Ok(())
        };
        write().map_err(|cause| Error::unwritable(&self.path, &cause))
    }
}
