//! The outcome of each figure of a case that both sides have.

use harness::compare::TimeChange;
use harness::table::Row;
use report::Lang;
use results::compare::{is_slower, time_change, time_ratio};
use results::metric::Metric;

use super::sides::Sides;
use super::tolerance::{Kind, Tolerances};
use crate::gate::findings::multiple;
use crate::overview::{change, count};

/// A process's resident set differs by up to about this much between two runs of one program.
const RSS_NOISE: u64 = 1 << 20;

type Column = fn(&Row) -> Option<u64>;

const EXACT: [(&str, Kind, Column); 4] = [
    ("compressed bytes", Kind::Size, |row| row.compressed_bytes),
    ("payload bits", Kind::Size, |row| row.payload_bits),
    ("encode heap", Kind::Memory, |row| row.encode_peak_heap_bytes),
    ("decode heap", Kind::Memory, |row| row.decode_peak_heap_bytes),
];

/// The other figures of memory, which count only when memory is gated, each with its noise.
const MORE_MEMORY: [(&str, Column, u64); 6] = [
    ("encode memory", |row| row.encode_working_heap_bytes?.checked_add(row.encode_stack_bytes?), 0),
    ("decode memory", |row| row.decode_working_heap_bytes?.checked_add(row.decode_stack_bytes?), 0),
    ("encode RSS", |row| row.encode_peak_rss_bytes, RSS_NOISE),
    ("decode RSS", |row| row.decode_peak_rss_bytes, RSS_NOISE),
    ("encode reported memory", |row| row.encode_reported_memory_bytes, 0),
    ("decode reported memory", |row| row.decode_reported_memory_bytes, 0),
];

const TIMES: [(&str, Metric); 2] =
    [("encode time", Metric::EncodeTime), ("decode time", Metric::DecodeTime)];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Outcome {
    /// It is the same, or differs by no more than its noise.
    Same,
    /// It is better, within the tolerance, or not gated.
    Changed,
    /// It is worse by more than the tolerance and its noise.
    Worse,
    /// Only one side has it.
    OneSided,
    /// A time that cannot be judged, and why.
    Unjudged(&'static str),
}

pub(super) const DISTURBED: &str = "the machine was disturbed enough to explain them";
const NOISY: &str = "their noise could hide a rise beyond the tolerance";

pub(super) struct Figure {
    pub(super) name: &'static str,
    pub(super) kind: Kind,
    pub(super) outcome: Outcome,
    /// The new figure over the old.
    pub(super) multiple: f64,
    /// The old figure, the new one and the change.
    pub(super) cells: [String; 3],
}

/// Every figure that at least one of the rows has. Neither has failed, and they have the same input.
pub(super) fn of<'a>(
    old: &'a Row,
    new: &'a Row,
    sides: &Sides<'a>,
    tolerances: &Tolerances,
) -> Vec<Figure> {
    let more = MORE_MEMORY.into_iter().filter(|_| tolerances.of(Kind::Memory).is_some());
    let more = more.map(|(name, column, noise)| (name, Kind::Memory, column, noise));
    let columns = EXACT.into_iter().map(|(name, kind, column)| (name, kind, column, 0)).chain(more);
    let amounts =
        columns.filter_map(|(name, kind, column, noise)| match (column(old), column(new)) {
            (Some(old), Some(new)) => {
                Some(amount(name, kind, [old, new], noise, tolerances.of(kind)))
            }
            (old, new) => one_sided(name, kind, [old, new].map(|figure| figure.map(count))),
        });
    let times =
        TIMES.into_iter().filter_map(|(name, metric)| match [old, new].map(|row| metric.of(row)) {
            [Some(_), Some(_)] => {
                Some(time(name, metric, [old, new], sides, tolerances.of(Kind::Time)))
            }
            both => one_sided(
                name,
                Kind::Time,
                both.map(|time| time.map(|time| Lang::En.seconds(time))),
            ),
        });
    amounts.chain(times).collect()
}

fn one_sided(name: &'static str, kind: Kind, figures: [Option<String>; 2]) -> Option<Figure> {
    let exists = figures.iter().any(Option::is_some);
    let [old, new] = figures.map(|figure| figure.unwrap_or_else(|| "-".into()));
    let cells = [old, new, "not compared".into()];
    exists.then_some(Figure { name, kind, outcome: Outcome::OneSided, multiple: 0.0, cells })
}

fn amount(
    name: &'static str,
    kind: Kind,
    [old, new]: [u64; 2],
    noise: u64,
    tolerance: Option<f64>,
) -> Figure {
    let is_too_much =
        |percent| !harness::baseline::is_within((new - old).into(), percent, old.into());
    let outcome = if old.abs_diff(new) <= noise {
        Outcome::Same
    } else if new > old && tolerance.is_some_and(is_too_much) {
        Outcome::Worse
    } else {
        Outcome::Changed
    };
    let cells = [count(old), count(new), change(old as f64, new as f64)];
    Figure { name, kind, outcome, multiple: multiple(old as f64, new as f64), cells }
}

fn time<'a>(
    name: &'static str,
    metric: Metric,
    [old, new]: [&'a Row; 2],
    sides: &Sides<'a>,
    tolerance: Option<f64>,
) -> Figure {
    let [mut before, mut after] = [old, new].map(|row| metric.of(row).unwrap_or_default());
    let mut ratio = time_ratio(old, new, metric, sides.is_one_run).map_err(|why| match why {
        TimeChange::OtherMachine => "they come from different machines",
        TimeChange::OtherMethod => "one run is fresh and the other --repeated",
        _ => "a run with one sample has no spread, nor with two",
    });
    let samples = sides.samples_of(old).zip(sides.samples_of(new));
    if old.timed_as() != new.timed_as() {
        ratio = Err("they were taken by different clocks, such as a call's and a process's");
    } else if let Some((old_time, paired)) = samples.and_then(|(old, new)| old.compare(new, metric))
    {
        (before, after, ratio) = (old_time, old_time * paired.value, Ok(paired));
    }

    let outcome = ratio.map_or_else(Outcome::Unjudged, |ratio| {
        match tolerance.map(|percent| is_slower(ratio, percent / 100.0)) {
            Some(Some(true)) => Outcome::Worse,
            Some(None) => Outcome::Unjudged(NOISY),
            _ if ratio.low > 1.0 || ratio.high < 1.0 => Outcome::Changed,
            None if !sides.is_one_run && time_change(old, new, metric) == TimeChange::Disturbed => {
                Outcome::Unjudged(DISTURBED)
            }
            _ => Outcome::Same,
        }
    });
    let direction = match (outcome, ratio) {
        (Outcome::Unjudged(_), Ok(ratio)) => {
            format!(", could not judge: {:.2} to {:.2} times as long", ratio.low, ratio.high)
        }
        (Outcome::Unjudged(_), Err(_)) => ", could not judge".into(),
        _ if after > before => " slower".into(),
        _ => " faster".into(),
    };
    let cells =
        [Lang::En.seconds(before), Lang::En.seconds(after), change(before, after) + &direction];
    Figure { name, kind: Kind::Time, outcome, multiple: multiple(before, after), cells }
}
