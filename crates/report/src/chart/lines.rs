//! Lines against a shared bottom axis, in one panel or several.

use std::ops::Range;

use super::axis::{Scale, extremes};
use super::canvas::{Align, Canvas, Label, Rect, SMALL_TEXT, TEXT};
use super::frame::{self, Frame, SideCaption, TICK_ROW};
use super::legend::{self, Swatch};
use super::paint::{BOUND, ERROR_BAR, Pen};
use super::target::Target;
use super::{Axis, Style, font};
use crate::Lang;

const HEADING: f64 = 28.0;
const MIN_LEVEL_WIDTH: f64 = 48.0;
const MAX_LEVEL_WIDTH: f64 = 220.0;
/// The width that the names of the levels leave to the plot and its axis.
const BESIDE_LEVELS: f64 = 190.0;
/// The height of a line of a level's name.
const NAME_LINE: f64 = 13.0;
/// The room for the stroke from a level to its name.
const LEADER: f64 = 18.0;

pub(crate) struct Lines {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) panels: Vec<Panel>,
    /// Whether each sample gets a marker.
    pub(crate) marked: bool,
}

pub(crate) struct Panel {
    pub(crate) heading: Option<String>,
    pub(crate) series: Vec<Series>,
    pub(crate) levels: Vec<Level>,
}

pub(crate) struct Series {
    pub(crate) name: String,
    pub(crate) style: Style,
    /// In rising order of `x`.
    pub(crate) samples: Vec<Sample>,
}

#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) spread: Option<f64>,
}

/// A value to compare with, drawn across the panel and named at its side.
pub(crate) struct Level {
    pub(crate) name: String,
    pub(crate) value: f64,
    /// `None` for a bound, such as the entropy.
    pub(crate) style: Option<Style>,
}

impl Level {
    fn name_lines(&self, room: f64) -> Vec<String> {
        font::wrap_to(&self.name, SMALL_TEXT, room, 5)
    }

    fn name_height(&self, room: f64) -> f64 {
        // Names of several lines need a gap between them, to show where each begins.
        match self.name_lines(room).len() {
            1 => NAME_LINE,
            lines => lines as f64 * NAME_LINE + 4.0,
        }
    }
}

impl Panel {
    fn samples(&self) -> impl Iterator<Item = &Sample> {
        self.series.iter().flat_map(|series| &series.samples)
    }

    fn y_values(&self) -> Vec<f64> {
        let ends = self.samples().flat_map(|at| [at.y, at.y + at.spread.unwrap_or(0.0)]);
        ends.chain(self.levels.iter().map(|level| level.value)).collect()
    }
}

impl Lines {
    pub(super) fn draw(&self, canvas: &mut Canvas, lang: Lang) {
        self.draw_legend(canvas);
        let height = canvas.plot_height(match self.panels.len() {
            1 => 290.0,
            2 => 200.0,
            _ => 150.0,
        });
        let area = self.draw_panels(canvas, height, 0.0, lang);
        self.draw_caption(canvas, area, lang);
    }

    /// Each of `stack` has one line, which its axis names, so there is no legend.
    pub(super) fn draw_stack(stack: &[Self], canvas: &mut Canvas, lang: Lang) {
        const HEIGHT: f64 = 125.0;
        let unaligned = |lines: &Self| {
            lines.draw_panels(&mut Canvas::of_width(canvas.width()), HEIGHT, 0.0, lang).left
        };
        let left = stack.iter().map(unaligned).fold(0.0, f64::max);
        let areas: Vec<_> = stack
            .iter()
            .map(|lines| {
                canvas.advance(8.0);
                lines.draw_panels(canvas, HEIGHT, left, lang)
            })
            .collect();
        if let Some((lines, &area)) = stack.last().zip(areas.last()) {
            lines.draw_caption(canvas, area, lang);
        }
    }

    fn x_values(&self) -> Vec<f64> {
        self.panels.iter().flat_map(Panel::samples).map(|at| at.x).collect()
    }

    fn draw_caption(&self, canvas: &mut Canvas, area: Rect, lang: Lang) {
        frame::x_caption(canvas, area, &self.x.caption(self.x.wants_log(&self.x_values()), lang));
    }

    /// Returns the area that the panels cover, which begins no further left than `least_left`.
    fn draw_panels(&self, canvas: &mut Canvas, height: f64, least_left: f64, lang: Lang) -> Rect {
        let xs = self.x_values();
        let x_log = self.x.wants_log(&xs);
        let x = self.x.scale(&xs, x_log, lang);

        // Each panel has its own range, but one caption must be true of them all.
        let ys: Vec<_> = self.panels.iter().map(Panel::y_values).collect();
        let y_log = ys.iter().any(|ys| self.y.wants_log(ys)) && extremes(&ys.concat()).0 > 0.0;
        let scales: Vec<_> = ys.iter().map(|ys| self.y.scale(ys, y_log, lang)).collect();

        let name_room = MAX_LEVEL_WIDTH
            .min(0.32 * canvas.width())
            .min(canvas.width() - BESIDE_LEVELS)
            .max(MIN_LEVEL_WIDTH);
        let levels = self.panels.iter().flat_map(|panel| &panel.levels);
        let names: Vec<_> = levels.map(|level| level.name_lines(name_room)).collect();
        let stacked =
            |panel: &Panel| panel.levels.iter().map(|level| level.name_height(name_room)).sum();
        let height = height.max(self.panels.iter().map(stacked).fold(0.0, f64::max) + 2.0);
        let side = SideCaption::new(&self.y.caption(y_log, lang), height * scales.len() as f64);
        let left = side
            .area_left(scales.iter().flat_map(|y| &y.ticks).map(|(_, text)| text))
            .max(least_left);
        let right = match font::widest(names.iter().flatten(), SMALL_TEXT) {
            0.0 => frame::right_limit(canvas, &x),
            names => canvas.right() - names - LEADER,
        };

        canvas.advance(4.0);
        let mut all = Rect { left, top: canvas.cursor(), right, bottom: 0.0 };
        for (panel, y) in self.panels.iter().zip(&scales) {
            if let Some(heading) = &panel.heading {
                let at = (left, canvas.advance(HEADING) + 2.0);
                canvas.text(Label::new(
                    &font::elide(heading, TEXT, canvas.right() - left),
                    at,
                    Align::Start,
                ));
            }
            all.bottom = canvas.cursor() + height;
            let frame = Frame { area: Rect { top: canvas.cursor(), ..all }, x: &x };
            frame.draw(canvas, y);
            draw_levels(canvas, &frame, y, &panel.levels, name_room);
            for (number, series) in panel.series.iter().enumerate() {
                series.draw(canvas, &frame, y, self.marks(number, series));
            }
            self.add_targets(canvas, panel, &frame, y, lang);
            canvas.advance(height + TICK_ROW);
        }
        side.draw(canvas, all.centre().1);
        all
    }

    /// Whether two lines of a panel have the same dashes, so that only markers tell them apart.
    fn has_like_lines(&self) -> bool {
        self.panels.iter().any(|panel| {
            let dashes: Vec<_> = panel.series.iter().map(|line| line.style.pen().dashes).collect();
            (1..dashes.len()).any(|index| dashes[..index].contains(&dashes[index]))
        })
    }

    /// The samples that get a marker in line `number` of a panel. A dense line gets a few if it
    /// needs them, and at other places than its neighbours.
    fn marks<'a>(&self, number: usize, series: &'a Series) -> Vec<&'a Sample> {
        const FEW: usize = 8;
        let stride = match series.samples.len() {
            _ if self.marked => 1,
            count if count == 1 || self.has_like_lines() => count.div_ceil(FEW).max(1),
            _ => return Vec::new(),
        };
        series.samples.iter().skip(number % stride).step_by(stride).collect()
    }

    /// One for each level and each marker.
    fn add_targets(
        &self,
        canvas: &mut Canvas,
        panel: &Panel,
        frame: &Frame,
        y: &Scale,
        lang: Lang,
    ) {
        let heading: String = panel.heading.iter().map(|text| format!("{text} · ")).collect();
        for level in &panel.levels {
            let height = frame.up(y, level.value);
            let area = Rect { top: height - 3.0, bottom: height + 3.0, ..frame.area };
            let name = format!("{heading}{}: {}", level.name, self.y.words(level.value, lang));
            canvas.target(Target::new(area, name));
        }
        for (number, series) in panel.series.iter().enumerate() {
            for at in self.marks(number, series) {
                let (place, value) = (self.x.words(at.x, lang), self.y.words(at.y, lang));
                let name = format!("{heading}{} · {}: {place} · {value}", series.name, self.x.name);
                canvas.target(Target::marker((frame.across(at.x), frame.up(y, at.y)), name));
            }
        }
    }

    fn draw_legend(&self, canvas: &mut Canvas) {
        let mut entries: Vec<(Swatch, String)> = Vec::new();
        for series in self.panels.iter().flat_map(|panel| &panel.series) {
            let is_known = entries.iter().any(|(_, name)| *name == series.name);
            let swatch = match (series.samples.len(), self.marked || self.has_like_lines()) {
                (1, _) => Swatch::Point(series.style),
                (_, true) => Swatch::MarkedLine(series.style),
                (_, false) => Swatch::Line(series.style.pen()),
            };
            if !is_known {
                entries.push((swatch, series.name.clone()));
            }
        }
        legend::draw(canvas, &entries);
    }
}

impl Series {
    fn draw(&self, canvas: &mut Canvas, frame: &Frame, y: &Scale, marks: Vec<&Sample>) {
        let place = |x: f64, value: f64| (frame.across(x), frame.up(y, value));
        if self.samples.len() > 1 {
            canvas.path(self.samples.iter().map(|at| place(at.x, at.y)), self.style.pen());
        }
        for at in marks {
            if let Some(spread) = at.spread {
                let pen = Pen { colour: self.style.colour, ..ERROR_BAR };
                canvas.error_bar(place(at.x, at.y - spread), place(at.x, at.y + spread), true, pen);
            }
            self.style.mark(canvas, place(at.x, at.y), 1.0);
        }
    }
}

/// Each name has `name_room` of width.
fn draw_levels(canvas: &mut Canvas, frame: &Frame, y: &Scale, levels: &[Level], name_room: f64) {
    let Rect { left, top, right, bottom } = frame.area;
    let mut levels: Vec<_> = levels.iter().map(|level| (frame.up(y, level.value), level)).collect();
    levels.sort_by(|a, b| a.0.total_cmp(&b.0));
    let wanted: Vec<_> =
        levels.iter().map(|(at, level)| (*at, level.name_height(name_room))).collect();
    let places = spread_out(&wanted, top - NAME_LINE / 2.0, bottom + NAME_LINE / 2.0 - 2.0);
    for ((height, level), placed) in levels.into_iter().zip(places) {
        let dashed = |style: Style| Pen { colour: style.colour, width: 1.1, dashes: &[4.0, 2.5] };
        let pen = level.style.map_or(BOUND, dashed);
        canvas.path([(left, height), (right, height)], pen);
        let leader = [
            (right, height),
            (right + 3.0, height),
            (right + LEADER - 6.0, placed),
            (right + LEADER - 3.0, placed),
        ];
        canvas.path(leader, Pen::solid(pen.colour, 0.9));
        let lines = level.name_lines(name_room);
        for (index, line) in lines.iter().enumerate() {
            let y = placed + (index as f64 - (lines.len() - 1) as f64 / 2.0) * NAME_LINE;
            canvas.text(Label::new(line, (right + LEADER, y), Align::Start).small());
        }
    }
}

/// The middles for names that must not overlap. `wanted` has the middle that each would like, from
/// the top down, and its height. Names that would collide form a run, centred on what they want.
fn spread_out(wanted: &[(f64, f64)], top: f64, bottom: f64) -> Vec<f64> {
    let length = |run: &Range<usize>| wanted[run.clone()].iter().map(|name| name.1).sum::<f64>();
    let start = |run: &Range<usize>| {
        let mean = wanted[run.clone()].iter().map(|name| name.0).sum::<f64>() / run.len() as f64;
        (mean - length(run) / 2.0).min(bottom - length(run)).max(top)
    };
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in 0..wanted.len() {
        let mut run = index..index + 1;
        while let Some(above) = runs.pop_if(|above| start(above) + length(above) > start(&run)) {
            run.start = above.start;
        }
        runs.push(run);
    }
    let middles = |run: Range<usize>| {
        let (first, top) = (run.start, start(&run));
        run.map(move |index| top + length(&(first..index)) + wanted[index].1 / 2.0)
    };
    runs.into_iter().flat_map(middles).collect()
}
