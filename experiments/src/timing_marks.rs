//! What the terminal table says of noise, the machine's state and the timing method.

use report::{Lang, say};
use results::noise::is_disturbed;
use results::pareto::Standing;
use results::plan::Memory;
use results::summary::{by_input, pareto_standings_by, totals};
use results::table::Row;

/// For each of one input's rows: a star and the letters of the fronts that it is surely on, then
/// with a question mark those that noise leaves open.
pub(crate) fn pareto(rows: &[&Row], memory: Memory, lang: Lang) -> Vec<String> {
    let marks = |standings: [Standing; 3]| {
        let letters = |wanted| -> String {
            let fronts = lang.pareto_letters().into_iter().zip(standings);
            fronts.filter(|(_, standing)| *standing == wanted).map(|(letter, _)| letter).collect()
        };
        let (sure, open) = (letters(Standing::On), letters(Standing::Uncertain));
        let sure = (!sure.is_empty()).then(|| format!("* {sure}"));
        let open = (!open.is_empty()).then(|| format!("{open}?"));
        sure.into_iter().chain(open).collect::<Vec<_>>().join(" ")
    };
    pareto_standings_by(rows, memory.encode()).into_iter().map(marks).collect()
}

pub(crate) fn before_speed(row: &Row) -> &'static str {
    if is_disturbed(row) { "~" } else { "" }
}

/// The lines that explain the marks, and say how the times were taken.
pub(crate) fn legend(rows: &[Row], memory: Memory, lang: Lang) -> Vec<String> {
    let mut lines = Vec::new();
    let totals = totals(rows);
    let mut sections = by_input(rows).into_iter().chain([totals.iter().collect()]);
    if sections.any(|rows| {
        pareto_standings_by(&rows, memory.encode()).as_flattened().contains(&Standing::Uncertain)
    }) {
        lines.push(say!(lang, measurement.uncertain_legend).into());
    }
    lines.extend(report::on_conditions(&rows.iter().collect::<Vec<_>>(), lang));
    if rows.iter().any(is_disturbed) {
        lines.push(say!(lang, measurement.disturbed_legend).into());
    }
    lines
}
