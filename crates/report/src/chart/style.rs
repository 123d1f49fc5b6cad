//! How each codec looks: its colour, dashes and marker.
//!
//! Colour is never the only cue: a bar has its name beside it, and lines and points differ in
//! marker or dashes too, so a chart survives a grey print.

use super::canvas::{Canvas, Point, Shape};
use super::paint::{Colour, GREY, INK, Pen, WHITE, mix, rgb};

/// A regular polygon or a star.
#[derive(Clone, Copy)]
struct Marker {
    /// None for a disc.
    corners: u8,
    /// Clockwise, from a corner at the top, in turns.
    turn: f64,
    radius: f64,
    /// For a star, the radius between its points over that at them.
    waist: Option<f64>,
}

const fn polygon(corners: u8, turn: f64, radius: f64) -> Marker {
    Marker { corners, turn, radius, waist: None }
}

const MARKERS: [Marker; 12] = [
    polygon(0, 0.0, 3.6),
    polygon(4, 0.125, 4.6),
    polygon(3, 0.0, 5.2),
    polygon(4, 0.0, 4.8),
    polygon(3, 0.5, 5.2),
    Marker { waist: Some(0.5), ..polygon(5, 0.0, 5.6) },
    polygon(3, 0.25, 5.2),
    Marker { waist: Some(0.45), ..polygon(4, 0.125, 5.8) },
    polygon(3, 0.75, 5.2),
    Marker { waist: Some(0.42), ..polygon(4, 0.0, 6.0) },
    Marker { waist: Some(0.6), ..polygon(6, 0.0, 5.4) },
    polygon(5, 0.0, 4.4),
];

/// How many of the markers the known families share out. The rest are left for others.
const FAMILY_MARKERS: usize = 9;

const DASHES: [&[f64]; 4] = [&[], &[6.0, 3.0], &[2.0, 2.0], &[8.0, 2.5, 2.0, 2.5]];

/// From Okabe and Ito's and Paul Tol's palettes for colour-blind readers. `lz77` and `lzss` are far
/// apart, since both are lines against the window. The place in this list picks the marker: the
/// first nine filled, the rest hollow.
const FAMILIES: [(&str, u32); 17] = [
    ("lz77", 0x0072B2),
    ("fastlz", 0xD55E00),
    ("lz77-compressor", 0x332288),
    ("lzss", 0xCC79A7),
    ("lzw", 0x117733),
    ("huffman", 0xE69F00),
    ("lz78", 0x44AA99),
    ("fano", 0x994455),
    ("shannon", 0x997700),
    ("weezl", 0x009E73),
    ("zstd", 0x000000),
    ("hashlz", 0x33A5DD),
    ("arithmetic", 0x882255),
    ("lz4", 0xAA4499),
    ("tunstall", 0xCC6677),
    ("unix-z", 0x999933),
    ("deflate", 0x444444),
];

/// How one codec looks.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Style {
    pub(super) colour: Colour,
    marker: usize,
    hollow: bool,
    dashes: usize,
    /// Whether its bars are striped.
    pub(super) hatched: bool,
}

impl Style {
    #[cfg(test)]
    pub(crate) fn marker(self) -> (usize, bool) {
        (self.marker, self.hollow)
    }

    fn plain(colour: Colour, (marker, hollow): (usize, bool)) -> Self {
        Self { colour, marker, hollow, dashes: 0, hatched: false }
    }

    /// The look of a family that is alone on its charts.
    pub(crate) fn of_family(family: &str) -> Self {
        Stylist::new(&[family]).family(family)
    }

    fn of_known_family(family: &str) -> Option<Self> {
        let place = FAMILIES.iter().position(|(name, _)| *name == family)?;
        Some(Self::plain(rgb(FAMILIES[place].1), (place % FAMILY_MARKERS, place >= FAMILY_MARKERS)))
    }

    /// A line that stays visible on top of one that takes the same path.
    pub(crate) fn overlay() -> Self {
        Self { dashes: 2, ..Self::plain(INK, (0, true)) }
    }

    /// The look of a line that is alone on its chart, and so needs no dashes.
    pub(crate) fn undashed(self) -> Self {
        Self { dashes: 0, ..self }
    }

    pub(super) fn pen(self) -> Pen {
        Pen { colour: self.colour, width: 1.7, dashes: DASHES[self.dashes] }
    }

    pub(super) fn mark(self, canvas: &mut Canvas, (x, y): Point, scale: f64) {
        let Marker { corners, turn, radius, waist } = MARKERS[self.marker];
        let mut fill = |radius: f64, colour| {
            let count = if waist.is_some() { 2 * corners } else { corners };
            let corner = |index: u8| {
                let angle = std::f64::consts::TAU * (turn + f64::from(index) / f64::from(count));
                let reach = radius * waist.filter(|_| index % 2 == 1).unwrap_or(1.0);
                (x + reach * angle.sin(), y - reach * angle.cos())
            };
            canvas.add(match corners {
                0 => Shape::Disc((x, y), radius, colour),
                _ => Shape::Polygon((0..count).map(corner).collect(), colour),
            });
        };
        fill(radius * scale, self.colour);
        if self.hollow {
            fill(radius * scale * 0.56, WHITE);
        }
    }
}

/// `colour` itself, then darker, then lighter, and so on round.
fn shade(colour: Colour, number: usize) -> Colour {
    [colour, mix(colour, INK, 0.55), mix(colour, WHITE, 0.35)][number % 3]
}

/// Hands out the looks of one report. No two get the same marker until all 24 are taken.
#[derive(Clone)]
pub(crate) struct Stylist {
    /// Each is a shape, and whether it is hollow.
    free_markers: Vec<(usize, bool)>,
    /// The colours of the known families that the report lacks.
    spare_colours: Vec<Colour>,
    colours_given: usize,
}

impl Stylist {
    /// How many markers there are.
    pub(crate) const MARKERS: usize = 2 * MARKERS.len();

    /// `families` are all those of the report. The known ones keep their usual look.
    pub(crate) fn new(families: &[&str]) -> Self {
        let known: Vec<_> =
            families.iter().filter_map(|name| Style::of_known_family(name)).collect();
        let markers = [false, true]
            .into_iter()
            .flat_map(|hollow| (0..MARKERS.len()).map(move |shape| (shape, hollow)));
        let is_free = |marker: &(usize, bool)| {
            known.iter().all(|style| (style.marker, style.hollow) != *marker)
        };
        let absent = FAMILIES.iter().filter(|(name, _)| !families.contains(name));
        let spare_colours = absent.map(|&(_, colour)| rgb(colour)).chain([GREY]).collect();
        Self { free_markers: markers.filter(is_free).collect(), spare_colours, colours_given: 0 }
    }

    fn new_colour(&mut self) -> Colour {
        let (given, spare) = (self.colours_given, self.spare_colours.len());
        self.colours_given += 1;
        shade(self.spare_colours[given % spare], given / spare)
    }

    /// `wished` if it is free. Else a shape that is free both filled and hollow, or any free marker.
    fn new_marker(&mut self, wished: (usize, bool)) -> (usize, bool) {
        let free = &self.free_markers;
        let rank = |&place: &usize| {
            (free[place] != wished, !free.contains(&(free[place].0, !free[place].1)))
        };
        (0..free.len()).min_by_key(rank).map_or(wished, |place| self.free_markers.remove(place))
    }

    /// Call it once for each family.
    pub(crate) fn family(&mut self, family: &str) -> Style {
        Style::of_known_family(family).unwrap_or_else(|| {
            let shape = self.colours_given % MARKERS.len();
            Style::plain(self.new_colour(), self.new_marker((shape, false)))
        })
    }

    /// The look of a family's variant `number`, counted from 1: another marker, and a shade of the
    /// family's colour unless it is to have its `own_hue`.
    pub(crate) fn variant(&mut self, family: Style, number: usize, own_hue: bool) -> Style {
        let colour = if own_hue { self.new_colour() } else { shade(family.colour, number) };
        let marker = match self.free_markers.is_empty() {
            true => ((family.marker + number) % MARKERS.len(), family.hollow),
            false => self.new_marker((family.marker, family.hollow)),
        };
        Style { dashes: 2 * number % DASHES.len(), ..Style::plain(colour, marker) }
    }

    /// The look of a codec that gives the bits of `sibling` by another search: lighter, with a
    /// hollow marker, a dashed line and striped bars.
    pub(crate) fn twin(&mut self, sibling: Style) -> Style {
        let marker = self.new_marker((sibling.marker, !sibling.hollow));
        let dashes = (sibling.dashes + 1) % DASHES.len();
        Style { dashes, hatched: true, ..Style::plain(mix(sibling.colour, WHITE, 0.25), marker) }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn families_differ_in_colour_and_also_without_it() {
        let names: Vec<_> =
            FAMILIES.iter().map(|(name, _)| *name).chain(["new", "newer", "newest"]).collect();
        let mut stylist = Stylist::new(&names);
        let styles: Vec<_> = names.iter().map(|name| stylist.family(name)).collect();
        let colours: HashSet<_> = styles.iter().map(|style| style.colour).collect();
        let markers: HashSet<_> = styles.iter().map(|style| (style.marker, style.hollow)).collect();
        assert_eq!((colours.len(), markers.len()), (styles.len(), styles.len()));
    }
}
