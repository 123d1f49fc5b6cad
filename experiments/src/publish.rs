//! Drawing a run's report and putting it in its folder, for `sweep`, `merge` and `report`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use harness::folder::{Kind, OutputFolder};
use harness::sweep::protect_earlier_table;
use harness::table::Results;
use report::Lang;

use crate::{console, overview};

#[derive(clap::Args)]
pub(crate) struct Language {
    /// The language of figures and tables; results.csv and results.json never change with it
    #[arg(
        long,
        default_value = "en",
        ignore_case = true,
        value_parser = PossibleValuesParser::new(["en", "pt"])
            .map(|code| if code.eq_ignore_ascii_case("pt") { Lang::Pt } else { Lang::En }),
    )]
    pub(crate) lang: Lang,
}

fn draw(results: &Results, lang: Lang) -> anyhow::Result<Vec<(String, Vec<u8>)>> {
    Ok(report::render(results, lang)?.into_iter().map(|file| (file.path, file.bytes)).collect())
}

/// The report alone; the table stays as it is.
pub(crate) fn report(folder: &OutputFolder, results: &Results, lang: Lang) -> anyhow::Result<()> {
    Ok(folder.publish(Kind::Report, &draw(results, lang)?, &console::notice)?)
}

/// A new table with its report. The table is saved even if the report cannot be drawn.
pub(crate) fn table_and_report(
    folder: &OutputFolder,
    results: &Results,
    lang: Lang,
) -> anyhow::Result<()> {
    let mut files = results.files()?;
    let drawn = draw(results, lang).map(|report| files.extend(report));
    protect_earlier_table(folder, results, &console::notice)?;
    folder.publish(Kind::Report, &files, &console::notice)?;
    drawn
}

/// The terminal table and the place of the output.
pub(crate) fn announce(folder: &OutputFolder, results: &Results) -> anyhow::Result<()> {
    let place = harness::table::printable(&folder.path().to_string_lossy()).into_owned();
    let verdicts: Vec<_> = report::verdict_counts(results)
        .into_iter()
        .map(|(verdict, count)| format!("{count} {verdict}"))
        .collect();
    let claims = match verdicts.is_empty() {
        true => String::new(),
        false => format!("Claims: {}. See claims.md.\n", verdicts.join(", ")),
    };
    console::print(format!(
        "{}{claims}The output is in {place}; start with report.html\n",
        overview::of(results)
    ))
}

/// An error if any case failed.
pub(crate) fn verdict(results: &Results) -> anyhow::Result<()> {
    let failures = results.rows.iter().filter(|row| !row.is_ok()).count();
    anyhow::ensure!(failures == 0, "{failures} of {} cases failed", results.rows.len());
    Ok(())
}
