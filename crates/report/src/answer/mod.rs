//! Which codec to pick, in words and as `tables/choice.csv`.

mod labels;
mod table;
mod template;
#[cfg(test)]
mod tests;
mod wording;

pub use labels::{case_label, timed_case_label};
pub(crate) use labels::{large_stack, link_speed, name_in_answer, quantity, stack_table};
pub(crate) use table::file;
pub(crate) use template::templates;
pub use wording::{Answer, answer};
pub(crate) use wording::{MAX_NARROW, MAX_WITHIN_NOISE, all_templates, sentences};
