//! The built-in plans' verdicts and tables.

use std::collections::HashMap;

use harness::plan::Plan;
use results::metric::Quantity;

use crate::sandbox::{Outcome, PROGRAM, Row, Sandbox};

/// What the thesis's claims about size need: the direct search is slow, and gives the same bits.
const SIZES_ALONE: &str = "sweep thesis --quick --out run \
    --codec lz77:window=100/200/400/1k..64k --codec lz77:window=8k/64k,lookahead=264 \
    --codec lz77-compressor --codec fastlz:level=1/2 --codec huffman --codec fano --codec shannon";

fn claims(sandbox: &Sandbox) -> HashMap<String, Row> {
    let text = sandbox.read("run/claims.csv");
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    reader.deserialize::<Row>().map(Result::unwrap).map(|row| (row["id"].clone(), row)).collect()
}

/// A sandbox in which `arguments` have run on the originals.
fn on_originals(arguments: &str) -> Sandbox {
    let corpora = std::env::var_os("EXPERIMENTS_CORPORA").expect("EXPERIMENTS_CORPORA is not set");
    let (sandbox, corpora) = (Sandbox::new(), std::path::absolute(corpora).unwrap());
    Outcome::of(sandbox.command(PROGRAM).args(arguments.split(' ')).arg("--corpora").arg(corpora))
        .exits(0);
    sandbox
}

#[test]
fn stand_ins_answer_for_shapes_alone_and_an_edited_table_changes_the_verdict() {
    let sandbox = Sandbox::new();
    sandbox.run(SIZES_ALONE).exits(0);
    let before = claims(&sandbox);
    assert_eq!(before["larger-window-compresses-better"]["verdict"], "reproduced");
    let evidence = &before["larger-window-compresses-better"]["evidence"];
    assert!(evidence.contains("See figures/figure-08-alice-ratio.svg, "), "{evidence}");
    for id in ["fastlz-ratios", "images-gain-less", "images-keep-improving"] {
        assert_eq!(before[id]["verdict"], "not testable here");
        assert!(before[id]["evidence"].contains("a stand-in cannot answer"), "{:?}", before[id]);
    }

    let recorded = before.values().filter(|claim| !claim["recorded_verdict"].is_empty());
    assert_eq!(recorded.count(), 15);
    assert_eq!(before["images-keep-improving"]["recorded_verdict"], "not reproduced");
    assert!(before["fastlz-is-fastest"]["recorded_run"].contains("with Komm"));

    let table = sandbox.read("run/results.csv");
    let swapped = table
        .replace("window=100,", "@")
        .replace("window=64k,", "window=100,")
        .replace('@', "window=64k,");
    sandbox.write("run/results.csv", swapped);
    sandbox.run("report run").exits(0);
    let after = &claims(&sandbox)["larger-window-compresses-better"];
    assert_eq!([&after["verdict"], &after["recorded_verdict"]], ["not reproduced", "reproduced"]);
}

#[test]
#[ignore = "needs the originals"]
fn the_thesis_claims_get_their_verdicts_on_the_originals() {
    let claims = claims(&on_originals(SIZES_ALONE));
    let other = |verdict| format!("Another reading ({verdict})");
    let expected = [
        ("larger-window-compresses-better", "reproduced", "from 0.934 at 100 to 0.466 at 64k"),
        ("gain-flattens-at-64k", "reproduced", "(+0.250)"),
        ("prefix-codes-compress-worse", "partly", "0.587 against Huffman 0.595"),
        ("prefix-codes-compress-worse", "partly", &other("reproduced")),
        ("images-gain-less", "reproduced", "-0.095 (from 0.331 at 400 to 0.425 at 32k)"),
        ("images-gain-less", "reproduced", "+0.027 (from"),
        ("images-gain-less", "reproduced", &other("not reproduced")),
        ("images-keep-improving", "not reproduced", "least 0.360 at 4k"),
        ("images-keep-improving", "not reproduced", &other("partly")),
        ("close-to-fastlz-at-64k", "reproduced", "0.466 against FastLZ (level 2) 0.554"),
        ("close-to-fastlz-at-64k", "reproduced", "0.537 against FastLZ (level 2) 0.554"),
        ("beats-external-on-images", "partly", "0.309 against LZ77-Compressor (W = 400) 0.302"),
        ("beats-external-on-images", "partly", &other("not reproduced")),
        ("fastlz-worse-on-images", "reproduced", &other("partly")),
        ("lz77-compressor-costs", "not testable here", "which no plan runs"),
        ("fastlz-ratios", "reproduced", "0.195"),
        ("fastlz-better-at-equal-settings", "reproduced", "(level 1) 0.559 against"),
        ("round-trips-are-exact", "reproduced", "18 of 18"),
    ];
    for (id, verdict, evidence) in expected {
        let claim = &claims[id];
        assert!(claim["verdict"] == verdict && claim["evidence"].contains(evidence), "{claim:?}");
    }
    for claim in claims.values().filter(|claim| claim["verdict"] != "not testable here") {
        assert_eq!(claim["verdict"], claim["recorded_verdict"], "results/thesis is stale");
    }
}

/// Sizes are exact, so this is what makes every run give the same verdicts.
#[test]
fn the_default_plan_judges_no_time_or_memory_and_leaves_those_claims_to_komm() {
    let plan = |text| Plan::from_toml(text).unwrap();
    let in_komm = plan(include_str!("../../plans/thesis-komm.toml")).claims;
    for claim in plan(include_str!("../../plans/thesis.toml")).claims {
        let id = &claim.id;
        assert!(!claim.section.is_empty() && claim.note.is_some(), "{id}");
        let other_checks = claim.alternatives.iter().flat_map(|reading| &reading.checks);
        for check in claim.checks.iter().chain(other_checks) {
            let is_of_size = Quantity::of(check.metric()) == Quantity::Ratio;
            let is_left_to_komm = check.aside && in_komm.iter().any(|theirs| theirs.id == *id);
            assert!(is_of_size || is_left_to_komm, "{id}");
        }
    }
}

#[test]
fn check_leaves_out_a_group_that_is_for_the_sweep_only() {
    let plan = "inputs = 'notes.txt'\ncodecs = 'lzw'\n";
    let sandbox = Sandbox::new();
    sandbox.write("plan.toml", plan);
    sandbox.run("check plan.toml --bless").exits(0);
    sandbox.write("plan.toml", format!("{plan}[[group]]\ncodecs = 'lz78'\nsweep-only = true"));
    sandbox.run("check plan.toml").exits(0).prints("Compared 1 rows");
    sandbox.run("sweep plan.toml --quick --out run").exits(0);
    assert_eq!(sandbox.rows("run").len(), 2);
}

#[test]
#[ignore = "needs the originals"]
fn the_lz78_reports_table_comes_out_as_published() {
    let sandbox = on_originals("sweep lz78-report --quick --out run");
    assert_eq!(claims(&sandbox)["compressed-sizes"]["verdict"], "reproduced");
    let table = sandbox.read("run/tables/lz78-report.csv");
    let lines: Vec<Vec<_>> = table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(
        lines.iter().map(|line| line[3]).collect::<Vec<_>>(),
        ["348", "255", "290", "716", "808", "2417"]
    );
    assert!(lines.iter().all(|line| line[1] == line[2] && line[3] == line[4]), "{table}");
}

#[test]
fn the_manuals_example_plan_runs() {
    let (_, rest) = include_str!("../../../docs/claims.md").split_once("```toml").unwrap();
    let sandbox = Sandbox::new();
    sandbox.write("plan.toml", rest.split_once("```").unwrap().0);
    sandbox.run("sweep plan.toml --quick --out run").exits(0);
    assert_ne!(claims(&sandbox)["window-helps"]["verdict"], "not testable here");
    assert_eq!(sandbox.read("run/tables/by-window.csv").lines().count(), 8);
}
