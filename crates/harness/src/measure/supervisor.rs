//! The harness's side of a worker: starts it, waits for it no longer than allowed, and replaces it
//! when it dies.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread::JoinHandle;
use std::time::Duration;

use serde::de::DeserializeOwned;

use super::protocol::{Coder, Job, Reply, Request};
use super::roles::{WORKER, own_program};
use crate::Error;
use crate::cases::{Cases, Subject};

pub(super) struct Supervisor<'a> {
    cases: &'a Cases,
    worker: Option<Worker>,
}

struct Worker {
    process: Child,
    requests: ChildStdin,
    replies: Receiver<String>,
    /// Gives the start of its standard error once that is closed.
    last_words: Option<JoinHandle<Vec<u8>>>,
    loaded: Option<usize>,
}

impl<'a> Supervisor<'a> {
    pub(super) fn new(cases: &'a Cases) -> Self {
        Self { cases, worker: None }
    }

    /// Has a worker do `request` on case `number`, allowing `slack` beyond the plan's time limit.
    /// The outer error ends the run; the inner one fails the case.
    pub(super) fn ask<T: DeserializeOwned>(
        &mut self,
        number: usize,
        slack: Duration,
        request: impl FnOnce(Job) -> Request,
    ) -> Result<Reply<T>, Error> {
        let Cases { plan, inputs, subjects, list, .. } = self.cases;
        let case = list[number];
        if self.worker()?.loaded != Some(case.input) {
            let input = &inputs[case.input];
            let load = Request::Load { source: input.source.clone(), sha256: input.sha256.clone() };
            self.worker()?.loaded = None;
            if let Err(reason) = self.exchange::<()>(&load, Duration::MAX)? {
                return Ok(Err(reason));
            }
            self.worker()?.loaded = Some(case.input);
        }
        let subject = &subjects[case.subject];
        if let Err(reason) = subject.check_unchanged(plan) {
            return Ok(Err(reason));
        }
        let coder = match subject {
            Subject::Codec(spec) => Coder::Spec(spec.to_string()),
            Subject::Library(_, file) => Coder::Library(file.clone()),
            Subject::External(external, _) => Coder::External {
                external: Box::new(external.clone()),
                folder: plan.folder.clone().into(),
            },
        };
        let job = Job {
            coder,
            cut: self.cases.cut(case),
            is_trained: plan.train.is_some(),
            dictionary: self.cases.dictionary(case).to_vec(),
        };
        let reply = self.exchange(&request(job), plan.timing.limit + slack)?;
        let is_unchanged = subject.check_unchanged(plan);
        if is_unchanged.is_err() {
            // The worker may hold the new code, and the file may yet be changed back.
            self.dismiss();
        }
        Ok(is_unchanged.and(reply))
    }

    /// Ends the worker, so that the next case gets a new one.
    pub(super) fn dismiss(&mut self) {
        self.worker = None;
    }

    fn worker(&mut self) -> Result<&mut Worker, Error> {
        let worker = match self.worker.take() {
            Some(worker) => worker,
            None => Worker::start().map_err(|cause| {
                Error::Failure(format!("cannot start a worker process: {cause}"))
            })?,
        };
        Ok(self.worker.insert(worker))
    }

    /// Has a worker do `request`, and gives up on it after `patience`.
    pub(super) fn exchange<T: DeserializeOwned>(
        &mut self,
        request: &Request,
        patience: Duration,
    ) -> Result<Reply<T>, Error> {
        let garbled = |error| Error::Failure(format!("cannot talk to a worker process: {error}"));
        let limit = humantime::format_duration(self.cases.plan.timing.limit);
        let line = serde_json::to_string(request).map_err(garbled)? + "\n";
        let worker = self.worker()?;
        // If this fails the worker is dead, which the missing reply shows.
        let _ = worker.requests.write_all(line.as_bytes());
        let reason = match worker.replies.recv_timeout(patience) {
            Ok(reply) => return serde_json::from_str(&reply).map_err(garbled),
            Err(RecvTimeoutError::Timeout) => format!("exceeded the time limit of {limit}"),
            Err(RecvTimeoutError::Disconnected) => worker.cause_of_death()?,
        };
        self.worker = None;
        Ok(Err(reason))
    }
}

impl Worker {
    fn start() -> io::Result<Self> {
        let mut command = own_program(WORKER)?;
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // Ctrl-C must stop the run, not reach the worker first and be recorded as a crash.
        peers::command::shield_from_ctrl_c(&mut command);
        let mut process = command.spawn()?;
        let (Some(requests), Some(output), Some(mut errors)) =
            (process.stdin.take(), process.stdout.take(), process.stderr.take())
        else {
            return Err(io::Error::other("it has no pipes"));
        };
        let (sender, replies) = mpsc::channel();
        std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
            BufReader::new(output)
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        })?;
        // The rest is read too, or a library that prints much would fill the pipe and hang.
        let last_words = std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
            let mut start = Vec::new();
            let _ = errors.by_ref().take(1000).read_to_end(&mut start);
            let _ = io::copy(&mut errors, &mut io::sink());
            start
        })?;
        Ok(Self { process, requests, replies, last_words: Some(last_words), loaded: None })
    }

    fn cause_of_death(&mut self) -> Result<String, Error> {
        let last_words =
            self.last_words.take().and_then(|reader| reader.join().ok()).unwrap_or_default();
        let status = self
            .process
            .wait()
            .map_err(|cause| Error::Failure(format!("lost a worker process: {cause}")))?;
        // A scheduler that ends a job signals all its processes. That is no fault of the codec's.
        #[cfg(unix)]
        if let Some(libc::SIGTERM | libc::SIGINT | libc::SIGHUP) =
            std::os::unix::process::ExitStatusExt::signal(&status)
        {
            return Err(Error::Failure(format!("a worker process was stopped ({status})")));
        }
        let last_words = String::from_utf8_lossy(&last_words);
        let lines: Vec<_> = last_words.lines().filter(|line| !line.is_empty()).take(2).collect();
        Ok(match lines.join(" ") {
            words if words.is_empty() => format!("crashed ({status})"),
            words => match words.strip_prefix("error: ") {
                Some(reason) => reason.to_owned(),
                None => format!("crashed ({status}): {words}"),
            },
        })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Either fails only if the worker has already ended.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
