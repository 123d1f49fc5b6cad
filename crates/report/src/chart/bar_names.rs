//! Fits the names of bars into the room before them.
//!
//! A name that is too long first gives up what it shares with its neighbours, which becomes a line
//! above them all. If it is still too long it is wrapped, or in very little room goes above its bar.

use super::{Bar, font};

const MAX_LINES: usize = 3;
/// In less room than this, a wrapped name would be cut into syllables.
const LEAST_ROOM: f64 = 64.0;

/// The name of one bar, in lines.
#[derive(Default)]
pub(super) struct Name {
    /// Across the page. They may be true of the bars that follow too.
    pub(super) above: Vec<String>,
    pub(super) beside: Vec<String>,
    /// Whether it also names the next bar, which shows a second metric.
    pub(super) is_shared: bool,
    /// Whether its bar is the last of several that share a name, or a line above.
    pub(super) ends_a_run: bool,
}

impl Name {
    /// `text` in `size`, above its bar on lines of the length `line`.
    pub(super) fn above(text: &str, size: f64, line: f64) -> Self {
        Self { above: font::wrap_to(text, size, line, MAX_LINES), ..Self::default() }
    }
}

/// Splits `LZ77 (W = 8k, L = 16)` into its family and its settings.
fn parts(name: &str) -> Option<(&str, Vec<&str>)> {
    let (family, settings) = name.strip_suffix(')')?.split_once(" (")?;
    Some((family, settings.split(", ").collect()))
}

/// What `names` share, and what is left of each. `None` unless each has something of its own.
fn factored(names: &[&str]) -> Option<(String, Vec<String>)> {
    let all: Vec<_> = names.iter().map(|name| parts(name)).collect::<Option<_>>()?;
    let (family, mut shared) = all.first()?.clone();
    shared.retain(|setting| all.iter().all(|(_, settings)| settings.contains(setting)));
    let own = |(_, mut settings): (&str, Vec<&str>)| {
        settings.retain(|setting| !shared.contains(setting));
        (!settings.is_empty()).then(|| settings.join(", "))
    };
    let rest = all.into_iter().map(own).collect::<Option<_>>()?;
    let heading = match shared[..] {
        [] => family.to_owned(),
        _ => format!("{family} ({})", shared.join(", ")),
    };
    Some((heading, rest))
}

/// A name for each of `bars`, in text of `size`, with `room` beside the bars and `line` above them.
pub(super) fn fit(bars: &[Bar], size: f64, room: f64, line: f64) -> Vec<Name> {
    let fits = |text: &str| font::width(text, size) <= room;
    let place = |text: &str| match fits(text) || room >= LEAST_ROOM {
        true => {
            Name { beside: font::wrap_to(text, size, room + 0.01, MAX_LINES), ..Name::default() }
        }
        false => Name::above(text, size, line),
    };
    // A bar without a name shows a second metric of the one before it.
    let cases: Vec<_> = bars.chunk_by(|_, next| next.name.is_empty()).collect();
    let kin = |case: &[Bar]| {
        parts(&case[0].name).map(|(family, _)| (family.to_owned(), case[0].style.hatched))
    };
    let mut names = Vec::new();
    for run in cases.chunk_by(|a, b| kin(a).is_some() && kin(a) == kin(b)) {
        let whole: Vec<_> = run.iter().map(|case| case[0].name.as_str()).collect();
        let shortened = factored(&whole).filter(|_| !whole.iter().all(|name| fits(name)));
        let first = names.len();
        for (index, case) in run.iter().enumerate() {
            let text = shortened.as_ref().map_or(whole[index], |(_, rest)| &rest[index]);
            names.push(Name { is_shared: case.len() > 1, ..place(text) });
            names.extend(case[1..].iter().map(|_| Name { ends_a_run: true, ..Name::default() }));
        }
        if let Some((heading, _)) = shortened {
            names[first].above.splice(..0, Name::above(&heading, size, line).above);
            let last = names.len() - 1;
            names[last].ends_a_run = true;
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use super::factored;

    #[test]
    fn neighbours_keep_only_the_settings_in_which_they_differ() {
        let (heading, rest) =
            factored(&["LZ77 (W = 1k, L = 16)", "LZ77 (W = 2k, L = 16)"]).unwrap();
        assert_eq!((&*heading, rest.join("|")), ("LZ77 (L = 16)", "W = 1k|W = 2k".into()));
        assert_eq!(factored(&["LZW (12 bits)", "LZW (12 bits, trie)"]), None);
    }
}
