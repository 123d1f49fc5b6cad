//! What became of a run's cases and inputs.

use results::noise::is_disturbed;
use results::shard::Shard;
use results::summary::by_input;
use results::table::{InputKind, Results, printable};

use super::room::Room;
use super::text::shortened;
use crate::{Lang, case_label, notices};

/// A name in a sentence is shortened to this, so that the rest of the sentence is still seen.
pub(super) const MAX_NAME: usize = 40;

/// How many cases ran, failed and were disturbed, and how many inputs were skipped. A count of zero
/// is given too, since a reader cannot tell silence from a count that was forgotten.
pub(super) fn counts(results: &Results, lang: Lang) -> String {
    let rows = &results.rows;
    let failed = rows.iter().filter(|row| !row.is_ok()).count();
    let skipped = notices::missing_originals(results).len() + notices::skipped(results).len();
    let mut text = say!(
        lang,
        summary.counts,
        cases = say!(lang, common.cases, count = rows.len()),
        inputs = say!(lang, common.inputs, count = by_input(rows).len()),
        exact = say!(lang, summary.exact, count = rows.len() - failed),
        failed = say!(lang, summary.failed, count = failed),
        disturbed = say!(
            lang,
            summary.disturbed,
            count = rows.iter().filter(|row| is_disturbed(row)).count()
        ),
        skipped = say!(lang, summary.skipped, count = skipped),
    );
    if let Some(run) = results.identity.as_ref().filter(|run| run.shard != Shard::WHOLE) {
        text += &format!("\n{}", say!(lang, summary.shard, shard = run.shard));
    }
    text
}

/// A sentence for each failed case.
pub(super) fn failures(results: &Results, lang: Lang) -> Vec<String> {
    let failed = results.rows.iter().filter(|row| !row.is_ok());
    let sentences = failed.map(|row| {
        let (codec, input) = (case_label(row, lang), shortened(&row.input, MAX_NAME));
        say!(lang, terminal.failure, codec, input, reason = printable(&row.error))
    });
    sentences.collect()
}

/// The notices on how the run was measured, without the count that the opening lines have.
pub(super) fn on_method(results: &Results, lang: Lang) -> Vec<String> {
    let counted = notices::on_disturbance(&results.rows.iter().collect::<Vec<_>>(), lang);
    let mut all = Vec::from_iter(notices::on_skipped(results, lang));
    all.extend(notices::on_method(results, lang));
    all.retain(|notice| Some(notice) != counted.as_ref());
    all.extend(results.rows.iter().any(is_disturbed).then(|| say!(lang, summary.too_long).into()));
    all
}

/// What is to be said of originals that were missing, or for which stand-ins were measured.
pub(super) fn on_originals(results: &Results, lang: Lang) -> Option<String> {
    let inputs = by_input(&results.rows);
    let stand_ins = inputs.iter().filter(|rows| rows[0].input_kind == InputKind::StandIn);
    let mut sentences = Vec::new();
    if let Some(names) = notices::listed(stand_ins.clone().map(|rows| &*rows[0].input_id), lang) {
        sentences.push(match stand_ins.count() == inputs.len() {
            true => say!(lang, summary.all_stand_ins).to_owned(),
            false => say!(lang, summary.some_stand_ins, names),
        });
    }
    let missing = notices::listed(notices::missing_originals(results), lang);
    sentences.extend(missing.map(|names| say!(lang, summary.missing_originals, names)));
    (!sentences.is_empty())
        .then(|| format!("{} {}", sentences.join(" "), say!(lang, summary.fetch)))
}

/// The first `most` of `sentences`, and what `more` says of the number left out.
pub(super) fn listed(
    sentences: &[String],
    most: usize,
    room: Room,
    more: impl Fn(usize) -> String,
) -> Vec<String> {
    const MAX_LINES: usize = 3;
    let room = Room { paragraph_lines: room.paragraph_lines.min(MAX_LINES), ..room };
    let (shown, rest) = sentences.split_at(sentences.len().min(most));
    let rest = (!rest.is_empty()).then(|| more(rest.len()));
    shown.iter().chain(&rest).flat_map(|sentence| room.paragraph(sentence)).collect()
}
