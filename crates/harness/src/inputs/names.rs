//! What the table calls each input.

use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::fmt::Write;
use std::path::{Component, Path};

use crate::table::printable;

/// Where an input is. Unlike its name in a table, this does not depend on the run's other inputs.
#[derive(Debug, Clone)]
pub(crate) struct Location {
    /// The parts of its path from the root down, or its one name.
    pub(crate) parts: Vec<String>,
    /// Its path from the current folder, or from that of the plan which names it.
    pub(crate) path: String,
    /// Its path inside the folder that the user named, or else its file name.
    pub(crate) inner_path: String,
}

impl Location {
    /// For an input that has a name and no path.
    pub(crate) fn named(name: &str) -> Self {
        let parts = name.split('/').map(String::from).collect();
        Self { parts, path: name.to_owned(), inner_path: name.to_owned() }
    }

    /// For `file`, which is `entry` or lies below it. Its path is given from the folder `base`.
    pub(super) fn of(file: &Path, entry: &Path, base: &Path) -> Self {
        let (own, base) = (parts(file), parts(&base.join(".")));
        let shared = own.iter().zip(&base).take_while(|(a, b)| a == b).count();
        let upwards = base[shared..].iter().map(|_| "..");
        let path: Vec<_> = upwards.chain(own[shared..].iter().map(String::as_str)).collect();
        let inner = parts(entry).len().min(own.len().saturating_sub(1));
        Self {
            path: if path.is_empty() { ".".into() } else { path.join("/") },
            inner_path: own[inner..].join("/"),
            parts: own,
        }
    }

    pub(crate) fn file_name(&self) -> &str {
        self.parts.last().map_or("", String::as_str)
    }
}

/// The parts of `path` from the root down, as text.
fn parts(path: &Path) -> Vec<String> {
    let mut parts = Vec::new();
    for component in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        match component {
            Component::Normal(part) => parts.push(as_text(part)),
            Component::ParentDir => drop(parts.pop()),
            _ => {}
        }
    }
    parts
}

/// Spells out what a table would lose: bytes that are not UTF-8, control characters, outer spaces.
fn as_text(part: &OsStr) -> String {
    let mut text = String::new();
    for chunk in part.as_encoded_bytes().utf8_chunks() {
        text += &printable(chunk.valid());
        for byte in chunk.invalid() {
            let _ = write!(text, "\\x{byte:02x}");
        }
    }
    let last = text.chars().count().saturating_sub(1);
    let spelled = text.chars().enumerate().map(|(index, c)| match c.is_whitespace() {
        true if index == 0 || index == last => c.escape_unicode().to_string(),
        _ => c.to_string(),
    });
    spelled.collect()
}

/// For each path, the fewest trailing parts that no other path ends with.
pub(super) fn shortest_unique(paths: &[&[String]]) -> Vec<String> {
    let mut endings: HashMap<&[String], usize> = HashMap::new();
    for path in paths {
        for start in 0..path.len() {
            *endings.entry(&path[start..]).or_default() += 1;
        }
    }
    let mut taken = HashSet::new();
    let mut names = Vec::new();
    for path in paths {
        let start = (0..path.len()).rev().find(|&start| endings[&path[start..]] == 1).unwrap_or(0);
        let name = path[start..].join("/");
        // Two paths can still read alike, when one holds an escape and the other its spelling.
        let mut unique = name.clone();
        for copy in 2.. {
            if taken.insert(unique.clone()) {
                break;
            }
            unique = format!("{name} ({copy})");
        }
        names.push(unique);
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(paths: &[&str]) -> Vec<String> {
        let parts: Vec<_> = paths.iter().map(|path| parts(Path::new(path))).collect();
        shortest_unique(&parts.iter().map(Vec::as_slice).collect::<Vec<_>>())
    }

    #[test]
    fn a_name_has_as_much_path_as_makes_it_unique() {
        let paths = ["/p/a/x.txt", "/p/b/x.txt", "/q/b/../b/x.txt", "/p/a/y.txt"];
        assert_eq!(names(&paths), ["a/x.txt", "p/b/x.txt", "q/b/x.txt", "y.txt"]);
    }

    /// Windows allows none of these names.
    #[test]
    #[cfg(unix)]
    fn names_that_read_alike_stay_distinct() {
        assert_eq!(names(&["/a\nb", "/a\\nb", "/c "]), ["a\\nb", "a\\nb (2)", "c\\u{20}"]);
    }
}
