//! Compressors that are programs.

use crate::sandbox::{Sandbox, column, has_tool, number, prose};

/// `compress` and `decompress` are TOML lists.
pub(crate) fn external(name: &str, compress: &str, decompress: &str) -> String {
    format!("[[external]]\nname = '{name}'\ncompress = {compress}\ndecompress = {decompress}\n")
}

#[test]
fn gzip_through_pipes_and_xz_through_files_are_measured_as_processes() {
    let sandbox = Sandbox::new();
    if !has_tool("gzip", &["gzip", "--version"]) || !has_tool("xz", &["xz", "--version"]) {
        return;
    }
    let plan = "inputs = 'notes.txt'\n".to_owned()
        + &external("gzip", "['gzip', '-9', '-n']", "['gzip', '-d']")
        + &external("xz", "['xz', '-c', '{input}']", r#"['sh', '-c', 'xz -d > "$0"', '{output}']"#);
    sandbox.write("plan.toml", plan);
    sandbox.run("sweep plan.toml --quick -o out").exits(0).prints("gzip (process)").prints("RSS");
    let rows = sandbox.rows("out");
    for (row, command) in rows.iter().zip(["gzip -9 -n", "xz"]) {
        let direct = sandbox.shell(&format!("{command} < notes.txt | wc -c")).stdout;
        assert_eq!(row["compressed_bytes"], direct.trim());
        assert_eq!((&*row["timed_as"], &*row["encode_peak_heap_bytes"]), ("process", ""));
    }
    assert!(number(&rows[1], "encode_peak_rss_bytes") > number(&rows[0], "encode_peak_rss_bytes"));
}

#[test]
fn peak_rss_is_the_programs_own_and_large_data_does_not_block_the_pipes() {
    let sandbox = Sandbox::new();
    sandbox.write("large", prose(32 << 20));
    sandbox.write(
        "plan.toml",
        "inputs = 'large'\n".to_owned() + &external("copy", "['cat']", "['cat']"),
    );
    sandbox.run("sweep plan.toml --quick -o out").exits(0);
    let rss = number(&sandbox.rows("out")[0], "encode_peak_rss_bytes");
    assert!((100e3..16e6).contains(&rss), "{rss}");
}

#[test]
fn arguments_reach_the_program_without_a_shell_in_the_plans_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("study/copy.sh", "printf '%s|' \"$@\" > arguments; cat");
    let compress = "['sh', 'copy.sh', '$(touch x); *', '{length}']";
    sandbox.write(
        "study/plan.toml",
        "inputs = '../notes.txt'\n".to_owned() + &external("copy", compress, "['cat']"),
    );
    sandbox.run("check study/plan.toml --bless").exits(0);
    assert_eq!(sandbox.read("study/arguments"), "$(touch x); *|3000|");
    sandbox.run("check study/plan.toml").exits(0).prints("Compared 1 rows");
}

#[test]
fn each_way_to_fail_is_a_row_and_the_rest_goes_on() {
    let failures = [
        ("['sh', '-c', 'echo no space >&2; exit 3']", "failed (exit status: 3): no space"),
        ("['sh', '-c', 'kill -SEGV $$']", "signal: 11"),
        ("['tr', 'e', 'E']", "the round trip gave other bytes"),
        ("['yes']", "wrote more than"),
        ("['no-such-program']", "no-such-program could not be run"),
        ("['true', '{output}']", "wrote no file"),
        // The worker itself dies, as it would if a built-in codec crashed.
        ("['sh', '-c', 'kill -KILL $(ps -o ppid= -p $PPID); sleep 600']", "crashed (signal: 9"),
        ("['sleep', '600']", "timed out after 1s"),
    ];
    let mut plan = "inputs = 'notes.txt'\ncodecs = 'lzw'\n".to_owned();
    for (index, (compress, _)) in failures.iter().enumerate() {
        plan += &external(&format!("faulty-{index}"), compress, "['cat']");
    }
    let sandbox = Sandbox::new();
    sandbox.write("plan.toml", plan + "timeout = '1s'");
    sandbox
        .run("sweep plan.toml --quick -o out")
        .exits(1)
        .says("8 of 9 cases failed")
        .says("there is no program");
    let rows = sandbox.rows("out");
    assert_eq!(rows[0]["status"], "ok");
    for (row, (_, expected)) in rows[1..].iter().zip(failures) {
        assert!(row["status"] == "failed" && row["error"].contains(expected), "{row:?}");
    }
    assert_eq!(column(&rows[1..], "ratio"), [""; 8]);
}
