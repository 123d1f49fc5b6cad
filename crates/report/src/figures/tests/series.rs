//! What the marks of a chart stand for: units, heat maps, the stack, and their names on the page.

use std::collections::HashSet;

use results::table::Results;

use super::{choose, figure, ids, notes, rows, text, thesis};
use crate::Lang;
use crate::chart::{Body, Extent, Format};
use crate::sample::{AWKWARD_NAMES, row, run, timed};

fn body(results: &Results, id: &str) -> Body {
    choose(results, Lang::En).into_iter().find(|named| named.id == id).expect(id).chart.body
}

#[test]
fn a_figure_shows_its_values_and_its_entropy_in_the_plans_unit() {
    let mut cases = [row("a", "lzw", 400), row("a", "rle", 1250)];
    cases.iter_mut().for_each(|row| row.input_entropy = Some(4.5));
    for (keys, pieces) in [
        (
            "metric = 'ratio'\nunit = 'bits-per-byte'\nentropy = true",
            ["3.200", "10.000", "Order-0 entropy: 4.500"],
        ),
        (
            "metric = 'ratio'\nunit = 'percent'",
            ["40.0%", "125.0%", "Compressed / original (%; lower is better)"],
        ),
        (
            "metric = 'ratio'\nunit = 'percent-saved'",
            ["60.0%", "-25.0%", "Space saved (%; higher is better)"],
        ),
        (
            "metric = 'encode-time'\nunit = 'us'",
            ["1,000 µs", "400", "Encode time (µs; lower is better)"],
        ),
    ] {
        let text = text(&run(&figure(keys), cases.clone()), "it");
        assert!(pieces.iter().all(|piece| text.contains(&format!("\n{piece}\n"))), "{text}");
    }
}

#[test]
fn every_kind_of_chart_takes_a_unit() {
    for kind in [
        "kind = 'lines'\nmetric = 'ratio'\nx = 'window'",
        "kind = 'heat-map'\nmetric = 'ratio'\nx = 'window'\ny = 'lookahead'",
        "kind = 'pareto'\nmetric = 'encode-speed'",
    ] {
        let plan = figure(&format!("{kind}\nunit = 'percent-saved'"));
        let results = run(&plan, rows("a", &["lz77:window=1k/2k"]));
        assert!(notes(&results, "it").contains("Space saved (%; higher is better)"), "{kind}");
        let page = choose(&results, Lang::En)[0].chart.lay_out(Lang::En, Format::Page).page_svg("");
        assert!(page.unwrap().contains("66.3%"), "{kind}");
    }
}

#[test]
fn a_grid_gets_heat_maps_for_each_input_and_a_sweep_of_one_key_gets_none() {
    let grid = ["lz77:window=100/1k..4k,lookahead=16", "lz77:window=1k..4k,lookahead=256"];
    let both = ids(&run("", [rows("a", &grid), rows("b", &grid)].concat()));
    let maps: Vec<_> =
        both.iter().filter_map(|id| id.strip_suffix("-by-window-and-lookahead")).collect();
    assert_eq!(maps, ["a-ratio", "a-time", "a-memory", "b-ratio", "b-time", "b-memory"]);
    assert!(ids(&thesis()).iter().all(|id| !id.contains("-and-")));
}

#[test]
fn a_plans_heat_map_shows_each_input_and_not_their_sum() {
    let plan = figure("kind = 'heat-map'\nmetric = 'ratio'\nx = 'window'\ny = 'lookahead'");
    let case = |input, window, bytes| row(input, &format!("lz77:window={window}"), bytes);
    let cases =
        [case("a", "1k", 100), case("a", "2k", 300), case("b", "1k", 900), case("b", "2k", 600)];
    let Body::HeatMaps(maps) = body(&run(&plan, cases), "it") else { panic!("heat maps") };
    let values = maps.iter().map(|map| map.grids[0].cells.iter().map(|cell| cell.2).collect());
    assert_eq!(values.collect::<Vec<Vec<_>>>(), [[0.1, 0.3], [0.9, 0.6]]);
}

#[test]
fn the_lines_of_one_codec_differ_in_their_markers() {
    let results =
        run("", rows("a", &["lz77:window=1k..4k,lookahead=4..256", "lzss:window=1k..4k"]));
    let Body::Lines(lines) = body(&results, "a-ratio-by-window") else { panic!("lines") };
    let markers: HashSet<_> =
        lines.panels[0].series.iter().map(|line| line.style.marker()).collect();
    assert_eq!(markers.len(), 8);
}

#[test]
fn the_stack_is_never_drawn_as_heap_and_a_heap_of_nothing_keeps_the_axis_logarithmic() {
    let case = |codec, heap, stack| {
        let mut row = row("a", codec, 500);
        (row.encode_working_heap_bytes, row.encode_stack_bytes) = (Some(heap), Some(stack));
        row
    };
    let cases =
        [case("lz77:finder=scan", 0, 3000), case("fastlz", 0, 66_000), case("lz77", 1 << 20, 3000)];
    let results = run(&figure("metric = 'encode-memory'"), cases);
    assert!(notes(&results, "it").contains("log scale"));
    let Body::Bars(bars) = body(&results, "it") else { panic!("bars") };
    let heaps = bars.groups[0].bars.iter().map(|bar| match bar.extent {
        Extent::Stacked { solid, .. } => solid,
        _ => f64::NAN,
    });
    assert_eq!(heaps.collect::<Vec<_>>(), [0.0, 0.0, 1_048_576.0]);
}

#[test]
fn the_automatic_charts_show_the_plans_measure_of_memory() {
    let results = run("memory = 'peak-heap'", rows("a", &["lz77:window=1k/2k"]));
    for id in ["a-pareto-memory", "a-memory-by-window"] {
        assert!(notes(&results, id).to_lowercase().contains("peak heap (dhat)"), "{id}");
    }
}

#[test]
fn a_level_is_never_labelled_without_its_family() {
    let specs = ["zstd:level=1/3", "brotli:level=1/5", "xz:level=1/6", "libdeflate:level=1/6"];
    let Body::Scatter(scatter) = body(&run("", rows("a", &specs)), "a-pareto-encode-speed") else {
        panic!("a scatter plot")
    };
    let tags: HashSet<_> = scatter.dots.iter().map(|dot| dot.tag.as_str()).collect();
    assert!(tags.len() == 8 && tags.contains("zstd 1"), "{tags:?}");
}

#[test]
fn the_page_gets_a_name_for_every_point_and_a_file_gets_none() {
    let cases = [timed(row("a", "lzw", 400), 10), row("a", AWKWARD_NAMES[0], 500)];
    let chosen = choose(&run("", cases), Lang::En);
    let chart = &chosen.iter().find(|named| named.id == "a-pareto-encode-speed").unwrap().chart;
    let canvas = chart.lay_out(Lang::En, Format::Page);
    let page = canvas.page_svg("").unwrap();
    assert!(page.contains(r#"class="point front" data-name="LZW: ratio 0.400, 100 MB/s; on the"#));
    assert!(page.contains(r#"class="point" data-name="a&lt;b&gt;&amp;&quot;c,"#), "{page}");
    assert!(!canvas.svg("").unwrap().contains("data-name"));
}
