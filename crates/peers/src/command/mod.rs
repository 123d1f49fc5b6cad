//! A compressor that is a program: run without a shell, under a time-out, and measured whole.
//!
//! Linux starts a child's peak resident set at its parent's. So the program is started not by the
//! caller, which holds the input, but by a small launcher process that holds nothing.

mod launcher;
mod process;

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

pub use launcher::launch;
use serde::{Deserialize, Serialize};

/// Why a program gave no output.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct CommandError(String);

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

/// What the launcher reads from its standard input.
#[derive(Serialize, Deserialize)]
struct Order {
    program: OsString,
    arguments: Vec<String>,
    folder: OsString,
    /// The files to pipe in and out, unless the program opens them itself.
    pipe_from: Option<OsString>,
    pipe_to: Option<OsString>,
    scratch: OsString,
    max_output: u64,
    timeout: Duration,
}

/// What the launcher writes to its standard output.
type Outcome = Result<(Duration, Option<u64>), String>;

impl<'a> Invocation<'a> {
    /// The first of `arguments` is the program. It runs in `folder`.
    pub fn new(arguments: &'a [String], folder: &'a Path, timeout: Duration) -> Self {
        Self { arguments, folder, timeout }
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
        // Far more than any code expands its input, and still a stop for endless output.
        let max_output = 16 * original_len as u64 + (16 << 20);
        let order = Order {
            program: locate(program, self.folder).into(),
            arguments: arguments.iter().map(fill).collect(),
            folder: Path::new(".").join(self.folder).into(),
            pipe_from: piped("{input}", &input_file),
            pipe_to: piped("{output}", &output_file),
            scratch: scratch.path().into(),
            max_output,
            timeout: self.timeout,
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

        match output_file.metadata() {
            Ok(file) if file.is_file() && file.len() <= max_output => {
                Ok(Finished { output: std::fs::read(&output_file)?, elapsed, peak_rss })
            }
            Ok(file) if file.is_file() => {
                Err(CommandError(format!("{program} {}", too_much(max_output))))
            }
            _ => Err(CommandError(format!("{program} wrote no file at {{output}}"))),
        }
    }
}

fn too_much(max_output: u64) -> String {
    format!("wrote more than {max_output} bytes")
}

/// A program with a `/` in its name is relative to `folder`; any other is left to `PATH`.
fn locate(program: &str, folder: &Path) -> PathBuf {
    match program.contains(std::path::is_separator) {
        true => std::path::absolute(folder.join(program)).unwrap_or_else(|_| program.into()),
        false => program.into(),
    }
}

/// Whether there is a file for `program`, when it is run in `folder`.
pub fn exists(program: &str, folder: &Path) -> bool {
    let program = locate(program, folder);
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).map(|folder| folder.join(&program)).any(|file| {
        file.is_file() || file.with_extension(std::env::consts::EXE_EXTENSION).is_file()
    })
}
