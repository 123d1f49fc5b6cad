//! The area in which data is drawn, with its grid, ticks and captions.

use super::axis::Scale;
use super::canvas::{Align, Canvas, LEFT, Label, Point, Rect, SMALL_TEXT, TEXT};
use super::font;
use super::paint::{GRID, RULE};

const TICK: f64 = 4.0;
const LINE: f64 = 15.0;

/// The height of a row of tick labels.
pub(super) const TICK_ROW: f64 = 21.0;

pub(super) struct Frame<'a> {
    pub(super) area: Rect,
    pub(super) x: &'a Scale,
}

impl Frame<'_> {
    pub(super) fn across(&self, value: f64) -> f64 {
        self.area.left + self.x.fraction(value) * (self.area.right - self.area.left)
    }

    pub(super) fn up(&self, y: &Scale, value: f64) -> f64 {
        self.area.bottom - y.fraction(value) * (self.area.bottom - self.area.top)
    }

    /// The bottom axis with its grid. Where the labels would touch, only some ticks are kept: the
    /// powers of ten of a logarithmic scale, or else every second or third.
    pub(super) fn draw_x(&self, canvas: &mut Canvas) {
        let Rect { left, top, right, bottom } = self.area;
        canvas.plot_in(self.area);
        let label = |(value, text): &(f64, String)| {
            Label::new(text, (self.across(*value), bottom + TICK + 9.0), Align::Middle).small()
        };
        let mut labels = thinned(self.x.ticks.iter().map(label).collect());
        if labels.len() < self.x.ticks.len() && self.x.decades().count() > 1 {
            labels = thinned(self.x.decades().map(label).collect());
        }
        for label in labels {
            let x = label.at.0;
            canvas.path([(x, top), (x, bottom)], GRID);
            canvas.path([(x, bottom), (x, bottom + TICK)], RULE);
            canvas.text(label);
        }
        let minor = self.x.minor.iter().map(|value| self.across(*value));
        let minor = minor.flat_map(|x| [(x, bottom), (x, bottom + TICK / 2.0), (x, bottom)]);
        canvas.path([(left, bottom)].into_iter().chain(minor).chain([(right, bottom)]), RULE);
    }

    /// Both axes.
    pub(super) fn draw(&self, canvas: &mut Canvas, y: &Scale) {
        let Rect { left, top, right, bottom } = self.area;
        let label = |(value, text): &(f64, String)| {
            Label::new(text, (left - TICK - 3.0, self.up(y, *value)), Align::End).small()
        };
        for label in thinned(y.ticks.iter().map(label).collect()) {
            let level = label.at.1;
            canvas.path([(left, level), (right, level)], GRID);
            canvas.path([(left - TICK, level), (left, level)], RULE);
            canvas.text(label);
        }
        self.draw_x(canvas);
        let minor = y.minor.iter().map(|value| self.up(y, *value));
        let minor =
            minor.flat_map(|level| [(left, level), (left - TICK / 2.0, level), (left, level)]);
        canvas.path([(left, bottom)].into_iter().chain(minor).chain([(left, top)]), RULE);
    }
}

/// Every label, or every second, third and so on: as many as stay clear of each other.
pub(super) fn thinned(labels: Vec<Label>) -> Vec<Label> {
    // Side by side, two labels need more than a space between them, or they read as one.
    let spaced = |bounds: Rect| Rect { right: bounds.right + 3.0, ..bounds }.grown(2.0);
    let bounds: Vec<_> = labels.iter().map(|label| spaced(label.bounds())).collect();
    let is_clear = |stride: &usize| {
        let kept = bounds.iter().step_by(*stride);
        kept.clone().zip(kept.skip(1)).all(|(a, b)| !a.overlaps(*b))
    };
    let stride = (1..=labels.len()).find(is_clear).unwrap_or(1);
    labels.into_iter().step_by(stride).collect()
}

/// The furthest right that an area may reach, so that its last tick label stays on the page.
pub(super) fn right_limit(canvas: &Canvas, x: &Scale) -> f64 {
    canvas.right() - x.ticks.last().map_or(0.0, |(_, text)| font::width(text, SMALL_TEXT) / 2.0)
}

/// A caption that needs more than one line has its remarks in brackets on lines of their own.
fn caption_lines(caption: &str, room: f64) -> Vec<String> {
    if font::width(caption, TEXT) <= room {
        return vec![caption.to_owned()];
    }
    let (name, remarks) = caption.split_at(caption.rfind(" (").unwrap_or(0));
    [name, remarks].iter().flat_map(|part| font::wrap(part, TEXT, room)).collect()
}

/// A caption under the middle of `area`, at the cursor.
pub(super) fn x_caption(canvas: &mut Canvas, area: Rect, caption: &str) {
    let right = canvas.right();
    canvas.advance(2.0);
    for line in caption_lines(caption, right - LEFT) {
        let half = font::width(&line, TEXT) / 2.0;
        let at: Point = (area.centre().0.min(right - half).max(LEFT + half), canvas.advance(LINE));
        canvas.text(Label::new(&line, at, Align::Middle));
    }
}

/// A caption up the left edge of the page.
pub(super) struct SideCaption(Vec<String>);

impl SideCaption {
    pub(super) fn new(caption: &str, height: f64) -> Self {
        Self(caption_lines(caption, height))
    }

    /// Where an area can begin, with these tick labels between it and the caption.
    pub(super) fn area_left<'a>(&self, ticks: impl IntoIterator<Item = &'a String>) -> f64 {
        LEFT + self.0.len() as f64 * LINE + font::widest(ticks, SMALL_TEXT) + TICK + 9.0
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, middle: f64) {
        for (index, line) in self.0.iter().enumerate() {
            let x = LEFT + TEXT / 2.0 + index as f64 * LINE;
            canvas.text(Label::new(line, (x, middle), Align::Upwards));
        }
    }
}
