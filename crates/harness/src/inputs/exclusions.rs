//! The patterns of `--exclude`, which leave files of a folder out on purpose.

use glob::{MatchOptions, Pattern};

use crate::plan::Plan;
use crate::table::printable;
use crate::{Error, Notify};

/// The most patterns that the braces of one may stand for.
const MAX_ALTERNATIVES: usize = 256;

/// As in a shell, only `**` reaches into subfolders. Unlike there, `*` also matches hidden files.
const OPTIONS: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: false,
};

#[derive(Default)]
pub(crate) struct Exclusions(Vec<Exclusion>);

struct Exclusion {
    text: String,
    alternatives: Vec<Pattern>,
    has_matched: bool,
}

impl Exclusions {
    pub(crate) fn of(plan: &Plan) -> Result<Self, Error> {
        let read = |text: &String| {
            Exclusion::read(text).map_err(|reason| {
                let message = format!("cannot exclude \"{}\": {reason}", printable(text));
                plan.blame("exclude", text, Error::Usage(message))
            })
        };
        plan.exclude.iter().map(read).collect::<Result<_, _>>().map(Self)
    }

    /// Whether a pattern matches any of `spellings`, which are ways to name one file or folder.
    pub(super) fn matches(&mut self, spellings: &[&str]) -> bool {
        let mut is_excluded = false;
        for Exclusion { alternatives, has_matched, .. } in &mut self.0 {
            let fits =
                |glob: &Pattern| spellings.iter().any(|name| glob.matches_with(name, OPTIONS));
            if alternatives.iter().any(fits) {
                (*has_matched, is_excluded) = (true, true);
            }
        }
        is_excluded
    }

    pub(super) fn report_unused(&self, notify: Notify<'_>) {
        for Exclusion { text, .. } in self.0.iter().filter(|exclusion| !exclusion.has_matched) {
            notify(format!("--exclude \"{text}\" matches nothing in the input folders"));
        }
    }
}

impl Exclusion {
    fn read(text: &str) -> Result<Self, String> {
        let plain = text.trim().replace('\\', "/");
        let plain = plain.trim_start_matches("./").trim_end_matches('/');
        if plain.is_empty() {
            return Err("the pattern is empty".into());
        }
        let compile = |glob: &String| Pattern::new(glob).map_err(|error| error.msg.to_owned());
        let alternatives = expand_braces(plain)?.iter().map(compile).collect::<Result<_, _>>()?;
        Ok(Self { text: text.to_owned(), alternatives, has_matched: false })
    }
}

/// Turns `*.{gz,br}` into `*.gz` and `*.br`.
fn expand_braces(pattern: &str) -> Result<Vec<String>, String> {
    let (mut all, mut rest) = (vec![String::new()], pattern);
    while let Some((before, inside)) = rest.split_once('{') {
        let (choices, after) = (inside.split_once('}').filter(|(list, _)| !list.contains('{')))
            .ok_or("each { needs a } before the next {")?;
        let extend =
            |start| choices.split(',').map(move |choice| format!("{start}{before}{choice}"));
        all = all.iter().flat_map(extend).collect();
        if all.len() > MAX_ALTERNATIVES {
            return Err(format!("its braces make more than {MAX_ALTERNATIVES} patterns"));
        }
        rest = after;
    }
    Ok(all.into_iter().map(|start| start + rest).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_stays_within_one_folder_and_braces_list_alternatives() {
        for (pattern, path, expected) in [
            ("*.map", ".app.map", true),
            ("js/*.map", "js/old/app.map", false),
            ("js/**/*.map", "js/old/app.map", true),
            ("./js/", "js", true),
            ("*.{gz,br}", "app.br", true),
            ("*.{gz,br}", "app.js", false),
        ] {
            let mut exclusions = Exclusions(vec![Exclusion::read(pattern).unwrap()]);
            assert_eq!(exclusions.matches(&[path]), expected, "{pattern} on {path}");
        }
    }
}
