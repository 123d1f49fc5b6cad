//! Inputs of any size, made from fixed seeds.
//!
//! Users' baselines hold the hashes of these bytes, so a kind never changes: add another instead.
//! Every generator appends whole pieces until it has enough and never looks at the length
//! otherwise, which makes a shorter input a prefix of a longer one.

mod image;
mod patterns;
mod sound;
mod text;

use std::fmt;
use std::str::FromStr;

use codecs::MAX_INPUT_LEN;
use codecs::spec::{format_size, parse_size};

use crate::CorporaError;

/// Appends to an empty buffer until it holds at least so many bytes.
type Fill = fn(&mut Vec<u8>, usize);

const KINDS: [(&str, Fill); 7] = [
    ("text", text::fill),
    ("image", image::fill),
    ("sound", sound::fill),
    ("noise", patterns::noise),
    ("runs", patterns::runs),
    ("periodic", patterns::periodic),
    ("two-symbol", patterns::two_symbol),
];

/// No generator overshoots by more, so the buffer is never reallocated.
const LONGEST_PIECE: usize = 64 << 10;

/// A synthetic input, written `KIND:SIZE`, such as `text:4m`.
///
/// The kinds are `text`, `image`, `sound`, `noise`, `runs`, `periodic` and `two-symbol`. The bytes
/// are the same everywhere and in every version, and a shorter input is a prefix of a longer one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Generated {
    kind: usize,
    size: usize,
}

impl Generated {
    /// The part before the colon.
    pub fn kind(&self) -> &'static str {
        KINDS[self.kind].0
    }

    /// Its name in rows and charts, such as `generated-text-4m`.
    pub fn name(&self) -> String {
        format!("generated-{}-{}", self.kind(), format_size(self.size as u64))
    }

    /// Makes the input.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.size + LONGEST_PIECE);
        KINDS[self.kind].1(&mut bytes, self.size);
        bytes.truncate(self.size);
        bytes.shrink_to_fit();
        bytes
    }
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.kind(), format_size(self.size as u64))
    }
}

impl FromStr for Generated {
    type Err = CorporaError;

    fn from_str(text: &str) -> Result<Generated, CorporaError> {
        let refuse = |reason| CorporaError::Generated { text: text.to_owned(), reason };
        let (kind, size) = text
            .split_once(':')
            .ok_or_else(|| refuse("write KIND:SIZE, such as text:4m".to_owned()))?;
        let kind = KINDS.iter().position(|(name, _)| name.eq_ignore_ascii_case(kind.trim()));
        let kind = kind.ok_or_else(|| {
            refuse(format!("the kinds are {}", KINDS.map(|(name, _)| name).join(", ")))
        })?;
        let largest = MAX_INPUT_LEN as u64;
        let size = parse_size(size).filter(|&size| size <= largest).ok_or_else(|| {
            let largest = format_size(largest);
            refuse(format!("the size must be a number such as 50k or 1.5m, at most {largest}"))
        })?;
        Ok(Generated { kind, size: size as usize })
    }
}
