//! Writing one output. A file appears whole or not at all, and never in place of the input.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::input::{Input, is_standard_stream};
use crate::{console, exit};

/// A place that was found fit to write to, before the work that fills it.
pub(crate) enum Output {
    Stdout,
    /// A device or a named pipe, which is written to and never replaced.
    Special(PathBuf),
    File {
        path: PathBuf,
        replace: bool,
    },
}

impl Output {
    /// Refuses `input` itself under any name, and any other existing file unless `force` is set.
    pub(crate) fn check(path: &Path, force: bool, input: Option<&Input>) -> anyhow::Result<Self> {
        let refuse = |why: &str| exit::usage(format!("cannot write {}: {why}", path.display()));
        let stdout = Handle::stdout().ok();
        let is_input = |file: &Handle| input.is_some_and(|input| input.is(file));
        if is_standard_stream(path) {
            if stdout.as_ref().is_some_and(is_input) {
                return Err(exit::usage("cannot write to standard output: it is the input"));
            }
            return Ok(Self::Stdout);
        }

        if cfg!(windows) && path.as_os_str().eq_ignore_ascii_case("NUL") {
            return Ok(Self::Special(path.to_owned()));
        }

        let mut target = path.to_owned();
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => return Err(refuse("it is a folder")),
            Ok(metadata) if metadata.is_file() => {
                let file = Handle::from_path(path).ok();
                if file.as_ref().is_some_and(is_input) {
                    return Err(refuse("it is the input"));
                }
                // As with `-o /dev/stdout >> log`: the shell has already opened it for us.
                if file.is_some() && file == stdout {
                    return Ok(Self::Stdout);
                }
                // A link stays, and the file behind it is replaced.
                target = fs::canonicalize(path).map_err(|cause| refuse(&cause.to_string()))?;
            }
            Ok(metadata) if is_disk(&metadata) && !force => {
                return Err(refuse("it is a disk; --force overwrites it"));
            }
            Ok(_) => return Ok(Self::Special(target)),
            Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => {
                return Err(refuse("it is a folder's name"));
            }
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => {}
            Err(cause) => return Err(refuse(&cause.to_string())),
        }
        if !force && path.symlink_metadata().is_ok() {
            return Err(refuse("it exists; --force overwrites it"));
        }
        // The file that proves the folder writable has no name, so an interrupted run leaves none.
        tempfile::tempfile_in(folder_of(&target)).map_err(|cause| refuse(&plain(&cause)))?;
        Ok(Self::File { path: target, replace: force })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self, Self::Stdout) && io::stdout().is_terminal()
    }

    pub(crate) fn write(self, bytes: &[u8]) -> anyhow::Result<()> {
        let (path, outcome) = match &self {
            Self::Stdout => return console::write_data(bytes),
            Self::Special(path) => {
                let file = File::options().write(true).open(path);
                (path, file.and_then(|mut file| file.write_all(bytes)))
            }
            Self::File { path, replace } => (path, write_whole(path, bytes, *replace)),
        };
        outcome
            .map_err(|cause| anyhow::anyhow!("cannot write {}: {}", path.display(), plain(&cause)))
    }
}

/// Fills a file beside `path` and renames it. A file that is replaced keeps its permissions.
fn write_whole(path: &Path, bytes: &[u8], replace: bool) -> io::Result<()> {
    // Not tempfile's own way of opening, whose files only their owner can read.
    let mut file = tempfile::Builder::new()
        .prefix(".experiments-")
        .make_in(folder_of(path), |name| File::create_new(name))?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    if replace { file.persist(path) } else { file.persist_noclobber(path) }?;
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The cause without the temporary file's name, which tempfile adds and a user never chose.
fn plain(cause: &io::Error) -> String {
    let text = cause.to_string();
    text.split(" at path ").next().unwrap_or_default().to_owned()
}

#[cfg(unix)]
fn is_disk(metadata: &fs::Metadata) -> bool {
    std::os::unix::fs::FileTypeExt::is_block_device(&metadata.file_type())
}

#[cfg(not(unix))]
fn is_disk(_: &fs::Metadata) -> bool {
    false
}
