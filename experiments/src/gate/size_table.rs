//! The table of old and new sizes that `check` prints against a baseline.

use harness::baseline::{CaseOutcome, Compared, Limits, RowOutcome, Sizes};
use harness::table::Row;
use report::Lang;

use super::findings::{Findings, Line, Standing, label, multiple};
use crate::overview::{change, count};

/// Findings with the table's columns. `limits` are those of the gate by name.
pub(super) fn empty(limits: Option<Limits>) -> Findings {
    let header: &[_] = match limits {
        None => &[
            "input",
            "codec",
            "old bytes",
            "new bytes",
            "old bits",
            "new bits",
            "change",
            "verdict",
        ],
        Some(_) => &[
            "input",
            "codec",
            "old bytes",
            "new bytes",
            "old ratio",
            "new ratio",
            "change",
            "verdict",
        ],
    };
    Findings::with_columns(header, "llrrrrrl")
}

pub(super) fn case(
    case: &Compared<'_>,
    limits: Option<Limits>,
    standing: Standing,
    verdict: &str,
) -> Line {
    let Compared { row, old, outcome, .. } = *case;
    let sizes = [old.map(|old| old.sizes), Sizes::of(row)];
    let bytes = sizes.map(|sizes| Some(sizes?.compressed_bytes as f64));
    let bits = sizes.map(|sizes| Some(sizes?.payload_bits as f64));
    let old_length = old.and_then(|old| old.input_bytes).filter(|&length| length > 0);
    let ratios = [bytes[0].zip(old_length).map(|(size, length)| size / length as f64), row.ratio];

    // The change is that of the figure that decided.
    let ([before, after], unit) = match limits {
        None if bytes[0] == bytes[1] => (bits, " in bits"),
        None => (bytes, ""),
        Some(Limits { growth: None, .. }) if ratios[1].is_some() => (ratios, ""),
        Some(_) if outcome == CaseOutcome::Worse && ratios[1].is_some() => (ratios, " in ratio"),
        Some(_) => (bytes, " in bytes"),
    };
    let whole = |figure: Option<f64>| figure.map(|figure| count(figure as u64));
    let middle = match limits {
        None => bits.map(whole),
        Some(_) => ratios.map(|ratio| ratio.map(|ratio| Lang::En.never_zero(ratio, 4))),
    };
    let both = before.zip(after);
    let figures = bytes.map(whole).into_iter().chain(middle);
    let figures = figures.chain([both.map(|(old, new)| change(old, new) + unit)]);
    Line {
        standing,
        is_detail: !outcome.is_compared(),
        severity: both.map_or(0.0, |(old, new)| multiple(old, new)),
        cells: cells(row, figures, verdict),
    }
}

/// The line of a row of the baseline that belongs to no case.
pub(super) fn unreached(row: &Row, outcome: RowOutcome) -> Line {
    let verdict = match outcome {
        RowOutcome::Paired => "compared",
        RowOutcome::NotRun => "not in this run",
        RowOutcome::Gone => "gone",
        RowOutcome::Superseded => "an earlier version",
        RowOutcome::Excluded => "excluded",
        RowOutcome::Skipped => "skipped",
        RowOutcome::MissingOriginal => "a missing original",
    };
    let cells = cells(row, std::iter::repeat_n(None, 5), verdict);
    Line { standing: Standing::Unchecked, is_detail: true, severity: 0.0, cells }
}

fn cells(row: &Row, figures: impl Iterator<Item = Option<String>>, verdict: &str) -> Vec<String> {
    let figures = figures.map(|figure| figure.unwrap_or_else(|| "-".into()));
    [row.input.clone(), label(row)].into_iter().chain(figures).chain([verdict.into()]).collect()
}
