//! Points with their Pareto front, named where there is room.

use super::axis::extremes;
use super::canvas::{Align, Canvas, Label, Point, Rect, SMALL_TEXT};
use super::frame::{self, Frame, SideCaption, TICK_ROW};
use super::legend::{self, Swatch};
use super::style::{ERROR_BAR, GREY, INK, MUTED, Pen, WHITE};
use super::{Axis, Style, font};
use crate::Lang;

const HEIGHT: f64 = 320.0;
const FRONT: Pen = Pen::solid(GREY, 1.2);
const LEADER: Pen = Pen::solid(MUTED, 0.5);

/// With no more points than this, those off the front are named too.
const FEW: usize = 12;
const MAX_NAMES: usize = 16;
const NAME_PITCH: f64 = 12.5;

/// How far from its point a name may lie. Past the first, a line joins the two.
const REACHES: [f64; 9] = [8.0, 18.0, 30.0, 44.0, 60.0, 80.0, 105.0, 135.0, 170.0];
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
        let mut ys: Vec<_> = self.dots.iter().map(|dot| dot.y).collect();
        let (x_log, y_log) = (self.x.wants_log(&xs), self.y.wants_log(&ys));
        // No point lies below the front, so room left there is room for its names.
        let (least, most) = extremes(&ys);
        ys.push(if y_log { least / 2.0 } else { (least - 0.15 * (most - least)).max(0.0) });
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

        let mut room = Room {
            area: area.grown(-2.0),
            points: self.dots.iter().map(place).collect(),
            drawn: Vec::new(),
            names: Vec::new(),
        };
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
        let named = chosen.filter(|dot| room.name(canvas, dot, place(dot), &REACHES)).count();
        for dot in rest.iter().filter(|dot| self.dots.len() <= FEW || dot.is_notable) {
            room.name(canvas, dot, place(dot), &REACHES[..2]);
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
    points: Vec<Point>,
    drawn: Vec<Rect>,
    names: Vec<Rect>,
}

/// A place for a name, and the line from its point to there.
struct Spot {
    bounds: Rect,
    leader: Option<[Point; 2]>,
    /// Small squares that cover the leader, from just outside the marker.
    trail: Vec<Rect>,
}

impl Spot {
    fn new(at: Point, reach: f64, direction: u8, (width, height): (f64, f64)) -> Self {
        let (dy, dx) = (f64::from(direction) / 16.0 * std::f64::consts::TAU).sin_cos();
        let along = |length: f64| (at.0 + length * dx, at.1 + length * dy);
        let side = if dx.abs() < 0.01 { 0.0 } else { dx.signum() };
        let (x, y) = along(reach);
        let centre = (x + side * width / 2.0, y + dy * height / 2.0);
        let square = |step: u8| Rect::around(along(4.0 * f64::from(step)), 3.0, 3.0);
        Self {
            bounds: Rect::around(centre, width, height),
            leader: (reach > REACHES[0]).then(|| [along(5.5), along(reach - 2.0)]),
            trail: (2..reach as u8 / 4).map(square).collect(),
        }
    }
}

impl Room {
    /// How far the leader of `spot` runs over what is drawn; `None` if the spot is not free.
    fn crossings(&self, spot: &Spot, at: Point) -> Option<usize> {
        let hits = |rects: &[Rect], rect: Rect| rects.iter().any(|other| other.overlaps(rect));
        // Without a leader, a name as near to another point as to its own could be either's.
        let own = spot.bounds.distance(at);
        let is_rival = |point: &Point| *point != at && spot.bounds.distance(*point) < own + 3.0;
        let is_free = self.area.contains(spot.bounds)
            && (spot.leader.is_some() || !self.points.iter().any(is_rival))
            && !hits(&self.names, spot.bounds.grown(2.5))
            && !hits(&self.drawn, spot.bounds.grown(1.0))
            && !spot.trail.iter().any(|part| hits(&self.names, *part));
        is_free.then(|| spot.trail.iter().filter(|part| hits(&self.drawn, **part)).count())
    }

    /// Writes the name of the dot at `at` in a near and clear place, if there is one.
    fn name(&mut self, canvas: &mut Canvas, dot: &Dot, at: Point, reaches: &[f64]) -> bool {
        let lines = name_lines(&dot.name);
        let size = (font::widest(&lines, SMALL_TEXT), lines.len() as f64 * NAME_PITCH);
        let spots =
            reaches.iter().flat_map(|reach| DIRECTIONS.map(|to| Spot::new(at, *reach, to, size)));
        let costs = spots
            .filter_map(|spot| Some((spot.trail.len() + 4 * self.crossings(&spot, at)?, spot)));
        let Some((_, spot)) = costs.min_by_key(|(cost, _)| *cost) else { return false };
        if let Some(leader) = spot.leader {
            canvas.path(leader, LEADER);
        }
        let colour = if dot.on_front { INK } else { MUTED };
        let (x, align) = match spot.bounds.centre().0 - at.0 {
            ..-1.0 => (spot.bounds.right, Align::End),
            1.0.. => (spot.bounds.left, Align::Start),
            _ => (at.0, Align::Middle),
        };
        canvas.block(spot.bounds, WHITE);
        for (index, line) in lines.iter().enumerate() {
            let y = spot.bounds.top + (index as f64 + 0.5) * NAME_PITCH;
            canvas.text(Label::new(line, (x, y), align).small().coloured(colour));
        }
        self.names.push(spot.bounds);
        self.names.extend(spot.trail);
        true
    }
}

/// A long name in two lines, parted after a comma, which fit a corner better than one.
fn name_lines(name: &str) -> Vec<String> {
    let commas = name.match_indices(", ").map(|(place, _)| place + 1);
    let middle = commas.min_by_key(|place| place.abs_diff(name.len() / 2));
    let lines = match middle.filter(|_| font::width(name, SMALL_TEXT) > 150.0) {
        Some(place) => vec![&name[..place], &name[place + 1..]],
        None => vec![name],
    };
    lines.into_iter().map(|line| font::elide(line, SMALL_TEXT, 200.0)).collect()
}
