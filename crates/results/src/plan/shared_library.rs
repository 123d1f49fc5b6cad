//! Codecs in shared libraries: a plan's `[[library]]` entries, and those of the command line.

use std::path::{Path, PathBuf};

use codecs::SpecError;
use serde::{Deserialize, Deserializer, Serialize};

use super::entries::{Entry, checked};
use super::external;
use crate::cell::printable;

/// What `codec_encode` is given unless the plan lists levels.
const DEFAULT_LEVEL: i32 = 1;

/// A codec in a shared library, at one level.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[doc(hidden)]
pub struct Library {
    /// The `family` column. Empty only while a plan is being read.
    #[serde(default)]
    name: String,
    /// The `codec` column: the name, and the level if the plan lists levels.
    #[serde(skip)]
    codec: String,
    /// As written: from the plan's folder, or for `--library` from the current one.
    #[serde(serialize_with = "lossy")]
    path: PathBuf,
    /// Reading a plan replaces an entry that has several levels by one entry for each.
    #[serde(default, deserialize_with = "external::levels", skip_serializing_if = "Vec::is_empty")]
    levels: Vec<i32>,
    /// Whether it came from the command line, and so runs whatever `--codec` says.
    #[serde(skip)]
    pub is_given: bool,
}

impl Library {
    /// The libraries at `paths`, each named by the shortest end of its path that tells it apart.
    pub fn given(paths: &[PathBuf]) -> Vec<Self> {
        let mut distinct: Vec<&PathBuf> = Vec::new();
        for path in paths {
            if !distinct.contains(&path) {
                distinct.push(path);
            }
        }
        let library = |&path: &&PathBuf| {
            let is_its_own = |name: &String| {
                let is_shared = |other: &&PathBuf| *other != path && names(other).contains(name);
                !distinct.iter().any(is_shared)
            };
            let names = names(path);
            let name = names.iter().find(|name| is_its_own(name)).or(names.last());
            let name = name.cloned().unwrap_or_default();
            Self {
                codec: name.clone(),
                name,
                path: path.clone(),
                levels: Vec::new(),
                is_given: true,
            }
        };
        distinct.iter().map(library).collect()
    }

    /// The `codec` column.
    pub fn codec(&self) -> &str {
        &self.codec
    }

    /// The `family` column, which all its levels share.
    pub fn family(&self) -> &str {
        &self.name
    }

    /// What `codec_encode` is given.
    pub fn level(&self) -> i32 {
        self.levels.first().copied().unwrap_or(DEFAULT_LEVEL)
    }

    /// Where it is, for a plan in `folder`.
    pub fn path(&self, folder: &Path) -> PathBuf {
        if self.is_given { self.path.clone() } else { folder.join(&self.path) }
    }

    fn at_each_level(mut self) -> Vec<Self> {
        self.name = match self.name.trim() {
            "" => names(&self.path).into_iter().next().unwrap_or_default(),
            name => name.to_owned(),
        };
        let at = |&level: &i32| Self {
            codec: format!("{}-{level}", self.name),
            levels: vec![level],
            ..self.clone()
        };
        match self.levels.as_slice() {
            [] => vec![Self { codec: self.name.clone(), ..self }],
            levels => levels.iter().map(at).collect(),
        }
    }
}

/// What the library at `path` could be called, shortest first: the file's stem, that with more and
/// more of its folders, and the whole path. A built-in codec's name is left out.
fn names(path: &Path) -> Vec<String> {
    let bare = path.with_extension("");
    let parts: Vec<_> = bare.iter().map(|part| part.to_string_lossy()).collect();
    let ends = (0..parts.len()).rev().map(|start| parts[start..].join("/"));
    let whole = [path.file_name().unwrap_or_default(), path.as_os_str()];
    let whole = whole.map(|name| name.to_string_lossy().into_owned());
    let all = ends.chain(whole).chain([format!("./{}", path.display())]);
    let visible = all.map(|name| printable(name.trim()).replace(':', "-"));
    visible.filter(|name| !is_built_in(name)).collect()
}

/// Whether a row with this name would be taken for a built-in codec's.
fn is_built_in(name: &str) -> bool {
    !matches!(peers::registry().pattern(name), Err(SpecError::UnknownCodec { .. }))
}

impl Entry for Library {
    const HEADER: &'static str = "library";

    fn validate(&self) -> Result<(), String> {
        let name = self.name.trim();
        if self.path.file_name().is_none() {
            Err("`path` must name a file, such as \"build/mine.so\"".into())
        } else if printable(name) != name || name.contains(':') {
            Err("a name must be one line of visible text, without a colon".into())
        } else if is_built_in(name) {
            Err(format!("{name:?} is a built-in codec; choose another name, such as \"my-{name}\""))
        } else {
            Ok(())
        }
    }
}

/// Reads the `[[library]]` entries, with one for each level.
pub(super) fn list<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Library>, D::Error> {
    Ok(checked(from)?.into_iter().flat_map(Library::at_each_level).collect())
}

/// A path from the command line may not be UTF-8, and a stored plan only describes its run.
fn lossy<S: serde::Serializer>(path: &Path, to: S) -> Result<S::Ok, S::Error> {
    to.serialize_str(&path.to_string_lossy())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_as_short_as_it_can_be_and_never_a_built_in_codecs() {
        for (paths, expected) in [
            (&["build/mine.so", "build/mine.so"][..], &["mine"][..]),
            (&["x/a/mine.so", "x/b/mine.so", "other.so"], &["a/mine", "b/mine", "other"]),
            (&["a/out/mine.so", "b/out/mine.so"], &["a/out/mine", "b/out/mine"]),
            // "mine.so" could mean either file, so neither gets that name.
            (&["mine.so", "old/mine.so"], &["./mine.so", "old/mine"]),
            (&["mine.old", "mine.new"], &["mine.old", "mine.new"]),
            (&["lib/zstd.so", "lzw", "ab:c\n.so"], &["lib/zstd", "./lzw", "ab-c"]),
        ] {
            let paths: Vec<_> = paths.iter().map(PathBuf::from).collect();
            let libraries = Library::given(&paths);
            let names: Vec<_> = libraries.iter().map(Library::codec).collect();
            assert_eq!(names, expected);
        }
    }
}
