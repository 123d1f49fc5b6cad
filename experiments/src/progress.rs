//! Showing how far a run has come: a bar on a terminal, and elsewhere a line now and then.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use harness::sweep::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::console;

/// A run that ends sooner writes no line.
const FIRST_LINE: Duration = Duration::from_secs(10);
const BETWEEN_LINES: Duration = Duration::from_secs(30);

/// Runs `work`, and shows on standard error the progress that it reports.
///
/// The bar is drawn only between cases, since a ticking thread would disturb the timing. The lines
/// do come from a thread, so that a single long case is not silent, but that wakes too seldom to
/// matter.
pub(crate) fn show<T>(
    work: impl FnOnce(&(dyn Fn(Progress<'_>) + Sync)) -> Result<T, harness::Error>,
) -> anyhow::Result<T> {
    let style =
        ProgressStyle::with_template("{prefix:14} [{bar:24}] {pos}/{len} {elapsed} {wide_msg}")?;
    let bar = &ProgressBar::new(0)
        .with_style(style.progress_chars("=> "))
        .with_finish(ProgressFinish::AndClear);
    let start = Instant::now();
    std::thread::scope(|scope| {
        // Dropping the sender, when the work ends, wakes the thread.
        let (_working, ended) = mpsc::channel::<()>();
        let write_lines = move || {
            let mut pause = FIRST_LINE;
            while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                console::report("progress", line(bar, start.elapsed()));
                pause = BETWEEN_LINES;
            }
        };
        if !io::stderr().is_terminal() {
            // A run can do without the lines, if the system refuses it a thread.
            let _ = std::thread::Builder::new().spawn_scoped(scope, write_lines);
        }
        Ok(work(&|progress| update(bar, progress))?)
    })
}

fn update(bar: &ProgressBar, progress: Progress<'_>) {
    match progress {
        Progress::Pass(name, cases) => {
            bar.set_length(cases as u64);
            bar.set_position(0);
            bar.set_message("");
            bar.set_prefix(name);
            bar.force_draw();
        }
        Progress::Done(row) => {
            bar.set_message(row.input.clone());
            bar.inc(1);
        }
        _ => {}
    }
}

fn line(bar: &ProgressBar, elapsed: Duration) -> String {
    let (pass, done, cases) = (bar.prefix(), bar.position(), bar.length().unwrap_or_default());
    format!("{pass}: {done} of {cases} cases done after {} s", elapsed.as_secs())
}
