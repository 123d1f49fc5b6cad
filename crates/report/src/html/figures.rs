//! The charts, each with its number and caption.

use super::escape::escape;
use super::{Page, files};
use crate::Lang;
use crate::figures::Drawn;

/// "Figure 8", as a link to it.
pub(super) fn link(figure: &Drawn, lang: Lang) -> String {
    let name = say!(lang, page.figure, number = figure.number);
    format!("<a href=\"#chart-{0}\" title=\"figures/{0}\">{name}</a>", figure.id)
}

/// The page's script puts the layout for phones in place when the screen is narrow.
pub(super) fn figure(figure: &Drawn, lang: Lang) -> String {
    let Drawn { id, svg, phone_svg, .. } = figure;
    let (title, subtitle) = (escape(&figure.title), escape(&figure.subtitle));
    let phone = phone_svg.as_ref().map(|svg| format!("<template>{svg}</template>"));
    // The script draws this chart anew for the reader's link and limits.
    let class =
        if id == "best-by-link" && !figure.from_plan { " class=\"follows-question\"" } else { "" };
    let save = files::save(figure.files.iter().map(|file| file.path.as_str()), lang);
    format!(
        "<figure id=\"chart-{id}\"{class}><figcaption><b>{}. {title}</b> \
         <span class=\"quiet\">{subtitle}</span></figcaption>\
         <div class=\"chart\" role=\"img\" aria-label=\"{title}\">{svg}{}</div>{save}</figure>\n",
        link(figure, lang),
        phone.unwrap_or_default()
    )
}

/// The plan's figures, then those of the totals, then those of each input.
pub(super) fn section(page: &Page) -> String {
    let lang = page.lang;
    if page.figures.is_empty() {
        return String::new();
    }
    let [index, latex] =
        ["index.md", "figures.tex"].map(|name| files::link(&format!("figures/{name}"), name));
    let mut html =
        format!("<p class=\"save quiet\">{}</p>\n", say!(lang, page.all_figures, index, latex));
    for group in page.figures.chunk_by(|a, b| (a.from_plan, &a.input) == (b.from_plan, &b.input)) {
        let heading = match (group[0].from_plan, &group[0].input) {
            (true, _) => say!(lang, page.plan_figures),
            (false, Some(input)) => input,
            (false, None) => say!(lang, page.all_inputs),
        };
        html += &format!("<h3>{}</h3>\n", escape(heading));
        if let Some(main) = group.iter().find(|one| one.is_main) {
            let pointer = say!(lang, page.shown_on_top, figure = link(main, lang));
            html += &format!("<p class=\"quiet\">{pointer}</p>\n");
        }
        let others = group.iter().filter(|one| !one.is_main);
        let others: String = others.map(|one| figure(one, lang)).collect();
        html += &format!("<div class=\"charts\">\n{others}</div>\n");
    }
    html
}
