//! Links to the files that lie beside the page.

use super::escape::escape;
use crate::Lang;

/// A link that saves the file at `path`, which may have letters of any script.
pub(super) fn link(path: &str, text: &str) -> String {
    format!("<a href=\"{}\" download>{text}</a>", escape(path))
}

/// "Save as PDF PNG SVG", with a link for each of `paths`.
pub(super) fn save<'a>(paths: impl IntoIterator<Item = &'a str>, lang: Lang) -> String {
    let named = |path: &'a str| match path.rsplit('.').next().unwrap_or_default() {
        "md" => ("Markdown".to_owned(), path),
        "tex" => ("LaTeX".to_owned(), path),
        extension => (extension.to_uppercase(), path),
    };
    let mut formats: Vec<_> = paths.into_iter().map(named).collect();
    formats.sort();
    let links: Vec<_> = formats.iter().map(|(format, path)| link(path, format)).collect();
    format!("<p class=\"save quiet\">{} {}</p>\n", say!(lang, page.save_as), links.join(" "))
}
