//! Optimal parsing for an entropy coder: the cheapest path through the matches found.
//!
//! The prices depend on the tokens chosen, and the tokens on the prices. So each stretch of input
//! is parsed more than once, each time at the prices that the last parse would give.

use super::blocks::{BLOCK_TOKENS, BlockParser};
use super::prices::Prices;
use super::text::common_length;
use super::token::{Counts, LITERALS, SHORTEST, Token};
use super::tree::{LONG, Tree};
use crate::window::Window;

/// A stretch ends at this many bytes or this many matches, which bounds the memory.
const STRETCH_BYTES: usize = 16 << 10;
const STRETCH_MATCHES: usize = 64 << 10;

/// The first stretch starts from a guess, the others from the stretch before.
const FIRST_PASSES: usize = 4;
const PASSES: usize = 2;

pub(super) struct OptimalParser<'a> {
    input: &'a [u8],
    window: Window,
    tree: Tree<'a>,
    /// The matches of the stretch, position after position.
    matches: Vec<Token>,
    /// How many of them each position has.
    match_counts: Vec<u8>,
    /// For each position, the price of the cheapest way to the end, and its first token.
    prices_to_end: Vec<u32>,
    choices: Vec<Token>,
    /// The tokens of earlier stretches, the older ones fading.
    history: Counts,
}

impl<'a> OptimalParser<'a> {
    pub(super) fn new(input: &'a [u8], window: Window) -> Self {
        Self {
            input,
            window,
            tree: Tree::new(input, window),
            matches: Vec::new(),
            match_counts: Vec::new(),
            prices_to_end: Vec::new(),
            choices: Vec::new(),
            history: Counts::ZERO,
        }
    }

    /// Gathers the matches of the stretch at `start`, and gives the longest length among them.
    fn find_matches(&mut self, start: usize) -> usize {
        let Self { input, window, tree, matches, match_counts, .. } = self;
        matches.clear();
        match_counts.clear();
        let (mut position, mut longest) = (start, LONG);
        while position < input.len().min(start + STRETCH_BYTES)
            && matches.len() + usize::from(u8::MAX) < STRETCH_MATCHES
        {
            let before = matches.len();
            tree.insert(position, |found| matches.push(found));
            match_counts.push((matches.len() - before) as u8);
            let mut next = position + 1;
            // Little is gained by leaving a long match early, and trying would take quadratic time.
            if let Some(last) = matches[before..].last_mut().filter(|m| m.length as usize == LONG) {
                let limit = window.lookahead.min(input.len() - position);
                let length =
                    common_length(input, position - last.distance as usize, position, limit);
                (last.length, longest, next) =
                    (length as u32, longest.max(length), position + length);
                (position + 1..next).for_each(|inside| tree.insert(inside, |_| {}));
                match_counts.resize(next - start, 0);
            }
            position = next;
        }
        longest
    }

    /// Appends the cheapest tokens for `text`, the stretch, working back from its end.
    fn choose(&mut self, text: &[u8], prices: &Prices, tokens: &mut Vec<Token>) {
        let Self { matches, match_counts, prices_to_end, choices, .. } = self;
        prices_to_end.resize(text.len() + 1, 0);
        prices_to_end[text.len()] = 0;
        choices.resize(text.len(), Token::literal(0));
        let mut earlier_matches = &matches[..];
        for (here, (&byte, &count)) in text.iter().zip(&*match_counts).enumerate().rev() {
            let own;
            (earlier_matches, own) =
                earlier_matches.split_at(earlier_matches.len() - usize::from(count));
            let ahead = &prices_to_end[here..];
            let mut best = (prices.literal(byte) + ahead[1], Token::literal(byte));
            // Each length takes the first match that has it, which is the nearest.
            let mut shortest = SHORTEST;
            for found in own {
                let distance_price = prices.distance(found.distance);
                let end = ahead.len().min(found.length as usize + 1);
                let (lengths, ahead) = (&prices.lengths()[..end], &ahead[..end]);
                for length in shortest..end {
                    let price = distance_price + lengths[length] + ahead[length];
                    let other = (price, Token { length: length as u32, ..*found });
                    best = std::hint::select_unpredictable(price <= best.0, other, best);
                }
                shortest = end;
            }
            (prices_to_end[here], choices[here]) = best;
        }
        let mut here = 0;
        while let Some(&token) = choices.get(here) {
            tokens.push(token);
            here += token.length as usize;
        }
    }

    fn parse_stretch(&mut self, start: usize, tokens: &mut Vec<Token>) -> usize {
        let longest = self.find_matches(start);
        let text = &self.input[start..][..self.match_counts.len()];
        let mut counts = if start == 0 { first_guess(text) } else { self.history.clone() };
        let history = &mut self.history;
        history.symbols.iter_mut().chain(&mut history.distances).for_each(|count| *count /= 2);

        let settled = tokens.len();
        for _ in 0..if start == 0 { FIRST_PASSES } else { PASSES } {
            tokens.truncate(settled);
            self.choose(text, &Prices::new(&counts, self.window, longest), tokens);
            counts = self.history.clone();
            counts.add(&tokens[settled..], self.window);
        }
        self.history = counts;
        start + text.len()
    }
}

/// Counts under which matches look cheap. Prices that start too high for a kind of token stay so.
fn first_guess(text: &[u8]) -> Counts {
    let mut counts = Counts::ZERO;
    text.iter().for_each(|&byte| counts.symbols[usize::from(byte)] += 1);
    counts.symbols[LITERALS..].fill(text.len() as u32 / 64);
    counts
}

impl BlockParser for OptimalParser<'_> {
    fn parse_block(&mut self, start: usize, tokens: &mut Vec<Token>) -> usize {
        let mut position = start;
        while position < self.input.len() && tokens.len() < BLOCK_TOKENS {
            position = self.parse_stretch(position, tokens);
        }
        position
    }
}
