//! Records, and dictionaries trained on them.

use crate::sandbox::{Row, Sandbox, column, number};

/// Lines of JSON that resemble each other, as the messages of one service do.
fn messages(count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(7);
    let message = |_| {
        let (user, time) = (random.u32(..100_000), random.u32(..900));
        let status = ["accepted", "rejected", "postponed"][random.usize(..3)];
        format!(
            "{{\"service\":\"checkout\",\"region\":\"south-america-east\",\"customer\":{user},\
             \"status\":\"{status}\",\"latency_in_milliseconds\":{time}}}\n"
        )
    };
    (0..count).map(message).collect()
}

fn with_log(count: usize) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("log.jsonl", messages(count).concat());
    sandbox
}

fn sweep(sandbox: &Sandbox, arguments: &str) -> Vec<Row> {
    sandbox.run(&format!("sweep {arguments} --quick -o out")).exits(0);
    sandbox.rows("out")
}

#[test]
fn lines_and_files_are_one_row_that_sums_the_messages_coded_alone() {
    let sandbox = with_log(30);
    let mut alone = 0;
    for (index, message) in messages(30).iter().enumerate() {
        sandbox.write(format!("inbox/{index:02}.json"), message);
        let lzw = peers::registry().parse("lzw").unwrap();
        alone += lzw.codec().encode(message.as_bytes()).unwrap().bytes.len();
    }
    let expected = [30, sandbox.bytes("log.jsonl").len(), alone].map(|count| count as f64);
    for (arguments, name) in
        [("-i log.jsonl --records lines", "log.jsonl"), ("-i inbox --records files", "inbox")]
    {
        let rows = sweep(&sandbox, &format!("{arguments} -c lzw"));
        assert_eq!(column(&rows, "input"), [name]);
        let found = ["records", "input_bytes", "compressed_bytes"].map(|of| number(&rows[0], of));
        assert_eq!(found, expected);
    }
    let wildcard = sandbox.shell("experiments sweep -i inbox/* --records files -c lzw --dry-run");
    assert_eq!(wildcard.exits(0).stdout, "inbox  lzw\n");
}

#[test]
fn memory_is_that_of_the_longest_record_wherever_it_lies() {
    let (sandbox, mut lines) = (Sandbox::new(), messages(300));
    lines[101] = "x".repeat(100_000) + "\n";
    sandbox.write("log.jsonl", lines.concat());
    let rows = sweep(&sandbox, "-i log.jsonl --records lines -c store");
    assert!(number(&rows[0], "decode_peak_heap_bytes") > 100_000.0, "{rows:?}");
}

#[test]
fn a_dictionary_gives_a_second_row_on_the_same_records() {
    let sandbox = with_log(500);
    let rows = sweep(&sandbox, "-i log.jsonl --records lines --train 2k -c zstd -c huffman");
    assert_eq!(column(&rows, "family"), ["zstd", "zstd", "huffman"]);
    assert_eq!(column(&rows, "records"), ["400"; 3]);
    assert_eq!(column(&rows, "input_bytes"), [&rows[0]["input_bytes"]; 3]);
    assert_eq!([&rows[0]["dictionary_bytes"], &rows[2]["dictionary_bytes"]], [""; 2]);
    assert!((1.0..=2048.0).contains(&number(&rows[1], "dictionary_bytes")));
    assert!(number(&rows[1], "ratio") < number(&rows[0], "ratio") / 2.0);

    sandbox.run("report out").exits(0).prints("Pick zstd:level=3 with a dictionary");
    let same = sandbox.run("compare out/results.csv out/results.json");
    same.exits(0).prints("No differences in the 3 cases");
    sandbox.run("sweep -i log.jsonl -c huffman --quick -o whole").exits(0);
    let unlike = sandbox.run("compare whole out").exits(0);
    unlike.prints("removed").prints("huffman, on records, --train 2k");
}

#[test]
fn no_record_is_both_trained_on_and_measured() {
    // The dictionary has room for all of this noise, and would shrink any block that it held.
    let (sandbox, mut noise) = (Sandbox::new(), vec![0; 40_000]);
    fastrand::Rng::with_seed(1).fill(&mut noise);
    sandbox.write("noise", noise);
    let rows = sweep(&sandbox, "-i noise --block-size 200 --train 64k -c zstd");
    assert_eq!(column(&rows, "input_bytes"), ["32000"; 2]);
    assert!(number(&rows[1], "compressed_bytes") >= number(&rows[0], "compressed_bytes"));
}

#[test]
fn each_way_of_coding_an_input_has_its_own_row_in_a_baseline() {
    let sandbox = with_log(200);
    let ways = ["", " --records lines", " --records lines --train 1k"];
    for by in ["hash", "name"] {
        let check = |way| format!("check -i log.jsonl -c zstd --by {by} --baseline {by}.csv{way}");
        for way in ways {
            sandbox.run(&(check(way) + " --bless")).exits(0);
        }
        assert_eq!(sandbox.read(&format!("{by}.csv")).lines().count(), 1 + 4);
        for (way, rows) in ways.into_iter().zip([1, 1, 2]) {
            sandbox.run(&check(way)).exits(0).prints(&format!("Compared {rows} rows"));
        }
    }
}

#[test]
fn shards_of_a_trained_run_merge_and_another_run_is_not_resumed() {
    let sandbox = with_log(200);
    let run = "sweep -i log.jsonl -c zstd --quick --records lines";
    for shard in 1..=2 {
        sandbox.run(&format!("{run} --train 1k --shard {shard}/2 -o part{shard}")).exits(0);
    }
    sandbox.run("merge part1 part2 -o out").exits(0);
    let rows = sandbox.rows("out");
    assert_eq!(
        rows.iter().map(|row| row["dictionary_bytes"].is_empty()).collect::<Vec<_>>(),
        [true, false]
    );
    let other = sandbox.run(&format!("{run} --train 2k --shard 1/2 -o part1 --resume"));
    other.refuses(2, "cannot resume");
}

#[test]
fn what_cannot_be_trained_on_is_refused_in_one_line() {
    let sandbox = with_log(6);
    let refuses = |flags: &str, reason: &str| {
        sandbox.run(&format!("sweep -i log.jsonl -c zstd {flags}")).refuses(2, reason)
    };
    refuses("--records lines --train 4k", "log.jsonl has too few records to train on: it has 6,");
    refuses("--train 4k", "add --records lines");
    refuses("--records lines --block-size 4k", "give one of them");
}

#[test]
fn many_small_files_get_a_notice_until_they_are_records() {
    let sandbox = Sandbox::new();
    for (index, message) in messages(100).iter().enumerate() {
        sandbox.write(format!("inbox/{index}"), message);
    }
    sandbox.run("sweep -i inbox -c lzw --dry-run").exits(0).says("--records files");
    let outcome = sandbox.run("sweep -i inbox -c lzw --dry-run --records files").exits(0);
    assert!(!outcome.stderr.contains("--records"), "{outcome:?}");
}

#[test]
fn the_least_number_of_records_to_train_on_is_the_one_that_the_refusal_gives() {
    let train = "sweep -i log.jsonl -c zstd --records lines --train 1k --quick";
    with_log(34).run(train).refuses(2, "it has 34, and needs at least 35");
    with_log(35).run(train).exits(0);
}

#[test]
fn lines_of_utf_16_get_a_notice_that_names_the_encoding() {
    let sandbox = with_log(3);
    let text = sandbox.read("log.jsonl");
    let units = || "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
    sandbox.write("little", units().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    sandbox.write("big", units().skip(1).flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    let list = |name| sandbox.run(&format!("sweep -i {name} -c lz4 --records lines --dry-run"));
    list("little").exits(0).says("UTF-16LE");
    list("big").exits(0).says("UTF-16BE");
    assert!(!list("log.jsonl").exits(0).stderr.contains("UTF"));
}
