mod print;
mod series;

use results::table::{InputKind, Results, Row, TimedAs, TimingMethod};

use super::draw::choose;
use super::named::Named;
use super::{codec_label, draw};
use crate::Lang;
use crate::chart::canvas::Shape;
use crate::chart::{Body, Format};
use crate::sample::{AWKWARD_NAMES, failed, row, run, timed};

const THESIS: &str = include_str!("../../../../../experiments/plans/thesis.toml");

/// A row for each codec that `specs` name, with values that vary.
fn rows(input: &str, specs: &[&str]) -> Vec<Row> {
    let specs = specs.iter().flat_map(|specs| peers::registry().expand(specs).unwrap());
    let made = |(index, spec): (u64, codecs::Spec)| {
        let mut row = timed(
            row(input, &spec.to_string(), 300 + index * 37 % 600),
            10 + index * index * 91 % 9000,
        );
        (row.window, row.payload_ratio) = (spec.number("window"), row.ratio);
        (row.input_id, row.input_entropy) = (input.into(), Some(4.5));
        row.encode_peak_heap_bytes = Some(500 + index * 7919 % 100_000);
        row.encode_working_heap_bytes = row.encode_peak_heap_bytes;
        row
    };
    (0..).zip(specs).map(made).collect()
}

fn external(input: &str, name: &str) -> Row {
    let mut row = row(input, name, 200);
    row.encode_peak_heap_bytes = None;
    row.set_timed_as(TimedAs::Process);
    row.encode_working_heap_bytes = None;
    (row.encode_peak_rss_bytes, row.decode_peak_rss_bytes) = (Some(3 << 20), Some(2 << 20));
    row
}

fn figure(keys: &str) -> String {
    format!("[[figure]]\nid = 'it'\n{keys}")
}

/// The ids of the charts, having checked that each is legible in both languages.
fn ids(results: &Results) -> Vec<String> {
    let checked = |lang| {
        let check = |named: &Named| drop(named.chart.legible_text(lang));
        choose(results, lang).into_iter().inspect(check).map(|named| named.id).collect::<Vec<_>>()
    };
    assert_eq!(checked(Lang::Pt), checked(Lang::En));
    checked(Lang::En)
}

/// A chart's text, a piece to a line.
fn text_in(lang: Lang, results: &Results, id: &str) -> String {
    let named = choose(results, lang).into_iter().find(|named| named.id == id).expect(id);
    format!("\n{}\n", named.chart.legible_text(lang).join("\n"))
}

fn text(results: &Results, id: &str) -> String {
    text_in(Lang::En, results, id)
}

fn notes(results: &Results, id: &str) -> String {
    text(results, id).replace('\n', " ")
}

#[test]
fn the_thesis_gets_its_numbered_figures_and_three_more_for_snail() {
    let plan = run(THESIS, []).plan;
    let specs: Vec<_> = plan.codecs.iter().map(|spec| spec.as_str()).collect();
    let results =
        run(THESIS, ["alice", "smiley", "snail"].into_iter().flat_map(|name| rows(name, &specs)));
    let ids = ids(&results);
    for number in 8..=22 {
        assert!(ids.iter().any(|id| id.starts_with(&format!("figure-{number:02}-"))), "{ids:?}");
    }
    assert_eq!(ids.iter().filter(|id| id.starts_with("figure-extra-snail")).count(), 3);
    for suffix in
        ["ratio-by-window", "time-by-window", "memory-by-window", "ratio", "pareto-memory"]
    {
        assert!(ids.contains(&format!("smiley-{suffix}")), "{suffix}");
    }
    let time = text(&results, "figure-10-alice-time");
    assert!(
        time.contains("LZ77 (W = 64k, L = 16, direct search)")
            && time.contains("LZ77 (W = 64k, L = 16, indexed search)")
    );
}

#[test]
fn a_figure_without_data_is_skipped() {
    let measured = |rows: Vec<Row>| {
        let mut results = run(THESIS, rows);
        // A trace has its own text, and needs no rows.
        results.plan.illustrations.retain(|entry| entry.trace.is_none());
        ids(&results)
    };
    assert_eq!(measured(Vec::new()), [""; 0]);
    assert_eq!(measured(vec![failed("alice", "lzw", "crashed")]), [""; 0]);
    assert!(measured(rows("other", &["lzw"])).iter().all(|id| id.starts_with("other-")));
}

#[test]
fn one_window_equal_values_and_a_range_with_no_power_of_ten_all_get_labelled_axes() {
    let plan = figure("kind = 'lines'\nmetric = 'encode-time'\nx = 'window'");
    for (windows, ticks) in [("8k", &["8k"][..]), ("128..512", &["128", "256", "512"])] {
        let mut rows = rows("a", &[&format!("lz77:window={windows}")]);
        rows.iter_mut().for_each(|row| *row = timed(row.clone(), 300));
        let results = run(&plan, rows);
        assert!(ids(&results).len() > 1);
        let text = text(&results, "it");
        assert!(ticks.iter().all(|tick| text.contains(&format!("\n{tick}\n"))), "{text}");
        assert!(
            text.contains("\n300 µs\n") && text.contains("Encode time (lower is better)"),
            "{text}"
        );
    }
}

#[test]
fn files_of_no_byte_and_one_byte_put_no_nan_on_a_chart() {
    let mut empty = row("empty", "lzw", 0);
    (empty.input_bytes, empty.ratio, empty.encode_peak_heap_bytes) = (0, None, Some(0));
    let mut tiny = row("tiny", "lzw", 33);
    (tiny.input_bytes, tiny.ratio, tiny.input_entropy) = (1, Some(33.0), Some(0.0));
    let results =
        run(&figure("kind = 'lines'\nmetric = 'encode-heap'\nx = 'input-size'"), [empty, tiny]);
    let ids = ids(&results);
    assert!(ids.contains(&"tiny-ratio".into()) && !ids.contains(&"empty-ratio".into()));
    assert!(
        ids.iter()
            .map(|id| text(&results, id))
            .all(|text| !text.contains("NaN") && !text.contains("inf"))
    );
}

#[test]
fn a_failed_row_stays_out_and_is_counted() {
    let results = run("", [row("a", "lzw", 400), failed("a", "huffman", "crashed")]);
    for id in ids(&results) {
        let text = notes(&results, &id);
        assert!(!text.contains("Huffman") && text.contains("Failed cases left out: 1."), "{text}");
    }
}

#[test]
fn inputs_whose_names_come_to_one_slug_get_their_own_files() {
    let names = ["a/x.txt", "b/x.txt", "a_x.txt", "A/X.txt", "total", "日本", "ação", "?"];
    let plan = "[[figure]]\nid = 'b-x-txt-ratio'\nmetric = 'ratio'";
    let mut ids = ids(&run(plan, names.map(|name| row(name, "lzw", 400))));
    assert!(ids.contains(&"acao-ratio".into()) && ids.contains(&"input-ratio".into()));
    assert!(ids.contains(&"日本-ratio".into()), "{ids:?}");
    ids.sort();
    ids.dedup();
    assert_eq!(ids.len(), 1 + 4 * (names.len() + 1));
}

#[test]
fn no_two_codecs_or_block_sizes_share_a_label() {
    let specs = [
        "lz77:window=100/8k,lookahead=16/17,finder=hash/scan",
        "lzss:parse=greedy/lazy/optimal,entropy=none/huffman/arithmetic",
        "lzw:max-bits=9/12,width=fixed/growing,full=freeze/reset/lru,dictionary=hash/trie",
        "lzw",
        "lz78:index-bits=growing/24,dictionary=hash/trie",
        "hashlz:level=1/2,effort=fast/best",
        "unix-z:max-bits=12/16",
        "tunstall:bits=12/16",
        "arithmetic:order=0..3",
        "huffman",
    ];
    let mut rows = rows("a", &specs);
    rows.push(external("a", "Huffman-2"));
    for mut row in rows.clone() {
        row.block_bytes = Some(4096);
        rows.push(row);
    }
    for lang in [Lang::En, Lang::Pt] {
        let labels: std::collections::HashSet<_> =
            rows.iter().map(|row| codec_label(row, lang)).collect();
        assert_eq!(labels.len(), rows.len());
    }
}

#[test]
fn each_block_size_has_its_own_line() {
    let whole = rows("a", &["lz77:window=1k..4k"]);
    let mut blocks = whole.clone();
    blocks.iter_mut().for_each(|row| row.block_bytes = Some(4096));
    let text = text(&run("", [whole, blocks].concat()), "a-ratio-by-window");
    assert!(
        text.contains("\nLZ77 (L = 16)\n") && text.contains("\nLZ77 (L = 16, 4k blocks)\n"),
        "{text}"
    );
}

#[test]
fn awkward_names_stay_text_and_the_same_table_gives_the_same_bytes() {
    let names = AWKWARD_NAMES.into_iter().chain(["مرحبا e\u{301} 🐌 opacity=\"1\"/>"]);
    let untimed = |name| {
        let mut row = row(name, "lzw", 400);
        (row.encode_ns, row.decode_ns, row.encode_working_heap_bytes) = (None, None, None);
        row
    };
    let results = run(&figure("metric = 'ratio'"), names.map(untimed));
    let chart = &choose(&results, Lang::En)[0].chart;
    let (svg, files) =
        chart.lay_out(Lang::En, Format::Titled).render("it", &Default::default()).unwrap();
    assert_eq!(
        files,
        chart.lay_out(Lang::En, Format::Titled).render("it", &Default::default()).unwrap().1
    );
    assert!(
        svg.contains(r"a&lt;b&gt;&amp;&quot;c,\|_%.txt") && svg.contains("ação 日本語 тест.txt")
    );
    assert!(svg.contains("opacity=&quot;1&quot;/&gt;"));
    assert!(svg.lines().any(|line| line.contains("textLength") && line.contains("ação")));
    assert!(!svg.contains("<script") && !svg.contains(['\t', '\u{1b}']));
}

#[test]
fn a_chart_comes_as_svg_png_and_pdf_with_its_font() {
    let mut only = row("a", "lzw", 400);
    (only.encode_ns, only.decode_ns, only.encode_working_heap_bytes) = (None, None, None);
    let drawn = draw(&run("", [only]), Lang::En, &Default::default()).unwrap();
    let [svg, png, pdf] = &drawn[0].files[..] else { panic!("three formats") };
    assert_eq!(
        [&svg.path, &png.path, &pdf.path],
        ["svg", "png", "pdf"].map(|end| format!("figures/a-ratio.{end}")).each_ref()
    );
    assert!(String::from_utf8_lossy(&pdf.bytes).contains("+Arimo"));

    // Only the title is in the top rows, so ink there shows that the font was found.
    let picture = resvg::tiny_skia::Pixmap::decode_png(&png.bytes).unwrap();
    assert!(picture.pixels()[..90 * picture.width() as usize].iter().any(|pixel| pixel.red() < 80));
}

#[test]
fn many_files_get_a_summary_alone() {
    let file = |number: u64| {
        [row(&number.to_string(), "lzw", 100 + number), row(&number.to_string(), "lz4", 900)]
    };
    let results = run("", (0..=300).flat_map(file));
    let ids = ids(&results);
    assert!(
        ids.len() == 6
            && ids[0] == "best-by-link"
            && ids[1..].iter().all(|id| id.starts_with("total-")),
        "{ids:?}"
    );
    let text = text(&results, "total-ratio-spread");
    assert!(text.contains("Total of 301 inputs") && text.contains("median 0.250"), "{text}");
}

#[test]
fn a_thousand_codecs_give_legible_charts_that_say_what_they_leave_out() {
    let specs = [
        "lzss:window=1k..512k,lookahead=4..512,parse=greedy/lazy/optimal,entropy=none/huffman/arithmetic",
        "lzw:max-bits=9..24,width=fixed/growing,full=freeze/reset/lru,dictionary=hash/trie",
        "lz77:window=1k..512k,lookahead=2..512",
        "huffman",
    ];
    let plan = figure("kind = 'heat-map'\nmetric = 'encode-time'\nx = 'window'\ny = 'lookahead'");
    let results = run(&plan, rows("a", &specs));
    assert!(results.rows.len() > 1000 && ids(&results).len() == 14);
    let bars = notes(&results, "a-ratio");
    assert!(bars.contains("Shows 44 of 1,003") && bars.contains(" Huffman "), "{bars}");
    assert!(notes(&results, "a-ratio-by-window").contains("Shows 6 of 81"));
    assert!(notes(&results, "it").contains("3 fullest of 10 maps"));
}

#[test]
fn a_stack_table_is_shown_and_an_unseen_heap_is_not_zero() {
    let mut fastlz = row("a", "fastlz:level=2", 500);
    fastlz.encode_stack_bytes = Some(65536);
    let mut zstd = row("a", "zstd:level=3", 300);
    (zstd.encode_peak_heap_bytes, zstd.encode_working_heap_bytes) = (None, None);
    for metric in ["encode-memory", "encode-heap"] {
        let results = run(&figure(&format!("metric = '{metric}'")), [fastlz.clone(), zstd.clone()]);
        let text = text(&results, "it");
        assert!(
            text.contains("2.00 KiB + 64.0 KiB stack")
                && text.contains("zstd (level 3)\nnot measured"),
            "{text}"
        );
        let front = notes(&results, "a-pareto-memory");
        assert!(
            !front.contains("level 3") && front.contains("could not be measured for zstd"),
            "{front}"
        );
    }
}

#[test]
fn a_process_is_labelled_and_its_rss_is_kept_apart_from_heap() {
    let results = run("", [row("a", "lzw", 400), external("a", "gzip")]);
    let speed = notes(&results, "a-pareto-encode-speed");
    assert!(speed.contains("gzip (process)") && speed.contains("whole process"), "{speed}");
    assert!(!text(&results, "a-pareto-memory").contains("gzip (process)"));
    let rss = text(&results, "a-process-rss");
    assert!(rss.contains("3.00 MiB") && !rss.contains("LZW"), "{rss}");
}

#[test]
fn times_say_when_they_have_one_sample_or_several_machines() {
    let plan = figure("metric = 'encode-time'");
    let mut rows = rows("a", &["lzw", "lz4"]);
    let said = notes(&run(&plan, rows.clone()), "it");
    assert!(said.contains("error bars show") && !said.contains("machines"), "{said}");
    rows.iter_mut().for_each(|row| {
        (row.encode_samples, row.decode_samples, row.machine) =
            (Some(1), Some(1), row.codec.clone())
    });
    let said = notes(&run(&plan, rows), "it");
    assert!(said.contains("One sample each") && said.contains("2 machines"), "{said}");
}

#[test]
fn stand_ins_and_generated_inputs_are_named_as_such_in_portuguese_too() {
    let (mut first, mut second) = (row("a", "lzw", 405), row("b", "lzw", 405));
    (first.input_kind, second.input_kind) = (InputKind::StandIn, InputKind::Generated);
    let results = run("", [first, second]);
    assert!(text(&results, "a-ratio").contains("a (stand-in)"));
    assert!(text(&results, "total-ratio").contains("2 inputs (1 stand-in, 1 generated)"));
    let text = text_in(Lang::Pt, &results, "b-ratio");
    assert!(
        text.contains("b (gerado)")
            && text.contains("\n0,405\n")
            && text.contains("menor é melhor")
    );
}

#[test]
fn a_line_against_size_states_its_exponent() {
    let sized = |scale: u64| {
        let mut row = timed(row(&scale.to_string(), "lzw", 400), scale * scale);
        row.input_bytes = 1000 * scale;
        row
    };
    let plan =
        figure("kind = 'lines'\nmetric = 'encode-time'\nbeside = 'decode-time'\nx = 'input-size'");
    let text = text(&run(&plan, (1..=12).map(sized)), "it");
    assert!(
        text.contains("encode time: k = 2.00") && text.contains("decode time: k = 0.00"),
        "{text}"
    );
}

#[test]
fn several_inputs_get_a_panel_each_with_their_references() {
    let plan = figure(
        "kind = 'lines'\nmetric = 'ratio'\nx = 'max-bits'\ncodecs = ['lzw']\nreferences = ['lz4']\nentropy = true",
    );
    let rows = ["a", "b"].map(|name| rows(name, &["lzw:max-bits=9/12/unbounded", "lz4", "fano"]));
    let text = text(&run(&plan, rows.concat()), "it");
    for piece in ["\nLZ4\n", "\nOrder-0 entropy\n", "\nunbounded\n", ", 1,000 B\n"] {
        assert_eq!(text.matches(piece).count(), 2, "{piece} in {text}");
    }
    assert!(!text.contains("Fano"));
}

#[test]
fn the_small_print_claims_no_error_bar_or_single_sample_that_is_not_there() {
    let map = figure("kind = 'heat-map'\nmetric = 'encode-time'\nx = 'window'\ny = 'lookahead'");
    let mut rows = rows("a", &["lz77:window=1k/2k"]);
    assert!(notes(&run(&map, rows.clone()), "it").contains("Medians, with no error bars."));
    rows.iter_mut().for_each(|row| row.encode_ns_mad = None);
    assert!(notes(&run("", rows), "a-time-by-window").contains("Medians, with no error bars."));
}

#[test]
fn a_default_is_spelt_out_beside_its_alternative() {
    let results = run("", rows("a", &["unix-z:max-bits=12/16", "lz77:finder=hash/scan"]));
    assert!(text(&results, "a-ratio").contains("\nUnix .Z (16 bits)\n"));
    let front = text(&results, "a-pareto-encode-speed");
    assert!(
        front.contains("\nLZ77 (indexed search)\n") && front.contains("\nLZ77 (direct search)\n"),
        "{front}"
    );
}

#[test]
fn a_row_added_by_hand_is_not_called_a_process() {
    assert_eq!(codec_label(&row("a", "paq8", 400), Lang::En), "paq8");
}

#[test]
fn an_endless_note_loses_its_middle() {
    let plan = figure(&format!("metric = 'ratio'\nnote = 'Start {} end.'", "word ".repeat(50_000)));
    let text = text(&run(&plan, [row("a", "lzw", 400)]), "it");
    assert!(text.lines().count() < 100 && text.contains("Start") && text.contains("end."));
}

fn thesis() -> Results {
    let plan = run(THESIS, []).plan;
    run(THESIS, rows("alice", &plan.codecs.iter().map(String::as_str).collect::<Vec<_>>()))
}

#[test]
fn a_marker_means_one_codec_in_every_chart() {
    let mut meanings = std::collections::HashMap::new();
    for named in choose(&thesis(), Lang::En) {
        let entries = match named.chart.body {
            Body::Scatter(scatter) => scatter.kinds,
            Body::Lines(lines) => (lines.panels.into_iter().flat_map(|panel| panel.series))
                .map(|series| (series.style, series.name))
                .collect(),
            _ => continue,
        };
        for (style, name) in entries {
            // A chart of sizes does not name the default search.
            let name = name.replace(", indexed search", "");
            assert_eq!(*meanings.entry(style.marker()).or_insert(name.clone()), name);
        }
    }
    assert_eq!(meanings.len(), 11, "{meanings:?}");
}

#[test]
fn a_pareto_chart_gives_the_window_of_every_point() {
    let text = text(&run("", rows("a", &["lz77:window=1k..64k"])), "a-pareto-encode-speed");
    for window in ["1k", "2k", "4k", "8k", "16k", "32k", "64k"] {
        assert!(text.contains(&format!("W = {window}")), "{window} in {text}");
    }
}

#[test]
fn bars_become_dots_on_a_logarithmic_axis_and_the_direct_search_is_striped() {
    let shapes = |slow| {
        let rows = [timed(row("a", "lz77", 1), 10), timed(row("a", "lz77:finder=scan", 1), slow)];
        let chart = choose(&run(&figure("metric = 'encode-time'"), rows), Lang::En).remove(0).chart;
        let canvas = chart.lay_out(Lang::En, Format::Titled);
        let count =
            |is: fn(&Shape) -> bool| canvas.shapes().iter().filter(|shape| is(shape)).count();
        let bars = count(
            |shape| matches!(shape, Shape::Block(_, colour) if *colour != crate::chart::paint::WHITE),
        );
        let stripes = count(
            |shape| matches!(shape, Shape::Path(ends, _) if ends.len() == 2 && ends[0].0 != ends[1].0 && ends[0].1 != ends[1].1),
        );
        (canvas.legible_text().concat().contains("log scale"), bars, stripes > 0)
    };
    assert_eq!(shapes(20), (false, 2, true));
    assert_eq!(shapes(2000), (true, 0, false));
}

#[test]
fn no_title_stands_for_both_the_payload_and_the_whole_stream() {
    for lang in [Lang::En, Lang::Pt] {
        let (payload, whole) =
            (say!(lang, metric_name.payload_ratio), say!(lang, metric_name.ratio));
        for named in choose(&thesis(), lang) {
            let text = named.chart.legible_text(lang).join(" ");
            if text.contains(say!(lang, metric.payload_axis)) {
                assert!(named.chart.title.starts_with(payload), "{}", named.id);
            } else if text.contains(say!(lang, metric.ratio_axis)) {
                assert!(named.chart.title.starts_with(whole) && !text.contains(payload));
            }
        }
    }
}

#[test]
fn a_chart_says_whose_code_it_shows_even_without_its_title() {
    let mut results =
        run(&figure("metric = 'ratio'\ntitle = 'Heading'"), rows("a", &["lzw", "fastlz"]));
    results.rows.iter_mut().for_each(|row| {
        (row.encode_ns, row.decode_ns, row.encode_peak_heap_bytes) = (None, None, None)
    });
    for no_titles in [false, true] {
        results.plan.no_titles = no_titles;
        let svg = String::from_utf8(
            draw(&results, Lang::En, &Default::default()).unwrap().remove(0).files.remove(0).bytes,
        )
        .unwrap();
        assert_eq!(svg.contains("Heading"), !no_titles);
        assert!(svg.contains("a, 1,000 B · Measured with our Rust codecs and the FastLZ library"));
    }
}

#[test]
fn a_timed_chart_warns_of_a_disturbed_machine_and_draws_no_front_across_methods() {
    let mut results = run("", rows("a", &["lzw", "lz4"]));
    let said = |results: &Results| notes(results, "a-pareto-encode-speed");
    assert!(said(&results).contains("Pareto front") && !said(&results).contains("disturbed"));
    (results.rows[0].reference_ns, results.rows[0].steady_reference_ns) = (Some(150), Some(100));
    assert!(said(&results).contains("disturbed while 1 of 2 cases"));
    assert!(!notes(&results, "a-ratio").contains("disturbed"));
    results.rows[1].timing = TimingMethod::Repeated;
    assert!(said(&results).contains("do not compare") && !said(&results).contains("Pareto front"));
}

#[test]
fn a_label_has_no_english_in_portuguese() {
    let label = |spec| codec_label(&row("a", spec, 1), Lang::Pt);
    assert_eq!(label("lzw:max-bits=12,full=reset"), "LZW (12 bits, reinicia ao encher)");
    assert_eq!(label("lz77:finder=scan"), "LZ77 (W = 8k, busca direta)");
    let text = text_in(Lang::Pt, &run("", rows("a", &["lzss:parse=greedy/lazy"])), "a-ratio");
    assert!(text.contains("guloso") && text.contains("preguiçoso"), "{text}");
}

#[test]
fn a_generated_input_is_named_in_the_language() {
    let mut sound = row("generated-sound-2m", "lzw", 400);
    (sound.input_kind, sound.input_id) = (InputKind::Generated, "sound".into());
    assert_eq!(super::input_label(&sound, Lang::En), "generated-sound-2m");
    assert_eq!(super::input_label(&sound, Lang::Pt), "som de 2m (entrada gerada)");
    assert!(crate::notices::on_inputs(&[&sound], Lang::Pt)[0].ends_with(": som."));
}

#[test]
fn a_chart_of_a_resident_program_names_it_and_not_rust() {
    let mut komm = row("a", "komm-lzw", 400);
    komm.set_timed_as(TimedAs::SelfReported);
    let mut results = run("", [komm]);
    let programs = &mut results.provenance.get_or_insert_default().externals;
    programs.entry("komm-lzw".into()).or_default().about = "Komm 0.26.1".into();
    let text = text(&results, "a-ratio");
    assert!(text.contains("Measured with Komm 0.26.1\n") && !text.contains("Rust"), "{text}");
}
