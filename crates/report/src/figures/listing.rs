//! The two files that list a report's figures: an index to read, and their captions in LaTeX.

use results::table::Results;

use super::captions;
use super::draw::{Drawn, FOLDER};
use crate::tables::markdown::escape;
use crate::{Artifact, Lang};

/// `figures/index.md` and `figures/figures.tex`, unless there is no figure.
pub(crate) fn listings(figures: &[Drawn], results: &Results, lang: Lang) -> Vec<Artifact> {
    if figures.is_empty() {
        return Vec::new();
    }
    let printed = figures.iter().map(|figure| (figure.id.as_str(), &figure.printed));
    let latex = captions::latex(printed, &format!("{FOLDER}/"));
    let file = |(name, text): (&str, String)| Artifact {
        path: format!("{FOLDER}/{name}"),
        bytes: text.into_bytes(),
    };
    [("index.md", index(figures, results, lang)), ("figures.tex", latex)].map(file).into()
}

/// The plan's figures, then those of the totals, then those of each input.
fn index(figures: &[Drawn], results: &Results, lang: Lang) -> String {
    let title = say!(lang, index.title, run = escape(&crate::title(results, lang)));
    let mut text = format!("# {title}\n\n{}\n", say!(lang, index.introduction));
    for group in figures.chunk_by(|a, b| (a.from_plan, &a.input) == (b.from_plan, &b.input)) {
        let heading = match (group[0].from_plan, &group[0].input) {
            (true, _) => say!(lang, index.of_the_plan).to_owned(),
            (false, Some(input)) => say!(lang, index.of_an_input, input = escape(input)),
            (false, None) => say!(lang, index.of_all_inputs).to_owned(),
        };
        text += &format!("\n## {heading}\n\n{}\n|--:|---|---|---|\n", say!(lang, index.columns));
        for Drawn { id, number, title, subtitle, .. } in group {
            let (title, subject) =
                (escape(title), escape(subtitle.split(" · ").next().unwrap_or("")));
            text += &format!(
                "| {number} | {title} | {subject} | [{id}]({id}.svg), [PDF]({id}.pdf), [PNG]({id}.png) |\n"
            );
        }
    }
    text
}
