//! Points with their Pareto front, named where there is room.

use super::canvas::{Align, Canvas, Label, Point, Rect, SMALL_TEXT};
use super::frame::{self, Frame, SideCaption, TICK_ROW};
use super::legend::{self, Swatch};
use super::style::{ERROR_BAR, GREY, INK, MUTED, Pen};
use super::{Axis, Style, font};
use crate::Lang;

const HEIGHT: f64 = 320.0;
const FRONT: Pen = Pen::solid(GREY, 1.2);
const LEADER: Pen = Pen::solid(MUTED, 0.5);

/// With no more points than this, those off the front are named too.
const FEW: usize = 12;
const MAX_NAMES: usize = 16;

/// How far from its point a name may lie. Past the first, a line joins the two.
const REACHES: [f64; 7] = [8.0, 18.0, 30.0, 44.0, 60.0, 80.0, 105.0];
/// The ways in which to look for room, best first, in sixteenths of a turn down from the right.
const DIRECTIONS: [u8; 16] = [0, 8, 2, 6, 4, 14, 10, 12, 1, 7, 3, 5, 15, 9, 13, 11];

/// Lower is better up the side.
pub(crate) struct Scatter {
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) dots: Vec<Dot>,
    /// The key: each style, and what it stands for.
    pub(crate) kinds: Vec<(Style, String)>,
}

pub(crate) struct Dot {
    pub(crate) name: String,
    pub(crate) style: Style,
    pub(crate) x: f64,
    pub(crate) x_spread: Option<f64>,
    pub(crate) y: f64,
    pub(crate) on_front: bool,
    /// Whether to name it even off the front, if there is room beside it.
    pub(crate) is_notable: bool,
}

impl Scatter {
    /// Returns a note if some of the front had to go unnamed.
    pub(super) fn draw(&self, canvas: &mut Canvas, lang: Lang) -> Option<String> {
        let kinds = self.kinds.iter().map(|(style, name)| (Swatch::Marker(*style), name.clone()));
        let front = (Swatch::Line(FRONT), lang.pick("Pareto front", "Fronteira de Pareto").into());
        legend::draw(canvas, &kinds.chain([front]).collect::<Vec<_>>());

        let ends = |dot: &Dot| [dot.x, dot.x + dot.x_spread.unwrap_or(0.0)];
        let xs: Vec<_> = self.dots.iter().flat_map(ends).collect();
        let ys: Vec<_> = self.dots.iter().map(|dot| dot.y).collect();
        let (x_log, y_log) = (self.x.wants_log(&xs), self.y.wants_log(&ys));
        let (x, y) = (self.x.scale(&xs, x_log, lang), self.y.scale(&ys, y_log, lang));
        let side = SideCaption::new(&self.y.caption(y_log, lang), HEIGHT);
        let (left, top) =
            (side.area_left(y.ticks.iter().map(|(_, text)| text)), canvas.cursor() + 4.0);
        let area = Rect { left, top, right: frame::right_limit(&x), bottom: top + HEIGHT };
        let frame = Frame { area, x: &x };
        frame.draw(canvas, &y);
        side.draw(canvas, area.centre().1);
        canvas.advance(4.0 + HEIGHT + TICK_ROW);
        frame::x_caption(canvas, area, &self.x.caption(x_log, lang));

        let place = |dot: &Dot| (frame.across(dot.x), frame.up(&y, dot.y));
        let (mut front, rest): (Vec<_>, Vec<_>) = self.dots.iter().partition(|dot| dot.on_front);
        front.sort_by(|a, b| a.y.total_cmp(&b.y));
        let steps = staircase(&front.iter().map(|dot| place(dot)).collect::<Vec<_>>());
        canvas.path(steps.clone(), FRONT);

        let mut room = Room { area: area.grown(-2.0), drawn: Vec::new(), names: Vec::new() };
        room.drawn.extend(steps.windows(2).map(|ends| Rect::between(ends[0], ends[1]).grown(1.0)));
        let is_crowded = self.dots.len() > 100;
        for dot in rest.iter().chain(&front) {
            let at = place(dot);
            if let Some(spread) = dot.x_spread.filter(|_| dot.on_front || !is_crowded) {
                let [from, to] = [-spread, spread].map(|by| (frame.across(dot.x + by), at.1));
                canvas.error_bar(from, to, false, Pen { colour: dot.style.colour, ..ERROR_BAR });
                room.drawn.push(Rect::between(from, to).grown(2.0));
            }
            let size = if dot.on_front {
                1.2
            } else if is_crowded {
                0.6
            } else {
                0.9
            };
            dot.style.mark(canvas, at, size);
            room.drawn.push(Rect::around(at, 9.0 * size, 9.0 * size));
        }

        let chosen = front.iter().step_by(front.len().div_ceil(MAX_NAMES).max(1));
        let named = chosen.filter(|dot| room.name(canvas, dot, place(dot))).count();
        for dot in rest.iter().filter(|dot| self.dots.len() <= FEW || dot.is_notable) {
            room.name(canvas, dot, place(dot));
        }
        let all = front.len();
        (named < all).then(|| {
            lang.pick(
                format!("{named} of the front's {all} points are named."),
                format!("{named} dos {all} pontos da fronteira têm o nome indicado."),
            )
        })
    }
}

/// The edge of what `front`, lowest first, beats: up from each point, then across to the next.
fn staircase(front: &[Point]) -> Vec<Point> {
    let steps = front.windows(2).flat_map(|pair| [(pair[0].0, pair[1].1), pair[1]]);
    front.first().copied().into_iter().chain(steps).collect()
}

/// What a name must keep clear of.
struct Room {
    area: Rect,
    drawn: Vec<Rect>,
    names: Vec<Rect>,
}

impl Room {
    /// Writes the name of the dot at `at` in the nearest free place, if there is one.
    fn name(&mut self, canvas: &mut Canvas, dot: &Dot, at: Point) -> bool {
        let text = font::elide(&dot.name, SMALL_TEXT, 300.0);
        let (width, height) = (font::width(&text, SMALL_TEXT), SMALL_TEXT);
        let reaches = &REACHES[..if dot.on_front { REACHES.len() } else { 2 }];
        for (reach, direction) in reaches.iter().flat_map(|reach| DIRECTIONS.map(|to| (*reach, to)))
        {
            let (dy, dx) = (f64::from(direction) / 16.0 * std::f64::consts::TAU).sin_cos();
            let along = |length: f64| (at.0 + length * dx, at.1 + length * dy);
            let side = |towards: f64| if towards.abs() < 0.01 { 0.0 } else { towards.signum() };
            let near = along(reach);
            let centre = (near.0 + side(dx) * width / 2.0, near.1 + dy * height / 2.0);
            let bounds = Rect::around(centre, width, height);
            let leader: Vec<_> = (2..reach as u8 / 4)
                .map(|step| Rect::around(along(4.0 * f64::from(step)), 3.0, 3.0))
                .collect();
            let hits = |rects: &[Rect], rect: Rect| rects.iter().any(|other| other.overlaps(rect));
            if !self.area.contains(bounds)
                || hits(&self.names, bounds.grown(2.5))
                || hits(&self.drawn, bounds.grown(1.0))
                || leader.iter().any(|part| hits(&self.names, *part))
                || leader.iter().filter(|part| hits(&self.drawn, **part)).count() > 2
            {
                continue;
            }
            if reach > REACHES[0] {
                canvas.path([along(5.5), along(reach - 2.0)], LEADER);
            }
            let colour = if dot.on_front { INK } else { MUTED };
            canvas.backed_text(Label::new(&text, centre, Align::Middle).small().coloured(colour));
            self.names.push(bounds);
            self.names.extend(leader);
            return true;
        }
        false
    }
}
