//! Level bars and box plots, each with its name before it and its value after it.
//!
//! A logarithmic axis has no zero for a bar to stand on, so there each value is a dot.

use super::axis::Scale;
use super::canvas::{Align, Canvas, LEFT, Label, Rect, SMALL_TEXT, TEXT};
use super::frame::{self, Frame, TICK_ROW};
use super::legend::{self, Swatch};
use super::paint::{BOUND, ERROR_BAR, GREY, INK, MUTED, Pen, RULE, WHITE, is_dark, mix};
use super::target::Target;
use super::{Axis, Style, font};
use crate::Lang;

const MAX_NAME_WIDTH: f64 = 320.0;
const HEADING: f64 = 24.0;
const NAME_ROW: f64 = 16.0;
const GAP: f64 = 5.0;
const DOT_RADIUS: f64 = 5.5;
const GUIDE: Pen = Pen { colour: GREY, width: 0.7, dashes: &[1.0, 2.5] };

pub(crate) struct Bars {
    pub(crate) axis: Axis,
    pub(crate) groups: Vec<BarGroup>,
    /// What solid bars stand for, if there are others.
    pub(crate) solid_means: Option<String>,
    /// What pale bars stand for.
    pub(crate) pale_means: Option<String>,
    /// What the groups' bounds stand for.
    pub(crate) bound_means: Option<String>,
}

pub(crate) struct BarGroup {
    pub(crate) heading: Option<String>,
    pub(crate) bars: Vec<Bar>,
    /// A dotted line across the group.
    pub(crate) bound: Option<f64>,
}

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
    fn dot(&self) -> Option<f64> {
        match *self {
            Self::Solid { value, .. } | Self::Pale { value, .. } => Some(value),
            Self::Stacked { total, .. } => Some(total),
            Self::Unknown | Self::Box(_) | Self::Span { .. } => None,
        }
    }

    /// The values that the axis must hold. The last is the greatest.
    fn values(&self) -> Vec<f64> {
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

impl Bars {
    /// One group, with no key.
    pub(crate) fn plain(axis: Axis, bars: Vec<Bar>) -> Self {
        let groups = vec![BarGroup { heading: None, bars, bound: None }];
        Self { axis, groups, solid_means: None, pale_means: None, bound_means: None }
    }

    fn bars(&self) -> impl Iterator<Item = &Bar> {
        self.groups.iter().flat_map(|group| &group.bars)
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, lang: Lang) {
        let bounds = self.groups.iter().filter_map(|group| group.bound);
        let values: Vec<_> =
            self.bars().flat_map(|bar| bar.extent.values()).chain(bounds).collect();
        let log = self.axis.wants_log(&values);
        let scale = self.axis.scale(&values, log, lang);
        self.draw_legend(canvas, log);

        let count = self.bars().count();
        let pitch = if count <= 12 { 22.0 } else { 18.0 };
        let headings = self.groups.iter().filter(|group| group.heading.is_some()).count();
        let right = canvas.right();
        let names = font::widest(self.bars().map(|bar| &bar.name), TEXT).min(MAX_NAME_WIDTH);
        // Where long names would leave no room for the bars, each goes above its bar.
        let names_above = canvas.is_narrow() && names > (right - LEFT) / 3.0;
        let name_rows = self.bars().filter(|bar| names_above && !bar.name.is_empty()).count();
        let (left, pitch) = match names_above {
            true => (
                LEFT + font::widest(scale.ticks.first().map(|(_, text)| text), SMALL_TEXT) / 2.0,
                17.0,
            ),
            false => (LEFT + names + 8.0, pitch),
        };
        let top = canvas.cursor();
        let bottom = top
            + count as f64 * pitch
            + name_rows as f64 * NAME_ROW
            + headings as f64 * HEADING
            + 3.0;
        let area = Rect { left, top, right: self.right_edge(canvas, &scale, left), bottom };
        let frame = Frame { area, x: &scale };
        frame.draw_x(canvas);

        for group in &self.groups {
            if let Some(heading) = &group.heading {
                let y = canvas.advance(HEADING);
                canvas.block(Rect::between((LEFT, y - 12.0), (right, y + 12.0)), WHITE);
                canvas.path([(LEFT, y + 10.0), (right, y + 10.0)], RULE);
                let heading = font::elide(heading, TEXT, right - LEFT);
                canvas.text(Label::new(&heading, (LEFT, y + 2.0), Align::Start));
            }
            let (top, bound) = (canvas.cursor(), group.bound.map(|value| frame.across(value)));
            let mut names_on_top = Vec::new();
            let mut owner = "";
            for bar in &group.bars {
                if names_above && !bar.name.is_empty() {
                    let name = font::elide(&bar.name, SMALL_TEXT, right - left - 3.0);
                    let at = (left + 3.0, canvas.advance(NAME_ROW) + 2.0);
                    names_on_top.push(Label::new(&name, at, Align::Start).small());
                }
                let y = canvas.advance(pitch);
                if !names_above {
                    let name = font::elide(&bar.name, TEXT, names);
                    canvas.text(Label::new(&name, (left - 8.0, y), Align::End));
                }
                match bar.extent.dot().filter(|_| log) {
                    Some(value) => bar.draw_dot(canvas, &frame, y, value),
                    None => bar.draw(canvas, &frame, y, pitch - 6.0),
                }
                bar.write_value(canvas, &frame, y, log, bound);
                owner = if bar.name.is_empty() { owner } else { &bar.name };
                let row = Rect::between((left, y - pitch / 2.0), (right, y + pitch / 2.0));
                let name = self.describe(group, owner, bar);
                canvas.target(Target { case: bar.case.clone(), ..Target::new(row, name) });
            }
            let end = canvas.cursor() + 3.0;
            canvas.path([(left, top), (left, end)], RULE);
            if let Some(x) = bound {
                // The white edge keeps the dots visible on a dark bar.
                canvas.path([(x, top), (x, end - 1.0)], Pen::solid(WHITE, 2.2));
                canvas.path([(x, top), (x, end)], BOUND);
            }
            names_on_top.into_iter().for_each(|name| canvas.backed_text(name));
        }
        canvas.advance(3.0 + TICK_ROW);
        frame::x_caption(canvas, area, &self.axis.caption(log, lang));
    }

    /// `owner` is the bar's name, or for a second metric that of the bar before it.
    fn describe(&self, group: &BarGroup, owner: &str, bar: &Bar) -> String {
        let metric = self.pale_means.as_deref().filter(|_| bar.name.is_empty());
        let parts = [group.heading.as_deref(), Some(owner), metric].into_iter().flatten();
        format!("{}: {}", parts.collect::<Vec<_>>().join(" · "), bar.text)
    }

    fn draw_legend(&self, canvas: &mut Canvas, log: bool) {
        let has_dots = log && self.bars().any(|bar| bar.extent.dot().is_some());
        let has_pale_dots = self.bars().any(|bar| matches!(bar.extent, Extent::Pale { .. }));
        let (solid, pale) = match has_dots {
            true => (Swatch::Dot(MUTED), Swatch::Dot(mix(MUTED, WHITE, 0.6))),
            false => (Swatch::Block(GREY), Swatch::PaleBlock(GREY)),
        };
        // A dot has no parts, so only a second metric needs explaining.
        let parts = [(solid, &self.solid_means), (pale, &self.pale_means)];
        let entries = (parts.into_iter().filter(|_| !has_dots || has_pale_dots))
            .chain([(Swatch::Line(BOUND), &self.bound_means)])
            .filter_map(|(swatch, text)| Some((swatch, text.clone()?)));
        legend::draw(canvas, &entries.collect::<Vec<_>>());
    }

    /// As far right as leaves room for every bar's text, which may have to pass its group's bound.
    fn right_edge(&self, canvas: &Canvas, scale: &Scale, left: f64) -> f64 {
        let limits = self.groups.iter().flat_map(|group| {
            group.bars.iter().filter_map(|bar| {
                let end = bar.extent.values().last()?.max(group.bound.unwrap_or(0.0));
                let room =
                    canvas.right() - left - GAP - DOT_RADIUS - font::width(&bar.text, SMALL_TEXT);
                Some(left + room.max(40.0) / scale.fraction(end).max(0.01))
            })
        });
        limits.fold(frame::right_limit(canvas, scale), f64::min)
    }
}

impl Bar {
    /// A marker on a line that leads the eye to it from its name.
    fn draw_dot(&self, canvas: &mut Canvas, frame: &Frame, y: f64, value: f64) {
        let x = |value| frame.across(value);
        canvas.path([(frame.area.left, y), (x(value), y)], GUIDE);
        if let Extent::Solid { spread: Some(spread), .. }
        | Extent::Pale { spread: Some(spread), .. } = self.extent
        {
            canvas.error_bar((x(value - spread), y), (x(value + spread), y), false, ERROR_BAR);
        }
        let is_pale = matches!(self.extent, Extent::Pale { .. });
        let style = if is_pale { self.style.pale() } else { self.style };
        style.mark(canvas, (x(value), y), 1.2);
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame, y: f64, thickness: f64) {
        let (left, colour, half) = (frame.area.left, self.style.colour, thickness / 2.0);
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

    fn write_value(
        &self,
        canvas: &mut Canvas,
        frame: &Frame,
        y: f64,
        log: bool,
        bound: Option<f64>,
    ) {
        let left = frame.area.left;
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
