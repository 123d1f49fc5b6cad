//! What the terminal table and the report both derive from the rows.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use crate::column::Totals;
use crate::metric::Metric;
use crate::noise::mismatch;
pub use crate::pareto::pareto_front;
use crate::pareto::{Standing, standings};
use crate::row::Row;

/// With more inputs than this, totals stand in for the tables and charts of single inputs.
pub const MAX_DETAILED_INPUTS: usize = 8;

/// The `machine` of a total whose rows come from several. Such a total has no times.
pub const MIXED_MACHINES: &str = "mixed";

/// The `items` that share a key, in order of first appearance. No group is empty.
pub fn group_by<T, K: Hash + Eq>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let mut places = HashMap::new();
    let mut groups: Vec<Vec<T>> = Vec::new();
    for item in items {
        let place = *places.entry(key(&item)).or_insert(groups.len());
        if place == groups.len() {
            groups.push(Vec::new());
        }
        groups[place].push(item);
    }
    groups
}

/// The rows of each input, in table order. No group is empty.
pub fn by_input(rows: &[Row]) -> Vec<Vec<&Row>> {
    group_by(rows, |&row| &row.input)
}

/// The distinct machines that measured `rows`. Times from different ones do not compare.
pub fn machines<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    rows.into_iter().map(|row| row.machine.as_str()).filter(|name| seen.insert(*name)).collect()
}

/// Whether `rows` can be ranked by `metric`, which times from different machines or methods cannot.
pub fn compares(rows: &[&Row], metric: Metric) -> bool {
    let measured = rows.iter().copied().filter(|row| metric.of(row).is_some());
    !metric.is_timed() || mismatch(measured).is_none()
}

/// One row for each codec and way of using it that ran on every input; none for a single input.
///
/// Sizes and times are summed, and memory is the largest. `input` is empty. A codec that failed on
/// any input has a failed total, since a sum over fewer files would flatter it.
pub fn totals(rows: &[Row]) -> Vec<Row> {
    let inputs = by_input(rows).len();
    group_by(rows, |&row| row.coding())
        .iter()
        .filter(|group| inputs > 1 && group.len() == inputs)
        .map(|group| total(group))
        .collect()
}

/// One row for all of `rows`, which must not be empty.
#[doc(hidden)]
pub fn total(rows: &[&Row]) -> Row {
    let failures = rows.iter().filter(|row| !row.is_ok()).count();
    let times_add_up = mismatch(rows.iter().copied()).is_none();
    let totals = Totals { all_passed: failures == 0, times_add_up };
    let mut total = Row::total(rows, totals);

    let input_bytes = totals.sum(rows.iter().map(|row| Some(row.input_bytes))).unwrap_or(u64::MAX);
    let entropy_bits: Option<f64> = rows
        .iter()
        .filter(|row| row.input_bytes > 0)
        .map(|row| Some(row.input_entropy? * row.input_bytes as f64))
        .sum();
    total.input_bytes = input_bytes;
    total.input_entropy = entropy_bits.and_then(|bits| ratio(bits, input_bytes));
    total.machine = match machines(rows.iter().copied())[..] {
        [machine] => machine.to_owned(),
        _ => MIXED_MACHINES.to_owned(),
    };
    if failures > 0 {
        return total.failed(&format!("failed on {failures} of {} inputs", rows.len()));
    }
    total.payload_ratio = total.payload_bits.and_then(|bits| ratio(bits as f64 / 8.0, input_bytes));
    total.ratio = total.compressed_bytes.and_then(|bytes| ratio(bytes as f64, input_bytes));
    total.reference_ns = reference_of_total(rows).filter(|_| times_add_up);
    total
}

/// The mean time of the reference workload, with each row weighted by its share of the total time.
/// The shares differ between encoding and decoding, so this takes the larger of the two means.
fn reference_of_total(rows: &[&Row]) -> Option<u64> {
    let mean = |time: Metric| {
        let (mut weighted, mut weights) = (0.0, 0.0);
        for row in rows {
            weighted += time.of(row)? * row.reference_ns? as f64;
            weights += time.of(row)?;
        }
        (weights > 0.0).then(|| (weighted / weights).round() as u64)
    };
    mean(Metric::EncodeTime).max(mean(Metric::DecodeTime))
}

/// Compressed over original; an empty input has none.
#[doc(hidden)]
pub fn ratio(compressed_bytes: f64, input_bytes: u64) -> Option<f64> {
    (input_bytes > 0).then(|| compressed_bytes / input_bytes as f64)
}

/// For each of one input's rows, its standing on three fronts: of ratio against encode speed, decode
/// speed and encode memory. Times that do not compare make no front.
pub fn pareto_standings(rows: &[&Row]) -> Vec<[Standing; 3]> {
    pareto_standings_by(rows, Metric::EncodeMemory)
}

/// The same with `memory` as the third front's metric.
#[doc(hidden)]
pub fn pareto_standings_by(rows: &[&Row], memory: Metric) -> Vec<[Standing; 3]> {
    let fronts = [Metric::EncodeSpeed, Metric::DecodeSpeed, memory].map(|metric| {
        match compares(rows, metric) {
            true => standings(rows, metric),
            false => vec![Standing::Off; rows.len()],
        }
    });
    (0..rows.len()).map(|index| fronts.each_ref().map(|front| front[index])).collect()
}

/// For each of one input's rows, whether it is on each of those fronts as the charts draw them,
/// which is by the values measured.
#[doc(hidden)]
pub fn pareto_fronts_by(rows: &[&Row], memory: Metric) -> Vec<[bool; 3]> {
    let fronts = [Metric::EncodeSpeed, Metric::DecodeSpeed, memory]
        .map(|metric| compares(rows, metric).then(|| pareto_front(rows, metric)));
    let is_on =
        |index: usize| fronts.each_ref().map(|front| front.as_ref().is_some_and(|on| on[index]));
    (0..rows.len()).map(is_on).collect()
}

/// For each of one input's rows, the `marks` of those [three fronts](pareto_standings) that it is
/// on beyond noise.
pub fn pareto_marks(rows: &[&Row], marks: [&'static str; 3]) -> Vec<Vec<&'static str>> {
    let earned = |standings: [Standing; 3]| {
        let fronts = marks.into_iter().zip(standings);
        fronts.filter(|(_, standing)| *standing == Standing::On).map(|(mark, _)| mark).collect()
    };
    pareto_standings(rows).into_iter().map(earned).collect()
}
