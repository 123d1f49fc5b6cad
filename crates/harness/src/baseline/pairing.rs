//! Which file of a baseline is which file of a run, when the gate goes by name.

use std::collections::HashSet;
use std::hash::Hash;
use std::str::FromStr;

use regex_lite::Regex;

use crate::summary::group_by;

/// A part of file names that is ignored when they are paired, such as a content hash.
#[derive(Debug, Clone)]
pub struct NamePattern(Regex);

impl FromStr for NamePattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.is_empty() {
            return Err("the pattern is empty".into());
        }
        Regex::new(text).map(Self).map_err(|why| format!("it is not a regular expression: {why}"))
    }
}

impl NamePattern {
    /// `path` without any match. A pattern with no `/` sees each part of the path by itself.
    pub fn strip(&self, path: &str) -> String {
        let strip = |text| self.0.replace_all(text, "");
        match self.0.as_str().contains('/') {
            true => strip(path).into_owned(),
            false => path.split('/').map(strip).collect::<Vec<_>>().join("/"),
        }
    }
}

/// One input, of the baseline or of the run.
pub(super) struct File<'a> {
    /// Its path from the current folder. An earlier release did not record that.
    path: Option<&'a str>,
    sha256: &'a str,
    bytes: Option<u64>,
    /// Its path, its name in the gate and the parts of its longest known path, all stripped.
    stripped_path: Option<String>,
    name: String,
    parts: Vec<String>,
    /// Whether a pattern took anything out of its name.
    is_stripped: bool,
}

impl<'a> File<'a> {
    pub(super) fn new(
        [name, longest_path]: [&str; 2],
        path: Option<&'a str>,
        sha256: &'a str,
        bytes: Option<u64>,
        patterns: &[NamePattern],
    ) -> Self {
        let strip =
            |path: &str| patterns.iter().fold(path.into(), |path: String, by| by.strip(&path));
        let (parts, stripped) = (strip(longest_path), strip(name));
        Self {
            path,
            sha256,
            bytes,
            stripped_path: path.map(strip),
            is_stripped: stripped != name,
            name: stripped,
            parts: parts.split('/').map(String::from).collect(),
        }
    }

    fn ending(&self, parts: usize) -> Option<&[String]> {
        self.parts.get(self.parts.len().checked_sub(parts)?..)
    }

    /// Whether `new` has the name of this file on record, or is at least at the same place.
    pub(super) fn is_named_like(&self, new: &Self) -> bool {
        self.name == new.name || new.parts.ends_with(&self.parts)
    }
}

/// What a file of the run is on record.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Partner {
    /// The old file with this number.
    Old(usize),
    /// Files on record have the same stripped name, and nothing shows whether it is one of them.
    Ambiguous,
    None,
}

/// What to do when a clue fits several files.
#[derive(Clone, Copy, PartialEq)]
enum Ties {
    /// They stay unpaired.
    Leave,
    /// They have the same contents, so any pairing will do.
    InOrder,
    /// If there are as many old as new, the smallest goes with the smallest, and so on.
    BySize,
    /// The same, and a single old file goes with the new one that is nearest in size.
    NearestSize,
}

/// The partner of each of `new`. The clues are tried from the surest to the weakest, each on the
/// files that the earlier ones left. `known_paths` are those on record under any codec of the run.
pub(super) fn pair<'a>(
    old: &'a [File<'a>],
    new: &'a [File<'a>],
    known_paths: &HashSet<&str>,
) -> Vec<Partner> {
    let partners = vec![Partner::None; new.len()];
    let mut pairing = Pairing { old, new, is_taken: vec![false; old.len()], partners };
    let depths = || (1..=old.iter().map(|file| file.parts.len()).max().unwrap_or(0)).rev();

    pairing.by(Ties::InOrder, |file, _| file.path);
    pairing.by(Ties::InOrder, |file, _| Some((file.stripped_path.as_ref()?, file.sha256)));
    pairing.by(Ties::BySize, |file, _| file.stripped_path.as_ref());
    // The folder has moved, or the baseline has no paths.
    pairing.by(Ties::InOrder, |file, _| Some((&file.name, file.sha256)));
    pairing.by(Ties::InOrder, |file, is_old| {
        (!is_old || file.path.is_none()).then(|| (file.ending(1), file.sha256))
    });
    pairing.by(Ties::BySize, |file, _| Some(&file.name));
    // An earlier release recorded only as much of a path as made it unique at the time.
    for depth in depths() {
        pairing.by(Ties::NearestSize, |file, is_old| {
            let is_whole_name = file.path.is_none() && file.parts.len() == depth;
            file.ending(depth).filter(|_| !is_old || is_whole_name)
        });
    }
    // The file was renamed, or moved to another folder.
    pairing.by(Ties::InOrder, |file, _| Some(file.sha256));
    for depth in depths() {
        pairing.by(Ties::Leave, |file, is_old| {
            // A file that another codec has on record at its present path has not moved there.
            let has_stayed = !is_old && file.path.is_some_and(|path| known_paths.contains(path));
            file.ending(depth).filter(|_| !has_stayed)
        });
    }

    let Pairing { is_taken, mut partners, .. } = pairing;
    let left = old.iter().zip(is_taken).filter(|(file, is_taken)| file.is_stripped && !is_taken);
    let left: HashSet<_> = left.map(|(file, _)| file.ending(1)).collect();
    for (file, partner) in new.iter().zip(&mut partners) {
        if *partner == Partner::None && left.contains(&file.ending(1)) {
            *partner = Partner::Ambiguous;
        }
    }
    partners
}

struct Pairing<'a> {
    old: &'a [File<'a>],
    new: &'a [File<'a>],
    is_taken: Vec<bool>,
    partners: Vec<Partner>,
}

impl<'a> Pairing<'a> {
    /// Pairs the unpaired files for which `clue` is the same. It is told whether a file is an old one.
    fn by<K: Hash + Eq>(&mut self, ties: Ties, clue: impl Fn(&'a File<'a>, bool) -> Option<K>) {
        let Self { old, new, is_taken, partners } = self;
        let file =
            |&(number, is_old): &(usize, bool)| if is_old { &old[number] } else { &new[number] };
        let left_old =
            (0..old.len()).filter(|&number| !is_taken[number]).map(|number| (number, true));
        let left_new = (0..new.len()).filter(|&number| partners[number] == Partner::None);
        let left = left_old.chain(left_new.map(|number| (number, false)));
        let key = |side: &(usize, bool)| clue(file(side), side.1);
        for mut alike in group_by(left.filter(|side| key(side).is_some()), key) {
            alike.sort_by_key(|side| file(side).bytes);
            let has_sizes = alike.iter().all(|side| file(side).bytes.is_some());
            let (olds, mut news): (Vec<_>, Vec<_>) = alike.into_iter().partition(|side| side.1);
            if let (Ties::NearestSize, true, [only]) = (ties, has_sizes, &olds[..]) {
                let bytes = |side: &_| file(side).bytes.unwrap_or_default();
                news.sort_by_key(|side| bytes(side).abs_diff(bytes(only)));
                news.truncate(1);
            }
            let can_be_ranked = olds.len() == 1 || (ties != Ties::Leave && has_sizes);
            if ties == Ties::InOrder || (olds.len() == news.len() && can_be_ranked) {
                for ((old, _), (new, _)) in olds.into_iter().zip(news) {
                    (is_taken[old], partners[new]) = (true, Partner::Old(old));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Partner::{Ambiguous, None, Old};
    use super::*;

    /// Each file is its path, its contents and its length. Its name leaves out the first folder.
    /// An old path that starts with `*` is a name that an earlier release recorded.
    fn paired(old: &[(&str, &str, u64)], new: &[(&str, &str, u64)]) -> Vec<Partner> {
        fn file<'a>(&(path, hash, bytes): &(&'a str, &'a str, u64)) -> File<'a> {
            let patterns = [r"\.[0-9]+".parse().unwrap()];
            let (names, path) = match path.strip_prefix('*') {
                Some(name) => ([name, name], Option::None),
                _ => ([path.split_once('/').unwrap().1, path], Some(path)),
            };
            File::new(names, path, hash, Some(bytes), &patterns)
        }
        let [old, new] = [old, new].map(|files| Vec::from_iter(files.iter().map(file)));
        pair(&old, &new, &HashSet::from(["d/known"]))
    }

    #[test]
    fn a_path_wins_over_a_copy_of_the_old_contents() {
        let new = [("d/about/x", "old", 1), ("d/x", "new", 1)];
        assert_eq!(paired(&[("d/x", "old", 1)], &new), [None, Old(0)]);
        assert_eq!(
            paired(&[("a/x", "old", 1)], &[("b/x", "b", 1), ("a/x", "a", 1)]),
            [None, Old(0)]
        );
    }

    #[test]
    fn a_file_that_only_lacks_its_row_does_not_take_that_of_a_namesake() {
        assert_eq!(paired(&[("d/sub/known", "a", 1)], &[("d/known", "b", 1)]), [None]);
        assert_eq!(paired(&[("d/sub/other", "a", 1)], &[("d/other", "b", 1)]), [Old(0)]);
    }

    #[test]
    fn files_keep_their_rows_when_their_folder_is_renamed() {
        let old = [("v1/x", "a", 1), ("v1/sub/x", "b", 1)];
        assert_eq!(paired(&old, &[("v2/sub/x", "c", 1), ("v2/x", "d", 1)]), [Old(1), Old(0)]);
    }

    #[test]
    fn the_short_names_of_an_earlier_release_find_their_files() {
        let old = [("*d/x", "a", 1), ("*sub/x", "b", 1), ("*y", "c", 1)];
        let new = [("d/x", "e", 1), ("d/deep/sub/x", "f", 1), ("d/js/y", "g", 1), ("d/z", "c", 1)];
        assert_eq!(paired(&old, &new), [Old(0), Old(1), Old(2), None]);
        let namesakes = [("d/a/x", "b", 100), ("d/b/x", "c", 950)];
        assert_eq!(paired(&[("*x", "a", 900)], &namesakes), [None, Old(0)]);
    }

    #[test]
    fn files_with_one_stripped_name_are_paired_by_contents_and_size_or_not_at_all() {
        let old = [("d/c.1.js", "a", 10), ("d/c.2.js", "b", 900), ("d/c.3.js", "c", 50)];
        let new = [("d/c.4.js", "d", 800), ("d/c.5.js", "c", 50), ("d/c.6.js", "e", 60)];
        assert_eq!(paired(&old, &new), [Old(1), Old(2), Old(0)]);
        assert_eq!(paired(&old[1..], &new), [Ambiguous, Old(1), Ambiguous]);
    }
}
