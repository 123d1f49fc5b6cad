//! Tunstall's construction, word by word.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use num_bigint::BigUint;

use super::codebook::{Codebook, Entry};
use super::distribution::Distribution;
use super::error::{ExerciseError, check_radix, refuse};
use super::fraction::{Fraction, last_digits};

/// The most codewords: those of the codec's default of 12 bits.
const MAX_WORDS: usize = 1 << 12;

/// The most symbols in a word. Its exact probability grows with each.
const MAX_WORD_LEN: usize = 256;

/// A word is replaced by itself followed by each symbol.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extension {
    /// The most probable word of that moment.
    pub word: Vec<u8>,
    /// Its probability.
    pub probability: Fraction,
    /// How many words there are afterwards.
    pub words: usize,
}

/// The growth of Tunstall's tree, and the table of its leaves.
///
/// The words start as the symbols that can occur. The most probable word is extended for as long as
/// there are codewords for all. Among equals it is the oldest word, and then the first in the
/// alphabet. The codewords count up in that order of age and alphabet too.
///
/// ```
/// use codecs::exercise::{Distribution, TunstallSteps};
///
/// let steps = TunstallSteps::new(&Distribution::new(vec![6, 3, 1])?, 2, 3)?;
/// assert_eq!(steps.extensions[1].word, [0, 0]);
/// assert_eq!(steps.code.entries().len(), 7);
/// assert!((steps.code.mean_word_length() - 1.96).abs() < 1e-12);
/// # Ok::<(), codecs::exercise::ExerciseError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TunstallSteps {
    /// The extensions, in order.
    pub extensions: Vec<Extension>,
    /// The words that are left.
    pub code: Codebook,
}

/// The inner nodes of the tree in the order of their making, from the root on.
struct Tree<'a> {
    distribution: &'a Distribution,
    /// Those that can occur. A rank is a place in this list.
    symbols: Vec<u8>,
    radix: usize,
    width: usize,
    inner: Vec<Extension>,
}

impl TunstallSteps {
    /// The code whose codewords have `width` digits. There are at most 4,096 codewords, and a word
    /// has at most 256 symbols.
    pub fn new(
        distribution: &Distribution,
        radix: usize,
        width: usize,
    ) -> Result<Self, ExerciseError> {
        let (mut tree, inner_nodes) = Tree::new(distribution, radix, width)?;
        let mut leaves = BinaryHeap::new();
        while tree.inner.len() < inner_nodes {
            let newest = tree.inner.len() - 1;
            let leaf = |rank| (tree.child(newest, rank).1, Reverse((newest, rank)));
            leaves.extend((0..tree.symbols.len()).map(leaf));
            let Some((_, Reverse((parent, rank)))) = leaves.pop() else { break };
            tree.extend(parent, rank)?;
        }
        Ok(tree.finish())
    }

    /// The binary code that the codec `tunstall` builds from these counts.
    ///
    /// The codec rounds probabilities to 63 bits, so it may extend two equally probable words in
    /// another order than [`new`](Self::new) does.
    pub fn as_packed(distribution: &Distribution, bits: usize) -> Result<Self, ExerciseError> {
        let (mut tree, _) = Tree::new(distribution, 2, bits)?;
        let counts: Vec<_> = distribution.occurring().map(|(_, count)| count).collect();
        for (parent, rank) in crate::tunstall::extensions(&counts, bits as u32) {
            tree.extend(parent, rank)?;
        }
        Ok(tree.finish())
    }
}

impl<'a> Tree<'a> {
    /// The root alone, and how many inner nodes the whole tree has.
    fn new(
        distribution: &'a Distribution,
        radix: usize,
        width: usize,
    ) -> Result<(Self, usize), ExerciseError> {
        check_radix(radix)?;
        let symbols: Vec<_> = distribution.occurring().map(|(symbol, _)| symbol).collect();
        let count = symbols.len();
        let codewords = radix.saturating_pow(width.try_into().unwrap_or(u32::MAX));
        if codewords > MAX_WORDS {
            refuse!("{width} digits give more than {MAX_WORDS} codewords, which is the limit");
        }
        if codewords < count.max(2) {
            refuse!("{radix}^{width} codewords are too few for {count} symbols");
        }
        let inner_nodes = match count {
            // Extending adds no word, so it stops where the codec's does: at the whole text.
            1 => distribution.total().min(codewords as u64) as usize,
            _ => (codewords - 1) / (count - 1),
        };
        let root = Extension { word: Vec::new(), probability: Fraction::new(1, 1), words: count };
        Ok((Self { distribution, symbols, radix, width, inner: vec![root] }, inner_nodes))
    }

    fn child(&self, parent: usize, rank: usize) -> (Vec<u8>, Fraction) {
        let (Extension { word, probability, .. }, symbol) =
            (&self.inner[parent], self.symbols[rank]);
        ([word, &[symbol][..]].concat(), probability * &self.distribution.probability(symbol))
    }

    fn extend(&mut self, parent: usize, rank: usize) -> Result<(), ExerciseError> {
        let (word, probability) = self.child(parent, rank);
        if word.len() == MAX_WORD_LEN {
            refuse!("a word grows past the limit of {MAX_WORD_LEN} symbols; use shorter codewords");
        }
        let words = 1 + (self.inner.len() + 1) * (self.symbols.len() - 1);
        self.inner.push(Extension { word, probability, words });
        Ok(())
    }

    fn finish(mut self) -> TunstallSteps {
        let extended: HashSet<_> = self.inner.iter().map(|node| &node.word).collect();
        let children = (0..self.inner.len())
            .flat_map(|parent| (0..self.symbols.len()).map(move |rank| (parent, rank)))
            .map(|(parent, rank)| self.child(parent, rank));
        let leaves = children.filter(|(word, _)| !extended.contains(word));
        let entries = leaves.zip(0u64..).map(|((word, probability), number)| Entry {
            word,
            probability,
            codeword: last_digits(&BigUint::from(number), self.radix, self.width),
        });
        let code = Codebook::new(entries.collect(), self.radix);
        TunstallSteps { extensions: self.inner.split_off(1), code }
    }
}
