//! The files under a path.

use std::fs::{File, Metadata};
use std::path::{Path, PathBuf};

use codecs::MAX_INPUT_LEN;
use corpora::Original;
use results::provenance::Skipped;
use results::shard::MAX_CASES;
use walkdir::WalkDir;

use super::exclusions::Exclusions;
use super::names::Location;
use crate::{Error, Notify};

/// What a plan's entries cover and the run does not measure.
#[derive(Debug, Default)]
pub(crate) struct LeftOut {
    /// What could not be measured.
    pub(crate) skipped: Vec<Skipped>,
    /// The paths of what a pattern excludes, and of the output folders of other runs.
    pub(crate) excluded: Vec<String>,
    /// The originals that are not on this machine, whether or not they have a stand-in.
    pub(crate) missing_originals: Vec<&'static Original>,
    /// Why each combination of a grid of specs that is left out is impossible.
    pub(crate) impossible: Vec<String>,
}

/// Lists the files of a plan's paths, and remembers what it leaves out.
pub(super) struct Walker<'a> {
    /// The run's output folder, which is never an input.
    pub(super) output: Option<&'a Path>,
    pub(super) exclusions: Exclusions,
    pub(super) left_out: LeftOut,
    pub(super) notify: Notify<'a>,
}

impl Walker<'_> {
    /// `path` itself, or every regular file below it in name order. Files are named from `base`.
    ///
    /// A path that the user named must be readable. Inside a folder, what cannot be read or is too
    /// large is skipped with a notice.
    pub(super) fn files(&mut self, path: &Path, base: &Path) -> Result<Vec<PathBuf>, Error> {
        let refuse = |problem: &str| Err(Error::Usage(format!("{} {problem}", path.display())));
        let metadata = path.metadata().map_err(|cause| Error::unreadable(path, &cause))?;
        if !metadata.is_dir() {
            return match obstacle(path, &metadata) {
                None => Ok(vec![path.to_owned()]),
                Some(reason) => {
                    Err(Error::Usage(format!("cannot measure {}: {reason}", path.display())))
                }
            };
        }

        let output = self.output.and_then(|output| output.canonicalize().ok());
        let is_output = |folder: &Path| output.is_some() && folder.canonicalize().ok() == output;
        if is_output(path) {
            return refuse("is both an input and the output folder");
        }
        let mut walk =
            WalkDir::new(path).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
        let (mut files, mut excludes_any) = (Vec::new(), false);
        while let Some(entry) = walk.next() {
            let (file, is_folder) = match &entry {
                Ok(entry) => (entry.path().to_owned(), entry.file_type().is_dir()),
                Err(error) => (error.path().unwrap_or(path).to_owned(), false),
            };
            let location = Location::of(&file, path, base);
            let is_excluded = self.excludes(&location);
            excludes_any |= is_excluded;
            if is_excluded || (is_folder && (is_output(&file) || self.holds_a_run(&file))) {
                self.left_out.excluded.push(location.path);
                if is_folder {
                    walk.skip_current_dir();
                }
                continue;
            }
            let problem = match entry.and_then(|entry| entry.metadata()) {
                Ok(_) if is_folder => continue,
                Ok(metadata) => obstacle(&file, &metadata),
                Err(error) => {
                    Some(error.io_error().map_or("it is a link loop".into(), ToString::to_string))
                }
            };
            match problem {
                None => files.push(file),
                Some(reason) => {
                    (self.notify)(format!("skipping {}: {reason}", file.display()));
                    self.left_out.skipped.push(Skipped::new(&location.path, &reason));
                }
            }
            if files.len() > MAX_CASES {
                return refuse(&format!("holds more than {MAX_CASES} files, which is the limit"));
            }
        }
        match (files.is_empty(), excludes_any) {
            (true, true) => refuse("holds no files that can be read and are not excluded"),
            (true, false) => refuse("holds no files that can be read"),
            (false, _) => Ok(files),
        }
    }

    fn excludes(&mut self, location: &Location) -> bool {
        let whole = format!("/{}", location.parts.join("/"));
        let inner = &location.inner_path;
        // As in a .gitignore file, a leading slash ties a pattern to the top of the folder.
        let anchored = format!("/{inner}");
        self.exclusions.matches(&[location.file_name(), inner, &anchored, &location.path, &whole])
    }

    fn holds_a_run(&self, folder: &Path) -> bool {
        let holds_a_run = folder.join(crate::folder::STATE).is_dir();
        if holds_a_run {
            (self.notify)(format!(
                "skipping {}: it is the output of another run",
                folder.display()
            ));
        }
        holds_a_run
    }
}

fn obstacle(path: &Path, metadata: &Metadata) -> Option<String> {
    if !metadata.is_file() {
        // A pipe is read only when the user names it, and a device may never end.
        return Some("it is a pipe, socket or device, not a regular file".into());
    }
    if metadata.len() > MAX_INPUT_LEN as u64 {
        let bytes = metadata.len();
        return Some(format!(
            "it has {bytes} bytes; the limit for an input is {MAX_INPUT_LEN} (1.5 GiB)"
        ));
    }
    File::open(path).err().map(|cause| cause.to_string())
}
