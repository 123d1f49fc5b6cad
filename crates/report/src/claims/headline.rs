//! How many claims were tested, and how those came out.

use results::summary::group_by;

use super::judge::Judged;
use super::verdict::Verdict;
use crate::Lang;

/// A sentence on this run, and one on the recorded runs if they test any of the claims.
pub(crate) fn headlines(claims: &[Judged], lang: Lang) -> Vec<String> {
    let tested: Vec<_> = claims.iter().filter(|one| one.verdict != Verdict::NotTestable).collect();
    let (count, verdicts) = (tested.len(), counted(&tested, lang));
    let mut sentences = vec![match count {
        0 => say!(lang, claims.tested_none, count = claims.len()),
        _ if count == claims.len() => say!(lang, claims.tested_all, count, verdicts),
        _ => say!(lang, claims.tested_some, count, all = claims.len(), verdicts),
    }];
    let recorded: Vec<_> = claims.iter().filter_map(|one| one.recorded.as_deref()).collect();
    let sources =
        group_by(&recorded, |one| &one.source).into_iter().map(|same| same[0].source.clone());
    if let Some(sources) = sources.reduce(|first, second| say!(lang, common.both, first, second)) {
        let verdicts = counted(&recorded.iter().map(|one| &one.judged).collect::<Vec<_>>(), lang);
        sentences.push(say!(
            lang,
            claims.recorded_tested,
            sources,
            count = recorded.len(),
            verdicts
        ));
    }
    sentences
}

/// As in "4 reproduced, 1 in part".
fn counted(tested: &[&Judged], lang: Lang) -> String {
    let mut groups = group_by(tested, |one| (!one.claim.is_from_study(), one.verdict as u8));
    groups.sort_by_key(|group| (!group[0].claim.is_from_study(), group[0].verdict as u8));
    let phrases = groups.iter().map(|group| {
        let count = group.len();
        match (group[0].verdict, group[0].claim.is_from_study()) {
            (Verdict::Reproduced, true) => say!(lang, claims.count_reproduced, count),
            (Verdict::Partly, true) => say!(lang, claims.count_partly, count),
            (_, true) => say!(lang, claims.count_not_reproduced, count),
            (Verdict::Reproduced, false) => say!(lang, claims.count_holds, count),
            (Verdict::Partly, false) => say!(lang, claims.count_own_partly, count),
            (_, false) => say!(lang, claims.count_own_fails, count),
        }
    });
    phrases.collect::<Vec<_>>().join(", ")
}

/// The claims that failed, and then those that held only in part, by this run or else a recorded one.
pub(crate) fn not_held<'a, 'b>(claims: &'a [Judged<'b>]) -> Vec<&'a Judged<'b>> {
    let with = |verdict| claims.iter().filter(move |one| one.best_known().verdict == verdict);
    with(Verdict::NotReproduced).chain(with(Verdict::Partly)).collect()
}

/// How verdicts follow from findings.
pub(crate) fn legend(claims: &[Judged], lang: Lang) -> String {
    let any = |test: fn(&Judged) -> bool| claims.iter().any(test);
    let parts = [
        (any(|one| one.claim.is_from_study()), say!(lang, claims.legend)),
        (any(|one| !one.claim.is_from_study()), say!(lang, claims.own_legend)),
        (any(|one| one.recorded.is_some()), say!(lang, claims.recorded_legend)),
    ];
    let parts = parts.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text);
    parts.collect::<Vec<_>>().join(" ")
}
