//! A compressor that is a program which stays running, codes on request, and reports its own time
//! and memory. `docs/resident.md` specifies the protocol.
//!
//! The program runs under the same launcher process as a [command](crate::command), so that it and
//! all that it starts are killed even if the caller is.

pub mod message;

use std::io::{self, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use message::{Answer, Fault, Greeting, read_answer, read_greeting};

use crate::command::locate::locate;
use crate::command::order::{Order, max_output};
use crate::command::{CommandError, shield_from_ctrl_c};

/// The figure that the caller will keep from an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Want {
    /// Neither time nor memory.
    Size,
    /// The time.
    Time,
    /// The peak memory.
    Memory,
}

/// A running program. Dropping this kills it. After an error it must not be asked again.
#[derive(Debug)]
pub struct Resident {
    process: Process,
    greeting: Greeting,
    /// Sending a limit on the size makes the reading thread read one answer.
    limits: Sender<u64>,
    answers: Receiver<Result<Answer, Fault>>,
}

#[derive(Debug)]
struct Process {
    launcher: Child,
    program: String,
    timeout: Duration,
}

impl Resident {
    /// Starts the first of `arguments` in `folder`, and waits for its greeting. `launcher` must
    /// start a process that calls [`launch`](crate::command::launch).
    pub fn start(
        mut launcher: Command,
        arguments: &[String],
        folder: &Path,
        timeout: Duration,
    ) -> Result<Self, CommandError> {
        let [program, arguments @ ..] = arguments else {
            return Err(CommandError("no program is named".into()));
        };
        let order = Order {
            program: locate(program, folder).into(),
            arguments: arguments.to_vec(),
            folder: Path::new(".").join(folder).into(),
            single_run: None,
        };
        launcher.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // Ctrl-C must not reach the launcher, which has to outlive the caller to kill the program.
        shield_from_ctrl_c(&mut launcher);
        let mut process =
            Process { launcher: launcher.spawn()?, program: program.clone(), timeout };
        process.send(&serde_json::to_string(&order).map_err(io::Error::from)?, &[]);

        let (greeted, greetings) = mpsc::channel();
        let (answered, answers) = mpsc::channel();
        let (limits, wanted) = mpsc::channel();
        let read = move |output: ChildStdout| {
            let mut output = BufReader::new(output);
            greeted.send(read_greeting(&mut output)).ok()?;
            wanted.iter().try_for_each(|limit| answered.send(read_answer(&mut output, limit)).ok())
        };
        // Reading has a thread of its own, so that the caller can stop waiting at the timeout.
        let output = process.launcher.stdout.take();
        std::thread::Builder::new().stack_size(256 << 10).spawn(move || output.and_then(read))?;
        let greeting = process.receive(&greetings)?;
        Ok(Self { process, greeting, limits, answers })
    }

    /// What the program said of itself.
    pub fn greeting(&self) -> &Greeting {
        &self.greeting
    }

    /// Has the program compress `input`.
    pub fn encode(&mut self, input: &[u8], want: Want) -> Result<Answer, CommandError> {
        self.ask("encode", input, input.len(), want)
    }

    /// Has the program decompress `stream`.
    pub fn decode(
        &mut self,
        stream: &[u8],
        original_len: usize,
        want: Want,
    ) -> Result<Answer, CommandError> {
        self.ask("decode", stream, original_len, want)
    }

    fn ask(
        &mut self,
        action: &str,
        bytes: &[u8],
        original_len: usize,
        want: Want,
    ) -> Result<Answer, CommandError> {
        let want = match want {
            Want::Size => "size",
            Want::Time => "time",
            Want::Memory => "memory",
        };
        // If the reading thread has ended, the missing answer shows it.
        let _ = self.limits.send(max_output(original_len));
        self.process.send(&format!("{action} {} {original_len} {want}", bytes.len()), bytes);
        self.process.receive(&self.answers)
    }
}

impl Process {
    /// This never blocks for long, since the launcher takes all that it is sent.
    fn send(&mut self, line: &str, bytes: &[u8]) {
        if let Some(pipe) = &mut self.launcher.stdin {
            // If this fails the launcher has ended, which the missing reply shows.
            let _ = pipe.write_all(format!("{line}\n").as_bytes()).and(pipe.write_all(bytes));
        }
    }

    fn receive<T>(&mut self, replies: &Receiver<Result<T, Fault>>) -> Result<T, CommandError> {
        let reason = match replies.recv_timeout(self.timeout) {
            Ok(Ok(reply)) => return Ok(reply),
            Ok(Err(Fault::Refused(message))) => format!("says: {message}"),
            Ok(Err(Fault::Garbled(fault))) => format!("sent a garbled reply: {fault}"),
            Ok(Err(Fault::Ended)) | Err(RecvTimeoutError::Disconnected) => self.ending(),
            Err(RecvTimeoutError::Timeout) => format!("timed out after {:?}", self.timeout),
        };
        Err(CommandError(format!("{} {reason}", self.program)))
    }

    /// The launcher's report of how the program ended.
    fn ending(&mut self) -> String {
        drop(self.launcher.stdin.take());
        let mut report = String::new();
        if let Some(mut pipe) = self.launcher.stderr.take() {
            let _ = pipe.read_to_string(&mut report);
        }
        if report.is_empty() { "ended without a reply".into() } else { report }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // `wait` first closes the launcher's input, at which the launcher kills the program.
        let _ = self.launcher.wait();
    }
}
