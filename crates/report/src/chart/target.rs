//! The places of a chart that a reader of the page can point at, to learn what is drawn there.

use results::table::printable;

use super::geometry::{Point, Rect};

/// The side of the square around a marker.
const MARKER_SIDE: f64 = 14.0;

/// A bar, a marker or a cell.
pub(crate) struct Target {
    pub(super) area: Rect,
    /// What it stands for, with its values.
    pub(super) name: String,
    /// The case by which the page knows its row, if it shows one row.
    pub(super) case: Option<String>,
    pub(super) on_front: bool,
}

impl Target {
    pub(super) fn new(area: Rect, name: String) -> Self {
        Self { area, name, case: None, on_front: false }
    }

    pub(super) fn marker(at: Point, name: String) -> Self {
        Self::new(Rect::around(at, MARKER_SIDE, MARKER_SIDE), name)
    }

    /// A transparent SVG element, in a drawing with `units` to each unit of the canvas.
    pub(super) fn element(&self, units: f64) -> String {
        let Rect { left, top, right, bottom } = self.area;
        let [x, y, width, height] =
            [left, top, right - left, bottom - top].map(|length| (length * units).round());
        let class = if self.on_front { "point front" } else { "point" };
        let case = self.case.iter().map(|case| format!(" data-case=\"{}\"", attribute(case)));
        format!(
            "<rect class=\"{class}\" data-name=\"{}\"{} x=\"{x}\" y=\"{y}\" width=\"{width}\" \
             height=\"{height}\" fill=\"transparent\"/>\n",
            attribute(&self.name),
            case.collect::<String>()
        )
    }
}

fn attribute(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
