//! What a sweep measures and writes.

use crate::sandbox::{Outcome, PROGRAM, Sandbox, column, number, prose};

#[test]
fn the_default_sweep_runs_the_thesis_on_stand_ins_and_redraws_to_the_same_bytes() {
    let sandbox = Sandbox::new();
    let outcome = sandbox.run("sweep --quick").exits(0).prints("results/latest");
    assert_eq!(outcome.stderr.matches("--fetch").count(), 1, "{}", outcome.stderr);
    let rows = sandbox.rows("results/latest");
    // One setting, the thesis's 64k with a lookahead of 264, runs on Alice alone.
    assert_eq!(rows.len(), 3 * 31 + 1);
    assert!(rows.iter().all(|row| row["status"] == "ok" && row["input"].contains("stand-in")));

    // From the CSV alone, in another folder.
    sandbox.write("copy/results.csv", sandbox.read("results/latest/results.csv"));
    sandbox.run("report copy").exits(0);
    let figures = std::fs::read_dir(sandbox.path("results/latest/figures")).unwrap();
    let names: Vec<_> = figures.map(|entry| entry.unwrap().file_name()).collect();
    assert!(names.len() >= 3 * (15 + 3 + 9), "{names:?}");
    for name in names {
        let read = |folder| std::fs::read(sandbox.path(folder).join(&name)).unwrap();
        assert!(read("results/latest/figures") == read("copy/figures"), "{name:?}");
    }
}

#[test]
fn a_row_has_its_sizes_times_and_heap() {
    let sandbox = Sandbox::new();
    sandbox
        .run("sweep -i notes.txt -c fastlz -c LZ77:window=1kB -c zstd -o out --full")
        .exits(0)
        .prints("* E");
    let rows = sandbox.rows("out");
    assert_eq!(
        column(&rows, "codec"),
        ["fastlz:level=1", "lz77:window=1k,lookahead=16", "zstd:level=3"]
    );
    assert_eq!(column(&rows, "window"), ["", "1024", ""]);

    let lz77 = &rows[1];
    let spec = codecs::Registry::builtin().parse(&lz77["codec"]).unwrap();
    let encoded = spec.codec().encode(&prose(3000)).unwrap();
    assert_eq!(number(lz77, "payload_bits"), encoded.payload_bits as f64);
    assert_eq!(number(lz77, "ratio"), encoded.bytes.len() as f64 / 3000.0);
    assert!(number(lz77, "encode_samples") >= 3.0);
    assert!(number(lz77, "encode_ns_min") <= number(lz77, "encode_ns"));
    // FastLZ's decoder allocates its output and nothing else.
    assert_eq!(number(&rows[0], "decode_peak_heap_bytes"), 3000.0);
    assert_eq!(number(&rows[0], "decode_working_heap_bytes"), 0.0);

    let json: serde_json::Value = serde_json::from_str(&sandbox.read("out/results.json")).unwrap();
    assert_eq!(json["format_version"], 1);
    assert_eq!(json["rows"][1]["payload_bits"], encoded.payload_bits);
    assert_eq!(json["provenance"]["peers"]["fastlz-sys"], "0.1.0");
}

#[test]
fn tiny_files_give_finite_rows_and_a_small_case_has_its_own_peak() {
    let sandbox = Sandbox::new();
    sandbox.write("data/a-large", prose(1 << 20));
    sandbox.write("data/empty", "");
    sandbox.write("data/one", "x");
    sandbox.run("sweep -i data -c fastlz -c huffman --quick --jobs 1 -o out").exits(0);
    let rows = sandbox.rows("out");
    assert_eq!(column(&rows[2..], "input_bytes"), ["0", "0", "1", "1"]);
    assert_eq!(column(&rows[2..4], "ratio"), ["", ""]);
    assert_eq!(rows[4]["ratio"], "2.0");
    assert!(
        rows.iter().all(|row| number(row, "encode_ns") > 0.0 && number(row, "decode_ns") > 0.0)
    );
    assert!(number(&rows[0], "encode_peak_heap_bytes") > 1e6);
    assert_eq!(rows[4]["encode_peak_heap_bytes"], "2");
}

#[test]
fn blocks_are_coded_independently_and_are_rows_of_their_own() {
    let sandbox = Sandbox::new();
    sandbox
        .run("sweep -i notes.txt -c lzw --block-size whole/1k --quick -o out")
        .exits(0)
        .prints("in blocks of 1k");
    let rows = sandbox.rows("out");
    assert_eq!(column(&rows, "block_bytes"), ["", "1024"]);
    let lzw = codecs::Registry::builtin().parse("lzw").unwrap();
    let sum: usize =
        prose(3000).chunks(1024).map(|block| lzw.codec().encode(block).unwrap().bytes.len()).sum();
    assert_eq!(number(&rows[1], "compressed_bytes"), sum as f64);
}

#[test]
fn many_files_get_totals_and_few_charts() {
    let sandbox = Sandbox::new();
    (0..300).for_each(|number| {
        sandbox.write(format!("data/{}/{number}.txt", number % 7), prose(200 + number))
    });
    let outcome = sandbox
        .run("sweep -i data -c lz4 -c lzw --quick -o out")
        .exits(0)
        .prints("On all 300 inputs together");
    assert!(outcome.stdout.lines().count() < 25, "{}", outcome.stdout);
    assert_eq!(sandbox.rows("out").len(), 600);
    assert!(std::fs::read_dir(sandbox.path("out/figures")).unwrap().count() <= 40);
}

#[test]
fn inputs_without_codecs_get_the_general_set() {
    let outcome = Sandbox::new().run("sweep -i notes.txt --dry-run").exits(0);
    outcome.prints("zstd:level=3").prints("deflate:level=6").prints("lz4");
}

#[test]
fn mistakes_get_one_line_before_any_measuring() {
    let sandbox = Sandbox::new();
    sandbox.run("sweep -c lz7").refuses(2, "the nearest is lz77");
    sandbox.run("sweep -c lz77:windw=1k").refuses(2, "the nearest is window");
    sandbox.run("sweep -c lz77-compressor:window=401").refuses(2, "1 to 400");
    sandbox.run("sweep -i absent.txt").refuses(2, "cannot read absent.txt");
    sandbox.run("sweep -o notes.txt/out").refuses(2, "cannot write to the folder notes.txt/out");
    sandbox.run("sweep thesys").refuses(2, "the nearest is thesis");
    sandbox.run("sweep --corpora absent").refuses(2, "absent");
    sandbox.run("sweep --quik").exits(2).says("--quick");
    sandbox.run("sweep --shard 0/2").exits(2).says("I from 1 to N");
    assert!(!sandbox.path("results").exists());
}

#[test]
fn a_failed_download_stops_the_sweep() {
    Sandbox::new().run("sweep --fetch").exits(1).says("alice.txt");
}

#[test]
fn a_file_with_an_originals_name_and_other_bytes_is_pointed_out() {
    let sandbox = Sandbox::new();
    sandbox.write("alice.txt", "another book");
    sandbox.run("sweep -i alice.txt -c lzw --dry-run").exits(0).says("alice.txt");
}

#[test]
fn a_case_over_the_time_limit_fails_alone() {
    let sandbox = Sandbox::new();
    // A direct search of a 16 MiB window over noise would take hours.
    let sweep = "sweep -i generated:noise:4m -c lz77:window=16m,finder=scan -c lz4 --time-limit 2s --quick -o out";
    sandbox.run(sweep).exits(1).says("1 of 2 cases failed");
    let rows = sandbox.rows("out");
    assert_eq!(column(&rows, "error"), ["exceeded the time limit of 2s", ""]);
    assert_eq!(rows[0]["compressed_bytes"], "");
    assert!(number(&rows[1], "ratio") > 1.0);
}

#[test]
fn a_limit_on_the_instruction_set_changes_no_size_and_is_recorded() {
    let sandbox = Sandbox::new();
    sandbox.write("text", prose(20_000));
    let sweep = |set: &str| {
        let arguments = format!("sweep --quick --input text --codec lz77:window=400 --out {set}");
        Outcome::of(sandbox.command(PROGRAM).env("EXPERIMENTS_CPU", set).args(arguments.split(' ')))
    };
    let [best, portable] = ["avx512", "portable"].map(|set| {
        sweep(set).exits(0);
        sandbox.rows(set).remove(0)
    });
    assert_eq!(best["compressed_bytes"], portable["compressed_bytes"]);
    assert!(sandbox.read("portable/results.json").contains(r#""instruction_set": "portable""#));
    // The workers obey too: with vector instructions, this window gets a finder of another size.
    let is_lowered = codecs::InstructionSet::best() > codecs::InstructionSet::Portable;
    assert_eq!(portable["machine"].contains("(limited to portable)"), is_lowered);
    assert_eq!(
        best["encode_working_heap_bytes"] != portable["encode_working_heap_bytes"],
        is_lowered
    );
    sweep("sse2").refuses(2, "EXPERIMENTS_CPU: \"sse2\" is not one of avx512, avx2 and portable");
}
