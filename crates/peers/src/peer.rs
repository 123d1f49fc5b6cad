//! What every linked library has in common.
//!
//! A library's file implements [`Peer`], which only makes its two contexts. [`Checked`] turns that
//! into a [`Codec`]: it checks lengths and dictionaries, codes a single input in a context of its
//! own, and keeps a decoder from allocating its output on a stated length alone.

use codecs::{
    Codec, DecodeError, Decoder, EncodeError, Encoded, Encoder, MAX_INPUT_LEN, ParameterError,
};

/// A library with its parameters fixed.
pub(crate) trait Peer: Send + Sync + Sized + 'static {
    /// If false, the contexts are never given a dictionary.
    const TAKES_DICTIONARY: bool = false;

    /// See [`Codec::has_stable_format`].
    const HAS_STABLE_FORMAT: bool = true;

    /// Whether it is C code that calls `malloc`.
    const CALLS_MALLOC: bool = false;

    /// The first output is at most this many times the stream. Ordinary data stays below it.
    const TRUSTED_EXPANSION: usize = 64;

    /// No valid stream decodes to more than this many times its length. Set it for a library that
    /// reports some damage as a full output, or it is tried again with ever larger outputs.
    const MAX_EXPANSION: usize = usize::MAX;

    /// Its inputs are within the length limit.
    fn encoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError>;

    fn decoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError>;

    /// Compresses an input that has no others after it.
    fn encode_once(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        self.encoder(&[])?.encode(input)
    }

    /// The result of a family's `build`.
    fn into_codec(self) -> Result<Box<dyn Codec>, ParameterError> {
        Ok(Box::new(Checked(self)))
    }
}

/// A library's decoding context.
pub(crate) trait PeerDecoder {
    /// All that `stream` holds, or [`DecodeError::Overrun`] if that is more than `room` bytes. It
    /// may allocate the whole room at once.
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError>;
}

/// A peer, or its encoder, behind the checks that the public traits promise.
struct Checked<T>(T);

impl<P: Peer> Checked<P> {
    fn guarded<'a>(
        &'a self,
        dictionary: &'a [u8],
    ) -> Result<Guarded<impl PeerDecoder + 'a>, DecodeError> {
        if !P::TAKES_DICTIONARY && !dictionary.is_empty() {
            return Err(DecodeError::DictionaryRefused);
        }
        let decoder = self.0.decoder(dictionary)?;
        Ok(Guarded { decoder, expansion: P::TRUSTED_EXPANSION, max_expansion: P::MAX_EXPANSION })
    }
}

impl<P: Peer> Codec for Checked<P> {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        self.0.encode_once(input)
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        self.guarded(&[])?.decode(stream, original_len)
    }

    // Only the signature is unsafe. A library is timed without the trial runs of `Guarded`.
    #[allow(unsafe_code)]
    unsafe fn decode_trusted(
        &self,
        stream: &[u8],
        original_len: usize,
    ) -> Result<Vec<u8>, DecodeError> {
        of_len(self.0.decoder(&[])?.decode_within(stream, original_len)?, original_len)
    }

    fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, DecodeError>> {
        Some(self.guarded(&[]).and_then(|mut guarded| guarded.decode_up_to(stream, MAX_INPUT_LEN)))
    }

    fn takes_dictionary(&self) -> bool {
        P::TAKES_DICTIONARY
    }

    fn encoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<Box<dyn Encoder + 'a>, EncodeError> {
        if !P::TAKES_DICTIONARY && !dictionary.is_empty() {
            return Err(EncodeError::DictionaryRefused);
        }
        Ok(Box::new(Checked(self.0.encoder(dictionary)?)))
    }

    fn decoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<Box<dyn Decoder + 'a>, DecodeError> {
        Ok(Box::new(self.guarded(dictionary)?))
    }

    fn has_stable_format(&self) -> bool {
        P::HAS_STABLE_FORMAT
    }

    fn heap_is_visible(&self) -> bool {
        !P::CALLS_MALLOC
    }
}

impl<E: Encoder> Encoder for Checked<E> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        self.0.encode(input)
    }
}

/// Gives a decoder more room only after the stream has proved to need it.
struct Guarded<D> {
    decoder: D,
    expansion: usize,
    max_expansion: usize,
}

impl<D: PeerDecoder> Guarded<D> {
    fn decode_up_to(&mut self, stream: &[u8], limit: usize) -> Result<Vec<u8>, DecodeError> {
        let times = |expansion| stream.len().max(1).saturating_mul(expansion);
        let (mut room, most) = (times(self.expansion), times(self.max_expansion));
        loop {
            match self.decoder.decode_within(stream, room.min(limit)) {
                Err(DecodeError::Overrun { .. }) if room >= most => {
                    return Err(DecodeError::Foreign("the stream is damaged".into()));
                }
                Err(DecodeError::Overrun { .. }) if room < limit => {
                    room = room.saturating_mul(4).min(most)
                }
                outcome => return outcome,
            }
        }
    }
}

impl<D: PeerDecoder> Decoder for Guarded<D> {
    fn decode(&mut self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        DecodeError::check_len(original_len)?;
        of_len(self.decode_up_to(stream, original_len)?, original_len)
    }

    // Only the signature is unsafe. A library is timed without the trial runs above.
    #[allow(unsafe_code)]
    unsafe fn decode_trusted(
        &mut self,
        stream: &[u8],
        original_len: usize,
    ) -> Result<Vec<u8>, DecodeError> {
        of_len(self.decoder.decode_within(stream, original_len)?, original_len)
    }
}

fn of_len(output: Vec<u8>, expected: usize) -> Result<Vec<u8>, DecodeError> {
    check_decoded_len(output.len(), expected).map(|()| output)
}

pub(crate) fn check_decoded_len(decoded: usize, expected: usize) -> Result<(), DecodeError> {
    match decoded.cmp(&expected) {
        std::cmp::Ordering::Less => Err(DecodeError::Truncated),
        std::cmp::Ordering::Equal => Ok(()),
        std::cmp::Ordering::Greater => Err(DecodeError::Overrun { expected }),
    }
}

/// Judges a streaming decoder that has stopped. It was given the whole stream and space for one
/// byte more than `room`; that byte tells a stream that holds too much from one cut short.
pub(crate) fn check_stop(
    decoded: usize,
    room: usize,
    reached_end: bool,
    unread: usize,
) -> Result<(), DecodeError> {
    match (reached_end, unread) {
        _ if decoded > room => Err(DecodeError::Overrun { expected: room }),
        (false, _) => Err(DecodeError::Truncated),
        (true, 0) => Ok(()),
        (true, _) => Err(DecodeError::TrailingData),
    }
}

/// The part of `dictionary` that a format with a window of `window` bytes can refer to.
pub(crate) fn reachable(dictionary: &[u8], window: usize) -> &[u8] {
    &dictionary[dictionary.len().saturating_sub(window)..]
}

/// A pointer to `bytes` for C. An empty slice may have the address 1, and C code that computes
/// "the end less twelve bytes" from that wraps around, as liblz4's does from level 10.
pub(crate) fn start_of(bytes: &[u8]) -> *const u8 {
    static NOTHING: u8 = 0;
    if bytes.is_empty() { &raw const NOTHING } else { bytes.as_ptr() }
}
