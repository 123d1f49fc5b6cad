//! The quantities that charts, tables and claims read from a row.

use serde::{Deserialize, Serialize};

use crate::released::{self, Widened, widens};
use crate::row::Row;

/// A number that a row holds or implies. Plans spell it in kebab case, as in `encode-speed`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[doc(hidden)]
pub enum Metric {
    /// Compressed over original size.
    Ratio,
    /// The same without tables or padding: what the thesis counts.
    PayloadRatio,
    /// In bytes.
    CompressedSize,
    /// In bytes.
    InputSize,
    /// The input's order-0 entropy over 8 bits, so that it compares with a ratio.
    Entropy,
    /// In seconds.
    EncodeTime,
    /// In seconds.
    DecodeTime,
    /// In input bytes per second.
    EncodeSpeed,
    /// In input bytes per second.
    DecodeSpeed,
    /// Peak heap in bytes, output included.
    EncodeHeap,
    /// Peak heap in bytes, output included.
    DecodeHeap,
    /// Peak heap in bytes, output left out.
    EncodeWorkingHeap,
    /// Peak heap in bytes, output left out.
    DecodeWorkingHeap,
    /// Working heap and stack, in bytes: the figure to rank codecs by.
    EncodeMemory,
    /// An external compressor's peak resident set, in bytes.
    EncodeRss,
    /// An external compressor's peak resident set, in bytes.
    DecodeRss,
    /// A resident program's peak memory by its own measure, in bytes.
    EncodeReportedMemory,
    /// A resident program's peak memory by its own measure, in bytes.
    DecodeReportedMemory,
    /// Working heap and stack, in bytes.
    DecodeMemory,
    /// The time in clock cycles, for each input byte.
    EncodeCyclesPerByte,
    /// The time in clock cycles, for each input byte.
    DecodeCyclesPerByte,
}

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

impl Metric {
    /// Its value in `row`: finite, or `None` where the row failed or does not have it.
    pub fn of(self, row: &Row) -> Option<f64> {
        let bytes = |count: Option<u64>| count.map(|count| count as f64);
        // Old tables, and those from some systems, have no stack. A codec without a heap keeps all
        // its memory there, and must not appear to need none.
        let memory =
            |heap, stack| Some(bytes(heap)? + bytes(stack).unwrap_or(0.0)).filter(|&sum| sum > 0.0);
        let seconds = |ns: Option<u64>| ns.map(|ns| ns as f64 / 1e9);
        let speed = |ns| Some(row.input_bytes as f64 / seconds(ns)?).filter(|&speed| speed > 0.0);
        let per_byte = |cycles: Option<u64>| Some(cycles? as f64 / row.input_bytes as f64);
        let value = match self {
            Self::Ratio => row.ratio,
            Self::PayloadRatio => row.payload_ratio,
            Self::CompressedSize => bytes(row.compressed_bytes),
            Self::InputSize => Some(row.input_bytes as f64),
            Self::Entropy => row.input_entropy.map(|bits| bits / 8.0),
            Self::EncodeTime => seconds(row.encode_ns),
            Self::DecodeTime => seconds(row.decode_ns),
            Self::EncodeSpeed => speed(row.encode_ns),
            Self::DecodeSpeed => speed(row.decode_ns),
            Self::EncodeCyclesPerByte => per_byte(row.encode_cycles),
            Self::DecodeCyclesPerByte => per_byte(row.decode_cycles),
            Self::EncodeHeap => bytes(row.encode_peak_heap_bytes),
            Self::DecodeHeap => bytes(row.decode_peak_heap_bytes),
            Self::EncodeWorkingHeap => bytes(row.encode_working_heap_bytes),
            Self::DecodeWorkingHeap => bytes(row.decode_working_heap_bytes),
            Self::EncodeMemory => memory(row.encode_working_heap_bytes, row.encode_stack_bytes),
            Self::DecodeMemory => memory(row.decode_working_heap_bytes, row.decode_stack_bytes),
            Self::EncodeRss => bytes(row.encode_peak_rss_bytes),
            Self::DecodeRss => bytes(row.decode_peak_rss_bytes),
            Self::EncodeReportedMemory => bytes(row.encode_reported_memory_bytes),
            Self::DecodeReportedMemory => bytes(row.decode_reported_memory_bytes),
        };
        value.filter(|value| row.is_ok() && value.is_finite())
    }

    /// For a timed metric with more than one sample, the median absolute deviation in its unit.
    pub fn spread(self, row: &Row) -> Option<f64> {
        let (median, deviation, samples) = match self {
            Self::EncodeTime | Self::EncodeSpeed | Self::EncodeCyclesPerByte => {
                (row.encode_ns, row.encode_ns_mad, row.encode_samples)
            }
            Self::DecodeTime | Self::DecodeSpeed | Self::DecodeCyclesPerByte => {
                (row.decode_ns, row.decode_ns_mad, row.decode_samples)
            }
            _ => return None,
        };
        let spread = self.of(row)? * deviation? as f64 / median? as f64;
        (samples? > 1 && spread.is_finite()).then_some(spread)
    }

    /// Whether it is a time, a speed or a count of cycles, and so noisy and tied to a machine.
    pub fn is_timed(self) -> bool {
        matches!(Quantity::of(self), Quantity::Time | Quantity::Speed | Quantity::CyclesPerByte)
    }

    /// Whether a larger value is the better one.
    pub fn higher_is_better(self) -> bool {
        matches!(self, Self::EncodeSpeed | Self::DecodeSpeed)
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

impl Quantity {
    /// What `metric` measures.
    pub fn of(metric: Metric) -> Self {
        use Metric::*;
        match metric {
            Ratio | PayloadRatio | Entropy => Self::Ratio,
            CompressedSize | InputSize => Self::Size,
            EncodeTime | DecodeTime => Self::Time,
            EncodeSpeed | DecodeSpeed => Self::Speed,
            EncodeCyclesPerByte | DecodeCyclesPerByte => Self::CyclesPerByte,
            EncodeHeap | DecodeHeap | EncodeWorkingHeap | DecodeWorkingHeap | EncodeMemory
            | DecodeMemory => Self::Heap,
            EncodeRss | DecodeRss => Self::Resident,
            EncodeReportedMemory | DecodeReportedMemory => Self::ReportedMemory,
        }
    }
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
