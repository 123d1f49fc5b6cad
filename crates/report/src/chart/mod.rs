//! Draws charts, knowing nothing of rows or plans.
//!
//! A [`Chart`] is laid out as a list of shapes, which plotters writes as SVG; the PNG and the PDF
//! are made from that SVG. The layout is ours, not that of plotters' `ChartBuilder`, because margins
//! and heights follow from the measured text, and ticks from the language and the unit.

mod axis;
mod bar;
mod bar_names;
mod bars;
pub(crate) mod canvas;
mod earlier_figure;
mod export;
mod fallback;
pub(crate) mod font;
mod frame;
mod geometry;
mod heat_map;
mod layout;
mod legend;
mod lines;
mod naming;
pub(crate) mod paint;
mod pdf;
mod picture;
mod scatter;
mod sheet;
mod style;
mod svg;
mod target;
mod unit;

pub(crate) use axis::{Axis, Spacing};
pub(crate) use bar::{Bar, Extent};
pub(crate) use bars::{BarGroup, Bars};
pub use fallback::Fonts;
pub(crate) use font::DATA as FONT;
pub(crate) use heat_map::{HeatGrid, HeatMap};
pub(crate) use layout::Format;
pub(crate) use layout::{Body, Chart};
pub(crate) use lines::{Level, Lines, Panel, Sample, Series};
pub(crate) use picture::Picture;
pub(crate) use scatter::{Dot, Scatter};
pub(crate) use sheet::{Printed, Sheet};
pub(crate) use style::{Style, Stylist};
pub(crate) use unit::Unit;
