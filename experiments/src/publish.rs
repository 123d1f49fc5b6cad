//! Drawing a run's report and putting it in its folder, for `sweep`, `merge` and `report`.

pub(crate) mod fonts;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use harness::folder::{Kind, OutputFolder};
use harness::plan::FigureWidth;
use harness::sweep::protect_earlier_table;
use harness::table::Results;
use report::{Lang, Options, ReportError};

use crate::{console, exit};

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
    /// Draw the figures without a heading or notes; figures.tex then has those in the captions
    #[arg(long)]
    bare: bool,
    /// Lay the figures out for this printed width, in cm, mm, in or pt, such as 8.5cm [default: 16cm]
    #[arg(long, value_name = "WIDTH", allow_hyphen_values = true)]
    figure_width: Option<FigureWidth>,
}

impl Appearance {
    pub(crate) fn lang(&self) -> Lang {
        self.language.lang
    }

    /// For figures that show `text`.
    pub(crate) fn options(&self, text: &str) -> Options {
        let Self { no_titles, bare, figure_width, .. } = *self;
        Options { no_titles, bare, figure_width, fonts: fonts::for_text(text) }
    }
}

fn language(code: &str) -> Lang {
    let found = Lang::ALL.iter().find(|(known, _)| known.eq_ignore_ascii_case(code));
    found.map(|&(_, lang)| lang).unwrap_or_default()
}

type Files = Vec<(String, Vec<u8>)>;

/// The options for the report on `results`. It also says which illustrations will be missing.
fn prepare(results: &Results, appearance: &Appearance) -> anyhow::Result<Options> {
    report::missing_illustrations(results, appearance.lang()).into_iter().for_each(console::notice);
    // Users' words reach a chart through the names in the table and through the plan.
    let names = results.rows.iter().flat_map(|row| [row.input.as_str(), &row.codec]);
    let worded = serde_json::to_string(&(&results.plan.figures, &results.plan.illustrations))?;
    Ok(appearance.options(&(names.collect::<String>() + &worded)))
}

fn draw(results: &Results, lang: Lang, options: &Options) -> Result<Files, ReportError> {
    let files = report::render_with(results, lang, options)?.into_iter();
    Ok(files.map(|file| (file.path, file.bytes)).chain(results.bitmap_files()).collect())
}

/// A width that is too small is the user's mistake, and any other failure is ours.
pub(crate) fn failure(error: ReportError) -> anyhow::Error {
    if error.width_needed().is_some() { exit::usage(error) } else { error.into() }
}

/// The report alone; the table stays as it is. If the report cannot be drawn, nothing changes.
pub(crate) fn report(
    folder: &OutputFolder,
    results: &Results,
    appearance: &Appearance,
) -> anyhow::Result<()> {
    let files =
        draw(results, appearance.lang(), &prepare(results, appearance)?).map_err(failure)?;
    Ok(folder.publish(Kind::Report, &files, &console::notice)?)
}

/// The report in a folder other than the run's, with a copy of the table, so that this folder can
/// be drawn again too. A table that is there already is never replaced, unless it is such a copy.
pub(crate) fn report_elsewhere(
    folder: &OutputFolder,
    results: &Results,
    appearance: &Appearance,
) -> anyhow::Result<()> {
    let mut files =
        draw(results, appearance.lang(), &prepare(results, appearance)?).map_err(failure)?;
    if folder.has_room_for_copied_table() {
        let table = results.files()?;
        files.extend(table.clone());
        folder.publish(Kind::Report, &files, &console::notice)?;
        return Ok(folder.mark_table_as_copied(&table)?);
    }
    let mut theirs = Results::load(folder.path(), &|_| ()).ok();
    if let Some(theirs) = &mut theirs {
        // The run that is there keeps its pictures too.
        theirs.load_bitmaps(folder.path());
        let mut pictures = theirs.bitmap_files();
        pictures.retain(|(path, _)| files.iter().all(|(ours, _)| ours != path));
        files.extend(pictures);
    }
    if theirs.is_none_or(|theirs| theirs.rows != results.rows) {
        console::notice(format!(
            "{} keeps the results table that it had, which is not that of this report",
            folder.path().display()
        ));
    }
    Ok(folder.publish(Kind::Report, &files, &console::notice)?)
}

/// A run that has been saved with its report.
pub(crate) struct Published {
    /// Why the figures are wider than was asked.
    too_narrow: Option<ReportError>,
}

impl Published {
    /// Fails if the figures do not have the width that was asked for.
    pub(crate) fn require_the_width(self) -> anyhow::Result<()> {
        self.too_narrow.map_or(Ok(()), |error| {
            Err(exit::usage(format!("{error}. The run is saved, with figures of that width")))
        })
    }
}

/// A new table with its report. The table is saved even if the report cannot be drawn, and figures
/// that do not fit their width are drawn at one that fits.
pub(crate) fn table_and_report(
    folder: &OutputFolder,
    results: &Results,
    appearance: &Appearance,
) -> anyhow::Result<Published> {
    let (mut files, lang) = (results.files()?, appearance.lang());
    let drawn = prepare(results, appearance).and_then(|options| {
        Ok(match draw(results, lang, &options) {
            Err(error) if error.width_needed().is_some() => {
                let wider = Options { figure_width: error.width_needed(), ..options };
                (draw(results, lang, &wider)?, Some(error))
            }
            report => (report?, None),
        })
    });
    let published = match drawn {
        Ok((report, too_narrow)) => {
            files.extend(report);
            Ok(Published { too_narrow })
        }
        Err(error) => {
            files.extend(results.bitmap_files());
            Err(error)
        }
    };
    protect_earlier_table(folder, results, &console::notice)?;
    folder.publish(Kind::Report, &files, &console::notice)?;
    published
}
