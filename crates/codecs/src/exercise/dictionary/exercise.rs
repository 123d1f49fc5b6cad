//! The setting of an exercise on a dictionary code.

use crate::Alphabets;
use crate::exercise::alphabet::Alphabet;
use crate::exercise::code::{Code, CodeKind};
use crate::exercise::error::{ExerciseError, check_radix, refuse};

/// The longest match of `lz77-compressor`, whose spec has no lookahead.
const COMPRESSOR_LOOKAHEAD: usize = 14;

/// How an LZ77 token says where its match starts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Notation {
    /// Counted from 0 at the start of the search buffer, as the stream holds it.
    #[default]
    Pointer,
    /// Counted back from the coding position, so 1 is the symbol before. With no match it is 0.
    Distance,
}

/// The sizes of a sliding window.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Window {
    /// S, the size of the search buffer.
    pub search: usize,
    /// L, the size of the lookahead.
    pub lookahead: usize,
    /// Whether the alphabet's first symbol fills the search buffer before the history.
    pub starts_full: bool,
}

/// A dictionary code, and the conventions of an exercise on it. A setting that is for other codes
/// has no effect. [`DictionarySteps`](super::DictionarySteps) has the examples.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct DictionaryExercise {
    /// The code.
    pub code: Code,
    /// The source's symbols; the bytes by default.
    pub alphabet: Alphabet,
    /// The number of different digits; 2 by default.
    pub radix: usize,
    /// For LZ77 and LZSS, the symbols that the search buffer ends with at the start.
    pub history: Vec<u8>,
    /// For LZ77 and LZSS, whether the search buffer holds nothing before the history. By default
    /// the alphabet's first symbol fills it.
    pub starts_empty: bool,
    /// For LZ77, how tokens are read and written.
    pub notation: Notation,
    /// For LZSS, the shortest match that is used. By default it is the shortest that takes no more
    /// digits than its literals would.
    pub min_match: Option<usize>,
    /// For LZW, the code of the alphabet's first symbol; 0 by default.
    pub first_code: usize,
    /// For LZW, how many codes after the alphabet's stand for no phrase, such as a start code and a
    /// stop code. Decoding passes over them at either end of the tokens. There are none by default.
    pub reserved_codes: usize,
    /// For LZ78, whether the dictionary starts with each symbol as a phrase, numbered from 1.
    pub starts_with_alphabet: bool,
}

impl DictionaryExercise {
    /// An exercise on `code` with the codec's own conventions.
    pub fn new(code: Code) -> Self {
        Self {
            code,
            alphabet: Alphabet::bytes(),
            radix: 2,
            history: Vec::new(),
            starts_empty: false,
            notation: Notation::Pointer,
            min_match: None,
            first_code: 0,
            reserved_codes: 0,
            starts_with_alphabet: false,
        }
    }

    /// `None` for a code that keeps phrases.
    pub fn window(&self) -> Option<Window> {
        let window = self.code.number("window")? as usize;
        let Some(lookahead) = self.code.number("lookahead").map(|size| size as usize) else {
            return Some(Window {
                search: window,
                lookahead: COMPRESSOR_LOOKAHEAD,
                starts_full: false,
            });
        };
        let starts_full = match self.code.kind() {
            CodeKind::ByteDictionary => self.has_digits(),
            _ => !self.starts_empty,
        };
        Some(Window { search: window - lookahead, lookahead, starts_full })
    }

    /// Whether each field has digits of its own, as it has when no entropy coder follows.
    pub(super) fn has_digits(&self) -> bool {
        !["huffman", "arithmetic"].iter().any(|coder| self.code.has_choice("entropy", coder))
    }

    /// Whether the packed codec takes just these steps.
    pub(super) fn is_packed(&self) -> bool {
        let plain = Self { notation: self.notation, ..Self::new(self.code.clone()) };
        self.code.packed().is_some() && *self == plain
    }

    /// The sizes of the two alphabets, for the textbook stages.
    pub(super) fn alphabets(&self) -> Result<Alphabets, ExerciseError> {
        check_radix(self.radix)?;
        let unused = if self.code.kind() == CodeKind::Lzw { self.first_code } else { 0 };
        match self.alphabet.size().saturating_add(unused) {
            1 => refuse!("a dictionary code needs an alphabet of at least 2 symbols"),
            257.. => refuse!("from the first code {unused} on, the alphabet's codes pass 255"),
            size => Alphabets::new(size, self.radix).map_err(ExerciseError::new),
        }
    }
}
