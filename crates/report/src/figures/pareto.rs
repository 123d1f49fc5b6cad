//! The ratio against a cost, with the codecs that nothing beats in both.

use harness::metric::Metric;
use harness::summary::pareto_front;

use super::label::{family, family_name};
use super::request::Request;
use super::{codec_label, wording};
use crate::chart::{Body, Chart, Dot, Scatter, Spacing, Style};

/// `request` has one subject.
pub(super) fn chart(request: &Request) -> Option<Chart> {
    let (metric, lang) = (request.metric(), request.lang);
    let rows = &request.subjects.first()?.rows;
    let (mut dots, mut kinds) = (Vec::new(), Vec::<(Style, String)>::new());
    for (row, on_front) in rows.iter().zip(pareto_front(rows, metric)) {
        let (Some(x), Some(y)) = (metric.of(row), Metric::Ratio.of(row)) else { continue };
        let style = Style::of_family(family(row));
        let kind = match row.spec() {
            Some(_) => family_name(family(row), lang),
            None => lang.pick("External process", "Processo externo"),
        };
        if kinds.iter().all(|(_, known)| known != kind) {
            kinds.push((style, kind.to_owned()));
        }
        let name = codec_label(row, lang);
        dots.push(Dot { name, style, x, x_spread: metric.spread(row), y, on_front });
    }
    if dots.is_empty() {
        return None;
    }
    // Speeds and memory differ by factors, so their axis is logarithmic even within a decade.
    let x = wording::metric_axis(&[metric], Spacing::Log, lang);
    let y = wording::metric_axis(&[Metric::Ratio], Spacing::Fitted, lang);
    let title = wording::against(&[Metric::Ratio], wording::metric_name(metric, lang), lang);
    let note = lang.pick(
        "No other codec beats one on the front in both respects.",
        "Nenhum outro codec supera um da fronteira nos dois aspectos.",
    );
    Some(request.chart(title, Body::Scatter(Scatter { x, y, dots, kinds }), vec![note.into()]))
}
