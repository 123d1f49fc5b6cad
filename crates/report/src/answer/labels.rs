//! How the answer writes a codec's name and a value.

use results::choice::Candidate;
use results::metric::{Metric, Quantity};
use results::preparation::Scope;
use results::table::{Row, TimedAs, printable};

use crate::Lang;
use crate::preparation::with_steps;

/// A smaller stack holds only the frames of calls, and no table.
const LARGE_STACK: f64 = 16.0 * 1024.0;

/// A codec by its spec, which the reader can copy to a command line, and how it was used.
#[doc(hidden)]
pub fn case_label(row: &Row, lang: Lang) -> String {
    with_steps(printable(&row.codec).into_owned(), row, Scope::Case, lang)
}

/// The same, with the kind of its times if they are not those of a call.
#[doc(hidden)]
pub fn timed_case_label(row: &Row, lang: Lang) -> String {
    let label = case_label(row, lang);
    match row.timed_as() {
        TimedAs::Call => label,
        TimedAs::Process => format!("{label} ({})", say!(lang, codec.process)),
        TimedAs::SelfReported => format!("{label} ({})", say!(lang, codec.self_reported)),
        TimedAs::Simulated => format!("{label} ({})", say!(lang, codec.simulated)),
    }
}

/// A value of `metric`, with its unit.
pub(crate) fn quantity(metric: Metric, value: f64, lang: Lang) -> String {
    match Quantity::of(metric) {
        Quantity::Ratio => lang.never_zero(value, 3),
        Quantity::Time => lang.seconds(value),
        Quantity::CyclesPerByte => say!(lang, metric.cycles, value = lang.significant(value)),
        Quantity::Speed => format!("{} MB/s", lang.significant(value / 1e6)),
        _ => lang.bytes(value),
    }
}

/// A link's speed in the multiple of bit/s that suits it, to three digits at most.
pub(crate) fn link_speed(bytes_per_second: f64, lang: Lang) -> String {
    let bits = 8.0 * bytes_per_second;
    let multiples = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    let (scale, prefix) =
        multiples.into_iter().find(|(scale, _)| bits >= 0.9995 * scale).unwrap_or((1.0, ""));
    let rounded = format!("{:.2e}", bits / scale).parse().unwrap_or(0.0);
    format!("{} {prefix}bit/s", lang.exact(rounded))
}

/// A candidate as the answer's sentences name it. `store` is explained, since its name is jargon.
pub(crate) fn name_in_answer(candidate: &Candidate, lang: Lang) -> String {
    let codec = timed_case_label(&candidate.row, lang);
    if candidate.is_store() { say!(lang, choice.store, codec) } else { codec }
}

/// The stack of the call that `metric` measures, if it is deep enough to hold a table.
pub(crate) fn stack_table(metric: Metric, row: &Row) -> Option<f64> {
    metric.stack(row).filter(|&bytes| bytes >= LARGE_STACK)
}

/// The same, but only where `metric` leaves that stack out.
pub(crate) fn large_stack(metric: Metric, row: &Row) -> Option<f64> {
    stack_table(metric, row).filter(|_| !metric.includes_stack())
}
