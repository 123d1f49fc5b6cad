//! A match finder for the optimal parse, which wants the nearest match of every length.
//!
//! The positions whose first four bytes have one hash form a binary search tree, ordered by the
//! text that follows them. Each new position becomes the root: the search for it splits the old
//! tree into its two subtrees, and meets ever farther positions with ever more bytes in common.
//!
//! The worst case is [`DEPTH`] comparisons of [`LONG`] bytes at every position. What lies deeper
//! is dropped from the tree.

use super::text::{LastSeen, common_length, word};
use super::token::{SHORTEST, Token};
use crate::window::Window;

const DEPTH: usize = 32;

/// Positions are ordered by this many bytes at most.
pub(super) const LONG: usize = 128;

pub(super) struct Tree<'a> {
    input: &'a [u8],
    window: Window,
    /// For matches too short to share a tree.
    nearest: LastSeen,
    roots: LastSeen,
    /// A ring, by position, of the marks of its lesser and its greater child.
    children: Vec<u32>,
}

impl<'a> Tree<'a> {
    pub(super) fn new(input: &'a [u8], window: Window) -> Self {
        let reach = window.search.min(input.len());
        Self {
            input,
            window,
            nearest: LastSeen::new(SHORTEST, (4 * reach).min(1 << 14)),
            roots: LastSeen::new(SHORTEST + 1, (4 * reach).min((reach / 2).max(1 << 15))),
            children: vec![0; 2 * (reach + 1).next_power_of_two()],
        }
    }

    /// Adds `position`, which must be the next one, and shows its matches by rising length and
    /// distance. A match of [`LONG`] bytes may go on.
    #[inline(always)]
    pub(super) fn insert(&mut self, position: usize, mut found: impl FnMut(Token)) {
        let input = self.input;
        let limit = self.window.lookahead.min(input.len() - position).min(LONG);
        let floor = position.saturating_sub(self.window.search) as u32;
        let mut longest = SHORTEST - 1;
        let mut offer = |start: usize, length: usize| {
            if length > longest {
                longest = length;
                found(Token::copy(length, position - start));
            }
        };

        let word = word(input, position);
        let nearest = self.nearest.replace(word, position);
        if nearest > floor {
            let start = nearest as usize - 1;
            offer(start, common_length(input, start, position, limit.min(8)));
        }

        let mask = self.children.len() - 1;
        let mut mark = self.roots.replace(word, position);
        // For the lesser and the greater side: where its next node hangs, and the bytes that its
        // last node shared. Every node between the two shares the fewer of them.
        let mut hooks = [(2 * position) & mask, (2 * position + 1) & mask];
        let mut shared = [0, 0];
        let mut rest = [0, 0];
        for _ in 0..DEPTH {
            if mark <= floor {
                break;
            }
            let (start, known) = (mark as usize - 1, shared[0].min(shared[1]));
            let length =
                known + common_length(input, start + known, position + known, limit - known);
            offer(start, length);
            let node = (2 * start) & mask;
            if length == limit {
                // The new position is as good as this one and nearer, so it takes its place.
                rest = [self.children[node], self.children[node + 1]];
                break;
            }
            let side = usize::from(input[start + length] > input[position + length]);
            self.children[hooks[side]] = mark;
            (hooks[side], shared[side]) = (node + 1 - side, length);
            mark = self.children[node + 1 - side];
        }
        self.children[hooks[0]] = rest[0];
        self.children[hooks[1]] = rest[1];
    }
}
