//! Writes a canvas as SVG, through plotters.

use base64::prelude::{BASE64_STANDARD, Engine};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::canvas::{Align, Canvas, Label, Point, Shape, UNITS_PER_MM};
use super::font;

/// plotters takes whole numbers, so it draws in tenths of a pixel.
const UNITS: f64 = 10.0;

/// plotters divides a font's size by this.
const FONT_SCALE: f64 = 1.24;

/// What plotters repeats on every element, to no effect or against ours: we place text by its
/// baseline, and name the font once. Users' text cannot hold these, as its quotes are escaped.
const NOISE: [&str; 5] = [
    " opacity=\"1\"",
    " stroke=\"none\"",
    " text-anchor=\"start\"",
    " dy=\"0.76em\"",
    " font-family=\"sans-serif\"",
];

/// What an SVG is written for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    /// A file, which states its size on paper.
    File,
    /// The report's page, whose script names the canvas's targets.
    Page,
}

pub(super) fn write(canvas: &Canvas, medium: Medium) -> Result<String, String> {
    let (across, down) = whole((canvas.width(), canvas.height()));
    let [width, height] = [across, down].map(|side| match medium {
        Medium::File => format!("{}mm", f64::from(side) / (UNITS * UNITS_PER_MM)),
        Medium::Page => (f64::from(side) / UNITS).to_string(),
    });
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {across} {down}\" font-family=\"{}\" stroke-linejoin=\"round\">\n\
         <rect width=\"{across}\" height=\"{down}\" fill=\"#FFFFFF\"/>\n",
        font::FAMILIES
    );
    // plotters would write each dash as an element; a group with a pattern is far shorter.
    for run in canvas.shapes().chunk_by(|a, b| dashes(a) == dashes(b)) {
        let elements = elements(run, (across as u32, down as u32))?;
        let pattern: Vec<_> =
            dashes(&run[0]).iter().map(|length| (length * UNITS).round().to_string()).collect();
        if pattern.is_empty() {
            svg += &elements;
        } else {
            svg += &format!("<g stroke-dasharray=\"{}\">\n{elements}</g>\n", pattern.join(" "));
        }
    }
    for (area, picture) in canvas.pictures() {
        let (x, y) = whole((area.left, area.top));
        let (width, height) = whole((area.right - area.left, area.bottom - area.top));
        let png = BASE64_STANDARD.encode(picture.png(None)?);
        svg += &format!(
            "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" \
             preserveAspectRatio=\"none\" style=\"image-rendering:pixelated\" \
             href=\"data:image/png;base64,{png}\"/>\n"
        );
    }
    if medium == Medium::Page {
        svg.extend(canvas.targets().iter().map(|target| target.element(UNITS)));
    }
    Ok(svg + "</svg>\n")
}

fn dashes(shape: &Shape) -> &'static [f64] {
    match shape {
        Shape::Path(_, pen) => pen.dashes,
        _ => &[],
    }
}

fn whole((x, y): Point) -> (i32, i32) {
    ((x * UNITS).round() as i32, (y * UNITS).round() as i32)
}

/// The elements for `shapes`, without the document around them.
fn elements(shapes: &[Shape], size: (u32, u32)) -> Result<String, String> {
    let mut document = String::new();
    {
        let area = SVGBackend::with_string(&mut document, size).into_drawing_area();
        shapes.iter().try_for_each(|shape| draw(&area, shape))?;
    }
    let inside = document.lines().filter(|line| !line.starts_with("<svg") && *line != "</svg>");
    let tidy = NOISE.iter().fold(inside.collect::<String>(), |text, noise| text.replace(noise, ""));
    let lined = tidy.replace("/>", "/>\n").replace("</text>", "</text>\n");
    Ok(with_lengths(&lined, shapes.iter().filter_map(Shape::label)))
}

/// Tells a browser how long each longer text is, so that one with only a wider font squeezes it in.
fn with_lengths<'a>(elements: &str, labels: impl Iterator<Item = &'a Label>) -> String {
    let mut pieces = elements.split("<text");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (piece, label) in pieces.zip(labels) {
        text += "<text";
        let length = font::width(&label.text, label.size) * UNITS;
        if length > 30.0 * UNITS {
            text += &format!(" textLength=\"{length:.0}\" lengthAdjust=\"spacingAndGlyphs\"");
        }
        text += piece;
    }
    text
}

fn draw(area: &DrawingArea<SVGBackend, Shift>, shape: &Shape) -> Result<(), String> {
    let all = |points: &[Point]| points.iter().copied().map(whole).collect::<Vec<_>>();
    let length = |pixels: f64| (pixels * UNITS).round() as u32;
    let drawn = match shape {
        Shape::Block(rect, colour) => {
            let corners = [whole((rect.left, rect.top)), whole((rect.right, rect.bottom))];
            area.draw(&Rectangle::new(corners, colour.filled()))
        }
        Shape::Polygon(points, colour) => area.draw(&Polygon::new(all(points), colour.filled())),
        Shape::Disc(centre, radius, colour) => {
            area.draw(&Circle::new(whole(*centre), length(*radius), colour.filled()))
        }
        Shape::Path(points, pen) => {
            area.draw(&PathElement::new(all(points), pen.colour.stroke_width(length(pen.width))))
        }
        Shape::Text(label) => area.draw(&text(label)),
    };
    drawn.map_err(|error| error.to_string())
}

fn text(label: &Label) -> Text<'_, (i32, i32), &str> {
    let ((x, y), to_baseline) = (label.at, 0.35 * label.size);
    let (side, turn, at) = match label.align {
        Align::Start => (HPos::Left, FontTransform::None, (x, y + to_baseline)),
        Align::Middle => (HPos::Center, FontTransform::None, (x, y + to_baseline)),
        Align::End => (HPos::Right, FontTransform::None, (x, y + to_baseline)),
        Align::Upwards => (HPos::Center, FontTransform::Rotate270, (x + to_baseline, y)),
    };
    let font = ("sans-serif", label.size * UNITS * FONT_SCALE).into_font().transform(turn);
    Text::new(&label.text, whole(at), font.color(&label.colour).pos(Pos::new(side, VPos::Top)))
}
