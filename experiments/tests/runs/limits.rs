//! The stated limits, and a system that sets its own.

use crate::sandbox::{Sandbox, column};

#[test]
fn an_input_over_the_limit_is_refused_by_its_size() {
    let sandbox = Sandbox::new();
    for size in [1 << 31, 1 << 32] {
        std::fs::File::create(sandbox.path("sparse")).unwrap().set_len(size).unwrap();
        sandbox
            .shell("ulimit -v 1000000; experiments sweep -i sparse --jobs 2")
            .refuses(2, "the limit for an input");
    }
}

#[test]
fn a_plan_holds_100_000_cases_and_is_refused_past_its_limit() {
    let sandbox = Sandbox::new();
    let list = |from: u32, count: u32| {
        (from..from + count).map(|n| n.to_string()).collect::<Vec<_>>().join("/")
    };
    let sweep = |windows| {
        let spec = format!("lz77:window={},lookahead={}", list(1000, windows), list(1, 100));
        sandbox.shell(&format!(
            "ulimit -v 1000000; experiments sweep -i notes.txt -c {spec} --jobs 2 --dry-run"
        ))
    };
    assert_eq!(sweep(1000).exits(0).stdout.lines().count(), 100_000);
    sweep(2001).refuses(2, "more than 200000 cases");
}

#[test]
fn a_case_that_runs_out_of_memory_is_a_failed_row() {
    let sandbox = Sandbox::new();
    // On noise, the dictionary of LZ78 grows to several times the input.
    let sweep = "experiments sweep -i generated:noise:100m -c lz78 -c lz4 --quick --jobs 1 -o out";
    sandbox.shell(&format!("ulimit -v 600000; {sweep}")).exits(1).prints("out of memory");
    assert_eq!(column(&sandbox.rows("out"), "status"), ["failed", "ok"]);
}

#[test]
fn a_closed_or_full_output_is_an_error_not_a_panic() {
    let sandbox = Sandbox::new();
    sandbox
        .shell("experiments sweep -i notes.txt --dry-run > /dev/full")
        .refuses(1, "cannot write to standard output");
}
