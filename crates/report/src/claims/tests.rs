use results::provenance::Provenance;
use results::table::{InputKind, Results, Row, TimedAs, TimingMethod};

use super::Verdict::{self, NotReproduced, NotTestable, Partly, Reproduced};
use super::{files, judge};
use crate::Lang;
use crate::sample::{AWKWARD_NAMES, failed, row, run, timed};

const FALLS: &str = "rule = 'falls'\nover = 'max-bits'\ncodecs = ['lzw:max-bits=9..11']";
const SMALLER: &str =
    "rule = 'quotient'\ncodecs = ['lzw']\nagainst.codecs = ['huffman', 'fano']\nbelow = 1";
const FASTER: &str = "rule = 'quotient'\nmetric = 'encode-time'\ncodecs = ['lzw']\nagainst.codecs = ['huffman']\nbelow = 1";

fn claim(check: &str, rows: impl IntoIterator<Item = Row>) -> Results {
    run(&format!("[[claim]]\nid = 'c'\ntext = 'C'\n[[claim.check]]\n{check}"), rows)
}

fn verdict(results: &Results) -> Verdict {
    judge(results, Lang::En)[0].verdict
}

fn file(results: &Results, lang: Lang, path: &str) -> String {
    let files = files(&judge(results, lang), results, &[], &[], lang);
    String::from_utf8(files.into_iter().find(|file| file.path == path).unwrap().bytes).unwrap()
}

#[track_caller]
fn assert_says(results: &Results, expected: Verdict, words: &str) {
    let text = file(results, Lang::En, "claims.csv");
    assert!(verdict(results) == expected && text.contains(words), "{text}");
}

fn series(input: &str, sizes: [u64; 3]) -> Vec<Row> {
    (9..).zip(sizes).map(|(bits, size)| row(input, &format!("lzw:max-bits={bits}"), size)).collect()
}

fn race(lzw_micros: u64) -> Results {
    claim(FASTER, [timed(row("a", "lzw", 1), lzw_micros), timed(row("a", "huffman", 1), 1000)])
}

#[test]
fn the_verdict_follows_the_table() {
    let judged = |a, b| verdict(&claim(FALLS, [series("a", a), series("b", b)].concat()));
    assert_eq!(judged([3, 2, 1], [9, 8, 7]), Reproduced);
    assert_eq!(judged([3, 2, 1], [9, 8, 8]), Partly);
    assert_eq!(judged([1, 2, 3], [9, 7, 8]), NotReproduced);
}

#[test]
fn a_series_that_turns_says_where() {
    let results = claim(FALLS, series("a", [900, 700, 800]));
    let words = "from 0.900 at 9 to 0.800 at 11, falls at 1 of 2 steps, least 0.700 at 10";
    assert_says(&results, NotReproduced, words);
    let rises = FALLS.replace("falls", "rises");
    assert_eq!(verdict(&claim(&rises, series("a", [1, 2, 3]))), Reproduced);
}

#[test]
fn a_row_must_beat_every_row_that_it_is_set_against() {
    let rows = |lzw| [row("a", "lzw", lzw), row("a", "huffman", 500), row("a", "fano", 600)];
    let words = "LZW 0.400 against Huffman 0.500 (0.800×), Fano 0.600 (0.667×)";
    assert_says(&claim(SMALLER, rows(400)), Reproduced, words);
    assert_eq!(verdict(&claim(SMALLER, rows(550))), NotReproduced);
}

#[test]
fn only_inclusive_thresholds_admit_their_own_value() {
    for (key, expected) in [
        ("at-least", Reproduced),
        ("at-most", Reproduced),
        ("above", NotReproduced),
        ("below", NotReproduced),
    ] {
        let check = format!("rule = 'value'\nmetric = 'compressed-size'\n{key} = '1k'");
        assert_eq!(verdict(&claim(&check, [row("a", "lzw", 1024)])), expected, "{key}");
    }
}

#[test]
fn rows_are_paired_by_codec_across_inputs_and_by_key_across_codecs() {
    let check = "rule = 'difference'\ninputs = ['a']\nagainst.inputs = ['b']\nbelow = 0";
    let rows = [series("a", [100, 300, 500]), series("b", [200, 400, 600])].concat();
    assert_says(&claim(check, rows), Reproduced, "0.300 against b 0.400 (-0.100)");

    let check = "rule = 'quotient'\ncodecs = ['lzw:width=growing']\nbelow = 1\n\
                 against = { codecs = ['lzw:width=fixed'], same = 'max-bits' }";
    let mut rows = series("a", [100, 300, 500]);
    rows.extend(
        [(9, 200), (10, 400)]
            .map(|(bits, size)| row("a", &format!("lzw:max-bits={bits},width=fixed"), size)),
    );
    assert_says(&claim(check, rows.clone()), NotTestable, "has nothing to compare with");
    rows.push(row("a", "lzw:max-bits=11,width=fixed", 600));
    assert_eq!(verdict(&claim(check, rows)), Reproduced);
}

#[test]
fn an_exponent_tells_linear_from_quadratic() {
    let check = "rule = 'exponent'\nmetric = 'encode-time'\nover = 'input-size'\nat-most = 1.2";
    let sized = |power| {
        [10u64, 100, 1000].map(|size| {
            let mut row = timed(row(&size.to_string(), "lzw", 1), size.pow(power));
            row.input_bytes = size;
            row
        })
    };
    assert_says(&claim(check, sized(1)), Reproduced, "exponent 1.00 (from 0.99 to 1.01)");
    assert_says(&claim(check, sized(2)), NotReproduced, "exponent 2.00");
}

#[test]
fn a_missing_or_failed_row_leaves_the_claim_open() {
    let mut rows = series("a", [3, 2, 1]);
    rows.pop();
    assert_says(&claim(FALLS, rows.clone()), NotTestable, "not in this run): a: lzw:max-bits=11");
    rows.push(failed("a", "lzw:max-bits=11", "crashed"));
    assert_says(&claim(FALLS, rows), NotTestable, "the case failed): a: LZW (11 bits): crashed");
    let elsewhere = claim(&format!("{FALLS}\ninputs = ['a', 'b']"), series("a", [3, 2, 1]));
    assert_says(&elsewhere, NotTestable, "not in this run): b");
    assert_says(&claim("rule = 'round-trip'", []), NotTestable, "no rows");
}

#[test]
fn open_comparisons_do_not_hide_a_verdict_that_they_cannot_change() {
    let rows = [series("a", [3, 2, 1]), series("b", [1, 2, 3]), vec![row("c", "lz78", 1)]];
    assert_eq!(verdict(&claim(FALLS, rows.concat())), Partly);
}

#[test]
fn a_comparison_with_rows_missing_can_fail_but_cannot_hold() {
    let cut_short = [&series("a", [3, 2, 1])[..2], &series("b", [1, 2, 3])].concat();
    assert_says(&claim(FALLS, cut_short), NotTestable, "some of its rows are missing");

    let rows = |input, lzw| vec![row(input, "lzw", lzw), row(input, "huffman", 500)];
    let mut rows = [rows("a", 400), rows("b", 600)].concat();
    assert_eq!(verdict(&claim(SMALLER, rows.clone())), NotTestable);
    rows.push(failed("a", "fano", "crashed"));
    assert_eq!(verdict(&claim(SMALLER, rows.clone())), NotTestable);
    rows[4] = row("a", "fano", 500);
    assert_eq!(verdict(&claim(SMALLER, rows)), Partly);
}

#[test]
fn a_failed_case_fails_the_round_trip() {
    let rows = [row("a", "lzw", 1), failed("a", "lz78", "other bytes")];
    assert_says(&claim("rule = 'round-trip'", rows), Partly, "Fails: a: LZ78: other bytes");
}

#[test]
fn a_stand_in_answers_only_where_the_claim_allows_it() {
    let mut results = claim(FALLS, series("a", [3, 2, 1]));
    results.rows.iter_mut().for_each(|row| row.input_kind = InputKind::StandIn);
    assert_says(&results, NotTestable, "a stand-in cannot answer for the original");
    results.plan.claims[0].stand_ins = true;
    assert_says(&results, Reproduced, "a (stand-in)");
}

#[test]
fn rows_coded_in_blocks_answer_only_for_their_block_size() {
    let mut rows = series("a", [3, 2, 1]);
    rows.iter_mut().for_each(|row| row.block_bytes = Some(4096));
    assert_eq!(verdict(&claim(FALLS, rows.clone())), NotTestable);
    assert_eq!(verdict(&claim(&format!("{FALLS}\nblock-size = '4k'"), rows)), Reproduced);
}

#[test]
fn times_decide_only_beyond_their_noise() {
    assert_eq!(verdict(&race(900)), Reproduced);
    assert_says(&race(990), NotTestable, "timing noise could decide it");
    assert_eq!(verdict(&race(1100)), NotReproduced);
}

#[test]
fn one_sample_decides_nothing_unless_the_time_is_simulated() {
    for (micros, exact) in [(1, Reproduced), (999, Reproduced), (1001, NotReproduced)] {
        let mut once = race(micros);
        once.rows.iter_mut().for_each(|row| row.encode_samples = Some(1));
        assert_says(&once, NotTestable, "fewer than three samples");
        for (row, name) in once.rows.iter_mut().zip(["lzw", "huffman"]) {
            row.codec = name.into();
            row.set_timed_as(TimedAs::Simulated);
        }
        assert_eq!(verdict(&once), exact, "{micros}");
    }
}

#[test]
fn a_disturbed_time_decides_only_what_a_steady_one_would_too() {
    let disturbed = |micros| {
        let mut results = race(micros);
        (results.rows[0].reference_ns, results.rows[0].steady_reference_ns) =
            (Some(150), Some(100));
        results
    };
    assert_says(&disturbed(1400), NotTestable, "the machine was disturbed");
    assert_eq!(verdict(&disturbed(500)), Reproduced);
    let mut mixed = race(100);
    (mixed.rows[0].timing, mixed.rows[1].timing) = (TimingMethod::Fresh, TimingMethod::Repeated);
    assert_says(&mixed, NotTestable, "fresh and repeated times do not compare");
}

#[test]
fn a_gain_compares_the_ends_of_a_series_across_inputs() {
    let check = "rule = 'gain'\nover = 'max-bits'\ncodecs = ['lzw:max-bits=9..11']\n\
                 inputs = ['a']\nagainst.inputs = ['b']\nbelow = 0";
    let rows = |a| [series("a", a), series("b", [900, 100, 700])].concat();
    let words = "LZW +0.100 (from 0.300 at 9 to 0.200 at 11) against b +0.200";
    assert_says(&claim(check, rows([300, 250, 200])), Reproduced, words);
    assert_says(&claim(check, rows([300, 250, 400])), Reproduced, "LZW -0.100");
    assert_eq!(verdict(&claim(check, rows([990, 990, 700]))), NotReproduced);
    assert_eq!(verdict(&claim(check, rows([300, 250, 200])[..5].to_vec())), NotTestable);
    assert_eq!(verdict(&claim(check, series("a", [300, 250, 200]))), NotTestable);
}

#[test]
fn another_reading_has_its_own_verdict_and_leaves_the_claims_alone() {
    let rises = FALLS.replace("falls", "rises");
    let plan = format!(
        "{FALLS}\n[[claim.alternative]]\ntext = 'Up <b>'\n[[claim.alternative.check]]\n{rises}"
    );
    let results = claim(&plan, series("a", [3, 2, 1]));
    assert_says(&results, Reproduced, "Another reading (does not hold): Up <b>");
    let page = file(&results, Lang::En, "claims.md");
    assert!(page.contains("**holds** (on another reading: does not hold)"), "{page}");
    assert!(page.contains("rises at 0 of 2 steps") && !page.contains('<'), "{page}");
}

#[test]
fn externals_of_one_family_make_a_series_over_their_windows() {
    let rows = [(100, 1), (200, 2), (400, 4)].map(|(window, size)| {
        let mut row = row("a", &format!("mine-{window}"), size);
        (row.family, row.window) = ("mine".into(), Some(window));
        row.set_timed_as(TimedAs::SelfReported);
        row
    });
    let check = "rule = 'exponent'\nover = 'window'\ncodecs = ['mine']\nabove = 0.9";
    assert_says(
        &claim(check, rows),
        Reproduced,
        "mine from 0.001 at 100 to 0.004 at 400, exponent 1.00",
    );
}

#[test]
fn times_from_two_machines_or_a_debug_build_decide_nothing_but_sizes_do() {
    let mut results = race(100);
    results.rows[0].machine = "another".into();
    assert_says(&results, NotTestable, "different machines");
    let mut sizes = claim(FALLS, series("a", [3, 2, 1]));
    sizes.rows[0].machine = "another".into();

    let mut provenance = Provenance::default();
    provenance.profile = "debug".into();
    let mut results = race(100);
    (results.provenance, sizes.provenance) = (Some(provenance.clone()), Some(provenance));
    assert_says(&results, NotTestable, "debug build");
    assert_eq!(verdict(&sizes), Reproduced);
}

#[test]
fn an_aside_is_shown_and_not_judged() {
    let check = format!("{FALLS}\n[[claim.check]]\nrule = 'value'\nabove = 5\naside = true");
    assert_says(&claim(&check, series("a", [3, 2, 1])), Reproduced, "LZW (10 bits) 0.002");
}

#[test]
fn evidence_on_many_inputs_stays_short() {
    let rows = (1..=300).map(|size| row(&format!("f{size}"), "lzw", size));
    let words = "300 cases, of which the extremes are: f1: LZW 0.001; f300: LZW 0.300";
    assert_says(&claim("rule = 'value'\nbelow = 1", rows), Reproduced, words);
}

#[test]
fn the_csv_keeps_its_columns_and_verdicts_in_portuguese() {
    let text = file(&claim(FALLS, series("a", [300, 200, 100])), Lang::Pt, "claims.csv");
    assert!(
        text.starts_with(
            "id,section,claim,verdict,evidence,recorded_verdict,recorded_run\nc,,C,reproduced,"
        ),
        "{text}"
    );
    assert!(text.contains("de 0,300 em 9 a 0,100 em 11"), "{text}");
}

#[test]
fn names_stay_text_in_the_markdown() {
    let rows = AWKWARD_NAMES.map(|name| row(name, "lzw", 1));
    let text = file(&claim("rule = 'round-trip'", rows), Lang::En, "claims.md");
    assert!(!text.contains(['<', '\u{1b}']) && text.contains(r"\[x\]\*y\*"), "{text}");
}
