//! The plain encoder and decoder.

use std::collections::HashMap;

use super::Level;
use super::format::{MAX_RUN, MIN_MATCH, Token};
use crate::DecodeError;
use crate::steps::Match;

/// Greedy: at each position, takes the match at the last place where the next three bytes stood.
pub(super) fn encode(input: &[u8], level: Level) -> Vec<u8> {
    let mut stream = Vec::new();
    let write_literals = |literals: &[u8], stream: &mut Vec<u8>| {
        literals.chunks(MAX_RUN).for_each(|run| Token::Literals(run).write(stream, level));
    };
    let mut last_seen = HashMap::new();
    let (mut written, mut position) = (0, 0);
    while let Some(start) = input.get(position..position + MIN_MATCH) {
        let found = last_seen.insert(start, position).map(|earlier| {
            let pairs = input[earlier..].iter().zip(&input[position..]);
            let length = pairs.take(level.max_length()).take_while(|(a, b)| a == b).count();
            Match { distance: position - earlier, length }
        });
        match found.filter(|found| found.distance <= level.max_distance()) {
            Some(found) if found.length > 4 || !level.is_far(found.distance) => {
                write_literals(&input[written..position], &mut stream);
                Token::Match(found).write(&mut stream, level);
                position += found.length;
                written = position;
            }
            _ => position += 1,
        }
    }
    write_literals(&input[written..], &mut stream);
    stream
}

/// One token, and one byte of it, at a time.
pub(super) fn decode(stream: &[u8], expected: usize) -> Result<Vec<u8>, DecodeError> {
    DecodeError::check_len(expected)?;
    let level = Level::of(stream)?;
    let (mut output, mut at) = (Vec::new(), 0);
    while output.len() < expected {
        let token = Token::read(stream, &mut at, level)?;
        if token.length() > expected - output.len() {
            return Err(DecodeError::Overrun { expected });
        }
        match token {
            Token::Literals(literals) => output.extend_from_slice(literals),
            Token::Match(Match { distance, .. }) if distance > output.len() => {
                return Err(DecodeError::BadDistance { position: output.len(), distance });
            }
            Token::Match(Match { distance, length }) => {
                for _ in 0..length {
                    output.push(output[output.len() - distance]);
                }
            }
        }
    }
    if at < stream.len() { Err(DecodeError::TrailingData) } else { Ok(output) }
}
