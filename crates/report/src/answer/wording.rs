//! The answer in words. `html/script/wording.js` puts the same sentences together in the same order.

use results::choice::{Candidate, Choice, NarrowMiss, NoGain, Shortfall};
use results::metric::{Metric, Quantity};
use results::plan::Requirement;
use results::table::Results;

use super::labels::{large_stack, link_speed, name_in_answer as name, quantity};
use super::template::templates;
use crate::Lang;

/// The most codecs that are named for missing a requirement within the noise.
pub(crate) const MAX_WITHIN_NOISE: usize = 6;
/// The most codecs that get a sentence for missing a requirement narrowly.
pub(crate) const MAX_NARROW: usize = 3;

/// What a run says about which codec to pick.
#[doc(hidden)]
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Answer {
    /// The pick, or the advice not to compress, with its reason. Then what else to know.
    Pick(Vec<String>),
    /// Why no codec can be picked, on one line.
    Nothing(String),
}

/// The answer of `results`; `None` for a run that [offers no choice](Choice::of).
#[doc(hidden)]
pub fn answer(results: &Results, lang: Lang) -> Option<Answer> {
    Choice::of(results).map(|choice| sentences(&choice, lang))
}

pub(crate) fn sentences(choice: &Choice, lang: Lang) -> Answer {
    if let Some(shortfall) = choice.shortfall() {
        let said = [vec![explain(shortfall, choice, lang)], near_misses(choice, lang)];
        return Answer::Nothing(said.concat().join(" "));
    }
    let rankings = choice.rankings();
    let (best, runner_up) = (rankings[0][0], rankings[0].get(1).copied());
    let no_gain = choice.no_gain();
    let mut said = match (no_gain, choice.link) {
        (Some(reason), _) => against_compressing(reason, choice, lang),
        (None, Some(link)) => by_link(best, runner_up, link, choice, lang),
        (None, None) => by_size(best, runner_up, choice, lang),
    };
    let whole = |number: usize| lang.number(number as f64, 0);
    if !choice.requirements.is_empty() {
        let (met, all) = (whole(choice.eligible().count()), whole(choice.candidates.len()));
        let requirements = listed(&choice.requirements);
        said.push(say!(lang, choice.eligible, requirements, met, all));
    }
    said.extend(near_misses(choice, lang));
    if no_gain.is_none() {
        said.extend(caveats(best, choice, lang));
    }
    if let apart @ 1.. = rankings[1..].iter().map(Vec::len).sum() {
        said.push(say!(lang, choice.apart, apart = whole(apart)));
    }
    let rests_on_times = !matches!(no_gain, Some(NoGain::NothingShrinks(_)));
    if choice.link.is_some() && best.is_rough() && rests_on_times {
        said.push(say!(lang, choice.rough).into());
    }
    Answer::Pick(said)
}

fn against_compressing(reason: NoGain<'_>, choice: &Choice, lang: Lang) -> Vec<String> {
    let (NoGain::NothingShrinks(other) | NoGain::Requirements(other) | NoGain::Link(other)) =
        reason;
    let (codec, ratio) = (name(other, lang), ratio(other, lang));
    let link = choice.link.zip(choice.plain_seconds());
    let (link, plain) = match (reason, link) {
        (NoGain::NothingShrinks(_), _) => {
            let nearest = say!(lang, choice.nearest_to_shrinking, codec, ratio);
            return vec![say!(lang, choice.nothing_shrinks).into(), nearest];
        }
        (_, None) => {
            let unlimited = say!(lang, choice.unlimited_by_size, codec, ratio);
            return vec![say!(lang, choice.limits_leave_no_size).into(), unlimited];
        }
        (_, Some(link)) => link,
    };
    let is_close = other.cost(choice.link).is_some_and(|cost| cost.low < plain);
    let (link, plain) = (link_speed(link, lang), lang.seconds(plain));
    let time = lang.seconds(choice.cost(other));
    if matches!(reason, NoGain::Requirements(_)) {
        let unlimited = say!(lang, choice.unlimited_by_link, codec, time, plain);
        return vec![say!(lang, choice.limits_leave_no_time, link), unlimited];
    }
    let quickest = match is_close {
        true => say!(lang, choice.quickest_ties, codec, time),
        false => say!(lang, choice.quickest, codec, time),
    };
    vec![say!(lang, choice.link_too_fast, link, plain), quickest]
}

/// What the user of the pick must know.
fn caveats(best: &Candidate, choice: &Choice, lang: Lang) -> Vec<String> {
    let mut said = Vec::new();
    if let close @ [_, ..] = &choice.met_within_noise(best)[..] {
        said.push(say!(lang, choice.barely, requirements = listed(close.iter().copied())));
    }
    let stack = choice.requirements.iter().find_map(|one| large_stack(one.metric, &best.row));
    said.extend(stack.map(|bytes| say!(lang, choice.stack, size = lang.bytes(bytes))));
    if let Some(bytes) = best.row.dictionary_bytes {
        said.push(say!(lang, choice.dictionary, size = lang.bytes(bytes as f64)));
    }
    said
}

/// The codecs that the requirements only just leave out.
fn near_misses(choice: &Choice, lang: Lang) -> Vec<String> {
    let narrow = |NarrowMiss { candidate, requirement, gap }: NarrowMiss<'_>| {
        let codec = name(candidate, lang);
        let gap = match Quantity::of(requirement.metric) {
            _ if gap == 0.0 => return say!(lang, choice.at_the_limit, codec, requirement),
            Quantity::Ratio => lang.significant(gap),
            Quantity::Time | Quantity::Speed | Quantity::CyclesPerByte => {
                quantity(requirement.metric, gap, lang)
            }
            _ => lang.bytes(gap.ceil()),
        };
        say!(lang, choice.narrow_miss, codec, requirement, gap)
    };
    let mut said: Vec<_> =
        choice.narrow_misses().into_iter().take(MAX_NARROW).map(narrow).collect();
    let missed = choice.missed_within_noise();
    let (named, rest) = missed.split_at(missed.len().min(MAX_WITHIN_NOISE));
    if !named.is_empty() {
        let named = named.iter().map(|one| name(one, lang)).collect::<Vec<_>>().join(", ");
        let codecs = match rest.len() {
            0 => named,
            rest => say!(lang, choice.and_more, named, rest = lang.number(rest as f64, 0)),
        };
        said.push(say!(lang, choice.missed_within_noise, codecs));
    }
    said
}

fn ratio(candidate: &Candidate, lang: Lang) -> String {
    let ratio = Metric::Ratio.of(&candidate.row);
    ratio.map(|value| quantity(Metric::Ratio, value, lang)).unwrap_or_default()
}

fn by_link(
    best: &Candidate,
    runner_up: Option<&Candidate>,
    link: f64,
    choice: &Choice,
    lang: Lang,
) -> Vec<String> {
    let seconds = |of| choice.cost(of);
    let plain = choice.input_bytes as f64 / link;
    let mut said = vec![{
        let (codec, link) = (name(best, lang), link_speed(link, lang));
        let (time, plain) = (lang.seconds(seconds(best)), lang.seconds(plain));
        match choice.requirements.is_empty() {
            true => say!(lang, choice.pick_by_link, codec, link, time, plain),
            false => say!(lang, choice.qualified_by_link, codec, link, time, plain),
        }
    }];
    said.extend(runner_up.map(|second| {
        let (codec, time) = (name(second, lang), lang.seconds(seconds(second)));
        match second.ties_with(best, Some(link)) {
            true => say!(lang, choice.tie_by_link, codec, time),
            false => say!(lang, choice.second_by_link, codec, time),
        }
    }));
    if seconds(best) >= plain {
        said.push(say!(lang, choice.no_gain).into());
    }
    said
}

fn by_size(
    best: &Candidate,
    runner_up: Option<&Candidate>,
    choice: &Choice,
    lang: Lang,
) -> Vec<String> {
    let figure = |metric: Metric, of: &Candidate| {
        metric.of(&of.row).map(|value| quantity(metric, value, lang))
    };
    let ratio = |of| ratio(of, lang);
    let codec = name(best, lang);
    let mut said = vec![match choice.requirements.is_empty() {
        true => say!(lang, choice.pick_by_size, codec, ratio = ratio(best)),
        false => say!(lang, choice.qualified_by_size, codec, ratio = ratio(best)),
    }];
    let speeds = figure(Metric::EncodeSpeed, best).zip(figure(Metric::DecodeSpeed, best));
    said.extend(speeds.map(|(encode, decode)| say!(lang, choice.speeds, encode, decode)));
    said.extend(runner_up.map(|second| {
        let codec = name(second, lang);
        match second.ties_with(best, None) {
            true => say!(lang, choice.tie_by_size, codec),
            false => say!(lang, choice.second_by_size, codec, ratio = ratio(second)),
        }
    }));
    said
}

fn explain(shortfall: Shortfall<'_>, choice: &Choice, lang: Lang) -> String {
    match shortfall {
        Shortfall::NoCandidate => say!(lang, choice.no_candidate).into(),
        Shortfall::Untimed => say!(lang, choice.untimed).into(),
        Shortfall::Unmeasured(requirement) => say!(lang, choice.unmeasured, requirement),
        Shortfall::Unmet(requirement, nearest, value) => say!(
            lang,
            choice.unmet,
            requirement,
            codec = name(nearest, lang),
            value = quantity(requirement.metric, value, lang),
        ),
        Shortfall::Conflict => {
            say!(lang, choice.conflict, requirements = listed(&choice.requirements))
        }
    }
}

/// The sentences with their placeholders left in, for the page's script to fill.
pub(crate) fn all_templates(lang: Lang) -> Vec<(&'static str, String)> {
    templates![lang:
        choice.pick_by_link (codec, link, time, plain),
        choice.qualified_by_link (codec, link, time, plain),
        choice.second_by_link (codec, time),
        choice.tie_by_link (codec, time),
        choice.no_gain,
        choice.pick_by_size (codec, ratio),
        choice.qualified_by_size (codec, ratio),
        choice.speeds (encode, decode),
        choice.second_by_size (codec, ratio),
        choice.tie_by_size (codec),
        choice.eligible (requirements, met, all),
        choice.barely (requirements),
        choice.dictionary (size),
        choice.apart (apart),
        choice.rough,
        choice.untimed,
        choice.unmeasured (requirement),
        choice.unmet (requirement, codec, value),
        choice.conflict (requirements),
        choice.nothing_shrinks,
        choice.nearest_to_shrinking (codec, ratio),
        choice.limits_leave_no_size,
        choice.unlimited_by_size (codec, ratio),
        choice.limits_leave_no_time (link),
        choice.unlimited_by_link (codec, time, plain),
        choice.link_too_fast (link, plain),
        choice.quickest (codec, time),
        choice.quickest_ties (codec, time),
        choice.stack (size),
        choice.narrow_miss (codec, requirement, gap),
        choice.at_the_limit (codec, requirement),
        choice.missed_within_noise (codecs),
        choice.and_more (named, rest),
    ]
}

fn listed<'a>(requirements: impl IntoIterator<Item = &'a Requirement>) -> String {
    requirements.into_iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}
