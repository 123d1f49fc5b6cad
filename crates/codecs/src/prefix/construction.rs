//! From weights to codeword lengths, in integers, so that ties break alike on every platform.

use std::cmp::Reverse;
use std::iter::Sum;
use std::ops::{Add, Sub};

/// A rule that gives each symbol the length of its codeword.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// Joins the two lightest trees until one is left. Among equals it takes single symbols first,
    /// which gives the optimal code whose lengths vary least.
    Huffman,
    /// Gives a symbol of probability p the length max(1, ⌈log₂ 1/p⌉).
    Shannon,
    /// Sorts the symbols by falling weight and cuts them, again and again, at the first place
    /// where the two parts' weights differ least.
    Fano,
}

/// An unsigned integer in which twice the sum of all weights fits.
pub(crate) trait Weight:
    Copy + Default + Ord + Add<Output = Self> + Sub<Output = Self> + Sum
{
}

impl Weight for u32 {}
impl Weight for u64 {}
impl Weight for u128 {}

impl Construction {
    /// The length of each symbol's codeword: 0 for a weight of 0, else at least 1.
    pub(crate) fn lengths<W: Weight>(self, weights: &[W]) -> Vec<u32> {
        let mut ranked = Vec::with_capacity(weights.len());
        ranked.extend(weights.iter().copied().zip(0usize..).filter(|&(w, _)| w > W::default()));
        ranked.sort_unstable_by_key(|&(weight, symbol)| (Reverse(weight), symbol));
        let falling: Vec<W> = ranked.iter().map(|&(weight, _)| weight).collect();
        let depths = match self {
            Self::Huffman => huffman(&falling),
            Self::Shannon => shannon(&falling),
            Self::Fano => {
                let mut depths = vec![0; falling.len()];
                fano(&falling, &mut depths);
                depths
            }
        };
        let mut lengths = vec![0; weights.len()];
        for (&(_, symbol), depth) in ranked.iter().zip(depths) {
            lengths[symbol] = depth.max(1);
        }
        lengths
    }
}

/// Joined trees come out in rising weight, so two queues do the work of a heap.
fn huffman<W: Weight>(falling: &[W]) -> Vec<u32> {
    let leaves = falling.len();
    let nodes = (2 * leaves).saturating_sub(1);
    let mut weights = Vec::with_capacity(nodes);
    weights.extend_from_slice(falling);
    let mut parents = vec![0; nodes];
    let (mut leaves_left, mut next_tree) = (leaves, leaves);
    for parent in leaves..nodes {
        let mut joined = W::default();
        for _ in 0..2 {
            let leaf_is_lightest = leaves_left > 0
                && weights.get(next_tree).is_none_or(|&tree| weights[leaves_left - 1] <= tree);
            let child = if leaf_is_lightest {
                leaves_left -= 1;
                leaves_left
            } else {
                next_tree += 1;
                next_tree - 1
            };
            parents[child] = parent;
            joined = joined + weights[child];
        }
        weights.push(joined);
    }
    let mut depths = vec![0; nodes];
    for node in (0..nodes.saturating_sub(1)).rev() {
        depths[node] = depths[parents[node]] + 1;
    }
    depths.truncate(leaves);
    depths
}

fn shannon<W: Weight>(weights: &[W]) -> Vec<u32> {
    let total = weights.iter().copied().sum();
    weights.iter().map(|&weight| doublings(weight, total)).collect()
}

/// How often a positive `weight` must double to reach `total`.
pub(super) fn doublings<W: Copy + PartialOrd + Add<Output = W>>(mut weight: W, total: W) -> u32 {
    let mut times = 0;
    while weight < total {
        weight = weight + weight;
        times += 1;
    }
    times
}

/// A part of several symbols has at most two thirds of the weight, which bounds the recursion.
fn fano<W: Weight>(falling: &[W], depths: &mut [u32]) {
    if falling.len() < 2 {
        return;
    }
    let total: W = falling.iter().copied().sum();
    let imbalance = |left: W| left.max(total - left) - left.min(total - left);
    let (mut cut, mut left) = (1, falling[0]);
    while imbalance(left + falling[cut]) < imbalance(left) {
        left = left + falling[cut];
        cut += 1;
    }
    depths.iter_mut().for_each(|depth| *depth += 1);
    fano(&falling[..cut], &mut depths[..cut]);
    fano(&falling[cut..], &mut depths[cut..]);
}

#[cfg(test)]
mod tests {
    use super::Construction::*;
    use crate::MAX_INPUT_LEN;
    use crate::bits::MAX_WIDTH;

    #[test]
    fn the_three_rules_differ_on_the_classic_example() {
        let counts = [15u32, 7, 0, 6, 6, 5];
        assert_eq!(Huffman.lengths(&counts), [1, 3, 0, 3, 3, 3]);
        assert_eq!(Shannon.lengths(&counts), [2, 3, 0, 3, 3, 3]);
        assert_eq!(Fano.lengths(&counts), [2, 2, 0, 2, 3, 3]);
    }

    #[test]
    fn fano_takes_the_first_of_two_equal_cuts() {
        assert_eq!(Fano.lengths(&[1u32, 1, 1]), [1, 2, 2]);
    }

    #[test]
    fn the_longest_input_cannot_outgrow_a_field() {
        let mut counts = vec![1u64, 1];
        while counts.iter().sum::<u64>() < MAX_INPUT_LEN as u64 {
            counts.push(counts.iter().rev().take(2).sum());
        }
        for construction in [Huffman, Shannon, Fano] {
            let longest = construction.lengths(&counts).into_iter().max().unwrap();
            assert!((31..=MAX_WIDTH).contains(&longest), "{construction:?}: {longest}");
        }
    }
}
