//! The verdicts, each with its evidence.

use super::escape::escape;
use super::{Page, figures};
use crate::Lang;
use crate::claims::{self, Evidence, Judged, Outcome, Verdict};

pub(super) fn badge(verdict: Verdict, text: &str) -> String {
    let class = match verdict {
        Verdict::Reproduced => "holds",
        Verdict::Partly => "partly",
        Verdict::NotReproduced => "fails",
        Verdict::NotTestable => "open",
    };
    format!("<span class=\"badge {class}\">{text}</span>")
}

/// The count of each verdict, for the top of the page.
pub(super) fn tally(page: &Page) -> String {
    let badges: Vec<_> = (claims::tally(page.claims).into_iter())
        .map(|(verdict, count)| badge(verdict, &format!("{}: {count}", verdict.name(page.lang))))
        .collect();
    if badges.is_empty() {
        return String::new();
    }
    let heading = say!(page.lang, page.all_claims);
    format!("<p class=\"tally\"><a href=\"#claims\">{heading}</a> {}</p>\n", badges.join(" "))
}

pub(super) fn section(page: &Page) -> String {
    if page.claims.is_empty() {
        return String::new();
    }
    let articles: String = page.claims.iter().map(|judged| article(judged, page)).collect();
    format!("<p class=\"quiet\">{}</p>\n{articles}", claims::legend(page.lang))
}

fn article(judged: &Judged, page: &Page) -> String {
    let (claim, lang) = (judged.claim, page.lang);
    let numbered = claim.section.starts_with(|first: char| first.is_ascii_digit());
    let section = format!("{}{}", if numbered { "§ " } else { "" }, claim.section);
    let mut html = format!(
        "<article class=\"claim card\" id=\"claim-{}\">\n<div>{}<span class=\"quiet\">{}</span></div>\n<div>\n<h3>{}</h3>\n",
        claim.id,
        badge(judged.verdict, judged.verdict.name(lang)),
        escape(&section),
        escape(&crate::prose(&claim.text, lang)),
    );
    html.extend(judged.evidence.iter().map(|evidence| findings(evidence, lang)));
    for (heading, text) in judged.remarks(lang) {
        html += &format!("<p><b>{heading}.</b> {}</p>\n", escape(&text));
    }
    let figure = |id: &String| page.figures.iter().find(|figure| figure.id == *id);
    let table = |id: &String| {
        let number = page.tables.iter().position(|table| table.id == *id)? + 1;
        Some(format!("<a href=\"#table-{id}\">{}</a>", say!(lang, page.table, number)))
    };
    for reading in &judged.other_readings {
        let (heading, text) = reading.remark(lang);
        html += &format!("<p><b>{heading}.</b> {}</p>\n", escape(text));
        html.extend(reading.evidence.iter().map(|evidence| findings(evidence, lang)));
    }
    let links: Vec<_> =
        (claim.figures.iter().filter_map(figure).map(|one| figures::link(one, lang)))
            .chain(claim.tables.iter().filter_map(table))
            .collect();
    if !links.is_empty() {
        html += &format!("<p>{}</p>\n", say!(lang, common.see, links = links.join(", ")));
    }
    html + "</div>\n</article>\n"
}

fn findings(evidence: &Evidence, lang: Lang) -> String {
    let mut html = format!("<p class=\"quiet rule\">{}</p>\n<ul>\n", escape(&evidence.rule));
    for group in &evidence.findings {
        let class = match group.outcome {
            Outcome::Holds => "holds",
            Outcome::Fails => "fails",
            Outcome::Open(_) => "open",
        };
        let label = group.outcome.label(evidence.aside, lang);
        let label =
            label.map(|label| format!("<b class=\"{class}\">{label}</b> ")).unwrap_or_default();
        let items: String =
            group.items.iter().map(|item| format!("<li>{}</li>", escape(item))).collect();
        html += &format!("<li>{label}{}<ul>{items}</ul></li>\n", escape(&group.heading));
    }
    html + "</ul>\n"
}

/// The count of each verdict, and a line for each claim that failed in whole or in part.
pub(super) fn verdicts(page: &Page) -> String {
    let lang = page.lang;
    if page.claims.is_empty() {
        return String::new();
    }
    let mut lines = Vec::new();
    for verdict in [Verdict::NotReproduced, Verdict::Partly] {
        for judged in page.claims.iter().filter(|judged| judged.verdict == verdict) {
            let caveat = judged
                .caveat(lang)
                .map(|caveat| format!(" <span class=\"quiet\">({})</span>", escape(&caveat)));
            lines.push(format!(
                "<li>{} <a href=\"#claim-{}\">{}</a>{}</li>\n",
                badge(verdict, verdict.name(lang)),
                judged.claim.id,
                escape(&crate::prose(&judged.claim.text, lang)),
                caveat.unwrap_or_default()
            ));
        }
    }
    let list = match lines.len() {
        0 => format!("<h2>{}</h2>\n", say!(lang, page.none_failed)),
        count => {
            let heading = say!(lang, page.not_held, count, all = page.claims.len());
            format!("<h2>{heading}</h2>\n<ul>\n{}</ul>\n", lines.concat())
        }
    };
    format!("<div class=\"card verdicts\">\n{list}{}</div>\n", tally(page))
}
