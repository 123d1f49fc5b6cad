//! Fitting text to the width of the screen.

use results::table::printable;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The most columns that a line of the summary has.
pub(super) const WIDTH: usize = 100;

pub(super) fn width(text: &str) -> usize {
    text.width()
}

/// `text` in lines of at most `limit` columns. A word that is too long is divided, after a comma
/// where it has one, as a spec does.
pub(super) fn wrap(text: &str, limit: usize) -> Vec<String> {
    let text = printable(text);
    let (mut lines, mut rest) = (Vec::new(), text.trim());
    while rest.width() > limit {
        let fits = start_of(rest, limit);
        // A space just past the limit ends the line as well as one before it.
        let spaces = rest.match_indices(' ').map(|(place, _)| place);
        let spaces: Vec<_> = spaces.take_while(|&place| place <= fits.len()).collect();
        let space =
            spaces.iter().rfind(|&&place| may_break(rest, place)).or(spaces.last()).copied();
        let first_letter = rest.chars().next().map_or(0, char::len_utf8);
        let end = space.or(fits.rfind(',').map(|comma| comma + 1)).unwrap_or(fits.len());
        let (line, after) = rest.split_at(end.max(first_letter));
        lines.push(line.trim_end().to_owned());
        rest = after.trim_start();
    }
    lines.push(rest.to_owned());
    lines
}

/// Whether the space at `place` may end a line. A number stays with its unit, and `W = 8k` stays whole.
fn may_break(text: &str, place: usize) -> bool {
    let (before, after) = text.split_at(place);
    !before.ends_with(|last: char| last.is_ascii_digit() || last == '=') && !after.starts_with(" =")
}

/// The same in at most `most` lines, the last of which ends with `…` if the text goes on. Each
/// line of `text` starts a new line.
pub(super) fn wrap_at_most(text: &str, limit: usize, most: usize) -> Vec<String> {
    let mut lines: Vec<_> = text.lines().flat_map(|line| wrap(line, limit)).collect();
    if lines.len() > most {
        lines.truncate(most);
        if let Some(last) = lines.last_mut() {
            *last = format!("{}…", start_of(last, limit.saturating_sub(1)));
        }
    }
    lines
}

/// `line` in at most `limit` columns, with `…` in place of what is cut off.
pub(super) fn cut_to(line: &str, limit: usize) -> String {
    if line.width() <= limit { line.into() } else { format!("{}…", start_of(line, limit - 1)) }
}

/// `name` in at most `limit` columns. Its middle goes, since names differ most at their ends.
pub(super) fn shortened(name: &str, limit: usize) -> String {
    let name = printable(name);
    if name.width() <= limit {
        return name.into_owned();
    }
    let start = start_of(&name, limit.saturating_sub(1) / 2);
    let backwards: String = name.chars().rev().collect();
    let end = start_of(&backwards, limit.saturating_sub(1 + start.width()));
    format!("{start}…{}", end.chars().rev().collect::<String>())
}

/// The longest start of `text` that has at most `limit` columns.
fn start_of(text: &str, limit: usize) -> &str {
    let mut used = 0;
    let mut end = (text.char_indices())
        .find(|(_, letter)| {
            used += letter.width().unwrap_or(0);
            used > limit
        })
        .map_or(text.len(), |(place, _)| place);
    // Some sequences, such as an emoji with a selector, are wider than their letters' sum.
    while text[..end].width() > limit {
        end = text.floor_char_boundary(end - 1);
    }
    &text[..end]
}

pub(super) fn to_the_left(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(text.width())))
}

pub(super) fn to_the_right(text: &str, columns: usize) -> String {
    format!("{}{text}", " ".repeat(columns.saturating_sub(text.width())))
}

/// `lines` with `heading` before the first, and the others indented to `margin`.
pub(super) fn hanging(heading: &str, margin: usize, lines: Vec<String>) -> Vec<String> {
    let starts = std::iter::once(heading).chain(std::iter::repeat(""));
    starts.zip(lines).map(|(start, line)| to_the_left(start, margin) + &line).collect()
}

#[cfg(test)]
mod tests {
    use super::{shortened, wrap, wrap_at_most};

    #[test]
    fn lines_break_at_spaces_and_a_long_spec_after_a_comma() {
        assert_eq!(wrap("one two three", 7), ["one two", "three"]);
        assert_eq!(wrap("lz77:window=8k,lookahead=16", 20), ["lz77:window=8k,", "lookahead=16"]);
        assert_eq!(wrap("at W = 8k in 44 ms", 6), ["at", "W = 8k", "in", "44 ms"]);
        assert_eq!(wrap("日本語のテキスト", 7), ["日本語", "のテキ", "スト"]);
        assert_eq!(wrap_at_most("one two three four five", 7, 2), ["one two", "three…"]);
    }

    #[test]
    fn a_shortened_name_keeps_both_ends() {
        assert_eq!(shortened("measurements-2025.csv", 11), "measu…5.csv");
        assert_eq!(shortened("a.txt", 11), "a.txt");
    }
}
