//! Reads tokens as people type them.
//!
//! Each code asks for its fields in order, so brackets and commas only have to be passed over.
//! That is also how `(6, 0, ,)` and `(6, 0, ))` are understood: where a symbol is due, any
//! character is one.

use crate::exercise::alphabet::Alphabet;
use crate::exercise::error::{ExerciseError, quote};

const BRACKETS: [(char, char); 6] =
    [('(', ')'), ('<', '>'), ('⟨', '⟩'), ('〈', '〉'), ('[', ']'), ('{', '}')];

/// What may enclose a symbol. Sayood writes `C(d)` for the codeword of d.
const QUOTES: [(&str, &str); 5] = [("'", "'"), ("\"", "\""), ("‘", "’"), ("“", "”"), ("C(", ")")];

/// What books write in a last token that has no symbol.
const NO_SYMBOL: [&str; 4] = ["EOF", "eof", "ε", "-"];

/// How a token of LZW was typed.
pub(super) enum CodeOrSymbol {
    Code(usize),
    Symbol(u8),
}

pub(super) struct TokenReader<'a> {
    alphabet: &'a Alphabet,
    spellings: Vec<(String, u8)>,
    rest: &'a str,
    /// The text from the current token on, and that token's number, counted from 1.
    token: &'a str,
    number: usize,
    /// The bracket that would close the current token.
    closer: Option<char>,
    is_first_field: bool,
}

impl<'a> TokenReader<'a> {
    pub(super) fn new(text: &'a str, alphabet: &'a Alphabet) -> Self {
        let spellings = alphabet.spellings();
        Self {
            alphabet,
            spellings,
            rest: text,
            token: text,
            number: 0,
            closer: None,
            is_first_field: true,
        }
    }

    fn is_punctuation(character: char) -> bool {
        character.is_whitespace()
            || matches!(character, ',' | ';')
            || BRACKETS.iter().any(|&(open, close)| character == open || character == close)
    }

    /// Whether no token follows.
    pub(super) fn is_at_end(&self) -> bool {
        self.rest.chars().all(Self::is_punctuation)
    }

    /// Moves to the next token, if there is one.
    pub(super) fn begin(&mut self) -> bool {
        let first_field = self.rest.trim_start_matches(Self::is_punctuation);
        let before = self.rest[..self.rest.len() - first_field.len()].trim_end();
        let bracket = BRACKETS.iter().find(|(open, _)| before.ends_with(*open));
        self.token =
            bracket.map_or(first_field, |(open, _)| &self.rest[before.len() - open.len_utf8()..]);
        self.closer = bracket.map(|&(_, close)| close);
        (self.rest, self.is_first_field) = (first_field, true);
        self.number += 1;
        !self.rest.is_empty()
    }

    /// Passes the bracket that closes the token. Only a square or curly one may stay open, since it
    /// may be that of a whole list.
    pub(super) fn end(&mut self) -> Result<(), ExerciseError> {
        match self.closer.map(|closer| (closer, self.rest.trim_start().strip_prefix(closer))) {
            Some((_, Some(rest))) => self.rest = rest,
            None | Some((']' | '}', None)) => {}
            Some((closer, None)) => return Err(self.unexpected(&format!("{closer:?}"))),
        }
        Ok(())
    }

    /// Whether the token began with a bracket.
    pub(super) fn has_bracket(&self) -> bool {
        self.closer.is_some()
    }

    /// Passes what stands between two fields, and says whether that ended with a space.
    fn next_field(&mut self) -> bool {
        let before = self.rest;
        if !std::mem::take(&mut self.is_first_field) {
            let rest = self.rest.trim_start();
            self.rest = rest.strip_prefix([',', ';']).unwrap_or(rest).trim_start();
        }
        before[..before.len() - self.rest.len()].ends_with(' ')
    }

    fn digits(&self) -> &'a str {
        &self.rest[..self.rest.bytes().take_while(u8::is_ascii_digit).count()]
    }

    pub(super) fn has_number_next(&self) -> bool {
        !self.digits().is_empty()
    }

    /// How many fields the token's brackets hold, if they all are numbers.
    pub(super) fn numbers_in_brackets(&self) -> Option<usize> {
        let is_inside = |c: char| c.is_ascii_digit() || c.is_whitespace() || matches!(c, ',' | ';');
        let after = self.rest.trim_start_matches(is_inside);
        let inside = &self.rest[..self.rest.len() - after.len()];
        let numbers = inside.split(|c: char| !c.is_ascii_digit()).filter(|part| !part.is_empty());
        after.starts_with(self.closer?).then(|| numbers.count())
    }

    /// The next field, which is the token's `name`.
    pub(super) fn number(&mut self, name: &str) -> Result<usize, ExerciseError> {
        self.next_field();
        let digits = self.digits();
        if digits.is_empty() {
            return Err(self.unexpected(&format!("its {name}, a whole number,")));
        }
        self.rest = &self.rest[digits.len()..];
        digits.parse().map_err(|_| self.fault(format!("has a {name} that is too large")))
    }

    /// A whole word such as `0x48` or `0b1001000` at the start of the rest, and the text after it.
    fn number_with_base(&self) -> Option<(usize, &'a str)> {
        let (word, after) =
            self.rest.split_at(self.rest.find(Self::is_punctuation).unwrap_or(self.rest.len()));
        let (digits, radix) = [("0x", 16), ("0X", 16), ("0b", 2)]
            .into_iter()
            .find_map(|(prefix, radix)| Some((word.strip_prefix(prefix)?, radix)))?;
        let number = usize::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
        Some((number?, after))
    }

    /// A token of LZW, which is a code or else a symbol. A word that mixes the two, such as `4A`,
    /// `1.5` or `-3`, is refused, since reading it as several tokens would decode to nonsense.
    pub(super) fn code_or_symbol(&mut self) -> Result<CodeOrSymbol, ExerciseError> {
        if let Some((code, after)) = self.number_with_base() {
            self.rest = after;
            return Ok(CodeOrSymbol::Code(code));
        }
        let (token, is_mixed) = if self.has_number_next() {
            let code = CodeOrSymbol::Code(self.number("code")?);
            (code, self.rest.starts_with(|next| !Self::is_punctuation(next)))
        } else {
            let symbol = self.symbol()?;
            let symbol = symbol.ok_or_else(|| self.fault("is neither a code nor a symbol"))?;
            (CodeOrSymbol::Symbol(symbol), self.has_number_next())
        };
        match is_mixed {
            true => Err(self.fault_so_far(
                "is not a code like 72, 0x48 or 0b1001000; put a space between codes and symbols",
            )),
            false => Ok(token),
        }
    }

    /// The symbol that `text` begins with, and the text after it.
    fn spelled(&self, text: &'a str) -> Option<(u8, &'a str)> {
        (self.spellings.iter())
            .find_map(|(name, symbol)| Some((*symbol, text.strip_prefix(&**name)?)))
    }

    /// The next field, a symbol: by name, or else by its place in the alphabet. `None` if the token
    /// ends without one.
    pub(super) fn symbol(&mut self) -> Result<Option<u8>, ExerciseError> {
        let follows_space = self.next_field();
        let quoted = QUOTES.iter().find_map(|(open, close)| {
            let (symbol, rest) = self.spelled(self.rest.strip_prefix(open)?)?;
            Some((symbol, rest.strip_prefix(close)?))
        });
        let (digits, named) = (self.digits(), self.spelled(self.rest));
        let is_longer =
            |typed: &str| named.is_none_or(|(_, rest)| self.rest.len() - rest.len() < typed.len());
        let absent = NO_SYMBOL.iter().find(|word| self.rest.starts_with(**word) && is_longer(word));
        let after_closer =
            self.closer.and_then(|closer| Some((closer, self.rest.strip_prefix(closer)?)));

        let (symbol, rest) = if let Some((symbol, rest)) = quoted {
            (Some(symbol), rest)
        } else if after_closer
            .is_some_and(|(closer, rest)| !rest.starts_with(closer) || named.is_none())
        {
            // In `(6, 0,  )` the symbol is a space, if the alphabet has one.
            (self.spelled(" ").filter(|_| follows_space).map(|(space, _)| space), self.rest)
        } else if let Some((byte, rest)) =
            self.number_with_base().filter(|_| self.alphabet.is_bytes())
        {
            let typed = &self.rest[..self.rest.len() - rest.len()];
            (Some(u8::try_from(byte).map_err(|_| self.stranger(typed))?), rest)
        } else if let Some(word) = absent {
            (None, &self.rest[word.len()..])
        } else if !digits.is_empty() && is_longer(digits) {
            let place =
                digits.parse().ok().filter(|&place| usize::from(place) < self.alphabet.size());
            (Some(place.ok_or_else(|| self.stranger(digits))?), &self.rest[digits.len()..])
        } else if let Some((symbol, rest)) = named {
            (Some(symbol), rest)
        } else if self.is_at_end() {
            (None, self.rest)
        } else {
            let unquoted = QUOTES.iter().find_map(|(open, _)| self.rest.strip_prefix(open));
            let first: String = unquoted.unwrap_or(self.rest).chars().take(1).collect();
            return Err(self.stranger(&first));
        };
        self.rest = rest;
        Ok(symbol)
    }

    fn stranger(&self, symbol: &str) -> ExerciseError {
        let (symbol, alphabet) = (quote(symbol), self.alphabet.quoted());
        self.fault_so_far(&format!(
            "has the symbol {symbol}, which is not in the alphabet {alphabet}"
        ))
    }

    fn unexpected(&self, due: &str) -> ExerciseError {
        self.fault_so_far(&match self.rest.trim_start().chars().next() {
            Some(found) => format!("has {found:?} where {due} is due"),
            None => format!("ends where {due} is due"),
        })
    }

    /// A fault in a token that is not yet read to its end.
    fn fault_so_far(&self, fault: &str) -> ExerciseError {
        let read = self.token.len() - self.rest.len();
        let end = match self.closer {
            Some(closer) => self.rest.find(closer).map(|at| at + closer.len_utf8()),
            None => self.rest.find(char::is_whitespace),
        };
        let typed = &self.token[..read + end.unwrap_or(self.rest.len())];
        ExerciseError::new(format!("{} {fault}", self.place_of(typed)))
    }

    /// The number and the text of the token that was just read, with which a fault's sentence starts.
    pub(super) fn place(&self) -> String {
        self.place_of(&self.token[..self.token.len() - self.rest.len()])
    }

    /// A fault in that token. `fault` continues the sentence.
    pub(super) fn fault(&self, fault: impl AsRef<str>) -> ExerciseError {
        ExerciseError::new(format!("{} {}", self.place(), fault.as_ref()))
    }

    fn place_of(&self, typed: &str) -> String {
        format!("token {}, {},", self.number, quote(typed.trim_end()))
    }
}
