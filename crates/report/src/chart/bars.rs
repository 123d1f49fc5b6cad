//! Level bars and box plots, each with its name before it and its value after it.
//!
//! A logarithmic axis has no zero for a bar to stand on, so there each value is a dot.

use super::axis::Scale;
use super::bar::{Bar, DOT_RADIUS, Extent, GAP};
use super::bar_names::{self, Name};
use super::canvas::{Align, Canvas, LEFT, Label, Rect, SMALL_TEXT, TEXT};
use super::frame::{self, Frame, TICK_ROW};
use super::legend::{self, Swatch};
use super::paint::{BOUND, GREY, MUTED, Pen, RULE, WHITE};
use super::target::Target;
use super::{Axis, font};
use crate::Lang;

const MAX_NAME_WIDTH: f64 = 320.0;
/// The names leave at least this much for the longest bar, beside its value.
const LEAST_BAR_LENGTH: f64 = 80.0;
const HEADING: f64 = 24.0;
/// The height of a line of a name, above the bars and beside them.
const LINE_ABOVE: f64 = 15.0;
const LINE_BESIDE: f64 = 12.5;
/// The space after bars that share a name, or a line of their names.
const AFTER_RUN: f64 = 5.0;

/// The sizes that all the rows of a chart share.
struct Rows {
    /// The height of a row whose name has one line.
    pitch: f64,
    text_size: f64,
    log: bool,
    /// Whether each value is part of the name above its bar.
    values_in_names: bool,
}

impl Rows {
    /// That of the row of the bar itself.
    fn height(&self, name: &Name) -> f64 {
        self.pitch.max(name.beside.len() as f64 * LINE_BESIDE + 3.0 - self.borrowed(name))
    }

    /// The height that a name has in the next row too.
    fn borrowed(&self, name: &Name) -> f64 {
        if name.is_shared { self.pitch } else { 0.0 }
    }

    fn whole_height(&self, name: &Name) -> f64 {
        let after = if name.ends_a_run { AFTER_RUN } else { 0.0 };
        name.above.len() as f64 * LINE_ABOVE + self.height(name) + after
    }
}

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

impl Bars {
    /// One group, with no key.
    pub(crate) fn plain(axis: Axis, bars: Vec<Bar>) -> Self {
        let groups = vec![BarGroup { heading: None, bars, bound: None }];
        Self { axis, groups, solid_means: None, pale_means: None, bound_means: None }
    }

    fn bars(&self) -> impl Iterator<Item = &Bar> {
        self.groups.iter().flat_map(|group| &group.bars)
    }

    /// The scale, and whether it is logarithmic. A bar of nothing does not rule that out.
    fn scale(&self, lang: Lang) -> (Scale, bool) {
        let mut values: Vec<_> = self.bars().flat_map(|bar| bar.extent.values()).collect();
        values.retain(|value| *value != 0.0);
        values.extend(self.groups.iter().filter_map(|group| group.bound));
        let log = self.axis.wants_log(&values);
        (self.axis.scale(&values, log, lang), log)
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, lang: Lang) {
        let (scale, log) = self.scale(lang);
        self.draw_legend(canvas, log);
        let (pitch, text_size) = match (canvas.is_narrow(), self.bars().count()) {
            (true, _) => (15.0, SMALL_TEXT),
            (false, ..=12) => (22.0, TEXT),
            (false, _) => (18.0, TEXT),
        };
        // A range may reach either end of the axis, so in a column its words have no room beside it.
        let values_in_names =
            canvas.is_narrow() && self.bars().all(|bar| matches!(bar.extent, Extent::Span { .. }));
        let rows = Rows { pitch, text_size, log, values_in_names };

        let names = self.names(canvas, &rows);
        let beside = font::widest(names.iter().flatten().flat_map(|name| &name.beside), text_size);
        let first_tick = font::widest(scale.ticks.first().map(|(_, text)| text), SMALL_TEXT);
        let left = LEFT + (beside + 8.0).max(first_tick / 2.0);

        let headings = self.groups.iter().filter(|group| group.heading.is_some()).count();
        let heights = names.iter().flatten().map(|name| rows.whole_height(name));
        let top = canvas.cursor();
        let bottom = top + heights.sum::<f64>() + headings as f64 * HEADING + 3.0;
        let right = match values_in_names {
            true => frame::right_limit(canvas, &scale),
            false => self.right_edge(canvas, &scale, left),
        };
        let area = Rect { left, top, right, bottom };
        let frame = Frame { area, x: &scale };
        frame.draw_x(canvas);
        for (group, names) in self.groups.iter().zip(&names) {
            self.draw_group(canvas, &frame, &rows, group, names);
        }
        canvas.advance(3.0 + TICK_ROW);
        frame::x_caption(canvas, area, &self.axis.caption(log, lang));
    }

    /// The names of each group's bars.
    fn names(&self, canvas: &Canvas, rows: &Rows) -> Vec<Vec<Name>> {
        let (line, size) = (canvas.right() - LEFT, rows.text_size);
        if rows.values_in_names {
            let name = |bar: &Bar| Name::above(&format!("{}: {}", bar.name, bar.text), size, line);
            return self.groups.iter().map(|group| group.bars.iter().map(name).collect()).collect();
        }
        let fit = |room| -> Vec<_> {
            self.groups.iter().map(|group| bar_names::fit(&group.bars, size, room, line)).collect()
        };
        let values = font::widest(self.bars().map(|bar| &bar.text), SMALL_TEXT) + GAP + DOT_RADIUS;
        let room = MAX_NAME_WIDTH.min(0.5 * line).min(line - values - LEAST_BAR_LENGTH);
        // In a column the names take less than their share, if that makes none of them wrap.
        let compact = canvas.is_narrow().then(|| fit(room.min(0.38 * line)));
        compact
            .filter(|names| names.iter().flatten().all(|name| name.beside.len() <= 1))
            .unwrap_or_else(|| fit(room))
    }

    fn draw_group(
        &self,
        canvas: &mut Canvas,
        frame: &Frame,
        rows: &Rows,
        group: &BarGroup,
        names: &[Name],
    ) {
        let (left, right) = (frame.area.left, canvas.right());
        if let Some(heading) = &group.heading {
            let y = canvas.advance(HEADING);
            canvas.block(Rect::between((LEFT, y - 12.0), (right, y + 12.0)), WHITE);
            canvas.path([(LEFT, y + 10.0), (right, y + 10.0)], RULE);
            let heading = font::elide(heading, TEXT, right - LEFT);
            canvas.text(Label::new(&heading, (LEFT, y + 2.0), Align::Start));
        }
        let (top, bound) = (canvas.cursor(), group.bound.map(|value| frame.across(value)));
        let label =
            |text: &str, at, align| Label { size: rows.text_size, ..Label::new(text, at, align) };
        let (mut owner, mut above) = ("", Vec::new());
        // The line at zero stops for the names above the bars, which would cross it.
        let (zero, mut from) = (frame.across(0.0), top);
        for (bar, name) in group.bars.iter().zip(names) {
            let before = canvas.cursor();
            for line in &name.above {
                above.push(label(line, (LEFT, canvas.advance(LINE_ABOVE) + 0.5), Align::Start));
            }
            if LEFT + font::widest(&name.above, rows.text_size) + 2.0 > zero
                && !name.above.is_empty()
            {
                if before > from {
                    canvas.path([(zero, from), (zero, before)], RULE);
                }
                from = canvas.cursor();
            }
            let height = rows.height(name);
            let y = canvas.advance(height);
            let middle = y + rows.borrowed(name) / 2.0;
            let first = middle - (name.beside.len() as f64 - 1.0) * LINE_BESIDE / 2.0;
            for (line, number) in name.beside.iter().zip(0..) {
                let at = (left - 8.0, first + f64::from(number) * LINE_BESIDE);
                canvas.text(label(line, at, Align::End));
            }
            match bar.extent.dot().filter(|_| rows.log) {
                Some(value) => bar.draw_dot(canvas, frame, y, value),
                None => bar.draw(canvas, frame, y, (0.7 * rows.pitch).round()),
            }
            if !rows.values_in_names {
                bar.write_value(canvas, frame, y, rows.log, bound);
            }

            owner = if bar.name.is_empty() { owner } else { &bar.name };
            let row = Rect::between((left, y - height / 2.0), (right, y + height / 2.0));
            let target = Target::new(row, self.describe(group, owner, bar));
            canvas.target(Target { case: bar.case.clone(), ..target });
            canvas.advance(if name.ends_a_run { AFTER_RUN } else { 0.0 });
        }
        let end = canvas.cursor() + 3.0;
        canvas.path([(zero, from), (zero, end)], RULE);
        if let Some(x) = bound {
            // The white edge keeps the dots visible on a dark bar.
            canvas.path([(x, top), (x, end - 1.0)], Pen::solid(WHITE, 2.2));
            canvas.path([(x, top), (x, end)], BOUND);
        }
        above.into_iter().for_each(|line| canvas.backed_text(line));
    }

    /// `owner` is the bar's name, or for a second metric that of the bar before it.
    fn describe(&self, group: &BarGroup, owner: &str, bar: &Bar) -> String {
        let metric = self.pale_means.as_deref().filter(|_| bar.name.is_empty());
        let parts = [group.heading.as_deref(), Some(owner), metric].into_iter().flatten();
        format!("{}: {}", parts.collect::<Vec<_>>().join(" · "), bar.text)
    }

    fn draw_legend(&self, canvas: &mut Canvas, log: bool) {
        let has_dots = log && self.bars().any(|bar| bar.extent.dot().is_some());
        let solid = if has_dots { Swatch::Dot(MUTED) } else { Swatch::Block(GREY) };
        let entries = [(solid, &self.solid_means), (Swatch::PaleBlock(GREY), &self.pale_means)]
            .into_iter()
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
