use results::plan::Plan;
use results::table::{InputKind, Results, Row, TimedAs};
use unicode_width::UnicodeWidthStr;

use super::{Output, summary};
use crate::Lang;
use crate::sample::{AWKWARD_NAMES, failed, row, run, timed};

const SWEEP: &str = "[summary]\ncodec = 'lz77'\nover = 'window'\nreferences = ['lzw']\n\
    column = [{ metric = 'ratio' }, { metric = 'encode-time' }, { metric = 'encode-heap' }]\n";
const CLAIM: &str = "[[claim.check]]\nrule = 'falls'\nover = 'window'\ncodecs = ['lz77']\n";

/// The summary, after a check that it fits the screen.
#[track_caller]
fn screen(results: &Results, folder: &str, lang: Lang) -> String {
    let text = summary(results, &Output { folder, holds: &|_| true }, lang);
    assert!(text.lines().count() <= 50, "{text}");
    assert!(
        text.lines().all(|line| line.width() <= 100 && !line.contains(char::is_control)),
        "{text}"
    );
    text
}

/// The same as one line, so that a sentence is found however it was wrapped.
#[track_caller]
fn assert_says(results: &Results, words: &str) {
    let text = screen(results, "out", Lang::En);
    assert!(text.split_whitespace().collect::<Vec<_>>().join(" ").contains(words), "{text}");
}

/// LZ77 at 1k, 2k and 4k with these sizes, beside LZW at 500 bytes.
fn sweep(input: &str, sizes: [u64; 3]) -> Vec<Row> {
    let spec = |window| format!("lz77:window={window}k,lookahead=16");
    let rows =
        [1, 2, 4].into_iter().zip(sizes).map(|(window, size)| row(input, &spec(window), size));
    rows.chain([row(input, "lzw", 500)]).collect()
}

#[test]
fn the_finding_on_size_follows_the_rows() {
    let falls = sweep("a", [600, 450, 400]);
    let results = run(SWEEP, falls.clone());
    assert_says(&results, "compresses better at every step on a (from 0.600 to 0.400).");
    assert_says(&results, "LZ77 writes less than LZW on a from W = 2k.");

    let results = run(SWEEP, [falls, sweep("b", [700, 600, 650]), sweep("c", [300; 3])].concat());
    assert_says(&results, "but not on b (best at W = 2k) or on c (no change).");
    assert_says(&results, "from W = 2k and on c at every W, but never on b.");

    let results = run(SWEEP, sweep("a", [400, 500, 600]));
    assert_says(&results, "does not compress better at every step on a (best at W = 1k).");
    assert_says(&results, "than LZW on a up to W = 1k.");
    assert_says(&run(SWEEP, sweep("a", [600, 400, 600])), "on a at 1 of 3 values of W.");
}

#[test]
fn a_cost_is_stated_only_beyond_noise() {
    let with_last = |micros, heap| {
        let mut rows = sweep("a", [600, 450, 400]);
        rows[2] = timed(rows[2].clone(), micros);
        rows[2].encode_peak_heap_bytes = Some(heap);
        run(SWEEP, rows)
    };
    assert_says(&with_last(25_000, 1024), "takes 25 times as long and needs 50% less peak heap.");
    assert_says(&with_last(1500, 6144), "takes 50% longer and needs 3.0 times as much peak heap.");
    assert_says(
        &with_last(1030, 2048),
        "no change in time beyond noise and needs as much peak heap.",
    );

    let mut results = with_last(25_000, 1024);
    results.rows[2].machine = "another".into();
    assert_says(&results, "on a: encoding needs 50% less peak heap.");
}

#[test]
fn a_failed_step_shows_in_its_cell_and_gives_no_trend() {
    let mut rows = sweep("a", [600, 450, 400]);
    rows[1] = failed("a", &rows[1].codec, "it crashed");
    let results = run(SWEEP, rows);
    assert_says(
        &results,
        "4 cases on 1 input: 3 decoded exactly, 1 failed, 0 timed on a disturbed",
    );
    assert_says(&results, "W = 2k failed failed failed");
    assert_says(&results, "on a: it crashed");
    assert!(!screen(&results, "out", Lang::En).contains("every step"));
}

#[test]
fn many_inputs_are_summed_and_a_run_without_the_sweep_gets_the_default() {
    let rows = (0..9).flat_map(|number| sweep(&format!("{number}.txt"), [600, 450, 400 + number]));
    assert_says(&run(SWEEP, rows), "on the total (from 0.600 to 0.404)");
    let results = run(SWEEP, [row("a", "lzw", 500), row("a", "huffman", 600)]);
    assert_says(&results, "Pick lzw");
}

#[test]
fn a_table_on_the_stack_is_named_beside_the_heap() {
    let mut rows = sweep("a", [600, 450, 400]);
    rows[3].encode_stack_bytes = Some(65_536);
    assert_says(&run(SWEEP, rows), "Beside its heap, LZW keeps up to 64.0 KiB on the stack.");
}

#[test]
fn the_default_keeps_the_best_in_each_respect_and_says_so_in_words() {
    let dull = (1..=30).map(|level| timed(row("a", &format!("dull-{level}"), 500 + level), 9000));
    let rows = dull.chain([timed(row("a", "quick", 900), 10), row("a", "small", 100)]);
    let text = screen(&run("", rows), "out", Lang::En);
    let line = |codec| text.lines().find(|line| line.starts_with(codec)).unwrap_or_default();
    assert!(line("small ").ends_with("smallest"), "{text}");
    assert!(line("quick ").ends_with("fastest to encode"), "{text}");
    // All decode equally fast, so none is called the fastest.
    assert!(line("dull-30").is_empty() && !text.contains("fastest to decode"), "{text}");
    assert!(text.lines().nth(3).unwrap().starts_with("Pick small"), "{text}");
}

#[test]
fn only_a_studys_claim_is_reproduced_and_an_untested_one_is_not_counted() {
    let claims = |keys: &str| {
        let untested = "[[claim]]\nid = 'u'\ntext = 'U'\nnote = 'No table can say.'";
        run(
            &format!("[[claim]]\nid = 'c'\ntext = 'C'\n{keys}\n{CLAIM}{untested}"),
            sweep("a", [3, 2, 1]),
        )
    };
    assert_says(&claims(""), "This run could test 1 of the 2 claims: 1 holds.");
    assert_says(&claims("section = '4'"), "This run could test 1 of the 2 claims: 1 reproduced.");
}

#[test]
fn a_recorded_verdict_comes_from_its_rows_and_only_for_the_same_claim() {
    let plan = format!("[[claim]]\nid = 'c'\ntext = 'C.'\nsection = '4'\n{CLAIM}");
    let with_record = |ours: &str, sizes, kind| {
        let mut record = run(&plan, sweep("a", sizes));
        record.rows.iter_mut().for_each(|row| row.input_kind = kind);
        let mut results = run(ours, [row("a", "lzw", 1)]);
        results.recorded.push(record);
        results
    };
    let results = with_record(&plan, [3, 2, 1], InputKind::Original);
    assert_says(
        &results,
        "could not test the one claim. Recorded runs, on the original files, tested 1: 1 reproduced.",
    );
    assert_says(
        &with_record(&plan, [1, 2, 3], InputKind::Original),
        "- not reproduced (recorded): C.",
    );

    let others = [
        with_record(&plan.replace("falls", "rises"), [3, 2, 1], InputKind::Original),
        with_record(&plan.replace("C.", "D."), [3, 2, 1], InputKind::Original),
        with_record(&plan, [3, 2, 1], InputKind::File),
    ];
    for results in others {
        assert!(!screen(&results, "out", Lang::En).contains("ecorded"));
    }
}

#[test]
fn the_worst_of_runs_fit_the_screen_and_keep_their_counts_and_places() {
    let long = |text: &str| text.repeat(150);
    let claims: String = (0..8)
        .map(|number| format!("[[claim]]\nid = 'c{number}'\ntext = '{}'\n{CLAIM}", long("word ")))
        .collect();
    let top = format!("title = '{}'\nlink = '1gbit'\nrequire = ['ratio<=0.9']\n", long("語 "));
    let note = format!("note = '{}'\n", long("note "));
    for inputs in [1, 3, 9] {
        let mut rows = Vec::new();
        for number in 0..inputs {
            let input = format!("{}{number}", AWKWARD_NAMES[number % 6].repeat(9));
            let spec = |window| format!("lz77:window={window},lookahead=16");
            rows.extend((100..160).map(|window| row(&input, &spec(window), window)));
            rows.extend(
                (0..20).map(|n| failed(&input, &format!("{}{n}", long("x")), &long("no\n"))),
            );
            for (n, kind) in [TimedAs::Process, TimedAs::SelfReported, TimedAs::Simulated]
                .into_iter()
                .enumerate()
            {
                let mut other = row(&input, &format!("{}{n}", long("❤\u{FE0F}")), 1);
                other.set_timed_as(kind);
                (other.machine, other.encode_ns) = (long("m"), Some(u64::MAX));
                rows.push(other);
            }
        }
        rows.iter_mut().for_each(|row| row.input_kind = InputKind::StandIn);
        for declared in [String::new(), format!("{SWEEP}{note}")] {
            let results = run(&format!("{top}{declared}{claims}"), rows.clone());
            screen(&results, &long("folder/"), Lang::Pt);
            let text = screen(&results, &long("folder/"), Lang::En);
            assert!(text.contains(&format!("{} failed", 20 * inputs)), "{text}");
            assert!(text.contains("--fetch") && text.ends_with("tables\n"), "{text}");
        }
    }
}

#[test]
fn a_summary_that_cannot_be_shown_is_refused_with_its_line() {
    let error = |text: String| Plan::from_toml(&text).unwrap_err().to_string();
    assert!(error(SWEEP.replace("'window'", "'windw'")).contains("window"));
    assert!(error(SWEEP.replace("'window'", "'input-size'")).contains("a key of its codec"));
    assert!(error(SWEEP.replace("'window'", "'order'")).contains("a key of its codec"));
    assert!(error(SWEEP.replace("[summary]", "[[summary]]")).contains("single brackets"));
    assert!(error(SWEEP.replace("'ratio'", "'ratio', codec = 'lz77'")).contains("line 5"));
}

#[test]
fn a_reference_stands_under_the_search_that_it_uses() {
    let column = |finder| {
        format!("{{ metric = 'encode-heap', codec = 'lz77:finder={finder}', label = '{finder}' }}")
    };
    let plan = format!(
        "[summary]\ncodec = 'lz77:lookahead=16'\nover = 'window'\ncolumn = [{}, {}]",
        column("scan"),
        column("hash")
    );
    let others = ["lz77:window=1k,lookahead=16,finder=scan", "lz77:window=1k,lookahead=99"];
    let rows = sweep("a", [3, 2, 1]).into_iter().chain(others.map(|spec| row("a", spec, 1)));
    let text = screen(&run(&plan, rows), "out", Lang::En);
    let end = |start| text.lines().find(|line| line.starts_with(start)).unwrap().len();
    assert!(end("LZW") < end("W = 1k") && end("LZ77 (W = 1k") == end("W = 1k"), "{text}");
}

#[test]
fn a_heading_over_one_narrow_column_keeps_all_its_words() {
    let text = screen(&run(SWEEP, sweep("a", [3, 2, 1])), "out", Lang::En);
    assert!(
        text.contains("(dhat)") && text.contains("compression") && !text.contains('…'),
        "{text}"
    );
}
