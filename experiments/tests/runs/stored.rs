//! Plans, their results and their baselines as earlier versions wrote them. They are never
//! rewritten: a new format, column or plan key adds a folder.

use std::path::{Path, PathBuf};

use crate::sandbox::Sandbox;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored")
}

/// A copy of the stored `folder`, as `old`, whose table has so many `rows` and loses no cell.
fn open(folder: &str, rows: usize) -> Sandbox {
    let sandbox = Sandbox::new();
    for file in root().join(folder).read_dir().unwrap().map(Result::unwrap) {
        sandbox.write(Path::new("old").join(file.file_name()), std::fs::read(file.path()).unwrap());
    }
    let from_csv = harness::table::parse_csv(&sandbox.bytes("old/results.csv")).unwrap();
    let from_json = harness::table::parse_json(&sandbox.bytes("old/results.json")).unwrap();
    assert_eq!((from_csv.len(), &from_csv), (rows, &from_json.rows));

    sandbox.run("merge old -o merged").exits(0);
    // Later releases add columns, but keep every cell of the old ones.
    let (old, mut merged) = (sandbox.rows("old"), sandbox.rows("merged"));
    merged.iter_mut().for_each(|row| row.retain(|column, _| old[0].contains_key(column)));
    assert_eq!(merged, old);
    sandbox
}

const CHECK: &str = "check old/plan.toml --baseline old/baseline.csv";

#[test]
fn every_stored_folder_has_a_test() {
    let mut folders: Vec<_> =
        root().read_dir().unwrap().map(|entry| entry.unwrap().file_name()).collect();
    folders.sort();
    assert_eq!(folders, ["1", "1-choice", "1-messages"]);
}

#[test]
fn the_first_release_opens_whole() {
    let sandbox = open("1", 12);
    sandbox.run("report old").exits(0).prints("the one claim: 1 reproduced");
    assert!(sandbox.path("old/figures/windows.svg").exists());
    assert!(sandbox.read("old/tables/sizes.csv").contains("Theirs"));
    sandbox.run(CHECK).exits(0).prints("Compared 12 rows; skipped 0");
}

#[test]
fn a_run_with_a_choice_and_outside_codecs_opens_whole() {
    let sandbox = open("1-choice", 7);
    sandbox.run("report old").exits(0).prints("the one claim: 1 holds").prints("100 Mbit/s");
    for figure in ["step", "inside", "best-by-link"] {
        assert!(sandbox.path(format!("old/figures/{figure}.svg")).exists(), "{figure}");
    }
    assert!(sandbox.read("old/tables/sizes.csv").contains("100"));
    assert!(sandbox.read("old/claims.md").contains("half the size"));
    assert_eq!(sandbox.read("old/tables/choice.csv"), sandbox.read("old/choice.csv"));
    // The library is not stored, since it was built for one system.
    let without_the_library = " -c lzw -c zstd:level=-1 -c copy -c core";
    sandbox.run(&format!("{CHECK}{without_the_library}")).exits(0).prints("Compared 5 rows");
}

#[test]
fn a_run_of_messages_and_a_baseline_by_name_open_whole() {
    let sandbox = open("1-messages", 5);
    sandbox.run("report old").exits(0);
    assert!(sandbox.read("old/tables/choice.csv").contains(",1024,"));
    sandbox.run(CHECK).exits(0).prints("Compared 5 rows; skipped 0");
    sandbox.run(&format!("{CHECK} --by name")).exits(0).prints("5 rows");
}
