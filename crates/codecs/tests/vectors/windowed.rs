//! `lz77` and `lzss` against Komm's tokens, and against the textbooks' worked examples.

use codecs::Alphabets;
use codecs::lz77::{self, Lz77};
use codecs::lzss::{self, Lzss};

use crate::tokens::{assert_four_stages, lines};

fn triple((pointer, length, symbol): (usize, usize, u8)) -> lz77::Token {
    lz77::Token { pointer, length, symbol }
}

fn digits(text: &str) -> Vec<u8> {
    text.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0').collect()
}

#[test]
fn lz77_matches_komm_in_all_four_stages() {
    for line in lines("lz77") {
        let codec = Lz77::new(line.window.unwrap(), line.lookahead.unwrap()).unwrap();
        let mut stages = codec.stages(line.alphabets());
        if let Some(history) = &line.history {
            stages = stages.with_history(history).unwrap();
        }
        assert_four_stages!(stages, line, triple);
    }
}

#[test]
fn lzss_matches_komm_in_all_four_stages() {
    let token = |fields: Vec<usize>| match fields[..] {
        [0, symbol] => lzss::Token::Literal(symbol as u8),
        [1, distance, length] => lzss::Token::Match { distance, length },
        _ => panic!("{fields:?} is no token"),
    };
    for line in lines("lzss") {
        let codec = Lzss::new(line.window.unwrap(), line.lookahead.unwrap()).unwrap();
        let mut stages = codec.stages(line.alphabets());
        if let Some(history) = &line.history {
            stages = stages.with_history(history).unwrap();
        }
        assert_four_stages!(stages, line, token);
    }
}

#[test]
fn lz77_gives_sayoods_tokens() {
    let stages = Lz77::new(13, 6).unwrap().stages(Alphabets::BYTES_TO_BITS);
    let stages = stages.with_history(b"cabraca").unwrap();
    let tokens = stages.source_to_tokens(b"dabrarrarrad").unwrap();
    assert_eq!(tokens, [(6, 0, b'd'), (0, 4, b'r'), (4, 5, b'd')].map(triple));
    assert_eq!(stages.tokens_to_target(&tokens[1..2]).unwrap(), digits("000 100 01110010"));
    assert_eq!(stages.tokens_to_source(&tokens).unwrap(), b"dabrarrarrad");
}

#[test]
fn lz77_gives_ziv_and_lempels_tokens_with_or_without_one_more_symbol() {
    let stages = Lz77::new(18, 9).unwrap().stages(Alphabets::new(3, 3).unwrap());
    let source = digits("001010210210212021021200 1");
    let tokens = [(8, 2, 1), (7, 3, 2), (6, 7, 2), (2, 8, 0), (8, 0, 1)].map(triple);

    assert_eq!(stages.source_to_tokens(&source[..24]).unwrap(), tokens[..4]);
    assert_eq!(stages.tokens_to_target(&tokens[..4]).unwrap(), digits("22021 21102 20212 02220"));
    assert_eq!(stages.source_to_tokens(&source).unwrap(), tokens);
    assert_eq!(stages.tokens_to_source(&tokens).unwrap(), source);
}
