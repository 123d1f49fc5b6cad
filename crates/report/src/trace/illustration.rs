//! One step of a windowed code as a figure of a report.

use codecs::exercise::{Alphabet, CodeKind};
use results::plan::illustration::{TracedStep, View};

use super::compose::{field_digits, token_or_name};
use super::drawing::{lettering, step};
use crate::Lang;
use crate::chart::canvas::{Canvas, TEXT};
use crate::chart::paint::INK;
use crate::chart::{Body, Chart};
use crate::figures::label::spec_label;

/// An error says why the plan's step does not exist.
pub(crate) fn chart(traced: &TracedStep, lang: Lang) -> Result<Chart, String> {
    let (work, view, number) = (traced.work()?, traced.view, traced.step);
    let (code, steps) = (&work.exercise.code, work.totals.unwrap_or_default().steps);
    let spec = peers::registry().parse(&code.to_string());
    let name = spec.map_or_else(|_| code.to_string(), |spec| spec_label(&spec, lang));
    let subtitle = say!(lang, trace.step_of, code = name, number, steps);
    let title = match view {
        View::Window => say!(lang, trace.window_title),
        View::Decoding => say!(lang, trace.decoding_title),
        _ => say!(lang, trace.encoding_title),
    };
    let notes = (code.kind() == CodeKind::Lz77).then(|| say!(lang, trace.pointer_notation).into());

    let binary = Alphabet::of_characters("01").map_err(|error| error.to_string())?;
    let shown = &work.steps[number - 1];
    let (token, bits) = (token_or_name(&work, shown, lang), field_digits(shown, &binary, lang));
    let result = say!(lang, trace.token_and_bits, token, bits);
    let draw = move |canvas: &mut Canvas| {
        let draw_view = match view {
            View::Window => step::parts,
            View::Decoding => step::decoding,
            _ => step::encoding,
        };
        draw_view(canvas, &work, &work.steps[number - 1], lang);
        canvas.advance(4.0);
        lettering::paragraph(canvas, &result, TEXT + 1.0, INK);
    };
    let body = Body::Drawing(Box::new(draw));
    Ok(Chart { title: title.into(), subtitle, body, notes: Vec::from_iter(notes) })
}
