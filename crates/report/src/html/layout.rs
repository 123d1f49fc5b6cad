//! The page's frame, and the order of its sections.

use base64::prelude::{BASE64_STANDARD, Engine};
use results::plan::table::{SUMMARY, TOTALS};
use results::provenance::{ExternalFiles, Provenance};
use results::summary::by_input;
use results::table::Row;

use super::escape::escape;
use super::table::{Case, Listing};
use super::{Page, assets, best, claims, figures, files, opening};
use crate::answer::case_label;
use crate::figures::{input_label, labels};
use crate::tables::{Column, Table, overview};
use crate::{Artifact, Lang, notices};

/// Forbids the page any request, whatever a file name holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; \
                      img-src data:; font-src data:";

impl Page<'_> {
    pub(crate) fn file(&self) -> Artifact {
        let lang = self.lang;
        let mut sections = vec![
            ("summary", say!(lang, page.summary), best::section(self)),
            ("failures", say!(lang, page.failures), self.failures()),
            ("claims", say!(lang, claims.heading), claims::section(self)),
            ("charts", say!(lang, page.charts), figures::section(self)),
            ("tables", say!(lang, page.tables), self.tables()),
            ("inputs", say!(lang, page.each_input), best::of_each_input(self)),
            ("provenance", say!(lang, page.provenance), self.provenance()),
        ];
        sections.retain(|(_, _, body)| !body.is_empty());
        let (mut links, mut main) = (String::new(), opening::write(self));
        for (id, heading, body) in sections {
            links += &format!("<a href=\"#{id}\">{heading}</a>");
            main += &format!("<section id=\"{id}\">\n<h2>{heading}</h2>\n{body}</section>\n");
        }
        let page = format!(
            "<!doctype html>\n<html lang=\"{code}\" data-thousands=\"{thousands}\" data-point=\"{point}\">\n\
             <head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <title>{title}</title>\n<style>\n{style}{font}</style>\n</head>\n<body>\n{header}\
             <nav>{links}</nav>\n<main>\n{main}</main>\n<script type=\"module\">\n{script}</script>\n</body>\n</html>\n",
            code = say!(lang, format.tag),
            thousands = say!(lang, format.thousands),
            point = say!(lang, format.decimal_point),
            title = escape(&crate::title(self.results, lang)),
            style = assets::STYLE,
            font = self.chart_font(),
            script = assets::SCRIPT,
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
        let mut facts = vec![
            say!(lang, common.inputs, count = by_input(&results.rows).len()),
            say!(lang, common.cases, count = results.rows.len()),
        ];
        // The time of day is in the provenance.
        let day = |run: &Provenance| escape(run.date.split('T').next().unwrap_or_default());
        facts.extend(results.provenance.iter().flat_map(|run| [escape(&run.cpu), day(run)]));
        facts.retain(|fact| !fact.is_empty());
        facts.push(files::link("results.csv", "results.csv"));
        let failed = results.rows.iter().filter(|row| !row.is_ok()).count();
        if failed > 0 {
            let failed = say!(lang, page.failure_count, count = failed);
            facts.push(format!("<a class=\"fails\" href=\"#failures\">{failed}</a>"));
        }
        let mut html = format!("<header>\n<h1>{}</h1>\n", escape(&crate::title(results, lang)));
        html += &format!("<p class=\"quiet\">{}</p>\n", facts.join(" · "));
        html + "</header>\n"
    }

    fn failures(&self) -> String {
        let lang = self.lang;
        let failed: Vec<_> = self.results.rows.iter().filter(|row| !row.is_ok()).collect();
        let line =
            |(row, codec): (&&Row, String)| vec![input_label(row, lang), codec, row.error.clone()];
        let table = Table {
            id: String::new(),
            title: say!(lang, page.failures_title).into(),
            columns: vec![
                Column::text(say!(lang, common.input)),
                overview::codec_column(&failed, lang),
                Column::text(say!(lang, page.reason)),
            ],
            lines: failed.iter().zip(labels(&failed, &[], lang)).map(line).collect(),
            notes: Vec::new(),
        };
        if failed.is_empty() { String::new() } else { Listing::plain(&table).write(lang) }
    }

    fn tables(&self) -> String {
        let said = &notices::all(self.results, self.lang);
        let write = |(table, number): (&Table, usize)| {
            let rows = match table.id.as_str() {
                SUMMARY => &self.results.rows[..],
                TOTALS => self.totals,
                _ => &[],
            };
            Listing { table, number: Some(number), said, cases: self.cases(rows) }.write(self.lang)
        };
        self.tables.iter().zip(1..).map(write).collect()
    }

    /// In the order of an overview table's lines.
    fn cases(&self, rows: &[Row]) -> Vec<Case> {
        let of_input = |rows: Vec<&Row>| {
            let optimal = best::pareto_optimal(&rows, self.results.plan.memory.encode());
            let keys: Vec<_> = rows.iter().map(|row| case_label(row, Lang::En)).collect();
            keys.into_iter().zip(optimal).map(|(key, is_optimal)| Case { key, is_optimal })
        };
        by_input(rows).into_iter().flat_map(of_input).collect()
    }

    fn provenance(&self) -> String {
        let lang = self.lang;
        let Some(Provenance {
            tool_version,
            commit,
            compiler,
            profile,
            cpu,
            os,
            date,
            peers,
            externals,
            ..
        }) = &self.results.provenance
        else {
            let unknown = say!(lang, page.no_provenance);
            return format!("<p>{unknown}</p>\n");
        };
        let facts = [
            (say!(lang, page.plan), &self.results.plan.name),
            (say!(lang, page.date), date),
            (say!(lang, page.processor), cpu),
            (say!(lang, page.system), os),
            (say!(lang, page.version), tool_version),
            (say!(lang, page.commit), commit),
            (say!(lang, page.compiler), compiler),
            (say!(lang, page.build), profile),
        ];
        let describe = |files: &ExternalFiles| {
            let hashed = files.programs.iter().chain(&files.arguments);
            let hashed = hashed.map(|(path, sha256)| format!("{path} (SHA-256 {sha256:.12})"));
            let about = Some(files.about.clone()).filter(|about| !about.is_empty());
            about.into_iter().chain(hashed).collect::<Vec<_>>().join("; ")
        };
        let externals: Vec<_> =
            externals.iter().map(|(name, files)| (name, describe(files))).collect();
        let entries: String = (facts.into_iter())
            .chain(peers.iter().map(|(name, version)| (name.as_str(), version)))
            .chain(externals.iter().map(|(name, files)| (name.as_str(), files)))
            .filter(|(_, value)| !value.is_empty())
            .map(|(name, value)| format!("<dt>{}</dt><dd>{}</dd>\n", escape(name), escape(value)))
            .collect();
        format!("<dl class=\"card\">\n{entries}</dl>\n")
    }
}
