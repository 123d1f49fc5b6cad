//! The files that make up an external compressor or a library, and noticing when one of them changes.
//!
//! Programs and scripts must stay as they are for the whole run. Any other file that an argument
//! names may be a setting, or a log that the program writes. It counts as part of the compressor
//! unless it changes while the compressor is at work.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::SystemTime;

use results::provenance::{ExternalFiles, has_script_extension};
use serde::{Deserialize, Serialize};

use crate::plan::External;

/// The first file that one of these is given is a script, whatever it is called.
const INTERPRETERS: [&str; 9] =
    ["sh", "bash", "dash", "zsh", "python", "pypy", "node", "perl", "ruby"];

/// A file as it was when the run started.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Hashed {
    path: OsString,
    /// Empty for a program that can be run but not read.
    pub(crate) sha256: String,
    #[serde(skip)]
    stamp: Option<Stamp>,
}

/// A file's length and time of change, which are quicker to read than its hash.
type Stamp = (u64, SystemTime);

fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = path.metadata().ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

impl Hashed {
    pub(crate) fn read(path: &Path) -> std::io::Result<Self> {
        let stamp = stamp(path);
        Ok(Self { path: path.into(), sha256: sha256_of_file(path)?, stamp })
    }

    pub(crate) fn path(&self) -> &Path {
        self.path.as_ref()
    }

    pub(crate) fn has_changed(&self) -> bool {
        stamp(self.path()) != self.stamp
            && sha256_of_file(self.path()).unwrap_or_default() != self.sha256
    }
}

/// The files of an external compressor, each under the name that the provenance gives it.
#[derive(Debug, Clone, Default)]
pub(crate) struct ProgramFiles {
    programs: BTreeMap<String, Hashed>,
    scripts: BTreeMap<String, Hashed>,
    /// The other files that its arguments name.
    pub(crate) data: BTreeMap<String, Hashed>,
    /// The first of its programs that was not found.
    pub(crate) missing: Option<String>,
}

impl ProgramFiles {
    /// `folder` is where the compressor runs.
    pub(crate) fn of(external: &External, folder: &Path) -> Self {
        let mut files = Self::default();
        for (program, arguments) in external.commands().filter_map(<[String]>::split_first) {
            let Some(path) = peers::command::find(program, folder) else {
                files.missing.get_or_insert_with(|| program.clone());
                continue;
            };
            let path = std::path::absolute(&path).unwrap_or(path);
            let unreadable =
                |_| Hashed { path: path.clone().into(), sha256: String::new(), stamp: None };
            let hashed = Hashed::read(&path).unwrap_or_else(unreadable);
            files.programs.insert(path.display().to_string(), hashed);
            files.add_imports(Path::new(program), folder);

            let mut awaits_script = is_interpreter(program);
            for argument in arguments {
                awaits_script &= !["-c", "-e", "-m"].contains(&argument.as_str());
                // An argument may hold more than a name, as in `--table=FILE` or a shell's command.
                let words =
                    argument.split(|c: char| c.is_whitespace() || "=;|&<>()'\"".contains(c));
                for name in std::iter::once(argument.as_str()).chain(words) {
                    if folder.join(name).is_file() {
                        files.add(name, folder, std::mem::take(&mut awaits_script));
                    }
                }
            }
            for module in arguments.windows(2).filter(|pair| pair[0] == "-m") {
                files.add_module(&module[1], Path::new(""), folder);
            }
        }
        files
    }

    fn add(&mut self, name: &str, folder: &Path, is_script: bool) {
        let path = folder.join(name);
        if self.scripts.contains_key(name) {
            return;
        }
        let Ok(hashed) = Hashed::read(&path) else { return };
        if is_script || has_script_extension(name) || starts_like_a_program(&path) {
            self.scripts.insert(name.to_owned(), hashed);
            self.add_imports(Path::new(name), folder);
        } else {
            self.data.insert(name.to_owned(), hashed);
        }
    }

    /// Adds the modules that a Python script imports from beside itself, where a codec often lives.
    fn add_imports(&mut self, script: &Path, folder: &Path) {
        if script.extension().is_none_or(|extension| extension != "py") {
            return;
        }
        let text = std::fs::read_to_string(folder.join(script)).unwrap_or_default();
        for line in text.lines().map(str::trim_start) {
            let modules: Vec<_> = match line.split_once(' ') {
                Some(("import", list)) => list.split(',').collect(),
                Some(("from", rest)) => vec![rest],
                _ => continue,
            };
            for module in modules.iter().filter_map(|module| module.split_whitespace().next()) {
                self.add_module(module, script.parent().unwrap_or(Path::new("")), folder);
            }
        }
    }

    /// Adds a Python module that lies in `beside`, or all of its package.
    fn add_module(&mut self, module: &str, beside: &Path, folder: &Path) {
        let Some(top) = module.split('.').next().filter(|top| !top.is_empty()) else { return };
        let package = walkdir::WalkDir::new(folder.join(beside).join(top)).into_iter().flatten();
        let package = package
            .map(|file| file.path().strip_prefix(folder).unwrap_or(file.path()).to_owned())
            .filter(|file| file.extension().is_some_and(|extension| extension == "py"));
        for file in package.chain([beside.join(format!("{top}.py"))]) {
            self.add(&file.to_string_lossy(), folder, true);
        }
    }

    /// The name of a program or script that is no longer what it was.
    pub(crate) fn changed(&self) -> Option<&str> {
        let mut all = self.programs.iter().chain(&self.scripts);
        all.find(|(_, file)| file.has_changed()).map(|(name, _)| name.as_str())
    }

    /// Takes the data files that have changed off the read-only list of `recorded`, and says whether
    /// there were any.
    pub(crate) fn forget_written(&self, recorded: &mut ExternalFiles) -> bool {
        let before = recorded.read_only.len();
        recorded.read_only.retain(|name| !self.data.get(name).is_some_and(Hashed::has_changed));
        recorded.read_only.len() < before
    }

    /// What the provenance records.
    pub(crate) fn hashes(&self) -> ExternalFiles {
        let hash = |(name, file): (&String, &Hashed)| (name.clone(), file.sha256.clone());
        let mut files = ExternalFiles::default();
        files.programs = self.programs.iter().map(hash).collect();
        files.arguments = self.scripts.iter().chain(&self.data).map(hash).collect();
        files.read_only = files.arguments.keys().cloned().collect();
        files
    }
}

fn is_interpreter(program: &str) -> bool {
    let name = Path::new(program).file_stem().unwrap_or_default().to_string_lossy();
    INTERPRETERS.contains(&name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.'))
}

fn starts_like_a_program(path: &Path) -> bool {
    let mut start = [0; 4];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && (start.starts_with(b"#!") || &start == b"\x7fELF")
}

/// Refuses anything but an ordinary file, since reading a pipe or a device may never end.
fn sha256_of_file(path: &Path) -> std::io::Result<String> {
    use sha2::{Digest, Sha256};

    if !path.metadata()?.is_file() {
        return Err(std::io::Error::other("it is not a file"));
    }
    let mut hasher = Sha256::new();
    std::io::copy(&mut std::fs::File::open(path)?, &mut hasher)?;
    Ok(format!("{:x}", hasher.finalize()))
}
