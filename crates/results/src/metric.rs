//! The quantities that charts, tables and claims read from a row.
//!
//! Plans, `--require`, the reports and the page all take their metrics from the table below. A new
//! metric also needs its name under `[metric_name]` in each language of `report`, and a line in
//! `docs/figures.md`. Tests fail until it has both.

use serde::{Deserialize, Serialize};

use crate::released::{self, Widened, widens};
use crate::row::Row;

/// Defines [`Metric`] from a table. Each entry gives the variant, its name in plans, its
/// [`Quantity`], its [`Source`], and how to read it from a row.
macro_rules! metrics {
    ($($(#[$doc:meta])* $metric:ident, $name:literal, $quantity:ident, $source:ident, $read:expr;)+) => {
        /// A number that a row holds or implies.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[doc(hidden)]
        pub enum Metric {
            $($(#[$doc])* #[serde(rename = $name)] $metric,)+
        }

        impl Metric {
            /// Every metric.
            pub const ALL: &[Self] = &[$(Self::$metric),+];

            /// How plans and `--require` spell it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$metric => $name,)+ }
            }

            /// What it is measured on.
            pub fn source(self) -> Source {
                match self { $(Self::$metric => Source::$source,)+ }
            }

            /// Its value in `row`: finite, or `None` where the row failed or does not have it.
            pub fn of(self, row: &Row) -> Option<f64> {
                let read: fn(&Row) -> Option<f64> = match self { $(Self::$metric => $read,)+ };
                read(row).filter(|value| row.is_ok() && value.is_finite())
            }
        }

        impl Quantity {
            /// What `metric` measures.
            pub fn of(metric: Metric) -> Self {
                match metric { $(Metric::$metric => Self::$quantity,)+ }
            }
        }
    };
}

metrics! {
    /// Compressed over original size.
    Ratio, "ratio", Ratio, Output, |row| row.ratio;
    /// The same without tables or padding: what the thesis counts.
    PayloadRatio, "payload-ratio", Ratio, Output, |row| row.payload_ratio;
    /// The length of the compressed data.
    CompressedSize, "compressed-size", Size, Output, |row| bytes(row.compressed_bytes);
    /// The length of the input.
    InputSize, "input-size", Size, Input, |row| Some(row.input_bytes as f64);
    /// The input's order-0 entropy over 8 bits, so that it compares with a ratio.
    Entropy, "entropy", Ratio, Input, |row| Some(row.input_entropy? / 8.0);
    /// The median of the timing samples.
    EncodeTime, "encode-time", Time, Encoder, |row| seconds(row.encode_ns);
    DecodeTime, "decode-time", Time, Decoder, |row| seconds(row.decode_ns);
    /// The input's length over that time.
    EncodeSpeed, "encode-speed", Speed, Encoder, |row| speed(row, row.encode_ns);
    DecodeSpeed, "decode-speed", Speed, Decoder, |row| speed(row, row.decode_ns);
    /// The peak heap, output included.
    EncodeHeap, "encode-heap", Heap, Encoder, |row| bytes(row.encode_peak_heap_bytes);
    DecodeHeap, "decode-heap", Heap, Decoder, |row| bytes(row.decode_peak_heap_bytes);
    /// The peak heap, output left out.
    EncodeWorkingHeap, "encode-working-heap", Heap, Encoder,
        |row| bytes(row.encode_working_heap_bytes);
    DecodeWorkingHeap, "decode-working-heap", Heap, Decoder,
        |row| bytes(row.decode_working_heap_bytes);
    /// The encoder's working heap and stack: the figure to rank codecs by.
    EncodeMemory, "encode-memory", Heap, Encoder,
        |row| memory(row.encode_working_heap_bytes, row.encode_stack_bytes);
    /// An external compressor's peak resident set.
    EncodeRss, "encode-rss", Resident, Encoder, |row| bytes(row.encode_peak_rss_bytes);
    DecodeRss, "decode-rss", Resident, Decoder, |row| bytes(row.decode_peak_rss_bytes);
    /// A resident program's peak memory by its own measure.
    EncodeReportedMemory, "encode-reported-memory", ReportedMemory, Encoder,
        |row| bytes(row.encode_reported_memory_bytes);
    DecodeReportedMemory, "decode-reported-memory", ReportedMemory, Decoder,
        |row| bytes(row.decode_reported_memory_bytes);
    /// The decoder's working heap and stack.
    DecodeMemory, "decode-memory", Heap, Decoder,
        |row| memory(row.decode_working_heap_bytes, row.decode_stack_bytes);
    /// The time in clock cycles, for each input byte.
    EncodeCyclesPerByte, "encode-cycles-per-byte", CyclesPerByte, Encoder,
        |row| Some(row.encode_cycles? as f64 / row.input_bytes as f64);
    DecodeCyclesPerByte, "decode-cycles-per-byte", CyclesPerByte, Decoder,
        |row| Some(row.decode_cycles? as f64 / row.input_bytes as f64);
}

// A new metric goes at the end, with the released metric that is nearest to it.
widens! {
    Metric {
        Ratio, PayloadRatio, CompressedSize, InputSize, Entropy, EncodeTime, DecodeTime,
        EncodeSpeed, DecodeSpeed, EncodeHeap, DecodeHeap, EncodeWorkingHeap, DecodeWorkingHeap,
        EncodeMemory, EncodeRss, DecodeRss
    }
    EncodeReportedMemory => EncodeRss,
    DecodeReportedMemory => DecodeRss,
    DecodeMemory => DecodeWorkingHeap,
    EncodeCyclesPerByte => EncodeTime,
    DecodeCyclesPerByte => DecodeTime
}

fn bytes(count: Option<u64>) -> Option<f64> {
    count.map(|count| count as f64)
}

fn seconds(ns: Option<u64>) -> Option<f64> {
    ns.map(|ns| ns as f64 / 1e9)
}

fn speed(row: &Row, ns: Option<u64>) -> Option<f64> {
    Some(row.input_bytes as f64 / seconds(ns)?).filter(|&speed| speed > 0.0)
}

/// Old tables, and those from some systems, have no stack. A codec without a heap keeps all its
/// memory on the stack, so a sum of zero means that its memory is unknown.
fn memory(heap: Option<u64>, stack: Option<u64>) -> Option<f64> {
    Some(bytes(heap)? + bytes(stack).unwrap_or(0.0)).filter(|&sum| sum > 0.0)
}

/// What a metric is measured on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[doc(hidden)]
pub enum Source {
    /// The input, which is the same for every codec. No value is better than another.
    Input,
    /// The compressed data.
    Output,
    /// The call that encodes.
    Encoder,
    /// The call that decodes.
    Decoder,
}

impl Metric {
    /// For a timed metric with more than one sample, the median absolute deviation in its unit.
    pub fn spread(self, row: &Row) -> Option<f64> {
        let (median, deviation, samples) = match (self.is_timed(), self.source()) {
            (true, Source::Encoder) => (row.encode_ns, row.encode_ns_mad, row.encode_samples),
            (true, Source::Decoder) => (row.decode_ns, row.decode_ns_mad, row.decode_samples),
            _ => return None,
        };
        let spread = self.of(row)? * deviation? as f64 / median? as f64;
        (samples? > 1 && spread.is_finite()).then_some(spread)
    }

    /// For a metric of the heap, the bytes of stack that the same call used.
    pub fn stack(self, row: &Row) -> Option<f64> {
        match (Quantity::of(self), self.source()) {
            (Quantity::Heap, Source::Encoder) => bytes(row.encode_stack_bytes),
            (Quantity::Heap, Source::Decoder) => bytes(row.decode_stack_bytes),
            _ => None,
        }
    }

    /// Whether its value counts that stack too.
    pub fn includes_stack(self) -> bool {
        matches!(self, Self::EncodeMemory | Self::DecodeMemory)
    }

    /// Whether it is a time, a speed or a count of cycles, and so noisy and tied to a machine.
    pub fn is_timed(self) -> bool {
        matches!(Quantity::of(self), Quantity::Time | Quantity::Speed | Quantity::CyclesPerByte)
    }

    /// Whether a larger value is the better one.
    pub fn higher_is_better(self) -> bool {
        Quantity::of(self) == Quantity::Speed
    }
}

/// What a metric measures. Metrics of one quantity can share an axis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[doc(hidden)]
pub enum Quantity {
    /// Compressed over original size.
    Ratio,
    /// A file's length in bytes.
    Size,
    /// Seconds.
    Time,
    /// Bytes per second.
    Speed,
    /// Bytes that a call holds.
    Heap,
    /// Bytes that a whole process holds.
    Resident,
    /// Bytes that a program says that a call holds.
    ReportedMemory,
    /// Clock cycles for each input byte.
    CyclesPerByte,
}

widens! {
    Quantity {
        Ratio, Size, Time, Speed, Heap, Resident
    }
    ReportedMemory => Resident,
    CyclesPerByte => Time
}

impl From<released::Metric> for Metric {
    fn from(metric: released::Metric) -> Self {
        Self::widen(metric)
    }
}

impl released::Metric {
    /// Its value in `row`: finite, or `None` where the row failed or does not have it.
    pub fn of(self, row: &Row) -> Option<f64> {
        Metric::from(self).of(row)
    }

    /// For a timed metric with more than one sample, the median absolute deviation in its unit.
    pub fn spread(self, row: &Row) -> Option<f64> {
        Metric::from(self).spread(row)
    }

    /// Whether it is a time or a speed, and so noisy and tied to a machine.
    pub fn is_timed(self) -> bool {
        Metric::from(self).is_timed()
    }

    /// Whether a larger value is the better one.
    pub fn higher_is_better(self) -> bool {
        Metric::from(self).higher_is_better()
    }
}

impl released::Quantity {
    /// What `metric` measures.
    pub fn of(metric: released::Metric) -> Self {
        Quantity::of(metric.into()).nearest()
    }
}
