//! A trace as a figure: a strip of cells for each step, and its token beside it.

mod canvas;

use canvas::{CELL, CHARACTER, Canvas, FAINT, INK};

use super::{Direction, Row, Trace, spell};

const MARGIN: usize = 16;
const GAP: usize = 20;

/// The most cells on either side of the coding position, ellipses included.
const MOST_BEHIND: isize = 22;
const MOST_AHEAD: isize = 18;
/// The cells shown where a match starts too far back to be in view.
const EXCERPT: isize = 8;

/// Tints of Okabe and Ito's sky blue and orange, which colour-blind readers tell apart.
const KNOWN: &str = "#b5ddf5";
const SYMBOL: &str = "#f7d794";
const BUFFER: &str = "#eeeeee";
const AHEAD: &str = "white";

/// The offsets of a step's cells from its position. `None` is an ellipsis.
struct Strip {
    behind: Vec<Option<isize>>,
    ahead: Vec<Option<isize>>,
}

impl Strip {
    fn new(trace: &Trace, row: &Row) -> Self {
        let buffered = trace.buffered(row) as isize;
        let distance = row.copy.map_or(0, |copy| copy.distance as isize);
        let cells = |offsets: std::ops::Range<isize>| offsets.map(Some);
        let behind = if buffered <= MOST_BEHIND {
            cells(-buffered..0).collect()
        } else if distance < MOST_BEHIND {
            [None].into_iter().chain(cells(1 - MOST_BEHIND..0)).collect()
        } else {
            let before = (distance < buffered).then_some(None);
            let excerpt = cells(-distance..EXCERPT - distance).chain([None]);
            before.into_iter().chain(excerpt).chain(cells(EXCERPT + 2 - MOST_BEHIND..0)).collect()
        };

        let len = match (trace.direction, trace.window, &row.added) {
            _ if row.source.is_empty() => 0,
            (Direction::Encoding, Some(_), _) => trace.lookahead(row).len(),
            (Direction::Encoding, None, Some((_, phrase))) => phrase.len(),
            _ => row.source.len(),
        } as isize;
        let ahead = if len <= MOST_AHEAD {
            cells(0..len).collect()
        } else {
            // The step's last byte may be its token's symbol, so it stays in view.
            let last = row.source.len() as isize - 1;
            let head = MOST_AHEAD - if last == MOST_AHEAD - 3 { 2 } else { 3 };
            let tail = (last > head).then_some(Some(last));
            let rest = (last < len - 1 && tail.is_some()).then_some(None);
            cells(0..head).chain([None]).chain(tail).chain(rest).collect()
        };
        Self { behind, ahead }
    }

    /// `origin` is where the coding position is drawn.
    fn draw(&self, canvas: &mut Canvas, trace: &Trace, row: &Row, origin: usize, y: usize) {
        let left = origin - CELL * self.behind.len();
        let places = || (left..).step_by(CELL).zip(self.behind.iter().chain(&self.ahead).copied());
        for (x, offset) in places() {
            let Some((offset, byte)) = offset.and_then(|at| Some((at, trace.byte(row, at)?)))
            else {
                canvas.text(x + CHARACTER, y, FAINT, "…");
                continue;
            };
            let fill = match usize::try_from(offset) {
                Err(_) => BUFFER,
                Ok(offset) if offset < row.known().len() => KNOWN,
                Ok(offset) if offset < row.source.len() => SYMBOL,
                Ok(_) => AHEAD,
            };
            canvas.cell(x, y, fill, &spell::byte(byte));
        }
        if trace.window.is_some() {
            canvas.divider(origin, y);
        }

        let Some(copy) = row.copy else { return };
        let place = |offset| places().find(|&(_, at)| at == Some(offset)).map(|(x, _)| x);
        for (x, offset) in places() {
            let copied_to = offset.map(|offset| offset + copy.distance as isize);
            let Some(to) = copied_to.filter(|to| (0..copy.length as isize).contains(to)) else {
                continue;
            };
            canvas.underline(x, y);
            // A decoder copies byte by byte, which is how a match can run on into itself.
            if let Some(to) =
                place(to).filter(|_| to == 0 || trace.direction == Direction::Decoding)
            {
                canvas.arrow(x, to, y);
            }
        }
    }
}

fn legend(canvas: &mut Canvas, trace: &Trace, y: usize) {
    let known = if trace.window.is_some() { "match" } else { "known phrase" };
    let mut keys = vec![(KNOWN, known)];
    if trace.rows.iter().any(Row::has_symbol) {
        keys.push((SYMBOL, "symbol in the token"));
    }
    if trace.direction == Direction::Encoding && trace.spec.family().name() != "lz78" {
        keys.push((AHEAD, "not yet coded"));
    }
    let mut x = MARGIN;
    for (fill, label) in keys {
        canvas.cell(x, y, fill, "");
        canvas.text(x + CELL + CHARACTER, y, INK, label);
        x += CELL + CHARACTER * (label.len() + 1) + GAP;
    }
    if trace.window.is_some() {
        canvas.underline(x, y - CELL / 2 - 4);
        canvas.text(x + CELL + CHARACTER, y, INK, "copied from");
    }
}

pub(crate) fn render(trace: &Trace) -> String {
    let mut canvas = Canvas::default();
    canvas.text(MARGIN, MARGIN, INK, &trace.title());
    legend(&mut canvas, trace, MARGIN + CELL + 8);
    let headings_y = MARGIN + 2 * CELL + 20;
    // Only a window has arrows above its cells.
    let pitch = CELL + if trace.window.is_some() { 30 } else { 8 };
    let row_y = |index: usize| headings_y + pitch * (index + 1);
    // Draws a column of text at `x`, and says where the next one starts.
    let column =
        |canvas: &mut Canvas, x: usize, heading: &str, cell: &dyn Fn(usize, &Row) -> String| {
            canvas.text(x, headings_y, FAINT, heading);
            let mut widest = heading.len();
            for (index, row) in trace.rows.iter().enumerate() {
                let text = cell(index, row);
                widest = widest.max(text.chars().count());
                canvas.text(x, row_y(index), INK, &text);
            }
            x + CHARACTER * widest + GAP
        };

    let mut x = column(&mut canvas, MARGIN, "step", &|index, _| (index + 1).to_string());
    let strips: Vec<_> = trace.rows.iter().map(|row| Strip::new(trace, row)).collect();
    let width = |heading: &str, cells: fn(&Strip) -> usize| {
        (CELL * strips.iter().map(cells).max().unwrap_or(0)).max(CHARACTER * (heading.len() + 1))
    };
    if trace.window.is_some() {
        let heading = "search buffer";
        x += width(heading, |strip| strip.behind.len());
        canvas.text(x - CHARACTER * (heading.len() + 1), headings_y, FAINT, heading);
    }
    let heading = match (trace.direction, trace.window) {
        (Direction::Decoding, _) => "output",
        (Direction::Encoding, Some(_)) => "lookahead",
        (Direction::Encoding, None) => "input",
    };
    canvas.text(x + CHARACTER, headings_y, FAINT, heading);
    for (index, (strip, row)) in strips.iter().zip(&trace.rows).enumerate() {
        strip.draw(&mut canvas, trace, row, x, row_y(index));
    }
    x += width(heading, |strip| strip.ahead.len()) + GAP;

    x = column(&mut canvas, x, "token", &|_, row| trace.token(row));
    x = column(&mut canvas, x, "bits", &|_, row| trace.bits(row));
    if trace.window.is_none() {
        column(&mut canvas, x, "phrase added", &|_, row| trace.phrase_added(row));
    }

    let summary_y = row_y(trace.rows.len()) - (pitch - CELL) + 12;
    canvas.text(MARGIN, summary_y, FAINT, &trace.summary());
    canvas.finish(&trace.title(), MARGIN, summary_y + CELL + MARGIN)
}
