//! Where originals are looked for, and where downloads are kept.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::{env, io};

use walkdir::WalkDir;

use crate::http::Patience;
use crate::proxy::ProxySettings;
use crate::{CorporaError, Original, download, namesake};

/// The files under the user's corpora folder, and the cache of downloads.
#[derive(Clone, Debug)]
pub struct Library {
    files: Vec<(PathBuf, u64)>,
    cache: Option<PathBuf>,
    mirror: Option<String>,
    patience: Patience,
    proxies: ProxySettings,
}

impl Library {
    /// Lists `folder` at any depth, following links. Entries that are not readable regular files
    /// are passed over; only `folder` itself has to be readable.
    ///
    /// The environment variables `XDG_CACHE_HOME` and `EXPERIMENTS_MIRROR`, and those that name
    /// proxies, are read here.
    pub fn open(folder: Option<&Path>) -> Result<Library, CorporaError> {
        Ok(Library {
            files: folder.map(list).transpose()?.unwrap_or_default(),
            cache: user_cache().map(|path| path.join("experiments").join("corpora")),
            mirror: env::var("EXPERIMENTS_MIRROR").ok().filter(|base| !base.trim().is_empty()),
            patience: Patience::USUAL,
            proxies: ProxySettings::from_environment(),
        })
    }

    /// A file with the original's bytes, whatever its name: from the folder, else from the cache.
    pub fn find(&self, original: &Original) -> Option<PathBuf> {
        self.candidates()
            .filter(|(_, size)| *size == original.bytes)
            .map(|(path, _)| path)
            .find(|path| read(path, original.bytes).is_ok_and(|bytes| original.is(&bytes)))
    }

    /// As [`find`](Self::find), but downloads a missing original into the cache. The file appears
    /// there whole and with the right hash, or not at all.
    pub fn fetch(&self, original: &Original) -> Result<PathBuf, CorporaError> {
        if let Some(path) = self.find(original) {
            return Ok(path);
        }
        let cache = self.cache.as_ref().ok_or(CorporaError::NoCache)?;
        let unwritable = |cause| CorporaError::Cache { path: cache.clone(), cause };
        // Tried first, so that nobody waits for a download that cannot be kept.
        fs::create_dir_all(cache)
            .and_then(|()| tempfile::tempfile_in(cache))
            .map_err(unwritable)?;
        let url = download::address(original, self.mirror.as_deref());
        let bytes = download::get(&url, original, self.patience, &self.proxies)?;
        let path = cache.join(original.name);
        keep(&bytes, cache, &path).map_err(unwritable)?;
        Ok(path)
    }

    /// A message for each file that has the original's name but not its bytes.
    pub fn near_misses(&self, original: &Original) -> Vec<String> {
        let is_namesake = |path: &Path| {
            path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(original.name))
        };
        self.candidates()
            .filter(|(path, _)| is_namesake(path))
            .filter_map(|(path, size)| match read(&path, namesake::longest_variant(original)) {
                Ok(bytes) => namesake::notice(path.display(), size, &bytes, original),
                Err(error) => Some(format!("cannot read {}: {error}", path.display())),
            })
            .collect()
    }

    /// The cache is listed anew each time, as a download may have added to it.
    fn candidates(&self) -> impl Iterator<Item = (PathBuf, u64)> {
        let cached = self.cache.iter().flat_map(|cache| list(cache).unwrap_or_default());
        self.files.iter().cloned().chain(cached)
    }
}

fn user_cache() -> Option<PathBuf> {
    let absolute = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    absolute("XDG_CACHE_HOME")
        .or_else(|| absolute("LOCALAPPDATA").filter(|_| cfg!(windows)))
        .or_else(|| Some(env::home_dir()?.join(".cache")))
}

fn list(folder: &Path) -> Result<Vec<(PathBuf, u64)>, CorporaError> {
    fs::read_dir(folder).map_err(|cause| CorporaError::Folder { path: folder.into(), cause })?;
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter().flatten();
    Ok(entries
        .filter(|entry| entry.file_type().is_file())
        .filter_map(|entry| Some((entry.path().to_owned(), entry.metadata().ok()?.len())))
        .collect())
}

/// Stops one byte past `limit`: enough to tell that a file is longer.
fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn keep(bytes: &[u8], folder: &Path, path: &Path) -> io::Result<()> {
    #[cfg_attr(not(unix), allow(unused_mut))]
    let mut builder = tempfile::Builder::new();
    // A temporary file is private by default, and a cache may be shared.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.tempfile_in(folder)?;
    file.as_file_mut().write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

#[cfg(test)]
mod tests;
