//! How a report's figures are to be drawn, beyond their language.

use results::plan::{FigureWidth, Plan};

use crate::chart::{Fonts, Format, Sheet};

/// The choices that belong to one drawing of a run, and not to the run.
#[derive(Default)]
pub struct Options {
    /// Leave out the figures' headings, whatever the plan says.
    pub no_titles: bool,
    /// Leave out their headings and their notes, whatever the plan says.
    pub bare: bool,
    /// The width of the figures, in place of the plan's.
    pub figure_width: Option<FigureWidth>,
    /// For the letters that the embedded font lacks.
    pub fonts: Fonts,
}

impl Options {
    /// What the figures' files are laid out for.
    pub(crate) fn sheet(&self, plan: &Plan) -> Sheet {
        let format = if self.bare || plan.bare {
            Format::Bare
        } else if self.no_titles || plan.no_titles {
            Format::Untitled
        } else {
            Format::Titled
        };
        Sheet { format, width: self.figure_width.or(plan.figure_width) }
    }
}
