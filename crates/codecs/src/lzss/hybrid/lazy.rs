//! Greedy and lazy parsing for an entropy coder.

use super::blocks::{BLOCK_TOKENS, BlockParser};
use super::chains::{Chains, worth};
use super::token::{SHORTEST, Token};
use crate::window::Window;

/// The steps of a search, and of the lazy one after it, which more often finds nothing.
const STEPS: usize = 12;
const LAZY_STEPS: usize = 6;

/// A match worth no more than this costs about as much as its literals.
const WORTHLESS: i32 = 1;

/// What a later match must gain to pay for the literal before it.
const LAZY_MARGIN: i32 = 3;

pub(super) struct LazyParser<'a> {
    input: &'a [u8],
    chains: Chains<'a>,
    /// Whether to look one position ahead before taking a match.
    is_lazy: bool,
}

impl<'a> LazyParser<'a> {
    pub(super) fn new(input: &'a [u8], window: Window, is_lazy: bool) -> Self {
        Self { input, chains: Chains::new(input, window), is_lazy }
    }
}

impl BlockParser for LazyParser<'_> {
    #[inline(never)]
    fn parse_block(&mut self, start: usize, tokens: &mut Vec<Token>) -> usize {
        let (input, chains) = (self.input, &mut self.chains);
        // A block may run over by the literals before its last match.
        tokens.reserve_exact((BLOCK_TOKENS + 128).min(input.len()));
        let mut position = start;
        while position < input.len() && tokens.len() < BLOCK_TOKENS {
            let mut held = match chains.is_promising(position) {
                true => chains.best(position, STEPS),
                false => Token::literal(0),
            };
            if (held.length as usize) < SHORTEST || worth(held) <= WORTHLESS {
                tokens.push(Token::literal(input[position]));
                position += 1;
                continue;
            }
            while self.is_lazy
                && let next = chains.best_long(position + 1, held.length as usize, LAZY_STEPS)
                && worth(next) > worth(held) + LAZY_MARGIN
            {
                tokens.push(Token::literal(input[position]));
                position += 1;
                held = next;
            }
            tokens.push(held);
            position += held.length as usize;
        }
        position
    }
}
