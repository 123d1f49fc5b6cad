//! `claims.md` and `claims.csv`.

use results::table::Results;

use super::{Evidence, Judged, headlines, legend};
use crate::figures::Drawn;
use crate::tables::markdown::escape;
use crate::tables::{Table, csv};
use crate::{Artifact, Lang, notices, prose};

/// Both files; none for a plan without claims.
pub(crate) fn files(
    claims: &[Judged],
    results: &Results,
    figures: &[Drawn],
    tables: &[Table],
    lang: Lang,
) -> Vec<Artifact> {
    if claims.is_empty() {
        return Vec::new();
    }
    let mut page = overview(claims, results, lang);
    page.extend(claims.iter().map(|judged| section(judged, figures, tables, lang)));
    vec![
        Artifact { path: "claims.md".into(), bytes: page.into_bytes() },
        Artifact { path: "claims.csv".into(), bytes: records(claims, figures, tables, lang) },
    ]
}

fn in_sentences(all: &[Evidence], lang: Lang) -> Vec<String> {
    let mut sentences = Vec::new();
    for evidence in all {
        sentences.push(format!("{}.", evidence.rule));
        sentences
            .extend(evidence.findings.iter().map(|group| group.sentence(evidence.aside, lang)));
    }
    sentences
}

/// A Markdown list, after an empty line.
fn in_list(all: &[Evidence], lang: Lang) -> String {
    let mut list = String::from(if all.is_empty() { "" } else { "\n" });
    for evidence in all {
        list += &format!("- {}\n", escape(&evidence.rule));
        for group in &evidence.findings {
            list += &format!("  - {}\n", escape(&group.labelled(evidence.aside, lang)));
            list.extend(group.items.iter().map(|item| format!("    - {}\n", escape(item))));
        }
    }
    list
}

/// Scripts read this file, so its header, separator and verdicts do not change with the language.
fn records(claims: &[Judged], figures: &[Drawn], tables: &[Table], lang: Lang) -> Vec<u8> {
    let record = |judged: &Judged| {
        let claim = judged.claim;
        let mut sentences = in_sentences(&judged.evidence, lang);
        let remarks = judged.remarks(lang);
        sentences.extend(remarks.map(|(heading, text)| format!("{heading}: {text}")));
        for reading in &judged.other_readings {
            let (heading, text) = reading.remark(lang);
            sentences.push(format!("{heading}: {text}"));
            sentences.extend(in_sentences(&reading.evidence, lang));
        }
        sentences.extend(see(judged, figures, tables, lang, |_, path| path));
        let (verdict, text) = (judged.verdict.to_string(), prose(&claim.text, lang));
        let (recorded_verdict, recorded_run) = (judged.recorded.as_ref())
            .map(|recorded| (recorded.judged.verdict.to_string(), recorded.heading(lang)))
            .unwrap_or_default();
        let evidence = sentences.join(" ");
        [&claim.id, &claim.section, &text, &verdict, &evidence, &recorded_verdict, &recorded_run]
            .map(|cell| csv::text(cell))
    };
    let header =
        ["id", "section", "claim", "verdict", "evidence", "recorded_verdict", "recorded_run"]
            .map(String::from);
    csv::records(b',', std::iter::once(header).chain(claims.iter().map(record)))
}

fn overview(claims: &[Judged], results: &Results, lang: Lang) -> String {
    let heading = say!(lang, claims.heading);
    let title = escape(&crate::title(results, lang));
    let mut page =
        format!("# {heading}: {title}\n\n{}\n\n", escape(&headlines(claims, lang).join(" ")));
    for notice in notices::all(results, lang) {
        page += &format!("> {}\n\n", escape(&notice));
    }
    let mut headings = vec![
        say!(lang, claims.id),
        say!(lang, claims.section),
        say!(lang, claims.claim),
        say!(lang, claims.verdict),
    ];
    let has_records = claims.iter().any(|judged| judged.recorded.is_some());
    headings.extend(has_records.then(|| say!(lang, claims.recorded_verdict)));
    page += &format!("| {} |\n|{}\n", headings.join(" | "), "---|".repeat(headings.len()));
    for judged @ Judged { claim, recorded, .. } in claims {
        let (id, section, text) =
            (&claim.id, escape(&claim.section), escape(&prose(&claim.text, lang)));
        page += &format!("| [{id}](#{id}) | {section} | {text} | {} |", verdict(judged, lang));
        page += &match recorded {
            Some(one) => format!(" {}, {} |\n", verdict(&one.judged, lang), escape(&one.source)),
            None if has_records => " |\n".into(),
            None => "\n".into(),
        };
    }
    page + &format!("\n{}\n", legend(claims, lang))
}

fn verdict(judged: &Judged, lang: Lang) -> String {
    let caveat = judged.caveat(lang).map(|caveat| format!(" ({caveat})")).unwrap_or_default();
    format!("**{}**{caveat}", judged.verdict_name(lang))
}

fn section(judged: &Judged, figures: &[Drawn], tables: &[Table], lang: Lang) -> String {
    let claim = judged.claim;
    let mut page = format!("\n## {}\n\n{}\n\n", claim.id, escape(&prose(&claim.text, lang)));
    page += &format!("{}: **{}**\n", say!(lang, claims.verdict), judged.verdict_name(lang));
    page += &in_list(&judged.evidence, lang);
    for (heading, text) in judged.remarks(lang) {
        page += &format!("\n{heading}: {}\n", escape(&text));
    }
    for reading in &judged.other_readings {
        let (heading, text) = reading.remark(lang);
        page += &format!("\n{heading}: {}\n{}", escape(text), in_list(&reading.evidence, lang));
    }
    if let Some(recorded) = &judged.recorded {
        let heading = escape(&recorded.heading(lang));
        page += &format!("\n{heading}: {}\n", verdict(&recorded.judged, lang));
    }
    page.extend(judged.recorded_instead().map(|one| in_list(&one.judged.evidence, lang)));
    let links = see(judged, figures, tables, lang, |id, path| format!("[{id}]({path})"));
    page.extend(links.map(|sentence| format!("\n{sentence}\n")));
    page
}

/// The sentence that points to a claim's figures and tables. `link` writes an id and its file.
fn see(
    judged: &Judged,
    figures: &[Drawn],
    tables: &[Table],
    lang: Lang,
    link: fn(&str, String) -> String,
) -> Option<String> {
    let links: Vec<_> = (judged.figures(figures).map(|id| link(id, format!("figures/{id}.svg"))))
        .chain(judged.tables(tables).map(|id| link(id, format!("tables/{id}.md"))))
        .collect();
    (!links.is_empty()).then(|| say!(lang, common.see, links = links.join(", ")) + ".")
}
