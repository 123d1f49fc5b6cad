//! The zeros that fill the search buffer before the input, without storing them.

use super::compare::common_length;
use super::{Search, Tokens};
use crate::steps::Match;

/// Adds to a search the matches that start in the zeros before the input.
pub(crate) struct AfterZeros<'a, S> {
    search: S,
    input: &'a [u8],
    reach: usize,
}

impl<'a, S: Search> AfterZeros<'a, S> {
    #[inline(always)]
    pub(crate) fn new(search: S, input: &'a [u8], reach: usize) -> Self {
        Self { search, input, reach }
    }
}

impl<S: Search> Search for AfterZeros<'_, S> {
    #[inline(always)]
    fn longest(&mut self, position: usize, limit: usize) -> Match {
        let found = self.search.longest(position, limit);
        if position < self.reach && self.input[position] == 0 && found.length < limit {
            let other = match_in_zeros(self.input, position, self.reach, limit);
            if other.length > found.length {
                return other;
            }
        }
        found
    }

    #[inline(always)]
    fn tokens_from(&mut self, position: usize) -> Option<Tokens<'_>> {
        self.search.tokens_from(position)
    }
}

/// One start is enough to try: the one that sees as many zeros as `position` does before the
/// input's first other byte. A nearer start runs out of zeros, and a farther one gains nothing.
#[cold]
fn match_in_zeros(input: &[u8], position: usize, reach: usize, limit: usize) -> Match {
    let zeros = |bytes: &[u8]| bytes.iter().take_while(|&&byte| byte == 0).count();
    let wanted = zeros(&input[position..position + limit]);
    let before = (wanted - zeros(&input[..wanted])).clamp(1, reach - position);
    let length = before + common_length(input, 0, position + before, limit - before);
    Match { distance: position + before, length }
}
