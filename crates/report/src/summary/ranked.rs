//! The table of a run whose plan declares none: the codecs that matter, or else a line for each input.

use results::choice::{Candidate, Choice};
use results::metric::Metric;
use results::noise::is_disturbed;
use results::plan::Memory;
use results::summary::{by_input, group_by, totals};
use results::table::{Results, Row, printable};

use super::cases::MAX_NAME;
use super::grid::{Column, Grid};
use super::notable::{self, smallest};
use super::room::Room;
use super::text::shortened;
use crate::figures::input_label;
use crate::{Lang, notices, timed_case_label};

/// More lines than this are no summary.
const MAX_ROWS: usize = 12;

pub(super) struct Ranked<'a> {
    /// What the rows were measured on.
    heading: String,
    /// In the table's order.
    rows: Vec<Row>,
    /// The places of the rows that are worth a line, the most important first.
    notable: Vec<usize>,
    /// What each row is best at.
    titles: Vec<Vec<&'static str>>,
    is_by_input: bool,
    choice: Option<&'a Choice>,
    memory: Memory,
    lang: Lang,
}

impl<'a> Ranked<'a> {
    /// `None` if no case worked, or if the inputs are empty.
    pub(super) fn of(results: &Results, choice: Option<&'a Choice>, lang: Lang) -> Option<Self> {
        let inputs = by_input(&results.rows);
        let mut rows = if inputs.len() == 1 { results.rows.clone() } else { totals(&results.rows) };
        let codecs = group_by(&results.rows, |row| row.coding()).len();
        let ran_on_all = rows.len();
        rows.retain(Row::is_ok);
        // Totals would hide most of a study whose codecs ran on different inputs.
        let are_totals_enough = choice.is_some() || (ran_on_all == codecs && codecs > 1);
        let is_by_input = inputs.len() > 1 && (rows.is_empty() || !are_totals_enough);
        let choice = choice.filter(|_| !is_by_input);
        let heading = match (is_by_input, rows.first()) {
            (true, Some(total)) if codecs == 1 => brings(total, lang),
            (true, _) => say!(lang, summary.smallest_on_each).into(),
            (false, first) => on_inputs(first?, inputs.len(), codecs - ran_on_all, lang),
        };
        let memory = results.plan.memory;
        let (notable, titles);
        if is_by_input {
            rows =
                inputs.iter().filter_map(|rows| smallest(rows.iter().copied())).cloned().collect();
            let mut by_size: Vec<_> = (0..rows.len()).collect();
            by_size.sort_by_key(|&place| std::cmp::Reverse(rows[place].input_bytes));
            (notable, titles) = (by_size, vec![Vec::new(); rows.len()]);
        } else {
            notable::sort(&mut rows, choice);
            (notable, titles) = notable::codecs(&rows, choice, memory, lang);
        }
        let table = Self { heading, rows, notable, titles, is_by_input, choice, memory, lang };
        table.rows.iter().any(|row| row.input_bytes > 0).then_some(table)
    }

    /// The finding of a run that offers no choice.
    pub(super) fn lead(&self) -> Option<String> {
        let (best, lang) = (smallest(&self.rows).filter(|_| !self.is_by_input)?, self.lang);
        let equals = self.rows.iter().filter(|row| row.ratio == best.ratio).count() - 1;
        let (codec, ratio) = (timed_case_label(best, lang), lang.never_zero(best.ratio?, 3));
        Some(match self.rows.len() {
            1 => brings(best, lang),
            _ => say!(lang, summary.smallest_is, codec, ratio, count = equals),
        })
    }

    pub(super) fn lines(&self, room: Room) -> Vec<String> {
        let (lang, most) = (self.lang, room.table_rows.min(MAX_ROWS));
        let mut places: Vec<_> = match self.rows.len() <= most {
            true => (0..self.rows.len()).collect(),
            false => self.notable.iter().copied().take(most).collect(),
        };
        places.sort_unstable();
        let rows: Vec<_> = places.iter().map(|&place| &self.rows[place]).collect();
        let mut lines = room.paragraph(&self.heading);
        lines.extend(Grid::new(self.columns(&places, &rows)).lines(0..rows.len()));

        let mut notes = vec![say!(lang, summary.ratio_legend).to_owned()];
        notes.push(match self.memory {
            Memory::Working => say!(lang, summary.memory_legend).into(),
            Memory::PeakHeap => say!(lang, summary.peak_heap_legend).into(),
        });
        let memory = rows.iter().map(|&row| (row, self.memory.encode()));
        notes.extend(notices::on_stack_beside_heap(memory, lang));
        let (shown, all) = (rows.len(), lang.number(self.rows.len() as f64, 0));
        notes.extend((shown < self.rows.len()).then(|| match self.is_by_input {
            true => say!(lang, summary.some_inputs, shown, all),
            false => say!(lang, summary.some_codecs, shown, all),
        }));
        lines.extend(room.paragraph(&notes.join(" ")));
        lines
    }

    fn columns(&self, places: &[usize], rows: &[&Row]) -> Vec<Column> {
        let lang = self.lang;
        let cells = |cell: &dyn Fn(&Row) -> Option<String>| -> Vec<String> {
            rows.iter().map(|row| cell(row).unwrap_or_else(|| "-".into())).collect()
        };
        let speed = |metric: Metric| cells(&|row| Some(lang.significant(metric.of(row)? / 1e6)));
        let memory = cells(&|row| {
            let own = self.memory.encode().of(row).or(Metric::EncodeReportedMemory.of(row));
            let whole_process = || Some(format!("RSS {}", lang.bytes(Metric::EncodeRss.of(row)?)));
            own.map(|bytes| lang.bytes(bytes)).or_else(whole_process)
        });
        let memory_heading = match self.memory {
            Memory::Working => say!(lang, summary.memory),
            Memory::PeakHeap => say!(lang, summary.peak_heap),
        };
        let inputs = cells(&|row| Some(shortened(&input_label(row, lang), MAX_NAME)));
        let mut columns = Vec::from_iter(
            self.is_by_input.then(|| Column::text(say!(lang, summary.input), inputs)),
        );
        columns.extend([
            Column::text(
                say!(lang, terminal.codec),
                cells(&|row| Some(timed_case_label(row, lang))),
            ),
            Column::numbers(
                &[say!(lang, terminal.ratio)],
                cells(&|row| Some(lang.never_zero(row.ratio?, 3))),
            ),
            Column::numbers(&[say!(lang, summary.encode), "MB/s"], speed(Metric::EncodeSpeed)),
            Column::numbers(&[say!(lang, summary.decode), "MB/s"], speed(Metric::DecodeSpeed)),
            Column::numbers(&[memory_heading], memory),
        ]);
        if let Some(choice @ Choice { link: Some(_), .. }) = self.choice {
            let times = cells(&|row| {
                let candidate = Candidate::of(row.clone(), choice.input_bytes)?;
                Some(lang.seconds(candidate.cost(choice.link)?.value))
            });
            columns.push(Column::numbers(&[say!(lang, choice.link_column)], times));
        }
        columns.push(Column::text("", places.iter().map(|&place| self.remarks(place)).collect()));
        columns
    }

    fn remarks(&self, place: usize) -> String {
        let (row, lang) = (&self.rows[place], self.lang);
        let mut remarks: Vec<_> =
            self.titles[place].iter().map(|&title| title.to_owned()).collect();
        let mut requirements = self.choice.iter().flat_map(|choice| &choice.requirements);
        let missed = requirements.find(|requirement| !requirement.is_met_by(row));
        remarks.extend(missed.map(|missed| format!("{} {missed}", say!(lang, choice.misses))));
        remarks.extend(is_disturbed(row).then(|| say!(lang, summary.was_disturbed).into()));
        printable(&remarks.join(", ")).into_owned()
    }
}

fn brings(row: &Row, lang: Lang) -> String {
    let bytes = |count: u64| lang.number(count as f64, 0);
    let (before, after) = (bytes(row.input_bytes), bytes(row.compressed_bytes.unwrap_or(0)));
    say!(lang, summary.brings, codec = timed_case_label(row, lang), before, after)
}

/// `partial` is the number of codecs that ran on only some of the `inputs`.
fn on_inputs(row: &Row, inputs: usize, partial: usize, lang: Lang) -> String {
    let bytes = lang.number(row.input_bytes as f64, 0);
    match inputs {
        1 => {
            say!(lang, summary.on_one, input = shortened(&input_label(row, lang), MAX_NAME), bytes)
        }
        _ => say!(
            lang,
            summary.on_all,
            inputs = lang.number(inputs as f64, 0),
            bytes,
            count = partial
        ),
    }
}
