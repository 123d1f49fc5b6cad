//! One bar or box of a chart, with its value after it.

use super::canvas::{Align, Canvas, Label, Rect, SMALL_TEXT};
use super::frame::Frame;
use super::paint::{ERROR_BAR, GREY, INK, MUTED, Pen, WHITE, is_dark};
use super::{Style, font};

/// The space before a bar's value.
pub(super) const GAP: f64 = 5.0;
pub(super) const DOT_RADIUS: f64 = 5.5;
const GUIDE: Pen = Pen { colour: GREY, width: 0.7, dashes: &[1.0, 2.5] };

pub(crate) struct Bar {
    pub(crate) name: String,
    pub(crate) style: Style,
    pub(crate) extent: Extent,
    /// The value in words, or why there is none.
    pub(crate) text: String,
    /// The case by which the page knows its row, if it shows one.
    pub(crate) case: Option<String>,
}

pub(crate) enum Extent {
    Unknown,
    Solid {
        value: f64,
        spread: Option<f64>,
    },
    Pale {
        value: f64,
        spread: Option<f64>,
    },
    /// A solid bar with a pale one added to its end.
    Stacked {
        solid: f64,
        total: f64,
    },
    /// The least value, the quartiles and the greatest.
    Box([f64; 5]),
    /// A solid range of the axis inside a pale one, each from its least value to its greatest.
    Span {
        solid: (f64, f64),
        pale: (f64, f64),
    },
}

impl Extent {
    /// Where its dot goes, if it is a bar that would stand on zero.
    pub(super) fn dot(&self) -> Option<f64> {
        match *self {
            Self::Solid { value, .. } | Self::Pale { value, .. } => Some(value),
            Self::Stacked { total, .. } => Some(total),
            Self::Unknown | Self::Box(_) | Self::Span { .. } => None,
        }
    }

    /// The values that the axis must hold. The last is the greatest.
    pub(super) fn values(&self) -> Vec<f64> {
        match *self {
            Self::Unknown => Vec::new(),
            Self::Solid { value, spread } | Self::Pale { value, spread } => {
                vec![value, value + spread.unwrap_or(0.0)]
            }
            Self::Stacked { solid, total } => vec![solid, total],
            Self::Box(values) => values.into(),
            Self::Span { pale, .. } => vec![pale.0, pale.1],
        }
    }
}

impl Bar {
    /// A marker on a line that leads the eye to it from its name. What would be a pale bar is a
    /// pale square, and what would be added to a bar is a pale band that starts at the marker.
    pub(super) fn draw_dot(&self, canvas: &mut Canvas, frame: &Frame, y: f64, value: f64) {
        let (x, colour) = (|value| frame.across(value), self.style.colour);
        canvas.path([(frame.area.left, y), (x(value), y)], GUIDE);
        if let Extent::Solid { spread: Some(spread), .. }
        | Extent::Pale { spread: Some(spread), .. } = self.extent
        {
            canvas.error_bar((x(value - spread), y), (x(value + spread), y), false, ERROR_BAR);
        }
        let marked = match self.extent {
            Extent::Stacked { solid, total } => {
                canvas.pale(Rect::between((x(solid), y - 4.0), (x(total), y + 4.0)), colour);
                solid
            }
            _ => value,
        };
        match self.extent {
            // A logarithmic axis has no place for zero.
            _ if marked <= 0.0 => {}
            Extent::Pale { .. } => canvas.pale(Rect::around((x(marked), y), 9.0, 9.0), colour),
            _ => self.style.mark(canvas, (x(marked), y), 1.15),
        }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, frame: &Frame, y: f64, thickness: f64) {
        let (left, colour, half) = (frame.across(0.0), self.style.colour, thickness / 2.0);
        let span = |from: f64, to: f64| Rect::between((from, y - half), (to, y + half));
        let x = |value| frame.across(value);
        let fill = |canvas: &mut Canvas, to: f64| {
            canvas.block(span(left, x(to)), colour);
            if self.style.hatched {
                canvas.hatch(span(left, x(to)));
                canvas.outline(span(left, x(to)).grown(-0.4), Pen::solid(colour, 0.8));
            }
        };
        match self.extent {
            Extent::Unknown => {}
            Extent::Solid { value, .. } => fill(canvas, value),
            Extent::Pale { value, .. } => canvas.pale(span(left, x(value)), colour),
            Extent::Stacked { solid, total } => {
                canvas.pale(span(left, x(total)), colour);
                fill(canvas, solid);
            }
            Extent::Span { solid, pale: around } => {
                canvas.pale(span(x(around.0), x(around.1)), colour);
                canvas.block(span(x(solid.0), x(solid.1)), colour);
            }
            Extent::Box([least, lower, median, upper, most]) => {
                canvas.error_bar((x(least), y), (x(most), y), false, Pen::solid(colour, 1.1));
                canvas.pale(span(x(lower), x(upper)), colour);
                canvas.path([(x(median), y - half), (x(median), y + half)], Pen::solid(INK, 1.8));
            }
        }
        if let Extent::Solid { value, spread: Some(spread) }
        | Extent::Pale { value, spread: Some(spread) } = self.extent
        {
            let (low, high) = ((x(value - spread), y), (x(value + spread), y));
            canvas.error_bar(low, high, false, ERROR_BAR);
            // The half inside a dark bar needs a light line, if it is long enough to tell.
            let inside = matches!(self.extent, Extent::Solid { .. }) && x(value) - low.0 > 1.5;
            if inside && is_dark(colour) && !self.style.hatched {
                let half = [(low.0, y - 3.0), (low.0, y + 3.0), low, (x(value), y)];
                canvas.path(half, Pen::solid(WHITE, 1.3));
            }
        }
    }

    pub(super) fn write_value(
        &self,
        canvas: &mut Canvas,
        frame: &Frame,
        y: f64,
        log: bool,
        bound: Option<f64>,
    ) {
        let left = frame.across(0.0);
        let dot_end = self
            .extent
            .dot()
            .filter(|_| log)
            .map_or(left, |value| frame.across(value) + DOT_RADIUS);
        let end = self.extent.values().last().map(|value| frame.across(*value).max(dot_end));
        let mut label =
            Label::new(&self.text, (end.unwrap_or(left) + GAP, y), Align::Start).small();
        let taken = label.bounds().grown(2.5);
        if let Some(bound) = bound.filter(|bound| (taken.left..taken.right).contains(bound)) {
            label.at.0 = bound + GAP;
        }
        // A long text that has no room after its range goes before it.
        if let Extent::Span { pale: (start, _), .. } = self.extent
            && label.bounds().right > canvas.right()
        {
            let before = frame.across(start) - GAP - font::width(&self.text, SMALL_TEXT);
            label.at.0 = before.max(left + GAP);
        }
        canvas.backed_text(label.coloured(if end.is_some() { INK } else { MUTED }));
    }
}
