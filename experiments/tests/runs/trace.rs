use serde_json::{Value, json};

use crate::sandbox::{RAW_NOTES, Sandbox};

const SAYOOD: &str =
    "trace --codec lz77:window=13,lookahead=6 --history cabraca --text dabrarrarrad";
const TEXTBOOK_CODES: [&str; 5] = ["lz77:window=20", "lzss", "lz77-compressor", "lz78", "lzw"];

fn json(folder: &Sandbox, args: &str) -> Value {
    serde_json::from_slice(&folder.run(&format!("{args} --format json")).succeeds()).unwrap()
}

fn each<'a>(trace: &'a Value, pointer: &str) -> Vec<&'a str> {
    let steps = trace["steps"].as_array().unwrap().iter();
    steps.map(|step| step.pointer(pointer).and_then(Value::as_str).unwrap_or_default()).collect()
}

#[test]
fn sayoods_example_is_encoded_and_decoded_in_aligned_text() {
    assert_eq!(
        Sandbox::with_raw_notes().run(SAYOOD).text(),
        "lz77:window=13,lookahead=6, encoding 12 bytes

step  position  search buffer  lookahead  match  distance  token      bits
   1         0        cabraca  dabrar                      (6, 0, d)  110 000 01100100
   2         1        abracad  abrarr     abra          7  (0, 4, r)  000 100 01110010
   3         6        adabrar  rarrad     rarra         3  (4, 5, d)  100 101 01100100

3 steps, 42 bits of payload.
"
    );
    let decoding = Sandbox::with_raw_notes().run(&format!("{SAYOOD} --decode")).text();
    assert!(
        decoding.contains("000 100 01110010  (0, 4, r)        abracad         7  abra   abrar\n")
    );
}

#[test]
fn the_digits_shown_are_the_stream() {
    let folder = Sandbox::with_raw_notes();
    for codec in TEXTBOOK_CODES {
        let stream = folder.run(&format!("compress --codec {codec} --raw notes.txt -o -"));
        let stream: String = stream.succeeds().iter().map(|byte| format!("{byte:08b}")).collect();
        for direction in ["", " --decode"] {
            let trace =
                json(&folder, &format!("trace --codec {codec} notes.txt --steps all{direction}"));
            let steps = trace["steps"].as_array().unwrap().iter();
            let fields = steps.flat_map(|step| step["fields"].as_array().unwrap());
            let digits: String = fields.map(|field| field["digits"].as_str().unwrap()).collect();
            assert_eq!(trace["payload_bits"], digits.len());
            assert!(stream.starts_with(&digits) && stream.len() - digits.len() < 8, "{codec}");
            let spelled = RAW_NOTES.escape_ascii().to_string().replace(r"\x00", r"\0");
            assert_eq!(each(&trace, "/text").concat(), spelled);
        }
    }
}

#[test]
fn a_history_that_matches_nothing_changes_no_token() {
    let folder = Sandbox::with_raw_notes();
    for codec in ["lz77:window=40,lookahead=4", "lzss:window=40,lookahead=4"] {
        for steps in ["all", "7"] {
            let plain = format!("trace --codec {codec} notes.txt --steps {steps}");
            let (plain, seeded) = (json(&folder, &plain), json(&folder, &(plain + " --history #")));
            let fields = |trace: &Value| {
                let steps = trace["steps"].as_array().unwrap().iter();
                steps.map(|step| json!([step["fields"], step["match"]])).collect::<Vec<_>>()
            };
            assert_eq!(fields(&plain), fields(&seeded), "{codec}");
        }
    }
}

#[test]
fn an_lzw_decoder_learns_each_phrase_a_step_after_the_encoder() {
    let folder = Sandbox::with_raw_notes();
    let encoding = json(&folder, "trace --codec lzw --text /WED/WE");
    assert_eq!(each(&encoding, "/token"), ["47", "87", "69", "68", "256", "69"]);
    assert_eq!(each(&encoding, "/phrase_added/text"), ["/W", "WE", "ED", "D/", "/WE", ""]);
    let decoding = json(&folder, "trace --codec lzw --text /WED/WE --decode");
    assert_eq!(each(&decoding, "/phrase_added/text"), ["", "/W", "WE", "ED", "D/", "/WE"]);
}

#[test]
fn an_lz78_trace_may_end_with_an_index_alone() {
    let trace = json(&Sandbox::with_raw_notes(), "trace --codec lz78 --text ababa");
    assert_eq!(each(&trace, "/token"), ["(0, a)", "(0, b)", "(1, b)", "1"]);
    assert_eq!(trace["steps"][2]["phrase_added"], json!({"entry": 3, "text": "ab"}));
}

#[test]
fn the_limit_on_steps_is_kept_and_said() {
    let text = Sandbox::with_raw_notes().run("trace --codec lzw --text abcdef --steps 2").text();
    assert_eq!(text.lines().count(), 7);
    assert!(
        text.ends_with("6 steps, 53 bits of payload. The first 2 shown; --steps shows more.\n")
    );
}

#[test]
fn any_bytes_stay_text_in_every_format() {
    let folder = Sandbox::with_raw_notes();
    let bytes: Vec<u8> = (0..=255).chain(*b"<script>&amp;]]></text>").collect();
    folder.write("bytes", [&bytes[..], &bytes, &[b'<'; 2000]].concat());
    folder.write("empty", b"");
    let others = ["unix-z", "lzss:lookahead=258,parse=lazy,entropy=huffman"];
    for codec in TEXTBOOK_CODES.iter().chain(&others) {
        for input in ["bytes", "bytes --decode", "empty"] {
            let args = format!("trace --codec {codec} --steps all {input}");
            assert!(!folder.run(&args).text().contains(|c: char| c.is_control() && c != '\n'));
            assert!(json(&folder, &args)["steps"].is_array());

            let svg = folder.run(&format!("{args} --format svg")).text();
            let svg = roxmltree::Document::parse(&svg).unwrap();
            let names = ["", "svg", "title", "rect", "text", "path"];
            assert!(svg.descendants().all(|node| names.contains(&node.tag_name().name())));
            assert_eq!(svg.descendants().any(|node| node.text() == Some("<")), input != "empty");
        }
    }
}

#[test]
fn the_outputs_name_chooses_the_format() {
    let folder = Sandbox::with_raw_notes();
    folder.run(&format!("{SAYOOD} -o figure.SVG")).succeeds();
    assert!(folder.bytes("figure.SVG").starts_with(b"<svg "));
}

#[test]
fn what_cannot_be_traced_is_refused_with_the_reason() {
    for (args, cause) in [
        ("huffman", "huffman cannot be traced; these can: lz77, "),
        ("lzw --history a", "takes no --history"),
        ("lz77-compressor --history a", "takes no --history"),
        ("lzss:parse=lazy --history a", "takes no --history"),
        ("lz77:window=8,lookahead=6 --history abc", "has 3 bytes, but the search buffer"),
    ] {
        Sandbox::with_raw_notes().run(&format!("trace --text a --codec {args}")).refuses(2, cause);
    }
}

#[test]
fn an_entropy_coded_search_buffer_starts_empty() {
    let trace = json(&Sandbox::with_raw_notes(), "trace --codec lzss:entropy=huffman --text abc");
    assert_eq!(each(&trace, "/search_buffer").last(), Some(&"ab"));
}
