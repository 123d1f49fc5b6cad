//! Figures at a given width, and their captions.

use results::plan::FigureWidth;
use results::table::Results;

use super::{THESIS, choose, draw, figure, rows};
use crate::chart::canvas::{Shape, UNITS_PER_MM};
use crate::chart::{Body, Format, Sheet};
use crate::figures::listings;
use crate::sample::{AWKWARD_NAMES, row, run};
use crate::{Lang, Options};

/// Between them, these runs have every kind of figure.
fn runs() -> [Results; 3] {
    let specs = run(THESIS, []).plan.codecs;
    let mut thesis = run(THESIS, rows("smiley", &Vec::from_iter(specs.iter().map(String::as_str))));
    thesis.rows.iter_mut().filter(|row| row.codec.starts_with("fastlz")).for_each(|row| {
        row.encode_stack_bytes = Some(66_000);
    });
    let bitmap = black_bitmap();
    thesis.rows.iter_mut().for_each(|row| row.input_bytes = bitmap.len() as u64);
    thesis.bitmaps.insert("smiley".into(), bitmap);

    let codecs = ["lz77:window=1k..8k,lookahead=16/256", "zstd:level=1/19"];
    let long = "a-very/long/".repeat(12);
    let mut awkward: Vec<_> = [AWKWARD_NAMES[2], &long].map(|name| rows(name, &codecs)).concat();
    awkward.extend(AWKWARD_NAMES.map(|name| row(&long, name, 500)));
    let plan = format!(
        "link = '10mbit'\n{}\n{}",
        figure("kind = 'heat-map'\nmetric = 'encode-time'\nx = 'window'\ny = 'lookahead'"),
        "[[figure]]\nid = 'two'\nmetric = 'encode-time'\nbeside = 'decode-time'"
    );
    let many = (0..9).flat_map(|name| rows(&name.to_string(), &["lzw", "lz4", "zstd"]));
    [thesis, run(&plan, awkward), run("", many)]
}

/// It has 8 by 2 pixels.
fn black_bitmap() -> Vec<u8> {
    let fields = [0, 0, 54, 40, 8, 2, 24 << 16 | 1, 0, 0, 0, 0, 0, 0];
    [b"BM", fields.map(i32::to_le_bytes).as_flattened(), &[0; 48]].concat()
}

fn width(text: &str) -> Option<FigureWidth> {
    Some(text.parse().unwrap())
}

#[test]
fn no_text_is_under_7_pt_or_overlaps_or_leaves_the_page_at_any_usual_width() {
    let mut kinds = std::collections::HashSet::new();
    for (results, lang) in runs().iter().flat_map(|run| [(run, Lang::En), (run, Lang::Pt)]) {
        for named in choose(results, lang) {
            kinds.insert(std::mem::discriminant::<Body>(&named.chart.body));
            for (millimetres, format) in [
                (65.0, Format::Bare),
                (85.0, Format::Titled),
                (120.0, Format::Untitled),
                (180.0, Format::Bare),
            ] {
                let canvas = named.chart.lay_out_at(lang, format, millimetres * UNITS_PER_MM);
                assert_eq!(canvas.fault(), None, "{} at {millimetres} mm", named.id);
                for label in canvas.shapes().iter().filter_map(Shape::label) {
                    assert!(label.size / UNITS_PER_MM / 25.4 * 72.0 >= 7.0, "{}", label.text);
                }
            }
        }
    }
    // The seventh kind, a stack of curves, needs a real run, which the tests of the program have.
    assert_eq!(kinds.len(), 6);
}

#[test]
fn a_width_that_is_too_small_names_a_figure_and_a_width_that_fits() {
    let chosen = choose(&runs()[0], Lang::Pt);
    let charts: Vec<_> = chosen.iter().map(|named| (named.id.as_str(), &named.chart)).collect();
    let lay_out = |width| Sheet { format: Format::Bare, width }.lay_out(&charts, Lang::Pt);
    let error = lay_out(width("4cm")).err().unwrap();
    let (needed, message) = (error.width_needed().unwrap(), error.to_string());
    assert!(message.starts_with("cannot draw figure-") && message.contains("4cm is too small"));
    assert!(message.ends_with(&format!("--figure-width {needed}")), "{message}");
    assert!(lay_out(Some(needed)).unwrap().iter().all(|(canvas, _)| canvas.fault().is_none()));
}

/// One chart, whose title and note hold LaTeX's special characters.
fn one_chart(keys: &str) -> Results {
    let mut only = row("a", "lzw", 400);
    (only.encode_ns, only.decode_ns, only.encode_working_heap_bytes) = (None, None, None);
    run(&format!("{keys}\n{}", figure("metric = 'ratio'\ntitle = '5% & up'\nnote = 'a_b'")), [only])
}

#[test]
fn each_file_has_the_width_that_was_asked_for() {
    let options = Options { figure_width: width("3in"), ..Options::default() };
    let drawn = draw(&one_chart("figure-width = '10cm'"), Lang::En, &options).unwrap();
    let [svg, png, pdf] = &drawn[0].files[..] else { panic!("three formats") };
    assert!(String::from_utf8_lossy(&svg.bytes).contains(" width=\"76.2mm\""));
    assert!(String::from_utf8_lossy(&pdf.bytes).contains("/MediaBox [0 0 216 "));
    let png = png::Decoder::new(&png.bytes[..]).read_info().unwrap();
    let per_metre = f64::from(png.info().pixel_dims.unwrap().xppu);
    assert!((f64::from(png.info().width) / per_metre - 0.0762).abs() < 1e-4);
    assert!(per_metre * 0.0254 >= 300.0);
}

#[test]
fn what_a_bare_figure_lacks_is_in_its_caption() {
    for (keys, is_bare) in [("bare = true\nfigure-width = '8cm'", true), ("", false)] {
        let results = one_chart(keys);
        let drawn = draw(&results, Lang::Pt, &Options::default()).unwrap();
        let svg = String::from_utf8_lossy(&drawn[0].files[0].bytes);
        for words in ["5% &amp; up", "Medido com", "a_b"] {
            assert_eq!(svg.contains(words), !is_bare, "{words}");
        }
        let latex =
            String::from_utf8(listings(&drawn, &results, Lang::Pt).remove(1).bytes).unwrap();
        let (note, end) = if is_bare { (r" a\_b.", "figure") } else { ("", "figure*") };
        let caption = r"5\% \& up. a, 1.000 B. Medido com nossos codecs em Rust.";
        let wanted = format!("\\caption{{{caption}{note}}}\n\\label{{fig:it}}\n\\end{{{end}}}");
        assert!(latex.contains(&wanted), "{latex}");
    }
}
