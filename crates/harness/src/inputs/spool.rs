//! Inputs that can be read only once: standard input and pipes.
//!
//! Every worker reads its input for itself, so such an input is first copied to a temporary file.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use codecs::MAX_INPUT_LEN;

use crate::{Error, Notify};

/// How long a named pipe may be without a writer. Opening it would otherwise wait for ever.
const WRITER_PATIENCE: Duration = Duration::from_secs(2);

pub(super) fn is_standard_input(path: &Path) -> bool {
    ["-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"].iter().any(|name| path == Path::new(name))
}

/// Whether a worker could not read `path` again: a pipe, or a descriptor of this process.
pub(super) fn is_stream(path: &Path) -> bool {
    #[cfg(unix)]
    if path.metadata().is_ok_and(|file| std::os::unix::fs::FileTypeExt::is_fifo(&file.file_type()))
    {
        return true;
    }
    path.starts_with("/dev/fd") || path.starts_with("/proc/self/fd")
}

/// A copy of a stream, which lasts as long as this value.
#[derive(Debug)]
pub(super) struct Spool {
    /// Where other processes can read it.
    pub(super) path: PathBuf,
    _file: File,
    _name: Option<tempfile::TempPath>,
}

impl Spool {
    pub(super) fn of_standard_input(notify: Notify<'_>) -> Result<Self, Error> {
        if io::stdin().is_terminal() {
            let key = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
            notify(format!("reading the input from the terminal; end it with {key}"));
        }
        Self::copy(io::stdin().lock(), "standard input")
    }

    pub(super) fn of_stream(path: &Path) -> Result<Self, Error> {
        let (sender, opened) = std::sync::mpsc::channel();
        let owned = path.to_owned();
        let unreadable = |cause| Error::unreadable(path, &cause);
        std::thread::Builder::new()
            .spawn(move || drop(sender.send(File::open(owned))))
            .map_err(unreadable)?;
        let file = opened.recv_timeout(WRITER_PATIENCE).map_err(|_| {
            Error::Usage(format!(
                "cannot measure {}: it is not a regular file, but a pipe that no program writes to",
                path.display()
            ))
        })?;
        Self::copy(file.map_err(unreadable)?, &path.display().to_string())
    }

    fn copy(stream: impl Read, name: &str) -> Result<Self, Error> {
        let failed =
            |cause| Error::Failure(format!("cannot copy {name} to a temporary file: {cause}"));
        let (mut file, temporary) = tempfile::NamedTempFile::new().map_err(failed)?.into_parts();
        // Where the file can be reached through its descriptor, its name is removed at once. Nothing
        // is then left behind when the run is killed.
        let (path, temporary) = match descriptor_path(&file) {
            Some(path) => {
                drop(temporary);
                (path, None)
            }
            None => (temporary.to_path_buf(), Some(temporary)),
        };
        let limit = MAX_INPUT_LEN as u64;
        if io::copy(&mut stream.take(limit + 1), &mut file).map_err(failed)? > limit {
            return Err(Error::Usage(format!(
                "{name} has more than {limit} bytes (1.5 GiB), the limit for an input"
            )));
        }
        Ok(Self { path, _file: file, _name: temporary })
    }
}

#[cfg(target_os = "linux")]
fn descriptor_path(file: &File) -> Option<PathBuf> {
    let process = std::fs::read_link("/proc/self").ok()?;
    let descriptor = std::os::fd::AsRawFd::as_raw_fd(file).to_string();
    Some(Path::new("/proc").join(process).join("fd").join(descriptor)).filter(|path| path.exists())
}

#[cfg(not(target_os = "linux"))]
fn descriptor_path(_: &File) -> Option<PathBuf> {
    None
}
