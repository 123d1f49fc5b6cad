//! From findings to the terminal, a GitHub job's summary and the exit status.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use harness::table::printable;

use super::findings::{Findings, Line, Standing, counted};
use super::hints;
use crate::console;

/// The rows of a table that are shown unless all are asked for.
const MAX_ROWS: usize = 10;

/// GitHub drops a step's summary of over 1 MiB.
const MAX_SUMMARY_ROWS: usize = 300;

/// The flags that `check` and `compare` share.
#[derive(clap::Args, Clone, Copy)]
pub(crate) struct Reporting {
    /// Also fail on whatever was not compared or could not be judged
    #[arg(long)]
    pub(crate) strict: bool,
    /// Print every row that differs or was not compared, and not only the worst
    #[arg(long)]
    pub(crate) full: bool,
}

impl Reporting {
    fn fails_on(self, standing: Standing) -> bool {
        standing == Standing::Bad || (self.strict && standing == Standing::Unchecked)
    }

    /// Why the gate fails, if it does.
    pub(super) fn failure(self, all: &[Findings]) -> Option<String> {
        let mut causes: Vec<_> = all.iter().flat_map(|one| one.failures.clone()).collect();
        let unchecked: Vec<_> = all.iter().flat_map(|one| one.unchecked.clone()).collect();
        if self.strict && !unchecked.is_empty() {
            causes.push(format!("--strict does not allow {}", unchecked.join(", or ")));
        }
        (!causes.is_empty()).then(|| causes.join("; also, "))
    }
}

/// One gate's table, split into the rows that are shown at once and the others.
struct Table<'a> {
    findings: &'a Findings,
    shown: Vec<&'a Line>,
    hidden: Vec<&'a Line>,
}

impl<'a> Table<'a> {
    /// The worst row comes first. A run that fails shows only the rows that fail it.
    fn of(findings: &'a Findings, reporting: Reporting, has_failed: bool) -> Self {
        let mut lines: Vec<_> = findings.table.iter().collect();
        lines.sort_by(|a, b| a.standing.cmp(&b.standing).then(b.severity.total_cmp(&a.severity)));
        let (mut shown, mut hidden) = (Vec::new(), Vec::new());
        for line in lines {
            let matters = !line.is_detail && (!has_failed || reporting.fails_on(line.standing));
            match reporting.full || (matters && shown.len() < MAX_ROWS) {
                true => shown.push(line),
                false => hidden.push(line),
            }
        }
        Self { findings, shown, hidden }
    }

    fn text(&self) -> String {
        let mut text = String::new();
        if !self.shown.is_empty() {
            let header = self.findings.header.iter().map(|&heading| heading.into()).collect();
            let cells = self.shown.iter().map(|line| line.cells.clone());
            let rows: Vec<_> = std::iter::once(header).chain(cells).collect();
            text = console::columns(self.findings.alignment, &rows);
            if !self.hidden.is_empty() {
                text += &format!("--full shows {}.\n", counted(self.hidden.len(), "more row"));
            }
            text += "\n";
        }
        self.findings.sentences.iter().fold(text, |text, line| text + &printable(line) + "\n")
    }

    fn markdown(&self) -> String {
        let shown = &self.shown[..self.shown.len().min(MAX_SUMMARY_ROWS)];
        let folded = &self.hidden[..self.hidden.len().min(MAX_SUMMARY_ROWS - shown.len())];
        let mut text = self.markdown_rows(shown);
        text.extend(self.findings.sentences.iter().map(|line| escape(line) + "\n\n"));
        if !folded.is_empty() {
            let (title, rows) = (counted(folded.len(), "more row"), self.markdown_rows(folded));
            text += &format!("<details><summary>{title}</summary>\n\n{rows}</details>\n\n");
        }
        if let rest @ 1.. = self.findings.table.len() - shown.len() - folded.len() {
            text += &format!("With --full, the log has {}.\n\n", counted(rest, "more row"));
        }
        text
    }

    fn markdown_rows(&self, lines: &[&Line]) -> String {
        if lines.is_empty() {
            return String::new();
        }
        let row = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let rule = |side| if side == 'r' { "--:" } else { "---" }.into();
        let mut text = row(self.findings.header.iter().map(|heading| escape(heading)).collect());
        text += &row(self.findings.alignment.chars().map(rule).collect());
        text.extend(
            lines.iter().map(|line| row(line.cells.iter().map(|cell| escape(cell)).collect())),
        );
        text + "\n"
    }
}

/// `text` as plain text in a Markdown cell, or in a paragraph that begins with words of ours.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text).chars() {
        if "\\`*_[]<>|&~$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// Prints `all`, adds them under `title` to the summary of a GitHub job, and fails if any of them
/// does. Unless `is_gate` is set, nothing was asked for, and the summary does not speak of a pass.
pub(crate) fn publish(
    title: &str,
    all: &[Findings],
    reporting: Reporting,
    is_gate: bool,
) -> anyhow::Result<()> {
    let failure = reporting.failure(all);
    let tables: Vec<_> =
        all.iter().map(|one| Table::of(one, reporting, failure.is_some())).collect();
    let is_blessable = all.iter().filter_map(|one| one.blessable).any(|at| reporting.fails_on(at));
    let command = is_blessable.then(hints::bless_command);
    const ADVICE: &str = "If that is intended, record it with:";

    if let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) {
        let mut summary = match &failure {
            Some(cause) => format!("\n### {title} failed\n\nThe cause: {}.\n\n", escape(cause)),
            None if is_gate => format!("\n### {title} passed\n\n"),
            None => format!("\n### {title}\n\n"),
        };
        summary.extend(tables.iter().map(Table::markdown));
        summary.extend(command.iter().map(|command| format!("{ADVICE}\n\n    {command}\n\n")));
        append(path.as_ref(), &summary);
    }
    let mut text = String::new();
    for table in &tables {
        if !text.is_empty() && !table.shown.is_empty() {
            text += "\n";
        }
        text += &table.text();
    }
    text.extend(command.iter().map(|command| format!("{ADVICE}\n  {command}\n")));
    // The cause of a failure matters more than a closed pipe.
    let printed = console::print(text);
    failure.map_or(printed, |cause| Err(anyhow::anyhow!(cause)))
}

/// The summary only repeats the log, so a failure to write it does not fail the gate.
fn append(path: &Path, text: &str) {
    let file = File::options().create(true).append(true).open(path);
    if let Err(cause) = file.and_then(|mut file| file.write_all(text.as_bytes())) {
        console::notice(format!("cannot write the step summary {}: {cause}", path.display()));
    }
}
