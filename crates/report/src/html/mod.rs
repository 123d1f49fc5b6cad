//! `report.html`: one page that needs no other file and no network.

mod best;
mod claims;
mod table;
#[cfg(test)]
mod tests;

use base64::prelude::{BASE64_STANDARD, Engine};
use harness::provenance::Provenance;
use harness::summary::by_input;
use harness::table::{Results, Row, printable};

use crate::claims::Judged;
use crate::figures::Drawn;
use crate::figures::input_label;
use crate::tables::{Column, Table};
use crate::{Artifact, Lang, notices};

/// Forbids the page any request, whatever a file name holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; \
                      img-src data:; font-src data:";

/// All that the page shows.
pub(crate) struct Page<'a> {
    pub(crate) results: &'a Results,
    pub(crate) totals: &'a [Row],
    pub(crate) claims: &'a [Judged<'a>],
    pub(crate) figures: &'a [Drawn],
    pub(crate) tables: &'a [Table],
    pub(crate) lang: Lang,
}

impl Page<'_> {
    pub(crate) fn file(&self) -> Artifact {
        let lang = self.lang;
        let mut sections = vec![
            ("summary", lang.pick("Summary", "Resumo"), best::section(self)),
            ("failures", lang.pick("Failures", "Falhas"), self.failures()),
            ("claims", lang.pick("Claims", "Afirmações"), claims::section(self)),
            ("tables", lang.pick("Tables", "Tabelas"), self.tables()),
            ("charts", lang.pick("Charts", "Gráficos"), self.charts()),
            ("provenance", lang.pick("Provenance", "Procedência"), self.provenance()),
        ];
        sections.retain(|(_, _, body)| !body.is_empty());
        let (mut links, mut main) = (String::new(), String::new());
        for (id, heading, body) in sections {
            links += &format!("<a href=\"#{id}\">{heading}</a>");
            main += &format!("<section id=\"{id}\">\n<h2>{heading}</h2>\n{body}</section>\n");
        }
        let page = format!(
            "<!doctype html>\n<html lang=\"{code}\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <title>{title}</title>\n<style>\n{style}{font}</style>\n</head>\n<body>\n{header}\
             <nav>{links}</nav>\n<main>\n{main}</main>\n<script>\n{script}</script>\n</body>\n</html>\n",
            code = lang.pick("en", "pt-BR"),
            title = escape(&crate::title(self.results, lang)),
            style = include_str!("page.css"),
            font = self.chart_font(),
            script = include_str!("page.js"),
            header = self.header(),
        );
        Artifact { path: "report.html".into(), bytes: page.into_bytes() }
    }

    /// Charts are laid out for their font, and a wider substitute would cut their labels.
    fn chart_font(&self) -> String {
        if self.figures.is_empty() {
            return String::new();
        }
        let font = BASE64_STANDARD.encode(crate::chart::FONT);
        format!("@font-face {{ font-family: Arimo; src: url(data:font/ttf;base64,{font}); }}\n")
    }

    fn header(&self) -> String {
        let (results, lang) = (self.results, self.lang);
        let count = |count: usize, one, many| {
            format!("{} {}", lang.number(count as f64, 0), if count == 1 { one } else { many })
        };
        let mut facts = vec![
            count(
                by_input(&results.rows).len(),
                lang.pick("input", "entrada"),
                lang.pick("inputs", "entradas"),
            ),
            count(results.rows.len(), lang.pick("case", "caso"), lang.pick("cases", "casos")),
        ];
        facts.extend(
            results.provenance.iter().flat_map(|run| [escape(&run.cpu), escape(&run.date)]),
        );
        facts.retain(|fact| !fact.is_empty());
        let failed = results.rows.iter().filter(|row| !row.is_ok()).count();
        if failed > 0 {
            let failed =
                count(failed, lang.pick("failure", "falha"), lang.pick("failures", "falhas"));
            facts.push(format!("<a class=\"fails\" href=\"#failures\">{failed}</a>"));
        }
        let mut html = format!("<header>\n<h1>{}</h1>\n", escape(&crate::title(results, lang)));
        html += &format!("<p class=\"quiet\">{}</p>\n", facts.join(" · "));
        if let Some(description) = &results.plan.description {
            html += &format!("<p>{}</p>\n", escape(&crate::prose(description, lang)));
        }
        for notice in notices::all(results, lang) {
            html += &format!("<p class=\"notice\">{}</p>\n", escape(&notice));
        }
        html + "</header>\n"
    }

    fn failures(&self) -> String {
        let lang = self.lang;
        let line = |row: &Row| {
            let block = row.block_bytes.map(|bytes| format!(" ({})", lang.bytes(bytes as f64)));
            let codec = row.codec.clone() + &block.unwrap_or_default();
            vec![input_label(row, lang), codec, row.error.clone()]
        };
        let headings = lang.pick(["Input", "Codec", "Reason"], ["Entrada", "Codec", "Motivo"]);
        let table = Table {
            id: String::new(),
            title: lang
                .pick(
                    "Left out of the charts and rankings",
                    "Fora dos gráficos e das classificações",
                )
                .into(),
            columns: headings.map(Column::text).into(),
            lines: self.results.rows.iter().filter(|row| !row.is_ok()).map(line).collect(),
            notes: Vec::new(),
        };
        if table.lines.is_empty() { String::new() } else { table::write(&table, &[], lang) }
    }

    fn tables(&self) -> String {
        let on_top = notices::all(self.results, self.lang);
        self.tables.iter().map(|table| table::write(table, &on_top, self.lang)).collect()
    }

    fn charts(&self) -> String {
        let (planned, others): (Vec<_>, Vec<_>) =
            self.figures.iter().partition(|figure| figure.from_plan);
        let mut groups =
            vec![(self.lang.pick("The plan's figures", "As figuras do plano"), planned)];
        for figure in others {
            let heading = figure
                .input
                .as_deref()
                .unwrap_or(self.lang.pick("All inputs", "Todas as entradas"));
            match groups.iter_mut().skip(1).find(|(known, _)| *known == heading) {
                Some((_, figures)) => figures.push(figure),
                None => groups.push((heading, vec![figure])),
            }
        }
        let mut html = String::new();
        for (heading, figures) in groups.into_iter().filter(|(_, figures)| !figures.is_empty()) {
            html += &format!("<h3>{}</h3>\n<div class=\"charts\">\n", escape(heading));
            for Drawn { id, title, svg, .. } in figures {
                html += &format!(
                    "<figure id=\"chart-{id}\"><div role=\"img\" aria-label=\"{}\">{svg}</div>\
                     <figcaption><a href=\"#chart-{id}\">{id}</a></figcaption></figure>\n",
                    escape(title)
                );
            }
            html += "</div>\n";
        }
        html
    }

    fn provenance(&self) -> String {
        let lang = self.lang;
        let Some(Provenance {
            tool_version, commit, compiler, profile, cpu, os, date, peers, ..
        }) = &self.results.provenance
        else {
            let unknown = lang.pick(
                "Unknown: this report was drawn without the run's results.json.",
                "Desconhecida: este relatório foi feito sem o results.json da execução.",
            );
            return format!("<p>{unknown}</p>\n");
        };
        let facts = [
            (lang.pick("Plan", "Plano"), &self.results.plan.name),
            (lang.pick("Date", "Data"), date),
            (lang.pick("Processor", "Processador"), cpu),
            (lang.pick("System", "Sistema"), os),
            (lang.pick("Version", "Versão"), tool_version),
            ("Commit", commit),
            (lang.pick("Compiler", "Compilador"), compiler),
            (lang.pick("Build", "Compilação"), profile),
        ];
        let entries: String = (facts.into_iter())
            .chain(peers.iter().map(|(name, version)| (name.as_str(), version)))
            .filter(|(_, value)| !value.is_empty())
            .map(|(name, value)| format!("<dt>{}</dt><dd>{}</dd>\n", escape(name), escape(value)))
            .collect();
        format!("<dl class=\"card\">\n{entries}</dl>\n")
    }
}

/// `text` as the content of an element or of a quoted attribute.
fn escape(text: &str) -> String {
    let text = printable(text);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
