//! Reads `tokens.jsonl`.

use codecs::Alphabets;
use serde::Deserialize;
use serde::de::DeserializeOwned;

#[derive(Deserialize)]
pub(crate) struct Line<Token> {
    source_alphabet: usize,
    target_alphabet: usize,
    pub(crate) window: Option<usize>,
    pub(crate) lookahead: Option<usize>,
    pub(crate) history: Option<Vec<u8>>,
    pub(crate) source: Vec<u8>,
    pub(crate) tokens: Vec<Token>,
    pub(crate) target: Vec<u8>,
}

impl<Token> Line<Token> {
    pub(crate) fn alphabets(&self) -> Alphabets {
        Alphabets::new(self.source_alphabet, self.target_alphabet).unwrap()
    }
}

/// The lines of one of the four codes.
pub(crate) fn lines<Token: DeserializeOwned>(codec: &str) -> Vec<Line<Token>> {
    let all = include_str!("tokens.jsonl").lines().map(str::parse::<serde_json::Value>);
    let ours = all.map(Result::unwrap).filter(|line| line["codec"] == codec);
    let lines: Vec<_> = ours.map(|line| serde_json::from_value(line).unwrap()).collect();
    assert_eq!(lines.len(), 40);
    lines
}

/// The codes' stages have the same methods, but no trait in common.
macro_rules! assert_four_stages {
    ($stages:expr, $line:ident, $token:expr) => {
        let stages = $stages;
        let tokens: Vec<_> = $line.tokens.into_iter().map($token).collect();
        assert_eq!(stages.source_to_tokens(&$line.source).unwrap(), tokens);
        assert_eq!(stages.tokens_to_target(&tokens).unwrap(), $line.target);
        assert_eq!(stages.target_to_tokens(&$line.target).unwrap(), tokens);
        assert_eq!(stages.tokens_to_source(&tokens).unwrap(), $line.source);
    };
}

pub(crate) use assert_four_stages;
