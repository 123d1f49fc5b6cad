//! The key above a chart.

use super::canvas::{Align, Canvas, LEFT, Label, Rect, SMALL_TEXT, Shape};
use super::paint::{Colour, Pen};
use super::{Style, font};

const ROW: f64 = 17.0;
const NARROW_ROW: f64 = 14.0;
const NEXT_LINE: f64 = 13.0;
const GAP: f64 = 12.0;

pub(super) enum Swatch {
    Line(Pen),
    MarkedLine(Style),
    /// A marker in the place of a line.
    Point(Style),
    Marker(Style),
    Dot(Colour),
    Block(Colour),
    PaleBlock(Colour),
}

impl Swatch {
    /// With the space after it.
    fn width(&self) -> f64 {
        match self {
            Self::Line(_) | Self::MarkedLine(_) | Self::Point(_) => 36.0,
            _ => 18.0,
        }
    }

    fn draw(&self, canvas: &mut Canvas, left: f64, y: f64) {
        let right = left + self.width() - 6.0;
        let middle = (left.midpoint(right), y);
        match *self {
            Self::Line(pen) => canvas.path([(left, y), (right, y)], pen),
            Self::MarkedLine(style) => {
                canvas.path([(left, y), (right, y)], style.pen());
                style.mark(canvas, middle, 1.0);
            }
            Self::Point(style) | Self::Marker(style) => style.mark(canvas, middle, 1.0),
            Self::Dot(colour) => canvas.add(Shape::Disc(middle, 4.3, colour)),
            Self::Block(colour) => canvas.block(Rect::around(middle, 12.0, 10.0), colour),
            Self::PaleBlock(colour) => canvas.pale(Rect::around(middle, 12.0, 10.0), colour),
        }
    }
}

/// Where each entry begins, row by row, in columns on as few rows as hold the `widths`.
fn in_columns(widths: &[f64], room: f64) -> Vec<Vec<f64>> {
    let column_widths = |columns: usize| -> Vec<f64> {
        let column = |first| widths.iter().skip(first).step_by(columns).copied();
        (0..columns).map(|first| column(first).fold(0.0, f64::max)).collect()
    };
    let fits = |columns: &Vec<f64>| columns.iter().sum::<f64>() <= room + GAP;
    let counts = (1..=widths.len()).map(|rows| widths.len().div_ceil(rows));
    let columns = counts.map(column_widths).find(fits).unwrap_or(vec![room]);
    let starts =
        |row: &[f64]| (0..row.len()).map(|column| columns[..column].iter().sum()).collect();
    widths.chunks(columns.len()).map(starts).collect()
}

/// Where each entry begins, row by row, if it follows the one before like a word in a paragraph.
fn run_on(widths: &[f64], room: f64) -> Vec<Vec<f64>> {
    let (mut rows, mut end): (Vec<Vec<f64>>, f64) = (Vec::new(), 0.0);
    for width in widths {
        match rows.last_mut().filter(|_| end + width <= room + GAP) {
            Some(row) => row.push(end),
            None => {
                rows.push(vec![0.0]);
                end = 0.0;
            }
        }
        end += width;
    }
    rows
}

/// Draws the legend in columns. A narrow figure runs the entries on if that saves two rows or more.
pub(super) fn draw(canvas: &mut Canvas, entries: &[(Swatch, String)]) {
    let room = canvas.right() - LEFT;
    let width =
        |(swatch, text): &(Swatch, String)| swatch.width() + font::width(text, SMALL_TEXT) + GAP;
    let widths: Vec<_> = entries.iter().map(width).collect();
    let (columns, run_on) = (in_columns(&widths, room), run_on(&widths, room));
    let rows =
        if canvas.is_narrow() && columns.len() > run_on.len() + 1 { run_on } else { columns };
    let mut remaining = entries.iter();
    for row in rows {
        let y = canvas.advance(if canvas.is_narrow() { NARROW_ROW } else { ROW });
        for (left, (swatch, text)) in row.into_iter().zip(&mut remaining) {
            swatch.draw(canvas, LEFT + left, y);
            let start = LEFT + left + swatch.width();
            // Only an entry that has a row to itself can need more than one line.
            let lines = font::wrap_to(text, SMALL_TEXT, canvas.right() - start + 0.01, 3);
            for (index, line) in lines.iter().enumerate() {
                let y = if index == 0 { y } else { canvas.advance(NEXT_LINE) - 1.0 };
                canvas.text(Label::new(line, (start, y), Align::Start).small());
            }
        }
    }
    if !entries.is_empty() {
        canvas.advance(6.0);
    }
}
