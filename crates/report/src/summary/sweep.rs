//! The rows that a plan's `[summary]` is about.

use results::plan::CodecFilter;
use results::plan::summary::{Column, Summary};
use results::preparation::Scope;
use results::summary::{by_input, group_by, totals};
use results::table::{Results, Row};

use super::cases::MAX_NAME;
use super::text::shortened;
use crate::figures::{Labeller, codec_label, input_label};
use crate::preparation::step_details;
use crate::selection::{axis_name, position, position_label, written_keys};
use crate::{Lang, prose};

/// With more inputs than this, a summary shows their total.
const MAX_INPUTS: usize = 4;

/// One input, or the total of all.
pub(super) struct Input {
    pub(super) name: String,
    /// The rows of the swept codec, each with its value of the key.
    swept: Vec<(u64, Row)>,
    others: Vec<Row>,
}

pub(super) struct Sweep<'a> {
    pub(super) plan: &'a Summary,
    pub(super) inputs: Vec<Input>,
    /// The values of the key, rising. There are at least two.
    pub(super) positions: Vec<u64>,
    /// The plan's columns for which the run has rows.
    pub(super) columns: Vec<&'a Column>,
    lang: Lang,
}

impl<'a> Sweep<'a> {
    /// The ways to show the run, the best first: input by input, and as a total. There is none if the
    /// plan has no summary, or if the run does not hold the sweep that it describes.
    pub(super) fn choices(results: &'a Results, lang: Lang) -> impl Iterator<Item = Self> {
        let rows = &results.rows;
        let cut = |row| step_details(row, Scope::Case, lang);
        // The table can show only one way to cut the inputs, so a run with several gets none.
        let is_cut_one_way = rows.iter().all(|row| cut(row).eq(cut(&rows[0])));
        let plan = results.plan.summary.as_ref().filter(|_| is_cut_one_way);
        let each = plan.and_then(|plan| {
            let inputs = Some(by_input(rows)).filter(|inputs| inputs.len() <= MAX_INPUTS)?;
            let input = |rows: &Vec<&Row>| {
                let named = plan.inputs.iter().find(|name| name.input.matches(rows[0]));
                let name =
                    named.map_or(input_label(rows[0], lang), |name| prose(&name.title, lang));
                Input::new(&name, rows.iter().copied().cloned(), plan)
            };
            Self::new(plan, inputs.iter().map(input).collect(), lang)
        });
        let total = plan.into_iter().filter_map(move |plan| {
            let name = say!(lang, summary.total);
            Self::new(plan, vec![Input::new(name, totals(rows).into_iter(), plan)], lang)
        });
        each.into_iter().chain(total)
    }

    fn new(plan: &'a Summary, mut inputs: Vec<Input>, lang: Lang) -> Option<Self> {
        inputs.retain(|input| !input.swept.is_empty());
        let swept = || inputs.iter().flat_map(|input| &input.swept);
        let mut positions: Vec<_> = swept().map(|(position, _)| *position).collect();
        positions.sort_unstable();
        positions.dedup();
        let has_rows = |column: &&Column| {
            swept().any(|(_, row)| chooses(column, row) && column.metric.of(row).is_some())
        };
        let columns: Vec<_> = plan.columns.iter().filter(has_rows).collect();
        let is_a_sweep = positions.len() > 1 && !columns.is_empty();
        is_a_sweep.then_some(Self { plan, inputs, positions, columns, lang })
    }

    /// The inputs that `column` is repeated for.
    pub(super) fn inputs_of(&self, column: &Column) -> &[Input] {
        if column.first_input { &self.inputs[..1] } else { &self.inputs }
    }

    /// Whether a reference's figure stands in `column`. It has only one for each metric, which goes
    /// to the column that chooses its row, or else to the first.
    pub(super) fn shows_reference(&self, column: &Column, row: Option<&Row>) -> bool {
        let mut alike = self.columns.iter().filter(|other| other.metric == column.metric);
        let chosen = alike.clone().find(|other| row.is_some_and(|row| chooses(other, row)));
        chosen.or(alike.next()).is_some_and(|&home| std::ptr::eq(home, column))
    }

    /// The key's short name, such as `W`.
    pub(super) fn key(&self) -> &str {
        axis_name(self.plan.key(), self.lang)
    }

    /// As in `W = 8k`.
    pub(super) fn setting(&self, position: u64) -> String {
        format!("{} = {}", self.key(), position_label(position, self.plan.key(), self.lang))
    }

    /// The swept codec's name, with the settings that the plan fixes.
    pub(super) fn codec(&self) -> String {
        let row = &self.inputs[0].swept[0].1;
        let Some(spec) = row.spec() else { return shortened(&row.family, MAX_NAME) };
        let fixed: Vec<_> = written_keys(&self.plan.codec).collect();
        let keys = spec.family().keys().iter().map(|key| key.name());
        let is_fixed = |key: &&str| *key != self.plan.key() && fixed.iter().any(|one| one == key);
        let (spelt_out, left_out): (Vec<_>, Vec<_>) = keys.partition(is_fixed);
        Labeller { lang: self.lang, spelt_out: &spelt_out, left_out: &left_out }
            .label(row, Some(&spec))
    }

    /// The codecs that stand under the sweep, in the plan's order, each as its name and its spec.
    pub(super) fn references(&self) -> Vec<(String, &str)> {
        let others = || self.inputs.iter().flat_map(|input| &input.others);
        let matching = |filter: &'a CodecFilter| others().filter(|row| filter.matches(row));
        let rows: Vec<_> = match &self.plan.references {
            Some(filters) => filters.iter().flat_map(matching).collect(),
            None => others().collect(),
        };
        let codecs = group_by(rows, |&row| &row.codec).into_iter();
        codecs.map(|rows| (codec_label(rows[0], self.lang), &*rows[0].codec)).collect()
    }
}

impl Input {
    fn new(name: &str, rows: impl Iterator<Item = Row>, plan: &Summary) -> Self {
        let (mut swept, mut others) = (Vec::new(), Vec::new());
        for row in rows {
            match position(&row, plan.key()).filter(|_| plan.codec.matches(&row)) {
                Some(position) => swept.push((position, row)),
                None => others.push(row),
            }
        }
        Self { name: shortened(name, MAX_NAME), swept, others }
    }

    /// The row behind a cell. Several rows can stand behind one only if they agree, as two finders
    /// do on a size. A row that failed is given only if none worked.
    pub(super) fn at(&self, position: u64, column: &Column) -> Option<&Row> {
        let rows = self.swept.iter().filter(|(at, row)| *at == position && chooses(column, row));
        let (worked, failed): (Vec<&Row>, Vec<_>) =
            rows.map(|(_, row)| row).partition(|row| row.is_ok());
        let Some(&first) = worked.first() else { return failed.first().copied() };
        let agrees = |row: &&Row| column.metric.of(row) == column.metric.of(first);
        worked.iter().all(agrees).then_some(first)
    }

    pub(super) fn other(&self, codec: &str) -> Option<&Row> {
        self.others.iter().find(|row| row.codec == codec)
    }

    /// The value at each of `positions`; `None` if one is missing.
    pub(super) fn series(&self, positions: &[u64], column: &Column) -> Option<Vec<f64>> {
        let value = |&position: &u64| column.metric.of(self.at(position, column)?);
        positions.iter().map(value).collect()
    }
}

fn chooses(column: &Column, row: &Row) -> bool {
    column.codec.as_ref().is_none_or(|filter| filter.matches(row))
}
