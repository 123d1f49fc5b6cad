//! GIF's LZW (codes of 9 to 12 bits, with clear and end codes), by `weezl`.

use codecs::spec::Family;
use codecs::{DecodeError, EncodeError, Encoded, Encoder};
use weezl::{BitOrder, LzwStatus};

use crate::peer::{Peer, PeerDecoder};

pub(crate) const FAMILY: Family =
    Family::new("weezl", "GIF's 12-bit LZW, by weezl", &[], &["weezl"], |_| Weezl.into_codec())
        .with_other_names(&["gif"]);

const SYMBOL_BITS: u8 = 8;

struct Weezl;

impl Peer for Weezl {
    fn encoder<'a>(&'a self, _: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        let state = weezl::encode::Encoder::new(BitOrder::Lsb, SYMBOL_BITS);
        Ok(Context { state, needs_reset: false })
    }

    fn decoder<'a>(&'a self, _: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        let state = weezl::decode::Decoder::new(BitOrder::Lsb, SYMBOL_BITS);
        Ok(Context { state, needs_reset: false })
    }
}

struct Context<S> {
    state: S,
    needs_reset: bool,
}

impl Encoder for Context<weezl::encode::Encoder> {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        if std::mem::replace(&mut self.needs_reset, true) {
            self.state.reset();
        }
        self.state
            .encode(input)
            .map(Encoded::from_bytes)
            .map_err(|error| EncodeError::Foreign(format!("weezl: {error}")))
    }
}

impl PeerDecoder for Context<weezl::decode::Decoder> {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let decoder = &mut self.state;
        if std::mem::replace(&mut self.needs_reset, true) {
            decoder.reset();
        }
        // The spare byte lets the decoder go on to the end code.
        let mut output = vec![0; room + 1];
        let mut written = 0;
        // The decoder reads ahead, so only holding back the last byte shows whether it is needed.
        let (mut stream, mut last) = stream.split_at(stream.len().saturating_sub(1));
        loop {
            let step = decoder.decode_bytes(stream, &mut output[written..]);
            stream = &stream[step.consumed_in..];
            written += step.consumed_out;
            if written > room {
                return Err(DecodeError::Overrun { expected: room });
            }
            match step.status.map_err(|error| DecodeError::Foreign(format!("weezl: {error}")))? {
                LzwStatus::Ok => {}
                LzwStatus::NoProgress if last.is_empty() => return Err(DecodeError::Truncated),
                LzwStatus::NoProgress => stream = std::mem::take(&mut last),
                LzwStatus::Done if last.is_empty() => break,
                LzwStatus::Done => return Err(DecodeError::TrailingData),
            }
        }
        output.truncate(written);
        Ok(output)
    }
}
