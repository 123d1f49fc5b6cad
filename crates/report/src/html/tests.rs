use results::table::{InputKind, Results, TimedAs};

use super::Page;
use crate::sample::{failed, row, run, timed};
use crate::tables::overview;
use crate::{Lang, render};

/// The page without charts, which are slow to draw.
fn page(results: &Results, lang: Lang) -> String {
    let tables = [overview::summary(results, lang)];
    let page = Page { results, totals: &[], claims: &[], figures: &[], tables: &tables, lang };
    String::from_utf8(page.file().bytes).unwrap()
}

fn whole_page(results: &Results) -> String {
    String::from_utf8(render(results, Lang::En).unwrap().swap_remove(0).bytes).unwrap()
}

#[test]
fn the_summary_names_the_winners_and_ranks_no_times_across_machines() {
    let mut results = run("", [row("a", "lzw", 400), timed(row("a", "fano", 500), 100)]);
    let html = page(&results, Lang::En);
    assert!(html.contains("40.0% <small>of the original</small></b><span title=\"lzw\""));
    assert!(
        html.contains("10.0 MB/s</b><span title=\"fano\"") && html.contains("1 more within noise")
    );
    assert!(!html.contains("class=\"notice\""));

    results.rows[1].machine = "another".into();
    results.rows[1].encode_working_heap_bytes = None;
    let html = page(&results, Lang::En);
    assert!(!html.contains("<b>10.0 MB/s") && html.contains("Measured on several machines"));
    assert!(html.contains("ratio 0.400; 1 not measured"));
}

#[test]
fn a_process_wins_no_card_for_speed_beside_a_call() {
    let mut results = run("", [row("a", "lzw", 400), timed(row("a", "tool", 500), 100)]);
    results.rows[1].set_timed_as(TimedAs::Process);
    let html = page(&results, Lang::En);
    assert!(html.contains("1.00 MB/s</b><span title=\"lzw\"") && !html.contains("<b>10.0 MB/s"));
}

#[test]
fn the_page_says_what_its_rows_are_not() {
    let mut results =
        run("inputs = ['corpus:pi']", [row("a", "gzip", 1), failed("a", "lzw", "it hung")]);
    results.rows[0].input_kind = InputKind::StandIn;
    results.rows[0].set_timed_as(TimedAs::Process);
    results.provenance.get_or_insert_default().profile = "debug".into();
    let html = page(&results, Lang::En);
    for words in ["missing originals: a", "processes: gzip", "debug build", "it hung", "lacks: pi"]
    {
        assert!(html.contains(words), "{words}");
    }
}

#[test]
fn the_same_table_gives_the_same_bytes_and_an_empty_one_a_page() {
    let results = run("", [row("a", "lzw", 400), row("b", "lzw", 500)]);
    let files = render(&results, Lang::En).unwrap();
    assert!(files == render(&results, Lang::En).unwrap());
    assert!(files.iter().any(|file| file.path == "tables/totals.tex"));
    assert_eq!(render(&run("", []), Lang::En).unwrap()[0].path, "report.html");
}

/// A study with two figures, a claim that holds and one that does not.
fn study() -> Results {
    let plan = "[[figure]]\nid = 'time'\nmetric = 'encode-time'\n\
        [[figure]]\nid = 'figure-08-ratio'\nmetric = 'ratio'\n\
        [[claim]]\nid = 'good'\ntext = 'It is small'\n[[claim.check]]\nrule = 'value'\nbelow = 1\n\
        [[claim]]\nid = 'bad'\ntext = 'It is tiny'\nfigures = ['figure-08-ratio']\ntables = ['summary']\n\
        [[claim.check]]\nrule = 'value'\nbelow = 0.1";
    run(plan, [row("a", "lzw", 400), row("a", "lz77:finder=scan", 500)])
}

#[test]
fn figures_and_tables_go_by_their_numbers() {
    let html = whole_page(&study());
    assert!(html.contains(">Figure 8</a>. Compression ratio</b>"));
    assert!(html.contains(">Figure 9</a>. Encode time</b>") && html.contains("<h3>Table 1. All"));
    assert!(html.contains(">Figure 8</a>, <a href=\"#table-summary\">Table 1</a>"));
    assert!(!html.contains(">figure-08-ratio<"));
}

#[test]
fn a_small_heap_is_shown_with_the_stack_that_holds_the_codecs_table() {
    let mut rows = [row("a", "fastlz:level=1", 500), row("a", "lzw", 400)];
    (rows[0].encode_peak_heap_bytes, rows[0].encode_stack_bytes) = (Some(259), Some(65_536));
    let html = page(&run("memory = 'peak-heap'", rows.clone()), Lang::En);
    assert!(html.contains("Least peak heap to encode (dhat)</span><b>259 B</b>"), "{html}");
    assert!(
        html.contains("plus 64.0 KiB on the stack, and with stacks counted, LZW needs the least")
    );
    let headings = |plan| {
        let table = overview::summary(&run(plan, rows.clone()), Lang::En);
        let headings = table.columns.into_iter().map(|column| column.heading);
        (headings.collect::<Vec<_>>().join("; "), table.lines[0].last().unwrap().contains('M'))
    };
    let (with_heap, is_on_the_front) = headings("memory = 'peak-heap'");
    assert!(
        is_on_the_front && with_heap.contains("dhat (KiB); Encode stack (KiB); Decode peak heap")
    );
    assert!(with_heap.contains("Encode memory (KiB); Decode memory (KiB)"));
    let (usual, is_on_the_front) = headings("");
    assert!(!is_on_the_front && !usual.contains("heap"));
}

#[test]
fn a_card_never_names_a_codec_that_the_pareto_filter_removes() {
    let mut process = timed(row("a", "tool", 100), 5000);
    process.set_timed_as(TimedAs::Process);
    (process.encode_working_heap_bytes, process.encode_stack_bytes) = (None, None);
    // The first ties for the least memory, and the second is the fastest but for `store`.
    let rows = [row("a", "fano", 900), timed(row("a", "lz4", 1010), 10), row("a", "lzw", 400)];
    let rows = rows.into_iter().chain([timed(row("a", "store", 1000), 1), process]);
    let html = page(&run("", rows), Lang::En);
    let named =
        html.split("</b><span title=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    assert_eq!(named.collect::<Vec<_>>(), ["tool", "lzw", "lzw", "lzw"]);
    for (codec, is_kept) in [("tool", true), ("lzw", true), ("fano", false), ("lz4", false)] {
        assert_eq!(
            html.contains(&format!("data-case=\"{codec}\" data-optimal")),
            is_kept,
            "{codec}"
        );
    }
}

#[test]
fn a_place_on_the_front_that_noise_could_take_away_is_marked_and_doubted() {
    let rows = [row("a", "lzw", 400), timed(row("a", "fano", 500), 990)];
    let table = overview::summary(&run("", rows), Lang::En);
    assert_eq!(table.lines[1].last().unwrap(), "E?");
    assert!(table.notes[1].starts_with("A question mark"));
}

#[test]
fn people_get_the_charts_name_for_a_codec_and_scripts_its_spec() {
    let table = overview::summary(&run("", [row("a", "zstd:level=3", 400)]), Lang::Pt);
    let [csv, markdown, _] =
        table.files(Lang::Pt).map(|file| String::from_utf8(file.bytes).unwrap());
    assert!(csv.contains(";zstd:level=3;") && markdown.contains("nível 3"), "{csv}{markdown}");
}
