//! Explains a file that has an original's name and other bytes.

use std::fmt::Display;
use std::path::Path;

use crate::{Original, originals};

const BOM: &[u8] = b"\xEF\xBB\xBF";

/// A message if `file_name` (or a path's last part) is an original's and `bytes` are not. It says
/// so when line ends or a byte-order mark are the only difference.
pub fn namesake_notice(file_name: &str, bytes: &[u8]) -> Option<String> {
    let name = Path::new(file_name).file_name()?;
    let original = originals().iter().find(|original| name.eq_ignore_ascii_case(original.name))?;
    notice(file_name, bytes.len() as u64, bytes, original)
}

/// No file longer than this differs from the original in line ends and byte-order mark alone.
pub(crate) fn longest_variant(original: &Original) -> u64 {
    2 * original.bytes + BOM.len() as u64
}

/// `bytes` may stop short of `size` once they are past [`longest_variant`].
pub(crate) fn notice(
    file: impl Display,
    size: u64,
    bytes: &[u8],
    original: &Original,
) -> Option<String> {
    if original.is(bytes) {
        return None;
    }
    let reason = match cause(bytes, original) {
        Some(cause) => format!("it differs only in {cause}"),
        None if size == original.bytes => "it has the same size but other bytes".to_owned(),
        None => format!("it has {size} bytes where the original has {}", original.bytes),
    };
    Some(format!("{file} is not the original {}: {reason}", original.name))
}

/// Undoes what editors and checkouts do to a text, until the hash fits.
fn cause(bytes: &[u8], original: &Original) -> Option<String> {
    if bytes.len() as u64 > longest_variant(original) {
        return None;
    }
    let (other_mark, mark) = match bytes.strip_prefix(BOM) {
        Some(rest) => (rest.to_vec(), "an added byte-order mark"),
        None => ([BOM, bytes].concat(), "a missing byte-order mark"),
    };
    if original.is(&other_mark) {
        return Some(mark.to_owned());
    }
    [("\n", "LF"), ("\r\n", "CRLF")].into_iter().find_map(|(end, name)| {
        let ends = format!("its line ends (the original's are {name})");
        if original.is(&with_line_ends(bytes, end)) {
            return Some(ends);
        }
        original.is(&with_line_ends(&other_mark, end)).then(|| format!("{ends} and {mark}"))
    })
}

fn with_line_ends(bytes: &[u8], end: &str) -> Vec<u8> {
    let mut text = Vec::with_capacity(bytes.len());
    let mut previous = 0;
    for &byte in bytes {
        match byte {
            b'\n' if previous == b'\r' => {}
            b'\n' | b'\r' => text.extend_from_slice(end.as_bytes()),
            _ => text.push(byte),
        }
        previous = byte;
    }
    text
}
