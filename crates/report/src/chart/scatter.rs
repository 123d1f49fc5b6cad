//! Points with their Pareto front, named where there is room.

use super::canvas::{Canvas, Point, Rect};
use super::frame::{self, Frame, SideCaption, TICK_ROW};
use super::legend::{self, Swatch};
use super::naming::{Need, Room};
use super::paint::{ERROR_BAR, MUTED, Pen, WHITE, mix};
use super::target::Target;
use super::{Axis, Style};
use crate::Lang;

const FRONT: Pen = Pen::solid(MUTED, 1.4);

/// With no more points than this, a smaller plot will do.
const FEW: usize = 12;
/// Points without a label are listed in a note if they are no more than this.
const MAX_LISTED: usize = 4;
const MAX_NAMES: usize = 16;
/// With more points than this, tags and their lines would hide them.
const MAX_TAGGED: usize = 60;

pub(crate) struct Scatter {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) higher_x_is_better: bool,
    pub(crate) higher_y_is_better: bool,
    pub(crate) dots: Vec<Dot>,
    /// The key: each style, and what it stands for.
    pub(crate) kinds: Vec<(Style, String)>,
    /// The places in `dots` of points that differ in one setting, in its order. A line joins them.
    pub(crate) threads: Vec<Vec<usize>>,
}

pub(crate) struct Dot {
    pub(crate) name: String,
    /// A shorter name that the legend completes, such as `W = 8k`; empty if the legend says it all.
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
    pub(super) fn draw(&self, canvas: &mut Canvas, lang: Lang) {
        let kinds = self.kinds.iter().map(|(style, name)| (Swatch::Marker(*style), name.clone()));
        let front = (Swatch::Line(FRONT), say!(lang, chart.pareto_front).into());
        let front = self.dots.iter().any(|dot| dot.on_front).then_some(front);
        legend::draw(canvas, &kinds.chain(front).collect::<Vec<_>>());

        let height = canvas.plot_height(if self.dots.len() > FEW { 400.0 } else { 320.0 });
        let ends = |dot: &Dot| [dot.x, dot.x + dot.x_spread.unwrap_or(0.0)];
        let xs: Vec<_> = self.dots.iter().flat_map(ends).collect();
        let ys: Vec<_> = self.dots.iter().map(|dot| dot.y).collect();
        let (x_log, y_log) = (self.x.wants_log(&xs), self.y.wants_log(&ys));
        // No point lies beyond the front, so room left there is room for its names.
        let margins = |higher_is_better| if higher_is_better { (0.05, 0.11) } else { (0.11, 0.05) };
        let x = self.x.close_scale(&xs, margins(self.higher_x_is_better), lang);
        let y = self.y.close_scale(&ys, margins(self.higher_y_is_better), lang);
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
        if self.higher_y_is_better {
            front.reverse();
        }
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

        // Whole names are clearer, and tags are used where they label more of the points.
        let attempts = [false, true]
            .map(|is_short| Labels::write(room.clone(), &front, &rest, &place, is_short));
        let missing = |labels: &Labels| (front.len() - labels.named_on_front, labels.missing.len());
        let Some(labels) = attempts.into_iter().min_by_key(missing) else { return };
        let (named, all) = (labels.named_on_front, front.len());
        if named < all {
            canvas.remark(say!(lang, chart.some_named, named, all));
        }
        if has_tags && !self.threads.is_empty() {
            canvas.remark(say!(lang, chart.thread_legend).into());
        }
        match labels.missing.len() {
            0 => {}
            1..=MAX_LISTED => {
                canvas.remark(say!(lang, chart.unlabelled, names = labels.missing.join("; ")));
            }
            count => canvas.remark(say!(lang, chart.untagged, count)),
        }
        canvas.overlay(labels.drawn);
    }
}

/// One way to label the points.
struct Labels<'a> {
    drawn: Canvas,
    named_on_front: usize,
    /// The points off the front that neither a label nor the legend names.
    missing: Vec<&'a str>,
}

impl<'a> Labels<'a> {
    /// With `is_short`, a point that has a tag gets that in place of its name.
    fn write(
        mut room: Room,
        front: &[&'a Dot],
        rest: &[&'a Dot],
        place: &dyn Fn(&Dot) -> Point,
        is_short: bool,
    ) -> Self {
        let (mut drawn, mut missing) = (Canvas::new(), Vec::new());
        let mut label = |dot: &Dot, need| {
            let text = if is_short && !dot.tag.is_empty() { &dot.tag } else { &dot.name };
            room.name(&mut drawn, text, place(dot), need)
        };
        // The best ratio matters most. The rest go from the worst, leaving room for the later ones.
        let mut chosen = front.iter().step_by(front.len().div_ceil(MAX_NAMES).max(1));
        let chosen = chosen.next().into_iter().chain(chosen.rev());
        let named_on_front = chosen.filter(|dot| label(dot, Need::Front)).count();

        let is_few = front.len() + rest.len() <= MAX_TAGGED;
        for dot in rest.iter().filter(|dot| is_few && !dot.tag.is_empty()) {
            if !label(dot, Need::Tag) {
                missing.push(dot.name.as_str());
            }
        }
        for dot in
            rest.iter().filter(|dot| if is_few { dot.tag.is_empty() } else { dot.is_notable })
        {
            label(dot, Need::Spare);
        }
        Self { drawn, named_on_front, missing }
    }
}

/// The edge of what `front`, best ratio first, beats: up or down from each point, then across.
fn staircase(front: &[Point]) -> Vec<Point> {
    let steps = front.windows(2).flat_map(|pair| [(pair[0].0, pair[1].1), pair[1]]);
    front.first().copied().into_iter().chain(steps).collect()
}
