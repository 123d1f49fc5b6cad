//! Reading one input and writing one output, where `-` stands for the standard streams.
//!
//! An output file appears whole or not at all, and never in place of the input.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use codecs::MAX_INPUT_LEN;
use same_file::Handle;

use crate::{console, exit};

fn is_standard_stream(path: &Path) -> bool {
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
    fn is(&self, other: &Handle) -> bool {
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
            Self::Stdout => return console::print(bytes),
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

/// The arguments of a command that turns one file into another.
#[derive(clap::Args)]
pub(crate) struct Conversion {
    /// The file to read, or - for standard input; it is never changed or removed
    #[arg(value_name = "FILE")]
    input: PathBuf,
    /// The file to write, or - for standard output, the default when FILE is -
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Overwrite the output if it exists
    #[arg(short, long)]
    pub(crate) force: bool,
}

impl Conversion {
    pub(crate) fn open(
        &self,
        open_input: impl FnOnce(&Path) -> anyhow::Result<Input>,
    ) -> anyhow::Result<(Input, Output)> {
        let output = match &self.output {
            Some(output) => output,
            None if is_standard_stream(&self.input) => &self.input,
            None => return Err(exit::usage("name the output: -o FILE, or -o - for a pipe")),
        };
        let input = open_input(&self.input)?;
        let output = Output::check(output, self.force, Some(&input))?;
        Ok((input, output))
    }
}
