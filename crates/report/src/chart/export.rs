//! Turns our SVG into a PNG and a vector PDF, both of the width that the canvas has on paper.

use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::{Options, Tree};

use super::canvas::{Canvas, UNITS_PER_MM};
use super::picture::Picture;
use super::svg::Medium;
use super::{Fonts, pdf, svg};
use crate::{Artifact, ReportError};

const PIXELS_PER_METRE: f64 = 1000.0 * UNITS_PER_MM;
const POINTS_PER_METRE: f64 = 72.0 / 0.0254;

/// Gives 305 dots to the inch.
const PNG_SCALE: u32 = 3;

impl Canvas {
    /// The drawing as SVG alone. `what` names it in an error.
    pub(crate) fn svg(&self, what: &str) -> Result<String, ReportError> {
        self.svg_for(Medium::File, what)
    }

    /// The same for the report's page.
    pub(crate) fn page_svg(&self, what: &str) -> Result<String, ReportError> {
        self.svg_for(Medium::Page, what)
    }

    fn svg_for(&self, medium: Medium, what: &str) -> Result<String, ReportError> {
        svg::write(self, medium).map_err(|reason| ReportError::new(what, reason))
    }

    /// The drawing as SVG, and the files `STEM.svg`, `STEM.png` and `STEM.pdf`.
    pub(crate) fn render(
        &self,
        stem: &str,
        fonts: &Fonts,
    ) -> Result<(String, Vec<Artifact>), ReportError> {
        let svg = self.svg(stem)?;
        let failed = |reason| ReportError::new(stem, reason);
        let (png, pdf) = png_and_pdf(self, &svg, fonts).map_err(failed)?;
        let files = [("svg", svg.clone().into_bytes()), ("png", png), ("pdf", pdf)]
            .map(|(extension, bytes)| Artifact { path: format!("{stem}.{extension}"), bytes });
        Ok((svg, files.into()))
    }
}

fn png_and_pdf(canvas: &Canvas, svg: &str, fonts: &Fonts) -> Result<(Vec<u8>, Vec<u8>), String> {
    let options = Options { fontdb: fonts.database.clone(), ..Options::default() };
    let tree = Tree::from_str(svg, &options).map_err(|error| error.to_string())?;
    let pdf = pdf::write(canvas, &tree, POINTS_PER_METRE / PIXELS_PER_METRE)?;
    let png = rasterise(canvas, &tree)?.png(Some(PIXELS_PER_METRE.round() as u32 * PNG_SCALE))?;
    Ok((png, pdf))
}

/// resvg is built without its image decoders, so the canvas's pictures are copied in afterwards.
fn rasterise(canvas: &Canvas, tree: &Tree) -> Result<Picture, String> {
    let [width, height] =
        [canvas.width(), canvas.height()].map(|side| (side * f64::from(PNG_SCALE)).round() as u32);
    let mut pixmap = Pixmap::new(width, height).ok_or("it is too large for a PNG")?;
    pixmap.fill(Color::WHITE);
    let size = tree.size();
    let scale = Transform::from_scale(width as f32 / size.width(), height as f32 / size.height());
    resvg::render(tree, scale, &mut pixmap.as_mut());
    // The page is opaque, so its premultiplied colours are the plain ones.
    let pixels = pixmap.data().as_chunks().0.iter();
    let mut pixels: Vec<_> = pixels.map(|&[r, g, b, _]| [r, g, b]).collect();
    for (area, picture) in canvas.pictures() {
        let [left, top, right, bottom] = [area.left, area.top, area.right, area.bottom]
            .map(|edge| (edge * f64::from(PNG_SCALE)).round() as usize);
        let share = |place: usize, from: usize, to: usize| {
            ((place - from) as f64 + 0.5) / (to - from) as f64
        };
        for (x, y) in (top..bottom).flat_map(|y| (left..right).map(move |x| (x, y))) {
            let colour = picture.colour_at(share(x, left, right), share(y, top, bottom));
            pixels[y * width as usize + x].copy_from_slice(colour);
        }
    }
    Ok(Picture { width, height, rgb: pixels.into_flattened() })
}
