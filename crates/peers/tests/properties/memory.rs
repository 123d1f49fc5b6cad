//! The working memory that `lz77` promises.

use crate::allocator::with_peak;
use crate::parse;

/// The peak heap of one encoding, less the stream.
fn working_memory(codec: &str, input: &[u8]) -> usize {
    let spec = parse(codec);
    let (encoded, peak) = with_peak(|| spec.codec().encode(input).unwrap());
    peak - encoded.bytes.len()
}

#[test]
fn lz77_needs_16_bytes_for_each_of_the_window_and_64_kib() {
    let stand_ins = corpora::originals().iter().filter_map(|original| original.stand_in);
    for input in stand_ins.map(|stand_in| stand_in.bytes()) {
        let doubling = (10..=17).map(|bits| 1 << bits);
        for window in doubling.chain([24, 100, 200, 400, 464, 528, 529, 3000, 57_000, 66_000]) {
            let used = working_memory(&format!("lz77:window={window}"), &input);
            assert!(used <= 16 * window + (64 << 10), "{used} bytes for a window of {window}");
        }
    }
}

#[test]
fn lz77_keeps_its_tables_small_for_a_small_input() {
    for window in ["100", "8k", "64k", "64m"] {
        let used = working_memory(&format!("lz77:window={window}"), &[7; 246]);
        assert!(used <= 8 << 10, "{used} bytes for a window of {window}");
    }
}
