//! Puts the parts of the summary together, and shortens them until they fit.

use results::choice::Choice;
use results::table::Results;

use super::places::Output;
use super::ranked::Ranked;
use super::room::{HEIGHT, Room};
use super::sweep::Sweep;
use super::sweep_table::SweepTable;
use super::text::{WIDTH, wrap_at_most};
use super::{cases, findings, verdicts};
use crate::{Answer, Lang, answer, claims};

/// The summary of `results`, in at most 50 lines of 100 columns.
pub fn summary(results: &Results, output: &Output<'_>, lang: Lang) -> String {
    let claims = claims::judge(results, lang);
    let choice = Choice::of(results);
    let declared = SweepTable::that_fits(results, lang);
    let default = declared.is_none().then(|| Ranked::of(results, choice.as_ref(), lang)).flatten();
    let answer = match &declared {
        Some(_) if !results.plan.asks_for_a_choice() => None,
        _ if results.rows.iter().all(|row| row.input_bytes == 0) => {
            Some(say!(lang, summary.nothing_to_compress).into())
        }
        _ => match &choice {
            Some(choice) => Some(answer_of(choice, results, lang)),
            None => default.as_ref().and_then(Ranked::lead),
        },
    };
    let findings = declared.as_ref().map_or(Vec::new(), |table| findings::of(&table.sweep, lang));
    let notices = cases::on_method(results, lang);
    let (counts, stand_ins) = (cases::counts(results, lang), cases::on_originals(results, lang));
    let failures = cases::failures(results, lang);

    let compose = |room: Room| {
        let mut opening = wrap_at_most(&crate::title(results, lang), WIDTH, 1);
        opening.extend(room.paragraph(&counts));
        let answer = answer.as_deref().map(|text| room.paragraph(text)).unwrap_or_default();
        let verdicts = verdicts::lines(&claims, room, lang);
        let mut parts = vec![opening, answer];
        if let Some(table) = &declared {
            let findings = findings.iter().flat_map(|text| room.paragraph(text)).collect();
            parts.extend([table.lines(room), findings, verdicts]);
        } else {
            parts.extend([verdicts, default.as_ref().map_or(Vec::new(), |rows| rows.lines(room))]);
        }
        let mut cautions = cases::listed(&failures, room.failures, room, |count| {
            say!(lang, terminal.more_failures, count)
        });
        cautions.extend(cases::listed(&notices, room.notices, room, |count| {
            say!(lang, summary.more_notices, count)
        }));
        cautions.extend(stand_ins.iter().flat_map(|text| room.paragraph(text)));
        parts.extend([cautions, output.lines(lang)]);
        joined(parts)
    };
    let mut text = String::new();
    for room in Room::shrinking() {
        text = compose(room);
        if text.lines().count() <= HEIGHT {
            break;
        }
    }
    text
}

/// What follows the tables of `--full`: the counts, the answer, the verdicts and the places.
pub fn closing_lines(results: &Results, output: &Output<'_>, lang: Lang) -> String {
    let room = Room::MOST;
    let stand_ins = cases::on_originals(results, lang);
    let answer = Choice::of(results).map(|choice| answer_of(&choice, results, lang));
    joined(vec![
        room.paragraph(&cases::counts(results, lang)),
        answer.map(|text| room.paragraph(&text)).unwrap_or_default(),
        verdicts::lines(&claims::judge(results, lang), room, lang),
        stand_ins.iter().flat_map(|text| room.paragraph(text)).collect(),
        output.lines(lang),
    ])
}

/// The sentences that the plan's summary draws from the run; none if it declares no summary.
pub(crate) fn finding(results: &Results, lang: Lang) -> Vec<String> {
    Sweep::choices(results, lang).next().map_or(Vec::new(), |sweep| findings::of(&sweep, lang))
}

fn answer_of(choice: &Choice, results: &Results, lang: Lang) -> String {
    match answer::sentences(choice, lang) {
        Answer::Pick(mut sentences) => {
            if choice.no_gain().is_none() && !results.plan.asks_for_a_choice() {
                sentences.push(say!(lang, choice.hint).into());
            }
            sentences.join("\n")
        }
        Answer::Nothing(sentence) => sentence,
    }
}

/// The parts that have lines, with an empty line between each two.
fn joined(parts: Vec<Vec<String>>) -> String {
    let parts = parts.iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n") + "\n");
    parts.collect::<Vec<_>>().join("\n")
}
