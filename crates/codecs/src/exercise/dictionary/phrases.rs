//! The steps of LZ78 and LZW over any alphabets.
//!
//! An encoder's steps are found as a decoder's are, by spelling the tokens out. Every phrase is a
//! stretch of the text so far.

use std::collections::HashMap;
use std::ops::Range;

use super::exercise::DictionaryExercise;
use super::step::{Field, Record, Step};
use super::tokens::{CodeOrSymbol, TokenReader};
use crate::exercise::alphabet::MAX_SYMBOLS;
use crate::exercise::error::{ExerciseError, refuse};
use crate::lz78::{self, Lz78};
use crate::lzw::{self, Full, Width};
use crate::{Alphabets, AlphabetsOf};

/// No book reserves more of LZW's codes than this.
const MAX_RESERVED_CODES: usize = 256;

/// Where the tokens come from.
#[derive(Clone, Copy)]
pub(super) enum Given<'a> {
    Source(&'a [u8]),
    Tokens(&'a str),
}

/// The text so far, its phrases by entry, and its steps.
struct Speller {
    alphabets: Alphabets,
    text: Vec<u8>,
    phrases: HashMap<usize, Range<usize>>,
    record: Record,
}

impl Speller {
    fn new(alphabets: Alphabets, limit: usize) -> Self {
        Self { alphabets, text: Vec::new(), phrases: HashMap::new(), record: Record::new(limit) }
    }

    /// One at a time, because LZW's newest phrase ends with the first symbol written here.
    fn copy(&mut self, entry: usize) -> Result<(), String> {
        for position in self.phrases.get(&entry).cloned().unwrap_or_default() {
            self.text.push(self.text[position]);
        }
        match self.text.len() {
            ..=MAX_SYMBOLS => Ok(()),
            _ => Err(format!("passes the limit of {MAX_SYMBOLS} symbols")),
        }
    }

    fn push(&mut self, step: Step) {
        self.phrases.extend(step.added.clone());
        self.record.push(step);
    }

    /// The first `given` phrases are the alphabet's symbols. A fault continues a sentence that names
    /// the token.
    fn push_lz78(
        &mut self,
        stages: &lz78::Stages,
        given: usize,
        token: lz78::Token,
    ) -> Result<(), String> {
        let (number, start) = (given + self.record.totals.steps, self.text.len());
        let entries = stages.entries(number);
        if token.index >= entries {
            return Err(format!(
                "points outside the dictionary, whose last entry is {}",
                entries - 1
            ));
        }
        if (1..=given).contains(&token.index) {
            self.text.push((token.index - 1) as u8);
        }
        self.copy(token.index)?;
        self.text.extend(token.symbol);
        let symbol = |symbol: u8| {
            Field::among("symbol", symbol.into(), self.alphabets.source(), self.alphabets)
        };
        let index = Field::new("index", token.index, stages.index_width(number), self.alphabets);
        let size = stages.entries(number + usize::from(token.symbol.is_some()));
        self.push(Step {
            source: start..self.text.len(),
            fields: [index].into_iter().chain(token.symbol.map(symbol)).collect(),
            added: (size > entries).then_some((entries, start..self.text.len())),
            dictionary_size: Some(size),
            ..Step::default()
        });
        Ok(())
    }
}

pub(super) fn lz78(
    exercise: &DictionaryExercise,
    given: Given<'_>,
    limit: usize,
) -> Result<(Vec<u8>, Record), ExerciseError> {
    let mut speller = Speller::new(exercise.alphabets()?, limit);
    let bounded = exercise.code.number("index-bits").map(|bits| Lz78::bounded(bits as u32));
    let code = bounded.transpose()?.unwrap_or_default();
    let stages = code.stages(speller.alphabets);
    let known: Vec<_> =
        exercise.alphabet.symbols().filter(|_| exercise.starts_with_alphabet).collect();
    if stages.entries(known.len()) <= known.len() {
        refuse!("{} has no room for the {} symbols of the alphabet", exercise.code, known.len());
    }
    match given {
        Given::Source(source) => {
            // Coding the alphabet first makes a phrase of each symbol, in one token each.
            let tokens = stages.source_to_tokens(&[&known, source].concat())?;
            for &token in &tokens[known.len()..] {
                speller.push_lz78(&stages, known.len(), token).map_err(ExerciseError::new)?;
            }
        }
        Given::Tokens(tokens) => {
            let mut reader = TokenReader::new(tokens, &exercise.alphabet);
            while reader.begin() {
                let token =
                    lz78::Token { index: reader.number("index")?, symbol: reader.symbol()? };
                reader.end()?;
                if token.symbol.is_none() && (token.index == 0 || !reader.is_at_end()) {
                    return Err(reader.fault("has no symbol, which only a last phrase may lack"));
                }
                speller
                    .push_lz78(&stages, known.len(), token)
                    .map_err(|fault| reader.fault(fault))?;
            }
        }
    }
    Ok((speller.text, speller.record))
}

/// The codes below `first_code`, and the reserved ones, are those of symbols that never occur.
fn lzw_stages(exercise: &DictionaryExercise) -> Result<lzw::StagesOf<usize>, ExerciseError> {
    let (code, alphabets, reserved) =
        (&exercise.code, exercise.alphabets()?, exercise.reserved_codes);
    if reserved > MAX_RESERVED_CODES {
        refuse!("at most {MAX_RESERVED_CODES} codes can be reserved, not {reserved}");
    }
    let alphabets = AlphabetsOf::new(alphabets.source() + reserved, alphabets.target())?;
    let Some(bits) = code.number("max-bits") else {
        return Ok(lzw::StagesOf::unbounded(alphabets));
    };
    if 1 << bits <= alphabets.source() {
        refuse!(
            "with max-bits={bits} the dictionary has no room beside the codes of the {} symbols{}",
            exercise.alphabet.size(),
            if reserved > 0 { " and the reserved codes" } else { "" }
        );
    }
    let width = if code.has_choice("width", "fixed") { Width::Fixed } else { Width::Growing };
    let full = [("reset", Full::Reset), ("lru", Full::Lru)]
        .into_iter()
        .find_map(|(word, full)| code.has_choice("full", word).then_some(full));
    Ok(lzw::StagesOf::bounded(bits as u32, width, full.unwrap_or_default(), alphabets))
}

pub(super) fn lzw(
    exercise: &DictionaryExercise,
    given: Given<'_>,
    limit: usize,
) -> Result<(Vec<u8>, Record), ExerciseError> {
    let (stages, first) = (lzw_stages(exercise)?, exercise.first_code);
    let mut speller = Speller::new(exercise.alphabets()?, limit);
    let reserved = speller.alphabets.source()..speller.alphabets.source() + exercise.reserved_codes;
    let mut new_entry = stages.new_entries();
    let mut push = |code: usize, is_last: bool| {
        let (number, start) = (speller.record.totals.steps, speller.text.len());
        let entries = stages.entries(number);
        if !(first..entries).contains(&code) {
            return Err(format!(
                "points outside the dictionary: here a code is from {first} to {}{}",
                entries - 1,
                match exercise.reserved_codes {
                    0 if code >= entries => ". If your book has start or stop codes, reserve them",
                    _ => "",
                }
            ));
        }
        if code < speller.alphabets.source() {
            speller.text.push((code - first) as u8);
        }
        speller.copy(code)?;
        let end = speller.text.len();
        let entry = if is_last { None } else { new_entry(number, code) };
        speller.push(Step {
            source: start..end,
            fields: vec![Field::new("index", code, stages.width(number), speller.alphabets)],
            added: entry.map(|entry| (entry, start..end + 1)),
            dictionary_size: Some(stages.entries(number + usize::from(!is_last)) - first),
            ..Step::default()
        });
        Ok(())
    };

    match given {
        Given::Source(source) => {
            let shifted: Vec<_> =
                source.iter().map(|&symbol| usize::from(symbol) + first).collect();
            let tokens = stages.source_to_tokens(&shifted)?;
            for (token, number) in tokens.iter().zip(1..) {
                push(token.code, number == tokens.len()).map_err(ExerciseError::new)?;
            }
        }
        Given::Tokens(tokens) => {
            // A token is one field, so any bracket may be that of a whole list.
            let mut reader = TokenReader::new(tokens, &exercise.alphabet);
            let mut codes = Vec::new();
            while reader.begin() {
                let code = match reader.code_or_symbol()? {
                    CodeOrSymbol::Code(code) => code,
                    CodeOrSymbol::Symbol(symbol) => usize::from(symbol) + first,
                };
                codes.push((code, reader.place()));
            }
            let is_reserved = |(code, _): &&(usize, _)| reserved.contains(code);
            let codes = &codes[codes.iter().take_while(is_reserved).count()..];
            let codes = &codes[..codes.len() - codes.iter().rev().take_while(is_reserved).count()];
            for ((code, place), number) in codes.iter().zip(1..) {
                if reserved.contains(code) {
                    refuse!(
                        "{place} is a reserved code, which may stand only at the start or the end"
                    );
                }
                push(*code, number == codes.len())
                    .map_err(|fault| ExerciseError::new(format!("{place} {fault}")))?;
            }
        }
    }
    Ok((speller.text, speller.record))
}
