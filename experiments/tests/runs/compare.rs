//! `experiments compare`.

use crate::sandbox::Sandbox;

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
