//! `experiments compare`.

use crate::sandbox::{Outcome, PROGRAM, Sandbox};

fn table(rows: &[(&str, u32, u32, u32)]) -> String {
    let header = "input,input_bytes,input_sha256,codec,status,compressed_bytes,encode_ns,encode_ns_mad,encode_samples\n";
    let line = |&(codec, bytes, ns, mad): &(&str, u32, u32, u32)| {
        format!("x.txt,1000,{},{codec},ok,{bytes},{ns},{mad},15\n", "a".repeat(64))
    };
    header.to_owned() + &rows.iter().map(line).collect::<String>()
}

#[test]
fn sizes_change_by_a_byte_and_times_only_beyond_the_spread() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a/results.csv",
        table(&[("lzw", 500, 1000, 10), ("fano", 600, 1000, 200), ("lz4", 700, 1000, 10)]),
    );
    sandbox.write(
        "b/results.csv",
        table(&[("lzw", 501, 2000, 10), ("fano", 600, 1500, 10), ("lz78", 1, 1, 1)]),
    );
    let outcome = sandbox.run("compare a b").exits(0).prints("+0.20%").prints("+100.00% slower");
    let outcome =
        outcome.prints("removed").prints("added").prints("1 times are within the runs' spread");
    assert!(!outcome.stdout.contains("fano"), "{}", outcome.stdout);
    sandbox.run("compare a a/results.csv").exits(0).prints("No differences in the 3 cases");
}

#[test]
fn a_table_that_gives_two_files_one_name_is_refused() {
    let (sandbox, [a, b]) = (Sandbox::new(), ["a", "b"].map(|digit| digit.repeat(64)));
    let header = "input,input_bytes,input_sha256,codec,status,compressed_bytes";
    sandbox.write("t.csv", format!("{header}\nx,9,{a},lzw,ok,5\nx,9,{b},lz4,ok,5\n"));
    sandbox.run("compare t.csv t.csv").refuses(1, "lines 2 and 3 give x different hashes");
}

#[test]
fn a_figure_that_one_run_lacks_does_not_pass_for_unchanged() {
    let (sandbox, whole) = (Sandbox::new(), table(&[("lzw", 500, 1000, 10)]));
    sandbox.write("b.csv", whole.replace(",500,1000,", ",,,"));
    sandbox.write("a.csv", whole);
    sandbox.run("compare a.csv b.csv").exits(0).prints("2 figures are not compared");
}

#[test]
fn a_renamed_input_is_known_by_its_hash() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", table(&[("lzw", 500, 1000, 10)]));
    sandbox.write("b.csv", sandbox.read("a.csv").replace("x.txt", "docs/x.txt"));
    sandbox.run("compare a.csv b.csv").exits(0).prints("No differences in the 1 cases");
}

/// Compares `lzw`, at 500 bytes and 1000 ns, with the given rows.
fn gate(new: &[(&str, u32, u32, u32)], flags: &str) -> Outcome {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", table(&[("lzw", 500, 1000, 10)]));
    sandbox.write("b.csv", table(new).replace(",ok,0,", ",failed,,"));
    sandbox.run(&format!("compare a.csv b.csv {flags}"))
}

#[test]
fn only_what_the_tolerance_names_is_gated() {
    let worse = [("lzw", 505, 1500, 10)];
    gate(&worse, "--tolerance size=0%").exits(1).says("size is worse by more than 0%");
    gate(&worse, "--tolerance size=1%").exits(0).prints("1 of 1 figures of size keep to");
    gate(&worse, "--tolerance size=1%,time=10%").exits(1).prints("+50.00% slower");
    gate(&worse, "--tolerance size=1 --tolerance time=60").exits(0);
    gate(&[("lzw", 400, 500, 10)], "--tolerance size=0%,time=0% --strict").exits(0);
    gate(&worse, "--tolerance memory=5%").exits(1).says("nothing was compared");
}

#[test]
fn what_cannot_be_judged_or_compared_is_named_and_fails_only_when_strict() {
    for (new, words) in [
        (&[("lzw", 500, 1500, 400)][..], "could not judge"),
        (&[("lzw", 500, 1000, 10), ("fano", 1, 1, 1)], "fano on x.txt"),
    ] {
        gate(new, "--tolerance time=10%").exits(0).prints(words);
        gate(new, "--tolerance time=10% --strict").exits(1).prints(words);
    }
    gate(&[("lzw", 500, 1500, 400)], "--tolerance size=0% --strict").exits(0);
    gate(&[("fano", 1, 1, 1)], "--tolerance size=0%").exits(1).says("nothing was compared");
    gate(&[("lzw", 0, 1, 1)], "--tolerance size=0%").exits(1).says("1 case failed");
}

#[test]
fn a_bad_tolerance_or_choice_of_sides_is_refused() {
    for (flags, cause) in [
        ("--tolerance 5%", "as in size=0%"),
        ("--tolerance tim=5%", "the nearest is time"),
        ("--tolerance time=-1", "0 or more"),
        ("--tolerance time=1,time=2", "names time twice"),
        ("--old lzw --new lzw", "cannot be used with"),
    ] {
        gate(&[], flags).exits(2).says(cause);
    }
    Sandbox::new().run("compare run").refuses(2, "give a second run");
}

#[test]
fn two_codecs_of_one_run_are_gated_on_size_and_memory_and_reach_the_step_summary() {
    let sandbox = Sandbox::new();
    sandbox.run("sweep -i notes.txt -c store -c lzw -c zstd --quick -o out").exits(0);
    let compare = |flags: &str| {
        let mut command = sandbox.command(PROGRAM);
        command.args(["compare", "out"]).args(flags.split(' '));
        Outcome::of(command.env("GITHUB_STEP_SUMMARY", "summary.md"))
    };
    compare("--old store --new zstd --tolerance size=0%").exits(0);
    compare("--old store --new lzw --tolerance memory=5%").exits(1).prints("encode heap");
    compare("--old lzw --new store --tolerance time=5% --strict").exits(1).says("could not judge");
    compare("--old lzw --new stor").refuses(2, "the nearest is store");
    let summary = sandbox.read("summary.md");
    for text in
        ["### Comparison passed", "### Comparison failed", "| notes.txt | lzw | encode heap |"]
    {
        assert!(summary.contains(text), "{text} is not in {summary}");
    }
}

/// The program reports times under a made-up load that doubles during the run, so no clock decides.
#[test]
#[cfg(unix)]
fn a_slowdown_is_found_under_a_load_that_falls_on_both_builds() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "codec.sh",
        r#"echo "ready 1"
           while read -r action size length want; do
               head -c "$size" > "bytes.$$"
               echo >> calls
               echo "ok $size ns=$(( $1 * (100 + $(wc -l < calls)) ))"; cat "bytes.$$"
           done"#,
    );
    let build = |(name, ns)| {
        format!("[[external]]\nname = '{name}'\nresident = ['sh', 'codec.sh', '{ns}']\n")
    };
    let builds = [("same", 10), ("old", 10), ("slow", 15)].map(build).concat();
    sandbox.write("plan.toml", format!("inputs = 'notes.txt'\ntiming.budget = '1m'\n{builds}"));
    sandbox.run("sweep plan.toml --retake 1ms -o out").exits(0);
    sandbox.run("sweep plan.toml --retake 1ms -o out --resume").exits(0);
    let compare = |new| {
        sandbox.run(&format!("compare out --old old --new {new} --tolerance time=10% --strict"))
    };
    compare("same").exits(0).prints("2 of 2 figures of time keep to");
    compare("slow").exits(1).says("more than 10% in 2 of 2");
    // The medians alone are too noisy for that.
    std::fs::remove_file(sandbox.path("out/results.json")).unwrap();
    compare("same").exits(1).prints("could not judge");
}
