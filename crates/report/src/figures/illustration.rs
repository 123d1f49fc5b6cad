//! A plan's illustrations: the picture in an input, the course of one case, and a step of a code.

use results::curves::Reached;
use results::plan::illustration::{Direction, Illustration, MAX_BITMAP_LEN, ProfiledCase};
use results::table::{Results, Row};

use super::context::Context;
use super::label::{input_label, spec_label};
use super::named::Named;
use crate::Lang;
use crate::chart::{Axis, Body, Chart, Lines, Panel, Picture, Sample, Series, Spacing, Unit};

/// `None` if the run lacks its input or case. An error says why it cannot be drawn all the same.
pub(super) fn chart(entry: &Illustration, context: &Context) -> Option<Result<Named, String>> {
    let (results, lang) = (context.results, context.lang);
    let chart = match (&entry.profile, &entry.trace) {
        (Some(case), _) => profile(case, context)?,
        (_, Some(step)) => crate::trace::illustration::chart(step, lang),
        _ => bitmap(entry.bitmap_row(&results.rows)?, results, lang),
    };
    let named =
        chart.map(|chart| Named::planned(&entry.id, &entry.title, &entry.note, chart, lang));
    Some(named.map_err(|reason| say!(lang, notice.not_drawn, id = entry.id, reason)))
}

/// A sentence for each illustration that `results` has the rows for, but cannot draw.
pub fn missing_illustrations(results: &Results, lang: Lang) -> Vec<String> {
    let (entries, context) = (results.plan.illustrations.iter(), Context::new(results, lang));
    entries.filter_map(|entry| chart(entry, &context)?.err()).collect()
}

fn bitmap(row: &Row, results: &Results, lang: Lang) -> Result<Chart, String> {
    let name = input_label(row, lang);
    if row.input_bytes > MAX_BITMAP_LEN {
        return Err(say!(
            lang,
            notice.bitmap_too_large,
            name,
            limit = lang.bytes(MAX_BITMAP_LEN as f64)
        ));
    }
    let not_found = || say!(lang, notice.bitmap_not_found, name);
    let file = results.bitmaps.get(&row.input).ok_or_else(not_found)?;
    let picture = match file.len() as u64 == row.input_bytes {
        true => Picture::from_bmp(file).ok_or_else(|| say!(lang, notice.not_a_bitmap, name))?,
        false => Picture::from_figure(file, row.input_bytes).ok_or_else(not_found)?,
    };
    let (width, height) = (picture.width, picture.height);
    let bytes = lang.number(row.input_bytes as f64, 0);
    Ok(Chart {
        title: say!(lang, chart.bitmap_title).into(),
        subtitle: say!(lang, chart.bitmap_size, name, width, height, bytes),
        body: Body::Picture(picture),
        notes: Vec::new(),
    })
}

fn profile(case: &ProfiledCase, context: &Context) -> Option<Result<Chart, String>> {
    let (results, lang) = (context.results, context.lang);
    case.rows(&results.rows).next()?;
    let recorded = case.rows(&results.rows).find_map(|row| {
        let mut all = results.curves.iter();
        Some((row, all.find(|curves| curves.input == row.input && curves.codec == row.codec)?))
    });
    let Some((row, curves)) = recorded else {
        return Some(Err(say!(lang, notice.no_profile).into()));
    };
    let (title, curve) = match case.direction {
        Direction::Encode => (say!(lang, profile.encoding_title), &curves.encode),
        Direction::Decode => (say!(lang, profile.decoding_title), &curves.decode),
    };
    let spec = row.spec()?;
    let style = context.palette.look(row).style.undashed();
    let panel = |name: &str, unit, value: fn(&Reached) -> Option<f64>| {
        let sample = |at: &Reached| {
            let y = value(at).filter(|value| value.is_finite())?;
            Some(Sample { x: at.position as f64, y, spread: None })
        };
        let samples: Vec<_> = curve.iter().filter_map(sample).collect();
        samples.first()?;
        let series = vec![Series { name: name.into(), style, samples }];
        Some(Lines {
            x: Axis::new(say!(lang, profile.position_in_the_input), Unit::Bytes, Spacing::Linear),
            y: Axis::new(name, unit, Spacing::Linear),
            panels: vec![Panel { heading: None, series, levels: Vec::new() }],
            marked: false,
        })
    };
    let stack = [
        panel(say!(lang, profile.ratio_so_far), Unit::Ratio, |at| {
            Some(at.bits / 8.0 / at.position as f64)
        }),
        panel(say!(lang, profile.entries), Unit::Count, |at| Some(at.entries? as f64)),
        panel(say!(lang, profile.elapsed_time), Unit::Seconds, |at| {
            Some(at.elapsed_ns as f64 / 1e9)
        }),
    ];
    let mut notes = Vec::from_iter(
        row.ratio
            .map(|ratio| say!(lang, profile.ratio_note, whole = Unit::Ratio.value(ratio, lang))),
    );
    notes.push(say!(lang, profile.time_includes_steps).into());
    notes.extend(
        (!row.machine.is_empty()).then(|| say!(lang, chart.machine, machine = row.machine)),
    );
    let (input, size) = (input_label(row, lang), lang.bytes(row.input_bytes as f64));
    let codec = say!(lang, chart.in_rust, codec = spec_label(&spec, lang));
    let subtitle = format!("{input}, {size} · {codec}");
    let body = Body::Stack(stack.into_iter().flatten().collect());
    Some(Ok(Chart { title: title.into(), subtitle, body, notes }))
}
