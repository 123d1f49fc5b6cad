//! The chart of the best codec at each link speed.

use results::choice::{Candidate, Choice, Lead, leaders};
use results::summary::by_input;

use super::context::Context;
use super::label::{case, labels};
use super::named::Named;
use super::request::Subject;
use crate::answer::link_speed;
use crate::chart::{Axis, Bar, Bars, Body, Chart, Extent, Spacing, Unit};
use crate::{Lang, notices};

pub(super) const ID: &str = "best-by-link";
/// The axis covers at least these powers of ten of bit/s: from 100 kbit/s to 100 Gbit/s.
const DECADES: (i32, i32) = (5, 11);
/// The speeds at which noise is tested lie this factor apart.
const STEP: f64 = 1.02;

/// `None` if the run offers no choice between two eligible codecs that were timed alike, or if its
/// plan has a figure of its own under this id.
pub(super) fn named(context: &Context) -> Option<Named> {
    let results = context.results;
    let (figures, illustrations) = (&results.plan.figures, &results.plan.illustrations);
    if figures.iter().any(|figure| figure.id == ID)
        || illustrations.iter().any(|entry| entry.id == ID)
    {
        return None;
    }
    let chart = chart(&Choice::of(results)?, context)?;
    Some(Named { id: ID.into(), from_plan: false, input: None, chart })
}

fn chart(choice: &Choice, context: &Context) -> Option<Chart> {
    let (results, lang) = (context.results, context.lang);
    let by_clock = choice.by_clock();
    let candidates = by_clock.first().filter(|candidates| candidates.len() > 1)?;
    let asked = choice.link.map_or(f64::from(DECADES.0), |link| (8.0 * link).log10());
    let decades = DECADES.0.min(asked.floor() as i32)..=DECADES.1.max(asked.ceil() as i32);
    let ticks: Vec<_> = decades.map(|power| 10f64.powi(power) / 8.0).collect();
    let (slowest, fastest) = (*ticks.first()?, *ticks.last()?);

    let mut leads = leaders(candidates);
    leads.retain(|lead| lead.to > slowest && lead.from < fastest);
    let rows: Vec<_> = leads.iter().map(|lead| &lead.candidate.row).collect();
    let bar = |(lead, name): (&Lead, String)| {
        let solid = (lead.from.max(slowest), lead.to.min(fastest));
        let reach = |start, step| last_tie(lead.candidate, &leads, start, step, slowest..=fastest);
        let pale = (reach(solid.0, STEP.recip()), reach(solid.1, STEP));
        // The words give the whole lead, even where it runs past the axis.
        let (from, to) = (link_speed(lead.from, lang), link_speed(lead.to, lang));
        let text = match (lead.from > 0.0, lead.to.is_finite()) {
            (true, true) => say!(lang, by_link.between, from, to),
            (true, false) => say!(lang, by_link.above, from),
            (false, true) => say!(lang, by_link.below, to),
            (false, false) => say!(lang, by_link.always).into(),
        };
        let style = context.palette.look(&lead.candidate.row).style;
        Bar {
            name,
            style,
            extent: Extent::Span { solid, pale },
            text,
            case: case(&lead.candidate.row),
        }
    };
    let marks = ticks.iter().map(|&speed| (speed, tick_label(speed, lang))).collect();
    let axis =
        Axis::new(say!(lang, by_link.axis), Unit::Count, Spacing::Marks { marks, log: true });
    let mut bars = Bars::plain(axis, leads.iter().zip(labels(&rows, &[], lang)).map(bar).collect());
    bars.solid_means = Some(say!(lang, by_link.solid).into());
    bars.pale_means = Some(say!(lang, by_link.pale).into());
    bars.groups[0].bound = choice.link;
    bars.bound_means = choice.link.map(|link| link_speed(link, lang));

    let mut notes = vec![say!(lang, by_link.method, count = candidates.len())];
    if !choice.requirements.is_empty() {
        let texts: Vec<_> = choice.requirements.iter().map(ToString::to_string).collect();
        notes.push(say!(lang, by_link.required, requirements = texts.join(", ")));
    }
    let timed: Vec<_> = candidates.iter().map(|candidate| &candidate.row).collect();
    notes.extend(notices::on_times(&timed, results, lang));
    let subject = match &by_input(&results.rows)[..] {
        [rows] => Subject::input(rows, lang).name,
        inputs => Subject::total(&[], inputs, lang).name,
    };
    let subtitle = context.subtitle(&subject, &timed);
    Some(Chart { title: say!(lang, by_link.title).into(), subtitle, body: Body::Bars(bars), notes })
}

/// `100k` or `1G`: the axis's caption has the unit.
fn tick_label(bytes_per_second: f64, lang: Lang) -> String {
    link_speed(bytes_per_second, lang).trim_end_matches("bit/s").replace(' ', "")
}

/// How far from the speed `start` the `candidate` still cannot be told apart from the best codec.
fn last_tie(
    candidate: &Candidate,
    leads: &[Lead],
    start: f64,
    step: f64,
    axis: std::ops::RangeInclusive<f64>,
) -> f64 {
    let ties = |&speed: &f64| {
        let best = leads.iter().find(|lead| speed < lead.to);
        axis.contains(&speed)
            && best.is_some_and(|best| candidate.ties_with(best.candidate, Some(speed)))
    };
    let speeds = std::iter::successors(Some(start * step), |speed| Some(speed * step));
    speeds.take_while(ties).last().unwrap_or(start)
}
