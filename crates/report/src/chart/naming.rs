//! Finds room for the names of a scatter plot's points.

use super::canvas::{Align, Canvas, Label, Point, Rect, SMALL_TEXT};
use super::font;
use super::paint::{INK, MUTED, Pen, WHITE};

const LEADER: Pen = Pen::solid(MUTED, 0.5);
const NAME_PITCH: f64 = 12.5;

/// How far from its point a name may lie. Past the first, a line joins the two.
const REACHES: [f64; 9] = [8.0, 18.0, 30.0, 44.0, 60.0, 80.0, 105.0, 135.0, 170.0];
/// The ways in which to look for room, best first, in sixteenths of a turn down from the right.
const DIRECTIONS: [u8; 16] = [0, 8, 2, 6, 4, 14, 10, 12, 1, 7, 3, 5, 15, 9, 13, 11];

/// How hard to look for room.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
    /// A point on the front is named from as far away as it takes.
    Front,
    /// A point that shares its marker with others needs its name, which may lie some way off.
    Tag,
    /// A name that the legend gives too is written only close by.
    Spare,
}

/// What a name must keep clear of.
#[derive(Clone)]
pub(super) struct Room {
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
    pub(super) fn new(area: Rect, points: Vec<Point>) -> Self {
        Self { area, points, drawn: Vec::new(), names: Vec::new() }
    }

    pub(super) fn avoid(&mut self, drawn: Rect) {
        self.drawn.push(drawn);
    }

    /// How far the leader of `spot` runs over what is drawn; `None` if the spot is not free.
    fn crossings(&self, spot: &Spot, at: Point) -> Option<usize> {
        let hits = |rects: &[Rect], rect: Rect| rects.iter().any(|other| other.overlaps(rect));
        // A name that is close to another point too could be either's, with or without a leader.
        let clearance = spot.bounds.distance(at).min(REACHES[0]) + 3.0;
        let is_rival = |point: &Point| *point != at && spot.bounds.distance(*point) < clearance;
        let on_a_point = |part: &Rect| {
            self.points.iter().any(|point| *point != at && part.distance(*point) < 1.5)
        };
        let is_free = self.area.contains(spot.bounds)
            && !self.points.iter().any(is_rival)
            && !hits(&self.names, spot.bounds.grown(2.5))
            && !hits(&self.drawn, spot.bounds.grown(1.0))
            && !spot.trail.iter().any(|part| hits(&self.names, *part) || on_a_point(part));
        is_free.then(|| spot.trail.iter().filter(|part| hits(&self.drawn, **part)).count())
    }

    /// Writes the name of the dot at `at` in a near and clear place, if there is one.
    pub(super) fn name(&mut self, canvas: &mut Canvas, name: &str, at: Point, need: Need) -> bool {
        let reaches = match need {
            Need::Front => &REACHES[..],
            Need::Tag => &REACHES[..7],
            Need::Spare => &REACHES[..2],
        };
        let lines = name_lines(name);
        let size = (font::widest(&lines, SMALL_TEXT), lines.len() as f64 * NAME_PITCH);
        let spots =
            reaches.iter().flat_map(|reach| DIRECTIONS.map(|to| Spot::new(at, *reach, to, size)));
        let costs = spots.filter_map(|spot| {
            let crossings =
                self.crossings(&spot, at).filter(|count| need != Need::Spare || *count == 0)?;
            Some((spot.trail.len() + 4 * crossings, spot))
        });
        let Some((_, spot)) = costs.min_by_key(|(cost, _)| *cost) else { return false };
        if let Some(leader) = spot.leader {
            canvas.path(leader, LEADER);
        }
        let colour = if need == Need::Front { INK } else { MUTED };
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
