//! Draws the plan's charts and the automatic ones, and numbers them.

use std::collections::HashSet;

use rayon::prelude::*;
use results::summary::by_input;
use results::table::Results;

use super::context::Context;
use super::named::Named;
use super::{automatic, by_link, illustration, planned};
use crate::chart::canvas::Canvas;
use crate::chart::{Format, Printed};
use crate::{Artifact, Lang, Options, ReportError};

/// Where the files of the figures go.
pub(super) const FOLDER: &str = "figures";

/// A chart in all its formats.
pub(crate) struct Drawn {
    /// The id that the plan gives it, or an automatic chart's file stem. Unique in the report.
    pub(crate) id: String,
    /// As in "Figure 8". Unique too.
    pub(crate) number: usize,
    pub(crate) title: String,
    pub(crate) subtitle: String,
    /// Whether the plan declares it.
    pub(crate) from_plan: bool,
    /// Whether the page opens with it.
    pub(crate) is_main: bool,
    /// The one input that an automatic chart shows; `None` for totals.
    pub(crate) input: Option<String>,
    /// For the page, so without its title.
    pub(crate) svg: String,
    /// The same for a narrow screen.
    pub(crate) phone_svg: Option<String>,
    /// The caption and the width of its files.
    pub(crate) printed: Printed,
    /// `figures/ID.svg`, `.png` and `.pdf`.
    pub(crate) files: Vec<Artifact>,
}

/// The plan's charts, then the automatic ones. A chart with no data is left out.
pub(super) fn choose(results: &Results, lang: Lang) -> Vec<Named> {
    let (figures, inputs) = (&results.plan.figures, by_input(&results.rows));
    let (illustrations, context) = (&results.plan.illustrations, Context::new(results, lang));
    let mut charts: Vec<_> =
        figures.par_iter().filter_map(|figure| planned::chart(figure, &inputs, &context)).collect();
    charts.extend(
        illustrations.iter().filter_map(|entry| illustration::chart(entry, &context)?.ok()),
    );
    charts.sort_by_key(|named| named.stated_number().unwrap_or(u16::MAX));
    let ids =
        figures.iter().map(|figure| &figure.id).chain(illustrations.iter().map(|entry| &entry.id));
    charts.extend(by_link::named(&context));
    charts.extend(automatic::charts(&inputs, ids.cloned().collect(), &context));
    charts
}

/// The place of the chart that answers best: the one of link speeds if a link was given, else the
/// plan's first `[[figure]]`, else the ratio against the encode speed.
fn main_chart(charts: &[Named], results: &Results) -> usize {
    let place = |id: &str| charts.iter().position(|named| named.id == id);
    let is_front = |named: &Named| !named.from_plan && named.id.ends_with("-pareto-encode-speed");
    (results.plan.link.as_ref().and_then(|_| place(by_link::ID)))
        .or_else(|| results.plan.figures.iter().find_map(|figure| place(&figure.id)))
        .or_else(|| charts.iter().position(is_front))
        .unwrap_or(0)
}

/// A chart keeps the number in its id. The others follow those, the main one first.
fn numbers(charts: &[Named], main: usize) -> Vec<usize> {
    let mut taken = HashSet::new();
    let stated = |named: &Named| {
        named.stated_number().map(usize::from).filter(|number| taken.insert(*number))
    };
    let mut numbers: Vec<_> = charts.iter().map(stated).collect();
    let mut last = taken.into_iter().max().unwrap_or(0);
    let mut places: Vec<_> = (0..charts.len()).collect();
    places.sort_by_key(|place| *place != main);
    for place in places {
        numbers[place].get_or_insert_with(|| {
            last += 1;
            last
        });
    }
    numbers.into_iter().flatten().collect()
}

pub(crate) fn draw(
    results: &Results,
    lang: Lang,
    options: &Options,
) -> Result<Vec<Drawn>, ReportError> {
    let charts = choose(results, lang);
    let main = main_chart(&charts, results);
    let numbers = numbers(&charts, main);
    let named: Vec<_> = charts.iter().map(|named| (named.id.as_str(), &named.chart)).collect();
    let laid_out = options.sheet(&results.plan).lay_out(&named, lang)?;
    let draw = |(place, (named, (canvas, printed))): (usize, (Named, (Canvas, Printed)))| {
        let Named { id, from_plan, input, chart } = named;
        let stem = format!("{FOLDER}/{id}");
        let (_, files) = canvas.render(&stem, &options.fonts)?;
        let svg_for = |format| chart.lay_out(lang, format).page_svg(&stem);
        let (svg, phone_svg) = (svg_for(Format::Page)?, Some(svg_for(Format::Phone)?));
        let (number, is_main, title, subtitle) =
            (numbers[place], place == main, chart.title, chart.subtitle);
        Ok(Drawn {
            id,
            number,
            title,
            subtitle,
            from_plan,
            is_main,
            input,
            svg,
            phone_svg,
            printed,
            files,
        })
    };
    charts.into_par_iter().zip(laid_out).enumerate().map(draw).collect()
}
