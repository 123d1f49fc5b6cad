//! What the user can type next.

use std::collections::HashMap;

use harness::baseline::NamePattern;
use harness::table::printable;

/// A longer command, as a wildcard makes, is not spelled out.
const MAX_COMMAND_LEN: usize = 1000;

/// The ways in which bundlers put a content hash into a name: in hexadecimal, and in Base64.
const HASH_PATTERNS: [&str; 3] = [r"[.-][0-9a-f]{8,}", r"[.-][0-9a-f]{5,}\.", r"[.-][\w-]{8}\."];

/// This process's command line with `--bless`, as a POSIX shell reads it.
pub(super) fn bless_command() -> String {
    let words: Option<Vec<_>> =
        std::env::args_os().skip(1).map(|word| word.into_string().ok()).collect();
    let command = words.map(|mut words| {
        let end_of_flags = words.iter().position(|word| word == "--").unwrap_or(words.len());
        words.insert(end_of_flags, "--bless".into());
        words.iter().fold("experiments".to_owned(), |command, word| command + " " + &quoted(word))
    });
    command
        .filter(|command| command.len() <= MAX_COMMAND_LEN && printable(command) == **command)
        .unwrap_or_else(|| "the same command, and --bless".into())
}

fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./:=,%+@".contains(c);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.to_owned(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

/// A sentence about `--strip-name`, if a file that is `gone` seems to be among the `new` ones.
pub(super) fn strip_name(gone: &[&str], new: &[&str]) -> Option<String> {
    let pairs_by = |key: &dyn Fn(&str) -> String| -> Vec<(&str, &str)> {
        let gone: HashMap<_, _> = gone.iter().map(|&name| (key(name), name)).collect();
        new.iter()
            .filter_map(|&name| Some((*gone.get(&key(name)).filter(|&&old| old != name)?, name)))
            .collect()
    };
    let tried = HASH_PATTERNS.iter().rev().filter_map(|&text| {
        let pattern: NamePattern = text.parse().ok()?;
        Some((pairs_by(&|name| pattern.strip(name)), quoted(text)))
    });
    let best = tried.max_by_key(|(pairs, _)| pairs.len()).filter(|(pairs, _)| !pairs.is_empty());
    let (pairs, pattern) =
        best.unwrap_or_else(|| (pairs_by(&without_numbered_words), "REGEX".into()));
    let (old, new) = pairs.first()?;
    Some(format!("If {new} is a new version of {old}, add --strip-name {pattern} to compare them."))
}

/// `name` without its words that hold a digit, since a hash or a version does.
fn without_numbered_words(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric());
    words.filter(|word| !word.contains(|c: char| c.is_ascii_digit())).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pattern_in_the_hint_pairs_the_names_of_common_bundlers() {
        for (old, new, pattern) in [
            ("js/app.3fa9c1d2.js", "js/app.77b0e4aa.js", HASH_PATTERNS[0]),
            ("main-3fa9c.css", "main-77b0e.css", HASH_PATTERNS[1]),
            ("index-B_x-9QzK.js", "index-DiwrgTda.js", HASH_PATTERNS[2]),
            ("lib-1.2.js", "lib-1.3.js", "REGEX"),
        ] {
            let hint = strip_name(&[old], &[new]).unwrap();
            assert!(hint.contains(pattern), "{hint}");
        }
        assert_eq!(strip_name(&["about.html"], &["contact.html"]), None);
    }
}
