use serde_json::{Value, json};

use crate::sandbox::{Outcome, PROGRAM, RAW_NOTES, Sandbox};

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

Tokens are (pointer, length, symbol); the pointer counts from 0 at the start of the search buffer.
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
            let names = ["", "svg", "rect", "text", "polyline", "polygon"];
            assert!(svg.descendants().all(|node| names.contains(&node.tag_name().name())));
            assert_eq!(svg.descendants().any(|node| node.text() == Some("<")), input != "empty");
        }
    }
}

#[test]
fn the_outputs_name_chooses_the_format() {
    let folder = Sandbox::with_raw_notes();
    for (name, start) in [
        ("figure.SVG", &b"<svg "[..]),
        ("figure.png", b"\x89PNG"),
        ("figure.pdf", b"%PDF"),
        ("figure.tex", b"% Needs"),
        ("figure.json", b"{"),
        ("figure.txt", b"lz77:"),
    ] {
        folder.run(&format!("{SAYOOD} -o {name}")).succeeds();
        assert!(folder.bytes(name).starts_with(start), "{name}");
    }
    folder.run(&format!("{SAYOOD} -o figure.jpg")).exits(0).says("figure.jpg gets plain text");
    folder.write("long", crate::sandbox::prose(3000));
    folder.run("trace --codec lzw long --steps all -o tall.png").refuses(2, "show fewer --steps");
}

#[test]
fn what_cannot_be_traced_is_refused_with_the_reason() {
    for (args, cause) in [
        ("zstd", "zstd cannot be traced; these can: lz77, "),
        ("lzw --alphabet bc", "--text: character 1, \"a\", is not in the alphabet \"bc\""),
        ("lzw --alphabet a,b,c", "write them without separators"),
        ("lz77 --alphabet ab --history abx", "--history: character 3"),
        ("lz77 --step 2", "the number of steps is 1"),
        ("unix-z --alphabet ab", "takes no --alphabet"),
        ("fano --target-alphabet 3", "its code has two digits"),
        ("lzw --target-alphabet 256", "list the digits themselves"),
        ("lzw --probabilities a=1", "takes no --probabilities"),
        ("huffman --probabilities a=0,5,b=0,6", "sum to 1.1, not 1: entry 2 (\"b=0,6\")"),
        ("huffman --probabilities a=0,b=1", "symbol 1 of the text has the probability 0"),
        ("arithmetic:order=1 --counts a=1", "only the adaptive model has a context"),
        ("tunstall:bits=13", "more than 4096 codewords"),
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

#[test]
fn ziv_and_lempels_ternary_example_comes_out_digit_for_digit_and_decodes() {
    let folder = Sandbox::new();
    let ternary = "trace --codec lz77:window=18,lookahead=9 --alphabet 012 --target-alphabet 3";
    let text = "001010210210212021021200";
    let encoding = format!("{ternary} --text {text}");
    folder.run(&encoding).prints("Coded text: 22021211022021202220\n4 steps, 20 digits");
    let trace = json(&folder, &encoding);
    assert_eq!((&trace["payload_digits"], &trace["payload_bits"]), (&json!(20), &json!(32)));
    // As Octave prints the tokens.
    let arguments = ternary.split(' ').chain(["--tokens", "8 2 1\n7 3 2\n6 7 2\n2 8 0"]);
    Outcome::of(folder.command(PROGRAM).args(arguments)).prints(&format!("Decoded text: {text}\n"));
}

#[test]
fn characters_are_symbols_in_a_text_and_in_a_file_from_notepad() {
    let folder = Sandbox::new();
    let typed = json(&folder, "trace --codec lzw --alphabet aoãç --text ação");
    assert_eq!(each(&typed, "/text"), ["a", "ç", "ã", "o"]);
    assert_eq!(each(&typed, "/fields/0/digits"), ["00", "011", "010", "001"]);
    assert_eq!((&typed["input_symbols"], &typed["input_bytes"]), (&json!(4), &json!(6)));
    let wide = "\u{FEFF}ação\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in ["\u{FEFF}ação \r\n\r\n".into(), wide, b"a\xE7\xE3o".to_vec()] {
        folder.write("saved.txt", saved);
        assert_eq!(json(&folder, "trace --codec lzw --alphabet aoãç saved.txt"), typed);
    }
}

#[test]
fn a_token_may_hold_a_distance_and_the_trace_says_which_it_shows() {
    let folder = Sandbox::new();
    let decoding = SAYOOD.replace("--text dabrarrarrad", "--tokens <0,0,d><7,4,r><3,5,d>");
    let outcome = folder.run(&format!("{decoding} --notation distance"));
    outcome.prints("Decoded text: dabrarrarrad").prints("(7, 4, r)").prints("(distance, length,");
    folder.run(&decoding).refuses(2, "token 2, \"<7,4,r>\", points outside the search buffer");
}

#[test]
fn lzws_special_case_is_marked() {
    let text = Sandbox::new()
        .run("trace --codec lzw --alphabet ab --first-code 1 --tokens 1,2,3,5")
        .text();
    let marked: Vec<_> = text.lines().filter(|line| line.ends_with("special case")).collect();
    assert!(matches!(marked[..], [line] if line.contains("5 = aba")), "{text}");
}

#[test]
fn huffman_shows_its_merges_its_tree_and_the_codewords_of_that_tree() {
    assert_eq!(
        Sandbox::new().run("trace --codec huffman --probabilities a=0,5,b=0,3,c=0,2 --text cab").text(),
        "huffman, encoding 3 symbols

Merges
step  merged              new tree  weights left
   1  b (0.3) + c (0.2)   bc (0.5)  0.5 0.5
   2  bc (0.5) + a (0.5)  bca (1)   1

Each merge joins the lightest trees, and the heaviest of them gets the digit 0.
Ties: symbols are merged before trees, later symbols before earlier ones, and older trees before newer ones.

Tree
1
├─0─ 0.5
│    ├─0─ b (0.3) 00
│    └─1─ c (0.2) 01
└─1─ a (0.5) 1

Code table
symbol  probability  codeword  length  canonical
a               0.5  1              1  0
b               0.3  00             2  10
c               0.2  01             2  11

The packed stream keeps these lengths but uses the canonical words, which count up in order of length, then of symbol.
Mean length: 1.5000 bits per symbol. Entropy: 1.4855 bits per symbol.
Kraft sum: 1
Coded text: 01 1 00
3 symbols, 5 bits of payload.
"
    );
}

#[test]
fn every_entropy_code_keeps_the_json_keys_and_decodes_its_coded_text() {
    let folder = Sandbox::new();
    for codec in ["huffman", "shannon", "fano", "tunstall:bits=3", "arithmetic"] {
        let source = format!("trace --codec {codec} --probabilities a=0.6,b=0.3,c=0.1");
        assert!(json(&folder, &source)["payload_bits"].is_null());
        let trace = json(&folder, &format!("{source} --text abaaacb"));
        assert_eq!(each(&trace, "/text").concat(), "abaaacb");
        assert_eq!(trace["total_steps"], each(&trace, "/token").len());
        let coded = trace["coded"].as_str().unwrap();
        assert_eq!(trace["payload_bits"], coded.len());
        let length = if codec == "arithmetic" { " --length 7" } else { "" };
        assert_eq!(
            json(&folder, &format!("{source} --tokens {coded}{length}"))["decoded"],
            "abaaacb"
        );
    }
}

#[test]
fn the_canonical_codewords_are_those_that_compress_writes() {
    let folder = Sandbox::with_raw_notes();
    for codec in ["huffman", "shannon", "fano"] {
        let trace = json(&folder, &format!("trace --codec {codec} notes.txt --steps all"));
        let canonical = |text: &str| {
            let entry =
                trace["code"].as_array().unwrap().iter().find(|entry| entry["text"] == text);
            entry.unwrap()["canonical"].as_str().unwrap()
        };
        let payload: String = each(&trace, "/text").into_iter().map(canonical).collect();
        let stream = folder.run(&format!("compress --codec {codec} --raw notes.txt -o -"));
        let stream: String = stream.succeeds().iter().map(|byte| format!("{byte:08b}")).collect();
        assert!(stream.contains(&payload) && trace["payload_bits"] == payload.len(), "{codec}");
    }
}

#[test]
fn arithmetic_coding_is_exact_under_each_model_and_in_portuguese() {
    let folder = Sandbox::new();
    let lows = |model: &str| {
        let trace = json(
            &folder,
            &format!("trace --codec arithmetic --alphabet ab --text bba --model {model}"),
        );
        format!("{} {}", trace["low"].as_str().unwrap(), trace["high"].as_str().unwrap())
    };
    assert_eq!(
        [lows("fixed"), lows("laplace"), lows("adaptive")],
        ["5/9 19/27", "2/3 3/4", "15/28 31/56"]
    );
    let outcome = folder.run("trace --codec arithmetic --counts a=2,b=7,c=1 --text abc --lang pt");
    outcome.prints("0,166").prints("[0,2; 0,9)").prints("Texto codificado: 00101100");
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_of_every_code_compiles_and_fits_the_page() {
    let folder = Sandbox::new();
    folder.write("signs", [&b"\\{}_^~<<|&%$#\"--,,''`[*] \0\xff"[..], RAW_NOTES].concat());
    let codecs = TEXTBOOK_CODES.iter().chain(&[
        "huffman",
        "fano",
        "shannon",
        "tunstall:bits=8",
        "arithmetic:order=1",
    ]);
    let mut document = String::from(
        "\\documentclass[12pt]{article}\\usepackage{booktabs}\\textwidth=16cm\\begin{document}\n",
    );
    for (codec, number) in codecs.zip(0..) {
        for (name, flags) in [("e", "--lang en"), ("d", "--lang pt --decode")] {
            folder
                .run(&format!("trace --codec {codec} signs {flags} -o {name}{number}.tex"))
                .succeeds();
            document += &format!("\\input{{{name}{number}}}\n");
        }
    }
    folder.write("all.tex", document + "\\end{document}\n");
    folder.shell("pdflatex -halt-on-error all.tex").exits(0);
    let log = String::from_utf8_lossy(&folder.bytes("all.log")).into_owned();
    assert!(!log.contains("Overfull") && !log.contains("Warning"), "{log}");
}
