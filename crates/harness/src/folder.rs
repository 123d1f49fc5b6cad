//! An output folder: one writer at a time, earlier results safe until the new ones are complete,
//! and other people's files left alone.
//!
//! Its state is in `.experiments/`: a lock, the journals of unfinished runs, and for each
//! [`Kind`] of output a list of the files written, with their hashes.

use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use corpora::sha256_hex;

use crate::table::{CSV_FILE, JSON_FILE, parse_csv, parse_json};
use crate::{Error, Notify};

pub(crate) const STATE: &str = ".experiments";
/// The state file that lists a table which was copied here from another folder.
const COPIED_TABLE: &str = "copied-table.sha256";

/// A set of files that is replaced as a whole.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// The charts, tables and page drawn from a results table.
    Report,
    /// The files of `experiments profile`.
    Profile,
}

/// A folder that this process alone may write, until it is dropped.
#[derive(Debug)]
pub struct OutputFolder {
    path: PathBuf,
    _lock: File,
}

impl OutputFolder {
    /// Says whether the folder can be written, without creating it.
    pub fn check_writable(path: &Path) -> Result<(), Error> {
        if path.as_os_str() == "-" {
            return Err(Error::Usage(
                "a run is written to a folder, not to standard output; name one with --out, or \
                 write ./- for a folder of that name"
                    .into(),
            ));
        }
        let existing = path.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."));
        // The cause alone: the library's own message names its temporary file.
        let probe = tempfile::tempfile_in(existing).map_err(|cause| cause.kind());
        probe.map(drop).map_err(|cause| unwritable_folder(path, &cause))
    }

    /// Creates the folder if need be, and takes its lock.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::check_writable(path)?;
        let unwritable = |cause| unwritable_folder(path, &cause);
        let state = path.join(STATE);
        fs::create_dir_all(&state).map_err(unwritable)?;
        let lock = File::options()
            .create(true)
            .append(true)
            .open(state.join("lock"))
            .map_err(unwritable)?;
        match lock.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => {
                return Err(Error::Usage(format!(
                    "another run is writing to {}; wait for it, or give another folder",
                    path.display()
                )));
            }
            Err(TryLockError::Error(cause)) => return Err(unwritable(cause)),
        }
        Ok(Self { path: path.to_owned(), _lock: lock })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn state_file(&self, name: &str) -> PathBuf {
        self.path.join(STATE).join(name)
    }

    fn holds_our(&self, name: &str) -> bool {
        fs::read(self.path.join(name)).is_ok_and(|bytes| match name {
            CSV_FILE => parse_csv(&bytes).is_ok(),
            _ => parse_json(&bytes).is_ok(),
        })
    }

    /// Refuses a folder in which a results table would replace somebody else's file.
    pub fn check_room_for_table(&self) -> Result<(), Error> {
        let is_foreign =
            |name: &&str| self.path.join(name).symlink_metadata().is_ok() && !self.holds_our(name);
        match [CSV_FILE, JSON_FILE].into_iter().find(is_foreign) {
            None => Ok(()),
            Some(name) => Err(Error::Usage(format!(
                "{} is not a results table of ours and would be replaced; move it, or give another folder",
                self.path.join(name).display()
            ))),
        }
    }

    /// Whether a copy of a run's table can go here without loss: the folder has no table, or only
    /// an earlier copy that nobody has changed.
    #[doc(hidden)]
    pub fn has_room_for_copied_table(&self) -> bool {
        let copied = read_list(&self.state_file(COPIED_TABLE));
        [CSV_FILE, JSON_FILE].into_iter().all(|name| {
            let path = self.path.join(name);
            path.symlink_metadata().is_err()
                || holds(&path, |bytes| copied.get(name) == Some(&sha256_hex(&bytes)))
        })
    }

    /// Records that `table`, which has been published here, is a copy.
    #[doc(hidden)]
    pub fn mark_table_as_copied(&self, table: &[(String, Vec<u8>)]) -> Result<(), Error> {
        let hashes = table.iter().map(|(name, bytes)| (name.clone(), sha256_hex(bytes)));
        let (list, path) = (BTreeMap::from_iter(hashes), self.state_file(COPIED_TABLE));
        fs::write(&path, format_list(list.iter())).map_err(|cause| Error::unwritable(&path, &cause))
    }

    /// Copies the folder's table, if it has one, to a new subfolder, and returns that.
    pub(crate) fn keep_earlier_table(&self) -> Result<Option<PathBuf>, Error> {
        let names: Vec<_> = [CSV_FILE, JSON_FILE]
            .into_iter()
            .filter(|name| self.path.join(name).exists())
            .collect();
        let free = (1..)
            .map(|number| self.path.join(format!("earlier-{number}")))
            .find(|path| !path.exists());
        let Some(folder) = free.filter(|_| !names.is_empty()) else { return Ok(None) };
        let copy = || {
            fs::create_dir(&folder)?;
            names
                .iter()
                .try_for_each(|name| fs::copy(self.path.join(name), folder.join(name)).map(drop))
        };
        copy().map_err(|cause| Error::unwritable(&folder, &cause))?;
        Ok(Some(folder))
    }

    /// Puts `files` (paths with `/`, and contents) in place of the last set of their `kind`.
    ///
    /// All are written in full before any replaces an earlier one. A file of the last set that is
    /// not in this one is removed, unless it has been edited. A file in the way that was never ours
    /// stays, with a notice.
    pub fn publish(
        &self,
        kind: Kind,
        files: &[(String, Vec<u8>)],
        notify: Notify<'_>,
    ) -> Result<(), Error> {
        let list_file = self.state_file(match kind {
            Kind::Report => "report.sha256",
            Kind::Profile => "profile.sha256",
        });
        let earlier = read_list(&list_file);
        // A run's folder that was copied without its hidden state is still ours.
        let adopted = kind == Kind::Report && !list_file.exists() && self.holds_our(JSON_FILE);

        let staging = Staging::new(self.state_file("staging"))?;
        let (mut list, mut moves) = (BTreeMap::new(), Vec::new());
        for (name, bytes) in files {
            let target = self.path.join(name);
            let is_table = [CSV_FILE, JSON_FILE].contains(&name.as_str());
            let is_same = holds(&target, |present| present == *bytes);
            let is_ours = is_table || is_same || adopted || earlier.contains_key(name);
            if !is_plain_relative(name) || (!is_ours && target.symlink_metadata().is_ok()) {
                notify(format!(
                    "{} is not ours and is left as it is; move it to get ours",
                    target.display()
                ));
                continue;
            }
            if !is_same {
                moves.push((staging.write(moves.len(), bytes, &target, is_table)?, target));
            }
            if !is_table {
                list.insert(name.clone(), sha256_hex(bytes));
            }
        }
        // Both sets are listed while the files move, so that a crash here orphans none.
        let both = earlier.iter().chain(&list);
        let during = staging.write(moves.len(), format_list(both).as_bytes(), &list_file, false)?;
        let after = staging.write(
            moves.len() + 1,
            format_list(list.iter()).as_bytes(),
            &list_file,
            false,
        )?;
        for folder in moves.iter().filter_map(|(_, target)| target.parent()) {
            fs::create_dir_all(folder).map_err(|cause| Error::unwritable(folder, &cause))?;
        }

        let rename = |from: &Path, to: &Path| {
            fs::rename(from, to).map_err(|cause| Error::unwritable(to, &cause))
        };
        rename(&during, &list_file)?;
        moves.iter().try_for_each(|(staged, target)| rename(staged, target))?;
        for (name, hash) in earlier.iter().filter(|(name, _)| !list.contains_key(*name)) {
            let stale = self.path.join(name);
            if holds(&stale, |present| sha256_hex(&present) == *hash) {
                fs::remove_file(&stale).map_err(|cause| Error::unwritable(&stale, &cause))?;
            }
        }
        rename(&after, &list_file)
    }
}

fn unwritable_folder(path: &Path, cause: &dyn std::fmt::Display) -> Error {
    Error::Usage(format!("cannot write to the folder {}: {cause}", path.display()))
}

/// Whether `path` is a regular file whose contents pass `test`.
fn holds(path: &Path, test: impl FnOnce(Vec<u8>) -> bool) -> bool {
    path.is_file() && fs::read(path).is_ok_and(test)
}

fn is_plain_relative(name: &str) -> bool {
    Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
}

/// The list has the format of `sha256sum`.
fn read_list(path: &Path) -> BTreeMap<String, String> {
    let text = fs::read_to_string(path).unwrap_or_default();
    let entries = text.lines().filter_map(|line| line.split_once("  "));
    entries
        .filter(|(_, name)| is_plain_relative(name))
        .map(|(hash, name)| (name.into(), hash.into()))
        .collect()
}

fn format_list<'a>(entries: impl Iterator<Item = (&'a String, &'a String)>) -> String {
    entries.map(|(name, hash)| format!("{hash}  {name}\n")).collect()
}

/// A folder for files that are not yet in place. It goes away with whatever is left in it.
struct Staging(PathBuf);

impl Staging {
    fn new(path: PathBuf) -> Result<Self, Error> {
        fs::create_dir_all(&path).map_err(|cause| Error::unwritable(&path, &cause))?;
        Ok(Self(path))
    }

    /// Only what cannot be drawn again needs to be `durable`.
    fn write(
        &self,
        number: usize,
        bytes: &[u8],
        target: &Path,
        durable: bool,
    ) -> Result<PathBuf, Error> {
        let path = self.0.join(number.to_string());
        let write = || -> io::Result<()> {
            let mut file = File::create(&path)?;
            file.write_all(bytes)?;
            if durable { file.sync_all() } else { Ok(()) }
        };
        write().map_err(|cause| Error::unwritable(target, &cause))?;
        Ok(path)
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        // What stays is overwritten and removed by the next run.
        let _ = fs::remove_dir_all(&self.0);
    }
}
