//! Puts the parts of a report together.

use results::choice::Choice;
use results::table::Results;

use crate::{Artifact, Lang, Options, ReportError, answer, claims, figures, html, tables};

/// Every file of the report on `results`.
pub fn render(results: &Results, lang: Lang) -> Result<Vec<Artifact>, ReportError> {
    render_with(results, lang, &Options::default())
}

/// The same with `options`.
pub fn render_with(
    results: &Results,
    lang: Lang,
    options: &Options,
) -> Result<Vec<Artifact>, ReportError> {
    let figures = figures::draw(results, lang, options)?;
    let totals = results::summary::totals(&results.rows);
    let claims = claims::judge(results, lang);
    let planned = results.plan.tables.iter();
    let tables: Vec<_> = (planned.filter_map(|table| tables::planned::build(table, results, lang)))
        .chain(tables::overview::totals(&totals, results, lang))
        .chain([tables::overview::summary(results, lang)])
        .collect();

    let page = html::Page {
        results,
        totals: &totals,
        claims: &claims,
        figures: &figures,
        tables: &tables,
        lang,
    };
    let mut files = vec![page.file()];
    files.extend(claims::files(&claims, results, &figures, &tables, lang));
    files.extend(tables.iter().flat_map(|table| table.files(lang)));
    files.extend(Choice::of(results).and_then(|choice| answer::file(&choice, results)));
    files.extend(figures::listings(&figures, results, lang));
    files.extend(figures.into_iter().flat_map(|figure| figure.files));
    Ok(files)
}
