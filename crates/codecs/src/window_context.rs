//! The [contexts](crate::context) of `lz77` and `lzss`, which take a dictionary as their history.

use crate::match_finder::{History, Text};
use crate::steps::{Observe, Unobserved};
use crate::window::Window;
use crate::{DecodeError, Decoder, EncodeError, Encoded, Encoder};

/// A code whose search buffer can start with a history.
pub(crate) trait WindowCode: Sized {
    /// What its encoder keeps from one message to the next.
    type Tables: Default;

    fn window(&self) -> Window;

    /// Codes the input of `text`, which is not too long.
    fn encode_text<O: Observe>(
        &self,
        text: Text<'_>,
        tables: &mut Self::Tables,
        observer: O,
    ) -> Encoded;

    fn decode_after(
        &self,
        history: &[u8],
        stream: &[u8],
        original_len: usize,
        observer: impl Observe,
    ) -> Result<Vec<u8>, DecodeError>;

    fn encode_observed(
        &self,
        input: &[u8],
        observer: impl Observe,
    ) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        Ok(self.encode_text(Text::without_history(input), &mut Self::Tables::default(), observer))
    }

    fn decode_observed(
        &self,
        stream: &[u8],
        original_len: usize,
        observer: impl Observe,
    ) -> Result<Vec<u8>, DecodeError> {
        self.decode_after(&[], stream, original_len, observer)
    }
}

/// The end of `dictionary` that fits in the search buffer.
fn history(window: Window, dictionary: &[u8]) -> &[u8] {
    &dictionary[dictionary.len().saturating_sub(window.search)..]
}

pub(crate) struct WindowEncoder<'a, C: WindowCode> {
    code: &'a C,
    history: History,
    tables: C::Tables,
}

impl<'a, C: WindowCode> WindowEncoder<'a, C> {
    pub(crate) fn new(code: &'a C, dictionary: &[u8]) -> Self {
        let history = History::new(history(code.window(), dictionary));
        Self { code, history, tables: C::Tables::default() }
    }
}

impl<C: WindowCode> Encoder for WindowEncoder<'_, C> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        Ok(self.code.encode_text(self.history.followed_by(input), &mut self.tables, Unobserved))
    }
}

pub(crate) struct WindowDecoder<'a, C> {
    code: &'a C,
    history: &'a [u8],
}

impl<'a, C: WindowCode> WindowDecoder<'a, C> {
    pub(crate) fn new(code: &'a C, dictionary: &'a [u8]) -> Self {
        Self { code, history: history(code.window(), dictionary) }
    }
}

impl<C: WindowCode> Decoder for WindowDecoder<'_, C> {
    fn decode(&mut self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        self.code.decode_after(self.history, stream, original_len, Unobserved)
    }
}

/// Implements `Codec`, contexts included, for a [`WindowCode`].
macro_rules! impl_window_codec {
    ($code:ty) => {
        $crate::observed::impl_codec!($code, Self::encode_observed, Self::decode_observed, {
            fn decode_to_end(&self, stream: &[u8]) -> Option<Result<Vec<u8>, $crate::DecodeError>> {
                $crate::observed::decode_to_end(self, stream)
            }

            fn takes_dictionary(&self) -> bool {
                true
            }

            fn encoder<'a>(
                &'a self,
                dictionary: &'a [u8],
            ) -> Result<Box<dyn $crate::Encoder + 'a>, $crate::EncodeError> {
                Ok(Box::new($crate::window_context::WindowEncoder::new(self, dictionary)))
            }

            fn decoder<'a>(
                &'a self,
                dictionary: &'a [u8],
            ) -> Result<Box<dyn $crate::Decoder + 'a>, $crate::DecodeError> {
                Ok(Box::new($crate::window_context::WindowDecoder::new(self, dictionary)))
            }
        });
    };
}

pub(crate) use impl_window_codec;
