//! A plan: an experiment as a TOML file.

pub mod claim;
pub mod figure;
pub mod illustration;
#[doc(hidden)]
pub mod summary;
pub mod table;

mod amount;
mod definition;
mod entries;
mod external;
mod figure_width;
mod filter;
mod link;
mod memory;
mod messages;
mod names;
mod origin;
mod read;
mod requirement;
mod shared_library;
#[cfg(test)]
mod tests;
mod text;
mod timing;
mod traced_step;
mod units;
mod values;

pub use amount::Amount;
pub use definition::{Group, Plan};
pub use external::External;
pub use figure_width::FigureWidth;
pub use filter::{CodecFilter, InputFilter};
pub use link::Link;
pub use memory::Memory;
pub use messages::{DictionarySize, Records};
pub use names::unknown_codec;
pub use requirement::{MAX_REQUIREMENTS, Requirement};
pub use shared_library::Library;
pub use text::Text;
pub use timing::Timing;
pub use values::{BlockSizes, parse_duration};
