//! The verdicts, each with its evidence.

use super::escape::escape;
use super::{Page, figures};
use crate::claims::{self, Evidence, Judged, Outcome, Verdict};
use crate::{Lang, summary};

fn badge(verdict: Verdict, text: &str) -> String {
    let class = match verdict {
        Verdict::Reproduced => "holds",
        Verdict::Partly => "partly",
        Verdict::NotReproduced => "fails",
        Verdict::NotTestable => "open",
    };
    format!("<span class=\"badge {class}\">{text}</span>")
}

pub(super) fn section(page: &Page) -> String {
    if page.claims.is_empty() {
        return String::new();
    }
    let articles: String = page.claims.iter().map(|judged| article(judged, page)).collect();
    format!("<p class=\"quiet\">{}</p>\n{articles}", claims::legend(page.claims, page.lang))
}

fn article(judged: &Judged, page: &Page) -> String {
    let (claim, lang) = (judged.claim, page.lang);
    let numbered = claim.section.starts_with(|first: char| first.is_ascii_digit());
    let section = format!("{}{}", if numbered { "§ " } else { "" }, claim.section);
    let mut html = format!(
        "<article class=\"claim card\" id=\"claim-{}\">\n<div>{}<span class=\"quiet\">{}</span></div>\n<div>\n<h3>{}</h3>\n",
        claim.id,
        badges(judged, lang),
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
    if let Some(recorded) = &judged.recorded {
        let (heading, verdict) =
            (escape(&recorded.heading(lang)), recorded.judged.verdict_name(lang));
        let caveat = recorded.judged.caveat(lang).map(|caveat| format!(" ({caveat})"));
        html += &format!("<p><b>{heading}:</b> {verdict}{}.</p>\n", caveat.unwrap_or_default());
    }
    let recorded = judged.recorded_instead().into_iter().flat_map(|one| &one.judged.evidence);
    html.extend(recorded.map(|evidence| findings(evidence, lang)));
    let links: Vec<_> =
        (claim.figures.iter().filter_map(figure).map(|one| figures::link(one, lang)))
            .chain(claim.tables.iter().filter_map(table))
            .collect();
    if !links.is_empty() {
        html += &format!("<p>{}</p>\n", say!(lang, common.see, links = links.join(", ")));
    }
    html + "</div>\n</article>\n"
}

/// This run's verdict, and under it the recorded one.
fn badges(judged: &Judged, lang: Lang) -> String {
    let recorded = judged.recorded.as_ref().map(|recorded| {
        let text = say!(lang, claims.recorded, verdict = recorded.judged.verdict_name(lang));
        format!("<span class=\"recorded\">{}</span>", badge(recorded.judged.verdict, &text))
    });
    badge(judged.verdict, judged.verdict_name(lang)) + &recorded.unwrap_or_default()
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

/// What the sweep found, how many claims were tested, and each claim that failed in whole or in part.
pub(super) fn verdicts(page: &Page) -> String {
    let lang = page.lang;
    // A line does not break inside a setting such as W = 8k.
    let paragraph =
        |text: &String| format!("<p>{}</p>", escape(text).replace(" = ", "&nbsp;=&nbsp;"));
    let finding: String = summary::finding(page.results, lang).iter().map(paragraph).collect();
    let mut html = match finding.is_empty() {
        true => String::new(),
        false => format!("<div class=\"card finding\">{finding}</div>\n"),
    };
    if page.claims.is_empty() {
        return html;
    }
    let headlines = claims::headlines(page.claims, lang);
    html += &format!("<div class=\"card verdicts\">\n<h2>{}</h2>\n", escape(&headlines[0]));
    html += &format!(
        "<p>{} <a href=\"#claims\">{}</a></p>\n<ul>\n",
        escape(&headlines[1..].concat()),
        say!(lang, claims.all_claims)
    );
    for judged in claims::not_held(page.claims) {
        let known = judged.best_known();
        let caveat = known
            .caveat(lang)
            .map(|caveat| format!(" <span class=\"quiet\">({})</span>", escape(&caveat)));
        html += &format!(
            "<li>{} <a href=\"#claim-{}\">{}</a>{}</li>\n",
            badge(known.verdict, &judged.known_verdict(lang)),
            judged.claim.id,
            escape(&crate::prose(&judged.claim.text, lang)),
            caveat.unwrap_or_default()
        );
    }
    html + "</ul>\n</div>\n"
}
