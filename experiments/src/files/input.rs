//! Reading one input.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use anyhow::Context;
use codecs::MAX_INPUT_LEN;
use same_file::Handle;

use crate::{console, exit};

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An open input.
pub(crate) struct Input {
    /// For messages.
    name: String,
    /// `None` for data that is all in `bytes`.
    file: Option<File>,
    /// Known for a regular file.
    size: Option<u64>,
    /// What has been read so far.
    bytes: Vec<u8>,
}

impl Input {
    pub(crate) fn open(path: &Path) -> anyhow::Result<Self> {
        let (name, file) = if is_standard_stream(path) {
            ("standard input".to_owned(), standard_input())
        } else {
            (path.display().to_string(), File::open(path))
        };
        // Windows refuses to open a folder, and Unix to read one.
        if !is_standard_stream(path) && path.is_dir() {
            return Err(exit::usage(format!("{name} is a folder; give one file")));
        }
        let file = file.map_err(|cause| exit::usage(format!("cannot read {name}: {cause}")))?;
        Ok(Self { name, size: regular_size(&file), file: Some(file), bytes: Vec::new() })
    }

    /// Like [`open`](Self::open), but also takes `corpus:ID` and `generated:KIND:SIZE`, unless a
    /// file has that name. Originals are looked for under `corpora`.
    pub(crate) fn named(entry: &Path, corpora: Option<&Path>) -> anyhow::Result<Self> {
        let mut lookup = harness::Lookup::default();
        lookup.corpora = corpora.map(Path::to_owned);
        if !entry.exists()
            && let Some((name, bytes)) = harness::read_built_in(entry, &lookup, &console::notice)?
        {
            return Ok(Self { name, file: None, size: Some(bytes.len() as u64), bytes });
        }
        Self::open(entry)
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// At least the first `len` bytes, or all if there are fewer.
    pub(crate) fn start(&mut self, len: u64) -> anyhow::Result<&[u8]> {
        let Some(file) = &self.file else { return Ok(&self.bytes) };
        let missing = len.saturating_sub(self.bytes.len() as u64);
        let room = self.size.map_or(0, |size| size.min(missing));
        self.bytes
            .try_reserve_exact(usize::try_from(room).unwrap_or(usize::MAX))
            .map_err(io::Error::from)
            .and_then(|()| file.take(missing).read_to_end(&mut self.bytes))
            .with_context(|| format!("cannot read {}", self.name))?;
        Ok(&self.bytes)
    }

    /// All of it, or `None` if that is over `limit` bytes. A file is judged by its size, unread.
    pub(crate) fn read_at_most(mut self, limit: u64) -> anyhow::Result<Option<Vec<u8>>> {
        if self.size.is_some_and(|size| size > limit) {
            return Ok(None);
        }
        let fits = self.start(limit + 1)?.len() as u64 <= limit;
        Ok(fits.then_some(self.bytes))
    }

    /// All of it, if a codec takes that much.
    pub(crate) fn read(self) -> anyhow::Result<Vec<u8>> {
        let too_long =
            format!("{} is over the limit of {MAX_INPUT_LEN} bytes (1.5 GiB)", self.name);
        self.read_at_most(MAX_INPUT_LEN as u64)?.ok_or_else(|| exit::usage(too_long))
    }

    /// Whether writing to `other` would change this input.
    pub(super) fn is(&self, other: &Handle) -> bool {
        let regular = self.file.as_ref().filter(|_| self.size.is_some());
        regular.is_some_and(|file| {
            file.try_clone().and_then(Handle::from_file).is_ok_and(|own| own == *other)
        })
    }
}

fn standard_input() -> io::Result<File> {
    #[cfg(unix)]
    let copy = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
    #[cfg(windows)]
    let copy = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
    copy.map(File::from)
}

/// `None` for a pipe, a terminal or a device.
fn regular_size(file: &File) -> Option<u64> {
    // There, the metadata of a pipe says that it is a file.
    #[cfg(windows)]
    winapi_util::file::typ(file).ok().filter(winapi_util::file::Type::is_disk)?;
    file.metadata().ok().filter(fs::Metadata::is_file).map(|metadata| metadata.len())
}
