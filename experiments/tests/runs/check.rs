//! The regression gate.

use crate::sandbox::{Sandbox, prose};

const CHECK: &str = "check -i notes.txt -c lzw -c huffman --baseline sizes.csv";

fn blessed() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(CHECK).refuses(2, "add --bless");
    sandbox.run(&format!("{CHECK} --bless")).exits(0).prints("Recorded 2 new or changed rows");
    sandbox
}

/// Adds `extra` to the last row's bytes.
fn grow_last_row(sandbox: &Sandbox, extra: u64) {
    let baseline = sandbox.read("sizes.csv");
    let (rest, bytes) = baseline.trim_end().rsplit_once(',').unwrap();
    sandbox.write("sizes.csv", format!("{rest},{}\n", bytes.parse::<u64>().unwrap() + extra));
}

#[test]
fn the_built_in_baseline_holds_in_an_empty_folder() {
    let outcome = Sandbox::new().run("check").exits(0).says("built-in baseline");
    assert!(!outcome.stdout.contains("skipped 0 "), "the originals are absent: {}", outcome.stdout);
}

#[test]
fn one_byte_of_difference_fails_unless_tolerated() {
    let sandbox = blessed();
    sandbox.run(CHECK).exits(0).prints("Compared 2 rows; skipped 0");
    grow_last_row(&sandbox, 1);
    sandbox
        .run(CHECK)
        .exits(1)
        .prints("old bytes")
        .prints("huffman")
        .prints("-0.0")
        .says("1 of 2 cases");
    sandbox.run(&format!("{CHECK} --tolerance 0.01")).exits(1);
    sandbox.run(&format!("{CHECK} --tolerance 1%")).exits(0).prints("1 differ within 1%");
}

#[test]
fn a_case_missing_from_the_baseline_fails() {
    let sandbox = blessed();
    sandbox.run(&format!("{CHECK} -c fano")).exits(1).prints("missing from the baseline");
}

#[test]
fn comparing_nothing_fails() {
    let sandbox = blessed();
    sandbox.write("notes.txt", prose(100));
    sandbox.run(CHECK).exits(1).prints("skipped 2").says("no case was compared");
}

#[test]
fn blessing_updates_what_it_measured_and_keeps_the_rest() {
    let sandbox = blessed();
    let annotate = |text: &str| {
        let mut notes = ["note", "first", "second"].into_iter();
        text.lines().map(|line| format!("{line},{}\n", notes.next().unwrap())).collect::<String>()
    };
    let expected = annotate(&sandbox.read("sizes.csv"));
    grow_last_row(&sandbox, 9);
    sandbox.write("sizes.csv", annotate(&sandbox.read("sizes.csv")));
    sandbox
        .run("check -i notes.txt -c huffman --baseline sizes.csv --bless")
        .exits(0)
        .prints("Recorded 1 ");
    assert_eq!(sandbox.read("sizes.csv"), expected);
}

#[test]
fn a_damaged_baseline_is_named_and_never_overwritten() {
    let sandbox = blessed();
    let damaged = sandbox.read("sizes.csv").replace(",huffman,,", ",huffman,,x");
    sandbox.write("sizes.csv", &damaged);
    sandbox.run(&format!("{CHECK} --bless")).refuses(1, "sizes.csv: line 3, column payload_bits");
    assert_eq!(sandbox.read("sizes.csv"), damaged);
}
