//! Input and output folders as they really are.

use crate::sandbox::{Sandbox, column};

#[test]
fn pipes_loops_and_dead_links_in_a_folder_are_skipped_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("data/real.txt", "text");
    sandbox
        .shell("cd data; mkfifo pipe; ln -s . loop; ln -s nowhere dead; ln -s real.txt twin")
        .exits(0);
    let outcome = sandbox.run("sweep -i data -c lzw --dry-run").exits(0).says("skipping data/dead");
    let outcome = outcome
        .says("skipping data/pipe: it is a pipe")
        .says("skipping data/loop: it is a link loop");
    assert_eq!(outcome.stdout, "real.txt  lzw\n");
    sandbox.run("sweep -i data/pipe").refuses(2, "not a regular file");
}

#[test]
fn the_output_folder_is_not_an_input() {
    let sandbox = Sandbox::new();
    sandbox.write("out/stray", "x");
    sandbox.write("earlier/.experiments/lock", "");
    assert_eq!(
        sandbox.run("sweep -i . -c lzw -o out --dry-run").exits(0).stdout,
        "notes.txt  lzw\n"
    );
    sandbox.run("sweep -i out -o out").refuses(2, "both an input and the output folder");
}

#[test]
#[cfg(target_os = "linux")]
fn odd_names_stay_text_and_come_back_from_the_table() {
    use std::os::unix::ffi::OsStrExt;
    let sandbox = Sandbox::new();
    for name in [
        &b"=1+1.txt"[..],
        b"a<b>&\"c,\\|_%.txt",
        "ação.txt".as_bytes(),
        b"line\nend\x1b[2J",
        b"\xe7\xff",
    ] {
        sandbox.write(std::path::Path::new("data").join(std::ffi::OsStr::from_bytes(name)), name);
    }
    let outcome = sandbox.run("sweep -i data -c lzw --quick -o out").exits(0);
    assert!(!outcome.stdout.contains('\x1b'));
    let expected =
        ["'=1+1.txt", "a<b>&\"c,\\|_%.txt", "ação.txt", "line\\nend\\u{1b}[2J", "\\xe7\\xff"];
    assert_eq!(column(&sandbox.rows("out"), "input"), expected);
    sandbox
        .run("compare out/results.csv out/results.json")
        .exits(0)
        .prints("No differences in the 5 cases");
}

#[test]
fn stale_figures_go_and_other_peoples_files_stay() {
    let sandbox = Sandbox::new();
    sandbox.write("second.txt", "another input");
    sandbox.write("out/figures/mine.svg", "mine");
    sandbox.write("out/report.html", "my own page");
    let figures = || {
        let entries = std::fs::read_dir(sandbox.path("out/figures")).unwrap();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect::<Vec<_>>()
    };
    sandbox
        .run("sweep -i notes.txt -c lzw -c lz4 --quick -o out")
        .exits(0)
        .says("report.html is not ours");
    let edited = figures().into_iter().find(|name| name.contains("notes")).unwrap();
    sandbox.write(format!("out/figures/{edited}"), "touched up");

    sandbox.run("sweep -i second.txt -c lzw -c lz4 --quick -o out").exits(0);
    assert_eq!(
        figures().into_iter().filter(|name| name.contains("notes")).collect::<Vec<_>>(),
        [edited]
    );
    assert_eq!(
        [sandbox.read("out/figures/mine.svg"), sandbox.read("out/report.html")],
        ["mine", "my own page"]
    );

    sandbox.write("theirs/results.csv", "team,score\n");
    sandbox.run("sweep -i notes.txt -o theirs").refuses(2, "is not a results table of ours");
    assert_eq!(sandbox.read("theirs/results.csv"), "team,score\n");
}
