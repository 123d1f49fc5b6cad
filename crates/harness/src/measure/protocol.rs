//! What the harness and a worker say to each other, as one line of JSON each way.

use std::ffi::OsString;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::reported::Reported;
use crate::heap::Usage;
use crate::inputs::Source;
use crate::pieces::Cut;
use crate::plan::External;
use crate::shared_libraries::LibraryFile;
use crate::table::TimingMethod;

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Request {
    /// Replaces the input in memory. Answered with `()`.
    Load { source: Source, sha256: String },
    /// Loads a library and calls nothing in it. Answered with `()`.
    CheckLibrary(LibraryFile),
    /// Answered with [`Sizes`].
    RoundTrip { job: Job, heap: bool },
    /// Answered with [`Stacks`], or with nothing where they cannot be measured.
    Stacks { job: Job },
    /// Answered with a [`Sample`]. `last` is the case's previous one.
    Time { job: Job, method: TimingMethod, batch: Duration, last: Option<Sample> },
    /// Waits until the reference workload takes at most `limit_ns`. Answered with whether it did.
    AwaitSteady { limit_ns: f64, patience: Duration },
}

/// An error is the reason for a failed row.
pub(super) type Reply<T> = Result<T, String>;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) coder: Coder,
    pub(super) cut: Cut,
    /// Whether some of the pieces were set aside for training, and so are not measured.
    pub(super) is_trained: bool,
    /// Empty if the codec is given none.
    pub(super) dictionary: Vec<u8>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Coder {
    Spec(String),
    Library(LibraryFile),
    External { external: Box<External>, folder: OsString },
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Sizes {
    pub(super) payload_bits: u64,
    pub(super) compressed_bytes: u64,
    pub(super) encode_heap: Option<Usage>,
    pub(super) decode_heap: Option<Usage>,
    pub(super) encode_rss: Option<u64>,
    pub(super) decode_rss: Option<u64>,
    pub(super) reported: Option<Reported>,
    pub(super) in_codec: Duration,
}

/// The bytes of stack that the deepest call used.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Stacks {
    pub(super) encode: u64,
    pub(super) decode: u64,
    pub(super) in_codec: Duration,
}

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Sample {
    /// For one pass over the input.
    pub(super) encode_ns: f64,
    pub(super) decode_ns: f64,
    /// The share of each of those two times for which other work had the processor, as far as is known.
    pub(super) lost: [f64; 2],
    /// Its place among all the samples of the pass, which the harness fills in.
    pub(super) turn: u64,
    /// What an external compressor wrote.
    pub(super) compressed_bytes: Option<u64>,
    /// With the warm-up.
    pub(super) in_codec: Duration,
    /// `None` if the machine was not watched.
    pub(super) machine: Option<MachineState>,
}

/// The reference workload's times around one sample, and the clock rate.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct MachineState {
    pub(super) best_ns: f64,
    /// Stretched in proportion if other work took the processor during the sample.
    pub(super) worst_ns: f64,
    /// The processor's clock rate just after the sample.
    pub(super) cpu_mhz: Option<f64>,
}
