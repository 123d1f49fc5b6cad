//! Runs that are stopped, resumed, or started twice.

use std::process::{Child, Stdio};
use std::time::Duration;

use crate::external::external;
use crate::sandbox::{PROGRAM, Sandbox, column};

const SWEEP: &str = "sweep plan.toml --quick --jobs 1 -o out";

/// A finished run, and over it a second that has timed `first` and is stuck timing `second`.
fn stuck_sweep() -> (Sandbox, Child) {
    let sandbox = Sandbox::new();
    sandbox.run("sweep -i notes.txt -c lz4 --quick -o out").exits(0);
    sandbox.write(
        "codec.sh",
        r#"echo "$1" >> calls
           if [ "$(wc -l < calls)" -eq 4 ]; then echo $$ > pid; mv pid stuck; exec sleep 600; fi
           cat"#,
    );
    let codec = |name: &str| external(name, &format!("['sh', 'codec.sh', '{name}']"), "['cat']");
    sandbox
        .write("plan.toml", format!("inputs = 'notes.txt'\n{}{}", codec("first"), codec("second")));
    let mut command = sandbox.command(PROGRAM);
    let child = command
        .args(SWEEP.split(' '))
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    eventually(|| sandbox.path("stuck").exists());
    (sandbox, child)
}

#[track_caller]
fn eventually(condition: impl Fn() -> bool) {
    let mut tries = (0..6000).inspect(|_| std::thread::sleep(Duration::from_millis(20)));
    assert!(tries.any(|_| condition()));
}

#[test]
fn a_killed_run_keeps_the_earlier_results_and_resumes_without_repeating() {
    let (sandbox, mut child) = stuck_sweep();
    sandbox.run(SWEEP).refuses(2, "another run is writing to out");
    child.kill().unwrap();
    child.wait().unwrap();
    eventually(|| sandbox.shell("kill -0 $(cat stuck)").status != Some(0));
    assert_eq!(column(&sandbox.rows("out"), "codec"), ["lz4"]);

    let resume = format!("{SWEEP} --resume");
    sandbox.run(&format!("{resume} -c first")).refuses(2, "codecs or block sizes differ");
    sandbox.run(&resume.replace(" --quick", "")).refuses(2, "timing");
    let notes = sandbox.read("notes.txt");
    sandbox.write("notes.txt", notes.to_uppercase());
    sandbox.run(&resume).refuses(2, "the inputs differ");
    sandbox.write("notes.txt", notes);

    // Another run in between costs this one nothing.
    sandbox.run("sweep -i notes.txt -c fano --quick -o out").exits(0);

    // A line cut short, as a full disk leaves it.
    sandbox.shell(r#"printf '[1,{"input":"no' >> out/.experiments/journal-1.jsonl"#).exits(0);
    sandbox.run(&resume).exits(0).says("1 of 2 cases are done");
    assert_eq!(column(&sandbox.rows("out"), "status"), ["ok", "ok"]);
    let table = sandbox.read("out/results.csv");
    sandbox.run(&resume).exits(0).says("2 of 2 cases are done");
    assert_eq!(sandbox.read("out/results.csv"), table);
    assert_eq!(sandbox.read("calls"), "first\nsecond\nfirst\nsecond\nsecond\n");
}

#[test]
fn ctrl_c_says_how_to_go_on() {
    let (sandbox, child) = stuck_sweep();
    sandbox.shell(&format!("kill -INT {}", child.id())).exits(0);
    let output = child.wait_with_output().unwrap();
    assert!(
        !output.status.success() && String::from_utf8_lossy(&output.stderr).contains("--resume")
    );
    sandbox.run(&format!("{SWEEP} --resume")).exits(0).says("1 of 2 cases are done");
}

#[test]
fn a_write_that_fails_destroys_nothing_and_the_run_resumes() {
    let sandbox = Sandbox::new();
    sandbox.run("sweep -i notes.txt -c lz4 --quick -o out").exits(0);
    let earlier = [sandbox.read("out/results.csv"), sandbox.read("out/report.html")];
    let sweep = "experiments sweep -i notes.txt -c lzw:max-bits=9..12 --quick -o out";
    // The first limit stops the journal, the second the report.
    for (blocks, flag) in [(4, ""), (40, "--resume")] {
        sandbox
            .shell(&format!("ulimit -f {blocks}; {sweep} {flag}"))
            .exits(1)
            .says("--resume")
            .says("cannot write");
        assert_eq!([sandbox.read("out/results.csv"), sandbox.read("out/report.html")], earlier);
    }
    sandbox.shell(&format!("{sweep} --resume")).exits(0).says("4 of 4 cases are done");
    assert_eq!(sandbox.rows("out").len(), 4);
}

#[test]
fn a_run_with_failures_keeps_the_table_it_replaces() {
    let sandbox = Sandbox::new();
    sandbox.run("sweep -i notes.txt -c lz4 --quick -o out").exits(0);
    let earlier = sandbox.read("out/results.csv");
    sandbox.write(
        "plan.toml",
        "inputs = 'notes.txt'\n".to_owned() + &external("faulty", "['false']", "['cat']"),
    );
    sandbox.run(SWEEP).exits(1).says("out/earlier-1");
    assert_eq!(sandbox.read("out/earlier-1/results.csv"), earlier);
}

#[test]
fn resuming_tries_the_failed_cases_again_and_no_others() {
    let sandbox = Sandbox::new();
    let flaky = external("flaky", "['sh', '-c', 'test -e mended && cat']", "['cat']");
    let sound = external("sound", "['sh', '-c', 'echo >> calls; cat']", "['cat']");
    sandbox.write("plan.toml", format!("inputs = 'notes.txt'\n{flaky}{sound}"));
    sandbox.run(SWEEP).exits(1);
    let calls = sandbox.read("calls");
    sandbox.write("mended", "");
    sandbox.run(&format!("{SWEEP} --resume")).exits(0).says("1 that failed will be tried again");
    assert_eq!(column(&sandbox.rows("out"), "status"), ["ok", "ok"]);
    assert_eq!(sandbox.read("calls"), calls);
}

#[test]
fn a_changed_script_module_or_setting_is_another_build_but_a_log_is_not() {
    let sandbox = Sandbox::new();
    let files = ["codec", "main.py", "levels/fast.py", "settings.txt"];
    let contents = ["echo call >> \"$3\"; cat\n", "from levels.fast import LEVEL\n", "", ""];
    files.iter().zip(contents).for_each(|(name, text)| sandbox.write(name, text));
    sandbox.write("log.txt", "");
    let compress = "['sh', 'codec', 'main.py', '--settings=settings.txt', 'log.txt']";
    let mine = external("mine", compress, "['cat']");
    sandbox.write("plan.toml", format!("inputs = ['notes.txt', 'generated:runs:1k']\n{mine}"));
    let shard = |index| format!("sweep plan.toml --quick --resume --shard {index}/2 -o s{index}");
    for index in [1, 2, 1] {
        sandbox.run(&shard(index)).exits(0);
    }
    sandbox.run("merge s1 s2 -o same").exits(0);
    for (name, text) in files.into_iter().zip(contents) {
        sandbox.write(name, format!("{text}# edited\n"));
        sandbox.run(&shard(1)).refuses(2, &format!("differ in {name}"));
        sandbox.run(&shard(2).replace(" --resume", "")).exits(0);
        sandbox.run("merge s1 s2 -o mixed").refuses(1, &format!("differ in {name}"));
        sandbox.write(name, text);
    }
}

#[test]
fn a_program_that_changes_during_the_run_gets_failed_rows() {
    let sandbox = Sandbox::new();
    sandbox.write("edits.sh", "cat; echo '# edited' >> edits.sh\n");
    // Nothing shows which file this one depends on, but its size gives it away.
    sandbox.write("pads.sh", "cat; if [ -e timed ]; then seq 100; fi; touch timed\n");
    let edits = external("edits", "['sh', 'edits.sh']", "['cat']");
    let pads = external("pads", "['sh', 'pads.sh']", "['head', '-c', '{length}']");
    sandbox.write("plan.toml", format!("inputs = 'notes.txt'\n{edits}{pads}"));
    sandbox.run(SWEEP).exits(1);
    let rows = sandbox.rows("out");
    assert_eq!(rows[0]["error"], "edits.sh changed during the run");
    assert!(rows[1]["error"].contains("3000 bytes at first, and 3292 when timed"), "{rows:?}");
}
