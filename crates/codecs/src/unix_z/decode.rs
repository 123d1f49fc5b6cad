//! Decoding `.Z` to a known length, also the older files without clear codes.

use super::format::{HEADER_LEN, observe_clear, observe_header};
use super::reader::CodeReader;
use crate::DecodeError;
use crate::dictionary::Phrases;
use crate::lzw::observe;
use crate::output::Output;
use crate::steps::Observe;

pub(super) fn decode(
    stream: &[u8],
    original_len: usize,
    mut observer: impl Observe,
) -> Result<Vec<u8>, DecodeError> {
    let mut reader = CodeReader::strict(stream)?;
    observe_header(&mut observer, stream[HEADER_LEN - 1]);
    let output = decode_codes(&mut reader, original_len, observer)?;
    // Some programs leave old bits in the last byte, which `decompress` lets pass. Ours does not.
    if reader.bits_left() >= 8 || !reader.only_zeros_left() {
        return Err(DecodeError::TrailingData);
    }
    Ok(output)
}

#[inline(always)]
pub(super) fn decode_codes(
    reader: &mut CodeReader<'_>,
    original_len: usize,
    mut observer: impl Observe,
) -> Result<Vec<u8>, DecodeError> {
    let mut output = Output::new(reader.file, original_len)?;
    let mut phrases = Phrases::new(reader.roots, reader.capacity, reader.file);
    while !output.is_complete() {
        let start = output.len();
        let code = reader.take(phrases.len())?;
        if reader.is_clear(code) {
            let padding = reader.end_group();
            observe_clear(&mut observer, start, reader.width, padding);
            phrases.truncate(reader.roots);
            continue;
        }
        phrases.write(code, &mut output)?;
        let new_entry = (!output.is_complete() && phrases.len() < reader.capacity)
            .then(|| phrases.push(start, output.len() - start + 1));
        observe(&mut observer, start..output.len(), (code, reader.width), new_entry, phrases.len());
    }
    Ok(output.finish())
}
