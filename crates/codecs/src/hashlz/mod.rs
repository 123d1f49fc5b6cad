//! FastLZ's block format.

mod format;
mod textbook;

use crate::spec::{Family, Key};
use crate::{Codec, DecodeError, EncodeError, Encoded};

pub(crate) const FAMILY: Family = Family::new(
    "hashlz",
    "Our encoder and decoder for FastLZ's block format",
    &[
        Key::number("level", "2 reaches further back and codes longer matches", 1, 1, 2),
        Key::choice("effort", "one quick pass, or an optimal parse", &["fast", "best"]),
    ],
    &["hashlz:level=2", "hashlz:level=1"],
    |settings| {
        let level = if settings.number("level") == 1 { Level::One } else { Level::Two };
        Ok(Box::new(HashLz { level }))
    },
);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Level {
    One = 1,
    Two = 2,
}

struct HashLz {
    level: Level,
}

impl Codec for HashLz {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        Ok(Encoded::from_bytes(textbook::encode(input, self.level)))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        textbook::decode(stream, original_len)
    }
}
