//! LZ77 as the textbook has it, over any alphabets. It is the oracle of the packed fast path.

use std::fmt;

use crate::finder::scan;
use crate::window::Window;
use crate::{Alphabets, DecodeError, EncodeError, ParameterError};

/// A match and the symbol after it. It prints as `(pointer, length, symbol)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Token {
    /// Where the match starts in the search buffer, whose oldest symbol is 0. With no match, the
    /// newest.
    pub pointer: usize,
    /// How many symbols match.
    pub length: usize,
    /// The next symbol.
    pub symbol: u8,
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.pointer, self.length, self.symbol)
    }
}

/// The four stages of LZ77: source to tokens, tokens to target, and back.
///
/// Sayood's example:
///
/// ```
/// use codecs::Alphabets;
/// use codecs::lz77::{Lz77, Token};
///
/// let stages = Lz77::new(13, 6)?.stages(Alphabets::BYTES_TO_BITS).with_history(b"cabraca")?;
/// let tokens = stages.source_to_tokens(b"dabrarrarrad")?;
/// assert_eq!(tokens[1], Token { pointer: 0, length: 4, symbol: b'r' });
///
/// let target = stages.tokens_to_target(&tokens)?;
/// assert_eq!(stages.target_to_tokens(&target)?, tokens);
/// assert_eq!(stages.tokens_to_source(&tokens)?, b"dabrarrarrad");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Stages {
    window: Window,
    alphabets: Alphabets,
    history: Vec<u8>,
}

impl Stages {
    pub(super) fn new(window: Window, alphabets: Alphabets) -> Self {
        Self { window, alphabets, history: vec![0; window.search] }
    }

    /// Starts the search buffer as `history`, which must fill it, in place of zeros.
    pub fn with_history(self, history: &[u8]) -> Result<Self, ParameterError> {
        self.window.check_history(history, self.alphabets)?;
        Ok(Self { history: history.to_vec(), ..self })
    }

    /// Parses `source`, by the direct search.
    pub fn source_to_tokens(&self, source: &[u8]) -> Result<Vec<Token>, EncodeError> {
        self.alphabets.check_source(source)?;
        let Window { search, lookahead } = self.window;
        let text = [&self.history, source].concat();
        let mut tokens = Vec::new();
        let mut position = search;
        while position < text.len() {
            // One symbol is kept back to end the token.
            let limit = lookahead.min(text.len() - position) - 1;
            let found = scan::longest(&text, position, search, limit);
            let symbol = text[position + found.length];
            tokens.push(Token { pointer: search - found.distance, length: found.length, symbol });
            position += found.length + 1;
        }
        Ok(tokens)
    }

    /// Writes each field as a fixed number of target digits.
    pub fn tokens_to_target(&self, tokens: &[Token]) -> Result<Vec<u8>, EncodeError> {
        let mut target = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            for (field, value, values) in self.fields(token) {
                if value >= values {
                    return Err(EncodeError::InvalidToken { index, field });
                }
                self.alphabets.write(&mut target, value, self.alphabets.width(values));
            }
        }
        Ok(target)
    }

    /// Reads the tokens back from their digits.
    pub fn target_to_tokens(&self, mut target: &[u8]) -> Result<Vec<Token>, DecodeError> {
        let mut tokens = Vec::new();
        while !target.is_empty() {
            let mut read = |field, values| self.alphabets.read_field(&mut target, field, values);
            tokens.push(Token {
                pointer: read("pointer", self.window.search)?,
                length: read("length", self.window.lookahead)?,
                symbol: read("symbol", self.alphabets.source())? as u8,
            });
        }
        Ok(tokens)
    }

    /// Copies each match and appends its symbol.
    pub fn tokens_to_source(&self, tokens: &[Token]) -> Result<Vec<u8>, DecodeError> {
        let mut text = self.history.clone();
        for token in tokens {
            for (field, value, values) in self.fields(token) {
                if value >= values {
                    return Err(DecodeError::BadField { field, value: value as u64 });
                }
            }
            self.window.repeat(&mut text, self.window.search - token.pointer, token.length)?;
            text.push(token.symbol);
        }
        Ok(text.split_off(self.window.search))
    }

    /// Each field's name, its value, and how many values it can take.
    fn fields(&self, token: &Token) -> [(&'static str, usize, usize); 3] {
        [
            ("pointer", token.pointer, self.window.search),
            ("length", token.length, self.window.lookahead),
            ("symbol", token.symbol.into(), self.alphabets.source()),
        ]
    }
}
