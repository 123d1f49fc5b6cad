//! A compressor that is a program: run without a shell, under a time-out, and measured whole.
//!
//! Linux starts a child's peak resident set at its parent's. So the program is started not by the
//! caller, which holds the input, but by a small launcher process that holds nothing.

mod launcher;
pub(crate) mod locate;
pub(crate) mod order;
mod process;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

pub use launcher::launch;
pub use locate::{exists, find};
use order::{Order, Outcome, SingleRun, too_much};
pub use process::shield_from_ctrl_c;

/// Why a program gave no output.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct CommandError(pub(crate) String);

impl From<std::io::Error> for CommandError {
    fn from(error: std::io::Error) -> Self {
        Self(error.to_string())
    }
}

/// A program with its arguments.
///
/// Data goes through standard input and output, or through files where an argument holds `{input}`
/// or `{output}`. `{length}` is the original's length.
#[derive(Debug)]
pub struct Invocation<'a> {
    arguments: &'a [String],
    folder: &'a Path,
    timeout: Duration,
    ok_statuses: &'a [u8],
}

/// What a program wrote, and what it cost.
#[derive(Debug)]
#[non_exhaustive]
pub struct Finished {
    /// Its output.
    pub output: Vec<u8>,
    /// From its start to its end.
    pub elapsed: Duration,
    /// Its peak resident set in bytes, where the system tells.
    pub peak_rss: Option<u64>,
}

impl<'a> Invocation<'a> {
    /// The first of `arguments` is the program. It runs in `folder`.
    pub fn new(arguments: &'a [String], folder: &'a Path, timeout: Duration) -> Self {
        Self { arguments, folder, timeout, ok_statuses: &[0] }
    }

    /// Takes these exit statuses for success, in place of 0 alone.
    #[doc(hidden)]
    #[must_use]
    pub fn accepting(self, ok_statuses: &'a [u8]) -> Self {
        Self { ok_statuses, ..self }
    }

    /// Runs the program on `input`. `launcher` must start a process that calls [`launch`].
    pub fn run(
        &self,
        mut launcher: Command,
        input: &[u8],
        original_len: usize,
    ) -> Result<Finished, CommandError> {
        let [program, arguments @ ..] = self.arguments else {
            return Err(CommandError("no program is named".into()));
        };
        let scratch = tempfile::tempdir()?;
        let (input_file, output_file) =
            (scratch.path().join("input"), scratch.path().join("output"));
        std::fs::write(&input_file, input)?;

        let fill = |argument: &String| {
            argument
                .replace("{length}", &original_len.to_string())
                .replace("{input}", &input_file.to_string_lossy())
                .replace("{output}", &output_file.to_string_lossy())
        };
        let piped = |placeholder: &str, file: &Path| {
            (!arguments.iter().any(|argument| argument.contains(placeholder))).then(|| file.into())
        };
        let max_output = order::max_output(original_len);
        let order = Order {
            program: locate::locate(program, self.folder).into(),
            arguments: arguments.iter().map(fill).collect(),
            folder: Path::new(".").join(self.folder).into(),
            single_run: Some(SingleRun {
                pipe_from: piped("{input}", &input_file),
                pipe_to: piped("{output}", &output_file),
                scratch: scratch.path().into(),
                max_output,
                timeout: self.timeout,
                ok_statuses: self.ok_statuses.to_vec(),
            }),
        };

        let mut launcher =
            launcher.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        // The pipe stays open to the end: its closing tells the launcher that the caller has died.
        let mut lifeline = launcher.stdin.take();
        if let Some(pipe) = &mut lifeline {
            writeln!(pipe, "{}", serde_json::to_string(&order).map_err(std::io::Error::from)?)?;
        }
        let report = launcher.wait_with_output()?;
        drop(lifeline);
        let outcome: Outcome = serde_json::from_slice(&report.stdout).map_err(|_| {
            CommandError(format!("the launcher of {program} ended ({})", report.status))
        })?;
        let (elapsed, peak_rss) =
            outcome.map_err(|reason| CommandError(format!("{program} {reason}")))?;

        let written = written_file(&output_file)
            .map_err(|fault| CommandError(format!("{program} {fault}")))?;
        if written.metadata()?.len() > max_output {
            return Err(CommandError(format!("{program} {}", too_much(max_output))));
        }
        Ok(Finished { output: std::fs::read(written)?, elapsed, peak_rss })
    }
}

/// The file `output`, or else the one file of that name with an extension, as archivers add.
fn written_file(output: &Path) -> Result<PathBuf, &'static str> {
    if output.is_file() {
        return Ok(output.to_owned());
    }
    let siblings = output.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten();
    let mut extended = (siblings.flatten().map(|entry| entry.path()))
        .filter(|file| file.file_prefix() == output.file_name() && file.is_file());
    match (extended.next(), extended.next()) {
        (Some(file), None) => Ok(file),
        (Some(_), Some(_)) => Err("wrote several files at {output}, with different extensions"),
        (None, _) => Err("wrote no file at {output}"),
    }
}
