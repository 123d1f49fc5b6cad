//! The fast decoder.
//!
//! A plain decoder spends its time on branches that no processor can predict: literals or match,
//! short or long, near or far. This one takes those answers from a [`Survey`], so that most tokens
//! are three look-ups and one copy of a fixed size.

use std::hint::select_unpredictable;

use super::format::{MAX_RUN, Token};
use super::survey::{BLOCK, Block, Fill, QUICK, Survey, UNKNOWN, UNUSUAL};
use super::{Level, Reader, textbook};
use crate::DecodeError;
use crate::steps::Match;

/// How far a copy may write past its token.
const SLACK: usize = MAX_RUN;

/// A stream that is said to grow more than this is read through before its output is allocated.
const TRUSTED_EXPANSION: usize = 32;

pub(super) fn decode(stream: &[u8], expected: usize, fill: Fill) -> Result<Vec<u8>, DecodeError> {
    let reader = Reader::open(stream, expected)?;
    if expected / TRUSTED_EXPANSION > stream.len() {
        let mut trial = reader;
        while trial.next(stream)?.is_some() {}
    }
    let mut output = vec![0; expected + SLACK];
    if copy_all(stream, reader.level, fill, &mut output) != Some(expected) {
        drop(output);
        // The fast path only knows that there is damage. The plain one names it.
        let refusal = textbook::decode(stream, expected, &mut |_| {});
        debug_assert!(refusal.is_err());
        return refusal;
    }
    output.truncate(expected);
    Ok(output)
}

/// Gives the bytes written, or `None` if the stream is damaged or `output` too short.
fn copy_all(stream: &[u8], level: Level, fill: Fill, output: &mut [u8]) -> Option<usize> {
    let (mut at, mut position) = (0, 0);
    let mut survey = Survey::EMPTY;
    while at < stream.len() {
        // Data that does not compress is full runs, one after another, and needs no survey.
        if let Some([31, run @ .., 31]) = stream[at..].first_chunk::<{ MAX_RUN + 2 }>() {
            *output.get_mut(position..)?.first_chunk_mut()? = *run;
            (at, position) = (at + 1 + MAX_RUN, position + MAX_RUN);
            continue;
        }
        if at == 0 {
            // The first token has the level where others have their kind.
            position = copy_token(stream, &mut at, level, output, position)?;
            continue;
        }
        let start = at;
        let mut padded: Block;
        let block = match stream[start..].first_chunk() {
            Some(block) => block,
            None => {
                padded = [0; _];
                padded[..stream.len() - start].copy_from_slice(&stream[start..]);
                &padded
            }
        };
        fill(&mut survey, block, level);
        let end = BLOCK.min(stream.len() - start);
        while at < start + end {
            let offset;
            (offset, position) = copy_known(&survey, block, at - start..end, output, position)?;
            at = start + offset;
            if offset < end {
                position = copy_token(stream, &mut at, level, output, position)?;
            }
        }
    }
    // The last token may have read the padding.
    (at == stream.len()).then_some(position)
}

/// Copies the tokens that start in `span` of the block, up to the first that the survey does not
/// know or that is damaged. Gives the offset in the block and the position in the output that it reached.
#[inline(never)]
fn copy_known(
    survey: &Survey,
    block: &Block,
    span: std::ops::Range<usize>,
    output: &mut [u8],
    mut position: usize,
) -> Option<(usize, usize)> {
    let (mut at, end) = (span.start, span.end.min(BLOCK));
    while at < end {
        let (mut length, distance) = (survey.length[at], usize::from(survey.distance[at]));
        let Some(text) = output.get_mut(position.wrapping_sub(distance)..) else { break };
        if length <= QUICK as u8 {
            // Loads wait for the stores that they overlap, so a wider copy is slower.
            let text = text.get_mut(..distance + QUICK)?;
            let literals: &[u8; QUICK] = chunk_at(block, at + 1);
            let chunk = *select_unpredictable(distance == 0, literals, chunk_at(text, 0));
            text[distance..].copy_from_slice(&chunk);
        } else if length == UNKNOWN {
            break;
        } else if distance == 0 {
            *text.first_chunk_mut()? = *chunk_at::<MAX_RUN>(block, at + 1);
        } else {
            length &= !UNUSUAL;
            repeat(text, distance, length.into())?;
        }
        position += usize::from(length);
        at += usize::from(survey.size[at]);
    }
    Some((at, position))
}

/// Copies the token at `*at`, whatever it is, and gives the position after it.
fn copy_token(
    stream: &[u8],
    at: &mut usize,
    level: Level,
    output: &mut [u8],
    position: usize,
) -> Option<usize> {
    let token = Token::read(stream, at, level).ok()?;
    match token {
        Token::Literals(literals) => {
            output.get_mut(position..position + literals.len())?.copy_from_slice(literals);
        }
        Token::Match(Match { distance, length }) => {
            repeat(output.get_mut(position.checked_sub(distance)?..)?, distance, length)?;
        }
    }
    Some(position + token.length())
}

/// For each period up to 8: the factor that fills a word with it, and the bytes of whole periods.
const SPREAD: [(u64, u8); 9] = [
    (0, 0),
    (0x0101_0101_0101_0101, 8),
    (0x0001_0001_0001_0001, 8),
    (1 << 48 | 1 << 24 | 1, 6),
    (1 << 32 | 1, 8),
    (1 << 40 | 1, 5),
    (1 << 48 | 1, 6),
    (1 << 56 | 1, 7),
    (1, 8),
];

/// Follows the first `period` bytes of `text` with `length` more that repeat them.
#[inline(always)]
fn repeat(text: &mut [u8], period: usize, length: usize) -> Option<()> {
    /// From here on, the library's `memcpy` and `memset` are quicker than loops.
    const LONG: usize = 128;
    let end = length.checked_add(period)?;
    let text = text.get_mut(..end.checked_add(SLACK)?)?;
    let mut filled = period;
    if period >= SLACK && length <= LONG {
        while filled < end {
            text.copy_within(filled - period..filled - period + SLACK, filled);
            filled += SLACK;
        }
        return Some(());
    }
    if period == 1 && length > LONG {
        let byte = text[0];
        text[..end].fill(byte);
        return Some(());
    }
    if let Some(&(factor, stride)) = SPREAD.get(period) {
        let pattern = u64::from_le_bytes(*chunk_at(text, 0)) & u64::MAX >> (64 - 8 * period);
        let (word, stride) = (pattern.wrapping_mul(factor).to_le_bytes(), stride.min(8) as usize);
        while filled < end.min(LONG) {
            let room = &mut text[filled..filled + SLACK];
            (0..4).for_each(|index| room[index * stride..][..8].copy_from_slice(&word));
            filled += 4 * stride;
        }
    }
    // What is filled is whole periods, so it can be doubled.
    while filled < end {
        let more = filled.min(end - filled);
        text.copy_within(..more, filled);
        filled += more;
    }
    Some(())
}

#[inline(always)]
pub(super) fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> &[u8; N] {
    bytes[at..at + N].try_into().expect("the range has this length")
}
