//! Made-up runs for tests.

use results::plan::Plan;
use results::table::{Results, Row, Status, TimingMethod};

/// File names that mean something in one format or another.
pub(crate) const AWKWARD_NAMES: [&str; 6] = [
    r#"a<b>&"c,\|_%.txt"#,
    "=1+1.txt",
    "ação 日本語 тест.txt",
    "[x]*y*`z`$^~#{.txt",
    "</template></script><script>window.ran=1</script>",
    "\"><img src=x onerror=window.ran=1>\t\n\u{1b}",
];

/// 1000 bytes brought to `bytes`, in a millisecond each way, with a spread of 1%.
pub(crate) fn row(input: &str, codec: &str, bytes: u64) -> Row {
    let mut row = Row::default();
    (row.input, row.input_bytes, row.codec) = (input.into(), 1000, codec.into());
    (row.compressed_bytes, row.ratio) = (Some(bytes), Some(bytes as f64 / 1000.0));
    (row.encode_peak_heap_bytes, row.decode_peak_heap_bytes) = (Some(2048), Some(1024));
    (row.encode_working_heap_bytes, row.decode_working_heap_bytes) = (Some(2048), Some(1024));
    (row.encode_stack_bytes, row.decode_stack_bytes) = (Some(0), Some(0));
    (row.encode_samples, row.decode_samples) = (Some(15), Some(15));
    (row.decode_ns, row.decode_ns_mad) = (Some(1_000_000), Some(10_000));
    row.timing = TimingMethod::Fresh;
    timed(row, 1000)
}

pub(crate) fn timed(mut row: Row, encode_micros: u64) -> Row {
    (row.encode_ns, row.encode_ns_mad) = (Some(encode_micros * 1000), Some(encode_micros * 10));
    row
}

pub(crate) fn failed(input: &str, codec: &str, error: &str) -> Row {
    let mut row = Row::default();
    (row.input, row.input_bytes, row.codec) = (input.into(), 1000, codec.into());
    (row.status, row.error) = (Status::Failed, error.into());
    row
}

pub(crate) fn run(plan: &str, rows: impl IntoIterator<Item = Row>) -> Results {
    Results::new(rows.into_iter().collect(), Plan::from_toml(plan).unwrap())
}
