//! The worker's side: holds one input and measures what it is asked to.

use std::hint::black_box;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::mpsc;

use codecs::{Codec, Spec};
use peers::resident::Want;
use serde::Serialize;

use super::guard::{self, CHANGED_INPUT, Guarded};
use super::protocol::{Coder, Job, Reply, Request, Sample, Sizes, Stacks};
use super::sample::Sampling;
use super::workload::Workload;
use super::{external, fresh, library, reference, round_trip, thinning};

pub(super) fn serve() -> ExitCode {
    // glibc maps large blocks afresh on every call until it has seen one freed. Show it one now,
    // or a case's time would depend on which cases ran before it.
    drop(black_box(Vec::<u8>::with_capacity(31 << 20)));

    let (sender, requests) = mpsc::sync_channel(0);
    // A thread of its own, so that the worker ends with the harness even while a codec hangs.
    let reader = std::thread::Builder::new().stack_size(256 << 10).spawn(move || {
        for line in io::stdin().lines().map_while(Result::ok) {
            let _ = sender.send(line);
        }
        std::process::exit(0);
    });
    if let Err(error) = reader {
        let _ = writeln!(io::stderr(), "error: cannot start a thread: {error}");
        return ExitCode::FAILURE;
    }

    let Ok(mut replies) = library::take_standard_output() else { return ExitCode::FAILURE };
    let mut input = Vec::new();
    for line in requests {
        let reply = match serde_json::from_str(&line) {
            Ok(Request::Load { source, sha256 }) => {
                drop(std::mem::take(&mut input));
                to_line(source.read().map_err(|error| error.to_string()).and_then(|bytes| {
                    input = bytes;
                    let is_same = corpora::sha256_hex(&input) == sha256;
                    is_same
                        .then_some(())
                        .ok_or_else(|| "the input changed during the run".to_owned())
                }))
            }
            Ok(Request::CheckLibrary(file)) => to_line(library::load(&file).map(drop)),
            Ok(Request::RoundTrip { job, heap }) => to_line(sizes(&job, &input, heap)),
            Ok(Request::Stacks { job }) => to_line(stacks(&job, &input)),
            Ok(Request::Time { job, method, batch, last }) => {
                to_line(time(&job, &input, Sampling { method, batch, last }))
            }
            Ok(Request::AwaitSteady { limit_ns, patience }) => {
                to_line(Ok(reference::await_steady(limit_ns, patience)))
            }
            Err(error) => to_line::<()>(Err(format!("unreadable request: {error}"))),
        };
        if reply.ok().and_then(|line| writeln!(replies, "{line}").ok()).is_none() {
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn to_line<T: Serialize>(reply: Reply<T>) -> serde_json::Result<String> {
    serde_json::to_string(&reply)
}

fn parse(spec: &str) -> Reply<Spec> {
    peers::registry().parse(spec).map_err(|error| error.to_string())
}

fn sizes(job: &Job, input: &[u8], heap: bool) -> Reply<Sizes> {
    let Workload { pieces } = Workload::of(job, input);
    match &job.coder {
        Coder::Spec(spec) => round_trip::sizes(parse(spec)?.codec(), job, &pieces, heap),
        Coder::Library(file) => {
            round_trip::sizes(&Guarded(library::load(file)?.checking_outputs()), job, &pieces, heap)
        }
        Coder::External { external, folder } => {
            let want = if heap { Want::Memory } else { Want::Size };
            external::round_trip(external, folder.as_ref(), pieces.into_iter(), want)
                .map(|(sizes, _)| sizes)
        }
    }
}

fn stacks(job: &Job, input: &[u8]) -> Reply<Option<Stacks>> {
    let Workload { pieces } = Workload::of(job, input);
    match &job.coder {
        Coder::Spec(spec) => round_trip::stacks(parse(spec)?.codec(), job, &pieces),
        Coder::Library(file) => round_trip::stacks(&Guarded(library::load(file)?), job, &pieces),
        Coder::External { .. } => Ok(None),
    }
}

fn time(job: &Job, input: &[u8], sampling: Sampling) -> Reply<Sample> {
    let Workload { pieces } = Workload::of(job, input);
    let in_process = |codec: &dyn Codec| {
        let take =
            |pieces: &[&[u8]], last| Sampling { last, ..sampling }.of_codec(codec, job, pieces);
        match job.cut.gives_records() {
            true => thinning::sample(&pieces, sampling.last, take),
            false => take(&pieces, sampling.last),
        }
    };
    match &job.coder {
        Coder::Spec(spec) => in_process(parse(spec)?.codec()),
        Coder::Library(file) => {
            let shared = [input, fresh::decoy()];
            guard::unchanged(&shared, CHANGED_INPUT, || in_process(&library::load(file)?))
        }
        Coder::External { external, folder } => {
            sampling.of_program(external, folder.as_ref(), &pieces)
        }
    }
}
