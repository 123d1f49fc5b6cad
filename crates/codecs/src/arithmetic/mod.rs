//! Adaptive arithmetic coding, with a context of up to six bytes.
//!
//! The coder spends fractions of a bit and learns its statistics as it goes, so the stream holds no
//! table. At order 0 it comes close to the order-0 [`entropy`](crate::entropy::entropy). Higher
//! orders predict a byte from the ones before it, and escape to a shorter context when the byte is
//! new to the longer one. Choose [`prefix`](crate::prefix) for speed, and [`lzss`](crate::lzss)
//! with an entropy coder for data with long repeats.
//!
//! I. H. Witten, R. M. Neal and J. G. Cleary, "Arithmetic Coding for Data Compression", 1987.
//! J. G. Cleary and I. H. Witten, "Data Compression Using Adaptive Coding and Partial String
//! Matching", 1984. The escape estimate is method D of P. G. Howard's thesis, 1993.

pub(crate) mod counts;
mod dense;
mod exclusion;
mod model;
mod order_zero;
pub(crate) mod range;
mod sparse;

use self::model::Model;
use self::order_zero::OrderZero;
use self::range::{ByteModel, Coder, Decoder, Encoder};
use crate::match_finder::Cpu;
use crate::output::Output;
use crate::spec::{Family, Key};
use crate::steps::{Field, Observe, Step, Unobserved};
use crate::{DecodeError, EncodeError, Encoded, ParameterError};

pub(crate) const MAX_ORDER: u64 = 6;

pub(crate) const FAMILY: Family = Family::new(
    "arithmetic",
    "Adaptive arithmetic coding with a context of earlier bytes",
    &[Key::number("order", "the bytes of context", 0, 0, MAX_ORDER)],
    &[
        "arithmetic",
        "arithmetic:order=1",
        "arithmetic:order=2",
        "arithmetic:order=3",
        "arithmetic:order=6",
    ],
    |settings| Ok(Box::new(Arithmetic::new(settings.number("order") as usize)?)),
)
.with_display_name("Arithmetic")
.with_other_names(&["ppm", "ppmd", "range"]);

/// The codec `arithmetic`.
///
/// ```
/// use codecs::Codec;
/// use codecs::arithmetic::Arithmetic;
///
/// let text = b"will you, won't you, will you, won't you, will you join the dance?".repeat(9);
/// let (plain, predicting) = (Arithmetic::new(0)?, Arithmetic::new(2)?);
/// let encoded = predicting.encode(&text)?;
/// assert!(encoded.bytes.len() < plain.encode(&text)?.bytes.len() / 2);
/// assert_eq!(predicting.decode(&encoded.bytes, text.len())?, text);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Arithmetic {
    order: usize,
}

impl Arithmetic {
    /// A coder that predicts each byte from the `order` bytes before it, 0 to 6.
    pub fn new(order: usize) -> Result<Self, ParameterError> {
        ParameterError::check_range("order", order as u64, 0, MAX_ORDER)?;
        Ok(Self { order })
    }

    fn encode_observed(
        &self,
        input: &[u8],
        observer: impl Observe,
    ) -> Result<Encoded, EncodeError> {
        match self.order {
            0 => Cpu::in_use().run(
                #[inline(always)]
                || encode(&mut OrderZero::new(), input, observer),
            ),
            order => encode(&mut Model::new(order), input, observer),
        }
    }

    fn decode_observed(
        &self,
        stream: &[u8],
        original_len: usize,
        observer: impl Observe,
    ) -> Result<Vec<u8>, DecodeError> {
        match self.order {
            0 => Cpu::in_use().run(
                #[inline(always)]
                || decode(&mut OrderZero::new(), stream, original_len, observer),
            ),
            order => decode(&mut Model::new(order), stream, original_len, observer),
        }
    }
}

/// `model` must have seen nothing.
#[inline(always)]
fn encode(
    model: &mut impl ByteModel<Encoder>,
    input: &[u8],
    mut observer: impl Observe,
) -> Result<Encoded, EncodeError> {
    EncodeError::check_len(input.len())?;
    if input.is_empty() {
        return Ok(Encoded::from_bytes(Vec::new()));
    }
    let mut encoder = Encoder::with_capacity(input.len() / 8);
    for (position, &byte) in input.iter().enumerate() {
        code_byte(model, &mut encoder, position, byte, &mut observer);
    }
    Ok(Encoded::from_bytes(encoder.finish()))
}

/// `model` must have seen nothing.
#[inline(always)]
fn decode(
    model: &mut impl for<'a> ByteModel<Decoder<'a>>,
    stream: &[u8],
    original_len: usize,
    mut observer: impl Observe,
) -> Result<Vec<u8>, DecodeError> {
    let mut output = Output::new(stream, original_len)?;
    let mut rest = stream;
    if original_len > 0 {
        let mut decoder = Decoder::new(stream);
        for position in 0..original_len {
            output.push(code_byte(model, &mut decoder, position, 0, &mut observer))?;
            decoder.check()?;
        }
        rest = decoder.finish()?;
    }
    if rest.is_empty() { Ok(output.finish()) } else { Err(DecodeError::TrailingData) }
}

#[inline(always)]
fn code_byte<C: Coder, O: Observe>(
    model: &mut impl ByteModel<C>,
    coder: &mut C,
    position: usize,
    byte: u8,
    observer: &mut O,
) -> u8 {
    let before = if O::ON { coder.bits_spent() } else { 0.0 };
    let byte = model.code(coder, byte);
    if O::ON {
        let field = Field::new("symbol", byte.into(), coder.bits_spent() - before);
        observer.step(&Step::new(position, 1, &[field]));
    }
    byte
}

/// Keeps the room of the model's tables, which would otherwise grow from nothing for each message.
struct Context(Model);

impl crate::Encoder for Context {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        self.0.forget();
        encode(&mut self.0, input, Unobserved)
    }
}

impl crate::Decoder for Context {
    fn decode(&mut self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        self.0.forget();
        decode(&mut self.0, stream, original_len, Unobserved)
    }
}

crate::observed::impl_codec!(Arithmetic, Self::encode_observed, Self::decode_observed, {
    fn encoder<'a>(
        &'a self,
        dictionary: &'a [u8],
    ) -> Result<Box<dyn crate::Encoder + 'a>, EncodeError> {
        match dictionary {
            [] if self.order > 0 => Ok(Box::new(Context(Model::new(self.order)))),
            _ => crate::context::stateless_encoder(self, dictionary),
        }
    }

    fn decoder<'a>(
        &'a self,
        dictionary: &'a [u8],
    ) -> Result<Box<dyn crate::Decoder + 'a>, DecodeError> {
        match dictionary {
            [] if self.order > 0 => Ok(Box::new(Context(Model::new(self.order)))),
            _ => crate::context::stateless_decoder(self, dictionary),
        }
    }
});
