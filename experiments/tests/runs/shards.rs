//! `--shard` and `merge`.

use crate::sandbox::{Sandbox, column, prose};

const SWEEP: &str = "sweep -i notes.txt -i more.txt -c lzw:max-bits=9/12 --quick";

#[test]
fn merged_shards_give_the_rows_of_one_run_and_nothing_else_merges() {
    let sandbox = Sandbox::new();
    sandbox.write("more.txt", prose(500));
    sandbox.run(&format!("{SWEEP} -o whole")).exits(0);
    // Four cases, so the last shard is empty.
    for shard in 1..=5 {
        sandbox.run(&format!("{SWEEP} --shard {shard}/5 -o s{shard}")).exits(0);
    }
    sandbox.run("merge s3 s1 s5 s4 s2 -o merged").exits(0);
    let (whole, merged) = (sandbox.rows("whole"), sandbox.rows("merged"));
    assert_eq!(whole.len(), 4);
    for name in whole[0].keys().filter(|name| !name.contains("_ns") && !name.ends_with("_cycles")) {
        assert_eq!(column(&whole, name), column(&merged, name), "{name}");
    }

    sandbox.run("merge s1 s2 s4 s5 -o refused").refuses(1, "shard 3/5 is missing");
    sandbox.run("merge s1 s2 s3 s4 s5 s2 -o refused").refuses(1, "shard 2/5 is a duplicate");
    sandbox.run("merge s1 whole -o refused").refuses(1, "shards 1/5 and 1/1");
    sandbox.run(&format!("{SWEEP} -c fano --shard 5/5 -o other")).exits(0);
    sandbox.run("merge s1 s2 s3 s4 other -o refused").refuses(1, "different plans");
    assert!(!sandbox.path("refused").exists());

    let table = sandbox.read("s2/results.csv");
    sandbox.write("s2/results.csv", table.replace(&whole[0]["machine"], "Another CPU"));
    let outcome = sandbox.run("merge s1 s2 s3 s4 s5 --full -o mixed").exits(0);
    let outcome =
        outcome.says("different machines").prints("2 machines, whose times do not compare");
    let mixed_input = outcome.stdout.split("\n\n").next().unwrap();
    assert!(!mixed_input.contains("* E") && !mixed_input.contains("* D"), "{mixed_input}");
    assert_eq!(sandbox.rows("mixed")[1]["machine"], "Another CPU");

    sandbox.write("s2/results.csv", table.lines().next().unwrap());
    sandbox.run("merge s1 s2 s3 s4 s5 -o refused").refuses(1, "lzw:max-bits=12 is missing");
}

#[test]
fn runs_under_different_instruction_sets_are_neither_merged_nor_resumed() {
    let sandbox = Sandbox::new();
    sandbox.write("more.txt", prose(500));
    let shard = |index| format!("{SWEEP} --shard {index}/2 --resume -o s{index}");
    sandbox.run(&shard(1)).exits(0);
    sandbox.run(&shard(2)).exits(0);
    // The record is edited, since this machine may have only one set.
    let set = format!("\"instruction_set\": \"{}\"", codecs::InstructionSet::in_use());
    let json = sandbox.read("s2/results.json").replace(&set, "\"instruction_set\": \"another\"");
    sandbox.write("s2/results.json", json);
    sandbox.run(&shard(2)).refuses(2, "the instruction sets differ");
    sandbox.run("merge s1 s2 -o mixed").refuses(1, "the instruction sets differ");
}

#[test]
#[cfg(unix)]
fn what_was_skipped_stays_with_the_run_and_what_was_excluded_does_not() {
    let sandbox = Sandbox::new();
    for name in ["a.txt", "a.txt.map", "cache/b.txt"] {
        sandbox.write(format!("data/{name}"), prose(500));
    }
    sandbox.shell("ln -s nowhere data/broken; ln -s nowhere data/broken.map").exits(0);
    let sweep = "sweep -i data --exclude *.map --exclude data/cache -c lzw --quick --resume";
    for index in [1, 2, 1] {
        sandbox.run(&format!("{sweep} --shard {index}/2 -o s{index}")).exits(0);
    }
    sandbox.run("merge s1 s2 -o merged").exits(0);
    sandbox.run("report merged").exits(0);
    let merged = harness::table::Results::load(&sandbox.path("merged"), &|_| ()).unwrap();
    let skipped = merged.provenance.unwrap().skipped;
    assert_eq!(Vec::from_iter(skipped.iter().map(|file| &file.name)), ["data/broken"]);
    assert_eq!(column(&sandbox.rows("merged"), "input"), ["a.txt"]);
}
