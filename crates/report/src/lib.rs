//! Turns the results table into charts, tables, verdicts and one HTML page. Does no I/O, and gives
//! the same bytes for the same table.

mod chart;
mod claims;
mod figures;
mod html;
mod lang;
mod notices;
mod profile;
mod reading;
#[cfg(test)]
mod sample;
mod selection;
mod tables;

use harness::plan::Text;
use harness::table::Results;

pub use claims::{Verdict, verdict_counts};
pub use lang::Lang;
pub use profile::render_profile;

/// One file of a report.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Artifact {
    /// Its place in the output folder, with `/` between the parts.
    pub path: String,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// A part of a report that could not be drawn.
#[derive(Debug, thiserror::Error)]
#[error("cannot draw {what}: {reason}")]
pub struct ReportError {
    what: String,
    reason: String,
}

/// Every file of the report on `results`.
pub fn render(results: &Results, lang: Lang) -> Result<Vec<Artifact>, ReportError> {
    let figures = figures::draw(results, lang)?;
    let totals = harness::summary::totals(&results.rows);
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
    files.extend(figures.into_iter().flat_map(|figure| figure.files));
    Ok(files)
}

fn title(results: &Results, lang: Lang) -> String {
    match (&results.plan.title, results.plan.name.as_str()) {
        (Some(title), _) => prose(title, lang),
        (None, "") => lang.pick("Compression results", "Resultados de compressão").into(),
        (None, name) => name.into(),
    }
}

/// A plan's words as one paragraph, however its file breaks the lines.
fn prose(text: &Text, lang: Lang) -> String {
    lang.text(text).split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}
