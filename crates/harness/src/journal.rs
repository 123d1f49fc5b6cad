//! The rows of an unfinished run, appended one line of JSON at a time.
//!
//! The first line says which run it is. A case is entered after the size pass, and again when it
//! has its times. A line cut short by a crash or a full disk is dropped on reading.

use std::collections::HashMap;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::provenance::{Identity, Provenance};
use crate::table::Row;

/// Each line reaches the system at once. This bounds what a power cut can lose.
const SYNC_EVERY: Duration = Duration::from_secs(5);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Header {
    pub(crate) identity: Identity,
    pub(crate) provenance: Provenance,
}

pub(crate) struct Saved {
    pub(crate) header: Header,
    /// By case number.
    pub(crate) rows: HashMap<usize, Row>,
    intact_bytes: u64,
}

/// `None` if no run got as far as its header.
pub(crate) fn read(path: &Path) -> Result<Option<Saved>, Error> {
    let bytes = match std::fs::read(path) {
        Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => return Ok(None),
        other => other.map_err(|cause| Error::unreadable(path, &cause))?,
    };
    let mut lines =
        bytes.split_inclusive(|&byte| byte == b'\n').take_while(|line| line.ends_with(b"\n"));
    let first = lines.next().unwrap_or_default();
    let Ok(header) = serde_json::from_slice(first) else { return Ok(None) };
    let mut saved = Saved { header, rows: HashMap::new(), intact_bytes: first.len() as u64 };
    for line in lines {
        let Ok((number, row)) = serde_json::from_slice::<(usize, Row)>(line) else { break };
        if is_final(&row) || !saved.rows.contains_key(&number) {
            saved.rows.insert(number, row);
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
    pub(crate) fn create(path: &Path, header: &Header) -> Result<Self, Error> {
        let mut journal = Self::open(path, 0)?;
        journal.write_line(header)?;
        Ok(journal)
    }

    pub(crate) fn reopen(path: &Path, saved: &Saved) -> Result<Self, Error> {
        Self::open(path, saved.intact_bytes)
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
