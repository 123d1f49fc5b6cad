//! The embedded font, and fitting text to a width.
//!
//! Arimo has the letter widths of Arial, Helvetica and Liberation Sans, so an SVG keeps its layout
//! in a browser that has only one of those. There is one weight, since svg2pdf writes several fonts
//! in an order that changes from run to run.

use std::sync::LazyLock;

use ttf_parser::Face;

pub(crate) const DATA: &[u8] = include_bytes!("../../font/Arimo-Regular.ttf");
pub(crate) const FAMILIES: &str = "Arimo, Arial, Helvetica, 'Liberation Sans', sans-serif";

static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(DATA, 0).expect("the embedded font is valid"));

pub(super) fn has(letter: char) -> bool {
    FACE.glyph_index(letter).is_some()
}

/// In ems. A letter that the font lacks gets the room of an ideograph.
fn advance(letter: char) -> f64 {
    let units = FACE.glyph_index(letter).and_then(|glyph| FACE.glyph_hor_advance(glyph));
    units.map_or(1.0, |units| f64::from(units) / f64::from(FACE.units_per_em()))
}

pub(crate) fn width(text: &str, size: f64) -> f64 {
    text.chars().map(advance).sum::<f64>() * size
}

pub(crate) fn widest<'a>(texts: impl IntoIterator<Item = &'a String>, size: f64) -> f64 {
    texts.into_iter().map(|text| width(text, size)).fold(0.0, f64::max)
}

/// The length in bytes of as many of `letters` as fit in `room`.
fn fitting(letters: impl Iterator<Item = char>, size: f64, mut room: f64) -> usize {
    let fits = |letter: &char| {
        room -= advance(*letter) * size;
        room >= 0.0
    };
    letters.take_while(fits).map(char::len_utf8).sum()
}

/// `text`, less its middle if it is too wide: names tend to differ at their ends.
pub(crate) fn elide(text: &str, size: f64, room: f64) -> String {
    if width(text, size) <= room + 0.01 {
        return text.to_owned();
    }
    let half = (room - width("…", size)) / 2.0;
    let (head, tail) = (fitting(text.chars(), size, half), fitting(text.chars().rev(), size, half));
    format!("{}…{}", &text[..head], &text[text.len() - tail..])
}

/// `text` in lines no wider than `room`, broken at spaces where it has any.
pub(crate) fn wrap(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while let Some(first) = rest.chars().next() {
        let mut end = fitting(rest.chars(), size, room).max(first.len_utf8());
        if end < rest.len() {
            // A setting such as `W = 8k` stays on one line if it can.
            let spaces = || rest[..end].rmatch_indices(' ').map(|(at, _)| at);
            let is_in_setting =
                |at: &usize| rest[..*at].ends_with('=') || rest[*at..].starts_with(" =");
            end = spaces().find(|at| !is_in_setting(at)).or(spaces().next()).unwrap_or(end);
        }
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    lines
}

/// The same in at most `most_lines` lines, of which the last loses its middle if it must.
pub(crate) fn wrap_to(text: &str, size: f64, room: f64, most_lines: usize) -> Vec<String> {
    let mut lines = wrap(text, size, room);
    if lines.len() > most_lines {
        let rest = lines.split_off(most_lines - 1).join(" ");
        lines.push(elide(&rest, size, room));
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_font_covers_portuguese_greek_cyrillic_and_our_signs() {
        for letter in "ãõçáéíóúâêôàÃÇµ×≥≤±–…·αβΩтестЯ".chars() {
            assert!(FACE.glyph_index(letter).is_some(), "{letter}");
        }
    }

    #[test]
    fn a_long_name_keeps_both_ends() {
        let short = elide(&format!("início/{}/fim.txt", "x".repeat(200)), 12.0, 150.0);
        assert!(short.starts_with("início/") && short.ends_with("/fim.txt"), "{short}");
        assert!(width(&short, 12.0) <= 150.0);
    }

    #[test]
    fn wrapping_loses_no_letter_even_of_a_word_wider_than_the_line() {
        let text = format!("two words {} end", "ç".repeat(60));
        let lines = wrap(&text, 12.0, 100.0);
        assert_eq!(lines[0], "two words");
        assert!(widest(&lines, 12.0) <= 100.0);
        assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
    }
}
