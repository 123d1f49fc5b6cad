use results::table::Row;

use crate::sample::{row, run, timed};
use crate::{Answer, Lang, answer};

fn said(plan: &str, rows: impl IntoIterator<Item = Row>) -> String {
    match answer(&run(plan, rows), Lang::En).unwrap() {
        Answer::Pick(sentences) => sentences.join(" "),
        Answer::Nothing(reason) => format!("Nothing. {reason}"),
    }
}

/// `store` encodes at 1000 MB/s, `lz4` at 100 MB/s and `zstd` at 10 MB/s. Decoding takes 1 µs.
fn codecs() -> [Row; 3] {
    [("store", 1000, 1), ("lz4", 600, 10), ("zstd:level=3", 300, 100)].map(|(codec, size, time)| {
        let mut row = timed(row("a", codec, size), time);
        (row.decode_ns, row.decode_ns_mad) = (Some(1000), Some(10));
        row
    })
}

#[test]
fn data_that_no_codec_shrinks_is_not_to_be_compressed() {
    let grown = [row("a", "lzw", 1400), row("a", "lz4", 1091)];
    let advice =
        "Do not compress: no codec shrinks the data. The nearest is lz4, at a ratio of 1.091.";
    assert_eq!(said("", grown.clone()), advice);
    assert_eq!(said("link = '1kbit'", grown.clone()), advice);
    assert_eq!(said("", grown.into_iter().chain([row("a", "store", 1000)])), advice);
}

#[test]
fn the_link_is_blamed_only_if_no_codec_would_gain_without_the_limits() {
    let fast = "Do not compress: at 10 Gbit/s it is quickest to send the data as it is, in 800 ns. \
                The quickest codec that shrinks it is lz4, at 11.5 µs to encode, send and decode.";
    assert_eq!(said("link = '10gbit'", codecs()), fast);
    assert_eq!(said("link = '10gbit'", codecs().into_iter().skip(1)), fast);
    let floor = "require = 'encode-speed>=500MB/s'";
    assert!(said(&format!("link = '10gbit'\n{floor}"), codecs()).starts_with(fast));

    let slow = "Do not compress: the limits leave out every codec that saves time at 1 Mbit/s. \
                Without them, the pick would be zstd:level=3, in 2.50 ms against 8.00 ms";
    assert!(said(&format!("link = '1mbit'\n{floor}"), codecs()).starts_with(slow));
    let by_size = "Do not compress: the limits leave out every codec that shrinks the data. \
                   Without them, the pick would be zstd:level=3, at a ratio of 0.300.";
    assert!(said(floor, codecs()).starts_with(by_size));
}

#[test]
fn a_limit_on_the_size_gets_a_codec_even_if_that_loses_time() {
    let answer = said("link = '10gbit'\nrequire = 'ratio<=0.7'", codecs());
    assert!(answer.starts_with("Pick lz4:") && answer.contains("none of them beats"), "{answer}");
}

#[test]
fn a_better_codec_that_a_disturbed_machine_kept_under_a_floor_is_named() {
    let floor = "require = 'encode-speed>=15MB/s'";
    assert!(!said(floor, codecs()).contains("Measure again"));
    let mut rows = codecs();
    (rows[2].reference_ns, rows[2].steady_reference_ns) = (Some(1500), Some(1000));
    let doubt = "Measure again before you rule out zstd:level=3, which missed a limit by less than";
    let answer = said(floor, rows.clone());
    assert!(answer.starts_with("Pick lz4:") && answer.contains(doubt), "{answer}");
    // The doubt stays if nothing qualifies, and goes if the codec could not be the pick anyway.
    assert!(said("require = ['encode-speed>=15MB/s', 'ratio<0.5']", rows.clone()).contains(doubt));
    assert!(!said("require = ['encode-speed>=15MB/s', 'ratio>0.5']", rows.clone()).contains(doubt));
    assert!(!said(&format!("{floor}\nlink = '500mbit'"), rows).contains(doubt));
}

#[test]
fn a_codec_that_misses_its_own_rounded_value_is_told_by_how_little() {
    let mut rows = codecs();
    rows[2].encode_working_heap_bytes = Some(16_920);
    let answer = |limit: &str| said(&format!("require = 'encode-memory{limit}'"), rows.clone());
    assert!(
        answer("<=16.5KiB").ends_with("zstd:level=3 misses encode-memory<=16.5KiB by only 24 B.")
    );
    assert!(
        answer("<16920").contains("zstd:level=3 is exactly at the limit of encode-memory<16920")
    );
    assert!(!answer("<=16KiB").contains("zstd"));
}

#[test]
fn a_limit_on_the_heap_does_not_hide_a_table_on_the_stack() {
    let mut rows = codecs();
    rows[2].encode_stack_bytes = Some(65_536);
    assert!(said("require = 'encode-heap<=4k'", rows.clone()).contains("64.0 KiB on the stack"));
    assert!(!said("require = 'encode-memory<=1m'", rows).contains("stack"));
}
