//! Fills in a plan's `[[table]]` from the rows.

use std::collections::{BTreeSet, HashMap, HashSet};

use results::metric::{Metric, Quantity};
use results::plan::Amount;
use results::plan::table::{self, By, Unit};
use results::reading::Reading;
use results::summary::{self, compares, group_by};
use results::table::{InputKind, Results, Row, TimedAs};

use super::table::{Column, DASH, Table};
use super::units::{Conversion, conversion};
use crate::figures::{codec_label, input_label};
use crate::selection::{axis_name, inputs_coded_in, position, position_label};
use crate::{Lang, notices, prose};

/// The rows that one line of the table may draw on.
struct Line<'a> {
    label: String,
    rows: Vec<&'a Row>,
    /// Its entry in the table's `codecs` or `inputs`, and so in a `published` list.
    entry: usize,
    /// Its value of the table's `over`.
    position: Option<u64>,
}

/// Why a cell is empty.
#[derive(PartialEq)]
enum Gap {
    NoValue,
    SeveralRows,
}

struct Builder<'a> {
    plan: &'a table::Table,
    lang: Lang,
    inputs: HashMap<&'a str, Vec<&'a Row>>,
    /// The rows behind the cells so far.
    used: Vec<&'a Row>,
    gaps: Vec<Gap>,
}

/// `None` if the run has none of the table's rows.
pub(crate) fn build(plan: &table::Table, results: &Results, lang: Lang) -> Option<Table> {
    let inputs = inputs_coded_in(&results.rows, plan.block_size);
    let lines = lines(plan, &inputs.concat(), lang);
    let inputs = inputs.into_iter().map(|rows| (rows[0].input.as_str(), rows)).collect();
    let mut builder = Builder { plan, lang, inputs, used: Vec::new(), gaps: Vec::new() };

    let mut labels: Vec<_> = lines.iter().map(|line| line.label.clone()).collect();
    labels.extend(plan.total.then(|| say!(lang, table.total).into()));
    labels.extend(plan.exponent.then(|| say!(lang, table.fitted_exponent).into()));
    labels.extend(plan.geometric_mean.then(|| say!(lang, table.geometric_mean).into()));
    let mut grid: Vec<_> = labels.into_iter().map(|label| vec![label]).collect();
    let mut columns = vec![Column::text(first_heading(plan, lang))];
    for column in &plan.columns {
        let (heading, cells) = match (column.metric(), &column.reported) {
            (Some(metric), _) => builder.measured(column, metric, &lines),
            (None, Some(name)) => builder.reported(column, name, &lines),
            (None, None) => quoted(column, &lines, plan.total, lang),
        };
        columns.push(Column::numbers(heading));
        let cells = cells.into_iter().chain(std::iter::repeat(String::new()));
        grid.iter_mut().zip(cells).for_each(|(line, cell)| line.push(cell));
    }
    if plan.by != Some(By::Input) && plan.columns.iter().all(|column| column.input.is_none()) {
        columns[0].heading += &stand_ins(&builder.used, lang);
    }
    let (id, title) = (plan.id.clone(), prose(&plan.title, lang));
    let notes = builder.notes(results);
    lines.iter().any(|line| !line.rows.is_empty()).then_some(Table {
        id,
        title,
        columns,
        lines: grid,
        notes,
    })
}

fn first_heading(plan: &table::Table, lang: Lang) -> String {
    match (plan.over.as_deref().map(|axis| (axis, axis_name(axis, lang))), plan.by) {
        (Some((key, name)), _) if key == name => key.into(),
        (Some((_, name)), _) => name[..1].to_uppercase() + &name[1..],
        (None, Some(By::Input)) => say!(lang, common.input).into(),
        (None, _) => say!(lang, common.codec).into(),
    }
}

fn lines<'a>(plan: &table::Table, rows: &[&'a Row], lang: Lang) -> Vec<Line<'a>> {
    let (inputs, codecs) = (&plan.inputs, &plan.codecs);
    let rows: Vec<_> = (rows.iter().copied())
        .filter(|row| inputs.is_empty() || inputs.iter().any(|filter| filter.matches(row)))
        .filter(|row| codecs.is_empty() || codecs.iter().any(|filter| filter.matches(row)))
        .collect();
    let matching =
        |meant: &dyn Fn(&Row) -> bool| rows.iter().copied().filter(|row| meant(row)).collect();
    match (plan.over.as_deref(), plan.by) {
        (Some(axis), _) => lines_over(axis, &rows, lang),
        (None, Some(By::Input)) => {
            let entries =
                inputs.iter().map(|filter| (filter.as_str(), matching(&|row| filter.matches(row))));
            lines_of(entries.collect(), &rows, |row| input_label(row, lang))
        }
        (None, _) => {
            let entries =
                codecs.iter().map(|filter| (filter.as_str(), matching(&|row| filter.matches(row))));
            lines_of(entries.collect(), &rows, |row| codec_label(row, lang))
        }
    }
}

/// A line for each label among each entry's rows. An entry without rows keeps a line, so that its
/// published values still show.
fn lines_of<'a>(
    mut entries: Vec<(&str, Vec<&'a Row>)>,
    all: &[&'a Row],
    label: impl Fn(&Row) -> String,
) -> Vec<Line<'a>> {
    if entries.is_empty() {
        entries.push(("", all.to_vec()));
    }
    let mut lines = Vec::new();
    for (entry, (name, rows)) in entries.into_iter().enumerate() {
        let line = |label, rows| Line { label, rows, entry, position: None };
        if rows.is_empty() {
            lines.push(line(name.into(), Vec::new()));
        }
        let groups = group_by(rows, |row| label(row));
        lines.extend(groups.into_iter().map(|rows| line(label(rows[0]), rows)));
    }
    lines
}

/// A codec without the key is on every line, as a reference.
fn lines_over<'a>(axis: &str, rows: &[&'a Row], lang: Lang) -> Vec<Line<'a>> {
    let placed: Vec<_> = rows.iter().map(|&row| (position(row, axis), row)).collect();
    let positions: BTreeSet<_> = placed.iter().filter_map(|&(position, _)| position).collect();
    let line = |here| Line {
        label: position_label(here, axis, lang),
        rows: (placed.iter())
            .filter_map(|&(position, row)| position.is_none_or(|at| at == here).then_some(row))
            .collect(),
        entry: 0,
        position: Some(here),
    };
    positions.into_iter().map(line).collect()
}

fn quoted(
    column: &table::Column,
    lines: &[Line],
    has_total: bool,
    lang: Lang,
) -> (String, Vec<String>) {
    let values = lines.iter().map(|line| column.published.get(line.entry));
    let values = values.chain(has_total.then_some(column.published_total.as_ref()));
    let cell = |value: Option<&Amount>| match (value, column.decimals) {
        (Some(value), Some(decimals)) => lang.number(value.get(), decimals),
        (Some(value), None) => lang.exact(value.get()),
        (None, _) => String::new(),
    };
    (prose(&column.title, lang), values.map(cell).collect())
}

/// Rounds up to `decimals` places.
fn rounded_up(value: f64, decimals: usize) -> f64 {
    let shift = 10f64.powi(decimals as i32);
    // 0.55 × 100 is a hair over 55, and must not become 56.
    let shifted = value * shift;
    (shifted - 1e-13 * shifted.abs()).ceil() / shift
}

/// A column's value for all its inputs together. `used` has the row of each line, followed by the
/// row that it is divided by if the column is relative.
fn total(column: &table::Column, metric: Metric, used: &[&Row]) -> Option<f64> {
    let rows_per_line = if column.relative_to.is_some() { 2 } else { 1 };
    let of = |first: usize| {
        let rows: Vec<_> = used.iter().copied().skip(first).step_by(rows_per_line).collect();
        metric.of(&summary::total(&rows))
    };
    match column.relative_to {
        Some(_) => Some(of(0)? / of(1)?).filter(|quotient| quotient.is_finite()),
        None => of(0),
    }
}

impl<'a> Builder<'a> {
    fn measured(
        &mut self,
        column: &table::Column,
        metric: Metric,
        lines: &[Line<'a>],
    ) -> (String, Vec<String>) {
        let (lang, first_used) = (self.lang, self.used.len());
        let readings: Vec<_> = (lines.iter())
            .map(|line| self.read(column, metric, line).map_err(|gap| self.gaps.push(gap)).ok())
            .collect();
        let (unit, convert, decimals) = scale(column, metric, lang);
        let cell = |value: Option<f64>| {
            let value = convert(value?);
            Some(match (column.decimals.or(decimals), column.round_up) {
                (Some(decimals), false) if column.decimals.is_none() => {
                    lang.never_zero(value, decimals)
                }
                (Some(decimals), false) => lang.number(value, decimals),
                (None, false) => lang.significant(value),
                (decimals, true) => {
                    let decimals = decimals.unwrap_or(0);
                    lang.number(rounded_up(value, decimals), decimals)
                }
            })
        };
        let values = readings.iter().map(|reading| reading.map(|reading| reading.value));
        let mut cells: Vec<_> =
            values.clone().map(|value| cell(value).unwrap_or_default()).collect();
        let used = &self.used[first_used..];
        if self.plan.total {
            // Only of a whole column: a total over fewer lines would not compare with its neighbours.
            let whole: Option<Vec<_>> = values.clone().collect();
            let is_sum = Quantity::of(metric) == Quantity::Size && column.relative_to.is_none();
            let text = whole.filter(|values| !values.is_empty()).and_then(|values| {
                if !(is_sum && column.round_up) {
                    return cell(total(column, metric, used));
                }
                // Sizes that were each rounded up are added as they are shown.
                let decimals = column.decimals.unwrap_or(0);
                let shown = values.into_iter().map(|value| rounded_up(convert(value), decimals));
                Some(lang.number(shown.sum(), decimals))
            });
            cells.push(text.unwrap_or_default());
        }
        if self.plan.exponent {
            let points = lines.iter().zip(&readings);
            let points: Vec<_> =
                points.filter_map(|(line, &reading)| line.position.zip(reading)).collect();
            let fit = Reading::exponent(&points).filter(|_| compares(used, metric));
            cells.push(fit.map(|fit| lang.number(fit.value, 2)).unwrap_or_default());
        }
        if self.plan.geometric_mean {
            // Only of a whole column: a mean over fewer lines would not compare with its neighbours.
            let logarithms: Option<f64> = values.map(|value| Some(value?.ln())).sum();
            let mean = logarithms.map(|sum| (sum / lines.len() as f64).exp());
            cells.push(cell(mean).unwrap_or_default());
        }
        let mut heading = prose(&column.title, lang);
        // A CSV has no notes, so the heading says this unless each line's label does.
        let lines_say_so = self.plan.by != Some(By::Input)
            && self.plan.over.is_none()
            && column.relative_to.is_none();
        let is_simulated = used.iter().any(|row| row.timed_as() == TimedAs::Simulated);
        if metric.is_timed() && is_simulated && !lines_say_so {
            heading += &format!(" ({unit}, {})", say!(lang, codec.simulated));
        } else if !unit.is_empty() {
            heading += &format!(" ({unit})");
        }
        if column.input.is_some() {
            heading += &stand_ins(used, lang);
        }
        (heading, cells)
    }

    fn reported(
        &mut self,
        column: &table::Column,
        name: &str,
        lines: &[Line<'a>],
    ) -> (String, Vec<String>) {
        let (lang, first_used) = (self.lang, self.used.len());
        let cell = |line| {
            let row = self.row_of(column, line);
            let value = row.and_then(|row| row.reported_number(name).ok_or(Gap::NoValue));
            match (value.map_err(|gap| self.gaps.push(gap)), column.decimals) {
                (Ok(value), Some(decimals)) => lang.number(value, decimals),
                (Ok(value), None) => lang.exact(value),
                (Err(()), _) => String::new(),
            }
        };
        let cells = lines.iter().map(cell).collect();
        let mut heading = prose(&column.title, lang);
        if column.input.is_some() {
            heading += &stand_ins(&self.used[first_used..], lang);
        }
        (heading, cells)
    }

    /// The one row of `line` that `column` means, which counts as used from now on.
    fn row_of(&mut self, column: &table::Column, line: &Line<'a>) -> Result<&'a Row, Gap> {
        let row = only(line.rows.iter().copied().filter(|row| {
            column.input.as_ref().is_none_or(|filter| filter.matches(row))
                && column.codec.as_ref().is_none_or(|filter| filter.matches(row))
        }))?;
        self.used.push(row);
        Ok(row)
    }

    fn read(
        &mut self,
        column: &table::Column,
        metric: Metric,
        line: &Line<'a>,
    ) -> Result<Reading, Gap> {
        let row = self.row_of(column, line)?;
        let reading = Reading::of(metric, row).ok_or(Gap::NoValue)?;
        let Some(filter) = &column.relative_to else { return Ok(reading) };
        let on_line = |row: &Row| {
            let position = self.plan.over.as_deref().and_then(|axis| position(row, axis));
            position.is_none() || position == line.position
        };
        let siblings = self.inputs[row.input.as_str()].iter().copied();
        let base = only(siblings.filter(|row| filter.matches(row) && on_line(row)))?;
        self.used.push(base);
        let divisor = Reading::of(metric, base).filter(|_| compares(&[row, base], metric));
        divisor.and_then(|divisor| reading.over(divisor)).ok_or(Gap::NoValue)
    }

    fn notes(&self, results: &Results) -> Vec<String> {
        let (plan, lang) = (self.plan, self.lang);
        let mut notes = Vec::from_iter(plan.note.as_ref().map(|note| prose(note, lang)));
        let inputs: HashSet<_> = self.used.iter().map(|row| &row.input).collect();
        if let (1, Some(row), true) = (inputs.len(), self.used.first(), plan.by != Some(By::Input))
        {
            let bytes = lang.number(row.input_bytes as f64, 0);
            notes.push(say!(lang, table.on_input, name = input_label(row, lang), bytes));
        }
        notes.extend(notices::on_inputs(&self.used, lang));
        if plan.columns.iter().filter_map(|column| column.metric()).any(Metric::is_timed) {
            // A row that stands behind several cells is still one case.
            let (mut rows, mut seen) = (self.used.clone(), HashSet::new());
            rows.retain(|&row| seen.insert(row.key()));
            notes.extend(notices::on_times(&rows, results, lang));
        }
        if self.gaps.contains(&Gap::NoValue) {
            notes.push(say!(lang, table.dash, dash = DASH));
        }
        if self.gaps.contains(&Gap::SeveralRows) {
            notes.push(String::from(say!(lang, table.several_rows)));
        }
        notes
    }
}

/// The end of a heading over `rows`. A CSV has no notes, so a heading must name the stand-ins.
fn stand_ins(rows: &[&Row], lang: Lang) -> String {
    let stand_ins = rows.iter().filter(|row| row.input_kind == InputKind::StandIn);
    let names = notices::listed(stand_ins.map(|row| &*row.input), lang);
    names.map(|names| format!(" {}", say!(lang, table.on_stand_ins, names))).unwrap_or_default()
}

fn only<'a>(mut rows: impl Iterator<Item = &'a Row>) -> Result<&'a Row, Gap> {
    match (rows.next(), rows.next()) {
        (Some(row), None) => Ok(row),
        (Some(_), Some(_)) => Err(Gap::SeveralRows),
        (None, _) => Err(Gap::NoValue),
    }
}

/// The conversion to a column's unit.
fn scale(column: &table::Column, metric: Metric, lang: Lang) -> Conversion {
    match (column.unit, Quantity::of(metric)) {
        _ if column.relative_to.is_some() => ("×", |quotient| quotient, None),
        (Some(unit), _) => conversion(unit, lang),
        (None, Quantity::Time) => conversion(Unit::Ms, lang),
        (None, Quantity::Ratio) => ("", |ratio| ratio, Some(3)),
        (None, Quantity::CyclesPerByte) => {
            (say!(lang, table.cycles_per_byte), |cycles| cycles, None)
        }
        (None, Quantity::Speed) => ("MB/s", |speed| speed / 1e6, None),
        (None, Quantity::Size | Quantity::Heap | Quantity::Resident | Quantity::ReportedMemory) => {
            ("B", |bytes| bytes, Some(0))
        }
    }
}
