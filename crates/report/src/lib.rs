//! Turns the results table into charts, tables, verdicts and one HTML page. Does no I/O, and gives
//! the same bytes for the same table.

// First, so that the others can use its macro.
#[macro_use]
mod lang;

mod answer;
mod artifact;
mod chart;
mod claims;
mod figures;
mod generated;
mod html;
mod notices;
mod options;
mod plan_text;
mod preparation;
mod profile;
mod render;
#[cfg(test)]
mod sample;
mod selection;
mod summary;
mod tables;
#[doc(hidden)]
pub mod trace;

#[doc(hidden)]
pub use answer::{Answer, answer, case_label, timed_case_label};
pub use artifact::{Artifact, ReportError};
#[doc(hidden)]
pub use chart::Fonts;
#[doc(hidden)]
pub use claims::{SizeClaim, size_claims};
pub use claims::{Verdict, verdict_counts};
#[doc(hidden)]
pub use figures::missing_illustrations;
pub use lang::Lang;
#[doc(hidden)]
pub use lang::sentences;
#[doc(hidden)]
pub use notices::{on_conditions, on_stack_beside_heap, on_unmeasured_memory};
#[doc(hidden)]
pub use options::Options;
pub(crate) use plan_text::{prose, title};
#[doc(hidden)]
pub use preparation::{step_details, with_steps};
pub use profile::render_profile;
#[doc(hidden)]
pub use profile::render_profile_with;
pub use render::render;
#[doc(hidden)]
pub use render::render_with;
#[doc(hidden)]
pub use summary::{Output, closing_lines, summary};
