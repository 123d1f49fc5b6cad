//! Text files as editors and spreadsheets save them. Inputs to compress never pass through here.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Notify};

/// Room for the largest table that a plan can give.
const MAX_FILE_BYTES: u64 = 1 << 30;

/// Reads a plan, table or baseline, and says so if its encoding has to be guessed.
pub fn read(path: &Path, notify: Notify<'_>) -> Result<Vec<u8>, Error> {
    let unreadable = |cause| Error::unreadable(path, &cause);
    let too_large = || Error::Failure(format!("{} is over the limit of 1 GiB", path.display()));
    let file = std::fs::File::open(path).map_err(unreadable)?;
    if file.metadata().map_err(unreadable)?.len() > MAX_FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    if file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)? as u64
        > MAX_FILE_BYTES
    {
        return Err(too_large());
    }
    if detect(&bytes) == WINDOWS_1252 && decode(&bytes).is_ok() {
        notify(format!(
            "{} is not UTF-8 and is read as Windows-1252; if its accents come out wrong, save it as UTF-8",
            path.display()
        ));
    }
    Ok(bytes)
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (None, [1..=255, 0, ..]) => UTF_16LE,
        (None, [0, 1..=255, ..]) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        // Accents in UTF-8 show that the other bytes are damage, not another encoding.
        _ if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => encoding_rs::UTF_8,
        _ => WINDOWS_1252,
    }
}

/// The name of the text's encoding, if a line end takes more than one byte in it.
pub fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    // The first few bytes decide, and a large file need not be checked as UTF-8.
    let encoding = detect(&bytes[..bytes.len().min(4)]);
    match is_utf_32(bytes) {
        true => Some("UTF-32"),
        false => [UTF_16LE, UTF_16BE].contains(&encoding).then(|| encoding.name()),
    }
}

fn is_utf_32(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF")
}

/// The file's text, with every line end as `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err("it is a spreadsheet or an archive, not text; save a table as CSV".into());
    }
    if is_utf_32(bytes) {
        return Err("it is UTF-32; save it as UTF-8".into());
    }
    let (text, encoding, malformed) = detect(bytes).decode(bytes);
    if malformed {
        let line = 1 + text.chars().take_while(|&c| c != '\u{FFFD}').filter(|&c| c == '\n').count();
        return Err(format!(
            "line {line} is not valid {}; save the file as UTF-8",
            encoding.name()
        ));
    }
    // Some tools end a file with Ctrl-Z, or add a second byte-order mark.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    if text.contains('\0') {
        return Err("it is binary data, not text".into());
    }
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}
