//! What a sweep prints, and the way from a built-in plan to one's own.

use crate::sandbox::{Outcome, Sandbox, number};

#[track_caller]
fn on_one_screen(outcome: Outcome) -> Outcome {
    let lines: Vec<_> = outcome.stdout.lines().collect();
    let is_narrow = lines.iter().all(|line| line.chars().count() <= 100);
    assert!(lines.len() <= 50 && is_narrow, "{outcome:#?}");
    outcome
}

#[test]
fn the_default_sweep_tells_the_thesis_on_one_screen() {
    let sandbox = Sandbox::new();
    let outcome = on_one_screen(sandbox.run("sweep --quick").exits(0))
        .prints("94 decoded exactly, 0 failed")
        .prints("peak heap (dhat)")
        .prints("A larger window compresses better at every step on Alice")
        .prints("This run could test 5 of the 16 claims: 4 reproduced, 1 in part.")
        .prints("tested 15")
        .prints("not reproduced (recorded): On the images")
        .prints("with --fetch");
    let lines: Vec<_> = outcome.stdout.lines().collect();
    assert!(lines[lines.len() - 3].ends_with("report.html"), "{outcome:#?}");

    let rows = sandbox.rows("results/latest");
    let direct = |input: &str, column| {
        let codec = "lz77:window=8k,lookahead=16,finder=scan";
        let row = rows.iter().find(|row| row["input_id"] == input && row["codec"] == codec);
        number(row.unwrap(), column)
    };
    let line = lines.iter().find_map(|line| line.strip_prefix("W = 8k")).unwrap();
    let cells: Vec<_> = line.split_whitespace().collect();
    assert_eq!(cells[0], format!("{:.3}", direct("alice", "payload_ratio")));
    assert_eq!(cells[7], direct("smiley", "encode_peak_heap_bytes").to_string());
    let has_every_code = ["FastLZ", "Huffman", "Shannon", "Fano", "LZ78", "LZW"]
        .iter()
        .all(|code| lines.iter().any(|line| line.starts_with(code)));
    assert!(has_every_code, "{outcome:#?}");
}

#[test]
fn other_inputs_give_another_finding_and_every_codec_asked_for_has_a_line() {
    let sandbox = Sandbox::new();
    let sweep = "sweep thesis --quick -i generated:noise:4k -c lz77:window=100/1k/8k -c zstd";
    on_one_screen(sandbox.run(sweep).exits(0))
        .prints("A larger window does not compress better at every step")
        .prints("(best at W = 1k)")
        .prints("\nzstd (level 3)");
}

#[test]
fn full_prints_every_row_by_flag_or_by_key() {
    let sandbox = Sandbox::new();
    let plan = "inputs = 'notes.txt'\ncodecs = 'lzw:max-bits=9..24'\n";
    sandbox.write("plan.toml", plan);
    let rows =
        |outcome: Outcome| outcome.stdout.lines().filter(|line| line.starts_with("lzw:")).count();
    assert!(rows(on_one_screen(sandbox.run("sweep plan.toml --quick -o run").exits(0))) < 16);
    assert_eq!(rows(sandbox.run("report run --full").exits(0)), 16);
    sandbox.write("plan.toml", format!("full = true\n{plan}"));
    assert_eq!(rows(sandbox.run("report run --plan plan.toml").exits(0)), 16);
}

#[test]
#[cfg(unix)]
fn a_skipped_input_is_counted_and_named() {
    let sandbox = Sandbox::new();
    sandbox.write("data/a.txt", "some text");
    std::fs::File::create(sandbox.path("data/huge.bin")).unwrap().set_len(20 << 30).unwrap();
    let outcome = on_one_screen(sandbox.run("sweep -i data -c lz4 --quick -o run").exits(0));
    outcome.prints("1 input skipped").prints("huge.bin");
    assert!(sandbox.read("run/report.html").contains("huge.bin"));
}

#[test]
fn a_printed_plan_is_the_built_in_one_and_runs_as_a_file() {
    let sandbox = Sandbox::new();
    let text = sandbox.run("plan thesis").text();
    assert_eq!(text, include_str!("../../plans/thesis.toml"));
    sandbox.write("mine.toml", text);
    let cases = |plan| sandbox.run(&format!("sweep {plan} --dry-run")).exits(0).stdout;
    assert_eq!(cases("mine.toml"), cases("thesis"));

    sandbox.run("plan").exits(0).prints("choose").prints("Which codec for this data?");
    sandbox.run("plan tesis").refuses(2, "thesis");
    sandbox.run("plan komm").exits(0).says("--komm-adapter > komm_adapter.py");
    let adapter = sandbox.run("plan --komm-adapter").text();
    assert_eq!(adapter, include_str!("../../../scripts/komm_adapter.py"));
}
