//! The fast parse: one pass that takes the first match it finds.
//!
//! A hash table remembers where each three bytes were last seen. Every position is probed or
//! skipped once, so time is linear on any input.
//!
//! The last place of three bytes is often a poor match, and the next match then comes from the
//! place that would have served both. So a match is also extended backward, over literals and over
//! a whole short match before it. That is what makes the stream shorter than FastLZ's.
//!
//! The [`Scanner`] does nearly all the work. This file has the cases that it leaves: the end of the
//! input, very long or far matches, and matches after a long run of literals.

use super::format::{Level, MIN_MATCH};
use super::scanner::{MARGIN, Scanner, TABLE_PERIOD, Tables};
use super::writer::Writer;
use crate::match_finder::match_length;
use crate::steps::Match;

/// Extending even short matches backward costs time. A small input needs it, since there a larger
/// table than FastLZ's gains nothing.
const THOROUGH_BELOW: usize = 32 << 10;

pub(super) fn parse(input: &[u8], level: Level, tables: &mut Tables, writer: &mut Writer<'_>) {
    // The last byte stays a literal: later versions of FastLZ refuse a far match at the end.
    let input = &input[..input.len().saturating_sub(1)];
    match input.len() {
        ..128 => parse_with::<{ 1 << 10 }, true>(input, level, tables, writer),
        128..512 => parse_with::<{ 1 << 12 }, true>(input, level, tables, writer),
        512..THOROUGH_BELOW => parse_with::<{ 1 << 14 }, true>(input, level, tables, writer),
        _ => parse_with::<{ 1 << 14 }, false>(input, level, tables, writer),
    }
}

fn parse_with<const SLOTS: usize, const THOROUGH: bool>(
    input: &[u8],
    level: Level,
    tables: &mut Tables,
    writer: &mut Writer<'_>,
) {
    let mut scanner = Scanner::<SLOTS>::new(input, tables);
    let mut expects_shortest = false;
    while scanner.position() + MIN_MATCH <= input.len() {
        let position = scanner.position();
        let found = if position + MARGIN < input.len() {
            let written = writer.written();
            let scanned = match (level, expects_shortest) {
                (Level::One, false) => scanner.scan::<false, THOROUGH, false>(written),
                (Level::Two, false) => scanner.scan::<true, THOROUGH, false>(written),
                (Level::One, true) => scanner.scan::<false, THOROUGH, true>(written),
                (Level::Two, true) => scanner.scan::<true, THOROUGH, true>(written),
            };
            expects_shortest = is_mostly_shortest_matches(scanned.tokens);
            writer.write_tokens(scanned.tokens, scanned.written);
            let left_over = scanned.left_over;
            left_over.or_else(|| distant_match(input, &scanner, level))
        } else {
            let found = match_at(input, position, scanner.distance(position), level);
            scanner.skip_to(position + 1);
            found.map(|found| (position, found))
        };
        if let Some((start, Match { distance, length })) = found {
            let literals = input[writer.written()..start].iter().rev();
            let behind = literals.zip(input[..start - distance].iter().rev());
            let back = behind.take_while(|(a, b)| a == b).count();
            writer.write_match(start - back, Match { distance, length: back + length });
            scanner.skip_to(start + length);
        }
    }
}

/// Whether most of the first `tokens` are matches of the least length, as in random digits. Such a
/// token has two bytes, of which the first holds the length less 2 in its top three bits.
fn is_mostly_shortest_matches(tokens: &[u8]) -> bool {
    const SAMPLE: usize = 32;
    let is_shortest = |token: &&[u8; 2]| usize::from(token[0] >> 5) == MIN_MATCH - 2;
    tokens.as_chunks().0.iter().take(SAMPLE).filter(is_shortest).count() >= SAMPLE * 3 / 4
}

/// The match at `distance`, if the level has one so far back and it saves a byte.
#[inline]
fn match_at(input: &[u8], position: usize, distance: usize, level: Level) -> Option<Match> {
    if !(1..=position.min(level.max_distance())).contains(&distance) {
        return None;
    }
    let length = match_length(input, position - distance, position, input.len() - position);
    Some(Match { distance, length }).filter(|&found| length > level.match_size(found))
}

/// Looks for a long match just after the scanner's position, at a distance of more than the table's
/// period. The scanner takes every entry to be nearer than that, but level 2 reaches an eighth
/// farther. Looking once after each scan is enough to find large repeats.
fn distant_match<const SLOTS: usize>(
    input: &[u8],
    scanner: &Scanner<'_, SLOTS>,
    level: Level,
) -> Option<(usize, Match)> {
    const PROBES: usize = 32;
    let from = scanner.position();
    if level == Level::One || from < TABLE_PERIOD || from + PROBES + MIN_MATCH > input.len() {
        return None;
    }
    (from..from + PROBES).find_map(|start| {
        let distance = scanner.distance(start) + TABLE_PERIOD;
        // One comparison, whose outcome is easy to predict, turns nearly every candidate down.
        let word = |at: usize| input.get(at..)?.first_chunk::<8>();
        word(start.checked_sub(distance)?).filter(|&earlier| Some(earlier) == word(start))?;
        let found = match_at(input, start, distance, level)?;
        (found.length > 2 * PROBES).then_some((start, found))
    })
}
