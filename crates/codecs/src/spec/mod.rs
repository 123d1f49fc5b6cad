//! Specs: the text form of a codec, `name` or `name:key=value,key=value`.
//!
//! Input is lenient (`8K`, `8kB`, `8192`, spaces, any key order). Output is canonical, so two
//! specs are the same codec exactly when they print alike.

mod configured;
mod error;
mod family;
mod key;
mod pattern;
mod size;
mod spelling;

pub use configured::Spec;
pub use error::SpecError;
pub use family::{Family, Settings};
pub use key::Key;
pub use pattern::Pattern;
pub use size::{format_size, parse_size};
pub use spelling::{nearest_name, similar_name, suggestion};
