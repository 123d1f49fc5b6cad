//! A page that is filled from the top down, as a list of shapes.

use harness::table::printable;

use super::font;
use super::style::{Colour, INK, Pen, WHITE};

/// At the 16 cm of a printed page's text, the usual text size comes to 8.5 pt.
pub(super) const WIDTH: f64 = 640.0;
pub(super) const TEXT: f64 = 12.0;
pub(super) const SMALL_TEXT: f64 = 11.0;

const MARGIN: f64 = 12.0;
pub(super) const LEFT: f64 = MARGIN;
pub(super) const RIGHT: f64 = WIDTH - MARGIN;

/// A plan or an edited table can hold text of any length, and a PNG takes memory for every line.
const MAX_PARAGRAPH_LINES: usize = 50;

pub(super) type Point = (f64, f64);

#[derive(Debug, Clone, Copy)]
pub(super) struct Rect {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) right: f64,
    pub(super) bottom: f64,
}

impl Rect {
    pub(super) fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self::between((x - width / 2.0, y - height / 2.0), (x + width / 2.0, y + height / 2.0))
    }

    pub(super) fn between(a: Point, b: Point) -> Self {
        Self { left: a.0.min(b.0), top: a.1.min(b.1), right: a.0.max(b.0), bottom: a.1.max(b.1) }
    }

    pub(super) fn grown(self, by: f64) -> Self {
        Self::between((self.left - by, self.top - by), (self.right + by, self.bottom + by))
    }

    pub(super) fn centre(self) -> Point {
        (self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    pub(super) fn distance(self, (x, y): Point) -> f64 {
        (x - x.clamp(self.left, self.right)).hypot(y - y.clamp(self.top, self.bottom))
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    pub(super) fn contains(self, other: Self) -> bool {
        self.left <= other.left
            && other.right <= self.right
            && self.top <= other.top
            && other.bottom <= self.bottom
    }
}

/// Where text lies about its anchor. It is always centred across its line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Align {
    Start,
    Middle,
    End,
    /// Centred, and read from the bottom up.
    Upwards,
}

/// One line of text.
pub(super) struct Label {
    pub(super) text: String,
    pub(super) at: Point,
    pub(super) align: Align,
    pub(super) size: f64,
    pub(super) colour: Colour,
}

impl Label {
    pub(super) fn new(text: &str, at: Point, align: Align) -> Self {
        Self { text: printable(text).into(), at, align, size: TEXT, colour: INK }
    }

    pub(super) fn small(self) -> Self {
        Self { size: SMALL_TEXT, ..self }
    }

    pub(super) fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub(super) fn bounds(&self) -> Rect {
        let (length, (x, y)) = (font::width(&self.text, self.size), self.at);
        match self.align {
            Align::Start => Rect::around((x + length / 2.0, y), length, self.size),
            Align::Middle => Rect::around(self.at, length, self.size),
            Align::End => Rect::around((x - length / 2.0, y), length, self.size),
            Align::Upwards => Rect::around(self.at, self.size, length),
        }
    }
}

pub(super) enum Shape {
    Block(Rect, Colour),
    Polygon(Vec<Point>, Colour),
    Disc(Point, f64, Colour),
    Path(Vec<Point>, Pen),
    Text(Label),
}

impl Shape {
    pub(super) fn label(&self) -> Option<&Label> {
        match self {
            Self::Text(label) => Some(label),
            _ => None,
        }
    }
}

pub(super) struct Canvas {
    shapes: Vec<Shape>,
    cursor: f64,
}

impl Canvas {
    pub(super) fn new() -> Self {
        Self { shapes: Vec::new(), cursor: MARGIN - 2.0 }
    }

    pub(super) fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    pub(super) fn height(&self) -> f64 {
        (self.cursor + MARGIN - 2.0).ceil()
    }

    /// Where the free part of the page begins.
    pub(super) fn cursor(&self) -> f64 {
        self.cursor
    }

    /// Takes a strip of the page, and returns its middle.
    pub(super) fn advance(&mut self, height: f64) -> f64 {
        self.cursor += height;
        self.cursor - height / 2.0
    }

    pub(super) fn add(&mut self, shape: Shape) {
        self.shapes.push(shape);
    }

    pub(super) fn block(&mut self, rect: Rect, colour: Colour) {
        self.add(Shape::Block(rect, colour));
    }

    pub(super) fn outline(&mut self, Rect { left, top, right, bottom }: Rect, pen: Pen) {
        self.path([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], pen);
    }

    pub(super) fn path(&mut self, points: impl IntoIterator<Item = Point>, pen: Pen) {
        self.add(Shape::Path(points.into_iter().collect(), pen));
    }

    /// A line with a cap across each end. It must be level or upright.
    pub(super) fn error_bar(&mut self, from: Point, to: Point, upright: bool, pen: Pen) {
        let (dx, dy) = if upright { (3.0, 0.0) } else { (0.0, 3.0) };
        let cap = |(x, y): Point| [(x - dx, y - dy), (x + dx, y + dy)];
        self.path([&cap(from)[..], &[from, to], &cap(to)].concat(), pen);
    }

    pub(super) fn text(&mut self, label: Label) {
        if !label.text.is_empty() {
            self.add(Shape::Text(label));
        }
    }

    /// Text that hides the grid behind it.
    pub(super) fn backed_text(&mut self, label: Label) {
        self.block(label.bounds().grown(1.0), WHITE);
        self.text(label);
    }

    /// Text across the page, on as many lines as it needs.
    pub(super) fn paragraph(&mut self, text: &str, size: f64, colour: Colour) {
        let text = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        let mut lines = font::wrap(&printable(&text), size, RIGHT - LEFT);
        if lines.len() > MAX_PARAGRAPH_LINES {
            let half = MAX_PARAGRAPH_LINES / 2;
            lines.splice(half..lines.len() - half, ["…".to_owned()]);
        }
        for line in lines {
            let at = (LEFT, self.advance(size * 1.35));
            self.text(Label { size, colour, ..Label::new(&line, at, Align::Start) });
        }
    }
}
