//! Zstandard frames, by the C library through the `zstd` crate.

use codecs::spec::{Family, Key};
use codecs::{Codec, DecodeError, EncodeError, Encoded};
use zstd::zstd_safe::{self, zstd_sys::ZSTD_ErrorCode};

use crate::guard::{Guarded, check_decoded_len};

pub(crate) const FAMILY: Family = Family::new(
    "zstd",
    "A Zstandard frame, by the C library",
    &[Key::number("level", "1 is fastest, 22 smallest", 3, 1, 22)],
    &["zstd:level=3"],
    |settings| Ok(Box::new(Guarded(Zstd { level: settings.number("level") as i32 }))),
);

struct Zstd {
    level: i32,
}

impl Codec for Zstd {
    fn encode(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        EncodeError::check_len(input.len())?;
        zstd::bulk::compress(input, self.level)
            .map(Encoded::from_bytes)
            .map_err(|error| EncodeError::Foreign(format!("zstd: {error}")))
    }

    fn decode(&self, stream: &[u8], original_len: usize) -> Result<Vec<u8>, DecodeError> {
        if stream.is_empty() {
            return Err(DecodeError::Truncated);
        }
        let mut output = Vec::with_capacity(original_len);
        zstd_safe::decompress(&mut output, stream).map_err(|code| {
            if code.wrapping_neg() == ZSTD_ErrorCode::ZSTD_error_dstSize_tooSmall as usize {
                DecodeError::Overrun { expected: original_len }
            } else {
                DecodeError::Foreign(format!("zstd: {}", zstd_safe::get_error_name(code)))
            }
        })?;
        check_decoded_len(output.len(), original_len)?;
        Ok(output)
    }

    fn heap_is_visible(&self) -> bool {
        // Its contexts come from `malloc`.
        false
    }
}
