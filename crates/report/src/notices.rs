//! What a reader must know before trusting some rows.

use std::collections::HashSet;

use harness::summary::{MIXED_MACHINES, machines};
use harness::table::{InputKind, Results, Row, TimedAs};

use crate::Lang;
use crate::reading::is_rough;

const MAX_NAMED: usize = 6;

/// The distinct `names`, the first few spelt out; `None` if there are none.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>, lang: Lang) -> Option<String> {
    let mut seen = HashSet::new();
    let names: Vec<_> = names.into_iter().filter(|name| seen.insert(*name)).collect();
    let (named, rest) = names.split_at(names.len().min(MAX_NAMED));
    let (named, rest) = (named.join(", "), rest.len());
    (!names.is_empty()).then(|| match rest {
        0 => named,
        _ => lang.pick(format!("{named} and {rest} more"), format!("{named} e mais {rest}")),
    })
}

fn on_debug_build(results: &Results, lang: Lang) -> Option<String> {
    let notice = lang.pick(
        "Measured by a debug build: sizes are right, but the times mean little.",
        "Medido com uma compilação de depuração: os tamanhos estão certos, mas os tempos dizem pouco.",
    );
    results.is_from_debug_build().then(|| notice.into())
}

/// Every notice on a run.
pub(crate) fn all(results: &Results, lang: Lang) -> Vec<String> {
    let rows: Vec<_> = results.rows.iter().collect();
    let mut notices = Vec::from_iter(left_out(results, lang));
    notices.extend(on_inputs(&rows, lang));
    notices.extend(on_times(&rows, results, lang));
    notices
}

fn left_out(results: &Results, lang: Lang) -> Option<String> {
    let present: HashSet<_> = results.rows.iter().map(|row| row.input_id.as_str()).collect();
    let names = listed(results.plan.originals().filter(|id| !present.contains(id)), lang)?;
    Some(lang.pick(
        format!("Inputs of the plan that this run lacks: {names}. “experiments corpora fetch” downloads them."),
        format!("Entradas do plano que faltam nesta execução: {names}. “experiments corpora fetch” as baixa."),
    ))
}

/// Notices on inputs that are not what a study used.
pub(crate) fn on_inputs(rows: &[&Row], lang: Lang) -> Vec<String> {
    let of_kind = |kind| rows.iter().filter(move |row| row.input_kind == kind);
    let stand_ins = listed(of_kind(InputKind::StandIn).map(|row| &*row.input), lang).map(|names| {
        lang.pick(
            format!(
                "Stand-ins took the place of missing originals: {names}. Their values are not \
                 those of the study's files, which “experiments corpora fetch” downloads."
            ),
            format!(
                "Substitutos ocupam o lugar de originais ausentes: {names}. Seus valores não são \
                 os dos arquivos do estudo, que “experiments corpora fetch” baixa."
            ),
        )
    });
    let generated =
        listed(of_kind(InputKind::Generated).map(|row| &*row.input_id), lang).map(|names| {
            lang.pick(
                format!("Inputs generated from a seed, not taken from real files: {names}."),
                format!("Entradas geradas a partir de uma semente, não arquivos reais: {names}."),
            )
        });
    stand_ins.into_iter().chain(generated).collect()
}

/// Notices on times that are rough, or that do not compare with each other.
pub(crate) fn on_times(rows: &[&Row], results: &Results, lang: Lang) -> Vec<String> {
    let mut notices = Vec::from_iter(on_debug_build(results, lang));
    if rows.iter().any(|row| is_rough(row)) {
        notices.push(String::from(lang.pick(
            "Some times rest on one or two samples, so their spread is unknown.",
            "Alguns tempos vêm de uma ou duas amostras, e sua dispersão é desconhecida.",
        )));
    }
    let mut machines = machines(rows.iter().copied());
    machines.retain(|&name| name != MIXED_MACHINES);
    if let Some(names) = listed(machines.iter().copied(), lang).filter(|_| machines.len() > 1) {
        notices.push(lang.pick(
            format!("Measured on several machines: {names}. Times from different machines do not compare."),
            format!("Medido em várias máquinas: {names}. Tempos de máquinas diferentes não se comparam."),
        ));
    }
    let processes = rows.iter().filter(|row| row.timed_as == TimedAs::Process);
    if let Some(names) = listed(processes.map(|row| &*row.codec), lang) {
        notices.push(lang.pick(
            format!(
                "Run as external processes: {names}. Their time is the whole process's, with \
                 start-up and I/O, and their memory is its peak resident set (RSS), not heap."
            ),
            format!(
                "Executados como processos externos: {names}. Seu tempo é o do processo inteiro, \
                 com início e E/S, e sua memória é o pico residente (RSS), não o heap."
            ),
        ));
    }
    notices
}
