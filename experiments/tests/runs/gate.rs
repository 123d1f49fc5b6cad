//! The gate for files that change, and the budget.

mod model;

use crate::sandbox::{Outcome, PROGRAM, Sandbox, prose};

const CHECK: &str = "check -i data -c lzw --baseline sizes.csv --by name";

fn blessed() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("data/a.txt", prose(4000));
    sandbox.write("data/b.txt", prose(2000));
    sandbox.run(&format!("{CHECK} --bless")).exits(0).prints("Recorded 2 new or changed rows");
    sandbox
}

/// The same length as `a.txt` had, but harder to compress.
fn spoil(sandbox: &Sandbox) {
    let mut text = prose(4000);
    fastrand::Rng::with_seed(1).fill(&mut text[..200]);
    sandbox.write("data/a.txt", text);
}

/// The input of each row of the baseline.
fn recorded(sandbox: &Sandbox) -> Vec<String> {
    let baseline = sandbox.read("sizes.csv");
    baseline.lines().skip(1).map(|line| line.split(',').next().unwrap().to_owned()).collect()
}

#[test]
fn a_worse_ratio_fails_unless_it_is_tolerated() {
    let sandbox = blessed();
    sandbox.run(CHECK).exits(0).prints("0 worse, 0 better, 2 the same");
    spoil(&sandbox);
    sandbox.run(CHECK).exits(1).prints("changed: a.txt").says("worse by more than 0% in 1 of 2");
    sandbox.run(&format!("{CHECK} --tolerance 1")).exits(1);
    sandbox.run(&format!("{CHECK} --tolerance 20")).exits(0).prints("within the tolerance");
}

#[test]
fn a_file_that_grows_but_compresses_better_passes_as_a_gain() {
    let sandbox = blessed();
    sandbox.write("data/a.txt", prose(40_000));
    sandbox.run(CHECK).exits(0).prints("0 worse, 1 better, 1 the same");
}

#[test]
fn new_and_gone_inputs_are_named_and_blessing_replaces_the_old_rows() {
    let sandbox = blessed();
    sandbox.run("check -i data/b.txt -c fano --baseline sizes.csv --by name --bless").exits(0);
    spoil(&sandbox);
    std::fs::remove_file(sandbox.path("data/b.txt")).unwrap();
    sandbox.write("data/c.txt", prose(100));
    let lenient = sandbox.run(&format!("{CHECK} --tolerance 20"));
    lenient.exits(0).prints("new: c.txt").prints("gone: b.txt");

    sandbox.run(&format!("{CHECK} --bless")).exits(0).prints("Recorded 2 ");
    // The row of b.txt that stays is the other codec's.
    assert_eq!(recorded(&sandbox), ["a.txt", "b.txt", "c.txt"]);
    sandbox.run(CHECK).exits(0).prints("0 worse, 0 better, 2 the same").prints("fano, on b.txt");
}

#[test]
fn a_file_is_still_gated_when_a_namesake_appears() {
    for (before, after) in [("data", "data"), ("data/a.txt", "data/a.txt -i data/more/a.txt")] {
        let sandbox = blessed();
        let check = |inputs| CHECK.replace("-i data", &format!("-i {inputs}"));
        sandbox.run(&format!("{} --bless", check(before))).exits(0);
        // The namesake even has the old contents.
        sandbox.write("data/more/a.txt", prose(4000));
        spoil(&sandbox);
        sandbox.run(&check(after)).exits(1).says("the ratio is worse");
    }
}

#[test]
fn a_baseline_of_the_last_release_finds_files_by_its_shorter_names() {
    let sandbox = blessed();
    let cut_path = |line: &str| line.rsplit_once(',').unwrap().0.to_owned() + "\n";
    sandbox.write("sizes.csv", sandbox.read("sizes.csv").lines().map(cut_path).collect::<String>());
    sandbox.write("data/more/b.txt", "another");
    sandbox.run(CHECK).exits(0).prints("Compared 2 rows").prints("new: more/b.txt");
    spoil(&sandbox);
    std::fs::rename(sandbox.path("data/a.txt"), sandbox.path("data/more/a.txt")).unwrap();
    sandbox.run(CHECK).exits(1).says("the ratio is worse");
}

#[test]
fn a_codec_or_a_way_of_cutting_that_has_no_row_fails() {
    let sandbox = blessed();
    for more in ["-c fano", "--block-size whole/1k"] {
        sandbox.run(&format!("{CHECK} {more}")).exits(1).says("a codec has no row in the baseline");
    }
}

#[test]
fn a_bundle_with_hashed_names_is_gated_by_its_growth() {
    let sandbox = Sandbox::new();
    sandbox.write("data/index.html", prose(500));
    sandbox.write("data/app.3fa9c1d2.js", prose(4000));
    sandbox.write("data/app.3fa9c1d2.js.map", prose(100));
    let plain = format!("{CHECK} --exclude *.map");
    sandbox.run(&format!("{plain} --bless")).exits(0).prints("Recorded 2 ");
    std::fs::remove_file(sandbox.path("data/app.3fa9c1d2.js")).unwrap();
    sandbox.write("data/app.77b0e4aa.js", prose(8000));
    sandbox
        .run(&format!("{plain} --growth 5%"))
        .exits(0)
        .prints("add --strip-name '[.-][0-9a-f]{8,}'");

    let check =
        |limits| sandbox.run(&format!("{plain} --strict --strip-name [.-][0-9a-f]{{8,}} {limits}"));
    check("--tolerance 0").exits(0).prints("1 better");
    check("--growth 5%").exits(1).says("grew by more than 5%").prints("'*.map'");
    check("--growth 1k").exits(1);
    check("--growth 4k").exits(0);
    // A file that shrinks has a worse ratio, which counts only if a tolerance is given too.
    sandbox.write("data/app.77b0e4aa.js", prose(1000));
    check("--growth 0").exits(0);
    check("--growth 0 --tolerance 1").exits(1).says("the ratio is worse");
    sandbox.write("data/app.00000000.js", prose(900));
    check("--growth 4k").exits(1).says("cannot be paired");
}

#[test]
fn a_failure_is_a_few_lines_with_the_worst_row_first() {
    let sandbox = Sandbox::new();
    let write_files = |extra: fn(usize) -> usize| {
        (0..30).for_each(|at| sandbox.write(format!("data/{at}.txt"), prose(1000 + extra(at))));
    };
    write_files(|_| 0);
    sandbox.run(&format!("{CHECK} --bless")).exits(0);
    write_files(|at| if at == 17 { 5000 } else { 300 });
    let stdout = sandbox.run(&format!("{CHECK} --growth 1%")).exits(1).stdout;
    assert!(stdout.lines().nth(1).unwrap().starts_with("17.txt"), "{stdout}");
    assert!(stdout.lines().count() < 20 && stdout.ends_with("--growth 1% --bless\n"), "{stdout}");
    let full = sandbox.run(&format!("{CHECK} --growth 1% --full")).exits(1).stdout;
    assert_eq!(full.matches("  grew").count(), 30);
}

#[test]
#[cfg(unix)]
fn a_file_that_cannot_be_measured_fails_every_gate_and_keeps_its_rows() {
    let sandbox = blessed();
    sandbox.shell("rm data/b.txt; ln -s nowhere data/b.txt").exits(0);
    let budget = "check -i data -c lzw --max-bytes 1m";
    for check in [CHECK, budget, &format!("{budget} --records files"), &format!("{CHECK} --bless")]
    {
        sandbox.run(check).exits(1).says("could not be measured: data/b.txt");
    }
    assert_eq!(recorded(&sandbox), ["a.txt", "b.txt"]);
    sandbox.run(&format!("{budget} --exclude b.*")).exits(0).prints("Excluded 1 path: data/b.txt");
    sandbox.run(&format!("{CHECK} --exclude b.*")).exits(0).prints("of excluded inputs: b.txt");
}

#[test]
#[cfg(unix)]
fn a_compressor_that_writes_nothing_is_blamed_and_not_its_decompressor() {
    let sandbox = Sandbox::new();
    let silent = crate::external::external("silent", "['rm', '{input}']", "['false']");
    sandbox.write("plan.toml", format!("inputs = 'notes.txt'\n{silent}"));
    let check = sandbox.run("check plan.toml --max-bytes 1m");
    check.exits(1).says("the compressor wrote nothing to standard output");
}

#[test]
#[cfg(unix)]
fn a_failed_round_trip_under_a_budget_gives_the_input_and_the_reason() {
    let sandbox = Sandbox::new();
    let pack = crate::external::external("pack", "['cat']", "['tr', 'e', 'E']");
    sandbox.write("plan.toml", format!("inputs = 'notes.txt'\n{pack}"));
    let reason = "pack on notes.txt: the round trip gave other bytes";
    let check = "GITHUB_STEP_SUMMARY=summary.md experiments check plan.toml --max-bytes 1m";
    sandbox.shell(check).exits(1).says(reason);
    assert!(sandbox.read("summary.md").contains(reason));
}

#[test]
fn a_run_that_shares_no_input_with_the_baseline_fails() {
    let unrelated = blessed().run("check -i notes.txt -c lzw --baseline sizes.csv --by name");
    unrelated.exits(1).says("no case was compared");
}

#[test]
fn by_hash_a_changed_file_is_named_as_the_cause_and_by_name_its_old_length_is_missed() {
    let sandbox = blessed();
    let by_hash = "check -i data -c lzw --baseline hashes.csv";
    sandbox.run(&format!("{by_hash} --bless")).exits(0);
    sandbox.run(&format!("{by_hash} --by name")).exits(0);
    spoil(&sandbox);
    sandbox.run(by_hash).exits(1).says("a.txt has changed since").says("--by name");
    sandbox.run(&format!("{by_hash} --by name")).exits(1).says("lacks their input_bytes");
}

#[test]
fn the_budget_holds_each_codecs_total_with_or_without_a_baseline() {
    let sandbox = blessed();
    let baseline = sandbox.read("sizes.csv");
    let size = |line: &str| line.split(',').nth(5).unwrap().parse::<u64>().unwrap();
    let total: u64 = baseline.lines().skip(1).map(size).sum();
    for check in [CHECK, "check -i data -c lzw"] {
        sandbox.run(&format!("{check} --max-bytes {total}")).exits(0).prints("0 to spare");
        let over = sandbox.run(&format!("{check} --max-bytes {}", total - 1));
        over.exits(1).prints("over by 1").says("lzw writes");
    }
}

#[test]
fn a_github_job_gets_the_table_with_names_as_plain_text() {
    let sandbox = blessed();
    spoil(&sandbox);
    sandbox.write("data/[x]_y.txt", "new");
    sandbox.write("summary.md", "An earlier step\n");
    let mut command = sandbox.command(PROGRAM);
    Outcome::of(command.args(CHECK.split(' ')).env("GITHUB_STEP_SUMMARY", "summary.md")).exits(1);
    let summary = sandbox.read("summary.md");
    assert!(summary.starts_with("An earlier step\n\n### Compression check failed"), "{summary}");
    for text in ["| input | codec |", "| a.txt | lzw |", "| worse |", r"| \[x\]\_y.txt |"] {
        assert!(summary.contains(text), "{text} is not in {summary}");
    }
}

#[test]
fn a_first_blessing_of_many_cases_prints_a_count() {
    let sandbox = Sandbox::new();
    for index in 0..60 {
        sandbox.write(format!("data/{index}"), index.to_string());
    }
    for by in ["hash", "name"] {
        let outcome =
            sandbox.run(&format!("check -i data -c lzw --baseline {by} --by {by} --bless"));
        let outcome = outcome.exits(0).prints("Recorded 60 new or changed rows");
        assert!(outcome.stdout.lines().count() <= 3, "{outcome:?}");
    }
}
