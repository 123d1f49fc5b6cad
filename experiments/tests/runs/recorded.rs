//! The reference runs, from which the recorded verdicts come, are those of today's plans and codecs.

use std::fs;
use std::path::{Path, PathBuf};

use harness::plan::Plan;
use harness::table::{Results, parse_json};

use crate::sandbox::{Row, Sandbox};

const PLANS: [&str; 2] = ["thesis", "thesis-komm"];

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)
}

/// The run as the program holds it, which is from its JSON file alone.
fn recorded(plan: &str) -> Results {
    parse_json(&fs::read(path(&format!("results/{plan}/results.json"))).unwrap()).unwrap()
}

#[test]
fn each_reference_run_measured_what_its_plan_asks_for_today() {
    for name in PLANS {
        let today = Plan::load(&path(&format!("experiments/plans/{name}.toml")), &|_| ()).unwrap();
        let run = recorded(name);
        let [today, then] = [&today, &run.plan].map(|plan| serde_json::to_value(plan).unwrap());
        for key in ["inputs", "codecs", "group", "external", "block-size", "repeated"] {
            assert!(today.get(key).is_some(), "a plan has no key {key}");
            assert_eq!(today[key], then[key], "{key} changed: sweep {name} into results/{name}");
        }
        let table = Results::load(&path(&format!("results/{name}")), &|_| ()).unwrap();
        assert!(table.rows == run.rows, "results/{name} has two different tables");
        assert!(run.rows.iter().all(|row| row.is_ok()) && !run.is_from_debug_build(), "{name}");
    }
}

#[test]
fn komm_was_measured_through_todays_adapter() {
    let adapter = corpora::sha256_hex(&fs::read(path("scripts/komm_adapter.py")).unwrap());
    let externals = recorded("thesis-komm").provenance.unwrap().externals;
    assert!(!externals.is_empty());
    for files in externals.values() {
        assert_eq!(files.arguments["komm_adapter.py"], adapter, "sweep thesis-komm again");
    }
}

/// The gate holds the baseline to the codecs, so this holds the reference run to them too.
#[test]
fn the_reference_run_has_the_sizes_of_the_baseline() {
    let mut baseline = csv::Reader::from_path(path("results/baseline.csv")).unwrap();
    let baseline: Vec<Row> = baseline.deserialize().map(Result::unwrap).collect();
    let mut unknown = Vec::new();
    for row in recorded("thesis").rows {
        let is_same_case =
            |line: &&Row| line["input_sha256"] == row.input_sha256 && line["codec"] == row.codec;
        let Some(line) = baseline.iter().find(is_same_case) else {
            unknown.push(row.codec);
            continue;
        };
        let sizes = ["payload_bits", "compressed_bytes"].map(|column| line[column].parse().ok());
        assert_eq!([row.payload_bits, row.compressed_bytes], sizes, "results/thesis is stale");
    }
    // The gate leaves out the plan's one `sweep-only` case.
    assert_eq!(unknown, ["lz77:window=64k,lookahead=264"]);
}

#[test]
fn the_committed_verdicts_are_those_that_the_rows_give_today() {
    for name in PLANS {
        let sandbox = Sandbox::new();
        // Without its figures and tables, the plan is drawn quickly and gives the same verdicts.
        let mut run = recorded(name);
        run.plan = Plan::load(&path(&format!("experiments/plans/{name}.toml")), &|_| ()).unwrap();
        run.plan.figures.clear();
        run.plan.illustrations.clear();
        sandbox.write("run/results.json", &run.files().unwrap()[1].1);
        sandbox.run("report run").exits(0);
        let verdicts = |file: PathBuf| {
            let claims = csv::Reader::from_path(file).unwrap().into_deserialize::<Row>();
            let columns = ["id", "claim", "verdict", "recorded_verdict", "recorded_run"];
            let cells = |claim: Row| columns.map(|column| claim.get(column).cloned());
            claims.map(Result::unwrap).map(cells).collect::<Vec<_>>()
        };
        assert_eq!(
            verdicts(sandbox.path("run/claims.csv")),
            verdicts(path(&format!("results/{name}/claims.csv"))),
            "run: experiments report results/{name} --plan {name}"
        );
    }
}

#[test]
fn the_readme_quotes_what_the_reference_run_prints() {
    let readme = fs::read_to_string(path("README.md")).unwrap();
    let quoted = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    let output = report::Output { folder: "", holds: &|_| false };
    let printed = report::summary(&recorded("thesis"), &output, report::Lang::En);
    assert!(quoted.lines().count() > 8);
    for line in quoted.lines() {
        assert!(printed.lines().any(|printed| printed == line), "{line:?} is not in:\n{printed}");
    }
}
