//! The models that divide an arithmetic coder's interval.

use std::collections::{BTreeMap, HashMap};

use super::distribution::Distribution;
use super::error::{ExerciseError, refuse};
use crate::arithmetic::MAX_ORDER;
use crate::arithmetic::counts::{BASE_COUNT, FIRST_COUNT, REPEAT_COUNT};

/// Where an arithmetic coder gets its probabilities.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// The same at every step.
    Fixed(Distribution),
    /// The model of the codec `arithmetic`: prediction by partial matching.
    ///
    /// Without a context every count starts at 1, and an occurrence adds 12. A context of earlier
    /// symbols counts a new symbol 1 and a repeat 2, and gives the escape the number of different
    /// symbols that it has seen. After an escape the next shorter context leaves those symbols out.
    Adaptive {
        /// The size of the alphabet, from 1 to 256.
        symbols: usize,
        /// The longest context, from 0 to 6. The alphabet's first symbol stands before the text.
        order: usize,
    },
    /// Laplace's rule: every count starts at 1, and an occurrence adds 1.
    Laplace {
        /// The size of the alphabet, from 1 to 256.
        symbols: usize,
    },
}

/// A part of an interval.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Share {
    /// Whose part it is; `None` is the escape to a shorter context.
    pub symbol: Option<u8>,
    /// Its size is this over the sum of the weights of all parts.
    pub weight: u64,
}

/// A model with what it has learnt so far. An exercise is too short for the codec to halve a count.
pub(super) struct Predictor {
    order: usize,
    /// The counts without a context, and what an occurrence adds to them.
    counts: Vec<u64>,
    increment: u64,
    contexts: HashMap<Vec<u8>, BTreeMap<u8, u64>>,
    /// The text so far, after `order` times the first symbol.
    past: Vec<u8>,
}

impl Predictor {
    pub(super) fn new(model: &Model) -> Result<Self, ExerciseError> {
        let ones = |symbols: usize| match symbols {
            1..=256 => Ok(vec![1; symbols]),
            _ => refuse!("an alphabet has 1 to 256 symbols, not {symbols}"),
        };
        let (counts, increment, order) = match *model {
            Model::Fixed(ref distribution) => (distribution.weights().to_vec(), 0, 0),
            Model::Adaptive { order, .. } if order as u64 > MAX_ORDER => {
                refuse!("the order is 0 to {MAX_ORDER}, not {order}")
            }
            Model::Adaptive { symbols, order } => (ones(symbols)?, BASE_COUNT.into(), order),
            Model::Laplace { symbols } => (ones(symbols)?, 1, 0),
        };
        Ok(Self { order, counts, increment, contexts: HashMap::new(), past: vec![0; order] })
    }

    /// Offers the shares of ever shorter contexts to `choose` until it takes a symbol, and learns
    /// that symbol. `choose` gives `None` for the escape. `None` comes back if it took no symbol.
    pub(super) fn code(
        &mut self,
        mut choose: impl FnMut(&[u8], Vec<Share>) -> Option<u8>,
    ) -> Option<u8> {
        let mut is_excluded = [false; 256];
        let mut missed = Vec::new();
        let mut found = None;
        for len in (1..=self.order).rev() {
            let context = self.past[self.past.len() - len..].to_vec();
            let seen = self.contexts.entry(context.clone()).or_default();
            let mut shares = shares(seen.iter().map(|(&s, &count)| (s, count)), &is_excluded);
            // A context with nothing to offer is passed over at no cost.
            if !shares.is_empty() {
                if seen.len() < self.counts.len() {
                    shares.push(Share { symbol: None, weight: seen.len() as u64 });
                }
                found = choose(&context, shares);
            }
            if let Some(symbol) = found {
                *seen.entry(symbol).or_default() += u64::from(REPEAT_COUNT);
                break;
            }
            seen.keys().for_each(|&symbol| is_excluded[usize::from(symbol)] = true);
            missed.push(context);
        }
        let symbol = found.or_else(|| {
            let counts = (0..=u8::MAX).zip(self.counts.iter().copied());
            let symbol = choose(&[], shares(counts, &is_excluded))?;
            self.counts[usize::from(symbol)] += self.increment;
            Some(symbol)
        })?;
        for context in missed {
            self.contexts.entry(context).or_default().insert(symbol, FIRST_COUNT.into());
        }
        self.past.push(symbol);
        Some(symbol)
    }

    /// The counts without a context.
    pub(super) fn into_counts(self) -> Vec<u64> {
        self.counts
    }
}

fn shares(counts: impl Iterator<Item = (u8, u64)>, is_excluded: &[bool; 256]) -> Vec<Share> {
    let possible = counts.filter(|&(symbol, count)| count > 0 && !is_excluded[usize::from(symbol)]);
    possible.map(|(symbol, weight)| Share { symbol: Some(symbol), weight }).collect()
}
