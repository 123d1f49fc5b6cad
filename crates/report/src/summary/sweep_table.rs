//! The table of a plan's `[summary]`: a line for each value of the key, and then the other codecs.

use results::metric::{Metric, Quantity};
use results::table::{Results, Row};

use super::grid::{Column, Grid};
use super::room::Room;
use super::sweep::Sweep;
use super::text::width;
use crate::figures::{in_sentence, metric_name};
use crate::{Lang, notices, prose};

pub(super) struct SweepTable<'a> {
    pub(super) sweep: Sweep<'a>,
    grid: Grid,
    references: usize,
    notes: String,
    lang: Lang,
}

impl<'a> SweepTable<'a> {
    /// The most detailed form of the plan's summary that is not too wide for the screen.
    pub(super) fn that_fits(results: &'a Results, lang: Lang) -> Option<Self> {
        Sweep::choices(results, lang).find_map(|sweep| {
            let mut notes = notes(&sweep, lang);
            let mut grid = grid(&sweep, false, lang);
            let has_long_names = sweep.inputs.iter().any(|input| width(&input.name) > NARROW);
            if has_long_names && (!grid.fits() || grid.is_cramped()) {
                grid = self::grid(&sweep, true, lang);
                let names =
                    (1..).zip(&sweep.inputs).map(|(n, input)| format!("#{n} {}", input.name));
                let names = names.collect::<Vec<_>>().join(", ");
                notes = format!("{}\n{notes}", say!(lang, summary.numbered_inputs, names));
            }
            let references = sweep.references().len();
            grid.fits().then_some(Self { sweep, grid, references, notes, lang })
        })
    }

    /// Where room is short, the last references go first, and then values from inside the sweep.
    pub(super) fn lines(&self, room: Room) -> Vec<String> {
        let swept = self.sweep.positions.len();
        let references = self.references.min(room.table_rows.saturating_sub(swept).max(1));
        let kept = swept.min(room.table_rows - references);
        let spread = (0..kept).map(|step| step * (swept - 1) / (kept - 1));
        let mut lines = self.grid.lines(spread.chain(swept..swept + references));
        if let count @ 1.. = swept - kept + self.references - references {
            lines.push(say!(self.lang, summary.lines_left_out, count));
        }
        lines.extend(room.paragraph(&self.notes));
        lines
    }
}

/// A column of numbers is at least this wide, and can then hold bytes up to 99,999.
const NARROW: usize = 6;

fn grid(sweep: &Sweep, numbers_inputs: bool, lang: Lang) -> Grid {
    let references = sweep.references();
    let settings = sweep.positions.iter().map(|&position| sweep.setting(position));
    let labels = settings.chain(references.iter().map(|(label, _)| label.clone()));
    let mut columns = vec![Column::text(&sweep.codec(), labels.collect())];
    columns[0].heading.insert(0, String::new());
    for &column in &sweep.columns {
        let metric = column.metric;
        let title = match &column.title {
            Some(title) => prose(title, lang),
            None => in_sentence(metric_name(metric, lang)),
        };
        for (number, input) in (1..).zip(sweep.inputs_of(column)) {
            let swept = sweep.positions.iter().map(|&position| input.at(position, column));
            let others: Vec<_> = references.iter().map(|(_, codec)| input.other(codec)).collect();
            let shown =
                others.iter().map(|&row| row.filter(|_| sweep.shows_reference(column, row)));
            let (unit, mut cells) = cells(&swept.chain(shown).collect::<Vec<_>>(), metric, lang);
            // A dash means that a figure is missing. A codec that belongs in another column gets none.
            for (cell, &row) in cells[sweep.positions.len()..].iter_mut().zip(&others) {
                if !sweep.shows_reference(column, row) {
                    cell.clear();
                }
            }
            let name = if numbers_inputs { format!("#{number}") } else { input.name.clone() };
            columns.push(Column {
                group: column.label.as_ref().map(|label| prose(label, lang)).unwrap_or_default(),
                title: title.clone(),
                heading: vec![name, format!("{unit:>NARROW$}")],
                is_text: false,
                cells,
            });
        }
    }
    Grid::new(columns)
}

/// One column's cells, in the unit that makes them narrowest, and that unit.
fn cells(rows: &[Option<&Row>], metric: Metric, lang: Lang) -> (&'static str, Vec<String>) {
    const BYTES: &[(&str, f64)] = &[("B", 1.0), ("KiB", 1024.0), ("MiB", 1_048_576.0)];
    let quantity = Quantity::of(metric);
    let units = match quantity {
        Quantity::Ratio | Quantity::CyclesPerByte => &[("", 1.0)][..],
        Quantity::Time => &[("ms", 1e-3), ("µs", 1e-6), ("s", 1.0)],
        Quantity::Speed => &[("MB/s", 1e6)],
        _ => BYTES,
    };
    let in_unit = |&(unit, scale): &(&'static str, f64)| {
        let cell = |row: &Option<&Row>| match row.map(|row| (row.is_ok(), metric.of(row))) {
            Some((false, _)) => say!(lang, table.failed).to_owned(),
            Some((_, Some(value))) if quantity == Quantity::Ratio => lang.never_zero(value, 3),
            Some((_, Some(value))) if unit == "B" => lang.number(value, 0),
            Some((_, Some(value))) => lang.significant(value / scale),
            _ => "-".into(),
        };
        (unit, rows.iter().map(cell).collect::<Vec<_>>())
    };
    // Bytes are exact, so a larger unit is taken only where they would widen the column.
    let least = if units == BYTES { NARROW } else { 0 };
    let widest = |(_, cells): &(_, Vec<String>)| {
        cells.iter().map(|cell| width(cell)).fold(least, usize::max)
    };
    units.iter().map(in_unit).min_by_key(widest).unwrap_or_default()
}

/// The plan's own remark, and the stack that a figure of heap leaves out.
fn notes(sweep: &Sweep, lang: Lang) -> String {
    let mut notes = Vec::from_iter(sweep.plan.note.as_ref().map(|note| prose(note, lang)));
    let references = sweep.references();
    let mut shown = Vec::new();
    for column in &sweep.columns {
        for input in sweep.inputs_of(column) {
            let swept = sweep.positions.iter().filter_map(|&position| input.at(position, column));
            let others = references.iter().filter_map(|(_, codec)| input.other(codec));
            shown.extend(swept.chain(others).map(|row| (row, column.metric)));
        }
    }
    notes.extend(notices::on_stack_beside_heap(shown, lang));
    notes.join(" ")
}
