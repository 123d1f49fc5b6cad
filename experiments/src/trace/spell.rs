//! Bytes as text that is safe on a terminal and leaves no doubt which bytes they are.

/// A longer stretch is cut to about this many characters.
pub(super) const MOST_CHARACTERS: usize = 28;

/// Printable ASCII as itself, the rest as an escape.
pub(super) fn escaped(byte: u8) -> String {
    match byte {
        0 => r"\0".into(),
        b'\'' | b'"' => char::from(byte).into(),
        _ => byte.escape_ascii().to_string(),
    }
}

/// Like [`escaped`], but a space can be seen.
pub(super) fn byte(byte: u8) -> String {
    if byte == b' ' { "␣".into() } else { escaped(byte) }
}

/// As many of `bytes` as fit, and an ellipsis if that is fewer than `len`.
fn fitting<'a>(bytes: impl Iterator<Item = &'a u8>, len: usize) -> Vec<String> {
    let mut used = 0;
    let fits = |text: &String| {
        used += text.chars().count();
        used <= MOST_CHARACTERS
    };
    let mut pieces: Vec<_> = bytes.copied().map(byte).take_while(fits).collect();
    if pieces.len() < len {
        pieces.push("…".into());
    }
    pieces
}

pub(super) fn start(bytes: &[u8]) -> String {
    fitting(bytes.iter(), bytes.len()).concat()
}

/// `bytes` are the last of `len`.
pub(super) fn end(bytes: &[u8], len: usize) -> String {
    fitting(bytes.iter().rev(), len).into_iter().rev().collect()
}

pub(super) fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
