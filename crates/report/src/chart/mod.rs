//! Draws charts, knowing nothing of rows or plans.
//!
//! A [`Chart`] is laid out as a list of shapes, which plotters writes as SVG; the PNG and the PDF
//! are made from that SVG. The layout is ours, not that of plotters' `ChartBuilder`, because margins
//! and heights follow from the measured text, and ticks from the language and the unit.

mod axis;
mod bars;
mod canvas;
mod export;
mod font;
mod frame;
mod heat_map;
mod legend;
mod lines;
mod naming;
mod scatter;
mod style;
mod svg;
mod unit;

pub(crate) use axis::{Axis, Spacing};
pub(crate) use bars::{Bar, BarGroup, Bars, Extent};
pub(crate) use font::DATA as FONT;
pub(crate) use heat_map::{HeatGrid, HeatMap};
pub(crate) use lines::{Level, Lines, Panel, Sample, Series};
pub(crate) use scatter::{Dot, Scatter};
pub(crate) use style::Style;
pub(crate) use unit::Unit;

use crate::{Artifact, Lang, ReportError};
use canvas::Canvas;
use style::{INK, MUTED};

/// All that one figure shows.
pub(crate) struct Chart {
    pub(crate) title: String,
    /// What was measured on.
    pub(crate) subtitle: String,
    pub(crate) body: Body,
    /// Sentences in small print below.
    pub(crate) notes: Vec<String>,
}

pub(crate) enum Body {
    Bars(Bars),
    Lines(Lines),
    Scatter(Scatter),
    HeatMap(HeatMap),
}

impl Chart {
    fn lay_out(&self, lang: Lang) -> Canvas {
        let mut canvas = Canvas::new();
        canvas.paragraph(&self.title, 16.0, INK);
        canvas.paragraph(&self.subtitle, 12.5, MUTED);
        canvas.advance(8.0);
        let mut notes = self.notes.clone();
        match &self.body {
            Body::Bars(bars) => bars.draw(&mut canvas, lang),
            Body::Lines(lines) => lines.draw(&mut canvas, lang),
            Body::Scatter(scatter) => notes.extend(scatter.draw(&mut canvas, lang)),
            Body::HeatMap(map) => map.draw(&mut canvas, lang),
        }
        if !notes.is_empty() {
            canvas.advance(6.0);
            canvas.paragraph(&notes.join(" "), 10.5, MUTED);
        }
        canvas
    }

    /// The chart as SVG, and the files `STEM.svg`, `STEM.png` and `STEM.pdf`.
    pub(crate) fn render(
        &self,
        stem: &str,
        lang: Lang,
    ) -> Result<(String, Vec<Artifact>), ReportError> {
        let failed = |reason| ReportError { what: stem.to_owned(), reason };
        let svg = svg::write(&self.lay_out(lang)).map_err(failed)?;
        let (png, pdf) = export::png_and_pdf(&svg).map_err(failed)?;
        let files = [("svg", svg.clone().into_bytes()), ("png", png), ("pdf", pdf)]
            .map(|(extension, bytes)| Artifact { path: format!("{stem}.{extension}"), bytes });
        Ok((svg, files.into()))
    }

    /// Every piece of text, having checked that none overlaps another or leaves the page.
    #[cfg(test)]
    pub(crate) fn legible_text(&self, lang: Lang) -> Vec<String> {
        let canvas = self.lay_out(lang);
        let page =
            canvas::Rect { left: 0.0, top: 0.0, right: canvas::WIDTH, bottom: canvas.height() };
        let labels: Vec<_> = canvas.shapes().iter().filter_map(canvas::Shape::label).collect();
        for (index, label) in labels.iter().enumerate() {
            let (text, title) = (&label.text, &self.title);
            assert!(page.contains(label.bounds()), "{text:?} is cut off in {title:?}");
            for other in &labels[..index] {
                let apart = !label.bounds().overlaps(other.bounds());
                assert!(apart, "{text:?} overlaps {:?} in {title:?}", other.text);
            }
        }
        labels.iter().map(|label| label.text.clone()).collect()
    }
}
