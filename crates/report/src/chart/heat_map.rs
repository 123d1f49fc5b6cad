//! Grids of shaded cells, darker where the value is better.

use super::axis::extremes;
use super::canvas::{Align, Canvas, LEFT, Label, Rect, SMALL_TEXT, TEXT};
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
    pub(super) fn draw_all(maps: &[Self], canvas: &mut Canvas, lang: Lang) {
        let grids: usize = maps.iter().map(|map| map.grids.len()).sum();
        let row_height = if grids > 1 || canvas.is_narrow() { 20.0 } else { 32.0 };
        for (index, map) in maps.iter().enumerate() {
            canvas.advance(if index > 0 { 10.0 } else { 0.0 });
            map.draw(canvas, row_height, lang);
        }
    }

    fn draw(&self, canvas: &mut Canvas, row_height: f64, lang: Lang) {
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
            area = self.draw_grid(canvas, grid, row_height, &merit, lang);
        }

        let (middle, length) = match canvas.is_narrow() {
            true => (canvas.width() / 2.0, 0.4 * canvas.width()),
            false => (area.centre().0, 220.0),
        };
        let key = Rect::around((middle, canvas.advance(22.0) + 3.0), length, 9.0);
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

    /// The cells' values, if they fit in `room`: each with its unit, or else as plain numbers in one
    /// unit, which is then given too.
    fn cell_texts(
        &self,
        grid: &HeatGrid,
        room: f64,
        lang: Lang,
    ) -> Option<(Vec<String>, &'static str)> {
        let (unit, values) =
            (self.value.unit, Vec::from_iter(grid.cells.iter().map(|cell| cell.2)));
        let in_unit_of = |value: f64| {
            let (multiple, name) = unit.multiple(value);
            (values.iter().map(|value| lang.significant(value / multiple)).collect(), name)
        };
        let with_units = (values.iter().map(|value| unit.value(*value, lang)).collect(), "");
        let (least, most) = extremes(&values);
        let mut choices = [with_units, in_unit_of(least), in_unit_of(most)].into_iter();
        choices.find(|(texts, _): &(Vec<String>, _)| font::widest(texts, SMALL_TEXT) <= room)
    }

    fn draw_grid(
        &self,
        canvas: &mut Canvas,
        grid: &HeatGrid,
        row_height: f64,
        merit: &dyn Fn(f64) -> f64,
        lang: Lang,
    ) -> Rect {
        let (columns, rows) = (grid.columns.len() as f64, grid.rows.len() as f64);
        let height = (rows * row_height).clamp(100.0, 360.0);
        let side = SideCaption::new(&self.y_name, height);
        let left = side.area_left(&grid.rows);
        let right = canvas.right() - 2.0;
        let (wide, tall) = ((right - left) / columns, height / rows);
        let written = self.cell_texts(grid, wide - 5.0, lang).filter(|_| tall >= 14.0);
        let heading = match written.as_ref().map_or("", |(_, unit)| unit.trim()) {
            "" => grid.heading.clone(),
            unit => say!(lang, chart.cells_in, heading = grid.heading, unit),
        };
        let start = if canvas.is_narrow() { LEFT } else { left };
        for line in font::wrap_to(&heading, TEXT, canvas.right() - start, 3) {
            let at = (start, canvas.advance(15.0));
            canvas.text(Label::new(&line, at, Align::Start));
        }
        canvas.advance(4.0);
        let area = Rect { left, top: canvas.cursor(), right, bottom: canvas.cursor() + height };
        canvas.plot_in(area);
        let across = |column: usize| left + (column as f64 + 0.5) * wide;
        let up = |row: usize| area.bottom - (row as f64 + 0.5) * tall;

        let best = grid.cells.iter().map(|cell| merit(cell.2)).fold(0.0, f64::max);
        for (index, &(column, row, value)) in grid.cells.iter().enumerate() {
            let (centre, merit) = ((across(column), up(row)), merit(value));
            let cell =
                Rect::around(centre, wide, tall).grown(if written.is_some() { -0.5 } else { 0.0 });
            let ink = if is_dark(shade(merit)) { WHITE } else { INK };
            canvas.block(cell, shade(merit));
            let (Self { x_name, y_name, .. }, heading) = (self, &grid.heading);
            let (x, y) = (&grid.columns[column], &grid.rows[row]);
            let text = self.value.unit.value(value, lang);
            let name = format!("{heading} · {x_name}: {x} · {y_name}: {y} · {text}");
            canvas.target(Target::new(cell, name));
            if merit == best {
                canvas.outline(cell.grown(-(0.08 * wide.min(tall)).min(2.0)), Pen::solid(ink, 1.2));
            }
            if let Some((texts, _)) = &written {
                canvas.text(Label::new(&texts[index], centre, Align::Middle).small().coloured(ink));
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
