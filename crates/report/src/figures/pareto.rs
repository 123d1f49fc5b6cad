//! The ratio against a cost, with the codecs that nothing beats in both.

use codecs::spec::format_size;
use results::metric::Metric;
use results::pareto::{Standing, standings};
use results::summary::{compares, group_by, pareto_front};
use results::table::Row;

use super::label::{case, codec_label, family, family_name, labels, setting};
use super::measure::Measure;
use super::request::{Request, best};
use super::wording;
use crate::Lang;
use crate::chart::{Body, Chart, Dot, Scatter, Spacing};

/// `request` has one subject.
pub(super) fn chart(request: &Request) -> Option<Chart> {
    let (metric, lang, palette) = (request.metric(), request.lang, &request.context.palette);
    let mut rows = request.subjects.first()?.rows.clone();
    rows.retain(|row| metric.of(row).and(Metric::Ratio.of(row)).is_some());
    let has_front = compares(&rows, metric);
    let families = group_by(rows.iter().copied(), |&row| family(row));
    let leaders: Vec<_> = families.iter().flat_map(|kin| best(kin, Metric::Ratio, 1)).collect();

    let (mut dots, mut kinds, mut threads) = (Vec::new(), Vec::new(), Vec::new());
    let standings = standings(&rows, metric);
    let front = pareto_front(&rows, metric);
    let names = labels(&rows, &[], lang);
    // Speeds and memory differ by factors, so their axis is logarithmic even within a decade.
    let x = request.axis(Spacing::Log);
    let (across, up) = (request.measure(metric), request.measure(Metric::Ratio));
    let y = up.axis(&[Metric::Ratio], Spacing::Fitted);
    let points = rows.iter().copied().zip(0..);
    for points in group_by(points, |(row, _)| palette.number(row)) {
        let look = palette.look(points[0].0);
        kinds.push((look.style, look.name.clone()));
        let differences =
            differences(&points.iter().map(|(row, _)| *row).collect::<Vec<_>>(), lang);
        if let [only] = &differences[..] {
            let mut thread: Vec<_> = (0..points.len()).collect();
            thread.sort_by_key(|&index| only[index].order);
            threads.push(thread.into_iter().map(|index| dots.len() + index).collect());
        }
        for (index, &(row, place)) in points.iter().enumerate() {
            let mut words: Vec<_> =
                differences.iter().map(|values| values[index].words.clone()).collect();
            if words.is_empty() {
                // Alone with its marker, but the legend does not give its window.
                words
                    .extend(row.window.map(|window| setting("window", &format_size(window), lang)));
            }
            let (cost, ratio) = (across.of(row)?, up.of(row)?);
            let mut description = say!(
                lang,
                chart.point,
                name = names[place],
                ratio = y.unit.value(ratio, lang),
                cost = x.unit.value(cost, lang)
            );
            match standings[place] {
                Standing::On if has_front => description += say!(lang, chart.point_on_front),
                Standing::Uncertain if has_front => {
                    description += say!(lang, chart.point_uncertain)
                }
                _ => {}
            }
            dots.push(Dot {
                description,
                case: case(row),
                name: codec_label(row, lang),
                tag: tag(row, &words, families.len() > 1, lang),
                style: look.style,
                x: cost,
                x_spread: across.spread(row),
                y: ratio,
                on_front: front[place] && has_front,
                is_notable: leaders.iter().any(|&leader| std::ptr::eq(leader, row)),
            });
        }
    }
    dots.first()?;
    let title = wording::against(&[Metric::Ratio], wording::metric_name(metric, lang), lang);
    let mut notes = Vec::new();
    if has_front {
        notes.push(say!(lang, chart.front_legend).into());
        let uncertain = standings.into_iter().filter(|one| *one == Standing::Uncertain);
        if let count @ 1.. = uncertain.count() {
            notes.push(say!(lang, chart.uncertain_front, count));
        }
    }
    let [higher_x_is_better, higher_y_is_better] = [across, up].map(Measure::higher_is_better);
    let scatter = Scatter { x, y, higher_x_is_better, higher_y_is_better, dots, kinds, threads };
    Some(request.chart(title, Body::Scatter(scatter), notes))
}

/// A point's short label, from the `words` that tell it from others with its marker. Many families
/// have a level 1, so among several families a level goes with its family's name, as in `zstd 3`.
fn tag(row: &Row, words: &[String], has_other_families: bool, lang: Lang) -> String {
    let level = row.spec().and_then(|spec| spec.value("level")).filter(|_| has_other_families);
    let short = |word: &String| match &level {
        Some(level) if *word == setting("level", level, lang) => {
            format!("{} {level}", family_name(family(row), lang))
        }
        _ => word.clone(),
    };
    words.iter().map(short).collect::<Vec<_>>().join(", ")
}

/// One row's value of a setting.
#[derive(PartialEq)]
struct Value {
    /// A word, such as `unbounded`, comes after every number.
    order: i64,
    words: String,
}

/// For each setting in which `rows` differ, the value of each row. They are of one family.
fn differences(rows: &[&Row], lang: Lang) -> Vec<Vec<Value>> {
    let value = |number: Option<i64>, words| Value { order: number.unwrap_or(i64::MAX), words };
    let size = |bytes: Option<u64>| bytes.map(|bytes| bytes as i64);
    let mut settings: Vec<Vec<Value>> = Vec::new();
    match rows.iter().map(|row| row.spec()).collect::<Option<Vec<_>>>() {
        Some(specs) => {
            for key in specs[0].family().keys().iter().map(|key| key.name()) {
                let words =
                    |spec: &codecs::Spec| setting(key, &spec.value(key).unwrap_or_default(), lang);
                settings.push(
                    specs.iter().map(|spec| value(spec.signed_number(key), words(spec))).collect(),
                );
            }
        }
        // External compressors have no spec, but their plan may give each a window.
        None => settings.push(
            rows.iter()
                .map(|row| {
                    let words =
                        row.window.map(|window| setting("window", &format_size(window), lang));
                    value(size(row.window), words.unwrap_or_else(|| row.codec.clone()))
                })
                .collect(),
        ),
    }
    let block = |row: &&Row| match row.block_bytes.map(format_size) {
        Some(text) => value(size(row.block_bytes), say!(lang, codec.blocks, size = text)),
        None => value(None, say!(lang, codec.whole).into()),
    };
    settings.push(rows.iter().map(block).collect());
    settings.retain(|values| values.iter().any(|value| *value != values[0]));
    settings
}
