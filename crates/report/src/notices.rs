//! What a reader must know before trusting some rows.

use std::collections::HashSet;

use results::metric::Metric;
use results::noise::{Mismatch, is_disturbed, is_rough, mismatch};
use results::provenance::Skipped;
use results::shard::Shard;
use results::summary::{MIXED_MACHINES, by_input, machines};
use results::table::{InputKind, Results, Row, TimedAs, TimingMethod};

use crate::Lang;
use crate::answer::large_stack;
use crate::generated::generated_kind;

const MAX_NAMED: usize = 6;

/// The distinct `names`, the first few spelt out; `None` if there are none.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>, lang: Lang) -> Option<String> {
    let mut seen = HashSet::new();
    let names: Vec<_> = names.into_iter().filter(|name| seen.insert(*name)).collect();
    let (named, rest) = names.split_at(names.len().min(MAX_NAMED));
    let (named, rest) = (named.join(", "), rest.len());
    (!names.is_empty()).then(|| match rest {
        0 => named,
        _ => say!(lang, common.and_more, named, rest),
    })
}

fn on_debug_build(results: &Results, lang: Lang) -> Option<String> {
    let notice = say!(lang, notice.debug_build);
    results.is_from_debug_build().then(|| notice.into())
}

/// Every notice on a run.
pub(crate) fn all(results: &Results, lang: Lang) -> Vec<String> {
    let rows: Vec<_> = results.rows.iter().collect();
    let missing = listed(missing_originals(results), lang);
    let mut notices =
        Vec::from_iter(missing.map(|names| say!(lang, notice.inputs_left_out, names)));
    notices.extend(on_skipped(results, lang));
    notices.extend(on_stand_ins(&rows, lang));
    notices.extend(on_method(results, lang));
    notices
}

/// The notices on how a run was measured. The terminal speaks of missing files in its own words.
pub(crate) fn on_method(results: &Results, lang: Lang) -> Vec<String> {
    let rows: Vec<_> = results.rows.iter().collect();
    let mut notices = Vec::from_iter(on_generated(&rows, lang));
    notices.extend(on_messages(&results.rows, lang));
    notices.extend(on_times(&rows, results, lang));
    notices.extend(on_unmeasured_memory(&rows, lang));
    notices
}

/// The files of a folder that could not be measured.
pub(crate) fn skipped(results: &Results) -> &[Skipped] {
    results.provenance.as_ref().map_or(&[], |run| &run.skipped)
}

/// Their names, with the reason for the first.
pub(crate) fn on_skipped(results: &Results, lang: Lang) -> Option<String> {
    let (first, others) = skipped(results).split_first()?;
    let notice = say!(lang, notice.skipped, name = first.name, reason = first.reason);
    Some(match listed(others.iter().map(|input| &*input.name), lang) {
        Some(names) => format!("{notice} {}", say!(lang, notice.also_skipped, names)),
        None => notice,
    })
}

/// The ids of the plan's originals for which the run has no row. A shard has only some of the rows.
pub(crate) fn missing_originals(results: &Results) -> Vec<&'static str> {
    if results.identity.as_ref().is_some_and(|run| run.shard != Shard::WHOLE) {
        return Vec::new();
    }
    let mut seen: HashSet<_> = results.rows.iter().map(|row| row.input_id.as_str()).collect();
    results.plan.originals().filter(|id| seen.insert(id)).collect()
}

/// Notices on inputs that were cut into records, or of which a part was trained on.
fn on_messages(rows: &[Row], lang: Lang) -> impl Iterator<Item = String> {
    let counts = by_input(rows).into_iter().filter_map(|rows| rows[0].records);
    let records = counts.reduce(u64::saturating_add).map(|count| {
        say!(lang, choice.on_records, records = say!(lang, choice.records, count = count as usize))
    });
    let is_trained = rows.iter().any(|row| row.train_bytes.is_some());
    records.into_iter().chain(is_trained.then(|| say!(lang, choice.on_training).into()))
}

/// Notices on inputs that are not what a study used.
pub(crate) fn on_inputs(rows: &[&Row], lang: Lang) -> Vec<String> {
    on_stand_ins(rows, lang).into_iter().chain(on_generated(rows, lang)).collect()
}

fn on_stand_ins(rows: &[&Row], lang: Lang) -> Option<String> {
    let stand_ins = rows.iter().filter(|row| row.input_kind == InputKind::StandIn);
    let names = listed(stand_ins.map(|row| &*row.input), lang)?;
    Some(say!(lang, notice.stand_ins, names))
}

fn on_generated(rows: &[&Row], lang: Lang) -> Option<String> {
    let generated = rows.iter().filter(|row| row.input_kind == InputKind::Generated);
    let names = listed(generated.map(|row| generated_kind(&row.input_id, lang)), lang)?;
    Some(say!(lang, notice.generated, names))
}

/// The notice on codecs whose table lies on the stack, where `shown` has a row's heap without it.
#[doc(hidden)]
pub fn on_stack_beside_heap<'a>(
    shown: impl IntoIterator<Item = (&'a Row, Metric)>,
    lang: Lang,
) -> Option<String> {
    let table = |(row, metric): (&'a Row, Metric)| {
        let stack = large_stack(metric, row)?;
        Some((row.spec().map_or(&*row.family, |spec| spec.family().display_name()), stack))
    };
    let (names, stacks): (Vec<_>, Vec<_>) = shown.into_iter().filter_map(table).unzip();
    let size = lang.bytes(stacks.into_iter().reduce(f64::max)?);
    Some(say!(lang, notice.stack_beside_heap, names = listed(names, lang)?, size))
}

/// Notices on how times were taken and on the machine's state, which every timed chart has too.
pub fn on_conditions(rows: &[&Row], lang: Lang) -> Vec<String> {
    let timed: Vec<_> = rows.iter().copied().filter(|row| row.encode_ns.is_some()).collect();
    let mut notices = Vec::from_iter(on_disturbance(&timed, lang));
    let is_repeated =
        |row: &&Row| row.timed_as() == TimedAs::Call && row.timing == TimingMethod::Repeated;
    if mismatch(timed.iter().copied()) == Some(Mismatch::Methods) {
        notices.push(say!(lang, notice.mixed_methods).into());
    } else if timed.iter().any(is_repeated) {
        notices.push(say!(lang, notice.repeated).into());
    }
    notices
}

/// Notices on the memory figures that the run's system could not give.
#[doc(hidden)]
pub fn on_unmeasured_memory(rows: &[&Row], lang: Lang) -> Vec<String> {
    let lacking = |kind, figure: fn(&Row) -> Option<u64>| {
        let is_lacking =
            |row: &&&Row| row.is_ok() && row.timed_as() == kind && figure(row).is_none();
        listed(rows.iter().filter(is_lacking).map(|row| &*row.family), lang)
    };
    let stack = lacking(TimedAs::Call, |row| row.decode_stack_bytes)
        .map(|_| say!(lang, notice.no_stack).to_owned());
    let heap = lacking(TimedAs::Call, |row| row.encode_working_heap_bytes)
        .map(|names| say!(lang, notice.no_heap, names));
    let resident_set = lacking(TimedAs::Process, |row| row.encode_peak_rss_bytes)
        .map(|names| say!(lang, notice.no_resident_set, names));
    [stack, heap, resident_set].into_iter().flatten().collect()
}

/// Notices on times that are rough, or that do not compare with each other.
pub(crate) fn on_times(rows: &[&Row], results: &Results, lang: Lang) -> Vec<String> {
    let mut notices = Vec::from_iter(on_debug_build(results, lang));
    if rows.iter().any(|row| is_rough(row)) {
        notices.push(String::from(say!(lang, notice.few_samples)));
    }
    notices.extend(on_conditions(rows, lang));
    let mut machines = machines(rows.iter().copied());
    machines.retain(|&name| name != MIXED_MACHINES);
    if let Some(names) = listed(machines.iter().copied(), lang).filter(|_| machines.len() > 1) {
        notices.push(say!(lang, notice.several_machines, names));
    }
    let processes = rows.iter().filter(|row| row.timed_as() == TimedAs::Process);
    if let Some(names) = listed(processes.map(|row| &*row.codec), lang) {
        notices.push(say!(lang, notice.processes, names));
    }
    let timed_as = |kind| rows.iter().filter(move |row| row.is_ok() && row.timed_as() == kind);
    if let Some(names) = listed(timed_as(TimedAs::SelfReported).map(|row| &*row.codec), lang) {
        notices.push(say!(lang, notice.self_reported, names));
    }
    if let Some(names) = listed(timed_as(TimedAs::Simulated).map(|row| &*row.codec), lang) {
        notices.push(say!(lang, notice.simulated, names));
    }
    notices
}

pub(crate) fn on_disturbance(rows: &[&Row], lang: Lang) -> Option<String> {
    let timed: Vec<_> = rows.iter().copied().filter(|row| row.encode_ns.is_some()).collect();
    match timed.iter().filter(|row| is_disturbed(row)).count() {
        0 => on_discarded_samples(&timed, lang),
        count => {
            Some(say!(lang, notice.disturbed, count, all = lang.number(timed.len() as f64, 0)))
        }
    }
}

/// Every case got steady samples in the end, but many were lost on the way.
fn on_discarded_samples(timed: &[&Row], lang: Lang) -> Option<String> {
    // Even a quiet machine loses a few.
    const NOTABLE_SHARE: f64 = 0.25;
    let sum = |column: fn(&Row) -> Option<u64>| -> f64 {
        timed.iter().filter_map(|row| column(row)).map(|count| count as f64).sum()
    };
    let discarded = sum(|row| row.discarded_samples);
    let taken = discarded + sum(|row| row.encode_samples);
    (discarded > NOTABLE_SHARE * taken).then(|| {
        let (discarded, taken) = (lang.number(discarded, 0), lang.number(taken, 0));
        say!(lang, measurement.samples_left_out, discarded, taken)
    })
}
