//! Tables as LaTeX, to `\input` in a document that loads booktabs.

use super::Table;
use super::fit::{COLUMN_GAP, Fit, as_printed, is_in_every_font, width};
use crate::Lang;

/// A longer table is cut into pages of this many lines of text.
const PAGE_LINES: usize = 36;
/// In points: the line of LaTeX's `article` class, and just under the 16 cm of a thesis on A4.
const NARROW_LINE: f64 = 345.0;
const WIDE_LINE: f64 = 450.0;
/// In points: a little less than a column of that class in two columns.
const COLUMN: f64 = 215.0;
/// In ems. A wider word of a caption or a note may be broken anywhere.
const WIDEST_WORD: f64 = 9.0;
/// In characters. LaTeX measures a caption on one line, and cannot measure more than 5.7 m.
const LONGEST_PARAGRAPH: usize = 1500;

pub(super) fn write(table: &Table, lang: Lang) -> String {
    let head = "% Needs \\usepackage{booktabs}.\n";
    let column = Fit::new(table, COLUMN);
    if column.parts.len() == 1 && column.fits(table, COLUMN) && column.wraps_no_cell(table) {
        return format!("{head}{}", floats(table, &column, "table", lang));
    }
    // A `table*` spans two columns, and is a plain table in a document with one.
    let floats = |table, fit, lang| floats(table, fit, "table*", lang);
    let [narrow, wide] = [NARROW_LINE, WIDE_LINE].map(|line| Fit::new(table, line));
    let is_as_good = narrow.wraps_no_cell(table) || narrow.cell_width >= wide.cell_width;
    if narrow.parts.len() <= wide.parts.len() && is_as_good {
        return format!("{head}{}", floats(table, &narrow, lang));
    }
    format!(
        "{head}% The table is here twice: for a line of about 16 cm, and more tightly for a shorter one.\n\
         \\ifdim\\textwidth>{WIDE_LINE}pt\n{}\\else\n{}\\fi\n",
        floats(table, &wide, lang),
        floats(table, &narrow, lang)
    )
}

/// A float for each page of each part. The first has the caption, and the last the notes.
fn floats(table: &Table, fit: &Fit, environment: &str, lang: Lang) -> String {
    let mut tabulars = Vec::new();
    for columns in &fit.parts {
        let (mut body, mut height) = (String::new(), 0);
        for line in &table.lines {
            let cells: Vec<_> =
                columns.iter().map(|&column| fit.cell(table, line, column)).collect();
            let tallest = cells.iter().map(Vec::len).max().unwrap_or(1);
            if height > 0 && height + tallest > PAGE_LINES {
                tabulars.push(tabular(table, fit, columns, &body));
                (body, height) = (String::new(), 0);
            }
            let cells: Vec<_> = cells.iter().map(|lines| stacked(lines, 't', "l")).collect();
            body += &format!("{} \\\\\n", cells.join(" & "));
            height += tallest;
        }
        tabulars.push(tabular(table, fit, columns, &body));
    }
    let mut text = String::new();
    for (index, tabular) in tabulars.iter().enumerate() {
        text += &format!("\\begin{{{environment}}}[htbp]\n\\centering\n");
        text += &match index {
            0 => format!("\\caption{{{}}}\n\\label{{tab:{}}}\n", paragraph(&table.title), table.id),
            _ => format!(
                "{{\\small {}\\par}}\n",
                paragraph(&say!(lang, table.continued, title = table.title))
            ),
        };
        let (size, padding) = (fit.size, COLUMN_GAP / 2.0);
        text += &format!(
            "\\smallskip\n{{\\fontsize{{{size}}}{{{}}}\\selectfont\\tabcolsep={padding}pt\n{tabular}\\par}}\n",
            size + 2
        );
        let is_last = index + 1 == tabulars.len();
        if is_last && !table.notes.is_empty() {
            let notes: Vec<_> = table.notes.iter().map(|note| paragraph(note)).collect();
            text += "\\smallskip\\parbox{\\linewidth}{\\footnotesize\\raggedright\n";
            text += &format!("{}}}\n", notes.join("\\par\n"));
        }
        text += &format!("\\end{{{environment}}}\n");
        if !is_last && tabulars.len() > 2 {
            // LaTeX can keep only a few floats waiting.
            text += "\\clearpage\n";
        }
    }
    text
}

fn tabular(table: &Table, fit: &Fit, columns: &[usize], body: &str) -> String {
    let side = |&column: &usize| if table.columns[column].numeric { "r" } else { "l" };
    let heading = |column: &usize| stacked(&fit.heading(table, *column), 'b', side(column));
    format!(
        "\\begin{{tabular}}{{@{{}}{}@{{}}}}\n\\toprule\n{} \\\\\n\\midrule\n{body}\\bottomrule\n\\end{{tabular}}",
        columns.iter().map(side).collect::<String>(),
        columns.iter().map(heading).collect::<Vec<_>>().join(" &\n")
    )
}

/// `lines` in one cell, level with its neighbours at the top (`t`) or at the bottom (`b`).
fn stacked(lines: &[String], level: char, side: &str) -> String {
    let text = lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join("\\\\");
    match lines.len() {
        1 => text,
        _ => format!("\\begin{{tabular}}[{level}]{{@{{}}{side}@{{}}}}{text}\\end{{tabular}}"),
    }
}

/// `text` for a caption or a note, where a long name must not run into the margin. An endless text
/// loses its middle.
pub(crate) fn paragraph(text: &str) -> String {
    let mut letters: Vec<_> = as_printed(text).chars().collect();
    if letters.len() > LONGEST_PARAGRAPH {
        let half = LONGEST_PARAGRAPH / 2;
        letters.splice(half..letters.len() - half, " … ".chars());
    }
    let is_short = |text: &str| {
        width(text) <= WIDEST_WORD || (text.len() < 25 && text.chars().all(is_plain_letter))
    };
    let word = |word: &str| {
        if is_short(word) {
            return escape(word);
        }
        let pieces = word.split_inclusive(['/', '_', ',', ':', '=']).flat_map(|piece| {
            let letters = Vec::from_iter(piece.chars());
            let length = if is_short(piece) { letters.len() } else { 3 };
            Vec::from_iter(letters.chunks(length).map(|part| escape(&String::from_iter(part))))
        });
        pieces.collect::<Vec<_>>().join("\\hspace{0pt}")
    };
    String::from_iter(letters).split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// Whether `letter` can be part of an ordinary word, which LaTeX hyphenates by itself.
fn is_plain_letter(letter: char) -> bool {
    letter.is_lowercase() && is_in_every_font(letter)
}

/// `text` as it reads under every engine and font encoding. pdfLaTeX stops at a character that it
/// has no glyph for, so there such a one prints as its code point; XeLaTeX and LuaLaTeX get it as is.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut previous = ' ';
    for c in as_printed(text).chars() {
        if c == previous && "-,'–".contains(c) || (previous, c) == ('–', '-') {
            // These pairs would merge into a dash or a quotation mark.
            escaped += "{}";
        }
        previous = c;
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            // After a line break these would be read as its arguments.
            '[' | ']' | '*' => escaped.extend(['{', c, '}']),
            '\\' => escaped += "\\textbackslash{}",
            '~' => escaped += "\\textasciitilde{}",
            '^' => escaped += "\\textasciicircum{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            '`' => escaped += "\\`{}",
            '"' => escaped += "\\texttt{\\char34}",
            'µ' => escaped += "\\ensuremath{\\mu}",
            'π' => escaped += "\\ensuremath{\\pi}",
            '·' => escaped += "\\ensuremath{\\cdot}",
            '±' => escaped += "\\ensuremath{\\pm}",
            '≤' => escaped += "\\ensuremath{\\leq}",
            '≥' => escaped += "\\ensuremath{\\geq}",
            '×' => escaped += "\\ensuremath{\\times}",
            _ if is_in_every_font(c) => escaped.push(c),
            _ => {
                escaped +=
                    &format!("\\ifdefined\\Umathchar {c}\\else{{[U+{:04X}]}}\\fi{{}}", c as u32)
            }
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn special_characters_print_as_themselves() {
        assert_eq!(escape(r"[a]<&\_%--ação"), r"{[}a{]}\textless{}\&\textbackslash{}\_\%-{}-ação");
    }

    #[test]
    fn an_accent_that_follows_its_letter_joins_it() {
        assert_eq!(escape("ac\u{327}a\u{303}o"), "ação");
    }

    #[test]
    fn other_scripts_keep_their_characters_and_fall_back_to_code_points() {
        assert_eq!(escape("日"), r"\ifdefined\Umathchar 日\else{[U+65E5]}\fi{}");
    }
}
