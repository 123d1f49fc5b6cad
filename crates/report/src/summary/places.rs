//! The last lines of the summary, which say where the output is.

use super::text::{WIDTH, hanging, shortened, width};
use crate::Lang;

/// The folder to which a run was written.
#[doc(hidden)]
pub struct Output<'a> {
    /// Its path, as the user gave it.
    pub folder: &'a str,
    /// Whether it holds the file or folder of this name.
    pub holds: &'a dyn Fn(&str) -> bool,
}

impl Output<'_> {
    pub(super) fn lines(&self, lang: Lang) -> Vec<String> {
        let remark = |file, text| if (self.holds)(file) { text } else { "" };
        let places = [
            (say!(lang, summary.report), "report.html", ""),
            (
                say!(lang, summary.figures),
                "figures",
                remark("figures/figures.tex", say!(lang, summary.with_captions)),
            ),
            (
                say!(lang, summary.tables),
                "tables",
                remark("results.csv", say!(lang, summary.every_row)),
            ),
        ];
        let margin = places.iter().map(|(heading, ..)| width(heading) + 2).max().unwrap_or(0);
        let line = |(heading, name, remark): (_, &str, &str)| {
            let path = std::path::Path::new(self.folder).join(name);
            let path = shortened(&path.to_string_lossy(), WIDTH - margin);
            // A path that can be copied matters more than the remark.
            let remark = if margin + width(&path) + width(remark) <= WIDTH { remark } else { "" };
            hanging(heading, margin, vec![path + remark])
        };
        places.into_iter().filter(|(_, name, _)| (self.holds)(name)).flat_map(line).collect()
    }
}
