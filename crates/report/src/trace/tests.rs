//! Every kind of drawing, in every language: no text overlaps another or leaves the page.

use codecs::exercise::*;

use super::compose::compose;
use super::work::{Construction, IntervalWork, Source, TableWork, Trace, Weights, Work};
use super::{drawing, illustration};
use crate::Lang;
use crate::chart::Format;

fn trace(spec: &str, alphabet: Alphabet, direction: Direction, work: Work) -> Trace {
    let (code, target) = (Code::parse(spec).unwrap(), Alphabet::of_characters("01").unwrap());
    Trace {
        code,
        alphabet,
        target,
        direction,
        is_text_the_answer: false,
        limit: 50,
        stops_at_limit: false,
        focus: None,
        work,
    }
}

/// The text of the English drawing.
fn legible(trace: &Trace) -> Vec<String> {
    let drawn = Lang::ALL.iter().map(|&(_, lang)| drawing::draw(&compose(trace, lang, true), lang));
    drawn.map(|canvas| canvas.legible_text()).collect::<Vec<_>>().swap_remove(0)
}

/// Prose with a far repeat, a long run and bytes that need escapes.
fn awkward_text() -> Vec<u8> {
    let verse = b"Will you walk a little faster? said a whiting to a snail";
    [&verse[..30], &[b'W'; 90], b"\0\xff\xfe\n", verse].concat()
}

#[test]
fn the_dictionary_codes_are_legible_whatever_the_window() {
    for spec in [
        "lz77:window=2,lookahead=1",
        "lz77:window=13,lookahead=6",
        "lz77:window=64m,lookahead=64k",
        "lz77:window=100,lookahead=1",
        "lzss:window=300,lookahead=299",
        "lzss:lookahead=258,entropy=huffman",
        "lz77-compressor",
        "lz78:index-bits=32",
        "lzw",
        "unix-z",
    ] {
        for direction in [Direction::Encoding, Direction::Decoding] {
            let exercise = DictionaryExercise::new(Code::parse(spec).unwrap());
            let work = exercise.trace(awkward_text(), direction, 50).unwrap();
            let longest = (0..work.steps.len()).max_by_key(|&index| work.steps[index].source.len());
            let mut trace = trace(spec, Alphabet::bytes(), direction, Work::Dictionary(work));
            assert!(legible(&trace).contains(&"W".to_owned()), "{spec}");
            for focus in [Some(0), longest].into_iter().filter(|_| exercise.window().is_some()) {
                trace.focus = focus;
                assert!(legible(&trace).contains(&"distance".to_owned()), "{spec}");
            }
        }
    }
}

#[test]
fn a_drawn_tree_of_any_shape_is_legible_and_has_the_tables_codewords() {
    let mut fibonacci = vec![1, 1];
    while fibonacci.len() < 15 {
        fibonacci.push(fibonacci.iter().rev().take(2).sum());
    }
    for weights in [vec![7], vec![5, 2, 2, 1, 1], vec![1; 14], (1..=20).collect(), fibonacci] {
        let alphabet =
            Alphabet::of_characters(&String::from_iter(('À'..).take(weights.len()))).unwrap();
        let distribution = Distribution::new(weights).unwrap();
        let bits = alphabet.size().ilog2() as usize + 1;
        let steps = TunstallSteps::new(&distribution, 2, bits).unwrap();
        for (spec, construction) in [
            ("huffman", Construction::Huffman(HuffmanSteps::new(&distribution, 2).unwrap())),
            ("shannon", Construction::Shannon(ShannonSteps::new(&distribution, 2).unwrap())),
            ("fano", Construction::Fano(FanoSteps::new(&distribution))),
            ("tunstall", Construction::Tunstall { steps, is_as_packed: false }),
        ] {
            let (code, text) = (construction.code().clone(), Vec::from_iter(alphabet.symbols()));
            let coded = Some((text.clone(), code.encode(&text).unwrap()));
            let source = Source { distribution: distribution.clone(), weights: Weights::Counts };
            let work = Work::Table(TableWork { source, construction, coded });
            let trace = trace(spec, alphabet.clone(), Direction::Encoding, work);
            let labels = legible(&trace);
            let tree = labels.iter().position(|label| {
                label.contains("ree") && label.starts_with('T') && !label.starts_with("Ties")
            });
            let table = labels.iter().position(|label| label == "Code table");
            for entry in code.entries() {
                let codeword = trace.target.spell(&entry.codeword);
                let is_leaf = |label: &String| label.rsplit(' ').next() == Some(&codeword);
                assert!(
                    labels[tree.unwrap()..table.unwrap()].iter().any(is_leaf),
                    "{spec} {codeword}"
                );
            }
        }
    }
}

#[test]
fn long_intervals_are_legible() {
    let text = &awkward_text()[..60];
    let distribution = Distribution::of_text(text, 256).unwrap();
    for model in [Model::Fixed(distribution.clone()), Model::Adaptive { symbols: 256, order: 2 }] {
        let digits = ArithmeticSteps::encode(&model, text).unwrap().digits(2).unwrap();
        let value = Fraction::from_digits(&digits, 2);
        let steps = ArithmeticSteps::decode(&model, &value, text.len()).unwrap();
        let source = Source { distribution: distribution.clone(), weights: Weights::Counts };
        let work =
            IntervalWork { model, source, steps, value: Some(value), digits, packed_bits: None };
        let trace =
            trace("arithmetic", Alphabet::bytes(), Direction::Decoding, Work::Intervals(work));
        assert!(legible(&trace).iter().any(|label| label.contains("JSON has them exactly")));
    }
}

#[test]
fn the_thesiss_first_five_figures_show_its_tokens_on_a_page_and_on_a_phone() {
    let plan = results::plan::Plan::from_bytes(include_bytes!(
        "../../../../experiments/plans/thesis.toml"
    ));
    let entries = plan.unwrap().illustrations;
    let traced: Vec<_> = entries.iter().filter_map(|entry| entry.trace.as_ref()).collect();
    let wanted = [
        "W = 13",
        "(6, 0, d)",
        "(0, 4, r), written as 000 100 01110010",
        "(4, 5, d)",
        "copy 4 of 4",
    ];
    assert_eq!(traced.len(), wanted.len());
    for (traced, wanted) in traced.into_iter().zip(wanted) {
        for (&(_, lang), format) in
            Lang::ALL.iter().flat_map(|lang| [(lang, Format::Titled), (lang, Format::Phone)])
        {
            let chart = illustration::chart(traced, lang).unwrap();
            let text = chart.lay_out(lang, format).legible_text().join(" ");
            assert!(!text.contains('…') && (lang != Lang::En || text.contains(wanted)), "{text}");
        }
    }
}
