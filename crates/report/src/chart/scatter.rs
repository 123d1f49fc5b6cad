//! Points with their Pareto front, named where there is room.

use super::axis::extremes;
use super::canvas::{Canvas, Point, Rect};
use super::frame::{self, Frame, SideCaption, TICK_ROW};
use super::legend::{self, Swatch};
use super::naming::{Need, Room};
use super::paint::{ERROR_BAR, MUTED, Pen, WHITE, mix};
use super::target::Target;
use super::{Axis, Style};
use crate::Lang;

const FRONT: Pen = Pen::solid(MUTED, 1.4);

/// With no more points than this, those off the front are named too.
const FEW: usize = 12;
const MAX_NAMES: usize = 16;
/// With more points than this, tags and their lines would hide them.
const MAX_TAGGED: usize = 60;

/// Lower is better up the side.
pub(crate) struct Scatter {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) higher_x_is_better: bool,
    pub(crate) dots: Vec<Dot>,
    /// The key: each style, and what it stands for.
    pub(crate) kinds: Vec<(Style, String)>,
    /// The places in `dots` of points that differ in one setting, in its order. A line joins them.
    pub(crate) threads: Vec<Vec<usize>>,
}

pub(crate) struct Dot {
    pub(crate) name: String,
    /// What tells it from the other points with its marker, such as `W = 8k`; empty if there are none.
    pub(crate) tag: String,
    /// Its name, its values and its standing, for the page.
    pub(crate) description: String,
    /// The case by which the page knows its row.
    pub(crate) case: Option<String>,
    pub(crate) style: Style,
    pub(crate) x: f64,
    pub(crate) x_spread: Option<f64>,
    pub(crate) y: f64,
    pub(crate) on_front: bool,
    /// Whether to name it even off the front, if there is room beside it.
    pub(crate) is_notable: bool,
}

impl Scatter {
    /// Returns notes on the points that had to go without a name or a tag.
    pub(super) fn draw(&self, canvas: &mut Canvas, lang: Lang) -> Vec<String> {
        let kinds = self.kinds.iter().map(|(style, name)| (Swatch::Marker(*style), name.clone()));
        let front = (Swatch::Line(FRONT), say!(lang, chart.pareto_front).into());
        let front = self.dots.iter().any(|dot| dot.on_front).then_some(front);
        legend::draw(canvas, &kinds.chain(front).collect::<Vec<_>>());

        let height = if self.dots.len() > FEW { 400.0 } else { 320.0 };
        let ends = |dot: &Dot| [dot.x, dot.x + dot.x_spread.unwrap_or(0.0)];
        let mut xs: Vec<_> = self.dots.iter().flat_map(ends).collect();
        let mut ys: Vec<_> = self.dots.iter().map(|dot| dot.y).collect();
        let (x_log, y_log) = (self.x.wants_log(&xs), self.y.wants_log(&ys));
        // No point lies beyond the front, so room left there is room for its names.
        let (least, most) = extremes(&xs);
        let margin = if x_log { (most / least).powf(0.13) } else { 1.0 };
        xs.push(if self.higher_x_is_better { most * margin } else { least / margin });
        let (least, most) = extremes(&ys);
        ys.push(if y_log { least / 2.0 } else { (least - 0.15 * (most - least)).max(0.0) });
        let (x, y) = (self.x.scale(&xs, x_log, lang), self.y.scale(&ys, y_log, lang));
        let side = SideCaption::new(&self.y.caption(y_log, lang), height);
        let (left, top) =
            (side.area_left(y.ticks.iter().map(|(_, text)| text)), canvas.cursor() + 4.0);
        let area = Rect { left, top, right: frame::right_limit(canvas, &x), bottom: top + height };
        let frame = Frame { area, x: &x };
        frame.draw(canvas, &y);
        side.draw(canvas, area.centre().1);
        canvas.advance(4.0 + height + TICK_ROW);
        frame::x_caption(canvas, area, &self.x.caption(x_log, lang));

        let place = |dot: &Dot| (frame.across(dot.x), frame.up(&y, dot.y));
        let has_tags = self.dots.len() <= MAX_TAGGED;
        for thread in self.threads.iter().filter(|_| has_tags) {
            let pen = Pen::solid(mix(self.dots[thread[0]].style.colour, WHITE, 0.6), 0.8);
            canvas.path(thread.iter().map(|&index| place(&self.dots[index])), pen);
        }
        let (mut front, rest): (Vec<_>, Vec<_>) = self.dots.iter().partition(|dot| dot.on_front);
        front.sort_by(|a, b| a.y.total_cmp(&b.y));
        let steps = staircase(&front.iter().map(|dot| place(dot)).collect::<Vec<_>>());
        if steps.len() > 1 {
            canvas.path(steps.clone(), FRONT);
        }

        let mut room = Room::new(area.grown(-2.0), self.dots.iter().map(place).collect());
        steps.windows(2).for_each(|ends| room.avoid(Rect::between(ends[0], ends[1]).grown(1.0)));
        let is_crowded = self.dots.len() > 100;
        for dot in rest.iter().chain(&front) {
            let at = place(dot);
            if let Some(spread) = dot.x_spread.filter(|_| dot.on_front || !is_crowded) {
                let [from, to] = [-spread, spread].map(|by| (frame.across(dot.x + by), at.1));
                canvas.error_bar(from, to, false, Pen { colour: dot.style.colour, ..ERROR_BAR });
                room.avoid(Rect::between(from, to).grown(2.0));
            }
            let size = if dot.on_front {
                1.2
            } else if is_crowded {
                0.6
            } else {
                0.9
            };
            dot.style.mark(canvas, at, size);
            let target = Target::marker(at, dot.description.clone());
            canvas.target(Target { case: dot.case.clone(), on_front: dot.on_front, ..target });
            room.avoid(Rect::around(at, 9.0 * size, 9.0 * size));
        }

        // The lowest point matters most. The rest go from the top, leaving the room below to the later.
        let mut chosen = front.iter().step_by(front.len().div_ceil(MAX_NAMES).max(1));
        let chosen = chosen.next().into_iter().chain(chosen.rev());
        let mut label = |text: &str, dot: &Dot, need| {
            !text.is_empty() && room.name(canvas, text, place(dot), need)
        };
        let is_named =
            |dot: &&&Dot| label(&dot.name, dot, Need::Front) || label(&dot.tag, dot, Need::Front);
        let named = chosen.filter(is_named).count();
        let to_tag = rest.iter().filter(|dot| has_tags && !dot.tag.is_empty());
        let untagged = to_tag.filter(|dot| !label(&dot.tag, dot, Need::Tag)).count();
        for dot in rest.iter().filter(|dot| !has_tags || dot.tag.is_empty()) {
            if self.dots.len() <= FEW || dot.is_notable {
                label(&dot.name, dot, Need::Spare);
            }
        }
        let all = front.len();
        let notes = [
            (named < all).then(|| say!(lang, chart.some_named, named, all)),
            (has_tags && !self.threads.is_empty()).then(|| say!(lang, chart.thread_legend).into()),
            (untagged > 0).then(|| say!(lang, chart.untagged, count = untagged)),
        ];
        notes.into_iter().flatten().collect()
    }
}

/// The edge of what `front`, lowest first, beats: up from each point, then across to the next.
fn staircase(front: &[Point]) -> Vec<Point> {
    let steps = front.windows(2).flat_map(|pair| [(pair[0].0, pair[1].1), pair[1]]);
    front.first().copied().into_iter().chain(steps).collect()
}
