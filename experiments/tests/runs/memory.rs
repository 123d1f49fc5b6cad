//! The heap and stack figures of a sweep.

use harness::table::Results;
use results::metric::Metric;

use crate::sandbox::{Row, Sandbox, number, prose};

const KIB: f64 = 1024.0;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
const MEMORY_COLUMNS: [&str; 6] = [
    "encode_peak_heap_bytes",
    "decode_peak_heap_bytes",
    "encode_working_heap_bytes",
    "decode_working_heap_bytes",
    "encode_stack_bytes",
    "decode_stack_bytes",
];

fn sweep(sandbox: &Sandbox, arguments: &str) -> Vec<Row> {
    sandbox.run(&format!("sweep {arguments} --quick -o out")).exits(0);
    sandbox.rows("out")
}

#[test]
fn an_output_that_a_library_shrinks_is_not_working_heap() {
    let rows = sweep(&Sandbox::new(), "-i generated:runs:1m -c lz4");
    assert!(number(&rows[0], "encode_peak_heap_bytes") > 1024.0 * KIB);
    assert_eq!(number(&rows[0], "encode_working_heap_bytes"), 16.0 * KIB);
}

#[test]
fn a_worst_case_output_does_not_cost_a_codec_its_rank_by_memory() {
    let sandbox = Sandbox::new();
    let ours = "lzss:window=32k,lookahead=258,parse=lazy,entropy=huffman";
    sweep(&sandbox, &format!("-i generated:runs:4m -c deflate -c {ours}"));
    let results = Results::load(&sandbox.path("out"), &|_| ()).unwrap();
    let of = |metric: Metric| [0, 1].map(|row| metric.of(&results.rows[row]).unwrap());
    let ([deflate_peak, our_peak], [deflate, _]) =
        (of(Metric::EncodeHeap), of(Metric::EncodeMemory));
    assert!(deflate_peak > 4096.0 * KIB && our_peak < deflate_peak);
    assert!(deflate < 400.0 * KIB, "{deflate}");
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn every_linked_codec_has_all_its_figures_whatever_ran_before_it() {
    use crate::sandbox::column;

    let sandbox = Sandbox::new();
    let mut codecs: Vec<_> =
        peers::registry().families().iter().map(|family| format!("-c {}", family.name())).collect();
    let forwards = sweep(&sandbox, &format!("-i notes.txt --jobs 1 {}", codecs.join(" ")));
    codecs.reverse();
    let mut backwards = sweep(&sandbox, &format!("-i notes.txt --jobs 1 {}", codecs.join(" ")));
    backwards.reverse();
    for name in MEMORY_COLUMNS {
        assert!(!column(&forwards, name).contains(&""), "{name}");
        assert_eq!(column(&forwards, name), column(&backwards, name), "{name}");
    }
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_table_counts_whether_it_is_on_the_stack_or_comes_from_malloc() {
    let rows = sweep(&Sandbox::new(), "-i notes.txt -c fastlz -c bzip2:level=9");
    let (fastlz, bzip2) = (&rows[0], &rows[1]);
    // FastLZ's encoder has 8,192 pointers on the stack, and its decoder no table at all.
    let table = (8192 * size_of::<usize>()) as f64;
    assert!((table..table + 4.0 * KIB).contains(&number(fastlz, "encode_stack_bytes")));
    let declared = peers::registry().parse("fastlz").unwrap().codec().encode_stack_bytes();
    let unexplained = number(fastlz, "encode_stack_bytes") - declared.unwrap() as f64;
    assert!((0.0..4.0 * KIB).contains(&unexplained), "it declares {declared:?}");
    assert!(number(fastlz, "decode_stack_bytes") < 4.0 * KIB);
    assert_eq!(number(fastlz, "encode_working_heap_bytes"), 0.0);
    // bzip2's manual gives 7,600 kB and 3,700 kB for this level.
    for (name, documented) in [("encode", 7_600_000.0), ("decode", 3_700_000.0)] {
        let measured = number(bzip2, &format!("{name}_working_heap_bytes"));
        assert!((measured / documented - 1.0).abs() < 0.02, "{measured} to {name}");
    }
}

#[test]
fn with_blocks_a_context_counts_once_and_only_in_its_own_direction() {
    let sandbox = Sandbox::new();
    sandbox.write("text", prose(40_000));
    let rows = sweep(&sandbox, "-i text -c deflate --block-size 1k/whole");
    for name in ["encode_working_heap_bytes", "decode_working_heap_bytes"] {
        let more = number(&rows[0], name) - number(&rows[1], name);
        assert!((0.0..KIB).contains(&more), "{name}: {more} more with blocks");
    }
    assert!(number(&rows[0], "decode_working_heap_bytes") < 64.0 * KIB);
}

/// The most heap that massif sees `command` hold. It replaces `malloc` with its own,
/// so nothing of our probe is involved.
#[cfg(target_os = "linux")]
fn massif_peak(sandbox: &Sandbox, command: &str) -> f64 {
    let program = crate::sandbox::PROGRAM;
    let options = "--tool=massif --peak-inaccuracy=0 --depth=1 --massif-out-file=massif.out";
    sandbox.shell(&format!("valgrind -q {options} '{program}' {command}")).exits(0);
    let snapshots = sandbox.read("massif.out");
    let sizes = snapshots.lines().filter_map(|line| line.strip_prefix("mem_heap_B="));
    sizes.map(|bytes| bytes.parse().unwrap()).fold(0.0, f64::max)
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs valgrind"]
fn the_c_codecs_heap_is_within_5_percent_of_massifs() {
    const LEN: usize = 100_000;
    let sandbox = Sandbox::new();
    sandbox.write("text", prose(LEN));
    // These decoders hold less than the program does while it reads its arguments.
    let lean_decoders = ["zstd:level=9", "libdeflate:level=6"];
    for row in sweep(&sandbox, "-i text -c zstd:level=9 -c libdeflate -c xz -c bzip2") {
        let codec = &row["codec"];
        let runs = [
            ("encode", format!("compress --raw --codec {codec} text -fo packed"), LEN as f64),
            (
                "decode",
                format!("decompress --raw --codec {codec} --length {LEN} packed -fo copy"),
                number(&row, "compressed_bytes"),
            ),
        ];
        let directions = if lean_decoders.contains(&codec.as_str()) { 1 } else { 2 };
        for (direction, command, input_bytes) in &runs[..directions] {
            let ours = number(&row, &format!("{direction}_peak_heap_bytes"));
            // The command also holds its input, which a sweep leaves out.
            let massif = massif_peak(&sandbox, command) - input_bytes;
            println!("{codec}, to {direction}: {ours} bytes, and {massif} by massif");
            assert!((ours / massif - 1.0).abs() < 0.05);
        }
    }
}

#[test]
fn memory_that_a_system_cannot_measure_is_explained_and_never_zero() {
    let sandbox = Sandbox::new();
    sandbox.run("sweep -i notes.txt -c fastlz -c zstd -c lzw --quick -o out").exits(0);
    // The table as Windows writes it.
    let mut rows = sandbox.rows("out");
    rows.iter_mut().for_each(|row| row.retain(|column, _| !column.contains("stack")));
    rows[1]
        .iter_mut()
        .filter(|(column, _)| column.contains("heap"))
        .for_each(|(_, cell)| cell.clear());
    let columns: Vec<_> = rows[0].keys().collect();
    let mut table = csv::Writer::from_path(sandbox.path("out/results.csv")).unwrap();
    table.write_record(&columns).unwrap();
    rows.iter()
        .for_each(|row| table.write_record(columns.iter().map(|&column| &row[column])).unwrap());
    drop(table);

    let outcome = sandbox.run("report out").exits(0).prints("The stack was not measured");
    assert!(!outcome.prints("no heap figure for zstd").stdout.contains(" 0 B"));
    assert!(sandbox.read("out/report.html").contains("The stack was not measured"));
    assert!(sandbox.read("out/figures/notes-txt-pareto-memory.svg").contains("stack was not"));
    sandbox.run("report out --require encode-memory<=1k").exits(1).says("the nearest is lzw");
}
