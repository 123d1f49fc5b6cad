//! A page that is filled from the top down, as a list of shapes.

use results::table::printable;

use super::font;
pub(crate) use super::geometry::{Point, Rect};
use super::paint::{Colour, INK, Pen, RULE, WHITE, mix};
use super::picture::Picture;
use super::target::Target;

/// The scale is the same at every width, so the two sizes of text are always 8.5 pt and 7.8 pt.
pub(crate) const UNITS_PER_MM: f64 = 4.0;
/// The 16 cm of a printed page's text.
pub(crate) const WIDTH: f64 = 640.0;
/// A phone shows a drawing of this width at about its full size.
pub(crate) const PHONE_WIDTH: f64 = 360.0;
pub(crate) const TEXT: f64 = 12.0;
pub(crate) const SMALL_TEXT: f64 = 11.0;

/// A canvas narrower than this, such as a column of a journal, is set more tightly.
const NARROW: f64 = 440.0;
/// The least width of the area in which data is drawn.
const LEAST_PLOT_WIDTH: f64 = 70.0;

/// Small, since a document puts its own space around a figure.
const MARGIN: f64 = 4.0;
pub(crate) const LEFT: f64 = MARGIN;
pub(crate) const RIGHT: f64 = WIDTH - MARGIN;

/// A plan or an edited table can hold text of any length, and a PNG takes memory for every line.
const MAX_PARAGRAPH_LINES: usize = 50;

/// Where text lies about its anchor. It is always centred across its line.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
    /// Centred, and read from the bottom up.
    Upwards,
}

/// One line of text.
pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) at: Point,
    pub(crate) align: Align,
    pub(crate) size: f64,
    pub(crate) colour: Colour,
}

impl Label {
    pub(crate) fn new(text: &str, at: Point, align: Align) -> Self {
        Self { text: printable(text).into(), at, align, size: TEXT, colour: INK }
    }

    pub(crate) fn small(self) -> Self {
        Self { size: SMALL_TEXT, ..self }
    }

    pub(crate) fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub(crate) fn bounds(&self) -> Rect {
        let (length, (x, y)) = (font::width(&self.text, self.size), self.at);
        match self.align {
            Align::Start => Rect::around((x + length / 2.0, y), length, self.size),
            Align::Middle => Rect::around(self.at, length, self.size),
            Align::End => Rect::around((x - length / 2.0, y), length, self.size),
            Align::Upwards => Rect::around(self.at, self.size, length),
        }
    }
}

pub(crate) enum Shape {
    Block(Rect, Colour),
    Polygon(Vec<Point>, Colour),
    Disc(Point, f64, Colour),
    Path(Vec<Point>, Pen),
    Text(Label),
}

impl Shape {
    pub(crate) fn label(&self) -> Option<&Label> {
        match self {
            Self::Text(label) => Some(label),
            _ => None,
        }
    }
}

pub(crate) struct Canvas {
    shapes: Vec<Shape>,
    /// They lie on top of the shapes.
    pictures: Vec<(Rect, Picture)>,
    targets: Vec<Target>,
    /// Sentences on what the layout had no room for.
    remarks: Vec<String>,
    is_cramped: bool,
    width: f64,
    cursor: f64,
}

impl Canvas {
    pub(crate) fn new() -> Self {
        Self::of_width(WIDTH)
    }

    pub(crate) fn of_width(width: f64) -> Self {
        let (shapes, pictures, targets, remarks) = Default::default();
        Self { shapes, pictures, targets, remarks, is_cramped: false, width, cursor: MARGIN - 2.0 }
    }

    pub(crate) fn width(&self) -> f64 {
        self.width
    }

    /// The right margin, which is [`RIGHT`] on a canvas of the usual width.
    pub(crate) fn right(&self) -> f64 {
        self.width - MARGIN
    }

    pub(super) fn is_narrow(&self) -> bool {
        self.width < NARROW
    }

    /// The height that suits a plot which is `usual` high at the usual width.
    pub(super) fn plot_height(&self, usual: f64) -> f64 {
        (usual * (self.width / WIDTH).clamp(0.68, 1.5)).round()
    }

    /// Notes that data is drawn in `area`, which the text around it may have left too narrow.
    pub(super) fn plot_in(&mut self, area: Rect) {
        self.is_cramped |= area.right - area.left < LEAST_PLOT_WIDTH;
    }

    pub(super) fn remarks(&self) -> &[String] {
        &self.remarks
    }

    pub(super) fn remark(&mut self, sentence: String) {
        self.remarks.push(sentence);
    }

    pub(super) fn targets(&self) -> &[Target] {
        &self.targets
    }

    pub(super) fn target(&mut self, target: Target) {
        self.targets.push(target);
    }

    pub(super) fn pictures(&self) -> &[(Rect, Picture)] {
        &self.pictures
    }

    /// Takes a strip of the page for `picture`, in a frame that shows where a white one ends.
    pub(super) fn centred_picture(&mut self, picture: &Picture) {
        const LONGER_SIDE: f64 = 256.0;
        let scale = (LONGER_SIDE / f64::from(picture.width.max(picture.height)))
            .min((self.right() - LEFT).floor() / f64::from(picture.width));
        let [width, height] =
            [picture.width, picture.height].map(|side| (f64::from(side) * scale).max(1.0));
        self.cursor = self.cursor.ceil();
        let area = Rect::around((self.width / 2.0, self.advance(height + 4.0)), width, height);
        self.outline(area.grown(1.0), RULE);
        self.pictures.push((area, picture.enlarged()));
    }

    pub(crate) fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    pub(crate) fn height(&self) -> f64 {
        (self.cursor + MARGIN - 2.0).ceil()
    }

    /// Where the free part of the page begins.
    pub(crate) fn cursor(&self) -> f64 {
        self.cursor
    }

    /// Takes a strip of the page, and returns its middle.
    pub(crate) fn advance(&mut self, height: f64) -> f64 {
        self.cursor += height;
        self.cursor - height / 2.0
    }

    pub(crate) fn add(&mut self, shape: Shape) {
        self.shapes.push(shape);
    }

    /// Draws the shapes of `other` on top.
    pub(super) fn overlay(&mut self, other: Self) {
        self.shapes.extend(other.shapes);
    }

    pub(crate) fn block(&mut self, rect: Rect, colour: Colour) {
        self.add(Shape::Block(rect, colour));
    }

    /// A light block with an outline in the full colour.
    pub(crate) fn pale(&mut self, rect: Rect, colour: Colour) {
        self.block(rect, mix(colour, WHITE, 0.78));
        self.outline(rect.grown(-0.4), Pen::solid(colour, 0.8));
    }

    /// White stripes across `rect`, rising to the right.
    pub(super) fn hatch(&mut self, Rect { left, top, right, bottom }: Rect) {
        const PITCH: f64 = 6.0;
        let height = bottom - top;
        for stripe in 1..((right - left + height) / PITCH).ceil() as u32 {
            // Where the stripe meets the top edge's line, and how far down it enters and leaves.
            let x = left + f64::from(stripe) * PITCH;
            let (enters, leaves) = ((x - right).max(0.0), (x - left).min(height));
            self.path(
                [(x - enters, top + enters), (x - leaves, top + leaves)],
                Pen::solid(WHITE, 1.2),
            );
        }
    }

    pub(crate) fn outline(&mut self, Rect { left, top, right, bottom }: Rect, pen: Pen) {
        self.path([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], pen);
    }

    pub(crate) fn path(&mut self, points: impl IntoIterator<Item = Point>, pen: Pen) {
        self.add(Shape::Path(points.into_iter().collect(), pen));
    }

    /// A line with a cap across each end. It must be level or upright.
    pub(crate) fn error_bar(&mut self, from: Point, to: Point, upright: bool, pen: Pen) {
        let (dx, dy) = if upright { (3.0, 0.0) } else { (0.0, 3.0) };
        let cap = |(x, y): Point| [(x - dx, y - dy), (x + dx, y + dy)];
        self.path([&cap(from)[..], &[from, to], &cap(to)].concat(), pen);
    }

    pub(crate) fn text(&mut self, label: Label) {
        if !label.text.is_empty() {
            self.add(Shape::Text(label));
        }
    }

    /// Text that hides the grid behind it.
    pub(crate) fn backed_text(&mut self, label: Label) {
        self.block(label.bounds().grown(1.0), WHITE);
        self.text(label);
    }

    /// What makes it illegible, if anything: text that leaves the page or overlaps other text, or
    /// too little room for the data.
    pub(crate) fn fault(&self) -> Option<String> {
        let page = Rect { left: 0.0, top: 0.0, right: self.width, bottom: self.height() };
        let labels = self.shapes.iter().filter_map(Shape::label);
        let labels: Vec<_> = labels.map(|label| (&label.text, label.bounds())).collect();
        for (index, &(text, bounds)) in labels.iter().enumerate() {
            if !page.contains(bounds) {
                return Some(format!("{text:?} is cut off"));
            }
            if let Some((other, _)) = labels[..index].iter().find(|one| one.1.overlaps(bounds)) {
                return Some(format!("{text:?} overlaps {other:?}"));
            }
        }
        self.is_cramped.then(|| "the data has no room".to_owned())
    }

    /// Every piece of text, having checked that it is legible.
    #[cfg(test)]
    pub(crate) fn legible_text(&self) -> Vec<String> {
        let labels = self.shapes.iter().filter_map(Shape::label);
        let text: Vec<_> = labels.map(|label| label.text.clone()).collect();
        assert_eq!(self.fault(), None, "at a width of {} in {text:?}", self.width);
        text
    }

    /// Text across the page, on as many lines as it needs.
    pub(crate) fn paragraph(&mut self, text: &str, size: f64, colour: Colour) {
        let text = text.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
        let mut lines = font::wrap(&printable(&text), size, self.right() - LEFT);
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
