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
