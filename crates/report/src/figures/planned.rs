//! The charts that a plan declares.

use std::collections::HashSet;

use results::plan::CodecFilter;
use results::plan::figure::{Figure, INPUT_SIZE, Kind};
use results::summary::{MAX_DETAILED_INPUTS, totals};
use results::table::Row;

use super::context::Context;
use super::named::Named;
use super::request::{Request, Subject, count};
use super::{bars, heat_map, lines, pareto};

/// `None` if the table has nothing for it.
pub(super) fn chart(figure: &Figure, inputs: &[Vec<&Row>], context: &Context) -> Option<Named> {
    let lang = context.lang;
    let inputs = chosen_inputs(figure, inputs);
    let by_size = figure.x.as_deref() == Some(INPUT_SIZE);
    let side_by_side = match figure.kind {
        Kind::Bars | Kind::Lines | Kind::HeatMap => MAX_DETAILED_INPUTS,
        Kind::Pareto => 1,
    };
    let summed;
    let mut subjects = if by_size && inputs.len() > 1 {
        vec![Subject {
            name: count(&inputs, lang),
            rows: inputs.concat(),
            references: Vec::new(),
            is_total: false,
        }]
    } else if inputs.len() > side_by_side {
        summed = totals(&inputs.iter().flatten().map(|&row| row.clone()).collect::<Vec<_>>());
        vec![Subject::total(&summed, &inputs, lang)]
    } else {
        inputs.iter().map(|rows| Subject::input(rows, lang)).collect()
    };
    for subject in &mut subjects {
        subject.references = matching(&figure.references, &subject.rows);
        if !figure.codecs.is_empty() {
            subject.rows = matching(&figure.codecs, &subject.rows);
        }
        subject.rows.retain(|row| !figure.references.iter().any(|filter| filter.matches(row)));
    }

    let metrics = [figure.metric()].into_iter().chain(figure.beside()).collect();
    let request =
        Request { metrics, unit: figure.unit, subjects, entropy: figure.entropy, context, lang };
    let chart = match figure.kind {
        Kind::Bars => bars::chart(&request),
        Kind::Lines if by_size => lines::against_size(&request),
        Kind::Lines => lines::against_key(&request, figure.x.as_deref()?),
        Kind::HeatMap => heat_map::chart(&request, figure.x.as_deref()?, figure.y.as_deref()?),
        Kind::Pareto => pareto::chart(&request),
    }?;
    Some(Named::planned(&figure.id, &figure.title, &figure.note, chart, lang))
}

/// In the order of the figure's filters.
fn chosen_inputs<'a>(figure: &Figure, inputs: &[Vec<&'a Row>]) -> Vec<Vec<&'a Row>> {
    if figure.inputs.is_empty() {
        return inputs.to_vec();
    }
    let mut seen = HashSet::new();
    (figure.inputs.iter())
        .flat_map(|filter| inputs.iter().filter(|rows| filter.matches(rows[0])))
        .filter(|rows| seen.insert(&rows[0].input))
        .cloned()
        .collect()
}

/// The rows that any of `filters` matches, in the order of the filters.
fn matching<'a>(filters: &[CodecFilter], rows: &[&'a Row]) -> Vec<&'a Row> {
    let place =
        |row: &&'a Row| Some((filters.iter().position(|filter| filter.matches(row))?, *row));
    let mut found: Vec<_> = rows.iter().filter_map(place).collect();
    found.sort_by_key(|(place, _)| *place);
    found.into_iter().map(|(_, row)| row).collect()
}
