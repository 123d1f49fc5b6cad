//! The launcher process: starts one program, feeds it, and reports what it cost.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Command, ExitCode, ExitStatus, Stdio};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use super::{Order, Outcome, process, too_much};

/// The `main` of the launcher process.
pub fn launch() -> ExitCode {
    let mut line = String::new();
    let order = io::stdin()
        .read_line(&mut line)
        .ok()
        .and_then(|_| serde_json::from_str::<Order>(&line).ok());
    let Some(order) = order else { return ExitCode::FAILURE };
    let outcome =
        supervise(&order).unwrap_or_else(|error| Err(format!("could not be run: {error}")));
    let report = serde_json::to_string(&outcome).map_err(io::Error::from);
    if report.and_then(|report| writeln!(io::stdout(), "{report}")).is_err() {
        // The caller is dead and cannot clean up.
        let _ = std::fs::remove_dir_all(&order.scratch);
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

enum Event {
    Exited(io::Result<(ExitStatus, Option<u64>)>, Duration),
    Output(io::Result<u64>),
    LastWords(String),
    CallerDied,
}

fn in_background(
    events: &Sender<Event>,
    work: impl FnOnce() -> Option<Event> + Send + 'static,
) -> io::Result<()> {
    let events = events.clone();
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(move || work().map(|event| events.send(event).is_ok()))?;
    Ok(())
}

fn supervise(order: &Order) -> io::Result<Outcome> {
    let source = order.pipe_from.as_ref().map(File::open).transpose()?;
    let sink = order.pipe_to.as_ref().map(File::create).transpose()?;
    let pipe_if = |wanted: bool| if wanted { Stdio::piped() } else { Stdio::null() };
    let mut command = Command::new(&order.program);
    command.args(&order.arguments).current_dir(Path::new(&order.folder));
    command.stdin(pipe_if(source.is_some())).stdout(pipe_if(sink.is_some())).stderr(Stdio::piped());

    let start = Instant::now();
    let (mut child, group) = process::spawn(&mut command)?;
    let (events, inbox) = mpsc::channel();
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let max_output = order.max_output;
    in_background(&events, move || {
        // A program may stop reading early; the round trip judges that.
        let _ = io::copy(&mut source?, &mut stdin?);
        None
    })?;
    in_background(&events, move || {
        let copy = stdout
            .zip(sink)
            .map(|(pipe, mut file)| io::copy(&mut pipe.take(max_output + 1), &mut file));
        Some(Event::Output(copy.unwrap_or(Ok(0))))
    })?;
    in_background(&events, move || Some(Event::Exited(process::wait(child), start.elapsed())))?;
    in_background(&events, move || {
        Some(Event::LastWords(stderr.map(last_line).unwrap_or_default()))
    })?;
    in_background(&events, || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        Some(Event::CallerDied)
    })?;

    let (mut exit, mut has_output, mut last_words) = (None, false, None);
    let ((status, peak_rss), elapsed, last_words) = loop {
        if let (Some((ended, elapsed)), true, Some(words)) = (exit, has_output, &last_words) {
            break (ended, elapsed, words);
        }
        match inbox.recv_timeout(order.timeout.saturating_sub(start.elapsed())) {
            Ok(Event::Exited(ended, elapsed)) => {
                exit = Some((ended?, elapsed));
                // What it left running would hold the pipes open and disturb later timings.
                group.kill();
            }
            Ok(Event::Output(written)) => match written? > max_output {
                true => return Ok(Err(too_much(max_output))),
                false => has_output = true,
            },
            Ok(Event::LastWords(words)) => last_words = Some(words),
            Ok(Event::CallerDied) => return Ok(Err("was abandoned".into())),
            Err(_) => return Ok(Err(format!("timed out after {:?}", order.timeout))),
        }
    };
    Ok(match (status.success(), last_words.is_empty()) {
        (true, _) => Ok((elapsed, peak_rss)),
        (false, true) => Err(format!("failed ({status})")),
        (false, false) => Err(format!("failed ({status}): {last_words}")),
    })
}

/// Drains `stderr`, however much there is, and keeps the end of it.
fn last_line(mut stderr: impl Read) -> String {
    const KEPT: usize = 400;
    let (mut tail, mut buffer) = (Vec::new(), [0; 4096]);
    while let Ok(read @ 1..) = stderr.read(&mut buffer) {
        tail.extend_from_slice(&buffer[..read]);
        tail.drain(..tail.len().saturating_sub(KEPT));
    }
    String::from_utf8_lossy(&tail).trim().lines().last().unwrap_or_default().to_owned()
}
