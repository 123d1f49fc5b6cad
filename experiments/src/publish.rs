//! Drawing a run's report and putting it in its folder, for `sweep`, `merge` and `report`.

pub(crate) mod fonts;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use harness::folder::{Kind, OutputFolder};
use harness::sweep::protect_earlier_table;
use harness::table::Results;
use report::{Lang, Options};

use crate::console;

#[derive(clap::Args)]
pub(crate) struct Language {
    /// The language of figures, tables and the summary; results.csv and results.json never change with it
    #[arg(
        long,
        default_value = "en",
        ignore_case = true,
        value_parser = PossibleValuesParser::new(Lang::ALL.iter().map(|(code, _)| code))
            .map(|code| language(&code)),
    )]
    pub(crate) lang: Lang,
}

/// How a report looks. None of it is stored with the run.
#[derive(clap::Args)]
pub(crate) struct Appearance {
    #[command(flatten)]
    language: Language,
    /// Draw the figures without a heading, for a document that has captions
    #[arg(long)]
    no_titles: bool,
}

impl Appearance {
    pub(crate) fn lang(&self) -> Lang {
        self.language.lang
    }

    /// For figures that show `text`.
    pub(crate) fn options(&self, text: &str) -> Options {
        Options { no_titles: self.no_titles, fonts: fonts::for_text(text) }
    }
}

fn language(code: &str) -> Lang {
    let found = Lang::ALL.iter().find(|(known, _)| known.eq_ignore_ascii_case(code));
    found.map(|&(_, lang)| lang).unwrap_or_default()
}

fn draw(results: &Results, appearance: &Appearance) -> anyhow::Result<Vec<(String, Vec<u8>)>> {
    // Users' words reach a chart through the names in the table and through the plan.
    let names = results.rows.iter().flat_map(|row| [row.input.as_str(), &row.codec]);
    let worded = serde_json::to_string(&(&results.plan.figures, &results.plan.illustrations))?;
    let options = appearance.options(&(names.collect::<String>() + &worded));
    report::missing_illustrations(results, appearance.lang()).into_iter().for_each(console::notice);
    let files = report::render_with(results, appearance.lang(), &options)?;
    Ok(files.into_iter().map(|file| (file.path, file.bytes)).collect())
}

/// The report alone; the table stays as it is.
pub(crate) fn report(
    folder: &OutputFolder,
    results: &Results,
    appearance: &Appearance,
) -> anyhow::Result<()> {
    Ok(folder.publish(Kind::Report, &draw(results, appearance)?, &console::notice)?)
}

/// A new table with its report. The table is saved even if the report cannot be drawn.
pub(crate) fn table_and_report(
    folder: &OutputFolder,
    results: &Results,
    appearance: &Appearance,
) -> anyhow::Result<()> {
    let mut files = results.files()?;
    let drawn = draw(results, appearance).map(|report| files.extend(report));
    protect_earlier_table(folder, results, &console::notice)?;
    folder.publish(Kind::Report, &files, &console::notice)?;
    drawn
}
