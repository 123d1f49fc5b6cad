//! Fits a table to the width of a printed line without making its text small.
//!
//! In order, it tries 9 pt, then 8 pt, then wrapping long cells, and at last divides the columns
//! among several parts. Widths are those of LaTeX's default font, rounded up.

use results::table::printable;

use super::Table;

/// The space between two columns, in points.
pub(super) const COLUMN_GAP: f64 = 6.0;
/// The widths, in ems, to which the text of a cell may be wrapped, from the widest.
const CELL_WIDTHS: [f64; 4] = [40.0, 20.0, 15.0, 11.5];

pub(super) struct Fit {
    /// The size of the text in points.
    pub(super) size: u8,
    /// The width to which text is wrapped, in ems.
    pub(super) cell_width: f64,
    /// The columns of each part.
    pub(super) parts: Vec<Vec<usize>>,
}

/// Whether LaTeX's default encoding, OT1, can print `c`.
pub(super) fn is_in_every_font(c: char) -> bool {
    c.is_ascii()
        || matches!(c, 'À'..='ÿ') && !"ÐÞðþ".contains(c)
        || "ªº–—‘’“”…ĆćČčĚěĞğİıŁłŃńŒœŘřŚśŞşŠšŹźŻżŽž".contains(c)
}

/// `text` as it is printed. An accent that follows its letter, as in a file name from macOS, joins
/// that letter if the font has the two as one.
pub(super) fn as_printed(text: &str) -> String {
    const ACCENTS: [(char, &str, &str); 6] = [
        ('\u{300}', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        ('\u{301}', "aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ"),
        ('\u{302}', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        ('\u{303}', "anoANO", "ãñõÃÑÕ"),
        ('\u{308}', "aeiouAEIOU", "äëïöüÄËÏÖÜ"),
        ('\u{327}', "cC", "çÇ"),
    ];
    let mut printed = String::with_capacity(text.len());
    for letter in printable(text).chars() {
        let joined =
            ACCENTS.iter().find(|entry| entry.0 == letter).and_then(|(_, plain, accented)| {
                accented.chars().nth(plain.find(printed.chars().next_back()?)?)
            });
        if joined.is_some() {
            printed.pop();
        }
        printed.push(joined.unwrap_or(letter));
    }
    printed
}

/// In ems.
pub(super) fn width(text: &str) -> f64 {
    let letter = |letter: char| match letter {
        'i' | 'í' | 'l' | '.' | ',' | ':' | ';' | '\'' | '!' | '[' | ']' => 0.3,
        ' ' | '-' | 'f' | 'j' => 0.36,
        'r' | 's' | 't' | 'I' | '(' | ')' => 0.42,
        'c' | 'ç' | 'e' | 'é' | 'ê' | 'z' => 0.48,
        '0'..='9' | 'a' | 'á' | 'ã' | 'â' | 'g' | 'o' | 'ó' | 'õ' | 'ô' | '/' | '–' => {
            0.535
        }
        'm' | '%' => 0.89,
        'w' => 0.77,
        'a'..='z' | 'ú' | '_' | '“' | '”' => 0.6,
        'M' | 'W' => 1.1,
        'L' | 'Z' | 'S' | 'F' => 0.7,
        '—' | '…' | 'Æ' | 'Œ' => 1.25,
        'µ' | 'π' | '×' | '·' | '±' | '≤' | '≥' => 0.84,
        _ if is_in_every_font(letter) => 0.84,
        // pdfLaTeX prints it as its code point.
        _ => 5.2,
    };
    text.chars().map(letter).sum()
}

/// `text` in lines of at most `room` ems, broken after a space or a sign wherever there is one.
fn wrap(text: &str, room: f64) -> Vec<String> {
    let text = as_printed(text);
    let mut lines = vec![String::new()];
    let mut add = |piece: &str| match lines.last_mut() {
        Some(line) if line.is_empty() || width(line) + width(piece.trim_end()) <= room => {
            *line += piece
        }
        _ => lines.push(piece.into()),
    };
    let separators: &[char] = if text.contains(", ") { &[','] } else { &[',', ':', '/', ' '] };
    for phrase in text.split_inclusive(separators) {
        if width(phrase.trim()) <= room {
            add(phrase);
            continue;
        }
        for word in phrase.split_inclusive(' ') {
            match width(word.trim()) <= room {
                true => add(word),
                false => word.split_inclusive(|_| true).for_each(&mut add),
            }
        }
    }
    lines.iter().map(|line| line.trim().to_owned()).collect()
}

impl Fit {
    /// `line_width` is in points.
    pub(super) fn new(table: &Table, line_width: f64) -> Self {
        let attempt = |size, cell_width| {
            let mut fit = Self { size, cell_width, parts: Vec::new() };
            fit.parts = fit.divide(table, line_width);
            fit
        };
        let mut best = attempt(9, CELL_WIDTHS[0]);
        for cell_width in CELL_WIDTHS {
            if best.parts.len() == 1 && best.fits(table, line_width) {
                break;
            }
            let next = attempt(8, cell_width);
            if next.parts.len() < best.parts.len() || !best.fits(table, line_width) {
                best = next;
            }
        }
        best
    }

    /// The lines of one cell. A number is never wrapped.
    pub(super) fn cell(&self, table: &Table, line: &[String], column: usize) -> Vec<String> {
        match table.columns[column].numeric {
            true => vec![table.columns[column].shown(&line[column]).to_owned()],
            false => wrap(&line[column], self.cell_width),
        }
    }

    pub(super) fn wraps_no_cell(&self, table: &Table) -> bool {
        let mut cells =
            table.lines.iter().flat_map(|line| (0..line.len()).map(move |at| (line, at)));
        cells.all(|(line, column)| self.cell(table, line, column).len() == 1)
    }

    /// Headings are wider than their numbers, so they are wrapped to their longest word or so.
    pub(super) fn heading(&self, table: &Table, column: usize) -> Vec<String> {
        let heading = &table.columns[column].heading;
        let longest_word = heading.split(' ').map(width).fold(0.0, f64::max);
        wrap(heading, longest_word.clamp(4.5, self.cell_width))
    }

    /// In points, with the gap.
    fn column_width(&self, table: &Table, column: usize) -> f64 {
        let cells = table.lines.iter().flat_map(|line| self.cell(table, line, column));
        let widest =
            cells.chain(self.heading(table, column)).map(|text| width(&text)).fold(0.0, f64::max);
        widest * f64::from(self.size) + COLUMN_GAP
    }

    pub(super) fn fits(&self, table: &Table, line_width: f64) -> bool {
        let total = |part: &Vec<usize>| {
            part.iter().map(|&column| self.column_width(table, column)).sum::<f64>()
        };
        self.parts.iter().all(|part| total(part) <= line_width + COLUMN_GAP)
    }

    /// Each part has the columns that name a line, and as many of the others as fit beside them.
    fn divide(&self, table: &Table, line_width: f64) -> Vec<Vec<usize>> {
        let widths: Vec<_> =
            (0..table.columns.len()).map(|column| self.column_width(table, column)).collect();
        let (keys, others): (Vec<_>, Vec<_>) =
            (0..widths.len()).partition(|&column| column == 0 || table.columns[column].is_key);
        let mut parts = Vec::new();
        let mut part = keys.clone();
        for column in others {
            let taken: f64 = part.iter().map(|&column| widths[column]).sum();
            if part.len() > keys.len() && taken + widths[column] > line_width + COLUMN_GAP {
                parts.push(std::mem::replace(&mut part, keys.clone()));
            }
            part.push(column);
        }
        parts.push(part);
        parts
    }
}
