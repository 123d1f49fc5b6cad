//! A table that the page's script sorts, filters and pages.

use super::escape::escape;
use crate::Lang;
use crate::tables::{Column, Table};

/// A browser lays out this many lines at once without delay. The rest travel as plain text.
const LAID_OUT: usize = 200;
/// A shorter table needs no filter.
const MIN_FILTERED: usize = 13;
/// A table with more columns is printed on pages that lie on their side.
const MAX_UPRIGHT_COLUMNS: usize = 9;

/// What the script must know of a line that shows one row of results.
pub(super) struct Case {
    /// What the answer and the charts know its codec by.
    pub(super) key: String,
    /// Whether "Pareto-optimal only" keeps it.
    pub(super) is_optimal: bool,
}

/// A table in its place on the page.
pub(super) struct Listing<'a> {
    pub(super) table: &'a Table,
    pub(super) number: Option<usize>,
    /// Notes that stand elsewhere on the page, and are left out here.
    pub(super) said: &'a [String],
    /// One for each line, or none.
    pub(super) cases: Vec<Case>,
}

impl<'a> Listing<'a> {
    pub(super) fn plain(table: &'a Table) -> Self {
        Self { table, number: None, said: &[], cases: Vec::new() }
    }

    pub(super) fn write(&self, lang: Lang) -> String {
        let table = self.table;
        let wide = if table.columns.len() > MAX_UPRIGHT_COLUMNS { " wide" } else { "" };
        let mut html = match table.id.as_str() {
            "" => format!("<div class=\"table{wide}\">\n"),
            id => format!("<div class=\"table{wide}\" id=\"table-{id}\">\n"),
        };
        let number = self.number.map(|number| say!(lang, page.table, number) + ". ");
        let title = escape(&table.title);
        html += &format!("<h3>{}{title}</h3>\n", number.unwrap_or_default());
        if !self.cases.is_empty() || table.lines.len() >= MIN_FILTERED {
            html += &controls(!self.cases.is_empty(), lang);
        }
        html += &format!(
            "<div class=\"scroll\" tabindex=\"0\" role=\"group\" aria-label=\"{title}\"><table>\n<thead><tr>"
        );
        let classes = self.classes();
        for (column, class) in table.columns.iter().zip(&classes) {
            let heading = escape(&column.heading);
            html += &format!(
                "<th scope=\"col\"{class}><button type=\"button\">{heading}</button></th>"
            );
        }
        html += "</tr></thead>\n<tbody>\n";
        html.extend((0..table.lines.len().min(LAID_OUT)).map(|line| self.laid_out(line, &classes)));
        html += "</tbody></table></div>\n";
        if table.lines.len() > LAID_OUT {
            let lines: Vec<_> =
                (LAID_OUT..table.lines.len()).map(|line| self.as_text(line)).collect();
            html += &format!("<template>{}</template>\n", lines.join("\n"));
            let more = say!(lang, page.show_more);
            html += &format!("<button type=\"button\" class=\"more\" hidden>{more}</button>\n");
            let cut = say!(lang, page.without_scripts);
            html += &format!("<noscript><p class=\"notice\">{cut}</p></noscript>\n");
        }
        for note in table.notes.iter().filter(|note| !self.said.contains(note)) {
            html += &format!("<p class=\"quiet\">{}</p>\n", escape(note));
        }
        if !table.id.is_empty() {
            let paths = ["csv", "md", "tex"].map(|kind| format!("tables/{}.{kind}", table.id));
            html += &super::files::save(paths.iter().map(String::as_str), lang);
        }
        html + "</div>\n"
    }

    /// The attribute `class` of each column's cells. A `name` stays in view when the table is
    /// scrolled sideways: the codec, and the first column unless it is the same on every line.
    fn classes(&self) -> Vec<&'static str> {
        let Table { columns, lines, .. } = self.table;
        let first_names = columns.iter().all(|column| column.specs.is_empty())
            || lines.iter().any(|line| line[0] != lines[0][0]);
        let class = |(place, column): (usize, &Column)| match column {
            _ if !column.specs.is_empty() => " class=\"name codec\"",
            Column { numeric: true, .. } if place == 0 && first_names => " class=\"name n\"",
            _ if place == 0 && first_names => " class=\"name\"",
            Column { numeric: true, .. } => " class=\"n\"",
            _ => "",
        };
        columns.iter().enumerate().map(class).collect()
    }

    fn spec(&self, line: usize) -> Option<String> {
        self.table.columns.iter().find_map(|column| column.specs.get(line)).map(|spec| escape(spec))
    }

    fn cells(&self, line: usize) -> impl Iterator<Item = String> {
        let cells = self.table.columns.iter().zip(&self.table.lines[line]);
        cells.map(|(column, cell)| escape(column.shown(cell)))
    }

    fn laid_out(&self, line: usize, classes: &[&str]) -> String {
        let spec = self.spec(line);
        let mut html = String::from("<tr");
        html.extend(spec.iter().map(|spec| format!(" data-spec=\"{spec}\"")));
        if let Some(Case { key, is_optimal }) = self.cases.get(line) {
            let optimal = if *is_optimal { " data-optimal" } else { "" };
            html += &format!(" data-case=\"{}\"{optimal}", escape(key));
        }
        html += ">";
        for ((cell, class), column) in self.cells(line).zip(classes).zip(&self.table.columns) {
            let differs = |spec: &&String| spec.to_lowercase() != cell.to_lowercase();
            // A long spec may wrap at its commas, which leaves room for the numbers.
            let below = (spec.as_ref().filter(|_| !column.specs.is_empty()).filter(differs))
                .map(|spec| format!("<code>{}</code>", spec.replace(',', ",<wbr>")));
            html += &format!("<td{class}>{cell}{}</td>", below.unwrap_or_default());
        }
        html + "</tr>\n"
    }

    /// The cells, the spec, the key and a mark if the line is optimal, with tabs between them.
    /// Escaping has spelt out any tab or line break within a cell.
    fn as_text(&self, line: usize) -> String {
        let mut fields: Vec<_> = self.cells(line).chain(self.spec(line)).collect();
        if let Some(Case { key, is_optimal }) = self.cases.get(line) {
            fields.extend([escape(key), String::from(if *is_optimal { "*" } else { "" })]);
        }
        fields.join("\t")
    }
}

/// Hidden until the script gives them their work.
fn controls(pareto: bool, lang: Lang) -> String {
    let filter = say!(lang, page.filter_by_words);
    let mut html = format!(
        "<div class=\"controls\" hidden><input type=\"search\" autocomplete=\"off\" placeholder=\"{filter}\" aria-label=\"{filter}\">"
    );
    if pareto {
        let only = say!(lang, page.pareto_optimal_only);
        html += &format!("<label><input type=\"checkbox\" autocomplete=\"off\"> {only}</label>");
    }
    // The script fills in the numbers.
    let count = say!(lang, page.line_count, shown = "{shown}", found = "{found}", all = "{all}");
    html + &format!("<output class=\"quiet\" data-text=\"{count}\"></output></div>\n")
}
