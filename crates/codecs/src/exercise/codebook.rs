//! The table that a prefix code or Tunstall's code ends with.

use std::ops::Range;

use super::alphabet::MAX_SYMBOLS;
use super::distribution::Distribution;
use super::error::{ExerciseError, refuse};
use super::fraction::{Fraction, power};

/// One line of a code table.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The source symbols that it stands for: one, in a prefix code.
    pub word: Vec<u8>,
    /// The probability of the word.
    pub probability: Fraction,
    /// The digits that are sent for it.
    pub codeword: Vec<u8>,
}

/// A stretch of a text, and the entry that codes it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Its place in the text. The last piece may be shorter than its entry's word.
    pub source: Range<usize>,
    /// Its place in [`Codebook::entries`].
    pub entry: usize,
}

/// Words and their codewords. No word begins another word, and no codeword another codeword.
///
/// ```
/// use codecs::exercise::{Distribution, FanoSteps, Fraction};
///
/// let code = FanoSteps::new(&Distribution::new(vec![2, 1, 1])?).code;
/// assert_eq!(code.kraft_sum(), Fraction::new(1, 1));
/// assert_eq!(code.mean_codeword_length(), Fraction::new(3, 2));
/// let (text, _) = code.decode(&[1, 1, 0, 1, 0])?;
/// assert_eq!(text, [2, 0, 1]);
/// # Ok::<(), codecs::exercise::ExerciseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Codebook {
    entries: Vec<Entry>,
    radix: usize,
}

/// The words or the codewords in dictionary order, each with the place of its entry.
struct Sorted<'a>(Vec<(&'a [u8], usize)>);

impl<'a> Sorted<'a> {
    fn new(keys: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut keys: Vec<_> = keys.zip(0..).collect();
        keys.sort_unstable();
        Self(keys)
    }

    /// The entry whose key begins `rest`, or else the first whose key `rest` begins. In dictionary
    /// order the one comes just before `rest`, and the other just after it.
    fn find(&self, rest: &[u8]) -> Option<usize> {
        let (before, after) = self.0.split_at(self.0.partition_point(|&(key, _)| key <= rest));
        let whole = before.last().filter(|(key, _)| rest.starts_with(key));
        whole.or(after.first().filter(|(key, _)| key.starts_with(rest))).map(|&(_, entry)| entry)
    }
}

impl Codebook {
    pub(super) fn new(entries: Vec<Entry>, radix: usize) -> Self {
        Self { entries, radix }
    }

    /// A prefix code, from the codeword of each symbol of the alphabet. A lone symbol, for which
    /// the constructions give no digit, gets the codeword 0.
    pub(super) fn of_symbols(
        distribution: &Distribution,
        codewords: &[Vec<u8>],
        radix: usize,
    ) -> Self {
        let entry = |(symbol, _)| {
            let codeword = &codewords[usize::from(symbol)];
            Entry {
                word: vec![symbol],
                probability: distribution.probability(symbol),
                codeword: if codeword.is_empty() { vec![0] } else { codeword.clone() },
            }
        };
        Self::new(distribution.occurring().map(entry).collect(), radix)
    }

    /// The table: a prefix code's in the alphabet's order, and Tunstall's by codeword. A symbol
    /// that cannot occur is in no entry.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The number of different digits.
    pub fn radix(&self) -> usize {
        self.radix
    }

    /// The mean number of digits in a codeword.
    pub fn mean_codeword_length(&self) -> Fraction {
        let length = |entry: &Entry| Fraction::new(entry.codeword.len() as u64, 1);
        if self.entries.iter().all(|entry| entry.codeword.len() == self.entries[0].codeword.len()) {
            // Adding up the long probabilities of Tunstall's words would be slow.
            return length(&self.entries[0]);
        }
        self.entries.iter().map(|entry| &entry.probability * &length(entry)).sum()
    }

    /// The mean number of symbols in a word.
    pub fn mean_word_length(&self) -> f64 {
        if self.entries.iter().all(|entry| entry.word.len() == 1) {
            return 1.0;
        }
        self.entries.iter().map(|entry| entry.probability.to_f64() * entry.word.len() as f64).sum()
    }

    /// The mean number of digits per source symbol, which the entropy bounds from below.
    pub fn rate(&self) -> f64 {
        self.mean_codeword_length().to_f64() / self.mean_word_length()
    }

    /// The sum of radix^−length over the codewords. Below 1, some string of digits is unused.
    pub fn kraft_sum(&self) -> Fraction {
        let share =
            |entry: &Entry| Fraction::reduced(1u8.into(), power(self.radix, entry.codeword.len()));
        self.entries.iter().map(share).sum()
    }

    /// Cuts `source` into words. If it ends inside a word, the last piece has the first word that
    /// begins so.
    pub fn encode(&self, source: &[u8]) -> Result<Vec<Piece>, ExerciseError> {
        let mut can_occur = [false; 256];
        for &symbol in self.entries.iter().flat_map(|entry| &entry.word) {
            can_occur[usize::from(symbol)] = true;
        }
        let words = Sorted::new(self.entries.iter().map(|entry| &entry.word[..]));
        let (mut pieces, mut start) = (Vec::new(), 0);
        while start < source.len() {
            let Some(entry) = words.find(&source[start..]) else {
                let known = source[start..].iter().take_while(|&&s| can_occur[usize::from(s)]);
                refuse!("symbol {} of the text has the probability 0", start + known.count() + 1);
            };
            let end = source.len().min(start + self.entries[entry].word.len());
            pieces.push(Piece { source: start..end, entry });
            start = end;
        }
        Ok(pieces)
    }

    /// The codewords of `pieces`, one after another.
    pub fn digits(&self, pieces: &[Piece]) -> Vec<u8> {
        pieces.iter().flat_map(|piece| &self.entries[piece.entry].codeword).copied().collect()
    }

    /// The text that `digits` stand for, and its pieces.
    pub fn decode(&self, digits: &[u8]) -> Result<(Vec<u8>, Vec<Piece>), ExerciseError> {
        let codewords = Sorted::new(self.entries.iter().map(|entry| &entry.codeword[..]));
        let (mut source, mut pieces, mut read) = (Vec::new(), Vec::new(), 0);
        while read < digits.len() {
            let Some(entry) = codewords.find(&digits[read..]) else {
                refuse!("no codeword fits the digits from digit {} on", read + 1);
            };
            let Entry { word, codeword, .. } = &self.entries[entry];
            if read + codeword.len() > digits.len() {
                refuse!("the digits end inside the codeword that begins at digit {}", read + 1);
            }
            if source.len() + word.len() > MAX_SYMBOLS {
                refuse!("at digit {} the text passes the limit of {MAX_SYMBOLS} symbols", read + 1);
            }
            pieces.push(Piece { source: source.len()..source.len() + word.len(), entry });
            source.extend(word);
            read += codeword.len();
        }
        Ok((source, pieces))
    }
}
