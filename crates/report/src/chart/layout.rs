//! A whole chart: its heading, its body and its small print.

use super::canvas::{Canvas, PHONE_WIDTH, SMALL_TEXT, WIDTH};
use super::paint::{INK, MUTED};
use super::picture::Picture;
use super::{Bars, HeatMap, Lines, Scatter};
use crate::Lang;

/// All that one figure shows.
pub(crate) struct Chart {
    pub(crate) title: String,
    /// What was measured, and on what.
    pub(crate) subtitle: String,
    pub(crate) body: Body,
    /// Sentences in small print below.
    pub(crate) notes: Vec<String>,
}

pub(crate) enum Body {
    Bars(Bars),
    Lines(Lines),
    /// Several quantities against the same bottom axis, one below another.
    Stack(Vec<Lines>),
    Scatter(Scatter),
    /// One below another, each with its own shades.
    HeatMaps(Vec<HeatMap>),
    Picture(Picture),
    /// Anything else, which lays itself out to the canvas's width.
    Drawing(Box<dyn Fn(&mut Canvas) + Send + Sync>),
}

/// Where a chart is going, which decides its heading and its width.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// A file that stands alone.
    Titled,
    /// A file for a document with captions. The subtitle joins the small print.
    Untitled,
    /// A file whose caption holds the heading and the small print.
    Bare,
    /// The page, whose captions hold the title and the subtitle.
    Page,
    /// The page on a narrow screen.
    Phone,
}

impl Chart {
    /// At the usual width of `format`.
    pub(crate) fn lay_out(&self, lang: Lang, format: Format) -> Canvas {
        self.lay_out_at(lang, format, if format == Format::Phone { PHONE_WIDTH } else { WIDTH })
    }

    pub(crate) fn lay_out_at(&self, lang: Lang, format: Format, width: f64) -> Canvas {
        let mut canvas = Canvas::of_width(width);
        if format == Format::Titled {
            let (title, subtitle) =
                if canvas.is_narrow() { (13.0, SMALL_TEXT) } else { (16.0, 12.5) };
            canvas.paragraph(&self.title, title, INK);
            canvas.paragraph(&self.subtitle, subtitle, MUTED);
            canvas.advance(8.0);
        }
        match &self.body {
            Body::Bars(bars) => bars.draw(&mut canvas, lang),
            Body::Lines(lines) => lines.draw(&mut canvas, lang),
            Body::Stack(stack) => Lines::draw_stack(stack, &mut canvas, lang),
            Body::Scatter(scatter) => scatter.draw(&mut canvas, lang),
            Body::HeatMaps(maps) => HeatMap::draw_all(maps, &mut canvas, lang),
            Body::Picture(picture) => canvas.centred_picture(picture),
            Body::Drawing(draw) => draw(&mut canvas),
        }
        let subtitle = (format == Format::Untitled).then(|| sentence(&self.subtitle));
        let notes: Vec<_> = subtitle.into_iter().chain(self.small_print(&canvas)).collect();
        if format != Format::Bare && notes.iter().any(|note| !note.is_empty()) {
            canvas.advance(6.0);
            canvas.paragraph(&notes.join(" "), SMALL_TEXT, MUTED);
        }
        canvas
    }

    fn small_print(&self, canvas: &Canvas) -> Vec<String> {
        self.notes.iter().chain(canvas.remarks()).map(|note| sentence(note)).collect()
    }

    /// The caption of `canvas`, which was laid out in `format`: the title, what was measured unless
    /// the small print says that, and the notes if the figure has none.
    pub(super) fn caption(&self, format: Format, canvas: &Canvas) -> String {
        let mut sentences = vec![sentence(&self.title)];
        if format != Format::Untitled {
            sentences.push(sentence(&self.subtitle.replace(" · ", ". ")));
        }
        if format == Format::Bare {
            sentences.extend(self.small_print(canvas));
        }
        sentences.join(" ").split_ascii_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Every piece of text, having checked that it is legible on a phone and in a column too.
    #[cfg(test)]
    pub(crate) fn legible_text(&self, lang: Lang) -> Vec<String> {
        self.lay_out(lang, Format::Phone).legible_text();
        self.lay_out_at(lang, Format::Titled, 80.0 * super::canvas::UNITS_PER_MM).legible_text();
        self.lay_out(lang, Format::Titled).legible_text()
    }
}

/// `text` with a full stop, unless it is empty or ends a sentence already.
fn sentence(text: &str) -> String {
    let text = text.trim();
    let is_closed = text.trim_end_matches([')', '"', '”']).ends_with(['.', '?', '!', '…', '。']);
    if text.is_empty() || is_closed { text.to_owned() } else { format!("{text}.") }
}
