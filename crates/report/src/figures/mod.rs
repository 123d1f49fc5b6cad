//! Chooses a report's charts and draws them.

mod automatic;
mod bars;
mod by_link;
pub(crate) mod captions;
mod context;
mod draw;
mod grids;
mod heat_map;
mod illustration;
mod key;
pub(crate) mod label;
mod lines;
mod listing;
mod measure;
mod named;
mod palette;
mod pareto;
mod planned;
mod request;
#[cfg(test)]
mod tests;
mod wording;

pub(crate) use draw::{Drawn, draw};

pub use illustration::missing_illustrations;
pub(crate) use label::{Labeller, SPEED_KEYS, codec_label, input_label, labels, spec_label};
pub(crate) use listing::listings;
pub(crate) use wording::{in_sentence, metric_axis, metric_name};
