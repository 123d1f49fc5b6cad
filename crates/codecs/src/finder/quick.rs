//! The first two stages of a search through the chains: the probe, and the short walks.

use std::hint::{cold_path, select_unpredictable};

use super::NO_MATCH;
use super::chains::Cell;
use super::view::{CHUNK, Found, Start, View};
use crate::steps::Match;

/// The most steps of a walk. With more, input of few symbols would not make the grams climb.
const WALK: usize = 24;

/// The same from a match on the short chain, which is crowded in any text.
const SHORT_WALK: usize = 64;

/// Why a search is not yet settled.
pub(super) enum Open {
    /// A walk grew long, or a match outgrew a chunk: the best so far, and the steps on each chain.
    Crowded(Match, [usize; 3]),
    /// No match is as long as the short gram.
    BelowGrams,
}

/// What the first links of the middle and long chains tell.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    best: Found,
    /// Where the two chains that could hold a longer match go on.
    next: [Start; 2],
    next_long: Start,
}

impl Probe {
    /// It has no branch, so its loads overlap with whatever comes next.
    #[inline(always)]
    pub(super) fn new<L: Cell>(views: [View<'_, L>; 3], grams: [usize; 3], limit: usize) -> Self {
        let (first, next_middle) = views[1].probe();
        let (second, next_long) = views[2].probe();
        let best = first.or(second, second.length > first.length.max(grams[2] - 1));
        let head = select_unpredictable(best.length + 1 >= grams[2], next_long, next_middle);
        let head = select_unpredictable(best.length < limit.min(CHUNK), head, Start::NOWHERE);
        let [_, tail] = chains_to_beat(views, grams, best.length);
        Self { best, next: [head, tail.first()], next_long }
    }

    /// Walks the chains that the probe left open. It takes the arguments that made the probe.
    #[inline(always)]
    pub(super) fn settle<L: Cell>(
        self,
        views: [View<'_, L>; 3],
        grams: [usize; 3],
        limit: usize,
    ) -> Result<Match, Open> {
        let Self { mut best, next, next_long } = self;
        let ([short, ..], cap) = (views, limit.min(CHUNK));
        let mut steps = [0; 3];
        if next[0].min(next[1]).within(short.reach) {
            let on_long = best.length + 1 >= grams[2];
            let none_long = !on_long & !next_long.within(short.reach);
            let enough = select_unpredictable(none_long, cap.min(grams[2] - 1), cap);
            if !View::walk(chains_to_beat(views, grams, best.length), next, &mut best, enough, WALK)
            {
                cold_path();
                steps[1 + usize::from(on_long)] = 2 * WALK;
                return Err(Open::Crowded(best.at_least(grams[1]).unwrap_or(NO_MATCH), steps));
            }
        }
        if limit > CHUNK && best.length == CHUNK {
            cold_path();
            return Err(Open::Crowded(best.at_least(grams[1]).unwrap_or(NO_MATCH), steps));
        }
        if let Some(best) = best.at_least(grams[1]) {
            return Ok(best);
        }
        let enough = cap.min(grams[1] - 1);
        if enough > grams[0] && enough < CHUNK {
            // There is room between the grams, so here too the gram past the best may be the rarer.
            let (mut best, next) = short.probe();
            if best.length >= grams[0] {
                let tail = short.later(best.length + 1 - grams[0]);
                let ended = best.length >= enough
                    || View::walk(
                        [short, tail],
                        [next, tail.first()],
                        &mut best,
                        enough,
                        SHORT_WALK,
                    );
                let best = best.at_least(grams[0]).unwrap_or(NO_MATCH);
                return if ended {
                    Ok(best)
                } else {
                    Err(Open::Crowded(best, [2 * SHORT_WALK, 0, 0]))
                };
            }
        }
        walk_short(short, (Found::NONE, short.first()), grams[0], enough, limit)
    }
}

/// The two chains on which to look for a match of more than `length` bytes.
///
/// Such a match holds the first gram, and also the gram that ends one byte past `length`, which is
/// often the rarer. Either chain lists them all, so the first to end settles the search.
#[inline(always)]
fn chains_to_beat<L: Cell>(
    [_, middle, long]: [View<'_, L>; 3],
    [_, middle_gram, long_gram]: [usize; 3],
    length: usize,
) -> [View<'_, L>; 2] {
    let on_long = length + 1 >= long_gram;
    let head = middle.or(long, on_long);
    let gram = select_unpredictable(on_long, long_gram, middle_gram);
    [head, head.later((length + 1).saturating_sub(gram))]
}

/// Goes on along the `short` chain, keyed on `gram` bytes, until a match has `enough`.
#[inline(always)]
pub(super) fn walk_short<L: Cell>(
    short: View<'_, L>,
    (mut best, next): (Found, Start),
    gram: usize,
    enough: usize,
    limit: usize,
) -> Result<Match, Open> {
    let ended = View::walk([short], [next], &mut best, enough, WALK);
    if !ended || (limit > CHUNK && best.length == CHUNK) {
        cold_path();
        let best = best.at_least(gram).unwrap_or(NO_MATCH);
        return Err(Open::Crowded(best, [if ended { 0 } else { WALK }, 0, 0]));
    }
    best.at_least(gram).ok_or(Open::BelowGrams)
}
