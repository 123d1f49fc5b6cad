//! Grids of shaded cells, darker where the value is better.

use super::axis::extremes;
use super::canvas::{Align, Canvas, Label, Rect, SMALL_TEXT, TEXT};
use super::frame::{self, SideCaption, TICK_ROW, thinned};
use super::paint::{Colour, INK, Pen, WHITE, is_dark, mix, rgb};
use super::target::Target;
use super::{Axis, font};
use crate::Lang;

/// ColorBrewer's yellow, green and blue, which darkens evenly and so survives a grey print.
const RAMP: [u32; 6] = [0xFFFFCC, 0xC7E9B4, 0x7FCDBB, 0x41B6C4, 0x2C7FB8, 0x253494];
const KEY_STEPS: u32 = 48;

pub(crate) struct HeatMap {
    pub(crate) x_name: String,
    pub(crate) y_name: String,
    /// What the shades measure.
    pub(crate) value: Axis,
    pub(crate) higher_is_better: bool,
    pub(crate) grids: Vec<HeatGrid>,
}

pub(crate) struct HeatGrid {
    pub(crate) heading: String,
    /// From the left.
    pub(crate) columns: Vec<String>,
    /// From the bottom.
    pub(crate) rows: Vec<String>,
    /// Column, row and value.
    pub(crate) cells: Vec<(usize, usize, f64)>,
}

/// `merit` runs from 0 for the worst to 1 for the best.
fn shade(merit: f64) -> Colour {
    let place = merit.clamp(0.0, 1.0) * (RAMP.len() - 1) as f64;
    let below = (place as usize).min(RAMP.len() - 2);
    mix(rgb(RAMP[below]), rgb(RAMP[below + 1]), place - below as f64)
}

impl HeatMap {
    pub(super) fn draw(&self, canvas: &mut Canvas, lang: Lang) {
        let cells = self.grids.iter().flat_map(|grid| &grid.cells);
        let values: Vec<_> = cells.map(|(_, _, value)| *value).collect();
        let log = self.value.wants_log(&values);
        let (least, most) = extremes(&values);
        let (worst, best) = if self.higher_is_better { (least, most) } else { (most, least) };
        let place = |value: f64| if log { value.ln() } else { value };
        let merit = |value: f64| match least < most {
            true => (place(value) - place(worst)) / (place(best) - place(worst)),
            false => 1.0,
        };

        let mut area = Rect::between((0.0, 0.0), (0.0, 0.0));
        for grid in &self.grids {
            area = self.draw_grid(canvas, grid, &merit, lang);
        }

        let (middle, length) = if canvas.is_narrow() {
            (canvas.width() / 2.0, 160.0)
        } else {
            (area.centre().0, 240.0)
        };
        let key = Rect::around((middle, canvas.advance(30.0) + 4.0), length, 10.0);
        for step in 0..KEY_STEPS {
            let share = f64::from(step) / f64::from(KEY_STEPS);
            let left = key.left + share * (key.right - key.left);
            let merit = if self.higher_is_better { share } else { 1.0 - share };
            // Each step reaches the end, so that no seam shows between two.
            canvas.block(Rect { left, ..key }, shade(if least < most { merit } else { 1.0 }));
        }
        for (value, x, align) in
            [(least, key.left - 6.0, Align::End), (most, key.right + 6.0, Align::Start)]
        {
            let text = self.value.unit.value(value, lang);
            canvas.text(Label::new(&text, (x, key.centre().1), align).small());
        }
        frame::x_caption(canvas, key, &self.value.caption(log, lang));
    }

    fn draw_grid(
        &self,
        canvas: &mut Canvas,
        grid: &HeatGrid,
        merit: &dyn Fn(f64) -> f64,
        lang: Lang,
    ) -> Rect {
        let (columns, rows) = (grid.columns.len() as f64, grid.rows.len() as f64);
        let height = (rows * 32.0).clamp(110.0, 360.0);
        let side = SideCaption::new(&self.y_name, height);
        let left = side.area_left(&grid.rows);
        let heading = font::elide(&grid.heading, TEXT, canvas.right() - left);
        let at = (left, canvas.advance(22.0));
        canvas.text(Label::new(&heading, at, Align::Start));
        let area = Rect {
            left,
            top: canvas.cursor(),
            right: canvas.right() - 6.0,
            bottom: canvas.cursor() + height,
        };
        let (wide, tall) = ((area.right - left) / columns, height / rows);
        let across = |column: usize| left + (column as f64 + 0.5) * wide;
        let up = |row: usize| area.bottom - (row as f64 + 0.5) * tall;

        let texts: Vec<_> =
            grid.cells.iter().map(|cell| self.value.unit.value(cell.2, lang)).collect();
        let has_room = tall >= 14.0 && font::widest(&texts, SMALL_TEXT) + 5.0 <= wide;
        let best = grid.cells.iter().map(|cell| merit(cell.2)).fold(0.0, f64::max);
        for (&(column, row, value), text) in grid.cells.iter().zip(&texts) {
            let (centre, merit) = ((across(column), up(row)), merit(value));
            let cell = Rect::around(centre, wide, tall).grown(if has_room { -0.5 } else { 0.0 });
            let ink = if is_dark(shade(merit)) { WHITE } else { INK };
            canvas.block(cell, shade(merit));
            let (Self { x_name, y_name, .. }, heading) = (self, &grid.heading);
            let (x, y) = (&grid.columns[column], &grid.rows[row]);
            let name = format!("{heading} · {x_name}: {x} · {y_name}: {y} · {text}");
            canvas.target(Target::new(cell, name));
            if merit == best {
                canvas.outline(cell.grown(-0.08 * wide.min(tall)), Pen::solid(ink, 1.2));
            }
            if has_room {
                canvas.text(Label::new(text, centre, Align::Middle).small().coloured(ink));
            }
        }

        let column = |(index, text): (usize, &String)| {
            Label::new(text, (across(index), area.bottom + 11.0), Align::Middle).small()
        };
        let row = |(index, text): (usize, &String)| {
            Label::new(text, (left - 6.0, up(index)), Align::End).small()
        };
        let columns = thinned(grid.columns.iter().enumerate().map(column).collect());
        let rows = thinned(grid.rows.iter().enumerate().map(row).collect());
        columns.into_iter().chain(rows).for_each(|label| canvas.text(label));
        side.draw(canvas, area.centre().1);
        canvas.advance(height + TICK_ROW - 2.0);
        frame::x_caption(canvas, area, &self.x_name);
        area
    }
}
