//! The formats of a trace.

use super::compose::compose;
use super::work::Trace;
use super::{drawing, json, latex, text};
use crate::chart::canvas::WIDTH;
use crate::{Fonts, Lang, ReportError};

/// The tallest PNG or PDF, in widths of the page: 2.56 m. Its pixels take some 400 MB.
const MAX_HEIGHT: f64 = 16.0 * WIDTH;

/// What an error calls the drawing.
const NAME: &str = "the trace";

/// What a trace is written as.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Format {
    Text,
    Json,
    Latex,
    Svg,
    Png,
    Pdf,
}

impl Trace {
    /// The names of all symbols and digits, which a font must be found for.
    pub fn names(&self) -> String {
        [&self.alphabet, &self.target].map(|all| all.spell(&Vec::from_iter(all.symbols()))).concat()
    }

    /// The contents of a file in `format`. Only a PNG and a PDF use `fonts`.
    pub fn render(
        &self,
        format: Format,
        lang: Lang,
        fonts: &Fonts,
    ) -> Result<Vec<u8>, ReportError> {
        let failed = |reason: String| ReportError::new(NAME, reason);
        let document = |is_drawn| compose(self, lang, is_drawn);
        let canvas = match format {
            Format::Text => return Ok(text::write(&document(false)).into()),
            Format::Latex => return Ok(latex::write(&document(false)).into()),
            Format::Json => {
                return json::write(self).map(Vec::from).map_err(|error| failed(error.to_string()));
            }
            Format::Svg | Format::Png | Format::Pdf => drawing::draw(&document(true), lang),
        };
        if format == Format::Svg {
            return canvas.svg(NAME).map(Vec::from);
        }
        if canvas.height() > MAX_HEIGHT {
            let advice = "show fewer --steps, or write an SVG";
            return Err(failed(format!("a PNG or PDF is at most 2.56 m tall; {advice}")));
        }
        let ending = if format == Format::Png { ".png" } else { ".pdf" };
        let (_, files) = canvas.render(NAME, fonts)?;
        let file = files.into_iter().find(|file| file.path.ends_with(ending));
        file.map(|file| file.bytes).ok_or_else(|| failed(format!("there is no {ending} file")))
    }
}
