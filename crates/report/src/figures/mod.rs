//! Chooses a report's charts and draws them.

mod automatic;
mod bars;
mod heat_map;
mod key;
mod label;
mod lines;
mod pareto;
mod planned;
mod request;
#[cfg(test)]
mod tests;
mod wording;

use harness::summary::by_input;
use harness::table::Results;
use rayon::prelude::*;

pub(crate) use label::{Labeller, SPEED_KEYS, codec_label, input_label, spec_label};
pub(crate) use wording::{in_sentence, metric_axis, metric_name};

use crate::chart::Chart;
use crate::{Artifact, Lang, ReportError};

/// A chart in all its formats.
pub(crate) struct Drawn {
    /// The `[[figure]]`'s id, or an automatic chart's file stem. Unique, and safe in a URL.
    pub(crate) id: String,
    pub(crate) title: String,
    /// Whether the plan declares it.
    pub(crate) from_plan: bool,
    /// The one input it shows; `None` for totals and charts across inputs.
    pub(crate) input: Option<String>,
    pub(crate) svg: String,
    /// `figures/ID.svg`, `.png` and `.pdf`.
    pub(crate) files: Vec<Artifact>,
}

/// A chart that is yet to be drawn.
struct Named {
    id: String,
    from_plan: bool,
    input: Option<String>,
    chart: Chart,
}

/// The plan's charts, then the automatic ones. A chart with no data is left out.
fn choose(results: &Results, lang: Lang) -> Vec<Named> {
    let (figures, inputs) = (&results.plan.figures, by_input(&results.rows));
    let mut charts: Vec<_> =
        figures.par_iter().filter_map(|figure| planned::chart(figure, &inputs, lang)).collect();
    let taken = figures.iter().map(|figure| figure.id.clone()).collect();
    charts.extend(automatic::charts(&results.rows, &inputs, taken, lang));
    charts
}

pub(crate) fn draw(results: &Results, lang: Lang) -> Result<Vec<Drawn>, ReportError> {
    let draw = |Named { id, from_plan, input, chart }| {
        let (svg, files) = chart.render(&format!("figures/{id}"), lang)?;
        let title = match chart.subtitle.as_str() {
            "" => chart.title,
            subject => format!("{} ({subject})", chart.title),
        };
        Ok(Drawn { id, title, from_plan, input, svg, files })
    };
    choose(results, lang).into_par_iter().map(draw).collect()
}
