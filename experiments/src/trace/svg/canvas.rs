//! The few shapes that a trace is drawn with.

/// The side of a byte's box.
pub(super) const CELL: usize = 24;

/// The advance of a monospace font at [`FONT_SIZE`], rounded up.
pub(super) const CHARACTER: usize = 8;
const FONT_SIZE: usize = 13;

pub(super) const INK: &str = "#222222";
pub(super) const FAINT: &str = "#6b6b6b";
/// Okabe and Ito's blue.
const ARROW: &str = "#0072b2";

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    /// The right edge of all that is drawn.
    width: usize,
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Canvas {
    /// `y` is the top of the line, which is as high as a cell.
    pub(super) fn text(&mut self, x: usize, y: usize, colour: &str, text: &str) {
        self.width = self.width.max(x + CHARACTER * text.chars().count());
        let (y, text) = (y + 17, escape(text));
        self.body += &format!(r#"<text x="{x}" y="{y}" fill="{colour}">{text}</text>"#);
        self.body.push('\n');
    }

    pub(super) fn cell(&mut self, x: usize, y: usize, fill: &str, text: &str) {
        self.width = self.width.max(x + CELL);
        let size = if text.chars().count() > 2 { 9 } else { FONT_SIZE };
        let (middle, baseline, text) = (x + CELL / 2, y + 12 + size / 3, escape(text));
        self.body += &format!(
            r##"<rect x="{x}" y="{y}" width="{CELL}" height="{CELL}" fill="{fill}" stroke="#888888"/><text x="{middle}" y="{baseline}" font-size="{size}" text-anchor="middle">{text}</text>"##
        );
        self.body.push('\n');
    }

    /// The line between the search buffer and what follows it.
    pub(super) fn divider(&mut self, x: usize, y: usize) {
        let (top, height) = (y - 3, CELL + 6);
        self.body +=
            &format!(r#"<path d="M{x} {top}v{height}" stroke="{INK}" stroke-width="2.5"/>"#);
        self.body.push('\n');
    }

    /// A bar under the cell at (`x`, `y`).
    pub(super) fn underline(&mut self, x: usize, y: usize) {
        let y = y + CELL + 2;
        self.body +=
            &format!(r#"<rect x="{x}" y="{y}" width="{CELL}" height="4" fill="{ARROW}"/>"#);
        self.body.push('\n');
    }

    /// An arrow over a row of cells, from the one at `from` to the one at `to`.
    pub(super) fn arrow(&mut self, from: usize, to: usize, y: usize) {
        let (from, to, top, tip) = (from + CELL / 2 + 3, to + CELL / 2 - 3, y - 24, y - 6);
        self.body += &format!(
            r#"<path d="M{from} {y}C{from} {top} {to} {top} {to} {tip}" fill="none" stroke="{ARROW}"/><path d="M{to} {y}l-3 -7h6z" fill="{ARROW}"/>"#
        );
        self.body.push('\n');
    }

    pub(super) fn finish(self, title: &str, margin: usize, height: usize) -> String {
        let (width, body, title) = (self.width + margin, self.body, escape(title));
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" fill="{INK}">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="white"/>
{body}</svg>
"#
        )
    }
}
