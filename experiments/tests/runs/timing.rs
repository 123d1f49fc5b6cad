//! The two timing methods, and what a run says of the machine's state.

use crate::sandbox::{Sandbox, column};

const SWEEP: &str = "sweep -i notes.txt -c lz4 -c lzw --quick";

#[test]
fn a_row_names_its_method_and_two_methods_are_never_compared() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{SWEEP} -o fresh")).exits(0);
    sandbox.run(&format!("{SWEEP} --repeated -o repeated")).exits(0).prints("again and again");
    assert_eq!(column(&sandbox.rows("fresh"), "timing"), ["fresh"; 2]);
    assert_eq!(column(&sandbox.rows("repeated"), "timing"), ["repeated"; 2]);
    sandbox.run("compare fresh repeated").exits(0).prints("4 times are not compared: one run is");
    sandbox.run(&format!("{SWEEP} --repeated --resume -o fresh")).refuses(2, "timing");

    sandbox.write("plan.toml", "inputs = 'notes.txt'\ncodecs = 'lz4'\nrepeated = true\n");
    sandbox.run("sweep plan.toml --quick -o planned").exits(0);
    assert_eq!(column(&sandbox.rows("planned"), "timing"), ["repeated"]);
}

#[test]
fn a_run_of_other_sources_at_the_same_commit_is_not_resumed() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{SWEEP} -o out")).exits(0);
    sandbox.run(&format!("{SWEEP} -o out --resume")).exits(0).says("2 of 2 cases are done");
    let json = sandbox.read("out/results.json");
    let recorded = format!("\"source_hash\": \"{}\"", env!("BUILD_SOURCE_HASH"));
    assert!(json.contains(&recorded));
    sandbox.write("out/results.json", json.replace(&recorded, "\"source_hash\": \"edited\""));
    sandbox.run(&format!("{SWEEP} -o out --resume")).refuses(2, "another build");
}

/// Two codecs on one input. `lz4` has the larger output, and its time and reference are given.
fn table(ns: u32, reference_ns: u32) -> String {
    let hash = "a".repeat(64);
    format!(
        "input,input_bytes,input_sha256,codec,status,compressed_bytes,encode_ns,encode_ns_mad,\
         encode_samples,timing,reference_ns,steady_reference_ns\n\
         x,1000,{hash},lzw,ok,400,2000,10,15,fresh,100,100\n\
         x,1000,{hash},lz4,ok,600,{ns},10,15,fresh,{reference_ns},100\n"
    )
}

#[test]
fn a_disturbed_run_says_so_everywhere_and_explains_a_slower_time() {
    let sandbox = Sandbox::new();
    sandbox.write("steady/results.csv", table(1400, 100));
    sandbox.write("disturbed/results.csv", table(2400, 180));
    sandbox.write("slower/results.csv", table(1750, 100));
    sandbox.run("compare steady slower").exits(0).prints("+25.00% slower");
    let outcome = sandbox.run("compare steady disturbed").exits(0).prints("No differences");
    outcome.prints("1 times are not judged: the machine was disturbed");

    let steady = sandbox.run("report steady --full").exits(0);
    assert!(!steady.stdout.contains("was disturbed") && !steady.stdout.contains("E?"));
    steady.prints("0 timed on a disturbed machine");
    sandbox.run("report disturbed").exits(0).prints("1 timed on a disturbed machine");
    assert!(!sandbox.read("steady/report.html").contains("was disturbed"));
    let outcome = sandbox.run("report disturbed --full").exits(0);
    outcome.prints("disturbed while 1 of 2 cases").prints("~417").prints("E?");
    assert!(sandbox.read("disturbed/report.html").contains("was disturbed"));
    let mut figures = sandbox.path("disturbed/figures").read_dir().unwrap().flatten();
    let speeds =
        figures.find(|file| file.file_name().to_string_lossy().ends_with("encode-speed.svg"));
    assert!(std::fs::read_to_string(speeds.unwrap().path()).unwrap().contains("disturbed"));
}

#[test]
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn a_sweep_records_the_machines_state_beside_each_row() {
    let sandbox = Sandbox::new();
    sandbox.run("sweep -i notes.txt -c lz4 --retake 1ms -o out").exits(0);
    let row = &sandbox.rows("out")[0];
    let number = |name: &str| row[name].parse::<u64>().unwrap();
    assert!(number("reference_ns") > 0 && number("steady_reference_ns") > 0);
    assert!((3..=15).contains(&number("encode_samples")));
    // With so few samples, the steady time is the least that the run met.
    assert!(number("reference_ns") >= number("steady_reference_ns"));
    assert!(number("encode_ns_min") <= number("encode_ns"));
}
