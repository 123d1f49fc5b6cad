//! The trait that every compressor implements, and the traits of its contexts.

use crate::steps::Observer;
use crate::{DecodeError, EncodeError};

/// A packed stream.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// All that a decoder needs beyond the spec and the original length.
    pub bytes: Vec<u8>,
    /// The coded symbols alone, without code tables or padding.
    pub payload_bits: u64,
}

impl Encoded {
    /// A stream of which `payload_bits` are coded symbols.
    pub fn new(bytes: Vec<u8>, payload_bits: u64) -> Self {
        Self { bytes, payload_bits }
    }

    /// A stream of a byte-oriented format, which is all payload.
    pub fn from_bytes(bytes: Vec<u8>) -> Self {
        let payload_bits = 8 * bytes.len() as u64;
        Self::new(bytes, payload_bits)
    }
}

/// A lossless compressor with its parameters fixed.
///
/// A codec keeps nothing between calls: each call builds its own tables and output, so all codecs
/// pay for them alike when measured. To keep the tables from one message to the next, use a
/// [context](crate::context).
pub trait Codec: Send + Sync {
    /// Compresses `input`.
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError>;

    /// Restores the `original_len` bytes that `stream` holds. Safe on damaged input.
    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError>;

    /// Like [`decode`](Self::decode), but lets a C library that trusts its input do the work.
    /// This is the call to time.
    ///
    /// # Safety
    ///
    /// `stream` must be what this codec's `encode`, or its [`Encoder`] without a dictionary,
    /// returned for an input of `original_len` bytes.
    #[allow(unsafe_code)]
    unsafe fn decode_trusted(
        &self,
        stream: &[u8],
        original_len: usize,
    ) -> Result<Vec<u8>, DecodeError> {
        self.decode(stream, original_len)
    }

    /// Restores all that `stream` holds. `None` if the format does not show where it ends.
    #[doc(hidden)]
    fn decode_to_end(&self, _stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        None
    }

    /// Whether [`encoder`](Self::encoder) and [`decoder`](Self::decoder) accept a dictionary.
    fn takes_dictionary(&self) -> bool {
        false
    }

    /// A context that encodes many messages.
    ///
    /// `dictionary` holds data like the messages, with the most useful bytes last. An empty one
    /// means none, and the streams are then ones that [`decode`](Self::decode) reads.
    fn encoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<Box<dyn Encoder + 'a>, EncodeError> {
        stateless_encoder(self, dictionary)
    }

    /// A context that decodes what an [`encoder`](Self::encoder) with the same `dictionary` wrote.
    fn decoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<Box<dyn Decoder + 'a>, DecodeError> {
        stateless_decoder(self, dictionary)
    }

    /// Encodes as [`encode`](Self::encode) does and passes each step to `observer`.
    /// `None` if the codec cannot be observed.
    fn encode_steps(
        &self,
        _input: &[u8],
        _observer: &mut Observer<'_>,
    ) -> Option<Result<Encoded, EncodeError>> {
        None
    }

    /// Decodes as [`decode`](Self::decode) does and passes each step to `observer`.
    /// `None` if the codec cannot be observed.
    fn decode_steps(
        &self,
        _stream: &[u8],
        _original_len: usize,
        _observer: &mut Observer<'_>,
    ) -> Option<Result<Vec<u8>, DecodeError>> {
        None
    }

    /// Whether later releases will read its streams. If not, it can be measured, but not stored.
    fn has_stable_format(&self) -> bool {
        true
    }

    /// Whether all its heap comes from Rust's allocator. If not, a sweep has a figure for it only
    /// on a system where it can count `malloc`.
    fn heap_is_visible(&self) -> bool {
        true
    }

    /// The size of any large table that the encoder keeps on the stack. Sweeps measure the stack,
    /// and do not read this.
    fn encode_stack_bytes(&self) -> Option<u64> {
        None
    }
}

/// Encodes one message after another and keeps its tables in between.
pub trait Encoder {
    /// Compresses `input` to a stream that refers to no earlier message.
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError>;
}

/// Decodes one message after another, in any order, and keeps its tables in between.
pub trait Decoder {
    /// Restores the `original_len` bytes that `stream` holds. Safe on damaged input, after which
    /// the context still works.
    fn decode(&mut self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError>;

    /// Like [`decode`](Self::decode), but lets a C library that trusts its input do the work.
    /// This is the call to time.
    ///
    /// # Safety
    ///
    /// `stream` must be what an [`Encoder`] of the same codec and dictionary returned for an input
    /// of `original_len` bytes.
    #[allow(unsafe_code)]
    unsafe fn decode_trusted(
        &mut self,
        stream: &[u8],
        original_len: usize,
    ) -> Result<Vec<u8>, DecodeError> {
        self.decode(stream, original_len)
    }
}

/// The default context, which calls [`Codec::encode`] for each message and refuses a dictionary.
pub fn stateless_encoder<'a, C: Codec + ?Sized>(
    codec: &'a C,
    dictionary: &[u8],
) -> Result<Box<dyn Encoder + 'a>, EncodeError> {
    match dictionary {
        [] => Ok(Box::new(Stateless(codec))),
        _ => Err(EncodeError::DictionaryRefused),
    }
}

/// The default context, which calls [`Codec::decode`] for each message and refuses a dictionary.
pub fn stateless_decoder<'a, C: Codec + ?Sized>(
    codec: &'a C,
    dictionary: &[u8],
) -> Result<Box<dyn Decoder + 'a>, DecodeError> {
    match dictionary {
        [] => Ok(Box::new(Stateless(codec))),
        _ => Err(DecodeError::DictionaryRefused),
    }
}

struct Stateless<'a, C: ?Sized>(&'a C);

impl<C: Codec + ?Sized> Encoder for Stateless<'_, C> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        self.0.encode(input)
    }
}

impl<C: Codec + ?Sized> Decoder for Stateless<'_, C> {
    fn decode(&mut self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        self.0.decode(stream, original_len)
    }

    #[allow(unsafe_code)]
    unsafe fn decode_trusted(
        &mut self,
        stream: &[u8],
        original_len: usize,
    ) -> Result<Vec<u8>, DecodeError> {
        // SAFETY: the caller vouches that an encoder of this codec wrote the stream. It had no
        // dictionary, as this context has none, so the stream is one that the codec itself reads.
        unsafe { self.0.decode_trusted(stream, original_len) }
    }
}
