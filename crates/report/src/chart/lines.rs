//! Lines against a shared bottom axis, in one panel or several.

use super::axis::{Scale, extremes};
use super::canvas::{Align, Canvas, Label, Rect, SMALL_TEXT, TEXT};
use super::frame::{self, Frame, SideCaption, TICK_ROW};
use super::legend::{self, Swatch};
use super::paint::{BOUND, ERROR_BAR, Pen};
use super::target::Target;
use super::{Axis, Style, font};
use crate::Lang;

const HEADING: f64 = 28.0;
const MAX_LEVEL_WIDTH: f64 = 220.0;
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
        font::wrap_to(&self.name, SMALL_TEXT, room, 3)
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
        let height = match self.panels.len() {
            1 => 290.0,
            2 => 200.0,
            _ => 150.0,
        };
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

        let name_room = if canvas.is_narrow() { 0.3 * canvas.width() } else { MAX_LEVEL_WIDTH };
        let levels = self.panels.iter().flat_map(|panel| &panel.levels);
        let names: Vec<_> = levels.map(|level| level.name_lines(name_room)).collect();
        let pitch = names.iter().map(Vec::len).max().unwrap_or(1) as f64 * NAME_LINE;
        let most_levels = self.panels.iter().map(|panel| panel.levels.len()).max().unwrap_or(0);
        let height = height.max(most_levels as f64 * pitch + 2.0);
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
            draw_levels(canvas, &frame, y, &panel.levels, name_room, pitch);
            panel.series.iter().for_each(|series| series.draw(canvas, &frame, y, self.marked));
            self.add_targets(canvas, panel, &frame, y, lang);
            canvas.advance(height + TICK_ROW);
        }
        side.draw(canvas, all.centre().1);
        all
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
        for series in panel.series.iter().filter(|line| self.marked || line.samples.len() == 1) {
            for at in &series.samples {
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
            let swatch = match (series.samples.len(), self.marked) {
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
    fn draw(&self, canvas: &mut Canvas, frame: &Frame, y: &Scale, marked: bool) {
        let place = |x: f64, value: f64| (frame.across(x), frame.up(y, value));
        if self.samples.len() > 1 {
            canvas.path(self.samples.iter().map(|at| place(at.x, at.y)), self.style.pen());
        }
        for at in self.samples.iter().filter(|_| marked || self.samples.len() == 1) {
            if let Some(spread) = at.spread {
                let pen = Pen { colour: self.style.colour, ..ERROR_BAR };
                canvas.error_bar(place(at.x, at.y - spread), place(at.x, at.y + spread), true, pen);
            }
            self.style.mark(canvas, place(at.x, at.y), 1.0);
        }
    }
}

/// Each name has `name_room` of width and `pitch` of height.
fn draw_levels(
    canvas: &mut Canvas,
    frame: &Frame,
    y: &Scale,
    levels: &[Level],
    name_room: f64,
    pitch: f64,
) {
    let Rect { left, top, right, bottom } = frame.area;
    let mut levels: Vec<_> = levels.iter().map(|level| (frame.up(y, level.value), level)).collect();
    levels.sort_by(|a, b| a.0.total_cmp(&b.0));
    let wanted: Vec<_> = levels.iter().map(|(height, _)| *height).collect();
    let overhang = (pitch - NAME_LINE) / 2.0;
    let places = spread_out(&wanted, top + overhang, bottom - 2.0 - overhang, pitch);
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

/// Heights near the rising `wanted` ones that lie `pitch` apart: names that would collide form a run
/// centred on their mean.
fn spread_out(wanted: &[f64], top: f64, bottom: f64, pitch: f64) -> Vec<f64> {
    let start = |(sum, count): (f64, f64)| {
        let length = (count - 1.0) * pitch;
        (sum / count - length / 2.0).min(bottom - length).max(top)
    };
    let mut runs: Vec<(f64, f64)> = Vec::new();
    for &height in wanted {
        let mut run = (height, 1.0);
        while let Some(above) = runs.pop_if(|above| start(*above) + above.1 * pitch > start(run)) {
            run = (run.0 + above.0, run.1 + above.1);
        }
        runs.push(run);
    }
    let heights =
        |run: (f64, f64)| (0..run.1 as u32).map(move |index| start(run) + f64::from(index) * pitch);
    runs.into_iter().flat_map(heights).collect()
}
