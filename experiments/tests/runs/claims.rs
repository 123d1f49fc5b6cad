//! The built-in plans' verdicts and tables.

use std::collections::HashMap;

use crate::sandbox::{Outcome, PROGRAM, Row, Sandbox};

/// What the thesis's claims about size need: the direct search is slow, and gives the same bits.
const SIZES_ALONE: &str = "sweep thesis --quick --out run \
    --codec lz77:window=100/200/400/1k..64k --codec lz77:window=8k,lookahead=264 \
    --codec lz77-compressor --codec fastlz:level=2 --codec huffman --codec fano --codec shannon";

fn claims(sandbox: &Sandbox) -> HashMap<String, Row> {
    let text = sandbox.read("run/claims.csv");
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    reader.deserialize::<Row>().map(Result::unwrap).map(|row| (row["id"].clone(), row)).collect()
}

/// A sandbox in which `arguments` have run on the originals, if those are at hand.
fn on_originals(arguments: &str) -> Option<Sandbox> {
    let Some(corpora) = std::env::var_os("EXPERIMENTS_CORPORA").filter(|path| !path.is_empty())
    else {
        println!("skipped: EXPERIMENTS_CORPORA is not set");
        return None;
    };
    let (sandbox, corpora) = (Sandbox::new(), std::path::absolute(corpora).unwrap());
    Outcome::of(sandbox.command(PROGRAM).args(arguments.split(' ')).arg("--corpora").arg(corpora))
        .exits(0);
    Some(sandbox)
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

    let table = sandbox.read("run/results.csv");
    let swapped = table
        .replace("window=100,", "@")
        .replace("window=64k,", "window=100,")
        .replace('@', "window=64k,");
    sandbox.write("run/results.csv", swapped);
    sandbox.run("report run").exits(0);
    assert_eq!(claims(&sandbox)["larger-window-compresses-better"]["verdict"], "not reproduced");
}

#[test]
fn three_of_the_thesis_claims_fail_on_the_originals() {
    let Some(sandbox) = on_originals(SIZES_ALONE) else { return };
    let claims = claims(&sandbox);
    for (id, verdict, evidence) in [
        ("larger-window-compresses-better", "reproduced", "from 0.934 at 100 to 0.466 at 64k"),
        ("gain-flattens-at-64k", "reproduced", "(+0.250)"),
        ("prefix-codes-compress-worse", "partly", "0.587 against Huffman 0.595"),
        ("images-gain-less", "not reproduced", "0.441 against alice.txt 0.466"),
        ("images-keep-improving", "not reproduced", "least 0.360 at 4k"),
        ("close-to-fastlz-at-64k", "reproduced", "0.466 against FastLZ (level 2) 0.554"),
        ("beats-external-on-images", "not reproduced", "0.331"),
        ("fastlz-ratios", "reproduced", "0.195"),
        ("fastlz-better-at-equal-settings", "reproduced", "0.620"),
        ("round-trips-are-exact", "reproduced", "16 of 16"),
    ] {
        let claim = &claims[id];
        assert!(claim["verdict"] == verdict && claim["evidence"].contains(evidence), "{claim:?}");
    }
}

#[test]
fn the_lz78_reports_table_comes_out_as_published() {
    let Some(sandbox) = on_originals("sweep lz78-report --quick --out run") else { return };
    assert_eq!(claims(&sandbox)["compressed-sizes"]["verdict"], "reproduced");
    let table = sandbox.read("run/tables/lz78-report.csv");
    let lines: Vec<Vec<_>> = table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(
        lines.iter().map(|line| line[3]).collect::<Vec<_>>(),
        ["348", "255", "290", "716", "808"]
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
