//! One row of the results table. The CSV's header is this type's fields.
//!
//! Reading, writing and totals all follow from the list below. A new column also needs a line in
//! `docs/results.md`, and a test fails until it has one.

use codecs::Spec;
use serde::{Deserialize, Serialize};

use crate::cell::printable;
use crate::column::{Cell, Keyword, Totals, columns};
use crate::released::{self, Widened, wide_fields, widens};
use crate::sheet::{Line, Sheet};

columns! {
    /// One input under one codec. A failed row has a reason and no figures.
    #[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
    #[serde(remote = "Self")]
    #[non_exhaustive]
    pub struct Row {
        /// The file's name, with as much of its path as makes it unique.
        pub input: String => blank,
        /// Its length, less the part that a dictionary was trained on.
        pub input_bytes: u64 => blank,
        /// Its SHA-256, in hexadecimal.
        pub input_sha256: String => blank,
        /// The canonical spec, or an external compressor's name.
        pub codec: String => first,
        /// The spec's name.
        #[serde(default)]
        pub family: String => first,
        /// The spec's `window`.
        pub window: Option<u64> => first,
        /// The spec's `lookahead`.
        pub lookahead: Option<u64> => first,
        /// The size of the independent blocks; empty when the input is coded whole.
        pub block_bytes: Option<u64> => first,
        /// `ok` only after decoding gave the input back.
        pub status: Status => blank,
        /// Why the case failed.
        #[serde(default)]
        pub error: String => blank,
        /// The coded symbols without tables or padding.
        pub payload_bits: Option<u64> => size,
        /// `payload_bits` over the input's bits.
        pub payload_ratio: Option<f64> => blank,
        /// All that a decoder needs beyond the spec and the original length.
        pub compressed_bytes: Option<u64> => size,
        /// Compressed over original: lower is better. Empty for an empty input.
        pub ratio: Option<f64> => blank,
        /// The median time to encode the input.
        pub encode_ns: Option<u64> => time,
        /// The fastest sample.
        pub encode_ns_min: Option<u64> => time,
        /// The samples' median absolute deviation.
        pub encode_ns_mad: Option<u64> => time,
        /// The number of samples.
        pub encode_samples: Option<u64> => least,
        /// The median time to decode it.
        pub decode_ns: Option<u64> => time,
        /// The fastest sample.
        pub decode_ns_min: Option<u64> => time,
        /// The samples' median absolute deviation.
        pub decode_ns_mad: Option<u64> => time,
        /// The number of samples.
        pub decode_samples: Option<u64> => least,
        /// The time to encode in clock cycles: a simulator's count, or else the median of each
        /// sample's time at the clock rate beside it. Empty for any other external compressor.
        pub encode_cycles: Option<u64> => time,
        /// The same for decoding.
        pub decode_cycles: Option<u64> => time,
        /// dhat's peak for one call: working memory and output. Empty where it cannot be seen.
        pub encode_peak_heap_bytes: Option<u64> => memory,
        /// The same for decoding.
        pub decode_peak_heap_bytes: Option<u64> => memory,
        /// The peak without the buffer that the call returned, at the size that it had then.
        pub encode_working_heap_bytes: Option<u64> => memory,
        /// The same for decoding.
        pub decode_working_heap_bytes: Option<u64> => memory,
        /// The stack that one call used. Empty where it cannot be measured.
        pub encode_stack_bytes: Option<u64> => memory,
        /// The same for decoding.
        pub decode_stack_bytes: Option<u64> => memory,
        /// An external compressor's peak resident set: the whole process, not its heap.
        pub encode_peak_rss_bytes: Option<u64> => memory,
        /// The same for decoding.
        pub decode_peak_rss_bytes: Option<u64> => memory,
        /// A resident program's peak memory in one call, by its own measure. It is not a heap figure.
        pub encode_reported_memory_bytes: Option<u64> => memory,
        /// The same for decoding.
        pub decode_reported_memory_bytes: Option<u64> => memory,
        /// A resident program's own numbers, as `name=value` with spaces between them.
        #[serde(default)]
        pub reported: String => blank,
        /// What the times cover.
        #[serde(skip)]
        pub timed_as: released::TimedAs => first,
        #[serde(default)]
        #[serde(rename = "timed_as")]
        pub(crate) wide_timed_as: TimedAs => first,
        /// Whether the processor had just seen the same bytes when they were timed.
        #[serde(default)]
        pub timing: TimingMethod => first,
        /// The time of a fixed reference workload beside the row's samples: the machine's state.
        pub reference_ns: Option<u64> => blank,
        /// The same workload's time while the machine was at its steadiest in this run.
        pub steady_reference_ns: Option<u64> => least,
        /// The samples that were left out because the machine was disturbed. A total has none: its
        /// number of samples is that of one input, so a sum could not be compared with it.
        pub discarded_samples: Option<u64> => blank,
        /// The manifest's name for the input, which an original and its stand-in share (`alice`),
        /// or a generated input's kind (`text`). Empty for other files.
        #[serde(default)]
        pub input_id: String => blank,
        /// Where the input came from.
        #[serde(default)]
        pub input_kind: InputKind => blank,
        /// The input's order-0 entropy in bits per byte.
        pub input_entropy: Option<f64> => blank,
        /// The plan's name.
        #[serde(default)]
        pub plan: String => first,
        /// The CPU and system that measured the row.
        #[serde(default)]
        pub machine: String => blank,
        /// The number of messages that were measured, each coded on its own; empty without records.
        pub records: Option<u64> => sum,
        /// The dictionary size that the run asked for. The row then covers only the part of its
        /// input that was not trained on, with or without the dictionary.
        pub train_bytes: Option<u64> => first,
        /// The size of the dictionary that this row's codec was given; empty if it had none.
        pub dictionary_bytes: Option<u64> => most,
    }
}

wide_fields!(Row { timed_as, wide_timed_as: TimedAs });

impl Keyword for Status {}
impl Keyword for TimedAs {}
impl Keyword for TimingMethod {}
impl Keyword for InputKind {}

impl Cell for released::TimedAs {
    fn read(sheet: &Sheet, line: &Line, column: &str) -> Result<Self, String> {
        TimedAs::read(sheet, line, column).map(TimedAs::nearest)
    }
}

impl Row {
    #[doc(hidden)]
    pub fn set_timed_as(&mut self, timed_as: TimedAs) {
        (self.timed_as, self.wide_timed_as) = (timed_as.nearest(), timed_as);
    }

    /// Whether the round trip was exact.
    pub fn is_ok(&self) -> bool {
        self.status == Status::Ok
    }

    /// The codec's spec; `None` for an external compressor.
    pub fn spec(&self) -> Option<Spec> {
        // An external compressor may have the name of a built-in codec.
        let spec = peers::registry().parse(&self.codec).ok();
        let spec = spec.filter(|_| self.timed_as() == TimedAs::Call)?;
        // So may a row that was added by hand, as `brotli`, before there was such a codec. It is
        // not that codec at its default level.
        (crate::reserved::is_reserved(&self.codec) || spec.to_string() == self.codec)
            .then_some(spec)
    }

    /// The number that a resident program reported under `name`, such as `encode_cycles`.
    pub fn reported_number(&self, name: &str) -> Option<f64> {
        let mut fields = self.reported.split(' ').filter_map(|field| field.split_once('='));
        let (_, value) = fields.find(|(key, _)| *key == name)?;
        value.parse().ok().filter(|value: &f64| value.is_finite())
    }

    /// This row, which has no figures, as a failure.
    #[doc(hidden)]
    pub fn failed(self, reason: &str) -> Self {
        Self { status: Status::Failed, error: printable(reason.trim()).into_owned(), ..self }
    }
}

/// How a case ended.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// Decoding gave the input back.
    #[default]
    Ok,
    /// See the row's `error`.
    Failed,
}

/// What a row's times cover.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[doc(hidden)]
pub enum TimedAs {
    /// A function call on bytes in memory.
    #[default]
    Call,
    /// A whole process, with its start-up and I/O.
    Process,
    /// A call inside a resident program, by that program's own clock.
    SelfReported,
    /// A resident program's model of the time, such as cycles at a clock rate.
    Simulated,
}

widens! {
    TimedAs {
        Call, Process
    }
    SelfReported => Process,
    Simulated => Process
}

/// How a row's times were taken. Times of different methods are never compared.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TimingMethod {
    /// As data that is seen once: the branch predictor has not learned it.
    Fresh,
    /// The same bytes again and again. A table that does not name its method used this one.
    #[default]
    Repeated,
}

/// Where an input came from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum InputKind {
    /// One of the user's files.
    #[default]
    File,
    /// A file of the manifest, recognised by its hash.
    Original,
    /// A bundled substitute for a missing original.
    StandIn,
    /// Made from a seed.
    Generated,
}
