//! A prefix code to build and look at.

use std::fmt;

use super::Construction;
use super::construction::doublings;
use crate::{DecodeError, EncodeError, ParameterError};

/// How far from 1 the probabilities may add up: enough for values rounded to single precision.
const SUM_TOLERANCE: f64 = 1e-6;

/// The decimal places of a probability that count. Twice 10^36 fits in 128 bits.
const PLACES: usize = 36;

/// A string of binary digits. It prints as `0110`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Codeword(Vec<u8>);

impl Codeword {
    /// Its digits, each 0 or 1, in the order they are sent.
    pub fn digits(&self) -> &[u8] {
        &self.0
    }
}

impl fmt::Display for Codeword {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0.iter().map(|digit| char::from(b'0' + digit)).collect::<String>())
    }
}

/// A binary prefix code for the symbols 0, 1, 2 and so on.
///
/// The [`Construction`] gives the lengths. The codewords are the canonical ones, which
/// [`PrefixCodec`](super::PrefixCodec) also writes: they count up from zero in order of length,
/// then of symbol. A symbol that never occurs has none.
///
/// ```
/// use codecs::prefix::{Construction, PrefixCode};
///
/// let code = PrefixCode::from_probabilities(Construction::Huffman, &[0.5, 0.125, 0.25, 0.125])?;
/// let codewords: Vec<_> = code.codewords().map(|(_, word)| word.to_string()).collect();
/// assert_eq!(codewords, ["0", "110", "10", "111"]);
/// assert_eq!((code.rate(), code.entropy(), code.kraft_sum()), (1.75, 1.75, 1.0));
///
/// let digits = code.encode(&[2, 0, 1])?;
/// assert_eq!(digits, [1, 0, 0, 1, 1, 0]);
/// assert_eq!(code.decode(&digits)?, [2, 0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct PrefixCode {
    probabilities: Vec<f64>,
    codewords: Vec<Option<Codeword>>,
    /// The symbols that have a codeword, in the order of their codewords.
    sorted: Vec<usize>,
}

impl PrefixCode {
    /// The code for a source in which symbol `i` occurs `counts[i]` times, as
    /// [`byte_counts`](crate::entropy::byte_counts) gives. At least one must occur.
    pub fn from_counts(construction: Construction, counts: &[u64]) -> Result<Self, ParameterError> {
        let weights: Vec<u128> = counts.iter().map(|&count| count.into()).collect();
        let total: u128 = weights.iter().sum();
        if total == 0 {
            return Err(ParameterError::Conflict("a code needs a count above zero".into()));
        }
        let probabilities = counts.iter().map(|&count| count as f64 / total as f64).collect();
        Self::from_lengths(&construction.lengths(&weights), probabilities)
    }

    /// The code for a source with these probabilities, which must add up to 1.
    ///
    /// Each is read as the decimal that it prints as, so 0.1 + 0.2 ties with 0.3 as on paper.
    pub fn from_probabilities(
        construction: Construction,
        probabilities: &[f64],
    ) -> Result<Self, ParameterError> {
        if let Some(symbol) = probabilities.iter().position(|p| !(0.0..=1.0).contains(p)) {
            return Err(ParameterError::Conflict(format!(
                "the probability of symbol {symbol} is {}, but must be from 0 to 1",
                probabilities[symbol]
            )));
        }
        let sum = probabilities.iter().fold(0.0, |sum, p| sum + p);
        if (sum - 1.0).abs() > SUM_TOLERANCE {
            let reason = format!("the probabilities add up to {sum}, not to 1");
            return Err(ParameterError::Conflict(reason));
        }
        let lengths: Vec<u32> = if construction == Construction::Shannon {
            // Against 1, not the sum: rounding in the others must not lengthen an exact 1/4.
            let length = |&p: &f64| if p > 0.0 { doublings(p, 1.0).max(1) } else { 0 };
            probabilities.iter().map(length).collect()
        } else {
            construction.lengths(&probabilities.iter().map(decimal_weight).collect::<Vec<_>>())
        };
        Self::from_lengths(&lengths, probabilities.to_vec())
    }

    fn from_lengths(lengths: &[u32], probabilities: Vec<f64>) -> Result<Self, ParameterError> {
        let mut sorted: Vec<_> = (0..lengths.len()).filter(|&symbol| lengths[symbol] > 0).collect();
        sorted.sort_by_key(|&symbol| lengths[symbol]);
        let mut codewords = vec![None; lengths.len()];
        let mut digits = Vec::new();
        for &symbol in &sorted {
            if !digits.is_empty() {
                let last_zero = digits.iter().rposition(|&digit| digit == 0).ok_or_else(|| {
                    ParameterError::Conflict("the probabilities add up to more than 1".into())
                })?;
                digits.truncate(last_zero);
                digits.push(1);
            }
            digits.resize(lengths[symbol] as usize, 0);
            codewords[symbol] = Some(Codeword(digits.clone()));
        }
        Ok(Self { probabilities, codewords, sorted })
    }

    /// The codeword of `symbol`, if it has one.
    pub fn codeword(&self, symbol: usize) -> Option<&Codeword> {
        self.codewords.get(symbol)?.as_ref()
    }

    /// Each symbol that has a codeword, with it.
    pub fn codewords(&self) -> impl Iterator<Item = (usize, &Codeword)> {
        (0..self.codewords.len()).filter_map(|symbol| Some((symbol, self.codeword(symbol)?)))
    }

    /// The mean length of a codeword, in bits per symbol.
    pub fn rate(&self) -> f64 {
        self.codewords()
            .map(|(symbol, word)| self.probabilities[symbol] * word.0.len() as f64)
            .sum()
    }

    /// The entropy of the source in bits per symbol: the rate's lower bound.
    pub fn entropy(&self) -> f64 {
        self.probabilities.iter().filter(|&&p| p > 0.0).fold(0.0, |bits, p| bits - p * p.log2())
    }

    /// The sum of 2^−length over the codewords. Below 1, some string of digits is left unused.
    pub fn kraft_sum(&self) -> f64 {
        self.codewords().map(|(_, word)| 0.5f64.powi(word.0.len() as i32)).sum()
    }

    /// The digits of the codewords of `symbols`, one after another.
    pub fn encode(&self, symbols: &[usize]) -> Result<Vec<u8>, EncodeError> {
        let mut digits = Vec::new();
        for (index, &symbol) in symbols.iter().enumerate() {
            let word = self.codeword(symbol);
            digits.extend(&word.ok_or(EncodeError::InvalidToken { index, field: "symbol" })?.0);
        }
        Ok(digits)
    }

    /// The symbols whose codewords make up `digits`.
    pub fn decode(&self, digits: &[u8]) -> Result<Vec<usize>, DecodeError> {
        if let Some(&digit) = digits.iter().find(|&&digit| digit > 1) {
            return Err(DecodeError::BadField { field: "digit", value: digit.into() });
        }
        let word = |symbol: usize| self.codeword(symbol).map_or(&[][..], Codeword::digits);
        let mut symbols = Vec::new();
        let mut rest = digits;
        while !rest.is_empty() {
            // In dictionary order a prefix of `rest` comes just before it, an extension just after.
            let (before, after) =
                self.sorted.split_at(self.sorted.partition_point(|&symbol| word(symbol) <= rest));
            match (before.last(), after.first()) {
                (Some(&symbol), _) if rest.starts_with(word(symbol)) => {
                    rest = &rest[word(symbol).len()..];
                    symbols.push(symbol);
                }
                (_, Some(&symbol)) if word(symbol).starts_with(rest) => {
                    return Err(DecodeError::Truncated);
                }
                _ => {
                    let value = (digits.len() - rest.len()) as u64;
                    return Err(DecodeError::BadField { field: "codeword at digit", value });
                }
            }
        }
        Ok(symbols)
    }
}

/// A probability in units of the last decimal place; at least 1 unless it is 0.
fn decimal_weight(probability: &f64) -> u128 {
    let text = probability.to_string();
    let digits = text.bytes().filter(u8::is_ascii_digit).chain(std::iter::repeat(b'0'));
    let weight = digits.take(1 + PLACES).fold(0, |sum, digit| 10 * sum + u128::from(digit - b'0'));
    weight.max(u128::from(*probability > 0.0))
}

#[cfg(test)]
mod tests {
    use super::Construction::*;
    use super::*;

    fn words(code: &PrefixCode) -> Vec<String> {
        code.codewords().map(|(_, word)| word.to_string()).collect()
    }

    #[test]
    fn probabilities_tie_as_their_counts_do() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut counts = [0; 7];
            (0..20).for_each(|_| counts[rng.usize(..7)] += 1);
            let probabilities = counts.map(|count| count as f64 / 20.0);
            for construction in [Huffman, Shannon, Fano] {
                assert_eq!(
                    PrefixCode::from_probabilities(construction, &probabilities),
                    PrefixCode::from_counts(construction, &counts)
                );
            }
        }
    }

    #[test]
    fn the_rate_lies_within_a_bit_of_the_entropy_and_huffman_has_the_least() {
        let mut rng = fastrand::Rng::with_seed(2);
        for symbols in 2..100 {
            let counts: Vec<_> = (0..symbols).map(|_| rng.u64(..) >> rng.u32(..64) | 1).collect();
            let [huffman, shannon, fano] = [Huffman, Shannon, Fano]
                .map(|rule| PrefixCode::from_counts(rule, &counts).unwrap());
            let source: Vec<_> = (0..symbols).collect();
            for code in [&huffman, &shannon, &fano] {
                assert!(huffman.rate() <= code.rate() + 1e-9);
                assert!((-1e-9..1.0 + 1e-9).contains(&(code.rate() - code.entropy())));
                assert!(code.kraft_sum() <= 1.0 + 1e-9);
                assert_eq!(code.decode(&code.encode(&source).unwrap()).unwrap(), source);
            }
        }
    }

    #[test]
    fn a_lone_symbol_gets_one_digit_and_an_absent_one_none() {
        for construction in [Huffman, Shannon, Fano] {
            let code = PrefixCode::from_probabilities(construction, &[0.0, 1.0]).unwrap();
            assert_eq!((words(&code), code.kraft_sum()), (vec!["0".to_owned()], 0.5));
            let refusal = EncodeError::InvalidToken { index: 1, field: "symbol" };
            assert_eq!(code.encode(&[1, 0]), Err(refusal));
        }
    }

    #[test]
    fn a_tiny_probability_gets_its_full_shannon_length() {
        let code = PrefixCode::from_probabilities(Shannon, &[1.0, 0.5f64.powi(200)]).unwrap();
        assert_eq!(code.codeword(1).unwrap().digits().len(), 200);
    }

    #[test]
    fn what_is_no_distribution_is_refused() {
        for bad in [&[][..], &[0.5, 0.4], &[1.5, -0.5], &[f64::NAN, 1.0], &[0.5, 0.5, 1e-9]] {
            assert!(PrefixCode::from_probabilities(Shannon, bad).is_err(), "{bad:?}");
        }
        assert!(PrefixCode::from_counts(Huffman, &[0, 0]).is_err());
    }

    #[test]
    fn decoding_names_cut_unused_and_foreign_digits() {
        let code = PrefixCode::from_counts(Shannon, &[1, 1, 1]).unwrap();
        assert_eq!(words(&code), ["00", "01", "10"]);
        assert_eq!(code.decode(&[0, 1, 1]), Err(DecodeError::Truncated));
        let bad = |field, value| Err(DecodeError::BadField { field, value });
        assert_eq!(code.decode(&[0, 0, 1, 1]), bad("codeword at digit", 2));
        assert_eq!(code.decode(&[0, 7]), bad("digit", 7));
    }
}
