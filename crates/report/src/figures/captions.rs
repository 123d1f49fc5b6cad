//! A LaTeX file with an environment and a caption for each figure.

use crate::chart::Printed;
use crate::tables::latex::paragraph;

/// In millimetres. A wider figure spans both columns of a document that has two.
const WIDEST_COLUMN: f64 = 95.0;
/// LaTeX can keep only a few floats waiting, so it is made to print them after this many.
const FLOATS_AT_ONCE: usize = 16;

/// `figures` come with their ids. Their files and this one are in `folder`, which is empty or ends
/// with a slash.
pub(crate) fn latex<'a>(
    figures: impl IntoIterator<Item = (&'a str, &'a Printed)>,
    folder: &str,
) -> String {
    let up = "../".repeat(folder.matches('/').count());
    let mut text = format!(
        "% Needs \\usepackage{{graphicx}}. \\input this file, or copy the figures that you want.\n\
         % These lines let LaTeX find the PDFs from a document in any folder.\n\
         \\begingroup\\makeatletter\n\
         \\edef\\Ginput@path{{\\ifdefined\\Ginput@path\\Ginput@path\\fi\n  \
         \\ifdefined\\CurrentFilePath{{\\CurrentFilePath/{up}}}\\fi{{./{up}}}}}\n\
         \\makeatother\n"
    );
    for (index, (id, Printed { caption, millimetres })) in figures.into_iter().enumerate() {
        if index > 0 && index % FLOATS_AT_ONCE == 0 {
            text += "\n\\clearpage % LaTeX can keep only a few floats waiting.\n";
        }
        let environment = if *millimetres > WIDEST_COLUMN { "figure*" } else { "figure" };
        let width = format!("{}mm", (millimetres * 100.0).round() / 100.0);
        // A figure keeps its size, and so that of its text, unless the page is too small for it.
        text += &format!(
            "\n\\begin{{{environment}}}[htbp]\n\\centering\n\
             \\includegraphics[width=\\ifdim\\linewidth<{width}\\linewidth\\else{width}\\fi,\
             height=.85\\textheight,keepaspectratio]{{{folder}{id}.pdf}}\n\
             \\caption{{{}}}\n\\label{{fig:{id}}}\n\\end{{{environment}}}\n",
            paragraph(caption)
        );
    }
    text + "\n\\endgroup\n"
}
