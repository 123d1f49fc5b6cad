//! What a sweep shows, in up to three sentences: what a larger value of the key buys, what it costs,
//! and where the swept codec stands to the first of the references.

use results::metric::{Metric, Quantity, Source};
use results::noise::mismatch;
use results::plan::summary::Column;
use results::reading::Reading;
use results::summary::group_by;

use super::sweep::{Input, Sweep};
use crate::answer::quantity;
use crate::{Lang, prose};

pub(super) fn of(sweep: &Sweep, lang: Lang) -> Vec<String> {
    let size = sweep.columns.iter().copied().find(|column| is_of_output(column.metric));
    let gain = size.and_then(|column| gain(sweep, column, lang));
    let standing = size.and_then(|column| standing(sweep, column, lang));
    [gain, cost(sweep, lang), standing].into_iter().flatten().collect()
}

fn is_of_output(metric: Metric) -> bool {
    matches!(metric, Metric::Ratio | Metric::PayloadRatio | Metric::CompressedSize)
}

/// Each input's values along the sweep. One with a gap is left out, since the gap could hide a
/// step the other way.
fn series<'a>(sweep: &'a Sweep, column: &Column) -> Vec<(&'a Input, Vec<f64>)> {
    let whole = |input| Some((input, Input::series(input, &sweep.positions, column)?));
    sweep.inputs_of(column).iter().filter_map(whole).collect()
}

fn gain(sweep: &Sweep, column: &Column, lang: Lang) -> Option<String> {
    let amount = |value| quantity(column.metric, value, lang);
    let (mut helped, mut others) = (Vec::new(), Vec::new());
    for (Input { name: input, .. }, values) in series(sweep, column) {
        let (first, last) = (values[0], values[values.len() - 1]);
        let least = values.iter().copied().fold(first, f64::min);
        if values.is_sorted_by(|before, after| after < before) {
            helped.push(say!(
                lang,
                summary.falls_on,
                input,
                first = amount(first),
                last = amount(last)
            ));
        } else if values.iter().all(|&value| value == first) {
            others.push(say!(lang, summary.unchanged_on, input));
        } else {
            let best = sweep.positions[values.iter().position(|&value| value == least)?];
            others.push(say!(lang, summary.best_on, input, setting = sweep.setting(best)));
        }
    }
    let key =
        if sweep.plan.key() == "window" { say!(lang, summary.the_window) } else { sweep.key() };
    Some(match (in_a_row(helped, lang), none_of(others, lang)) {
        (Some(helped), Some(others)) => say!(lang, summary.helps_some, key, helped, others),
        (Some(helped), None) => say!(lang, summary.helps_all, key, helped),
        (None, others) => say!(lang, summary.helps_none, key, others = others?),
    })
}

/// Sets the last value of the key against the first, on the first input.
fn cost(sweep: &Sweep, lang: Lang) -> Option<String> {
    let input = &sweep.inputs[0];
    let (first, last) = (*sweep.positions.first()?, *sweep.positions.last()?);
    let changes = sweep.columns.iter().filter_map(|column| {
        let rows = [input.at(first, column)?, input.at(last, column)?];
        if column.metric.is_timed() && mismatch(rows).is_some() {
            return None;
        }
        let [before, after] = rows.map(|row| Reading::of(column.metric, row));
        Some((subject(column, lang), change(column.metric, before?, after?, lang)?))
    });
    let clauses =
        group_by(changes, |(subject, _)| subject.clone()).into_iter().filter_map(|group| {
            let subject = group[0].0.clone();
            let changes = in_a_row(group.into_iter().map(|(_, change)| change).collect(), lang)?;
            Some(format!("{subject} {changes}"))
        });
    let changes = clauses.reduce(|all, clause| format!("{all}; {clause}"))?;
    let (first, last) = (sweep.setting(first), sweep.setting(last));
    Some(say!(lang, summary.cost, input = input.name, first, last, changes))
}

fn subject(column: &Column, lang: Lang) -> String {
    let work = match column.metric.source() {
        Source::Decoder => say!(lang, summary.decoding),
        _ => say!(lang, summary.encoding),
    };
    match &column.label {
        Some(label) => say!(lang, summary.work_with, work, label = prose(label, lang)),
        None => work.into(),
    }
}

/// How a time or an amount of memory changed; `None` for any other metric.
fn change(metric: Metric, before: Reading, after: Reading, lang: Lang) -> Option<String> {
    if matches!(Quantity::of(metric), Quantity::Ratio | Quantity::Size) {
        return None;
    }
    let growth =
        if metric.higher_is_better() { before.over(after) } else { after.over(before) }?.value;
    let times = lang.number(growth, usize::from(growth < 9.95));
    let percent = lang.never_zero(100.0 * (growth - 1.0).abs(), 0);
    let memory = match metric {
        Metric::EncodeHeap | Metric::DecodeHeap => say!(lang, summary.peak_heap),
        _ => say!(lang, summary.memory),
    };
    Some(match (metric.is_timed(), growth) {
        (true, _) if before.overlaps(after) => say!(lang, summary.same_time).into(),
        (true, 2.0..) => say!(lang, summary.times_the_time, times),
        (true, 1.0..) => say!(lang, summary.more_time, percent),
        (true, _) => say!(lang, summary.less_time, percent),
        (false, _) if before == after => say!(lang, summary.same_memory, memory),
        (false, 2.0..) => say!(lang, summary.times_the_memory, times, memory),
        (false, 1.0..) => say!(lang, summary.more_memory, percent, memory),
        (false, _) => say!(lang, summary.less_memory, percent, memory),
    })
}

fn standing(sweep: &Sweep, column: &Column, lang: Lang) -> Option<String> {
    let references = sweep.references();
    let (rival, spec) = references.first()?;
    let key = sweep.key();
    let (mut clauses, mut others) = (Vec::new(), Vec::new());
    for (input, values) in series(sweep, column) {
        let Some(theirs) = input.other(spec).and_then(|row| column.metric.of(row)) else {
            continue;
        };
        let wins: Vec<_> = values.iter().map(|&ours| ours < theirs).collect();
        let (count, all) = (wins.iter().filter(|&&wins| wins).count(), wins.len());
        let (input, setting) = (&input.name, |place: usize| sweep.setting(sweep.positions[place]));
        match count {
            0 => others.push(say!(lang, summary.on, input)),
            _ if count == all => clauses.push(say!(lang, summary.always, input, key)),
            _ if wins.is_sorted() => {
                clauses.push(say!(lang, summary.from, input, setting = setting(all - count)));
            }
            _ if !wins[count..].contains(&true) => {
                clauses.push(say!(lang, summary.up_to, input, setting = setting(count - 1)));
            }
            _ => clauses.push(say!(lang, summary.sometimes, input, count, all, key)),
        }
    }
    let codec = sweep.codec();
    Some(match (in_a_row(clauses, lang), none_of(others, lang)) {
        (Some(clauses), Some(others)) => {
            say!(lang, summary.smaller_but_not, codec, rival, clauses, others)
        }
        (Some(clauses), None) => say!(lang, summary.smaller_than, codec, rival, clauses),
        (None, others) => say!(lang, summary.never_smaller, codec, rival, others = others?),
    })
}

/// "a, b and c"; `None` if there are no items.
fn in_a_row(items: Vec<String>, lang: Lang) -> Option<String> {
    joined(items, |first, second| say!(lang, common.both, first, second))
}

/// "a, b or c", to follow a negation.
fn none_of(items: Vec<String>, lang: Lang) -> Option<String> {
    joined(items, |first, second| say!(lang, summary.either, first, second))
}

fn joined(mut items: Vec<String>, last_two: impl Fn(String, String) -> String) -> Option<String> {
    let last = items.pop()?;
    Some(if items.is_empty() { last } else { last_two(items.join(", "), last) })
}
