//! One step of a windowed code in detail: the window with its sizes and a ruler, or the decoder's
//! copy, symbol by symbol.

use codecs::exercise::{DictionarySteps, Step};

use super::cells::{self, ARROW_HEIGHT, KNOWN, MARK, SYMBOL, Strip};
use super::lettering::{self, LINE, width};
use crate::Lang;
use crate::chart::canvas::{Align, Canvas, LEFT, Label, SMALL_TEXT, Shape, TEXT};
use crate::chart::font;
use crate::chart::paint::{INK, MUTED, Pen, RULE};

/// Cells shrink from the one width to the other before any are left out.
const CELL: f64 = 30.0;
const NARROWEST_CELL: f64 = 20.0;
const CELL_TEXT: f64 = 15.0;

/// The room for what a row of the decoder's does, right of its strip.
const CAPTION_ROOM: f64 = 84.0;

/// The strip of the whole search buffer and `ahead` more symbols, in `room`, with its left end at 0.
fn strip<'a>(work: &'a DictionarySteps, step: &'a Step, ahead: usize, room: f64) -> Strip<'a> {
    let search = work.window.map_or(0, |window| window.search);
    let shared = (room / (search + ahead) as f64).floor().clamp(NARROWEST_CELL, CELL);
    let cell_width = cells::cell_width(work, std::slice::from_ref(step), shared);
    let (room_behind, room_ahead) = cells::share((room / cell_width) as usize, search, ahead);
    let behind = cells::behind(step, search, room_behind);
    Strip {
        work,
        step,
        origin: cell_width * behind.len() as f64,
        behind,
        ahead: cells::ahead(step, ahead, room_ahead),
        cell_width,
        cell_height: CELL - 4.0,
        text_size: CELL_TEXT,
    }
}

/// The window at `step`, with the match that the encoder finds there, and the text on both sides.
pub(in crate::trace) fn encoding(
    canvas: &mut Canvas,
    work: &DictionarySteps,
    step: &Step,
    lang: Lang,
) {
    let Some(window) = work.window else { return };
    let mut strip = strip(work, step, window.lookahead, canvas.right() - LEFT);
    let spare = ((canvas.right() - LEFT - strip.right()) / strip.cell_width) as usize;
    let written = work.exercise.history.len() + step.source.start;
    let unread = work.source.len() - step.source.start;
    let (before, after) = cells::share(
        spare,
        written.saturating_sub(window.search),
        unread.saturating_sub(window.lookahead),
    );
    let whole = strip.right() + strip.cell_width * (before + after) as f64;
    strip.origin += (canvas.width() - whole) / 2.0 + strip.cell_width * before as f64;

    let y = marked_window(canvas, &strip, lang);
    for index in 0..before {
        let x = strip.left() - strip.cell_width * (index as f64 + 0.5);
        strip.symbol(canvas, -((window.search + index + 1) as isize), (x, y), MUTED);
    }
    for index in 0..after {
        let x = strip.right() + strip.cell_width * (index as f64 + 0.5);
        strip.symbol(canvas, (window.lookahead + index) as isize, (x, y), MUTED);
    }
    legend(canvas, step, lang);
}

/// The parts of the window: W, S and L, and the match of `step` as an example.
pub(in crate::trace) fn parts(
    canvas: &mut Canvas,
    work: &DictionarySteps,
    step: &Step,
    lang: Lang,
) {
    let Some(window) = work.window else { return };
    let mut strip = strip(work, step, window.lookahead, canvas.right() - LEFT);
    strip.origin += (canvas.width() - strip.right()) / 2.0;
    let size = window.search + window.lookahead;
    let y = canvas.advance(2.0 * LINE) + LINE / 2.0;
    let label = say!(lang, trace.window_size, size);
    dimension(canvas, strip.left(), strip.right(), y);
    canvas.text(Label::new(&label, (canvas.width() / 2.0, y - 10.0), Align::Middle));
    marked_window(canvas, &strip, lang);
    legend(canvas, step, lang);
}

/// The two buffers with their sizes above and the rulers below. Gives the middle of the cells.
fn marked_window(canvas: &mut Canvas, strip: &Strip<'_>, lang: Lang) -> f64 {
    let Some(window) = strip.work.window else { return canvas.cursor() };
    let y = canvas.advance(2.0 * LINE) + LINE / 2.0;
    for (label, left, right) in [
        (say!(lang, trace.search_size, size = window.search), strip.left(), strip.origin),
        (say!(lang, trace.lookahead_size, size = window.lookahead), strip.origin, strip.right()),
    ] {
        dimension(canvas, left, right, y);
        // Over a narrow buffer the label keeps to its own side of the coding position, and loses
        // its words if the page ends there.
        let is_behind = left < strip.origin;
        let room =
            if is_behind { strip.origin - LEFT } else { canvas.right() - strip.origin } - 4.0;
        let short = label.rsplit(", ").next().filter(|_| font::width(&label, TEXT) > room);
        let label = short.unwrap_or(&label);
        let away = (right - left).max(font::width(label, TEXT) + 4.0) / 2.0;
        let x = if is_behind { strip.origin - away } else { strip.origin + away };
        let half = font::width(label, TEXT) / 2.0 + 0.5;
        let x = x.max(half).min(canvas.width() - half);
        canvas.text(Label::new(label, (x, y - 10.0), Align::Middle));
    }

    canvas.advance(if strip.step.copy.is_some() { ARROW_HEIGHT + 2.0 } else { 4.0 });
    let y = canvas.advance(strip.cell_height);
    strip.draw(canvas, y, isize::MAX);
    strip.underline(canvas, y, 0..strip.step.copy.map_or(0, |copy| copy.length as isize));
    strip.arrow(canvas, y, 0);
    canvas.advance(7.0);
    rulers(canvas, strip, lang);
    y
}

/// A line with an arrowhead and a tick at each end.
fn dimension(canvas: &mut Canvas, left: f64, right: f64, y: f64) {
    canvas.error_bar((left, y), (right, y), false, RULE);
    for (tip, back) in [(left, left + 7.0), (right, right - 7.0)] {
        canvas.add(Shape::Polygon(vec![(tip, y), (back, y - 2.4), (back, y + 2.4)], MUTED));
    }
}

/// The pointer and the distance of each cell of the search buffer. Those of the match are framed.
/// Where the numbers are wider than the cells, only some cells have them.
fn rulers(canvas: &mut Canvas, strip: &Strip<'_>, lang: Lang) {
    let search = strip.work.window.map_or(0, |window| window.search as isize);
    let start = strip.step.copy.map(|copy| -(copy.distance as isize));
    let room = width(&search.to_string()) + 6.0;
    let mut marks: Vec<(isize, f64)> = Vec::new();
    for offset in start.into_iter().chain(strip.behind.iter().rev().flatten().copied()) {
        let x = strip.middle_of(offset).map(|x| x.max(room / 2.0));
        let is_free = |x: &f64| marks.iter().all(|(_, other)| (x - other).abs() >= room);
        marks.extend(x.filter(is_free).map(|x| (offset, x)));
    }

    let name_x = strip.origin + (room - strip.cell_width).max(0.0) / 2.0 + 6.0;
    let pointer = strip.step.field("pointer").map(|_| (say!(lang, trace.pointer), true));
    for (name, is_pointer) in pointer.into_iter().chain([(say!(lang, trace.distance), false)]) {
        let y = canvas.advance(LINE + 3.0);
        for &(offset, x) in &marks {
            let number = if is_pointer { search + offset } else { -offset };
            let label = Label::new(&number.to_string(), (x, y), Align::Middle).small();
            if start == Some(offset) {
                canvas.outline(label.bounds().grown(1.8), Pen::solid(MARK, 1.0));
            }
            canvas.text(label.coloured(if start == Some(offset) { INK } else { MUTED }));
        }
        let name = font::elide(name, SMALL_TEXT, canvas.width() - name_x - 1.0);
        lettering::small(canvas, &name, (name_x, y), Align::Start, MUTED);
    }
}

fn legend(canvas: &mut Canvas, step: &Step, lang: Lang) {
    let mut keys = Vec::new();
    if let Some(copy) = step.copy {
        keys.push((MARK, say!(lang, trace.copied_from).to_owned()));
        keys.push((KNOWN, say!(lang, trace.match_of_length, length = copy.length)));
    }
    if step.has_symbol() {
        keys.push((SYMBOL, say!(lang, trace.symbol_in_token).to_owned()));
    }
    canvas.advance(4.0);
    cells::legend(canvas, &keys);
}

/// The decoder at `step`: its buffer, then a row for each symbol that it writes and the strip shows.
pub(in crate::trace) fn decoding(
    canvas: &mut Canvas,
    work: &DictionarySteps,
    step: &Step,
    lang: Lang,
) {
    let mut strip = strip(work, step, step.source.len(), canvas.right() - LEFT - CAPTION_ROOM);
    strip.origin += (canvas.width() - strip.right() - CAPTION_ROOM) / 2.0;
    let copied = step.known().len() as isize;
    let caption = |canvas: &mut Canvas, y: f64, text: &str| {
        let lines = lettering::wrap(text, CAPTION_ROOM - 8.0);
        let first = y - LINE * (lines.len() as f64 - 1.0) / 2.0;
        lettering::stack(canvas, &lines, (strip.right() + 8.0, first), Align::Start);
    };

    canvas.advance(4.0);
    let y = canvas.advance(strip.cell_height);
    strip.draw(canvas, y, 0);
    caption(canvas, y, say!(lang, trace.before_the_token));
    canvas.advance(5.0);
    rulers(canvas, &strip, lang);
    canvas.advance(3.0);
    let mut previous = -1;
    for &offset in strip.ahead.iter().flatten() {
        if std::mem::replace(&mut previous, offset) + 1 < offset {
            let y = canvas.advance(LINE);
            lettering::small(canvas, "…", (strip.origin, y), Align::Middle, MUTED);
        }
        canvas.advance(if offset < copied { ARROW_HEIGHT + 2.0 } else { 6.0 });
        let y = canvas.advance(strip.cell_height);
        strip.draw(canvas, y, offset + 1);
        if offset < copied {
            strip.underline(canvas, y, offset..offset + 1);
            strip.arrow(canvas, y, offset);
            caption(
                canvas,
                y,
                &say!(lang, trace.copy_number, number = offset + 1, length = copied),
            );
        } else {
            caption(canvas, y, say!(lang, trace.append_symbol));
        }
        canvas.advance(6.0);
    }
}
