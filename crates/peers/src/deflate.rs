//! Raw DEFLATE, without zlib's or gzip's header and checksum, by `zlib-rs`.

use codecs::spec::{Family, Key};
use codecs::{Codec, DecodeError, EncodeError, Encoded};
use zlib_rs::{DeflateConfig, Inflate, InflateFlush, ReturnCode, Status};

use crate::guard::{Guarded, check_decoded_len};

pub(crate) const FAMILY: Family = Family::new(
    "deflate",
    "Raw DEFLATE, by zlib-rs",
    &[Key::number("level", "0 stores, 1 is fastest, 9 smallest", 6, 0, 9)],
    &["deflate:level=6"],
    |settings| Ok(Box::new(Guarded(Deflate { level: settings.number("level") as i32 }))),
);

const WINDOW_BITS: u8 = 15;

struct Deflate {
    level: i32,
}

impl Codec for Deflate {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        // A negative window asks for the raw format.
        let config = DeflateConfig {
            window_bits: -i32::from(WINDOW_BITS),
            ..DeflateConfig::new(self.level)
        };
        let mut stream = vec![0; zlib_rs::compress_bound(input.len())];
        let written = match zlib_rs::compress_slice(&mut stream, input, config) {
            (written, ReturnCode::Ok) => written.len(),
            (_, code) => return Err(EncodeError::Foreign(format!("deflate: {code:?}"))),
        };
        stream.truncate(written);
        Ok(Encoded::from_bytes(stream))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        // The spare byte tells a stream that holds too much from one that is cut short.
        let mut output = vec![0; original_len + 1];
        let mut inflate = Inflate::new(false, WINDOW_BITS);
        let status =
            inflate.decompress(stream, &mut output, InflateFlush::Finish).map_err(|error| {
                let reason = inflate.error_message().unwrap_or(error.as_str());
                DecodeError::Foreign(format!("deflate: {reason}"))
            })?;
        check_decoded_len(inflate.total_out() as usize, original_len)?;
        if status != Status::StreamEnd {
            return Err(DecodeError::Truncated);
        }
        if inflate.total_in() != stream.len() as u64 {
            return Err(DecodeError::TrailingData);
        }
        output.truncate(original_len);
        Ok(output)
    }
}
