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
fn a_deleted_input_is_named_and_passes_unless_strict_until_a_strict_blessing() {
    let sandbox = blessed();
    sandbox.write("more.txt", prose(500));
    sandbox.run(&format!("{CHECK} -i more.txt --bless")).exits(0);
    sandbox.run(&format!("{CHECK} -i more.txt --strict")).exits(0).prints("Compared 4 rows");
    sandbox.run(CHECK).exits(0).prints("2 baseline rows of inputs that are gone: more.txt");
    let strict = format!("{CHECK} --strict");
    sandbox.run(&format!("{CHECK} --bless")).exits(0);
    sandbox.run(&strict).exits(1).says("are gone").prints(&format!("experiments {strict} --bless"));
    sandbox.run(&format!("{strict} --bless")).exits(0).prints("Removed 2 rows");
    sandbox.run(&strict).exits(0);
}

#[test]
fn a_first_blessing_says_what_it_recorded_and_forgotten_flags_take_a_few_lines() {
    let sandbox = Sandbox::new();
    let first = sandbox.run(&format!("{CHECK} --bless")).exits(0);
    assert!(!first.stdout.contains("missing"), "{first:?}");
    first.prints("Added 2 rows: lzw, huffman, on notes.txt");
    let forgotten = sandbox.run("check --baseline sizes.csv").exits(1).says("the same --input");
    assert!(forgotten.stdout.lines().count() <= 5 && !forgotten.stdout.contains("--bless"));
    forgotten.prints("notes.txt");
}

#[test]
fn without_the_originals_a_strict_check_fails_and_a_strict_blessing_keeps_their_rows() {
    let sandbox = Sandbox::new();
    let baseline = include_str!("../../../results/baseline.csv");
    let is_kept = |line: &&str| line.starts_with("input,") || line.contains(",huffman,");
    let baseline: String = baseline.split_inclusive('\n').filter(is_kept).collect();
    sandbox.write("sizes.csv", &baseline);
    let check = "check -c huffman --baseline sizes.csv --strict";
    sandbox.run(check).exits(1).says("3 baseline rows of originals").prints("alice.txt");
    sandbox.run(&format!("{check} --bless")).exits(0);
    assert_eq!(sandbox.read("sizes.csv"), baseline);
}

#[test]
fn every_row_must_meet_each_requirement() {
    let sandbox = Sandbox::new();
    let check = |rest: &str| sandbox.run(&format!("check -i notes.txt -c lzw -c store {rest}"));
    check("--require ratio<=1 --require encode-memory<=64m").exits(0).prints("2 of 2 rows meet");
    check("--require ratio<1").exits(1).prints("store").says("1 of 2 rows do not meet ratio<1");
    check("--require encode-heap<=1k").exits(1).says("2 of 2 rows");
    check("--require encode-rss<=1g").exits(1).says("cannot be measured for lzw, store");
    check("--require decode-speed>=1MB/s").exits(2).says("only sizes and memory");
    sandbox.write("empty", "");
    check("-i empty --require ratio<=1").exits(0).prints("no ratio: empty");
    check("-i empty --require ratio<=1 --strict").exits(1);
    sandbox.run("check -i empty -c lzw --require ratio<=1").exits(1).says("no row could be held");
}

#[test]
fn each_claim_about_sizes_must_hold_and_one_that_cannot_be_tested_does_not() {
    let sandbox = Sandbox::new();
    let write_plan = |check: &str| {
        let group = "[[group]]\ncodecs = 'huffman'\nsweep-only = true";
        let claim = format!("[[claim]]\nid = 'small'\ntext = 'Small'\n[[claim.check]]\n{check}");
        sandbox.write(
            "plan.toml",
            format!("inputs = 'notes.txt'\ncodecs = 'store'\n{group}\n{claim}"),
        );
    };
    let at_most = |limit| format!("rule = 'value'\ncodecs = ['huffman']\nat-most = {limit}");
    write_plan(&at_most(0.9));
    sandbox.run("check plan.toml --claims").exits(0).prints("1 of 1 claims about sizes hold");
    sandbox.run("check plan.toml --claims -c lzw").exits(1).says("could not be tested: small");
    // The sweep-only group is measured for the claim, and stays out of the baseline.
    sandbox.run("check plan.toml --baseline sizes.csv --bless").exits(0);
    sandbox.run("check plan.toml --baseline sizes.csv --claims --strict").exits(0);
    write_plan(&at_most(0.1));
    sandbox.run("check plan.toml --claims").exits(1).prints("does not hold");
    write_plan("rule = 'value'\nmetric = 'encode-time'\nat-most = 1");
    sandbox.run("check plan.toml --claims").refuses(2, "needs a claim about sizes");
}

#[test]
fn a_bad_flag_or_pattern_leaves_the_baseline_as_it_was() {
    let sandbox = blessed();
    let before = sandbox.read("sizes.csv");
    for (flags, cause) in [
        ("--growth 5%", "needs --by name"),
        ("--strip-name x", "needs --by name"),
        ("--by name --growth 5x", "a percentage such as 5%"),
        ("--by name --growth NaN%", "a percentage such as 5%"),
        ("--by name --strip-name (", "not a regular expression"),
        ("--exclude [", "cannot exclude"),
        ("--exclude {a", "needs a }"),
        ("--require ratio", "not a requirement"),
    ] {
        sandbox.run(&format!("{CHECK} -c fano --bless {flags}")).exits(2).says(cause);
        assert_eq!(sandbox.read("sizes.csv"), before);
    }
}

#[test]
fn a_damaged_baseline_is_named_and_never_overwritten() {
    let sandbox = blessed();
    let damaged = sandbox.read("sizes.csv").replace(",huffman,,", ",huffman,,x");
    sandbox.write("sizes.csv", &damaged);
    sandbox.run(&format!("{CHECK} --bless")).refuses(1, "sizes.csv: line 3, column payload_bits");
    assert_eq!(sandbox.read("sizes.csv"), damaged);
}
