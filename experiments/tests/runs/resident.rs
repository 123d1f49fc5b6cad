//! Compressors that stay running and report their own figures.

use crate::sandbox::{Sandbox, column, number};

/// A program that copies, and logs its starts and requests. Its arguments are the fields of its
/// greeting and of its replies, and a command to run before each reply.
const COPIER: &str = r#"
echo start >> log
echo "ready 1 $1"
while read -r action size length want; do
    echo "$action $size $length $want" >> log
    head -c "$size" > "bytes.$$"
    eval "$3"
    echo "ok $size $2"
    cat "bytes.$$"
done
"#;

fn resident(name: &str, command: &str) -> String {
    format!("[[external]]\nname = '{name}'\nresident = {command}\n")
}

fn copier(name: &str, greeting: &str, reply: &str, before_reply: &str) -> String {
    resident(name, &format!("['sh', 'copier.sh', '{greeting}', '{reply}', '{before_reply}']"))
}

fn with_plan(plan: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("copier.sh", COPIER);
    sandbox.write("plan.toml", format!("inputs = 'notes.txt'\n{plan}"));
    sandbox
}

#[test]
fn reported_figures_have_columns_of_their_own_and_are_labelled() {
    let plan = copier("copy", "about=copier 1.0", "ns=7000 memory=4096 bits=1000", "");
    let sandbox = with_plan(&format!("timing.samples = 4\ntiming.budget = '1m'\n{plan}"));
    sandbox.run("sweep plan.toml -o out").exits(0).prints("copy (self-reported)");
    let row = &sandbox.rows("out")[0];
    for (name, value) in [
        ("timed_as", "self-reported"),
        ("encode_ns", "7000"),
        ("payload_bits", "1000"),
        ("compressed_bytes", "3000"),
        ("encode_reported_memory_bytes", "4096"),
        ("encode_peak_heap_bytes", ""),
        ("encode_peak_rss_bytes", ""),
    ] {
        assert_eq!(row[name], value, "{name}");
    }
    // It starts once to be checked and once for each pass, however many samples are taken.
    let log = sandbox.read("log");
    let count = |line| log.lines().filter(|logged| *logged == line).count();
    assert_eq!((count("start"), count("encode 3000 3000 memory")), (3, 1), "{log}");
    assert!(count("decode 3000 3000 time") >= 4, "{log}");
    assert!(sandbox.read("out/results.json").contains("copier 1.0"));
    assert!(sandbox.read("out/tables/summary.md").contains("self-reported"));
}

#[test]
fn simulated_times_are_taken_once_and_named_numbers_add_up_over_blocks() {
    let plan = copier("core", "time=simulated clock_mhz=87.5", "ns=100.5 cycles=7", "");
    let sandbox = with_plan(&format!("block-size = 1500\n{plan}"));
    sandbox.run("sweep plan.toml -o out").exits(0).prints("(simulated)");
    let row = &sandbox.rows("out")[0];
    assert_eq!((&*row["timed_as"], &*row["decode_ns"]), ("simulated", "201"));
    assert_eq!(row["reported"], "clock_mhz=87.5 decode_cycles=14 encode_cycles=14");
    assert_eq!((&*row["encode_cycles"], &*row["decode_cycles"]), ("14", "14"));
    assert_eq!(row["encode_reported_memory_bytes"], "");
    assert_eq!(sandbox.read("log").matches("encode").count(), 2);

    sandbox.run("report out").exits(0);
    let summary = sandbox.read("out/tables/summary.md");
    assert!(summary.contains("simulated") && !summary.contains("two samples"), "{summary}");
}

#[test]
fn a_crash_a_hang_or_a_garbled_reply_is_a_failed_row() {
    let reply = |before| copier("NAME", "", "ns=1", before);
    let failures = [
        (reply("echo no space >&2; exit 3"), "encode: sh ended (exit status: 3): no space"),
        (reply("kill -KILL $$"), "signal: 9"),
        (reply("echo hello"), "garbled reply: expected ok or error, not \"hello\""),
        (reply("echo error too long"), "sh says: too long"),
        (reply("echo ok 9 ns=1; exit"), "ended (exit status: 0)"),
        (reply("echo ok 99999999999 ns=1"), "the size must be"),
        (reply("yes | head -c $size > bytes.$$"), "the round trip gave other bytes"),
        (reply("sleep 600") + "timeout = '2s'\n", "timed out after 2s"),
        (resident("NAME", "['yes']"), "expected ready or error"),
        (resident("NAME", "['./no-such-program']"), "./no-such-program could not be run"),
    ];
    let mut plan = copier("sound", "", "ns=1", "");
    for (index, (external, _)) in failures.iter().enumerate() {
        plan += &external.replace("NAME", &format!("faulty-{index}"));
    }
    let sandbox = with_plan(&plan);
    sandbox.run("sweep plan.toml --quick -o out").exits(1).says("10 of 11 cases failed");
    let rows = sandbox.rows("out");
    assert_eq!(rows[0]["status"], "ok");
    for (row, (_, expected)) in rows[1..].iter().zip(failures) {
        assert!(row["status"] == "failed" && row["error"].contains(expected), "{row:?}");
    }
}

#[test]
fn a_program_that_failed_on_one_input_starts_afresh_for_the_next() {
    let sandbox = with_plan(&copier("copy", "", "ns=1", "[ $size != 3000 ] || exit 1"));
    sandbox.write("short", "abc");
    sandbox.run("sweep plan.toml --quick --jobs 1 -i notes.txt -i short -o out").exits(1);
    assert_eq!(column(&sandbox.rows("out"), "status"), ["failed", "ok"]);
}

#[test]
fn a_script_that_is_edited_between_the_passes_gets_a_failed_row() {
    let edit = "[ $action$want != decodememory ] || echo >> copier.sh";
    let sandbox = with_plan(&copier("copy", "", "ns=1", edit));
    sandbox.run("sweep plan.toml --quick -o out").exits(1);
    assert_eq!(sandbox.rows("out")[0]["error"], "copier.sh changed during the run");
}

#[test]
fn a_program_that_stops_reading_a_large_input_times_out() {
    let plan = resident("deaf", "['sh', '-c', 'echo ready 1; sleep 600']") + "timeout = '1s'";
    let sandbox = with_plan(&plan);
    sandbox.run("sweep plan.toml --quick -i generated:runs:1m -o out").exits(1).prints("timed out");
}

#[test]
fn a_required_program_that_cannot_work_refuses_the_run() {
    for (command, reason) in [
        ("['echo', 'error install it first']", "needs mine, but echo says: install it first"),
        ("['no-such-program']", "there is no program \"no-such-program\""),
    ] {
        let sandbox = with_plan(&(resident("mine", command) + "required = true"));
        sandbox.run("sweep plan.toml -o out").refuses(2, reason);
        assert!(!sandbox.path("out/results.csv").exists());
    }
}

#[test]
#[ignore = "needs Python"]
fn the_manuals_python_codec_joins_a_sweep_and_may_print_or_raise() {
    let (_, rest) = include_str!("../../../docs/resident.md").split_once("```python").unwrap();
    let plan = resident("zlib", "['python3', 'my_codec.py']")
        + &resident("noisy", "['python3', 'noisy.py']")
        + &resident("broken", "['python3', 'broken.py']");
    let sandbox = with_plan(&plan);
    sandbox.write("my_codec.py", rest.split_once("```").unwrap().0);
    let script = |encode| format!("from resident_codec import serve\nserve({encode}, bytes)");
    sandbox.write("noisy.py", script("lambda data: print(len(bytearray(10**6))) or data"));
    sandbox.write("broken.py", script("lambda data: 1 / 0"));
    sandbox.run("sweep plan.toml --quick -o out").exits(1);
    let rows = sandbox.rows("out");
    assert_eq!(column(&rows, "status"), ["ok", "ok", "failed"]);
    assert!(number(&rows[0], "ratio") < 0.7);
    assert!((1e6..1.01e6).contains(&number(&rows[1], "encode_reported_memory_bytes")));
    assert!(rows[2]["error"].contains("ZeroDivisionError"), "{:?}", rows[2]);
}
