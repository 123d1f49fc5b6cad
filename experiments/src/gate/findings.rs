//! What one gate found: its outcomes, a table and some sentences.

use harness::table::Row;
use report::Lang;
use results::preparation::Scope;

use crate::overview::case_label;

/// What an outcome means for the exit status.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// It fails the gate.
    Bad,
    /// It was not compared or could not be judged, which fails the gate under `--strict`.
    Unchecked,
    /// It was compared and found good.
    Good,
}

/// A row of a table.
pub(super) struct Line {
    pub(super) standing: Standing,
    /// Whether a sentence already covers it, so that only the full table shows it.
    pub(super) is_detail: bool,
    /// How much worse it got, as a multiple. The worst comes first.
    pub(super) severity: f64,
    pub(super) cells: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub(super) header: &'static [&'static str],
    /// An `l` or an `r` for each column.
    pub(super) alignment: &'static str,
    pub(super) table: Vec<Line>,
    /// Each begins with words of ours, so that Markdown takes none for a heading or a list.
    pub(super) sentences: Vec<String>,
    /// Why the gate fails, one for each kind of bad outcome.
    pub(super) failures: Vec<String>,
    /// What was not checked, as in "2 rows of inputs that are gone".
    pub(super) unchecked: Vec<String>,
    /// The standing of the worst outcome that `--bless` would put right.
    pub(super) blessable: Option<Standing>,
}

impl Findings {
    pub(super) fn with_columns(header: &'static [&'static str], alignment: &'static str) -> Self {
        Self { header, alignment, ..Self::default() }
    }

    pub(super) fn add_line(&mut self, standing: Standing, severity: f64, cells: Vec<String>) {
        self.table.push(Line { standing, is_detail: false, severity, cells });
    }

    pub(super) fn say(&mut self, sentence: impl Into<String>) {
        self.sentences.push(sentence.into());
    }

    pub(super) fn fail(&mut self, cause: impl Into<String>) {
        self.failures.push(cause.into());
    }

    /// Names `what` was not compared, which is about `names`.
    pub(super) fn leave_unchecked(&mut self, what: String, names: &[impl AsRef<str>]) {
        self.say(format!("Not compared, {what}: {}", listed(names)));
        self.unchecked.push(what);
    }
}

/// The first few of `names` that differ, and how many more there are.
pub(super) fn listed(names: &[impl AsRef<str>]) -> String {
    const MAX_NAMED: usize = 10;
    const MAX_LEN: usize = 120;
    let mut seen = std::collections::HashSet::new();
    let names: Vec<_> = names.iter().map(AsRef::as_ref).filter(|name| seen.insert(*name)).collect();
    let fits = |&count: &usize| names[..count].join(", ").len() <= MAX_LEN;
    let named = (2..=names.len().min(MAX_NAMED)).rev().find(fits).unwrap_or(names.len().min(1));
    match names.len() - named {
        0 => names.join(", "),
        rest => format!("{} and {rest} more", names[..named].join(", ")),
    }
}

/// `number` with `noun`, as in "1 row" and "2 rows".
pub(super) fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A row's codec with all that sets its case apart. A baseline or two runs can differ in their
/// records and training, which the rows of one run never do.
pub(super) fn label(row: &Row) -> String {
    report::with_steps(case_label(row), row, Scope::Run, Lang::En)
}

/// How many times `old` the figure `new` is. Anything is infinitely more than nothing.
pub(super) fn multiple(old: f64, new: f64) -> f64 {
    if old == new { 1.0 } else { new / old }
}
