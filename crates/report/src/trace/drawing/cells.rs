//! A strip of cells around a step's coding position, which shows the part that matters.

use std::collections::BTreeSet;
use std::ops::Range;

use codecs::exercise::{DictionarySteps, Step};

use super::lettering::{self, width};
use crate::chart::canvas::{Align, Canvas, LEFT, Label, Rect, SMALL_TEXT, Shape, WIDTH};
use crate::chart::font;
use crate::chart::paint::{Colour, GREY, INK, MUTED, Pen, WHITE, rgb};

/// Tints of Okabe and Ito's sky blue and orange, which colour-blind readers tell apart. In grey the
/// first is much the darker, and a cell of the second has a frame.
pub(super) const KNOWN: Colour = rgb(0x74B9E6);
pub(super) const SYMBOL: Colour = rgb(0xF7D794);
pub(super) const BUFFER: Colour = rgb(0xEEEEEE);
/// Their blue.
pub(super) const MARK: Colour = rgb(0x0072B2);

pub(super) const CELL_EDGE: Pen = Pen::solid(GREY, 0.7);

/// How far an arrow rises above its strip.
pub(super) const ARROW_HEIGHT: f64 = 15.0;

/// A cell's offset from the coding position. `None` is an ellipsis.
pub(super) type Place = Option<isize>;

/// At most `room` cells for `range`: its `wanted` offsets, most wanted first, and an ellipsis for
/// each stretch that is left out.
fn excerpt(range: Range<isize>, room: usize, wanted: impl Iterator<Item = isize>) -> Vec<Place> {
    if range.len() <= room {
        return range.map(Some).collect();
    }
    let places = |shown: &BTreeSet<isize>| {
        let (mut places, mut next) = (Vec::new(), range.start);
        for &offset in shown.iter().chain([&range.end]) {
            match offset - next {
                0 => {}
                1 => places.push(Some(next)),
                _ => places.push(None),
            }
            places.extend((offset < range.end).then_some(Some(offset)));
            next = offset + 1;
        }
        places
    };
    let mut shown = BTreeSet::new();
    for offset in wanted.filter(|offset| range.contains(offset)) {
        if shown.insert(offset) && places(&shown).len() > room {
            shown.remove(&offset);
            break;
        }
    }
    places(&shown)
}

/// Of a search buffer of `len` symbols: the start of the match, and the newest symbols.
pub(super) fn behind(step: &Step, len: usize, room: usize) -> Vec<Place> {
    let copied = |index: isize| {
        step.copy
            .filter(|copy| index < copy.length as isize)
            .map(|copy| index - copy.distance as isize)
    };
    // The match gets two cells for each one of the others.
    let wanted = (0..room as isize)
        .flat_map(|index| [copied(2 * index), Some(-1 - index), copied(2 * index + 1)]);
    excerpt(-(len as isize)..0, room, wanted.flatten())
}

/// Of `len` symbols from the coding position on: the first ones, and the last that `step` covers.
pub(super) fn ahead(step: &Step, len: usize, room: usize) -> Vec<Place> {
    let last = step.source.len() as isize - 1;
    excerpt(0..len as isize, room, [0, last].into_iter().chain(1..room as isize))
}

/// Shares `room` cells between the two sides of the coding position.
pub(super) fn share(room: usize, behind: usize, ahead: usize) -> (usize, usize) {
    let ahead = ahead.min(room.saturating_sub(behind).max(room / 2));
    (behind.min(room - ahead), ahead)
}

/// The width of a cell that holds any symbol of the text near these steps.
pub(super) fn cell_width(work: &DictionarySteps, steps: &[Step], least: f64) -> f64 {
    // No strip has more cells on a side than this.
    let reach = (WIDTH / least) as isize;
    let mut is_seen = [false; 256];
    for step in steps {
        let buffered = work.buffered(step) as isize;
        let start = step.copy.map_or(0, |copy| -(copy.distance as isize));
        let near = (-reach.min(buffered)..reach).chain(start..start + reach);
        let offsets = near.chain([step.source.len() as isize - 1]);
        for symbol in offsets.filter_map(|offset| work.symbol_at(step, offset)) {
            is_seen[usize::from(symbol)] = true;
        }
    }
    let alphabet = &work.exercise.alphabet;
    let seen = alphabet.symbols().filter(|&symbol| is_seen[usize::from(symbol)]);
    seen.map(|symbol| width(&alphabet.visible_name(symbol)) + 3.0)
        .fold(least, f64::max)
        .min(WIDEST_CELL)
}

/// A longer name is shortened.
const WIDEST_CELL: f64 = 44.0;

pub(super) struct Strip<'a> {
    pub(super) work: &'a DictionarySteps,
    pub(super) step: &'a Step,
    pub(super) behind: Vec<Place>,
    pub(super) ahead: Vec<Place>,
    /// Where the coding position is, between two cells.
    pub(super) origin: f64,
    pub(super) cell_width: f64,
    pub(super) cell_height: f64,
    pub(super) text_size: f64,
}

impl Strip<'_> {
    pub(super) fn left(&self) -> f64 {
        self.origin - self.cell_width * self.behind.len() as f64
    }

    pub(super) fn right(&self) -> f64 {
        self.origin + self.cell_width * self.ahead.len() as f64
    }

    /// Each place, with the middle of its cell.
    pub(super) fn places(&self) -> impl Iterator<Item = (Place, f64)> {
        let middles = (0..).map(|index| self.left() + self.cell_width * (f64::from(index) + 0.5));
        self.behind.iter().chain(&self.ahead).copied().zip(middles)
    }

    pub(super) fn middle_of(&self, offset: isize) -> Option<f64> {
        self.places().find(|&(place, _)| place == Some(offset)).map(|(_, x)| x)
    }

    /// The symbol at `offset`, without its cell.
    pub(super) fn symbol(
        &self,
        canvas: &mut Canvas,
        offset: isize,
        at: (f64, f64),
        colour: Colour,
    ) {
        let Some(symbol) = self.work.symbol_at(self.step, offset) else { return };
        let name = self.work.exercise.alphabet.visible_name(symbol);
        let fits = font::width(&name, self.text_size) <= self.cell_width - 2.0;
        let label = match fits {
            true => Label { size: self.text_size, ..Label::new(&name, at, Align::Middle) },
            false => {
                let name = font::elide(&name, SMALL_TEXT, self.cell_width - 2.0);
                Label::new(&name, at, Align::Middle).small()
            }
        };
        lettering::put(canvas, label.coloured(colour));
    }

    /// The cells, with their middles at `y`. Those from the offset `known` on are blank.
    pub(super) fn draw(&self, canvas: &mut Canvas, y: f64, known: isize) {
        for (place, x) in self.places() {
            let Some(offset) = place else {
                lettering::small(canvas, "…", (x, y), Align::Middle, MUTED);
                continue;
            };
            let fill = match usize::try_from(offset) {
                Err(_) => BUFFER,
                Ok(_) if offset >= known => WHITE,
                Ok(offset) if offset < self.step.known().len() => KNOWN,
                Ok(offset) if offset < self.step.source.len() => SYMBOL,
                Ok(_) => WHITE,
            };
            let cell = Rect::around((x, y), self.cell_width, self.cell_height);
            draw_cell(canvas, cell, fill);
            if offset < known {
                self.symbol(canvas, offset, (x, y), INK);
            }
        }
        if self.work.window.is_some() {
            let reach = self.cell_height / 2.0 + 3.0;
            canvas.path([(self.origin, y - reach), (self.origin, y + reach)], Pen::solid(INK, 2.2));
        }
    }

    /// A bar under each cell that is copied to one of the offsets `targets`.
    pub(super) fn underline(&self, canvas: &mut Canvas, y: f64, targets: Range<isize>) {
        let Some(copy) = self.step.copy else { return };
        for (place, x) in self.places() {
            if place.is_some_and(|offset| targets.contains(&(offset + copy.distance as isize))) {
                let middle = (x, y + self.cell_height / 2.0 + 3.5);
                canvas.block(Rect::around(middle, self.cell_width, 3.0), MARK);
            }
        }
    }

    /// An arrow over the strip to the cell at `target` from the one that it copies, if both show.
    pub(super) fn arrow(&self, canvas: &mut Canvas, y: f64, target: isize) {
        let from = self.step.copy.and_then(|copy| self.middle_of(target - copy.distance as isize));
        let (Some(from), Some(to)) = (from, self.middle_of(target)) else { return };
        let (from, to, foot) = (from + 2.0, to - 2.0, y - self.cell_height / 2.0);
        // Half an ellipse, which comes straight down on the head of the arrow.
        const HEAD: f64 = 6.0;
        let arc = (0..=24).map(|index| {
            let (sine, cosine) = (std::f64::consts::PI * f64::from(index) / 24.0).sin_cos();
            (
                from.midpoint(to) - (to - from) / 2.0 * cosine,
                foot - HEAD - (ARROW_HEIGHT - HEAD) * sine,
            )
        });
        canvas.path([(from, foot)].into_iter().chain(arc), Pen::solid(MARK, 1.0));
        canvas.add(Shape::Polygon(
            vec![(to, foot), (to - 3.0, foot - HEAD), (to + 3.0, foot - HEAD)],
            MARK,
        ));
    }
}

fn draw_cell(canvas: &mut Canvas, cell: Rect, fill: Colour) {
    canvas.block(cell, fill);
    canvas.outline(cell, CELL_EDGE);
    if fill == SYMBOL {
        canvas.outline(cell.grown(-0.7), Pen::solid(INK, 1.4));
    }
}

/// What the colours mean, on as many lines as it takes. [`MARK`] stands for the underline.
pub(super) fn legend(canvas: &mut Canvas, keys: &[(Colour, String)]) {
    const SWATCH: f64 = 14.0;
    let (mut x, mut y) = (LEFT, canvas.advance(18.0));
    for (colour, text) in keys {
        if x + SWATCH + 5.0 + width(text) > canvas.right() {
            (x, y) = (LEFT, canvas.advance(18.0));
        }
        let swatch =
            Rect::around((x + SWATCH / 2.0, y), SWATCH, if *colour == MARK { 3.0 } else { 12.0 });
        match *colour == MARK {
            true => canvas.block(swatch, MARK),
            false => draw_cell(canvas, swatch, *colour),
        }
        lettering::small(canvas, text, (x + SWATCH + 5.0, y), Align::Start, INK);
        x += SWATCH + 5.0 + width(text) + 16.0;
    }
}

#[cfg(test)]
mod tests {
    use codecs::steps::Match;

    use super::*;

    #[test]
    fn a_large_window_shows_a_far_match_and_the_newest_symbols() {
        let mut step = Step::default();
        (step.source, step.copy) = (0..41, Some(Match { distance: 5000, length: 40 }));
        let shown = [None, Some(-5000), Some(-4999), Some(-4998), None, Some(-2), Some(-1)];
        assert_eq!(behind(&step, 8000, 7), shown);
        assert_eq!(ahead(&step, 64, 6), [Some(0), Some(1), Some(2), None, Some(40), None]);
    }
}
