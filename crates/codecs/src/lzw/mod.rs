//! LZW: LZ78 without the spelled-out symbols. Each token is a phrase's code, and that phrase with
//! the first symbol of the next becomes a new one.
//!
//! The dictionary starts with the single symbols, and there is no clear or end code. A code takes
//! just enough bits to tell the dictionary's entries apart. Choose [`unix_z`](crate::unix_z) for
//! files that other programs read.
//!
//! T. A. Welch, "A technique for high-performance data compression", IEEE Computer 17(6), 1984.
//!
//! ```
//! use codecs::lzw::{Full, Lzw, Token, Width};
//! use codecs::{Alphabets, Codec};
//!
//! let text = b"/WED/WE/WEE/WEB/WET";
//! let tokens = Lzw::new().stages(Alphabets::BYTES_TO_BITS).source_to_tokens(text)?;
//! assert_eq!(tokens[4], Token { code: 256 });
//!
//! let codec = Lzw::bounded(12, Width::Fixed, Full::Reset)?;
//! let encoded = codec.encode(text)?;
//! assert_eq!(encoded.payload_bits, 12 * 12);
//! assert_eq!(codec.decode(&encoded.bytes, text.len())?, text);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod packed;
mod parameters;
mod recency;
mod stages;

pub(crate) use packed::observe;
pub use parameters::{Full, Width};
pub use stages::{Stages, StagesOf, Token};

use self::parameters::Parameters;
pub use crate::dictionary::Dictionary;
use crate::spec::{Family, Key, Settings};
use crate::steps::Observe;
use crate::{Alphabets, Codec, DecodeError, EncodeError, Encoded, ParameterError};

/// With fewer bits the single bytes would fill the dictionary.
const MIN_BITS: u64 = 9;
const MAX_BITS: u64 = 24;

pub(crate) const FAMILY: Family = Family::new(
    "lzw",
    "Welch's code: phrase indices alone",
    &[
        Key::number_or(
            "max-bits",
            "the dictionary holds 2^max-bits entries",
            "unbounded",
            MIN_BITS,
            MAX_BITS,
        ),
        Key::choice("width", "the width of a code; fixed needs max-bits", &["growing", "fixed"]),
        Key::choice(
            "full",
            "what a full dictionary does; needs max-bits",
            &["freeze", "reset", "lru"],
        ),
        Dictionary::KEY,
    ],
    &[
        "lzw",
        "lzw:dictionary=trie",
        "lzw:max-bits=12,full=reset",
        "lzw:max-bits=9,width=fixed",
        "lzw:max-bits=9,full=reset,dictionary=trie",
        "lzw:max-bits=9,full=lru",
        "lzw:max-bits=9,full=lru,dictionary=trie",
    ],
    build,
)
.with_display_name("LZW");

fn build(settings: &Settings) -> Result<Box<dyn Codec>, ParameterError> {
    let width = if settings.choice("width") == "fixed" { Width::Fixed } else { Width::Growing };
    let full = match settings.choice("full") {
        "reset" => Full::Reset,
        "lru" => Full::Lru,
        _ => Full::Freeze,
    };
    let needs_bound = |key| {
        let value = settings.choice(key);
        ParameterError::Conflict(format!("{key}={value} needs max-bits, as in max-bits=12"))
    };
    let codec = match settings.optional_number("max-bits") {
        Some(bits) => Lzw::bounded(bits as u32, width, full)?,
        None if width != Width::Growing => return Err(needs_bound("width")),
        None if full != Full::Freeze => return Err(needs_bound("full")),
        None => Lzw::new(),
    };
    Ok(Box::new(codec.with_dictionary(Dictionary::from_settings(settings))))
}

/// The LZW codec.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Lzw(Parameters);

impl Lzw {
    /// Komm's LZW: the dictionary and the codes grow without bound.
    pub fn new() -> Self {
        Self::default()
    }

    /// A dictionary of at most 2^`max_bits` entries, for `max_bits` from 9 to 24.
    pub fn bounded(max_bits: u32, width: Width, full: Full) -> Result<Self, ParameterError> {
        ParameterError::check_range("max-bits", max_bits.into(), MIN_BITS, MAX_BITS)?;
        Ok(Self(Parameters { max_bits: Some(max_bits), width, full, ..Parameters::default() }))
    }

    /// Chooses how the encoder looks phrases up.
    #[must_use]
    pub fn with_dictionary(self, dictionary: Dictionary) -> Self {
        Self(Parameters { dictionary, ..self.0 })
    }

    /// The four textbook stages, over any alphabets.
    pub fn stages(&self, alphabets: Alphabets) -> Stages {
        Stages::new(self.0, alphabets)
    }

    fn encode_observed(
        &self,
        input: &[u8],
        observer: impl Observe,
    ) -> Result<Encoded, EncodeError> {
        packed::encode(&self.0, input, observer)
    }

    fn decode_observed(
        &self,
        stream: &[u8],
        original_len: usize,
        observer: impl Observe,
    ) -> Result<Vec<u8>, DecodeError> {
        packed::decode(&self.0, stream, original_len, observer)
    }
}

crate::observed::impl_codec!(Lzw, Self::encode_observed, Self::decode_observed, {
    fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        crate::observed::decode_to_end(self, stream)
    }
});
