//! What students type from a book or a course is read as they meant it, or refused.

use crate::sandbox::{Outcome, PROGRAM, Sandbox};

/// `trace` with `flags`, which are split at spaces, and then `last`, which is not.
fn trace(flags: &str, last: &str) -> Outcome {
    Outcome::of(Sandbox::new().command(PROGRAM).arg("trace").args(flags.split(' ')).arg(last))
}

#[test]
fn codes_are_read_in_their_base_and_a_word_is_never_split_into_tokens() {
    for typed in ["0x48 0x49 0x100", "0b1001000, 73, 0X100", "[H I 256]"] {
        trace("-c lzw --tokens", typed).exits(0).prints("Decoded text: HIHI\n");
    }
    for word in ["4A", "1.5", "-3", "48h", "0x", "0xZZ", "A0"] {
        trace("-c lzw --tokens", &format!("72 {word} 73"))
            .refuses(2, &format!("token 2, \"{word}\""));
    }
    trace("-c lzss --tokens", "0x48 0x49 (2,2)").exits(0).prints("Decoded text: HIHI\n");
    trace("-c lz78 --tokens", "(0,0x48) (1,0x49)").exits(0).prints("Decoded text: HHI\n");
    trace("-c lzss --tokens", "0x148").refuses(2, "\"0x148\"");
}

#[test]
fn lzw_can_reserve_a_start_and_a_stop_code() {
    let typed = "256 110 111 258 258 257";
    trace("-c lzw --tokens", typed).refuses(2, "start or stop codes");
    let reserving = "-c lzw --reserved-codes 2";
    trace(&format!("{reserving} --tokens"), typed).exits(0).prints("Decoded text: nonono\n");
    trace(&format!("{reserving} --text"), "nonono").exits(0).prints("258 = no").prints("36 bits");
    trace(&format!("{reserving} --tokens"), "110 256 111")
        .refuses(2, "token 2, \"256\", is a reserved");
    trace("-c lzw:max-bits=2 --alphabet ab --reserved-codes 2 --text", "ab").refuses(2, "no room");
    trace("-c lzw --text a --reserved-codes", &usize::MAX.to_string()).refuses(2, "at most 256");
}

#[test]
fn lz78_can_start_with_its_alphabet() {
    let flags = "-c lz78 --alphabet 01 --start-with-alphabet";
    let json = trace(&format!("{flags} --format json --text"), "0001011100").text();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let each =
        |key| json["steps"].as_array().unwrap().iter().map(move |step| step[key].as_str().unwrap());
    assert_eq!(each("text").collect::<Vec<_>>(), ["00", "01", "011", "10", "0"]);
    let tokens = each("token").collect::<Vec<_>>().join(" ");
    assert_eq!(tokens, "(1, 0) (1, 1) (4, 1) (2, 0) 1");
    trace(&format!("{flags} --tokens"), &tokens).exits(0).prints("Decoded text: 0001011100\n");
    trace("-c lz78:index-bits=8 --start-with-alphabet --text", "a").refuses(2, "no room");
}

#[test]
fn a_code_value_that_could_be_binary_says_how_it_was_read() {
    let flags = "-c arithmetic --probabilities a=0.2,b=0.3,c=0.5 --length 4 --tokens";
    trace(flags, "0.100011").exits(0).prints("acaa").says("base 10").says("--tokens 100011");
    assert!(trace(flags, "100011").text().contains("Decoded text: cabc"));
    assert!(trace(flags, "0.547").text().contains("Decoded text: cabc"));
}

#[test]
fn rounded_weights_are_scaled_with_a_notice() {
    let whole = trace("-c huffman --counts", "e=127,t=91,a=82").text();
    for typed in ["e=12.7,t=9.1,a=8.2", "e=12,7; t=9,1; a=8,2"] {
        assert_eq!(trace("-c huffman --counts", typed).exits(0).says("scaled by 10").stdout, whole);
    }
    assert!(trace("-c huffman --counts", "15,7").text().contains("a source of 2 symbols"));
    let sevenths = trace("-c huffman --probabilities", "0.143 0.143 0.143 0.572").exits(0);
    sevenths.says("sum to 1.001").prints("Mean length: 12/7");
    trace("-c huffman --probabilities", "0.5 0.4").refuses(2, "sum to 0.9");
}

#[test]
fn a_construction_stops_after_the_steps_asked_for() {
    for codec in ["huffman", "fano", "shannon", "tunstall:bits=5"] {
        let steps = |count| trace(&format!("-c {codec} --text abracadabra --steps"), count).text();
        assert!(steps("2").contains("The first 2 shown") && !steps("2").contains("Code table"));
        assert!(steps("20").contains("Code table"), "{codec}");
    }
}

#[test]
fn only_a_window_far_larger_than_the_text_gets_a_hint() {
    let text = |codec: &str| trace(&format!("-c {codec} --text"), "abracadabra").text();
    assert!(
        text("lz77").contains("(8175, 0, a)") && text("lz77").contains("window=16,lookahead=6")
    );
    assert!(!text("lz77:window=16,lookahead=6").contains("blackboard"));
}

#[test]
fn a_drawing_of_too_many_steps_is_refused() {
    for codec in ["lzw", "lz77", "tunstall:bits=9"] {
        let flags = format!("-c {codec} --steps all -o t.svg");
        trace(&flags, "generated:noise:64k").refuses(2, "at most 10000 steps");
    }
}
