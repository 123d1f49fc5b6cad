//! Tunstall's dictionary: a tree whose most probable leaf is split for as long as codewords last.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The probability of the empty word. Probabilities are integers, so every platform splits the
/// same leaves; no inner node is rarer than one codeword's share, which leaves over 40 bits.
const CERTAIN: u64 = 1 << 63;

/// A word, as a shorter one and one more symbol.
#[derive(Clone, Copy)]
pub(super) struct Extension {
    /// The inner node that it extends.
    pub(super) parent: u32,
    /// The symbol's place among those that occur.
    pub(super) rank: u8,
}

/// Where a symbol leads from an inner node.
pub(super) enum Edge {
    Inner(usize),
    Leaf { codeword: u32 },
}

pub(super) struct Tree {
    symbols: usize,
    /// In the order they were split. The first is the root, whose entry means nothing.
    inner: Vec<Extension>,
    /// By inner node and rank: a codeword, or [`INNER`] plus an inner node.
    edges: Vec<u32>,
}

const INNER: u32 = 1 << 31;

impl Tree {
    /// The tree of at most 2^`bits` leaves for symbols with these positive counts.
    ///
    /// Nodes are split in order of falling probability. So among the leaves that end in one symbol,
    /// the next to split hangs from the earliest node, and the heap needs only that one.
    pub(super) fn new(counts: &[u64], bits: u32) -> Self {
        let (symbols, total) = (counts.len(), counts.iter().sum::<u64>());
        let splits = match symbols {
            // Splitting adds no leaf, so the one word would grow for ever.
            1 => total.min(1 << bits) as usize,
            _ => ((1 << bits) - 1) / (symbols - 1),
        };
        let mut probabilities = Vec::with_capacity(splits);
        let mut inner = Vec::with_capacity(splits);
        let mut edges = vec![0; splits * symbols];
        probabilities.push(CERTAIN);
        inner.push(Extension { parent: 0, rank: 0 });

        let leaf = |probabilities: &[u64], parent: usize, rank: usize| {
            let scaled = u128::from(probabilities[parent]) * u128::from(counts[rank]);
            ((scaled / u128::from(total)) as u64, Reverse((parent, rank)))
        };
        let mut heap: BinaryHeap<_> = (0..symbols).map(|r| leaf(&probabilities, 0, r)).collect();
        while inner.len() < splits
            && let Some((probability, Reverse((parent, rank)))) = heap.pop()
        {
            edges[parent * symbols + rank] = INNER + inner.len() as u32;
            inner.push(Extension { parent: parent as u32, rank: rank as u8 });
            probabilities.push(probability);
            heap.push(leaf(&probabilities, parent + 1, rank));
        }
        for (edge, codeword) in edges.iter_mut().filter(|edge| **edge == 0).zip(0..) {
            *edge = codeword;
        }
        Self { symbols, inner, edges }
    }

    #[inline(always)]
    pub(super) fn follow(&self, node: usize, rank: u8) -> Edge {
        match self.edges[node * self.symbols + usize::from(rank)] {
            codeword @ ..INNER => Edge::Leaf { codeword },
            edge => Edge::Inner((edge - INNER) as usize),
        }
    }

    pub(super) fn words(&self) -> usize {
        self.edges.len() - (self.inner.len() - 1)
    }

    /// The inner nodes, and the leaves by codeword. A parent comes before its children.
    pub(super) fn into_nodes(self) -> (Vec<Extension>, Vec<Extension>) {
        let mut leaves = Vec::with_capacity(self.words());
        for (edges, parent) in self.edges.chunks(self.symbols).zip(0..) {
            let ranks = edges.iter().zip(0..=u8::MAX).filter(|&(&edge, _)| edge < INNER);
            leaves.extend(ranks.map(|(_, rank)| Extension { parent, rank }));
        }
        (self.inner, leaves)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(counts: &[u64], bits: u32) -> Vec<String> {
        let (inner, leaves) = Tree::new(counts, bits).into_nodes();
        let spell = |leaf: &Extension| {
            let parent = |node: &Extension| (node.parent > 0).then(|| inner[node.parent as usize]);
            std::iter::successors(Some(*leaf), parent)
                .fold(String::new(), |word, node| format!("{}{word}", char::from(b'A' + node.rank)))
        };
        leaves.iter().map(spell).collect()
    }

    #[test]
    fn the_textbook_source_gets_the_textbook_words() {
        assert_eq!(words(&[6, 3, 1], 3), ["B", "C", "AB", "AC", "AAA", "AAB", "AAC"]);
    }

    #[test]
    fn no_leaf_is_more_probable_than_a_node_that_was_split() {
        let mut rng = fastrand::Rng::with_seed(4);
        for symbols in 2..26 {
            let counts: Vec<u64> = (0..symbols).map(|_| rng.u64(1..30).pow(2)).collect();
            let total = counts.iter().sum::<u64>() as f64;
            let probability = |word: &str| -> f64 {
                word.bytes()
                    .map(|letter| counts[usize::from(letter - b'A')] as f64 / total)
                    .product()
            };
            let words = words(&counts, 8);
            assert!(words.len() <= 256 && words.len() + symbols - 1 > 256);
            let split = words.iter().map(|word| probability(&word[..word.len() - 1]));
            let rarest_split = split.fold(1.0, f64::min);
            assert!(words.iter().all(|word| probability(word) <= rarest_split * (1.0 + 1e-9)));
        }
    }
}
